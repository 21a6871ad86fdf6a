//! The systems' source, which is embedded: for their disks, and for the user to copy, change and build.

use fourfold_machine::Image;
use include_dir::{Dir, DirEntry, include_dir};

pub use crate::building::Tree;
use crate::building::{self, polyforth};
use crate::{Error, System};

static FOLDERS: [(&str, Dir); 5] = [
    ("cross", include_dir!("$CARGO_MANIFEST_DIR/cross")),
    ("cmforth", include_dir!("$CARGO_MANIFEST_DIR/cmforth")),
    ("f83", include_dir!("$CARGO_MANIFEST_DIR/f83")),
    ("fig", include_dir!("$CARGO_MANIFEST_DIR/fig")),
    ("polyforth", include_dir!("$CARGO_MANIFEST_DIR/polyforth")),
];

/// The embedded file at a path such as `fig/disc/title.txt`.
pub(crate) fn find(path: &str) -> Option<&'static str> {
    let (name, rest) = path.split_once('/')?;
    FOLDERS.iter().find(|(known, _)| *known == name)?.1.get_file(rest)?.contents_utf8()
}

pub(crate) fn file(folder: &str, name: &str) -> &'static str {
    find(&format!("{folder}/{name}")).expect("the file is embedded")
}

/// A file, with the text of another in place of each line `INCLUDE other`.
pub(crate) fn expanded(folder: &str, name: &str) -> String {
    let line = |line: &str| {
        line.strip_prefix("INCLUDE ").map_or(line.into(), |other| expanded(folder, other)) + "\n"
    };
    file(folder, name).lines().map(line).collect()
}

fn add(tree: &mut Tree, name: &str, folder: &Dir) {
    for entry in folder.entries() {
        match entry {
            DirEntry::Dir(inner) => add(tree, name, inner),
            DirEntry::File(file) => {
                let path = format!("{name}/{}", file.path().to_string_lossy().replace('\\', "/"));
                tree.insert(path, String::from_utf8_lossy(file.contents()).into());
            }
        }
    }
}

fn failed(error: impl ToString) -> Error {
    Error::Located(error.to_string())
}

/// A system's source with the cross-compiler's, which any standard Forth can build.
pub fn of(system: &dyn System) -> Result<Tree, Error> {
    let mut tree = Tree::new();
    if FOLDERS.iter().all(|(name, _)| *name != system.name()) {
        return Err(Error::Unsuitable(format!("{} has no Forth source", system.name())));
    }
    let wanted = FOLDERS.iter().filter(|(name, _)| ["cross", system.name()].contains(name));
    wanted.for_each(|(name, folder)| add(&mut tree, name, folder));
    if system.name() == "polyforth" {
        polyforth::add_opcodes(&mut tree).map_err(failed)?;
    }
    Ok(tree)
}

/// The image from a copy of a system's source, and for polyFORTH the system disk too.
pub fn build(system: &dyn System, mut tree: Tree) -> Result<(Image, Option<Vec<u8>>), Error> {
    let is_polyforth = system.name() == "polyforth";
    if is_polyforth
        && polyforth::add_opcodes(&mut tree).map_err(failed)?.cells()
            != crate::polyforth::instruction_set().cells()
    {
        let reason = "the microcode's instructions have moved, but the engines have them where they were";
        return Err(Error::Program(reason.into()));
    }
    let text = building::cross_compile(&tree, system.name()).map_err(failed)?;
    let image = Image::from_cross_compiler(&text)
        .map_err(|error| Error::Program(format!("the build has printed what is {error}")))?;
    let records =
        is_polyforth.then(|| polyforth::disk_records(&tree, &image.bytes)).transpose().map_err(failed)?;
    Ok((system.fitted(image), records.as_deref().map(fourfold_pfvm::disk_from_records)))
}
