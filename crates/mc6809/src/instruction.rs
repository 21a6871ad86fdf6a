//! A decoded instruction, in the terms of the data sheet.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Register {
    D,
    X,
    Y,
    U,
    S,
    Pc,
    A,
    B,
    Cc,
    Dp,
}

impl Register {
    #[inline(always)]
    pub const fn is_wide(self) -> bool {
        !matches!(self, Self::A | Self::B | Self::Cc | Self::Dp)
    }

    /// The register that one half of a `TFR` or `EXG` postbyte names.
    #[inline(always)]
    pub const fn from_code(code: u8) -> Option<Self> {
        Some(match code {
            0x0 => Self::D,
            0x1 => Self::X,
            0x2 => Self::Y,
            0x3 => Self::U,
            0x4 => Self::S,
            0x5 => Self::Pc,
            0x8 => Self::A,
            0x9 => Self::B,
            0xA => Self::Cc,
            0xB => Self::Dp,
            _ => return None,
        })
    }

    /// A stack can hold the other stack's pointer, but not its own.
    #[inline(always)]
    pub const fn other_stack(self) -> Self {
        if matches!(self, Self::S) { Self::U } else { Self::S }
    }
}

/// The bits of the postbyte of a push or pull. The lowest lies nearest the top of the stack.
pub(crate) mod list {
    pub const CC: u8 = 0x01;
    pub const A: u8 = 0x02;
    pub const B: u8 = 0x04;
    pub const DP: u8 = 0x08;
    pub const X: u8 = 0x10;
    pub const Y: u8 = 0x20;
    pub const OTHER_STACK: u8 = 0x40;
    pub const PC: u8 = 0x80;
    pub const ALL: u8 = 0xFF;

    /// How many bytes the listed registers fill.
    #[inline(always)]
    pub const fn size(list: u8) -> u8 {
        (list.count_ones() + (list & (X | Y | OTHER_STACK | PC)).count_ones()) as u8
    }
}

/// An operation on one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Neg,
    Com,
    Lsr,
    Ror,
    Asr,
    Asl,
    Rol,
    Dec,
    Inc,
    Tst,
    Clr,
}

/// An operation on an accumulator and another byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Sub,
    Cmp,
    Sbc,
    And,
    Bit,
    Ld,
    Eor,
    Adc,
    Or,
    Add,
}

/// When a branch is taken. Each has the letters that follow `B` in the mnemonic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Ra,
    Rn,
    Hi,
    Ls,
    Cc,
    Cs,
    Ne,
    Eq,
    Vc,
    Vs,
    Pl,
    Mi,
    Ge,
    Lt,
    Gt,
    Le,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    OnRegister(Unary, Register),
    OnMemory(Unary),
    Binary(Binary, Register),
    StoreByte(Register),
    Load(Register),
    Store(Register),
    Compare(Register),
    Lea(Register),
    Push(Register),
    Pull(Register),
    Branch(Condition),
    Abx,
    Addd,
    Andcc,
    Bsr,
    Cwai,
    Daa,
    Exg,
    Jmp,
    Jsr,
    Mul,
    Nop,
    Orcc,
    Rti,
    Rts,
    Sex,
    Subd,
    Swi,
    Swi2,
    Swi3,
    Sync,
    Tfr,
}

/// What follows the opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Inherent,
    Immediate8,
    Immediate16,
    Direct,
    Extended,
    Indexed,
    Relative8,
    Relative16,
    RegisterList,
    RegisterPair,
}

/// The rows of the data sheet's table of indexed modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Indexing {
    NoOffset,
    Constant,
    OffsetA,
    OffsetB,
    OffsetD,
    Increment1,
    Increment2,
    Decrement1,
    Decrement2,
    FromPc,
    Absolute,
}

/// What an indexed postbyte says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Index {
    pub indexing: Indexing,
    pub base: Register,
    pub indirect: bool,
}

/// What the opcode alone says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Opcode {
    pub operation: Operation,
    pub mode: Mode,
    /// The table's count, to which a postbyte may add.
    pub cycles: u8,
    pub prefixed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instruction {
    pub opcode: Opcode,
    /// The immediate value, address, sign-extended offset, or postbyte that names registers.
    pub value: u16,
    /// Has a meaning in the indexed mode only.
    pub index: Index,
    /// The least that it takes: a long branch may take 1 more, `RTI` 9 more, and a wait any time.
    pub cycles: u8,
}

/// The source and destination that a `TFR` or `EXG` postbyte names, if it is a defined one.
#[inline(always)]
pub(crate) const fn register_pair(postbyte: u8) -> Option<(Register, Register)> {
    match (Register::from_code(postbyte >> 4), Register::from_code(postbyte & 0xF)) {
        (Some(from), Some(to)) if from.is_wide() == to.is_wide() => Some((from, to)),
        _ => None,
    }
}
