//! The source of Fourfold's Forth systems, the cross-compiler, and the images that the build script makes from them.
//!
//! ```
//! let source = fourfold_firmware::source("fig").unwrap();
//! assert_eq!(fourfold_firmware::cross_compile(&source, "fig")?, fourfold_firmware::image("fig").unwrap());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod building;
pub mod polyforth;

pub use building::{Result, Tree, cross_compile};

/// Each file's path and text.
static SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
/// Each system's name and image.
static IMAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/images.rs"));

fn look_up(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, text)| text)
}

/// The source file at a path such as `fig/disc/title.txt`.
pub fn file(path: &str) -> Option<&'static str> {
    look_up(SOURCES, path)
}

/// The path and the text of each Forth file in the system's folder, starting with its `build.fs`.
pub fn forth_files(system: &str) -> Vec<(&'static str, &'static str)> {
    let (folder, build) = (format!("{system}/"), format!("{system}/build.fs"));
    let is_wanted = |(path, _): &(&str, &str)| path.starts_with(&folder) && path.ends_with(".fs");
    let mut files = Vec::from_iter(SOURCES.iter().copied().filter(is_wanted));
    files.sort_by_key(|(path, _)| *path != build);
    files
}

/// The name and the text of each file in the system's folder `library`.
pub fn library(system: &str) -> Vec<(&'static str, &'static str)> {
    let folder = format!("{system}/library/");
    SOURCES.iter().filter_map(|&(path, text)| Some((path.strip_prefix(&folder)?, text))).collect()
}

/// What the system's `build.fs` printed when this crate was built: its image and its symbols.
pub fn image(system: &str) -> Option<&'static str> {
    look_up(IMAGES, system)
}

/// The system's folder and the cross-compiler's, if the system has one.
pub fn source(system: &str) -> Option<Tree> {
    image(system)?;
    let is_wanted =
        |path: &str| path.split_once('/').is_some_and(|(folder, _)| [system, "cross"].contains(&folder));
    Some(
        SOURCES
            .iter()
            .filter(|(path, _)| is_wanted(path))
            .map(|&(path, text)| (path.into(), text.into()))
            .collect(),
    )
}
