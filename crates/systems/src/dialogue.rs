//! What the guest is printing and what input it wants, as told by the last of its routines that hit a trap.

/// A routine of the guest on which the session sets a trap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Cue {
    /// The system starts, and will greet.
    Reset,
    /// The interpreter is about to read a line.
    Query,
    /// The line that it is about to read continues a definition.
    Further,
    /// A line is being read and echoed, for the interpreter or for a program.
    Echo,
    /// That line, or the greeting, is complete.
    Resume,
    /// The interpreter has finished a line, and says so.
    Prompt,
    /// An error message follows.
    Error,
    /// A word is being defined.
    Define,
    /// A request to the disk is about to go out on the terminal's line.
    Transfer,
    /// The user asks to leave.
    Bye,
    /// Only a program that has run wild comes here.
    Crash,
}

/// Why something was printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Voice {
    /// The system's sign-on.
    Greeting,
    /// Its `ok`, and the line ends around that.
    Prompt,
    /// What was typed.
    Echo,
    /// The user's program. All that a foreign image prints counts as this.
    Program,
    /// An error message.
    Error,
}

/// What a waiting guest wants typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Want {
    /// A line of source. A foreign image always seems to want this.
    Line,
    /// The next line of a definition.
    Further,
    /// A key, or a line of data, for the user's program.
    Key,
}

/// The kind of output and of input that the last cue implies.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Dialogue {
    pub voice: Voice,
    pub want: Want,
}

impl Dialogue {
    pub fn new(has_cues: bool) -> Self {
        Self { voice: Voice::Program, want: if has_cues { Want::Key } else { Want::Line } }
    }

    pub fn follow(&mut self, cue: Cue) {
        (self.voice, self.want) = match cue {
            Cue::Reset => (Voice::Greeting, Want::Line),
            Cue::Further => (Voice::Prompt, Want::Further),
            Cue::Query if self.want == Want::Further => (Voice::Prompt, Want::Further),
            Cue::Query | Cue::Prompt => (Voice::Prompt, Want::Line),
            Cue::Echo => (Voice::Echo, self.want),
            Cue::Resume => (Voice::Program, Want::Key),
            Cue::Error => (Voice::Error, Want::Line),
            Cue::Define | Cue::Transfer | Cue::Bye | Cue::Crash => return,
        };
    }
}
