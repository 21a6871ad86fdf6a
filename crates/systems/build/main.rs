//! Runs the cross-compiler on the host Forth, once for each system.

mod polyforth;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs, io, process};

use fourfold_forth::{Files, Forth};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Each has a folder of Forth source with a `build.fs`, which prints the image.
const SYSTEMS: [&str; 3] = ["cmforth", "f83", "fig"];

/// This crate's folder, where a build script starts, and the files that the build makes.
struct Sources(Vec<(&'static str, String)>);

impl Files for Sources {
    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        self.0
            .iter()
            .find(|(name, _)| *name == path)
            .map_or_else(|| fs::read(path), |(_, text)| Ok(text.clone().into()))
    }
}

fn output(name: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
    Ok(fs::write(PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?).join(name), bytes)?)
}

fn cross_compile(system: &str, sources: Sources) -> Result<String> {
    println!("cargo::rerun-if-changed={system}");
    let mut forth = Forth::new(sources);
    forth.include(&format!("{system}/build.fs"))?;
    let text = String::from_utf8(forth.take_output())?;
    output(&format!("{system}.image"), &text)?;
    Ok(text)
}

fn main() {
    println!("cargo::rerun-if-changed=cross");
    let built = SYSTEMS.iter().try_for_each(|system| cross_compile(system, Sources(Vec::new())).map(drop));
    if let Err(error) = built.and_then(|()| polyforth::build()) {
        eprintln!("cannot build the systems:\n{error}");
        process::exit(1);
    }
}
