//! The Block word set. The buffers themselves are in [`crate::blocks`].

use super::{Builtin, native, op};
use crate::Forth;
use crate::blocks::LINE_SIZE;
use crate::code::Op;
use crate::input::Origin;
use crate::memory::Variable;
use crate::throw::{INVALID_BLOCK, Outcome};

pub const WORDS: &[Builtin] = &[
    op(
        "BLK",
        Op::Literal(Variable::Block.address()),
        "( -- a-addr ) A variable that holds the number of the block that is being loaded, or 0 if the \
         input is no block.",
    ),
    op("C/L", Op::Literal(LINE_SIZE as i64), "( -- 64 ) The number of characters in a line of a screen."),
    native(
        "BLOCK",
        block,
        "( u -- a-addr ) Give a buffer that holds the 1,024 bytes of block u, which is read from the disk \
         if need be. After changing it, use UPDATE.",
    ),
    // Reading costs little, and a buffer then never shows another block's bytes.
    native(
        "BUFFER",
        block,
        "( u -- a-addr ) Give a buffer for block u, when its old contents do not matter. Here it reads the \
         block all the same, as BLOCK does.",
    ),
    native(
        "UPDATE",
        |f| {
            f.blocks.update();
            Ok(())
        },
        "( -- ) Mark the buffer that BLOCK or BUFFER gave last as changed, so that it will be written to \
         the disk.",
    ),
    native(
        "SAVE-BUFFERS",
        Forth::save_buffers,
        "( -- ) Write every block that UPDATE has marked to the disk, and keep the buffers.",
    ),
    native(
        "EMPTY-BUFFERS",
        |f| {
            f.blocks.empty();
            Ok(())
        },
        "( -- ) Forget what the block buffers hold. Changes that have not been saved are lost.",
    ),
    native(
        "OPEN-BLOCKS",
        open_disk,
        "( c-addr u -- ) Save the changed blocks, and then use the file with this path as the disk.",
    ),
    native(
        "OPEN-SCREEN",
        |f| f.pop_block_number().and_then(|block| f.open_screen(block)),
        "( u -- ) Make a block the input source.",
    )
    .internal(),
    native(".SCREEN", list, "( u -- ) Print a block as 16 numbered lines.").internal(),
];

impl Forth {
    /// Makes a block the input source.
    pub(crate) fn open_screen(&mut self, block: u32) -> Outcome {
        if block == 0 {
            return Err(self.exceptions.explain(INVALID_BLOCK, "block 0 cannot be loaded".into()));
        }
        let text = self.read_block(block)?;
        self.input.open_line(
            &mut self.memory,
            Origin::Screen,
            self.blocks.disk.name().into(),
            block as usize,
            text,
        )
    }
}

fn block(forth: &mut Forth) -> Outcome {
    let block = forth.pop_block_number()?;
    let address = forth.assign_buffer(block)?;
    forth.data.push(address)
}

fn open_disk(forth: &mut Forth) -> Outcome {
    let path = forth.pop_path()?;
    forth.save_buffers()?;
    let disk = forth.open_files.system().and_then(|system| system.open_disk(&path));
    forth.blocks.disk = disk.map_err(|error| forth.file_fault(&path, &error))?;
    forth.blocks.empty();
    Ok(())
}

/// Shows nothing that a terminal would obey.
fn list(forth: &mut Forth) -> Outcome {
    let block = forth.pop_block_number()?;
    forth.assign_buffer(block)?;
    let mut listing = format!("\nScreen {block}\n");
    for (number, line) in forth.read_block(block)?.chunks(LINE_SIZE).enumerate() {
        let text = String::from_utf8_lossy(line).replace(char::is_control, " ");
        listing.extend([format!("{number:2} {text}").trim_end(), "\n"]);
    }
    forth.print(listing.as_bytes())
}
