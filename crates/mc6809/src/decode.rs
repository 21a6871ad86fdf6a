//! Turns bytes into an [`Instruction`], for execution and disassembly alike.

use crate::instruction::{Index, Indexing, Instruction, Mode, Opcode, Register, list, register_pair};
use crate::opcodes::{PAGE_2, PAGE_3};

static PAGES: [[Option<Opcode>; 256]; 3] = [Opcode::page(0), Opcode::page(PAGE_2), Opcode::page(PAGE_3)];

/// Gives the bytes of an instruction in order.
pub(crate) trait Source {
    fn byte(&mut self) -> u8;

    #[inline(always)]
    fn word(&mut self) -> u16 {
        u16::from_be_bytes([self.byte(), self.byte()])
    }

    #[inline(always)]
    fn postbyte(&mut self) -> u8 {
        self.byte()
    }
}

/// Reads from a slice, and as if zeros followed it.
pub(crate) struct Cursor<'a> {
    pub bytes: &'a [u8],
    pub position: usize,
}

impl Source for Cursor<'_> {
    fn byte(&mut self) -> u8 {
        self.position += 1;
        self.bytes.get(self.position - 1).copied().unwrap_or(0)
    }
}

#[inline(always)]
pub(crate) fn sign_extend(byte: u8) -> u16 {
    byte as i8 as u16
}

impl Instruction {
    /// Gives `None` if the opcode or the postbyte is undefined.
    #[inline(always)]
    pub fn decode(source: &mut impl Source) -> Option<Self> {
        let (page, code) = match source.byte() {
            PAGE_2 => (1, source.byte()),
            PAGE_3 => (2, source.byte()),
            code => (0, code),
        };
        Self::decode_operand(PAGES[page][usize::from(code)]?, source)
    }

    /// Decodes what follows the opcode.
    #[inline(always)]
    pub fn decode_operand(opcode: Opcode, source: &mut impl Source) -> Option<Self> {
        let mut index = Index { indexing: Indexing::NoOffset, base: Register::X, indirect: false };
        let (value, extra_cycles) = match opcode.mode {
            Mode::Inherent => (0, 0),
            Mode::Immediate8 | Mode::Direct => (source.byte().into(), 0),
            Mode::Relative8 => (sign_extend(source.byte()), 0),
            Mode::Immediate16 | Mode::Extended | Mode::Relative16 => (source.word(), 0),
            Mode::RegisterList => {
                let postbyte = source.postbyte();
                (postbyte.into(), list::size(postbyte))
            }
            Mode::RegisterPair => {
                let postbyte = source.postbyte();
                register_pair(postbyte)?;
                (postbyte.into(), 0)
            }
            Mode::Indexed => index.decode(source)?,
        };
        Some(Self { opcode, value, index, cycles: opcode.cycles + extra_cycles })
    }
}

impl Index {
    /// Takes its fields from the postbyte, and gives the offset and the cycles that the mode adds.
    #[inline(always)]
    fn decode(&mut self, source: &mut impl Source) -> Option<(u16, u8)> {
        let postbyte = source.postbyte();
        self.base = match postbyte & 0x60 {
            0x00 => Register::X,
            0x20 => Register::Y,
            0x40 => Register::U,
            _ => Register::S,
        };
        if postbyte & 0x80 == 0 {
            // The low five bits are a signed offset.
            self.indexing = Indexing::Constant;
            return Some((u16::from(postbyte & 0xF).wrapping_sub(u16::from(postbyte & 0x10)), 1));
        }

        self.indirect = postbyte & 0x10 != 0;
        let (indexing, offset, cycles) = match postbyte & 0xF {
            0x0 if !self.indirect => (Indexing::Increment1, 0, 2),
            0x1 => (Indexing::Increment2, 0, 3),
            0x2 if !self.indirect => (Indexing::Decrement1, 0, 2),
            0x3 => (Indexing::Decrement2, 0, 3),
            0x4 => (Indexing::NoOffset, 0, 0),
            0x5 => (Indexing::OffsetB, 0, 1),
            0x6 => (Indexing::OffsetA, 0, 1),
            0x8 => (Indexing::Constant, sign_extend(source.byte()), 1),
            0x9 => (Indexing::Constant, source.word(), 4),
            0xB => (Indexing::OffsetD, 0, 4),
            0xC => (Indexing::FromPc, sign_extend(source.byte()), 1),
            0xD => (Indexing::FromPc, source.word(), 5),
            0xF if self.indirect => (Indexing::Absolute, source.word(), 2),
            _ => return None,
        };
        self.indexing = indexing;
        Some((offset, if self.indirect { cycles + 3 } else { cycles }))
    }
}
