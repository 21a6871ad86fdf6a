//! What every Fourfold computer has in common.
//!
//! A [`Machine`] is a deterministic function of its state and its inputs. It has no clock, file or terminal
//! of its own: the caller lends it an [`Outside`], runs it for a budget of [`Cycles`], and learns why it
//! stopped. An [`Image`] is the software to put in one.

mod console;
mod disk;
mod display;
mod folder;
mod image;
mod machine;
pub mod records;
mod signals;
pub mod stored;
mod symbols;
mod time;
mod waves;

pub use console::{Console, DiskService};
pub use disk::{BLOCK_SIZE, Block, Disk, MemoryDisk, check_disk_size};
pub use display::Display;
pub use folder::{Folder, MemoryFolder, Metadata};
pub use image::Image;
pub use machine::{Address, Fork, Machine, Outside, Register, Stop};
pub use signals::{Change, Levels, Recording, Signal, Trace};
pub use symbols::{MapError, Symbol, Symbols};
pub use time::{Clock, Cycles};
pub use waves::Waves;
