//! The opcode map: the operation, addressing mode and cycle count of each opcode.

use crate::instruction::Mode::*;
use crate::instruction::Operation::*;
use crate::instruction::Register::{A, B, D, S, U, X, Y};
use crate::instruction::{Binary, Condition, Mode, Opcode, Operation, Unary};

pub(crate) const PAGE_2: u8 = 0x10;
pub(crate) const PAGE_3: u8 = 0x11;

type Entry = Option<(Operation, Mode, u8)>;

impl Opcode {
    /// `code` has the prefix, if there is one, in its high byte.
    pub const fn decode(code: u16) -> Option<Self> {
        let [prefix, code] = code.to_be_bytes();
        let entry = match prefix {
            0 => page_1(code),
            PAGE_2 => page_2(code),
            PAGE_3 => page_3(code),
            _ => None,
        };
        let Some((operation, mode, cycles)) = entry else { return None };
        Some(Self { operation, mode, cycles, prefixed: prefix != 0 })
    }

    /// Every opcode of one page.
    pub const fn page(prefix: u8) -> [Option<Self>; 256] {
        let mut page = [None; 256];
        let mut code = 0;
        while code < page.len() {
            page[code] = Self::decode(u16::from_be_bytes([prefix, code as u8]));
            code += 1;
        }
        page
    }
}

const fn page_1(code: u8) -> Entry {
    Some(match code {
        0x0E => (Jmp, Direct, 3),
        0x6E => (Jmp, Indexed, 3),
        0x7E => (Jmp, Extended, 4),
        0x00..=0x0F | 0x40..=0x7F => return one_operand(code),
        0x12 => (Nop, Inherent, 2),
        0x13 => (Sync, Inherent, 4),
        0x16 => (Branch(Condition::Ra), Relative16, 5),
        0x17 => (Bsr, Relative16, 9),
        0x19 => (Daa, Inherent, 2),
        0x1A => (Orcc, Immediate8, 3),
        0x1C => (Andcc, Immediate8, 3),
        0x1D => (Sex, Inherent, 2),
        0x1E => (Exg, RegisterPair, 8),
        0x1F => (Tfr, RegisterPair, 6),
        0x20..=0x2F => (branch(code), Relative8, 3),
        0x30 => (Lea(X), Indexed, 4),
        0x31 => (Lea(Y), Indexed, 4),
        0x32 => (Lea(S), Indexed, 4),
        0x33 => (Lea(U), Indexed, 4),
        0x34 => (Push(S), RegisterList, 5),
        0x35 => (Pull(S), RegisterList, 5),
        0x36 => (Push(U), RegisterList, 5),
        0x37 => (Pull(U), RegisterList, 5),
        0x39 => (Rts, Inherent, 5),
        0x3A => (Abx, Inherent, 3),
        0x3B => (Rti, Inherent, 6),
        0x3C => (Cwai, Immediate8, 20),
        0x3D => (Mul, Inherent, 11),
        0x3F => (Swi, Inherent, 19),
        0x8D => (Bsr, Relative8, 7),
        0x80..=0xFF => return two_operands(code),
        _ => return None,
    })
}

const fn page_2(code: u8) -> Entry {
    match (code, code & !MODE_BITS) {
        (0x21..=0x2F, _) => Some((branch(code), Relative16, 5)),
        (0x3F, _) => Some((Swi2, Inherent, 20)),
        (_, 0x83) => in_four_modes(code, Compare(D), 7),
        (_, 0x8C) => in_four_modes(code, Compare(Y), 7),
        (_, 0x8E) => in_four_modes(code, Load(Y), 6),
        (_, 0x8F) => in_four_modes(code, Store(Y), 6),
        (_, 0xCE) => in_four_modes(code, Load(S), 6),
        (_, 0xCF) => in_four_modes(code, Store(S), 6),
        _ => None,
    }
}

const fn page_3(code: u8) -> Entry {
    match (code, code & !MODE_BITS) {
        (0x3F, _) => Some((Swi3, Inherent, 20)),
        (_, 0x83) => in_four_modes(code, Compare(U), 7),
        (_, 0x8C) => in_four_modes(code, Compare(S), 7),
        _ => None,
    }
}

const fn branch(code: u8) -> Operation {
    use Condition::*;
    Branch([Ra, Rn, Hi, Ls, Cc, Cs, Ne, Eq, Vc, Vs, Pl, Mi, Ge, Lt, Gt, Le][code as usize & 0xF])
}

/// Rows 0 and 4 to 7: the column gives the operation, and the row the operand.
const fn one_operand(code: u8) -> Entry {
    let unary = match code & 0xF {
        0x0 => Unary::Neg,
        0x3 => Unary::Com,
        0x4 => Unary::Lsr,
        0x6 => Unary::Ror,
        0x7 => Unary::Asr,
        0x8 => Unary::Asl,
        0x9 => Unary::Rol,
        0xA => Unary::Dec,
        0xC => Unary::Inc,
        0xD => Unary::Tst,
        0xF => Unary::Clr,
        _ => return None,
    };
    Some(match code >> 4 {
        0 => (OnMemory(unary), Direct, 6),
        4 => (OnRegister(unary, A), Inherent, 2),
        5 => (OnRegister(unary, B), Inherent, 2),
        6 => (OnMemory(unary), Indexed, 6),
        _ => (OnMemory(unary), Extended, 7),
    })
}

/// Rows 8 to B work on A, and rows C to F on B. The 16-bit operations fill the gaps.
const fn two_operands(code: u8) -> Entry {
    let accumulator = if code < 0xC0 { A } else { B };
    let (operation, cycles) = match (code & 0xF, accumulator) {
        (0x0, _) => (Operation::Binary(Binary::Sub, accumulator), 4),
        (0x1, _) => (Operation::Binary(Binary::Cmp, accumulator), 4),
        (0x2, _) => (Operation::Binary(Binary::Sbc, accumulator), 4),
        (0x3, A) => (Subd, 6),
        (0x3, _) => (Addd, 6),
        (0x4, _) => (Operation::Binary(Binary::And, accumulator), 4),
        (0x5, _) => (Operation::Binary(Binary::Bit, accumulator), 4),
        (0x6, _) => (Operation::Binary(Binary::Ld, accumulator), 4),
        (0x7, _) => (StoreByte(accumulator), 4),
        (0x8, _) => (Operation::Binary(Binary::Eor, accumulator), 4),
        (0x9, _) => (Operation::Binary(Binary::Adc, accumulator), 4),
        (0xA, _) => (Operation::Binary(Binary::Or, accumulator), 4),
        (0xB, _) => (Operation::Binary(Binary::Add, accumulator), 4),
        (0xC, A) => (Compare(X), 6),
        (0xC, _) => (Load(D), 5),
        (0xD, A) => (Jsr, 7),
        (0xD, _) => (Store(D), 5),
        (0xE, A) => (Load(X), 5),
        (0xE, _) => (Load(U), 5),
        (_, A) => (Store(X), 5),
        (_, _) => (Store(U), 5),
    };
    in_four_modes(code, operation, cycles)
}

const MODE_BITS: u8 = 0x30;

/// `cycles` is the count in the direct mode, from which the others follow.
const fn in_four_modes(code: u8, operation: Operation, cycles: u8) -> Entry {
    Some(match (code & MODE_BITS, operation) {
        (0x00, Store(_) | StoreByte(_)) => return None,
        (0x00, Operation::Binary(..)) => (operation, Immediate8, cycles - 2),
        (0x00, _) => (operation, Immediate16, cycles - 2),
        (0x10, _) => (operation, Direct, cycles),
        (0x20, _) => (operation, Indexed, cycles),
        (_, _) => (operation, Extended, cycles + 1),
    })
}
