//! What [`ThreadedLens`](super::threaded::ThreadedLens) needs to know of the 8086 and of the 6809.

use std::any::Any;

use fourfold_boards::{dos, sbc, ww};
use fourfold_i8086::linear;
use fourfold_machine::{Address, Machine};

use super::{board, board_mut};
use crate::threaded::Model;

/// The inner interpreter's registers.
pub struct Inner {
    pub ip: u16,
    pub w: u16,
    pub rp: u16,
    pub sp: u16,
}

pub struct Processor {
    pub model: &'static Model,
    pub is_big_endian: bool,
    pub size: Address,
    /// The instruction that jumps through the code field at W.
    pub dispatch: [u32; 2],
    /// The registers of Forth's data stack and of the processor's own.
    pub data_pointer: &'static str,
    pub own_pointer: &'static str,
    /// How the text of an instruction starts if it is a call, and if the next does not follow it.
    pub calls: &'static [&'static str],
    pub exits: &'static [&'static str],
    pub pc: fn(&dyn Machine) -> Address,
    pub inner: fn(&dyn Machine) -> Inner,
    pub set_register: fn(&mut dyn Machine, &str, u16),
}

pub static I8086: Processor = Processor {
    model: &crate::f83::dictionary::MODEL,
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

fn mc6809(machine: &dyn Machine) -> fourfold_mc6809::Registers {
    let own = (machine as &dyn Any).downcast_ref::<ww::Board>();
    own.map_or_else(|| board::<sbc::Board>(machine).cpu(), ww::Board::cpu).registers()
}

pub static MC6809: Processor = Processor {
    model: &crate::fig::dictionary::MODEL,
    is_big_endian: true,
    size: 1 << 16,
    dispatch: [0x6E, 0x94],
    data_pointer: "U",
    own_pointer: "S",
    calls: &["JSR", "BSR", "LBSR", "SWI"],
    exits: &["JMP", "BRA", "LBRA", "RTS", "RTI"],
    pc: |machine| mc6809(machine).pc.into(),
    inner: |machine| {
        let registers = mc6809(machine);
        Inner { ip: registers.y, w: registers.x, rp: registers.s, sp: registers.u }
    },
    set_register: |machine, name, value| {
        let mut registers = mc6809(machine);
        match name {
            "PC" => registers.pc = value,
            "S" => registers.s = value,
            "U" => registers.u = value,
            "X" => registers.x = value,
            "Y" => registers.y = value,
            "A" => registers.a = value as u8,
            "B" => registers.b = value as u8,
            "DP" => registers.dp = value as u8,
            _ => registers.cc = value as u8,
        }
        match (machine as &mut dyn Any).downcast_mut::<ww::Board>() {
            Some(board) => board.cpu_mut().set_registers(registers),
            None => board_mut::<sbc::Board>(machine).cpu_mut().set_registers(registers),
        }
    },
};
