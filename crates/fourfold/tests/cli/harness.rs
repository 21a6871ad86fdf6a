//! Running the program in a folder of its own.

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_fourfold");
/// The systems that have a prompt.
pub const FORTHS: [&str; 4] = ["cmforth", "f83", "fig", "polyforth"];

/// A file of the project, from its root.
pub fn project_file(path: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path).display().to_string()
}

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Outcome {
    /// Standard output of a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{self:?}");
        self.out
    }

    /// The run must have ended with this status, and have said this on standard error.
    #[track_caller]
    pub fn fails(&self, status: i32, message: &str) {
        assert!(
            self.status == status && self.err.contains(message),
            "wanted {status}, {message:?}: {self:?}"
        );
    }

    /// The figure that `--stats` gave.
    #[track_caller]
    pub fn cycles(&self) -> u64 {
        self.err.lines().find_map(|line| line.strip_prefix("cycles: ")?.parse().ok()).expect(&self.err)
    }
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(arguments).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let mut command = self.command(arguments);
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // The program may end without reading it all.
        std::thread::spawn(move || stdin.write_all(&input));
        child.wait_with_output().unwrap().into()
    }
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { status: output.status.code().unwrap_or(-1), out, err }
    }
}

/// A run that is given its lines one by one, so that something else can happen between them.
pub struct LiveRun(Child);

impl LiveRun {
    pub fn start(folder: &Folder, options: &[&str]) -> Self {
        let mut command = folder.command(&[&["run"], options].concat());
        Self(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }

    /// What the line prints, up to any `~`.
    #[track_caller]
    pub fn say(&mut self, line: &str) -> String {
        writeln!(self.0.stdin.as_mut().unwrap(), "{line} 126 EMIT").unwrap();
        let (mut printed, mut byte) = (String::new(), [0]);
        while self.0.stdout.as_mut().unwrap().read_exact(&mut byte).is_ok() {
            match byte {
                [b'~'] => return printed,
                [byte] => printed.push(byte.into()),
            }
        }
        panic!(
            "the run has ended at {line}: {}",
            std::io::read_to_string(self.0.stderr.as_mut().unwrap()).unwrap()
        )
    }

    /// Gives it a last line.
    pub fn end(mut self, line: &str) -> Outcome {
        writeln!(self.0.stdin.take().unwrap(), "{line}").unwrap();
        self.0.wait_with_output().unwrap().into()
    }

    pub fn kill(mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

/// Runs where no file may reach past so many units of 512 bytes.
#[cfg(unix)]
pub fn limited(folder: &Folder, units: u32, arguments: &[&str]) -> Outcome {
    let script = format!("ulimit -f {units}; exec \"$0\" \"$@\"");
    let mut command = Command::new("sh");
    command.env("POSIXLY_CORRECT", "1").args(["-c", &script, PROGRAM]).args(arguments);
    command.current_dir(folder.path("")).output().unwrap().into()
}

/// Types lines to a freshly started system.
pub fn typed(system: &str, input: &str) -> Outcome {
    typed_with(system, &[], input)
}

pub fn typed_with(system: &str, options: &[&str], input: &str) -> Outcome {
    Folder::new().pipe(&[&["run", system], options].concat(), input)
}

/// Each input prints its output, whatever the spaces and line ends between the words.
#[track_caller]
pub fn prints(system: &str, cases: &[(&str, &str)]) {
    for (input, output) in cases {
        let outcome = typed(system, input);
        assert_eq!((outcome.status, words(&outcome.out)), (0, words(output)), "{input}\n{}", outcome.err);
    }
}

/// Each input fails with its message.
#[track_caller]
pub fn refuses(system: &str, cases: &[(&str, &str)]) {
    for (input, message) in cases {
        typed(system, input).fails(1, message);
    }
}

pub fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A block file with these screens.
pub fn screens(texts: &[&str]) -> Vec<u8> {
    texts.iter().flat_map(|text| fourfold_blocks::screen(text).unwrap()).collect()
}
