//! The FCB functions that deal with whole files.

use fourfold_i8086::Memory;

use super::System;
use super::call::Call;
use super::fcb::{self, Fcb};
use crate::dos::drive::{DRIVES, Entry, File, Path};
use crate::dos::error::{DosError, DosResult};
use crate::dos::name::{self, SEPARATORS};
use crate::dos::pointer::Pointer;

/// More different files than this are found by name at each use.
const FILES_REMEMBERED: usize = 4096;

impl System {
    /// The file on which the FCB at `start` has been opened, unless its name has been changed since.
    pub fn opened_file(&self, start: Pointer, memory: &Memory) -> Option<&File> {
        let fcb = Fcb::at(start, memory);
        let (name, file) =
            self.fcb_files.get(usize::from(fcb.field(fcb::PRIVATE).word(memory)).checked_sub(1)?)?;
        (*name == fcb.name(fcb::NAME, memory).upper()).then_some(file)
    }
}

impl Call<'_> {
    pub(super) fn fcb(&self) -> Fcb {
        Fcb::at(self.ds_dx(), self.memory)
    }

    /// 1 is A.
    fn fcb_drive(&self) -> DosResult<u8> {
        match self.fcb().field(fcb::DRIVE).byte(self.memory) {
            0 => Ok(self.system.drive.selected + 1),
            drive @ 1..=DRIVES => Ok(drive),
            _ => Err(DosError::InvalidDrive),
        }
    }

    fn fcb_path(&self) -> DosResult<Path> {
        self.fcb_drive().map(|_| self.system.drive.here(self.fcb().name(fcb::NAME, self.memory)))
    }

    /// The files that fit the FCB's name, if there are any.
    fn fcb_matches(&mut self) -> DosResult<Vec<Entry>> {
        let pattern = self.fcb_path()?;
        Some(self.drive().search(&pattern, 0)?)
            .filter(|found| !found.is_empty())
            .ok_or(DosError::FileNotFound)
    }

    /// The file that the FCB was opened on, or failing that the one that it names.
    pub(super) fn fcb_file(&mut self) -> DosResult<File> {
        let (path, number) = (self.fcb_path()?, self.fcb().field(fcb::PRIVATE).word(self.memory));
        match usize::from(number).checked_sub(1).and_then(|index| self.system.fcb_files.get(index)) {
            Some((name, file)) if *name == path.name.upper() => Ok(file.clone()),
            _ => self.drive().open(&path),
        }
    }

    /// The number by which an FCB knows a file. 0 stands for none.
    fn remember(&mut self, entry: &Entry) -> u16 {
        let (files, known) = (&mut self.system.fcb_files, (entry.name, entry.file.clone()));
        match files.iter().position(|other| *other == known) {
            Some(index) => index as u16 + 1,
            None if files.len() == FILES_REMEMBERED => 0,
            None => {
                files.push(known);
                files.len() as u16
            }
        }
    }

    pub(super) fn open_fcb(&mut self) -> DosResult {
        let (fcb, drive, entry) = (self.fcb(), self.fcb_drive()?, self.fcb_matches()?.swap_remove(0));
        let number = self.remember(&entry);
        self.drive().watch(&entry.file);
        if fcb.name(fcb::NAME, self.memory).is_pattern() {
            fcb.field(fcb::NAME).store(self.memory, &entry.name.0);
        }
        fcb.field(fcb::DRIVE).set_byte(self.memory, drive);
        fcb.field(fcb::BLOCK).set_word(self.memory, 0);
        fcb.field(fcb::RECORD_SIZE).set_word(self.memory, fcb::STANDARD_RECORD);
        fcb.field(fcb::FILE_SIZE).set_long(self.memory, entry.size());
        fcb.field(fcb::DATE).set_word(self.memory, entry.stamp().date);
        fcb.field(fcb::TIME).set_word(self.memory, entry.stamp().time);
        fcb.field(fcb::PRIVATE).set_word(self.memory, number);
        Ok(())
    }

    pub(super) fn create_fcb(&mut self) -> DosResult {
        let path = self.fcb_path()?;
        self.drive().create(&path)?;
        self.open_fcb()
    }

    /// Nothing is held open, so the FCB stays usable.
    pub(super) fn close_fcb(&mut self) -> DosResult {
        let file = self.fcb_file()?;
        self.drive().metadata(&file).map(drop)
    }

    /// It succeeds if any file is deleted.
    pub(super) fn delete_fcb(&mut self) -> DosResult {
        let entries = self.fcb_matches()?;
        let results = entries.iter().map(|entry| self.drive().remove(&entry.file));
        results.reduce(Result::or).unwrap_or(Ok(()))
    }

    pub(super) fn rename_fcb(&mut self) -> DosResult {
        let pattern = self.fcb().name(fcb::NEW_NAME, self.memory);
        self.fcb_matches()?.iter().try_for_each(|entry| {
            self.rename_file(&entry.file, &self.system.drive.here(pattern.filled_from(entry.name)))
        })
    }

    pub(super) fn count_records(&mut self) -> DosResult {
        let (fcb, size) = (self.fcb(), self.fcb_matches()?[0].size());
        fcb.set_random(self.memory, size.div_ceil(fcb.record_size(self.memory).into()));
        Ok(())
    }

    pub(super) fn find_first_fcb(&mut self) -> DosResult {
        let (fcb, pattern) = (self.fcb(), self.fcb_path()?);
        self.start_search(fcb.field(fcb::PRIVATE), &pattern, fcb.attributes.unwrap_or(0))?;
        self.find_next_fcb()
    }

    /// Puts the drive and a directory entry in the transfer area, where they make an unopened FCB.
    pub(super) fn find_next_fcb(&mut self) -> DosResult {
        let (fcb, drive) = (self.fcb(), self.fcb_drive()?);
        let entry = self.continue_search(fcb.field(fcb::PRIVATE))?;
        let mut found =
            fcb.attributes.map_or(Vec::new(), |wanted| vec![fcb::EXTENDED, 0, 0, 0, 0, 0, wanted]);
        found.push(drive);
        found.extend(entry.name.0);
        found.push(entry.attributes());
        found.extend([0; 10]);
        let first_cluster = 0;
        found.extend(
            [entry.stamp().time, entry.stamp().date, first_cluster].map(u16::to_le_bytes).as_flattened(),
        );
        found.extend(entry.size().to_le_bytes());
        self.system.transfer.store(self.memory, &found);
        Ok(())
    }

    /// Function 29h: from the text at DS:SI to the FCB at ES:DI.
    pub(super) fn parse_file_name(&mut self) {
        let [skips_separator, keeps_drive, keeps_base, keeps_extension] =
            [1, 2, 4, 8].map(|bit| self.al() & bit != 0);
        let text: [u8; 256] = Pointer::new(self.registers.ds, self.registers.si).array(self.memory);
        let blanks = |text: &[u8]| text.iter().take_while(|byte| b" \t".contains(byte)).count();
        let mut start = blanks(&text);
        if skips_separator && text.get(start).is_some_and(|byte| SEPARATORS.contains(byte) || *byte == b':') {
            start += 1 + blanks(&text[start + 1..]);
        }
        let parsed = name::parse(&text[start..]);
        let (fcb, name) = (Pointer::new(self.registers.es, self.registers.di), parsed.name.upper());
        if parsed.drive.is_some() || !keeps_drive {
            fcb.set_byte(self.memory, parsed.drive.unwrap_or(0));
        }
        if !name.base().is_empty() || !keeps_base {
            fcb.plus(fcb::NAME).store(self.memory, &name.0[..8]);
        }
        if parsed.has_dot || !keeps_extension {
            fcb.plus(fcb::NAME + 8).store(self.memory, &name.0[8..]);
        }
        fcb.plus(fcb::BLOCK).set_long(self.memory, 0);
        self.registers.si = self.registers.si.wrapping_add((start + parsed.length) as u16);
        self.set_al(if parsed.drive > Some(DRIVES) { 0xFF } else { name.is_pattern().into() });
    }
}
