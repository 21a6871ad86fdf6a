//! Bad programs and bad ROM dumps.

use fourfold_f18::Chip;
use fourfold_ga::{DumpError, Options, Rom, Source, assemble, assemble_text, rom};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rig::node;

#[test]
fn an_error_shows_its_line_with_a_caret_under_the_word() {
    let error = assemble_text("node 303\n\t( é ) dupe drop\n").unwrap_err();
    assert_eq!(
        error.to_string(),
        "<text>:2:8: `dupe` is not defined in node 303\n  \t( é ) dupe drop\n  \t      ^"
    );
}

#[test]
fn each_mistake_is_named_at_its_word() {
    // A bar stands before the word at fault.
    for (text, message) in [
        ("|dup", "outside any node"),
        ("|node", "needs a coordinate"),
        ("node |318", "not a node"),
        ("node |1,,2", "not a node"),
        ("node |101-305", "one row or one column"),
        ("node 1 node |0-2", "node 001 already began at <text>:1:6"),
        ("chip a chip |a", "already began"),
        ("node 1 |0x1g", "neither a number nor a name"),
        ("node 1 |262144", "does not fit in 18 bits"),
        ("node 1 |x@2", "`x` is not defined in node 002"),
        ("node 1 |byte", "not defined"),
        ("node 1 : x : |x", "already defined"),
        ("node 1 equ x 1 equ |x 2", "already defined"),
        ("node 1 : |dup", "part of the language"),
        ("node 1 : |5", "is a number"),
        ("node 1 |if dup", "`if` has no `then`"),
        ("node 1 |for dup", "`for` has no `next`"),
        ("node 1 : x |' x", "`lit`"),
        ("node 1 |then", "`then` has no `if`"),
        ("node 1 if |next", "`next` cannot close the `if` at <text>:1:8"),
        ("node 1 |( dup", "no `)`"),
        ("node 1 |{ dup", "no `}`"),
        ("node 1 |{ 5 }", "exactly one instruction word"),
        ("node 1 { dup |r--- }", "cannot reach 0x1d5 from slot 1"),
        ("node 1 asm dup dup |jump 9", "cannot reach 0x09 from slot 2"),
        ("node 1 asm |jump 0x400", "not an address"),
        ("node 1 asm . . . |drop", "does not fit in slot 3"),
        ("node 1 asm . . . . |.", "only four slots"),
        ("node 1 asm @p |5", "own line"),
        ("node 1 dup |asm", "straight after"),
        ("node 1 1 2 |org 1", "2 words past it"),
        ("node 1 org 63 |1 2 3", "node 001 is full: its code is 3 words too long"),
        ("node 1 dup |boot", "before the node's other code"),
        ("node 1 boot |if then", "boot code has no addresses"),
        ("node 1 boot |warm ;", "must run to its end"),
        ("node 1 wire north |5", "not a direction"),
        ("include |missing.ga", "cannot read missing.ga"),
    ] {
        let error = assemble_text(&text.replace('|', "")).expect_err(text);
        assert!(error.message.contains(message), "{error}");
        assert_eq!(Some(error.place.column as usize - 1), text.find('|'), "{error}");
    }
}

#[test]
fn includes_that_multiply_are_stopped() {
    let mut read = |path: &str| {
        Ok(if path.len() < 50 { format!("include {path}a include {path}b") } else { String::new() })
    };
    let source = Source { name: "a".into(), text: "include b".into() };
    assert!(assemble(&[source], &mut read, &Options::default()).unwrap_err().message.contains("too many"));
}

#[test]
fn a_dump_reads_back_and_nodes_that_it_omits_keep_our_rom() {
    assert_eq!(Rom::from_dump(rom().dump().as_bytes()), Ok(rom()));
    let json = format!("{{\"008\": {{\"words\": {:?}}}}}", [7; 64]);
    for dump in [json, format!("\\ one node\r\n8: {}", "0x7, ".repeat(64))] {
        let read = Rom::from_dump(dump.as_bytes()).unwrap();
        assert_eq!((read.words(node(8)), read.words(node(708))), (&[7; 64], rom().words(node(708))));
    }
}

#[test]
fn a_bad_dump_says_what_is_wrong() {
    let error = |text: &str| Rom::from_dump(text.as_bytes()).unwrap_err();
    let whole = format!("708 {}", "1 ".repeat(64));
    assert_eq!(error(""), DumpError::Format);
    assert_eq!(error("708 1 2"), DumpError::Length(node(708), 2));
    assert_eq!(error("718 1"), DumpError::Node("718".into()));
    assert_eq!(error("{\"1\": {\"words\": [262144]}}"), DumpError::Word(node(1), "262144".into()));
    assert_eq!(error(&whole.repeat(2)), DumpError::Repeated(node(708)));
    assert!(matches!(error("{"), DumpError::Json(_)));
}

const PHRASES: &str = "dup|drop|+|+*|.|..|;|ex|@p|!p|unext,|0|1|-1|0x3ffff|north|coord|x|y|x ;|x@708|705.y|warm|clc|r---|\
    , x|, 7|org 9|org 62|+cy|-cy|+p9|-p9|if: x|next: y|jump 0x3ff|/a x|/b -1|/p 0x3ff|/io 1|' x lit|{ dup x }|\
    if dup else x then|for 1 2 next|for unext|begin y while repeat|stream{ into 705 1 y }stream";
const FRAGMENTS: &str = "node|node 0-17|chip|asm|boot|wire|include|include a|equ|equ z|:|'|lit|,|org|{|}|(|)|\\|\n|\
    if|then|else|for|next|unext|begin|while|again|repeat|jump|call|stream{|into|thru|}stream|unext_baud|0x|é|@|-";

fn text_of(phrases: &'static str) -> impl Strategy<Value = String> {
    prop::sample::select(phrases.split('|').collect::<Vec<_>>()).prop_map(str::to_owned)
}

fn code() -> impl Strategy<Value = String> {
    let phrase = prop_oneof![60 => text_of(PHRASES), 4 => text_of(FRAGMENTS), 1 => ".{0,6}"];
    prop::collection::vec(phrase, 0..6).prop_map(|phrases| phrases.join(" "))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(144),
        failure_persistence: None,
        ..ProptestConfig::with_cases(5000)
    })]

    #[test]
    fn no_text_upsets_the_assembler(form in "(asm|boot|)", parts in [code(), code(), code()], baud in 0..3000u32) {
        let [first, second, third] = parts;
        let text = format!("node 705,708 {form} {first}\n: x {second}\n: y {third}");
        let source = Source { name: "a".into(), text };
        match assemble(&[source], &mut |_| Ok(second.clone()), &Options { baud }) {
            Err(error) => prop_assert!(error.to_string().ends_with('^')),
            Ok(program) => {
                prop_assert!(program.nodes.values().all(|code| code.words.len() <= 64));
                program.load_into(&mut Chip::new());
                let _ = (program.listing(), program.json(), program.async_stream(), program.spi_image());
            }
        }
    }

    #[test]
    fn no_text_upsets_the_dump_reader(text in r#"(\{|\}|\[|\]|"words"|"708"|708 |:|,|-1|1e99|0x| |.){0,12}"#) {
        prop_assert!(Rom::from_dump(text.as_bytes()).is_err());
    }
}
