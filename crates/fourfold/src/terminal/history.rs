//! The lines that have been entered, in this run and in earlier ones.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::files;

const KEPT: usize = 1000;

/// A history that cannot be read or saved is no reason to stop.
#[derive(Default)]
pub struct History {
    /// The oldest first.
    pub lines: Vec<String>,
    file: Option<PathBuf>,
}

impl History {
    /// The history of this name, from the user's folder for such things.
    pub fn kept_for(name: &str) -> Self {
        let state = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        let Some(state) = state.or_else(|| Some(env::home_dir()?.join(".local/state"))) else {
            return Self::default();
        };
        let file = state.join("fourfold").join(format!("{name}.history"));
        let text = files::read_bytes(&file).unwrap_or_default();
        let mut lines: Vec<String> = String::from_utf8_lossy(&text).lines().map(String::from).collect();
        if lines.len() > 2 * KEPT {
            lines.drain(..lines.len() - KEPT);
            let _ = files::write(&file, (lines.join("\n") + "\n").as_bytes());
        }
        Self { lines, file: Some(file) }
    }

    pub fn add(&mut self, line: &str) {
        if !line.trim().is_empty() && self.lines.last().is_none_or(|last| last != line) {
            self.lines.push(line.into());
            let _ = self.file.as_deref().map(|file| append(file, line));
        }
    }
}

fn append(file: &Path, line: &str) -> io::Result<()> {
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut options = fs::File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.append(true).create(true).open(file)?.write_all(format!("{line}\n").as_bytes())
}
