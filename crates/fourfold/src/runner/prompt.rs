//! The user at the system's prompt.

use fourfold_machine::Cycles;
use fourfold_systems::{Event, Want};

use super::{Flow, Runner};
use crate::failure::Failure;
use crate::terminal::{self, Typing};

impl Runner {
    pub(super) fn enter_prompt(&mut self) -> Result<(), Failure> {
        self.emulator.clear_sources();
        self.keyboard.take_single_keys();
        if !std::mem::replace(&mut self.at_prompt, true) {
            self.screen.finish_line()?;
        }
        if self.is_foreign() {
            return self.hand_over_keys();
        }
        if !std::mem::replace(&mut self.has_told_keys, true) {
            self.tell_keys()?;
        }
        Ok(())
    }

    fn tell_keys(&mut self) -> Result<(), Failure> {
        self.tell(if self.options.is_real_board {
            "F1 describes the word at the cursor.\nCtrl-D or BYE leaves. So does Ctrl-C while the board is busy."
        } else if self.emulator.session().has_cues() {
            "F1 describes the word at the cursor, and Tab completes it.\n\
             Ctrl-C gets back to the prompt. Ctrl-] calls the debugger. Ctrl-D or BYE leaves."
        } else {
            "Ctrl-C or Ctrl-D leaves."
        })
    }

    /// Whether the guest's line is put together here. It then gets the whole of it, and gives its own echo.
    pub(super) fn edits(&self) -> bool {
        self.emulator.session().reads_line()
            && terminal::can_draw()
            && !self.draws_display()
            && self.keyboard.gives_single_keys()
    }

    /// Takes the keys that are there, and with `waits` those to come, as far as the end of a line.
    pub(super) fn edit(&mut self, waits: bool) -> Result<Flow, Failure> {
        self.shows_echo = true;
        self.set_keystrokes(false);
        match terminal::read_line(
            &mut self.editor,
            &mut self.keyboard,
            &mut self.screen,
            waits,
            Some(&self.emulator),
        )? {
            Typing::Unfinished => {}
            Typing::Line(text) if self.at_prompt => self.enter_line(&text)?,
            Typing::Line(text) => {
                self.emulator
                    .session_mut()
                    .type_line(text.as_bytes())
                    .map_err(|error| self.emulator.error_in_line(&error.to_string()))?;
            }
            Typing::End => return Ok(Flow::End),
        }
        Ok(Flow::Continue)
    }

    fn enter_line(&mut self, line: &str) -> Result<(), Failure> {
        // The guest never gets a line that includes a file, so it cannot echo it.
        if self.emulator.is_include(line.as_bytes()) {
            self.at_prompt = false;
            self.screen.show(format!("{line}\n").as_bytes())?;
        }
        self.emulator.enter(line)?;
        self.tell_warnings()
    }

    /// At an idle prompt it only drops the line. A guest that has not come back since the last one is given up.
    pub(super) fn answer_ctrl_c(&mut self) -> Result<(), Failure> {
        self.keyboard.clear_interrupt();
        let is_idle = self.at_prompt && self.is_listening && self.emulator.session().want() == Want::Line;
        let was_empty = self.editor.line.value().is_empty();
        self.editor.clear();
        if is_idle && self.edits() {
            return if was_empty { self.tell_keys() } else { Ok(()) };
        }
        if !self.break_off() {
            return Err(Failure::Interrupted);
        }
        self.show_output()?;
        self.tell("Interrupted.")?;
        self.enter_prompt()
    }

    /// After a signal that ends the run, lets a block that is on its way to the disk get there. A snapshot keeps the
    /// transfer instead, and must not have the guest broken off.
    pub(super) fn finish_transfer(&mut self, result: Result<(), Failure>) -> Result<(), Failure> {
        let may_run_on = self.options.snapshot.is_none() && self.emulator.disk_failure().is_none();
        if result.as_ref().is_err_and(Failure::is_signal)
            && may_run_on
            && self.emulator.session_mut().interrupt()
            && let Event::DiskError(message) = self.emulator.session_mut().run(Cycles(0))
        {
            return Err(Failure::Stopped(message));
        }
        result
    }

    /// Sends the guest back to its prompt, if the user is there to go on and that has not just failed.
    pub(super) fn break_off(&mut self) -> bool {
        self.options.prompt_after
            && !std::mem::replace(&mut self.is_recovering, true)
            && self.emulator.interrupt()
    }
}
