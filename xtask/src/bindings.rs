//! What the page needs of the library: its presets, and bindings by the very wasm-bindgen that built the module.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use fourfold_systems::{System, TABLE};
use serde_json::{Value, json};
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
    std::fs::write(
        options.folder.join("presets.ts"),
        format!("export const PRESETS = {:#} as const;\n", presets()),
    )?;
    Ok(ExitCode::SUCCESS)
}

/// In the form of `System` in `web/src/systems.ts`.
fn presets() -> Value {
    let of = |system: &&'static dyn System| {
        let (name, is_bare) = (system.name(), !system.has_prompt());
        system.presets().iter().map(move |it| {
            json!({ "id": it.id, "label": it.label, "name": name, "machine": it.machine, "about": it.about,
                "isBare": is_bare, "examples": it.examples })
        })
    };
    TABLE.iter().flat_map(of).collect()
}
