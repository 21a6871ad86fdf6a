//! The debug target of F83 and the 8086.

use std::rc::Rc;

use fourfold_boards::dos;
use fourfold_i8086::linear;
use fourfold_machine::{Address, Machine};

use super::{dictionary, dictionary_of};
use crate::Session;
use crate::debug_target::DebugTarget;
use crate::debug_target::support::{as_board, board, board_mut};
use crate::threaded::description::{Class, Conventions, Forth, Inner, Processor};
use crate::threaded::{ThreadedTarget, memory};

/// The dictionary pointer's offset in the user area.
const DP: Address = 0x0A;

static CONVENTIONS: Conventions = Conventions {
    is_in_high_memory: false,
    ticks_are_literals: true,
    does_call: Some(0xE8),
    classes: &[("STATUS", Class::Deferred), ("EMIT", Class::UserDeferred)],
};

static I8086: Processor = Processor {
    model: &dictionary::MODEL,
    is_big_endian: false,
    size: 1 << 20,
    dispatch: [0xFF, 0x27],
    data_pointer: "SP",
    own_pointer: "SP",
    calls: &["CALL", "INT"],
    exits: &["JMP", "RET", "IRET"],
    pc: |machine| {
        let board = board::<dos::Board>(machine);
        let registers = board.cpu().registers();
        linear(registers.cs.wrapping_sub(board.psp_segment()), registers.ip)
    },
    inner: |machine| {
        let registers = board::<dos::Board>(machine).cpu().registers();
        Inner { ip: registers.si, w: registers.bx, rp: registers.bp, sp: registers.sp }
    },
    set_register: |machine, name, value| {
        let cpu = board_mut::<dos::Board>(machine).cpu_mut();
        let mut registers = cpu.registers();
        *match name {
            "AX" => &mut registers.ax,
            "BX" => &mut registers.bx,
            "CX" => &mut registers.cx,
            "DX" => &mut registers.dx,
            "SP" => &mut registers.sp,
            "BP" => &mut registers.bp,
            "SI" => &mut registers.si,
            "DI" => &mut registers.di,
            "CS" => &mut registers.cs,
            "DS" => &mut registers.ds,
            "ES" => &mut registers.es,
            "SS" => &mut registers.ss,
            "IP" => &mut registers.ip,
            _ => &mut registers.flags,
        } = value;
        cpu.set_registers(registers);
    },
};

/// The debug target, if the machine is the DOS computer.
pub fn of(session: &Session) -> Option<Rc<dyn DebugTarget>> {
    as_board::<dos::Board>(session.machine())?;
    let space = dictionary_of(session.image());
    let up = space.word("FORTH", "UP").map(|up| up.body());
    let words = |machine: &dyn Machine| dictionary::read(0, memory(machine)).symbols();
    let forth = up.map(|up| Forth { up: up.into(), dp: Address::from(space.cell(up)) + DP, words });
    Some(Rc::new(ThreadedTarget { processor: &I8086, conventions: &CONVENTIONS, forth }))
}
