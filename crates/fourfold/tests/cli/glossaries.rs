//! The glossaries, held to the source and to the running systems.

use std::collections::BTreeSet;

use fourfold::Emulator;
use fourfold_systems::TABLE;
use fourfold_systems::glossary::Glossary;

use crate::harness::{FORTHS, project_file};

fn glossaries() -> impl Iterator<Item = Glossary> {
    TABLE.iter().map(|system| system.glossary()).chain([fourfold_forth::glossary().clone()])
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn every_word_has_a_stack_comment_and_a_sentence_and_every_topic_a_short_title() {
    let mut faults = Vec::new();
    for glossary in glossaries() {
        assert!(glossary.entries().count() > 50);
        let bare = glossary.entries().filter(|entry| !entry.is_described());
        faults.extend(bare.map(|entry| format!("{}:{}: {}", entry.path, entry.line, entry.name)));
        let listed = glossary.topics.iter().filter(|topic| topic.public_entries().next().is_some());
        let untitled = listed.filter(|topic| !(1..=60).contains(&topic.title.len()));
        faults.extend(untitled.map(|topic| format!("{}: {:?}", topic.entries[0].path, topic.title)));
    }
    assert_none(&faults);
}

/// The system after `line`, which loads some of its words.
fn after(system: &str, line: Option<&str>) -> Emulator {
    let mut forth = Emulator::new(system).unwrap();
    forth.eval(line.unwrap_or("")).unwrap_or_else(|error| panic!("{system}: {error}"));
    forth
}

#[test]
fn a_glossary_has_just_the_words_of_the_running_system() {
    let mut faults = Vec::new();
    for system in FORTHS {
        let glossary = fourfold_systems::find(system).unwrap().glossary();
        for line in BTreeSet::from_iter(glossary.entries().map(|entry| entry.load_with.as_deref())) {
            let names = after(system, line).names();
            let unlisted = names.iter().filter(|name| glossary.find(name).is_empty());
            faults.extend(unlisted.map(|name| format!("{system}, after {line:?}: {name:?} has no entry")));
            let loaded = glossary.entries().filter(|entry| entry.load_with.as_deref() == line);
            let absent = loaded.filter(|entry| !names.contains(&entry.name));
            faults.extend(
                absent.map(|entry| format!("{system}, after {line:?}: {} is not defined", entry.name)),
            );
        }
    }
    assert_none(&faults);
}

#[test]
fn a_substitute_is_offered_only_for_a_word_that_is_unknown() {
    let mut faults = Vec::new();
    for system in FORTHS {
        let substitutes = fourfold_systems::find(system).unwrap().glossary().substitutes;
        assert!(substitutes.len() > 30, "{system}");
        let mut forth = after(system, None);
        for entry in substitutes {
            let hint = forth.eval(&entry.name).err().and_then(|error| error.hint().map(String::from));
            if !hint.is_some_and(|hint| hint.starts_with(&entry.sentence)) {
                faults.push(format!("{system}: {}", entry.name));
            }
        }
    }
    assert_none(&faults);
}

#[test]
fn forth_source_fits_in_80_columns() {
    let (mut faults, mut files) = (Vec::new(), 0);
    let folders = ["crates/firmware", "crates/forth/forth", "crates/forth/library", "crates/ga", "examples"];
    for file in folders.into_iter().flat_map(|folder| walkdir::WalkDir::new(project_file(folder))) {
        let path = file.unwrap().into_path();
        if path.extension().is_some_and(|kind| kind == "fs" || kind == "ga") {
            files += 1;
            let text = std::fs::read_to_string(&path).unwrap();
            let long = (1..).zip(text.lines()).filter(|(_, line)| line.chars().count() > 80);
            faults.extend(long.map(|(number, _)| format!("{}:{number}", path.display())));
        }
    }
    assert!(files > 200);
    assert_none(&faults);
}
