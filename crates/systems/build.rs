//! Builds each system from its source, for the library to embed.

#[path = "src/building/mod.rs"]
mod building;

use std::path::PathBuf;
use std::{env, fs, process};

use building::{Result, Tree, polyforth};
use fourfold_machine::{MemoryDisk, Outside};

/// Each has a folder of Forth source with a `build.fs`, which prints the image.
const SYSTEMS: [&str; 4] = ["cmforth", "f83", "fig", "polyforth"];

fn output(name: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
    Ok(fs::write(PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?).join(name), bytes)?)
}

fn output_cells(name: &str, cells: &[u16]) -> Result<()> {
    output(name, cells.iter().flat_map(|cell| cell.to_be_bytes()).collect::<Vec<_>>())
}

fn build() -> Result<()> {
    let mut tree = Tree::new();
    for folder in SYSTEMS.into_iter().chain(["cross"]) {
        println!("cargo::rerun-if-changed={folder}");
        for file in walkdir::WalkDir::new(folder)
            .into_iter()
            .filter_map(|entry| entry.ok())
            .filter(|entry| entry.path().is_file())
        {
            tree.insert(file.path().to_string_lossy().replace('\\', "/"), fs::read_to_string(file.path())?);
        }
    }
    let set = polyforth::add_opcodes(&mut tree)?;
    SYSTEMS
        .iter()
        .try_for_each(|system| output(&format!("{system}.image"), building::cross_compile(&tree, system)?))?;

    // HI is run from the system disk now, so that a start need not.
    let nucleus =
        fourfold_machine::Image::from_cross_compiler(&building::cross_compile(&tree, "polyforth")?)?.bytes;
    let records = polyforth::disk_records(&tree, &nucleus)?;
    let disk = MemoryDisk::new("the system disk", fourfold_pfvm::disk_from_records(&records));
    let mut outside = Outside { disks: vec![Box::new(disk)], ..Outside::default() };
    output_cells(
        "polyforth.memory",
        &fourfold_pfvm::boot(&set, &fourfold_pfvm::cells(&nucleus), &mut outside)?,
    )?;
    output_cells("polyforth.opcodes", &set.cells())?;
    output("polyforth.blocks", records)
}

fn main() {
    if let Err(error) = build() {
        eprintln!("cannot build the systems:\n{error}");
        process::exit(1);
    }
}
