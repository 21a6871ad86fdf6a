//! wasm-bindgen's generator, at the very version that the module was built with.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use wasm_bindgen_cli_support::Bindgen;

/// What to make bindings for.
#[derive(clap::Args)]
pub struct Options {
    module: PathBuf,
    folder: PathBuf,
}

pub fn run(options: &Options) -> Result<ExitCode> {
    let mut generator = Bindgen::new();
    generator.input_path(&options.module).web(true)?.typescript(true).omit_default_module_path(false);
    generator.remove_name_section(true).generate(&options.folder)?;
    Ok(ExitCode::SUCCESS)
}
