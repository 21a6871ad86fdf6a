//! The steps that a trace is made of.

use std::num::NonZeroU16;

use crate::instruction::Instruction;
use crate::node::Node;
use crate::registers::Registers;

/// The place of a step among those of its node. It counts from 1, so that an `Option` of it is no larger.
#[derive(Clone, Copy, Debug)]
pub(super) struct StepIndex(NonZeroU16);

impl StepIndex {
    pub fn new(index: usize) -> Self {
        Self(NonZeroU16::MIN.saturating_add(index as u16))
    }

    #[inline(always)]
    pub fn get(self) -> usize {
        usize::from(self.0.get()) - 1
    }
}

/// The registers that say where a node is in its code. They are in the order that [`Registers`] has them in, so
/// that a few wide moves copy them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub(super) struct Position {
    pub instruction: Instruction,
    pub p: u16,
    pub origin: u16,
    pub slot: u8,
    pub unsettled: bool,
}

impl Position {
    #[inline(always)]
    pub fn of(registers: &Registers) -> Self {
        let Registers { instruction, p, origin, slot, unsettled, .. } = *registers;
        Self { instruction, p, origin, slot, unsettled }
    }

    #[inline(always)]
    pub fn restore(self, registers: &mut Registers) {
        registers.instruction = self.instruction;
        (registers.p, registers.origin) = (self.p, self.origin);
        (registers.slot, registers.unsettled) = (self.slot, self.unsettled);
    }

    /// The time for the next word's fetch, if the opcode here is the last of its word.
    #[inline(always)]
    pub fn fetch_time(&self) -> u64 {
        if self.slot == 3 { self.instruction.fetch_time.into() } else { 0 }
    }
}

/// What a step does. Those with no comment do as the opcode of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    MultiplyStep,
    TwoStar,
    TwoSlash,
    Invert,
    /// `+` without P9.
    Plus,
    PlusWithCarry,
    And,
    Xor,
    Drop,
    Dup,
    RFrom,
    Over,
    A,
    ToR,
    BStore,
    AStore,

    /// Pushes the operand.
    Literal,
    /// Pushes the operand on the return stack, for a call that the trace follows.
    Call,
    /// Pops the return stack, for a return that the trace follows.
    ForeseenReturn,
    /// Both, where nothing between them could tell.
    CallAndReturn,

    // Each of these is two or three steps in one.
    LiteralPlus,
    LiteralAnd,
    LiteralXor,
    LiteralToR,
    LiteralAStore,
    LiteralBStore,
    FourStar,
    DupTwoStar,
    DupFourStar,
    ToRTwice,
    RFromTwice,
    OverXor,
    DupLiteralAnd,
    LiteralStoreB,
    DropStoreB,
    DupStore,
    LiteralAStoreFetch,
    LiteralAStoreStore,
    LiteralDelay,
    TwoStarMinusIf,
    OverIf,

    // These bring the node's time up to date.
    FetchP,
    FetchPlus,
    FetchB,
    Fetch,
    StoreP,
    StorePlus,
    StoreB,
    Store,
    /// All the passes of an `unext` that has only nops before it.
    Delay,

    // These have the position and the time that the node has if it leaves the trace by them.
    Jump,
    Return,
    Execute,
    Next,
    If,
    MinusIf,
    Unext,
    /// An `unext` that goes back to the start of its own trace, which is the operand.
    UnextToStart,
    /// Goes on with whatever trace starts at the position.
    End,
    /// Has the plain opcodes go on from the position.
    Leave,
}

impl Action {
    /// The action that does this one and then `next`. At most one of them has an operand.
    pub fn fused_with(self, next: Self) -> Option<Self> {
        Some(match (self, next) {
            (Self::Literal, Self::Plus) => Self::LiteralPlus,
            (Self::Literal, Self::And) => Self::LiteralAnd,
            (Self::Literal, Self::Xor) => Self::LiteralXor,
            (Self::Literal, Self::ToR) => Self::LiteralToR,
            (Self::Literal, Self::AStore) => Self::LiteralAStore,
            (Self::Literal, Self::BStore) => Self::LiteralBStore,
            (Self::TwoStar, Self::TwoStar) => Self::FourStar,
            (Self::Dup, Self::TwoStar) => Self::DupTwoStar,
            (Self::DupTwoStar, Self::TwoStar) => Self::DupFourStar,
            (Self::ToR, Self::ToR) => Self::ToRTwice,
            (Self::RFrom, Self::RFrom) => Self::RFromTwice,
            (Self::Over, Self::Xor) => Self::OverXor,
            (Self::Dup, Self::LiteralAnd) => Self::DupLiteralAnd,
            (Self::Literal, Self::StoreB) => Self::LiteralStoreB,
            (Self::Drop, Self::StoreB) => Self::DropStoreB,
            (Self::Dup, Self::Store) => Self::DupStore,
            (Self::LiteralAStore, Self::Fetch) => Self::LiteralAStoreFetch,
            (Self::LiteralAStore, Self::Store) => Self::LiteralAStoreStore,
            (Self::LiteralToR, Self::Delay) => Self::LiteralDelay,
            (Self::TwoStar, Self::MinusIf) => Self::TwoStarMinusIf,
            (Self::Over, Self::If) => Self::OverIf,
            _ => return None,
        })
    }

    /// Whether the action leaves the return stack alone, and always goes on to the next step.
    pub fn only_computes(self) -> bool {
        use Action::*;
        matches!(self, MultiplyStep | TwoStar | TwoSlash | Invert | Plus | PlusWithCarry | And | Xor)
            || matches!(self, Drop | Dup | Over | A | BStore | AStore | Literal)
            || matches!(self, LiteralPlus | LiteralAnd | LiteralXor | LiteralAStore | LiteralBStore)
            || matches!(self, FourStar | DupTwoStar | DupFourStar | OverXor | DupLiteralAnd)
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(super) struct Step {
    pub action: Action,
    pub operand: u32,
    pub next: StepIndex,
    /// The trace that starts at the P of `position`, if there is one. A jump or a branch goes on with it.
    pub destination: Option<StepIndex>,
    /// Where the node is as the step begins, or the last part of a fused one.
    pub position: Position,
    /// The time and the opcodes that have yet to be counted when it is there.
    pub time: u16,
    pub opcodes: u8,
}

impl Step {
    /// Brings the node's time and its count of opcodes up to the step.
    #[inline(always)]
    pub fn count(&self, node: &mut Node) {
        node.time += u64::from(self.time);
        node.opcodes += u64::from(self.opcodes);
    }

    /// Makes the node as the plain opcodes would have it at the step.
    #[inline(always)]
    pub fn arrive(&self, node: &mut Node) {
        self.count(node);
        self.position.restore(&mut node.registers);
    }
}
