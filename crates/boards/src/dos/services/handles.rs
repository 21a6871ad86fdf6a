//! The DOS 2 functions that work through handles.

use super::call::{Call, Outcome, Unfinished};
use super::console::END_OF_FILE;
use super::table::{Stream, Target};
use crate::dos::calendar::Stamp;
use crate::dos::drive::File;
use crate::dos::error::{DosError, DosResult};

/// The most characters in a line that a handle reads from the console.
const LONGEST_LINE: usize = 255;

/// The bits of IOCTL's device word.
mod device {
    pub const CONSOLE: u16 = 0x13;
    pub const NUL: u16 = 0x04;
    pub const RAW: u16 = 0x20;
    /// For a device, that it has more input; for a file, that it has not been written.
    pub const FRESH: u16 = 0x40;
    pub const IS_DEVICE: u16 = 0x8080;
}

impl Call<'_> {
    /// What the handle in BX is open on.
    fn stream(&mut self) -> DosResult<&mut Stream> {
        self.system.handles.stream(self.registers.bx)
    }

    fn size_of(&mut self, file: &File) -> DosResult<u32> {
        Ok(self.drive().metadata(file)?.size.try_into().unwrap_or(u32::MAX))
    }

    pub(super) fn create(&mut self) -> DosResult {
        let path = self.path_at(self.ds_dx())?;
        // A file must not be emptied by a call that then fails.
        self.system.handles.vacant()?;
        let target = match Target::device(path.name) {
            Some(device) => device,
            None => Target::File(self.drive().create(&path)?),
        };
        self.registers.ax = self.system.handles.open(Stream::new(target))?;
        Ok(())
    }

    pub(super) fn create_new(&mut self) -> DosResult {
        let path = self.path_at(self.ds_dx())?;
        if self.drive().find(&path).is_ok() { Err(DosError::FileExists) } else { self.create() }
    }

    /// Programs ask to write files that they only read, so a protected file fails at the first write instead.
    pub(super) fn open(&mut self) -> DosResult {
        let (can_read, can_write) = match self.al() & 7 {
            0 => (true, false),
            1 => (false, true),
            2 => (true, true),
            _ => return Err(DosError::InvalidAccess),
        };
        let path = self.path_at(self.ds_dx())?;
        let target = match Target::device(path.name) {
            Some(device) => device,
            None => Target::File(self.drive().open(&path)?),
        };
        self.registers.ax =
            self.system.handles.open(Stream { can_read, can_write, ..Stream::new(target) })?;
        Ok(())
    }

    pub(super) fn close(&mut self) -> DosResult {
        self.system.handles.close(self.registers.bx)
    }

    pub(super) fn duplicate(&mut self) -> DosResult {
        let copy = self.system.handles.vacant()?;
        self.system.handles.duplicate(self.registers.bx, copy).map(|()| self.registers.ax = copy)
    }

    pub(super) fn redirect(&mut self) -> DosResult {
        self.system.handles.duplicate(self.registers.bx, self.registers.cx)
    }

    pub(super) fn read(&mut self) -> Outcome {
        let count = usize::from(self.registers.cx);
        let bytes = match self.stream().cloned() {
            Err(error) => Err(error),
            Ok(Stream { can_read: false, .. }) => Err(DosError::AccessDenied),
            Ok(Stream { target: Target::File(file), position, .. }) => {
                self.drive().read(&file, position.into(), count)
            }
            Ok(Stream { target: Target::Console, is_raw, .. }) if count > 0 => {
                Ok(self.read_console(count, is_raw)?)
            }
            Ok(_) => Ok(Vec::new()),
        };
        self.status(|call| {
            let bytes = bytes?;
            call.ds_dx().store(call.memory, &bytes);
            call.advance(bytes.len() as u16)
        });
        Ok(())
    }

    fn advance(&mut self, count: u16) -> DosResult {
        self.registers.ax = count;
        self.stream().map(|stream| stream.position = stream.position.wrapping_add(count.into()))
    }

    /// A raw read waits for all its bytes. A cooked one ends with a line, or at a ^Z in it.
    fn read_console(&mut self, count: usize, is_raw: bool) -> Outcome<Vec<u8>> {
        while is_raw && self.system.unread.len() < count {
            let character = self.read_character()?;
            self.system.unread.push_back(character);
        }
        if self.system.unread.is_empty() {
            let line = self.read_line(LONGEST_LINE)?;
            self.print(b"\n");
            self.system.unread.extend(line.iter().chain(b"\r\n").take_while(|&&byte| byte != END_OF_FILE));
        }
        let unread = &mut self.system.unread;
        Ok(unread.drain(..count.min(unread.len())).collect())
    }

    /// A full disk is no error: the count is short.
    pub(super) fn write(&mut self) -> DosResult {
        let Stream { target, can_write, position, modified, .. } = self.stream()?.clone();
        if !can_write {
            return Err(DosError::AccessDenied);
        }
        let bytes: Vec<u8> = self.ds_dx().bytes(self.memory).take(self.registers.cx.into()).collect();
        match target {
            Target::Console => self.print(&bytes),
            Target::Printer => self.outside.console.printer.extend(&bytes),
            Target::Nothing => {}
            Target::File(file) => match self.write_file(&file, position.into(), &bytes, modified) {
                Err(DosError::DiskFull) => return self.advance(0),
                written => written?,
            },
        }
        self.stream()?.is_written = true;
        self.advance(bytes.len() as u16)
    }

    /// Writing nothing makes the file end at the position.
    fn write_file(&mut self, file: &File, position: u64, bytes: &[u8], modified: Option<i64>) -> DosResult {
        let mut drive = self.drive();
        if bytes.is_empty() { drive.set_size(file, position) } else { drive.write(file, position, bytes) }?;
        modified.map_or(Ok(()), |modified| drive.set_modified(file, modified))
    }

    pub(super) fn seek(&mut self) -> DosResult {
        let Stream { target, position, .. } = self.stream()?.clone();
        let distance = u32::from(self.registers.cx) << 16 | u32::from(self.registers.dx);
        let position = match (self.al(), target) {
            (0, Target::File(_)) => distance,
            (1, Target::File(_)) => position.wrapping_add(distance),
            (2, Target::File(file)) => self.size_of(&file)?.wrapping_add(distance),
            (0..=2, _) => 0,
            _ => return Err(DosError::InvalidFunction),
        };
        self.stream()?.position = position;
        (self.registers.dx, self.registers.ax) = ((position >> 16) as u16, position as u16);
        Ok(())
    }

    pub(super) fn file_date(&mut self) -> DosResult {
        match (self.al(), self.stream()?.target.clone()) {
            (0, target) => {
                let seconds =
                    if let Target::File(file) = target { self.drive().metadata(&file)?.modified } else { 0 };
                Stamp { date: self.registers.dx, time: self.registers.cx } = Stamp::from_seconds(seconds);
            }
            (1, Target::File(file)) => {
                if let Some(seconds) = (Stamp { date: self.registers.dx, time: self.registers.cx }).seconds()
                {
                    self.drive().set_modified(&file, seconds)?;
                    self.stream()?.modified = Some(seconds);
                }
            }
            (1, _) => {}
            _ => return Err(DosError::InvalidFunction),
        }
        Ok(())
    }

    /// Function 44h.
    pub(super) fn control_device(&mut self) -> Outcome {
        let is_console = self.stream().is_ok_and(|stream| stream.target == Target::Console);
        match self.al() {
            0 => self.status(Self::get_device_word),
            1 => self.status(Self::set_device_word),
            2..=5 => self.status(|_| Err(DosError::InvalidFunction)),
            6 if is_console => {
                let is_ready = !self.system.unread.is_empty() || self.has_character()?;
                self.readiness(|_| Ok(is_ready));
            }
            6 => self.readiness(|call| match call.stream()?.clone() {
                Stream { target: Target::File(file), position, .. } => Ok(position < call.size_of(&file)?),
                _ => Ok(false),
            }),
            7 => self.readiness(|call| call.stream().map(|_| true)),
            _ => return Err(Unfinished::Unsupported),
        }
        Ok(())
    }

    fn readiness(&mut self, is_ready: impl FnOnce(&mut Self) -> DosResult<bool>) {
        self.status(|call| is_ready(call).map(|is_ready| call.set_al(if is_ready { 0xFF } else { 0 })));
    }

    fn get_device_word(&mut self) -> DosResult {
        let (drive, stream) = (u16::from(self.system.drive.selected), self.stream()?);
        let mode = device::IS_DEVICE | if stream.is_raw { device::RAW } else { 0 };
        let word = match stream.target {
            Target::Console => mode | device::FRESH | device::CONSOLE,
            Target::Printer => mode,
            Target::Nothing => mode | device::NUL,
            Target::File(_) if stream.is_written => drive,
            Target::File(_) => drive | device::FRESH,
        };
        (self.registers.ax, self.registers.dx) = (word, word);
        Ok(())
    }

    fn set_device_word(&mut self) -> DosResult {
        let (word, stream) = (self.registers.dx, self.stream()?);
        if matches!(stream.target, Target::File(_)) {
            return Err(DosError::InvalidFunction);
        }
        stream.is_raw = word & device::RAW != 0;
        Ok(())
    }
}
