//! `fourfold blocks`.

mod convert;
mod diff;
mod grep;
mod list;
mod listing;
mod reading;

use crate::arguments::blocks::Blocks;
use crate::failure::Failure;

pub fn blocks(command: &Blocks) -> Result<(), Failure> {
    let is_yes = match command {
        Blocks::List(command) => return list::list(command),
        Blocks::Unpack(command) => return convert::unpack(command),
        Blocks::Pack(command) => return convert::pack(command),
        Blocks::Diff(command) => diff::are_same(command)?,
        Blocks::Grep(command) => grep::finds(command)?,
    };
    // As with diff and grep, "no" is an answer and has no message.
    if is_yes { Ok(()) } else { Err(Failure::Status(1)) }
}
