//! Files as people bring them, and files that are too large.

use std::io;

use fourfold_ga::{DumpError, Error, Options, Program, Rom, Source, assemble, assemble_text, rom};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const CLEAN: &str =
    "\\ two nodes\nnode 302 ( the sender )\n: main east a! 0x1f ! main ;\nnode 303 asm\n@p drop . .\n5\n";

fn with_includes(text: &str, mut read: impl FnMut(&str) -> Option<String>) -> Result<Program, Error> {
    let source = Source { name: "top/main.ga".into(), text: text.into() };
    assemble(&[source], &mut |path| read(path).ok_or(io::ErrorKind::NotFound.into()), &Options::default())
}

fn refusal(text: &str) -> String {
    assemble_text(text).map(|_| ()).unwrap_err().message
}

#[test]
fn the_habits_of_other_editors_give_the_clean_result() {
    for text in [
        CLEAN.to_uppercase(),
        CLEAN.replace(' ', "\t"),
        CLEAN.replace('\n', "\n\x0C"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace("two", "zwölf “二”").replace("the", "l’émetteur"),
        CLEAN.trim_end().into(),
        format!("{CLEAN}\x1A\x1Aleft over"),
        format!("\u{feff}{CLEAN}"),
        format!("#!/usr/bin/env -S fourfold run ga144\n{CLEAN}"),
    ] {
        assert_eq!(
            assemble_text(&text).map(|it| it.json()),
            Ok(assemble_text(CLEAN).unwrap().json()),
            "{text:?}"
        );
    }
}

#[test]
fn an_error_has_the_same_line_number_with_any_line_end() {
    for end in ["\n", "\r", "\r\n"] {
        assert_eq!(assemble_text(&["#!x", "node 1", "", "oops"].join(end)).unwrap_err().place.line, 4);
    }
}

#[test]
fn an_include_is_relative_to_the_file_that_names_it() {
    let program = with_includes("include Lib/a.ga", |path| match path.replace('\\', "/").as_str() {
        "top/Lib/a.ga" => Some("include b.ga".into()),
        "top/Lib/b.ga" => Some(CLEAN.into()),
        _ => None,
    });
    assert_eq!(program.unwrap().nodes.len(), 2);
}

#[test]
fn includes_nest_64_deep() {
    let nested = |depth: usize| {
        let mut count = 0;
        with_includes("include 0", |_| {
            count += 1;
            Some(if count < depth { format!("include {count}") } else { CLEAN.into() })
        })
    };
    assert!(nested(64).is_ok());
    assert!(nested(65).unwrap_err().message.contains("64 deep"));
}

#[test]
fn included_text_counts_towards_16_mib() {
    let error = with_includes(&"include a\n".repeat(99), |_| Some(format!("\\ {}", "x".repeat(1 << 20))));
    assert!(error.unwrap_err().message.contains("over 16 MiB"));
}

#[test]
fn source_counts_once_for_each_node_that_shares_it() {
    assert!(refusal(&format!("node 0-17 {}", ".. ".repeat(60_000))).contains("too long"));
}

#[test]
fn boot_code_words_and_chips_have_limits() {
    assert!(refusal(&format!("node 1 boot {}", ", 1 ".repeat(4097))).contains("4096 words of boot code"));
    assert!(refusal(&format!("node 1 : {}", "x".repeat(1001))).contains("over 1000 characters"));
    assert!(refusal(&format!("node 1 : {}", "x".repeat(81))).contains("80 characters"));
    assert!(refusal(&(0..257).map(|n| format!("chip c{n} ")).collect::<String>()).contains("256 chips"));
}

#[test]
fn deep_control_structures_need_no_host_stack() {
    assert!(assemble_text(&format!("node 1 {}", "begin ".repeat(100_000))).is_err());
    assert!(refusal(&format!("node 1 {}", "{ ".repeat(100_000))).contains("has no `}`"));
}

#[test]
fn a_dump_may_have_cr_line_ends_and_an_end_mark() {
    let plain =
        |end: &str| Rom::from_dump(format!("# one node{end}8 {}{end}\x1A", "7 ".repeat(64)).as_bytes());
    assert_eq!(plain("\r").unwrap(), plain("\n").unwrap());
}

#[test]
fn a_dump_over_4_mib_is_refused() {
    assert_eq!(Rom::from_dump(&vec![b' '; (4 << 20) + 1]), Err(DumpError::TooLarge));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(144),
        failure_persistence: None,
        ..ProptestConfig::with_cases(64)
    })]

    #[test]
    fn a_damaged_dump_is_refused_or_reads_back(place in any::<prop::sample::Index>(), byte in b' '..=b'~') {
        let mut dump = rom().dump().into_bytes();
        *place.get_mut(&mut dump) = byte;
        if let Ok(read) = Rom::from_dump(&dump) {
            prop_assert_eq!(Rom::from_dump(read.dump().as_bytes()), Ok(read));
        }
    }
}
