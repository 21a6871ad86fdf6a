//! A record of what the disks and the folder have answered. A replay gets the same answers, and writes nothing.

use std::any::Any;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::ops::Range;
use std::rc::Rc;

use fourfold_machine::{Disk, Folder, Metadata, Outside, SectorLayout};

/// What an answer costs apart from its bytes.
const OVERHEAD: usize = 64;

/// A place in the journal.
#[derive(Clone, Default)]
pub struct Mark {
    next: usize,
    disks: Vec<DiskStatus>,
}

/// What a disk tells of itself. A write can change it, and so can another program.
#[derive(Clone, Copy)]
struct DiskStatus {
    size: u64,
    layout: Option<SectorLayout>,
    is_protected: bool,
}

impl DiskStatus {
    fn of(disk: &dyn Disk) -> Self {
        Self { size: disk.size(), layout: disk.layout(), is_protected: disk.is_protected() }
    }

    fn of_all(disks: &[Box<dyn Disk>]) -> Vec<Self> {
        disks.iter().map(|disk| Self::of(disk.as_ref())).collect()
    }
}

#[derive(Default)]
struct Book {
    disks: Vec<Box<dyn Disk>>,
    folder: Option<Box<dyn Folder>>,
    /// Each with its weight in bytes.
    answers: VecDeque<(Box<dyn Any>, usize)>,
    /// How many have been forgotten.
    first: usize,
    mark: Mark,
    weight: usize,
    is_replaying: bool,
}

#[derive(Clone, Default)]
pub struct Journal(Rc<RefCell<Book>>);

impl Journal {
    /// Goes between the machine and its storage.
    pub fn insert(&self, outside: &mut Outside) {
        let book = &mut *self.0.borrow_mut();
        (book.disks, book.folder) = (std::mem::take(&mut outside.disks), outside.folder.take());
        if !book.is_replaying {
            book.mark.disks = DiskStatus::of_all(&book.disks);
        }
        for (drive, disk) in book.disks.iter().enumerate() {
            outside.disks.push(Box::new(RecordedDisk {
                journal: self.clone(),
                drive,
                name: disk.name().into(),
            }));
        }
        outside.folder = book.folder.is_some().then(|| Box::new(self.clone()) as Box<dyn Folder>);
    }

    /// Gives the storage back.
    pub fn withdraw(&self, outside: &mut Outside) {
        let book = &mut *self.0.borrow_mut();
        (outside.disks, outside.folder) = (std::mem::take(&mut book.disks), book.folder.take());
    }

    pub fn mark(&self) -> Mark {
        self.0.borrow().mark.clone()
    }

    pub fn go_to(&self, mark: &Mark, is_replaying: bool) {
        let book = &mut *self.0.borrow_mut();
        (book.mark, book.is_replaying) = (mark.clone(), is_replaying);
    }

    /// Drops what follows the present place, and records from there.
    pub fn forget_future(&self) {
        let book = &mut *self.0.borrow_mut();
        let kept = (book.mark.next - book.first).min(book.answers.len());
        book.weight -= book.answers.drain(kept..).map(|(_, weight)| weight).sum::<usize>();
        book.mark = Mark { next: book.first + kept, disks: DiskStatus::of_all(&book.disks) };
        book.is_replaying = false;
    }

    pub fn forget_before(&self, mark: &Mark) {
        let book = &mut *self.0.borrow_mut();
        book.weight -= book.answers.drain(..mark.next - book.first).map(|(_, weight)| weight).sum::<usize>();
        book.first = mark.next;
    }

    /// The bytes that it holds.
    pub fn weight(&self) -> usize {
        self.0.borrow().weight
    }

    fn answer<T: Clone + 'static>(
        &self,
        bytes: usize,
        ask: impl FnOnce(&mut Book) -> io::Result<T>,
    ) -> io::Result<T> {
        type Answer<T> = Result<T, (ErrorKind, String)>;
        let book = &mut *self.0.borrow_mut();
        if !book.is_replaying {
            let answer: Answer<T> = ask(book).map_err(|error| (error.kind(), error.to_string()));
            book.answers.push_back((Box::new(answer), bytes + OVERHEAD));
            book.weight += bytes + OVERHEAD;
        }
        let answer =
            book.answers.get(book.mark.next - book.first).and_then(|(answer, _)| answer.downcast_ref());
        book.mark.next += 1;
        let answer: &Answer<T> =
            answer.ok_or_else(|| io::Error::other("the replay has left the recorded run"))?;
        answer.clone().map_err(|(kind, message)| io::Error::new(kind, message))
    }

    fn ask_folder<T: Clone + 'static>(
        &self,
        bytes: usize,
        ask: impl FnOnce(&mut dyn Folder) -> io::Result<T>,
    ) -> io::Result<T> {
        self.answer(bytes, |book| ask(book.folder.as_deref_mut().ok_or(ErrorKind::NotFound)?))
    }
}

struct RecordedDisk {
    journal: Journal,
    drive: usize,
    name: String,
}

impl RecordedDisk {
    fn change(&mut self, change: impl FnOnce(&mut dyn Disk) -> io::Result<()>) -> io::Result<()> {
        let status = self.journal.answer(0, |book| {
            let disk = book.disks[self.drive].as_mut();
            change(disk).map(|()| DiskStatus::of(disk))
        })?;
        self.journal.0.borrow_mut().mark.disks[self.drive] = status;
        Ok(())
    }

    fn status(&self) -> DiskStatus {
        self.journal.0.borrow().mark.disks[self.drive]
    }
}

impl Disk for RecordedDisk {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.status().size
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let length = buffer.len();
        let ask = |book: &mut Book| book.disks[self.drive].read_at(offset, buffer).map(|()| buffer.to_vec());
        let bytes = self.journal.answer(length, ask)?;
        io::Read::read_exact(&mut &bytes[..], buffer)
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.change(|disk| disk.write_at(offset, bytes))
    }

    fn write_sector(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.change(|disk| disk.write_sector(offset, bytes))
    }

    fn write_padded(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.change(|disk| disk.write_padded(offset, bytes))
    }

    fn check_write(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.change(|disk| disk.check_write(offset, bytes))
    }

    fn set_size(&mut self, size: u64) -> io::Result<()> {
        self.change(|disk| disk.set_size(size))
    }

    fn refresh(&mut self) -> io::Result<()> {
        self.change(|disk| disk.refresh())
    }

    fn mark_read(&mut self, range: Range<u64>) {
        let book = &mut *self.journal.0.borrow_mut();
        if !book.is_replaying {
            book.disks[self.drive].mark_read(range);
        }
    }

    /// The guest cannot tell when this is done, so it is not recorded.
    fn flush_sectors(&mut self) -> io::Result<()> {
        let book = &mut *self.journal.0.borrow_mut();
        if book.is_replaying { Ok(()) } else { book.disks[self.drive].flush_sectors() }
    }

    /// For callers that use the deprecated name.
    fn settle(&mut self) -> io::Result<()> {
        self.flush_sectors()
    }

    fn truncate(&mut self, size: u64) -> io::Result<()> {
        self.change(|disk| disk.truncate(size))
    }

    fn is_protected(&self) -> bool {
        self.status().is_protected
    }

    fn layout(&self) -> Option<SectorLayout> {
        self.status().layout
    }
}

impl Folder for Journal {
    fn list(&self, directory: &str) -> io::Result<Vec<String>> {
        const USUAL_LISTING: usize = 4096;
        self.ask_folder(USUAL_LISTING, |folder| folder.list(directory))
    }

    fn metadata(&self, path: &str) -> io::Result<Metadata> {
        self.ask_folder(0, |folder| folder.metadata(path))
    }

    fn read_at(&mut self, path: &str, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len();
        let ask = |folder: &mut dyn Folder| {
            folder.read_at(path, offset, buffer).map(|count| buffer[..count].to_vec())
        };
        let bytes = self.ask_folder(length, ask)?;
        io::Read::read(&mut &bytes[..], buffer)
    }

    fn write_at(&mut self, path: &str, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.write_at(path, offset, bytes))
    }

    fn check_write(&mut self, path: &str, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.check_write(path, offset, bytes))
    }

    fn watch(&mut self, path: &str) {
        let book = &mut *self.0.borrow_mut();
        if let (Some(folder), false) = (&mut book.folder, book.is_replaying) {
            folder.watch(path);
        }
    }

    fn create(&mut self, path: &str) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.create(path))
    }

    fn set_size(&mut self, path: &str, size: u64) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.set_size(path, size))
    }

    fn set_modified(&mut self, path: &str, modified: i64) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.set_modified(path, modified))
    }

    fn set_read_only(&mut self, path: &str, read_only: bool) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.set_read_only(path, read_only))
    }

    fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.rename(from, to))
    }

    fn remove(&mut self, path: &str) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.remove(path))
    }

    fn create_directory(&mut self, path: &str) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.create_directory(path))
    }

    fn remove_directory(&mut self, path: &str) -> io::Result<()> {
        self.ask_folder(0, |folder| folder.remove_directory(path))
    }
}
