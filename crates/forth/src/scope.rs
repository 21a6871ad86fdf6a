//! The locals that are visible in the definition being compiled.
//!
//! The depth of the locals' stack is known at each point of a definition, so a local is reached by its
//! distance from the top. Where two paths meet, the deeper first drops the locals that the other lacks.

use crate::Forth;
use crate::code::{FloatOp, Label, Op, UNRESOLVED};
use crate::throw::{CONTROL_MISMATCH, Outcome, TOO_MANY_LOCALS};

/// The most cells of locals in a definition.
pub const CAPACITY: u8 = u8::MAX;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Single,
    Character,
    Double,
    Float,
}

/// A local, and how many cells lie above it.
#[derive(Clone, Copy)]
pub struct Local {
    pub kind: Kind,
    index: u8,
}

#[derive(Default)]
pub struct Scope {
    /// An entry for each cell. The lower cell of a double has an empty name.
    cells: Vec<(Vec<u8>, Kind)>,
    /// The depth at the start of each open `DO` loop, for `LEAVE`.
    pub loops: Vec<u8>,
    /// The definition has a `TRY` before this point.
    pub has_try: bool,
    /// The file and line where the definition began.
    pub source: Option<String>,
}

impl Scope {
    pub fn depth(&self) -> u8 {
        self.cells.len() as u8
    }

    pub fn find(&self, name: &[u8]) -> Option<Local> {
        let mut cells = self.cells.iter().rev().zip(0..=CAPACITY);
        let ((_, kind), index) = cells.find(|((local, _), _)| local.eq_ignore_ascii_case(name))?;
        Some(Local { kind: *kind, index })
    }
}

impl Forth {
    /// Compiles the code that takes a new local from the stack.
    pub(crate) fn declare_local(&mut self, name: &[u8], kind: Kind) -> Outcome {
        match kind {
            Kind::Single => {}
            Kind::Character => self.compile([Op::Literal(0xFF), Op::And])?,
            Kind::Double => self.declare_local(b"", Kind::Single)?,
            Kind::Float => self.compile([Op::Float(FloatOp::ToBits)])?,
        }
        if self.scope.depth() == CAPACITY {
            return Err(TOO_MANY_LOCALS);
        }
        self.scope.cells.push((name.into(), kind));
        self.compile([Op::ToLocal])
    }

    pub(crate) fn compile_local_fetch(&mut self, Local { kind, index }: Local) -> Outcome {
        match kind {
            Kind::Single | Kind::Character => self.compile([Op::Local(index)]),
            Kind::Double => self.compile([Op::Local(index), Op::Local(index + 1)]),
            Kind::Float => self.compile([Op::Local(index), Op::Float(FloatOp::FromBits)]),
        }
    }

    pub(crate) fn compile_local_store(&mut self, Local { kind, index }: Local) -> Outcome {
        match kind {
            Kind::Single => self.compile([Op::SetLocal(index)]),
            Kind::Character => self.compile([Op::Literal(0xFF), Op::And, Op::SetLocal(index)]),
            Kind::Double => self.compile([Op::SetLocal(index + 1), Op::SetLocal(index)]),
            Kind::Float => self.compile([Op::Float(FloatOp::ToBits), Op::SetLocal(index)]),
        }
    }

    /// Compiles the dropping of all locals beyond `depth`, for a path that leaves their scope.
    pub(crate) fn drop_locals_to(&mut self, depth: u8) -> Outcome {
        match self.scope.depth().checked_sub(depth).ok_or(CONTROL_MISMATCH)? {
            0 => Ok(()),
            count => self.compile([Op::DropLocals(count)]),
        }
    }

    /// Drops all locals beyond `depth`, and forgets their names.
    pub(crate) fn close_scope(&mut self, depth: u8) -> Outcome {
        self.drop_locals_to(depth)?;
        self.scope.cells.truncate(depth.into());
        Ok(())
    }

    /// Lands the forward jump at `origin`, which left with `depth` cells of locals.
    pub(crate) fn join(&mut self, origin: Label, depth: u8) -> Outcome {
        if depth <= self.scope.depth() {
            self.close_scope(depth)?;
            return self.code.resolve(origin);
        }
        self.compile_as(String::new(), |forth| {
            let bypass = forth.code.here();
            forth.compile([Op::Jump(UNRESOLVED)])?;
            forth.code.resolve(origin)?;
            forth.compile([Op::DropLocals(depth - forth.scope.depth())])?;
            forth.code.resolve(bypass)
        })
    }
}
