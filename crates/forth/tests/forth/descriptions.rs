//! What the glossary says of the words, checked by running them.

use fourfold_forth::glossary;

use crate::{output, system};

/// Source that gives a fitting value for an item of a stack comment, and how many cells that is.
fn sample(item: &str) -> (&'static str, i64) {
    match item.trim_end_matches(['\'', '1', '2', '3', '4']) {
        "d" | "ud" | "-d" | "d-user" | "d-system" => ("6.", 2),
        "xt" => ("['] LATER", 1),
        "action" => ("['] NOOP", 1),
        "nt" => ("LATEST", 1),
        "wid" => ("FORTH-WORDLIST", 1),
        "code" => ("0", 1),
        "from" | "to" | "old" | "new" | "text" | "name" | "buffer" | "pattern" | "prefix" | "counted" => {
            ("TEXT", 1)
        }
        kind if kind.ends_with("addr") => ("TEXT", 1),
        _ => ("2", 1),
    }
}

/// The items before and after the `--` of the stack comment with this prefix. Parsed text is left out.
fn sides<'a>(effect: &'a str, prefix: &str) -> [Vec<&'a str>; 2] {
    let mut comments = effect.split(')').filter_map(|comment| comment.trim_start().strip_prefix("( "));
    let wanted = |comment: &&str| {
        if prefix.is_empty() { !comment.contains(": ") } else { comment.starts_with(prefix) }
    };
    let comment = comments.find(wanted).map_or("--", |comment| &comment[prefix.len()..]);
    let (before, after) = comment.split_once("--").unwrap();
    [before, after].map(|side| side.split_whitespace().filter(|item| !item.starts_with('"')).collect())
}

/// These end the run, need the host or a special input, are only a part of a phrase, or have a name such as
/// `sum` for a double number.
const NOT_RUN: &str = "BYE (BYE) QUIT : :NONAME CODE ] ]L COMPILE, MS TIME&DATE UTIME CPUTIME OPEN-BLOCKS \
                       USE SLURP-FILE SLURP-FID SYNONYM FORGET <IS> +TO SEAL NEXTNAME NONAME BODY> LP+ \
                       F@LOCAL0 EXTEND-MEM (LOCAL) D+ D-";

#[test]
fn each_word_moves_the_stacks_as_its_effect_says() {
    let mut forth = system();
    output(&mut forth, "DEFER LATER  ' NOOP IS LATER  CREATE TEXT 4096 ALLOT");
    forth.limit_steps(1_000_000);
    let (mut count, mut faults) = (0, Vec::new());
    for entry in glossary().entries().filter(|entry| entry.load_with.is_none() && entry.vocabulary.is_none())
    {
        let is_fixed = !["*x", "*r", "..", "|", "R:"].iter().any(|part| entry.effect.contains(part));
        let is_plain = !entry.is_directive && !entry.sentence.contains("only inside a definition");
        if !is_fixed || !is_plain || NOT_RUN.split(' ').any(|name| name == entry.name) {
            continue;
        }
        let ([taken, given], [floats_taken, floats_given]) =
            (sides(&entry.effect, ""), sides(&entry.effect, "F:"));
        let inputs = Vec::from_iter(taken.iter().map(|item| sample(item).0)).join(" ");
        let floats = "1E ".repeat(floats_taken.len());
        forth.type_keys(b"a\n");
        let name = &entry.name;
        output(&mut forth, &format!("MARKER M  TEXT 4096 'a' FILL  : T {inputs} {floats} {name} ;"));
        // A word that parses takes LATER, which otherwise does nothing.
        let outcome = forth.evaluate("T LATER").map_err(|error| error.code());
        forth.take_output();
        let cells: i64 = given.iter().map(|item| sample(item).1).sum();
        let depths = output(&mut forth, "DECIMAL DEPTH . FDEPTH .  CLEARSTACKS M");
        if outcome.is_err() || depths != format!("{cells} {} ", floats_given.len()) {
            faults.push(format!("{}: {outcome:?}, with depths {depths}", entry.heading()));
        }
        count += 1;
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(count > 350, "{count}");
}

/// Finds each example of the form `-7 2 MOD gives 1` or `65 EMIT prints A`, runs it, and compares.
#[test]
fn the_examples_give_what_they_say() {
    let mut count = 0;
    for entry in glossary().entries() {
        let Some((_, example)) = entry.sentence.split_once(": ") else { continue };
        let Some((source, claim)) = example.split_once(" gives ").or(example.split_once(" prints ")) else {
            continue;
        };
        let claim = claim.split(". ").next().unwrap().trim_end_matches('.');
        if claim.contains(char::is_lowercase) {
            continue;
        }
        let mut forth = system();
        let is_interpreted = !source.split(' ').any(|name| {
            glossary().find(name).iter().any(|word| word.sentence.contains("only inside a definition"))
        });
        let mut shown =
            output(&mut forth, &if is_interpreted { source.into() } else { format!(": T {source} ; T") });
        if example.contains(" gives ") {
            shown = output(&mut forth, ".S").split_once(' ').unwrap().1.into();
        }
        assert_eq!(shown.trim(), claim, "{}", entry.name);
        count += 1;
    }
    assert!(count >= 15, "{count}");
}
