//! Forth source that is embedded, to be laid out on a system's disk.

use include_dir::Dir;

pub fn file(folder: &'static Dir<'static>, name: &str) -> &'static str {
    folder.get_file(name).and_then(|file| file.contents_utf8()).expect("the file is embedded")
}

/// A file, with the text of another in place of each line `INCLUDE other`.
pub fn expanded(folder: &'static Dir<'static>, name: &str) -> String {
    let line = |line: &str| {
        line.strip_prefix("INCLUDE ").map_or(line.into(), |other| expanded(folder, other)) + "\n"
    };
    file(folder, name).lines().map(line).collect()
}
