//! The DOS 2 functions that take a path and open nothing.

use super::call::Call;
use crate::dos::drive::{DRIVES, Entry, File, Path};
use crate::dos::error::{DosError, DosResult};
use crate::dos::pointer::Pointer;

/// Where a search's result starts in the transfer area. What comes before belongs to DOS.
const FOUND: u16 = 21;

impl Call<'_> {
    pub(super) fn make_directory(&mut self) -> DosResult {
        let text = self.text_at(self.ds_dx())?;
        self.system.drive.directory_steps(&text)?;
        let path = self.system.drive.path(&text)?;
        self.drive().create_directory(&path)
    }

    pub(super) fn remove_directory(&mut self) -> DosResult {
        let steps = self.system.drive.steps(&self.text_at(self.ds_dx())?)?;
        self.drive().remove_directory(&steps)
    }

    pub(super) fn change_directory(&mut self) -> DosResult {
        let steps = self.system.drive.directory_steps(&self.text_at(self.ds_dx())?)?;
        self.drive().find_directory(&steps)?;
        self.system.drive.directory = steps;
        Ok(())
    }

    pub(super) fn current_directory(&mut self) -> DosResult {
        if self.dl() > DRIVES {
            return Err(DosError::InvalidDrive);
        }
        let text = self.system.drive.directory_text() + "\0";
        Pointer::new(self.registers.ds, self.registers.si).store(self.memory, text.as_bytes());
        Ok(())
    }

    /// The file that DS:DX names.
    fn named_file(&mut self) -> DosResult<File> {
        let path = self.path_at(self.ds_dx())?;
        self.drive().open(&path)
    }

    pub(super) fn delete(&mut self) -> DosResult {
        let file = self.named_file()?;
        self.drive().remove(&file)
    }

    pub(super) fn rename(&mut self) -> DosResult {
        let (file, to) =
            (self.named_file()?, self.path_at(Pointer::new(self.registers.es, self.registers.di))?);
        self.rename_file(&file, &to)
    }

    /// Handles know their files by name, so they must follow.
    pub(super) fn rename_file(&mut self, file: &File, to: &Path) -> DosResult {
        let renamed = self.drive().rename(file, to)?;
        self.system.handles.follow_rename(file, &renamed);
        Ok(())
    }

    /// Only the read-only bit can be set.
    pub(super) fn attributes(&mut self) -> DosResult {
        match self.al() {
            0 => {
                let path = self.path_at(self.ds_dx())?;
                self.registers.cx = self.drive().entry(&path)?.attributes().into();
                Ok(())
            }
            1 => {
                let (file, read_only) = (self.named_file()?, self.registers.cx as u8 & Entry::READ_ONLY != 0);
                self.drive().set_read_only(&file, read_only)
            }
            _ => Err(DosError::InvalidFunction),
        }
    }

    /// The guest keeps eight bytes at `bookmark`: the search's number, and how many entries it has had.
    pub(super) fn start_search(&mut self, bookmark: Pointer, pattern: &Path, attributes: u8) -> DosResult {
        let entries = self.drive().search(pattern, attributes)?;
        bookmark.set_long(self.memory, self.system.searches.start(entries));
        bookmark.plus(4).set_long(self.memory, 0);
        Ok(())
    }

    pub(super) fn continue_search(&mut self, bookmark: Pointer) -> DosResult<Entry> {
        let index = bookmark.plus(4).long(self.memory);
        let entry = self.system.searches.entry(bookmark.long(self.memory), index)?;
        bookmark.plus(4).set_long(self.memory, index + 1);
        Ok(entry)
    }

    pub(super) fn find_first(&mut self) -> DosResult {
        let pattern = self.path_at(self.ds_dx())?;
        self.start_search(self.system.transfer, &pattern, self.registers.cx as u8)?;
        self.find_next()
    }

    pub(super) fn find_next(&mut self) -> DosResult {
        let entry = self.continue_search(self.system.transfer)?;
        let mut found = vec![entry.attributes()];
        found.extend([entry.stamp().time, entry.stamp().date].map(u16::to_le_bytes).as_flattened());
        found.extend(entry.size().to_le_bytes());
        found.extend(format!("{:\0<13}", entry.name.to_string()).bytes());
        self.system.transfer.plus(FOUND).store(self.memory, &found);
        Ok(())
    }
}
