//! Holds the names of format 2 still. A field with a default could otherwise be renamed, and lose its value unseen.

use std::collections::BTreeSet;
use std::fs;

use ciborium::Value;
use fourfold_machine::Outside;

use super::decode;
use crate::{NamedFile, Session};

/// The path of each named field, such as `.machine.state.cpu.cycles`.
fn add_names(value: &Value, path: &str, names: &mut BTreeSet<String>) {
    value.as_array().into_iter().flatten().for_each(|item| add_names(item, path, names));
    for (key, field) in value.as_map().into_iter().flatten() {
        let path = key.as_text().map_or(path.into(), |name| format!("{path}.{name}"));
        add_names(field, &path, names);
        names.insert(path);
    }
}

#[test]
fn every_field_that_a_release_stored_is_still_read_and_written() {
    let folders =
        [1, 2].map(|format| format!("{}/tests/released/format{format}", env!("CARGO_MANIFEST_DIR")));
    let paths =
        folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path());
    let snapshots = Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|it| it == "snap")));
    assert!(!snapshots.is_empty());
    for path in snapshots {
        let name = path.file_name().unwrap().to_str().unwrap();
        let system = crate::find(name.split('-').next().unwrap()).unwrap();
        let file = NamedFile { name: name.into(), bytes: fs::read(&path).unwrap() };
        let again = Session::restore(system, &file, Outside::default()).unwrap().save().unwrap();
        let [then, now] = [&file.bytes, &again].map(|bytes| {
            let mut names = BTreeSet::new();
            add_names(&decode(system, bytes).unwrap().0, "", &mut names);
            names
        });
        // A polling node is brought up to date when it is saved.
        let lost = Vec::from_iter(then.difference(&now).filter(|name| !name.contains(".Polling")));
        assert!(lost.is_empty(), "{name}: {lost:?}");
    }
}
