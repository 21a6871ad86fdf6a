//! Inlining of short words.

use super::block::Block;
use crate::code::{Label, Op};

/// The most operations that a word may have, with those that it calls, to be put in line.
const LONGEST_IN_LINE: usize = 24;

/// The operations of a word that can be put in line, each with its sites: it is short and straight, and leaves
/// alone what is on the return stack already.
fn in_line(ops: &[Op], start: Label, sites: &[Label], found: &mut Vec<(Op, Vec<Label>)>) -> Option<()> {
    let mut pushed = 0_u8;
    for label in start.. {
        let (op, sites) = (*ops.get(label as usize)?, [sites, &[label]].concat());
        match op {
            _ if found.len() + sites.len() > LONGEST_IN_LINE => return None,
            Op::Exit => break,
            Op::ToR => pushed += 1,
            Op::RFrom => pushed = pushed.checked_sub(1)?,
            Op::TwoToR => pushed += 2,
            Op::TwoRFrom => pushed = pushed.checked_sub(2)?,
            Op::RFetch if pushed > 0 => {}
            Op::RFetch | Op::J | Op::Do | Op::Unloop => return None,
            _ => {}
        }
        expand(ops, op, sites, found)?;
    }
    (pushed == 0).then_some(())
}

/// Adds the straight-line operations that `op` comes to, if it does.
pub fn expand(ops: &[Op], op: Op, sites: Vec<Label>, found: &mut Vec<(Op, Vec<Label>)>) -> Option<()> {
    match op {
        Op::Call(code) => in_line(ops, code, &sites, found),
        Op::Does { code, body } => {
            found.push((Op::Literal(body), sites.clone()));
            in_line(ops, code, &sites, found)
        }
        Op::Pick if !matches!(found.last(), Some((Op::Literal(0..8), _))) => None,
        _ => (matches!(op, Op::Pick) || Block::default().perform(op)).then(|| found.push((op, sites))),
    }
}
