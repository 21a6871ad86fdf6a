//! The character functions of DOS, 01h to 0Ch.

use fourfold_i8086::flag;

use super::call::{Call, Outcome, Unfinished};
use crate::dos::keyboard::{self, BACKSPACE, ESCAPE, Key};
use crate::dos::loader::PSP;

const BELL: u8 = 0x07;
pub const END_OF_FILE: u8 = 0x1A;

impl Call<'_> {
    pub(super) fn console(&mut self, function: u8) -> Outcome {
        match function {
            0x01 => {
                let character = self.read_character()?;
                self.print(&[character]);
                self.set_al(character);
            }
            0x06 if self.dl() == 0xFF => {
                let is_ready = self.has_character()?;
                let character = if is_ready { self.read_character()? } else { 0 };
                self.set_al(character);
                self.set_flag(flag::ZERO, !is_ready);
            }
            0x02 | 0x06 => {
                self.print(&[self.dl()]);
                self.set_al(self.dl());
            }
            // Nothing is connected to the auxiliary port.
            0x03 => self.set_al(END_OF_FILE),
            0x04 => {}
            0x05 => self.outside.console.printer.push(self.registers.dx as u8),
            0x07 | 0x08 => {
                let character = self.read_character()?;
                self.set_al(character);
            }
            0x09 => {
                let text: Vec<u8> =
                    self.ds_dx().bytes(self.memory).take_while(|&byte| byte != b'$').collect();
                self.print(&text);
                self.set_al(b'$');
            }
            0x0A => self.fill_line_buffer()?,
            0x0B => {
                let is_ready = self.has_character()?;
                self.set_al(if is_ready { 0xFF } else { 0 });
            }
            // 0Ch would discard what has been typed ahead, but here that is input which the guest asked for.
            _ => match self.al() {
                input @ (0x01 | 0x06 | 0x07 | 0x08 | 0x0A) => self.console(input)?,
                _ => self.set_al(0),
            },
        }
        Ok(())
    }

    pub(super) fn print(&mut self, text: &[u8]) {
        let mut screen = self.screen();
        text.iter().for_each(|&byte| screen.print(byte));
    }

    /// The next key, which stays in the queue. A program that can do nothing but ask again is left waiting.
    pub(super) fn poll_key(&mut self) -> Outcome<Option<Key>> {
        if let Some((key, _)) = keyboard::peek(&self.outside.console.typed) {
            return Ok(Some(key));
        }
        if self.system.controller.take_activity() {
            self.system.poll_detector.restart();
        }
        let code = [self.return_address().segment, PSP];
        if self.system.poll_detector.is_waiting(self.registers, self.memory, code, self.now) {
            return Err(Unfinished::Waiting);
        }
        Ok(None)
    }

    pub(super) fn read_key(&mut self) -> Outcome<Key> {
        keyboard::take(&mut self.outside.console.typed).ok_or(Unfinished::Waiting)
    }

    pub(super) fn has_character(&mut self) -> Outcome<bool> {
        Ok(self.system.scan_code.is_some() || self.poll_key()?.is_some())
    }

    /// An extended key comes as a zero and then its scan code.
    pub(super) fn read_character(&mut self) -> Outcome<u8> {
        if let Some(scan) = self.system.scan_code.take() {
            return Ok(scan);
        }
        let key = self.read_key()?;
        self.system.scan_code = (key.character == 0).then_some(key.scan);
        Ok(key.character)
    }

    /// Reads and echoes up to `limit` characters and Return. The line so far is kept while the call waits.
    pub(super) fn read_line(&mut self, limit: usize) -> Outcome<Vec<u8>> {
        loop {
            match self.read_key()?.character {
                b'\r' => break,
                0 | b'\n' => {}
                BACKSPACE => self.erase(1),
                ESCAPE => self.erase(usize::MAX),
                _ if self.system.line.len() >= limit => self.print(&[BELL]),
                character => {
                    self.system.line.push(character);
                    self.print(&echo(character));
                }
            }
        }
        self.print(b"\r");
        let mut line = std::mem::take(&mut self.system.line);
        line.truncate(limit);
        Ok(line)
    }

    fn erase(&mut self, count: usize) {
        let kept = self.system.line.len().saturating_sub(count);
        let width: usize = self.system.line.drain(kept..).map(|character| echo(character).len()).sum();
        self.print(&[BACKSPACE, b' ', BACKSPACE].repeat(width));
    }

    /// The buffer starts with its size and the line's length. The Return is stored and not counted.
    fn fill_line_buffer(&mut self) -> Outcome {
        let buffer = self.ds_dx();
        if let Some(limit) = buffer.byte(self.memory).checked_sub(1) {
            let line = self.read_line(limit.into())?;
            buffer.plus(1).store(self.memory, &[&[line.len() as u8], &line[..], b"\r"].concat());
        }
        Ok(())
    }
}

fn echo(character: u8) -> Vec<u8> {
    if character < b' ' && character != b'\t' { vec![b'^', character + b'@'] } else { vec![character] }
}
