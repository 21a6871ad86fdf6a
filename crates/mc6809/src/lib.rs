//! The Motorola MC6809, with the cycle counts of its data sheet.
//!
//! A [`Cpu`] is plain data: registers, input lines and a cycle count. It works on a [`Memory`] of 64K, in which
//! each address is RAM, ROM or one of the board's [`Devices`].
//!
//! ```
//! use fourfold_mc6809::{Cpu, Exit, Kind, Memory, disassemble};
//!
//! // Add up the numbers from 10 down to 1, then wait for an interrupt.
//! let program = [0xC6, 10, 0x3A, 0x5A, 0x26, 0xFC, 0x13];
//! assert_eq!(disassemble(&program[4..], 0xE004, |_| None).text, "BNE $E002");
//!
//! let mut memory = Memory::new();
//! memory.map(0xE000..=0xFFFF, Kind::Rom);
//! memory.load(0xE000, &program);
//! memory.load(0xFFFE, &[0xE0, 0x00]);
//! let mut cpu = Cpu::new();
//! cpu.reset(&memory);
//!
//! assert_eq!(cpu.run(&mut memory, &mut (), 10_000), Exit::Idle);
//! assert_eq!((cpu.registers().x, cpu.cycles()), (55, 84));
//! ```
//!
//! [`Cpu::step`] is the reference: it decodes an instruction and executes it. [`Cpu::run`] gives the same
//! results, and stops at the same point, from copies of that code that are specialised for common instructions.
//! The memory remembers which copy suits each address, and forgets when the code changes.
//!
//! # Timing
//!
//! An instruction takes the data sheet's count, plus the wait states of each device access.
//!
//! | Case | Cycles |
//! |---|---|
//! | Entering NMI, IRQ, FIRQ | 19, 19, 10. Each is a step of its own |
//! | `SYNC` | 2 before the wait, and a step of 2 that ends it |
//! | `CWAI` | 16 before the wait, and a step of 4 that fetches the vector |
//! | Reset, entering or leaving HALT | None |
//!
//! # Our own choices
//!
//! | Case | Rule |
//! |---|---|
//! | Input lines | They are sampled between instructions, with no delay for synchronising |
//! | Idle bus cycles | They reach no device. `CLR` does read its operand |
//! | An NMI edge before S is loaded | It is lost. `LDS`, `LEAS`, `TFR`, `EXG` and `PULU` can load S |
//! | `TFR` or `EXG` with unlike sizes or an unassigned register; `[,R+]` and `[,-R]` | They are undefined |
//! | The register bits of a postbyte that uses no index register | They are ignored |
//! | H after a subtraction or shift | It is unchanged |
//! | V after `DAA` | It is clear |

mod alu;
mod bus;
mod cpu;
mod decode;
mod devices;
mod disassemble;
mod dispatch;
mod execute;
pub mod flag;
mod forms;
mod instruction;
mod memory;
mod opcodes;
mod registers;
mod sequencer;
mod stack;
#[cfg(feature = "serde")]
mod stored;

pub use cpu::Cpu;
pub use devices::Devices;
pub use disassemble::{Disassembly, disassemble};
pub use memory::{Kind, MEMORY_SIZE, Memory};
pub use registers::Registers;
pub use sequencer::Exit;
