//! Putting a program in memory, with its prefix and its environment.

use fourfold_i8086::{Memory, Registers, flag};

use super::error::LoadError;
use super::exe::Exe;
use super::name::{self, short_name};
use super::pointer::Pointer;
use super::{Options, arena, drive, firmware};

/// The most characters in a command tail, with its leading blank.
pub const LONGEST_TAIL: usize = 126;

/// The segment of the program's prefix.
pub const PSP: u16 = 0x0800;
const PSP_PARAGRAPHS: u16 = 0x10;
const FREE_PARAGRAPHS: u16 = arena::END - PSP;
const ENVIRONMENT: u16 = arena::START + 1;
/// A segment, less the prefix and the return address on the stack.
const LARGEST_COM: usize = 0x1_0000 - 0x100 - 2;

const FIRST_FCB: Pointer = Pointer::new(PSP, 0x5C);
const SECOND_FCB: Pointer = Pointer::new(PSP, 0x6C);
/// The command tail, which is also the first disk transfer area.
pub const TAIL: Pointer = Pointer::new(PSP, 0x80);

/// Where a program has been put.
struct Placement {
    paragraphs: u16,
    entry: Pointer,
    stack: Pointer,
}

/// Loads a .COM or .EXE file, and returns the registers that it starts with.
pub fn load(memory: &mut Memory, options: &Options, program: &[u8]) -> Result<Registers, LoadError> {
    let Placement { paragraphs, entry, stack } = if Exe::has_signature(program) {
        place_exe(memory, &Exe::parse(program)?)?
    } else {
        place_com(memory, program)?
    };
    arena::format(memory, PSP, paragraphs);
    write_prefix(memory, PSP + paragraphs);
    let environment = format!("COMSPEC=A:\\COMMAND.COM\0PATH=\0\0\x01\0A:\\{}\0", short_name(&options.name));
    Pointer::new(ENVIRONMENT, 0).store(memory, environment.as_bytes());
    write_tail(memory, &options.tail)?;

    let bad_drive = |fcb: Pointer| if fcb.byte(memory) > drive::DRIVES { 0xFF } else { 0 };
    Ok(Registers {
        ax: u16::from_le_bytes([bad_drive(FIRST_FCB), bad_drive(SECOND_FCB)]),
        cx: 0xFF,
        dx: PSP,
        bx: 0,
        sp: stack.offset,
        bp: 0,
        si: entry.offset,
        di: stack.offset,
        es: PSP,
        cs: entry.segment,
        ss: stack.segment,
        ds: PSP,
        ip: entry.offset,
        flags: flag::INTERRUPT,
    })
}

/// The stack starts with a zero on it, so that RET leads to the INT 20h in the prefix.
fn place_com(memory: &mut Memory, program: &[u8]) -> Result<Placement, LoadError> {
    match program.len() {
        0 => return Err(LoadError::Empty),
        size if size > LARGEST_COM => return Err(LoadError::ComTooLarge { size, limit: LARGEST_COM }),
        _ => {}
    }
    let (entry, stack) = (Pointer::new(PSP, 0x100), Pointer::new(PSP, 0xFFFE));
    memory.load(entry.linear(), program);
    stack.set_word(memory, 0);
    Ok(Placement { paragraphs: FREE_PARAGRAPHS, entry, stack })
}

fn place_exe(memory: &mut Memory, exe: &Exe) -> Result<Placement, LoadError> {
    let (size, free) = (usize::from(PSP_PARAGRAPHS) + exe.paragraphs, usize::from(FREE_PARAGRAPHS));
    if size + exe.least_extra > free {
        return Err(LoadError::OutOfMemory { needed: (size + exe.least_extra) * 16, free: free * 16 });
    }
    // Asking for no memory at all is the linker's way to ask for all of it, with the program at the top.
    let (paragraphs, base) = match exe.most_extra.max(exe.least_extra) {
        0 => (FREE_PARAGRAPHS, arena::END - exe.paragraphs as u16),
        extra => ((size + extra).min(free) as u16, PSP + PSP_PARAGRAPHS),
    };
    let moved = |place: Pointer| Pointer::new(place.segment.wrapping_add(base), place.offset);
    memory.load(Pointer::new(base, 0).linear(), exe.image);
    for place in exe.relocations.iter().copied().map(moved) {
        place.set_word(memory, place.word(memory).wrapping_add(base));
    }
    Ok(Placement { paragraphs, entry: moved(exe.entry), stack: moved(exe.stack) })
}

fn write_prefix(memory: &mut Memory, memory_end: u16) {
    const CALL_FAR: u8 = 0x9A;
    const RETF: u8 = 0xCB;
    let field = |offset| Pointer::new(PSP, offset);
    field(0x00).store(memory, &[firmware::INT, 0x20]);
    field(0x02).set_word(memory, memory_end);
    // The offset doubles as CP/M's size of memory. The segment makes the sum wrap round to 0:00C0.
    field(0x05).set_byte(memory, CALL_FAR);
    field(0x06).set_pointer(memory, Pointer::new(0xF01D, 0xFEF0));
    let exit_vectors: [u8; 12] = firmware::vector(0x22).array(memory);
    field(0x0A).store(memory, &exit_vectors);
    // The first program is its own parent.
    field(0x16).set_word(memory, PSP);
    field(0x18).store(memory, &[0xFF; 20]);
    field(0x18).store(memory, &[1, 1, 1, 0, 2]);
    field(0x2C).set_word(memory, ENVIRONMENT);
    field(0x50).store(memory, &[firmware::INT, 0x21, RETF]);
}

fn write_tail(memory: &mut Memory, given: &[u8]) -> Result<(), LoadError> {
    let blank: &[u8] = if given.first().is_some_and(|&first| first != b' ') { b" " } else { b"" };
    let tail = [blank, given].concat();
    if tail.len() > LONGEST_TAIL {
        return Err(LoadError::TailTooLong(tail.len()));
    }
    TAIL.store(memory, &[&[tail.len() as u8], &tail[..], b"\r"].concat());
    let mut arguments = tail.split(|byte| name::SEPARATORS.contains(byte)).filter(|word| !word.is_empty());
    for fcb in [FIRST_FCB, SECOND_FCB] {
        let parsed = name::parse(arguments.next().unwrap_or_default());
        fcb.set_byte(memory, parsed.drive.unwrap_or(0));
        fcb.plus(1).store(memory, &parsed.name.upper().0);
    }
    Ok(())
}
