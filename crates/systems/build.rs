//! Runs the cross-compiler on the host Forth, once for each system.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs, io, process};

use fourfold_forth::{Files, Forth};

/// Each has a folder of Forth source with a `build.fs`, which prints the image.
const SYSTEMS: [&str; 2] = ["cmforth", "f83"];

/// This crate's folder, where a build script starts.
struct Sources;

impl Files for Sources {
    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        fs::read(path)
    }
}

fn cross_compile(system: &str) -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={system}");
    let mut forth = Forth::new(Sources);
    forth.include(&format!("{system}/build.fs"))?;
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    Ok(fs::write(out.join(format!("{system}.image")), forth.take_output())?)
}

fn main() {
    println!("cargo::rerun-if-changed=cross");
    for system in SYSTEMS {
        if let Err(error) = cross_compile(system) {
            eprintln!("cannot cross-compile {system}:\n{error}");
            process::exit(1);
        }
    }
}
