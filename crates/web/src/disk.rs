//! The disk that the page keeps.

use std::cell::{Cell, RefCell};
use std::io;
use std::rc::Rc;

use fourfold_machine::Disk;

/// The machine has one handle to it, and the page another.
#[derive(Clone)]
pub struct SharedDisk {
    name: String,
    disk: Rc<RefCell<Box<dyn Disk>>>,
    has_changed: Rc<Cell<bool>>,
}

/// Takes a share in the disk of this name, or else in the first.
pub fn share(disks: &mut Vec<Box<dyn Disk>>, name: Option<&str>) -> Option<SharedDisk> {
    let drive = disks.iter().position(|disk| Some(disk.name()) == name).or(disks.first().map(|_| 0))?;
    let own = disks.remove(drive);
    let shared =
        SharedDisk { name: own.name().into(), disk: Rc::new(RefCell::new(own)), has_changed: Rc::default() };
    disks.insert(drive, Box::new(shared.clone()));
    Some(shared)
}

impl SharedDisk {
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = vec![0; self.size() as usize];
        self.disk.borrow_mut().read_at(0, &mut bytes).expect("a disk in memory can be read to its end");
        bytes
    }

    pub fn take_change(&self) -> bool {
        self.has_changed.take()
    }
}

impl Disk for SharedDisk {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.disk.borrow().size()
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        self.disk.borrow_mut().read_at(offset, buffer)
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.has_changed.set(true);
        self.disk.borrow_mut().write_at(offset, bytes)
    }

    fn truncate(&mut self, size: u64) -> io::Result<()> {
        self.has_changed.set(true);
        self.disk.borrow_mut().truncate(size)
    }
}
