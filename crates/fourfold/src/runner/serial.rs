//! The console on a pseudo-terminal, with nothing between the guest and the user's own tools.

use std::io;

use fourfold_machine::DiskService;
use fourfold_systems::Event;

use super::{Debugger, Flow, Runner};
use crate::failure::{Failure, say};
use crate::terminal::Pty;

fn broken(error: io::Error) -> Failure {
    Failure::Usage(format!("cannot use a pseudo-terminal: {error}"))
}

impl Runner {
    pub(super) fn serve_pty(&mut self, service: DiskService, debugger: Debugger) -> Result<(), Failure> {
        if self.emulator.has_sources() {
            self.converse(debugger)?;
        }
        // The script may have said BYE.
        if self.options.pty.is_none() {
            return Ok(());
        }
        let mut pty = Pty::open().map_err(broken)?;
        if service == DiskService::Never {
            self.emulator.session_mut().outside().console.disk_service = service;
        }
        self.tell(format_args!("The console is on {}\nCtrl-C here, or BYE there, leaves.", pty.path))?;
        while self.exchange(&mut pty)? == Flow::Continue {
            self.keyboard.check()?;
        }
        Ok(())
    }

    fn exchange(&mut self, pty: &mut Pty) -> Result<Flow, Failure> {
        let event = self.advance()?;
        self.take_notes().into_iter().for_each(say);
        let mut output: Vec<u8> =
            self.emulator.session_mut().take_output().into_iter().flat_map(|(_, bytes)| bytes).collect();
        while !output.is_empty() {
            output.drain(..pty.write(&output).map_err(broken)?);
            self.keyboard.check()?;
        }
        match event {
            Event::Wants(_) | Event::Polling(_) if !self.emulator.session().has_typed_ahead() => {
                let bytes = pty.read(matches!(event, Event::Wants(_))).map_err(broken)?;
                bytes.into_iter().for_each(|byte| self.emulator.session_mut().type_key(byte));
            }
            Event::Wants(_) | Event::Polling(_) | Event::Failed(_) => {}
            other => return self.handle(&other),
        }
        Ok(Flow::Continue)
    }
}
