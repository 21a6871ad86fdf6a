//! `fourfold run forth`.

mod options;

use fourfold_forth::{Files, Forth};

pub use self::options::{NAME, Options};
use crate::arguments::Source;
use crate::failure::Failure;
use crate::{files, screen};

struct HostFiles;

impl Files for HostFiles {
    fn read(&self, path: &str) -> std::io::Result<Vec<u8>> {
        files::read_bytes(path.as_ref())
    }
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let mut forth = Forth::new(HostFiles);
    forth.limit_steps(options.max_steps.unwrap_or(u64::MAX));
    for source in &options.sources {
        let result = match source {
            Source::File(path) => forth.include(&path.to_string_lossy()),
            Source::Text(text) => forth.evaluate(&text.to_string_lossy()),
        };
        screen::print(&forth.take_output())?;
        result.map_err(|error| Failure::Program(error.to_string()))?;
        if forth.said_bye() {
            break;
        }
    }
    Ok(())
}
