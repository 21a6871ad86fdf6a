//! polyFORTH's two disks: which file is which, and the system disk in its forms for each flash.

use fourfold_firmware::polyforth::{BLOCKS, SHADOWS};
use fourfold_machine::{BLOCK_SIZE, Disk, Image, MemoryDisk};
use fourfold_pfvm::{BOOT_BLOCKS, cells, has_marks};

use crate::Error;

/// The names of the copies of our system disk that fill the drives.
pub const SYSTEM_DISK: &str = "the system disk";
pub const SERIAL_DISK: &str = "the serial disk";
pub const ERASED: u8 = 0xFF;

/// The old flash has room for so many blocks of source and of shadows.
const OLD_SOURCE: usize = 480;
const OLD_SHADOWS: usize = 416;

pub fn system_disk() -> Vec<u8> {
    fourfold_pfvm::disk_from_records(BLOCKS)
}

pub fn nine_blocks(disk: &mut dyn Disk, first: u64) -> Result<Vec<u8>, Error> {
    let blocks =
        (first..first + 9).map(|number| disk.read_block(number as u32)).collect::<Result<Vec<_>, _>>();
    Ok(blocks.map_err(|error| Error::Unsuitable(format!("cannot read {}: {error}", disk.name())))?.concat())
}

pub fn is_marked(bytes: &[u8]) -> bool {
    cells(bytes.get(..2).unwrap_or_default()).first().is_some_and(|&cell| has_marks(cell))
}

fn has_nucleus_at(disk: &mut dyn Disk, block: usize) -> bool {
    disk.read_block(block as u32).is_ok_and(|block| is_marked(&block))
}

pub fn is_erased_at(disk: &mut dyn Disk, block: usize) -> bool {
    disk.peek_block(block as u32).is_ok_and(|block| block == [ERASED; BLOCK_SIZE])
}

/// Whether a disk is an image of the whole flash, boot area and all. The end of that area is erased, and what
/// follows is a nucleus or erased too.
pub fn is_whole_flash(disk: &mut dyn Disk) -> bool {
    !has_nucleus_at(disk, 0)
        && is_erased_at(disk, BOOT_BLOCKS - 1)
        && (has_nucleus_at(disk, BOOT_BLOCKS) || is_erased_at(disk, BOOT_BLOCKS))
}

/// The nucleus of a system disk or of a whole flash, if it has one.
pub fn nucleus_on(disk: &mut dyn Disk) -> Result<Option<Vec<u8>>, Error> {
    let first = if is_whole_flash(disk) { BOOT_BLOCKS } else { 0 };
    Ok(Some(nine_blocks(disk, first as u64)?).filter(|nucleus| is_marked(nucleus)))
}

/// A whole flash, or else a system disk, goes in the flash, and any other is the serial disk. Copies of ours fill
/// the gaps.
pub fn arrange(disks: &mut Vec<Box<dyn Disk>>) {
    let whole = disks.iter_mut().position(|disk| is_whole_flash(disk.as_mut()));
    match whole.or_else(|| disks.iter_mut().position(|disk| has_nucleus_at(disk.as_mut(), 0))) {
        Some(index) => disks.swap(0, index),
        None if disks.len() < 2 => disks.insert(0, Box::new(MemoryDisk::new(SYSTEM_DISK, system_disk()))),
        None => {}
    }
    if disks.len() < 2 {
        disks.push(Box::new(MemoryDisk::new(SERIAL_DISK, system_disk())));
    }
}

/// Changes bytes that start with the nucleus of `image` as compiling it for the old flash would.
pub fn select_old_flash(image: &Image, bytes: &mut [u8]) {
    let constant = image.symbols.iter().find(|symbol| symbol.name == "NEW-FLASH");
    let value = constant.and_then(|symbol| bytes.get_mut(2 * (symbol.address as usize + 1)..)?.get_mut(..2));
    value.into_iter().for_each(|value| value.fill(0));
}

/// Writes `new` over the start of the line of a block that has `key`.
fn edit(disk: &mut [u8], block: usize, key: &str, new: &str) {
    let mut lines =
        disk.chunks_mut(BLOCK_SIZE).skip(block).take(1).flat_map(|block| block.chunks_exact_mut(64));
    if let Some(line) = lines.find(|line| line.windows(key.len()).any(|text| text == key.as_bytes())) {
        line[..new.len()].copy_from_slice(new.as_bytes());
    }
}

/// A system disk with the nucleus of `image`, as it is when its owner has chosen the old flash in block 61.
pub fn for_old_flash(image: &Image, mut disk: Vec<u8>) -> Vec<u8> {
    select_old_flash(image, &mut disk);
    edit(&mut disk, 61, "f18 'new-flash", "0");
    disk
}

/// As much of a system disk as the old flash holds, with the shadows straight after the source.
pub fn cut_to_old_flash(mut disk: Vec<u8>) -> Vec<u8> {
    let shadows = usize::from(SHADOWS) * BLOCK_SIZE;
    disk.resize(shadows + OLD_SHADOWS * BLOCK_SIZE, b' ');
    disk.drain(OLD_SOURCE * BLOCK_SIZE..shadows);
    edit(&mut disk, 35, "CONSTANT FLASH-SHADOWS", &format!("{OLD_SOURCE:<4}"));
    disk
}

/// What loads the words of this block of the system disk, unless `HI` does.
pub fn load_with(block: u32) -> Option<String> {
    match block {
        39..=43 => Some("DISKING LOAD".into()),
        45 => Some("BULK LOAD".into()),
        49 => Some("TESTING LOAD".into()),
        51..=59 | 220 => Some("COMPILER LOAD".into()),
        121 | 122 => Some("121 122 THRU".into()),
        1672 => Some("1671 LOAD".into()),
        47 | 50 | 180 | 240 => Some(format!("{block} LOAD")),
        _ => None,
    }
}
