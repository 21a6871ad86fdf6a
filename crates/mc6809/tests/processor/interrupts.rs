//! Interrupts, waits, HALT and reset.

use fourfold_mc6809::flag::{CARRY, ENTIRE, FIRQ_MASK, IRQ_MASK};
use fourfold_mc6809::{Cpu, Exit, Registers};

use crate::{NOP, Rig, STACK, START, SYNC};

const RTI: u8 = 0x3B;
const CWAI: u8 = 0x3C;
const MASKS: u8 = FIRQ_MASK | IRQ_MASK;

// Each handler's address repeats the low byte of its vector's.
const SWI3: u16 = 0x20F2;
const SWI2: u16 = 0x20F4;
const FIRQ: u16 = 0x20F6;
const IRQ: u16 = 0x20F8;
const SWI: u16 = 0x20FA;
const NMI: u16 = 0x20FC;

type Line = fn(&mut Cpu, bool);

fn rig(program: &[u8], cc: u8) -> Rig {
    let mut rig = Rig::new(program);
    for handler in [SWI3, SWI2, FIRQ, IRQ, SWI, NMI] {
        rig.memory.set_word(handler | 0xFF00, handler);
        rig.memory.set_byte(handler, RTI);
    }
    rig.memory.set_word(0xFFFE, START);
    rig.set(|r| *r = Registers { a: 1, b: 2, dp: 3, x: 0x0405, y: 0x0607, u: 0x0809, cc, ..*r });
    rig
}

fn entire_state(cc: u8, pc: u16) -> [u8; 12] {
    [cc | ENTIRE, 1, 2, 3, 4, 5, 6, 7, 8, 9, (pc >> 8) as u8, pc as u8]
}

#[test]
fn irq_and_nmi_stack_everything_in_19_cycles_and_rti_restores_it_in_15() {
    for (line, handler, masks) in [(Cpu::set_irq as Line, IRQ, IRQ_MASK), (Cpu::set_nmi, NMI, MASKS)] {
        let mut rig = rig(&[NOP], CARRY);
        let before = rig.registers();
        line(&mut rig.cpu, true);
        assert_eq!(rig.step(), (Exit::Time, 19));
        assert_eq!((rig.registers().pc, rig.registers().cc), (handler, ENTIRE | masks | CARRY));
        assert_eq!(rig.stacked(), entire_state(CARRY, START));
        rig.set(|r| *r = Registers { pc: r.pc, s: r.s, cc: r.cc, ..Registers::default() });
        assert_eq!(rig.step(), (Exit::Time, 15));
        assert_eq!(rig.registers(), Registers { cc: ENTIRE | CARRY, ..before });
    }
}

#[test]
fn firq_stacks_pc_and_cc_in_10_cycles_and_rti_restores_them_in_6() {
    let mut rig = rig(&[NOP], ENTIRE | CARRY);
    rig.cpu.set_firq(true);
    assert_eq!(rig.step(), (Exit::Time, 10));
    assert_eq!((rig.registers().pc, rig.registers().cc), (FIRQ, MASKS | CARRY));
    assert_eq!(rig.stacked(), [CARRY, 0x10, 0x00]);
    assert_eq!(rig.step(), (Exit::Time, 6));
    assert_eq!((rig.registers().pc, rig.registers().s, rig.registers().cc), (START, STACK, CARRY));
}

#[test]
fn only_the_first_software_interrupt_sets_the_masks() {
    for (code, handler, masks, cycles) in
        [(&[0x3F][..], SWI, MASKS, 19), (&[0x10, 0x3F], SWI2, 0, 20), (&[0x11, 0x3F], SWI3, 0, 20)]
    {
        let mut rig = rig(code, 0);
        assert_eq!(rig.step(), (Exit::Time, cycles));
        assert_eq!((rig.registers().pc, rig.registers().cc), (handler, ENTIRE | masks));
        assert_eq!(rig.stacked(), entire_state(0, START + code.len() as u16));
    }
}

#[test]
fn nmi_outranks_firq_which_outranks_irq() {
    for (nmi, cc, pc) in [(true, 0, NMI), (true, MASKS, NMI), (false, 0, FIRQ), (false, FIRQ_MASK, IRQ)] {
        let mut rig = rig(&[NOP], cc);
        rig.cpu.set_irq(true);
        rig.cpu.set_firq(true);
        rig.cpu.set_nmi(nmi);
        rig.step();
        assert_eq!(rig.registers().pc, pc);
    }
}

#[test]
fn irq_and_firq_are_levels() {
    for (line, handler) in [(Cpu::set_irq as Line, IRQ), (Cpu::set_firq, FIRQ)] {
        let mut rig = rig(&[SYNC], 0);
        rig.memory.set_trap(handler);
        line(&mut rig.cpu, true);
        assert_eq!([rig.run(), rig.run()], [Exit::Trap(handler); 2]);
        line(&mut rig.cpu, false);
        assert_eq!(rig.run(), Exit::Idle);
    }
}

#[test]
fn a_masked_interrupt_is_taken_as_soon_as_any_instruction_clears_the_mask() {
    // ANDCC #$EF, TFR A,CC, EXG A,CC and PULU CC
    for code in [[0x1C, 0xEF], [0x1F, 0x8A], [0x1E, 0x8A], [0x37, 0x01]] {
        let mut rig = rig(&[NOP, code[0], code[1], NOP], IRQ_MASK);
        rig.memory.set_trap(IRQ);
        rig.cpu.set_irq(true);
        assert_eq!(rig.run(), Exit::Trap(IRQ));
        assert_eq!(rig.memory.word(STACK - 2), START + 3);
    }
}

#[test]
fn nmi_is_taken_once_for_each_edge_however_short() {
    let mut rig = rig(&[SYNC], 0);
    rig.memory.set_trap(NMI);
    rig.cpu.set_nmi(true);
    assert_eq!(rig.run(), Exit::Trap(NMI));
    rig.cpu.set_nmi(true);
    assert_eq!(rig.run(), Exit::Idle);
    [false, true, false].into_iter().for_each(|level| rig.cpu.set_nmi(level));
    assert_eq!(rig.run(), Exit::Trap(NMI));
}

#[test]
fn nmi_is_disarmed_from_reset_until_s_is_loaded() {
    // LDS #, LEAS ,X, TFR X,S and PULU S load it. PSHS A does not.
    for (code, arms) in [
        (&[0x10, 0xCE, 0x70, 0x00][..], true),
        (&[0x32, 0x84], true),
        (&[0x1F, 0x14], true),
        (&[0x37, 0x40], true),
        (&[0x34, 0x02], false),
    ] {
        let mut rig = rig(&[code, &[SYNC]].concat(), 0);
        rig.memory.set_word(rig.registers().u, STACK);
        rig.memory.set_trap(NMI);
        rig.cpu.reset(&rig.memory);
        rig.cpu.set_nmi(true);
        assert_eq!(rig.run(), Exit::Idle);
        rig.cpu.set_nmi(false);
        rig.cpu.set_nmi(true);
        assert_eq!(rig.run(), if arms { Exit::Trap(NMI) } else { Exit::Idle });
    }
}

#[test]
fn a_masked_line_ends_sync_without_being_taken() {
    for line in [Cpu::set_irq as Line, Cpu::set_firq] {
        let mut rig = rig(&[SYNC, NOP], MASKS);
        assert_eq!([rig.step(), rig.step()], [(Exit::Time, 2), (Exit::Idle, 0)]);
        line(&mut rig.cpu, true);
        assert_eq!([rig.step(), rig.step()], [(Exit::Time, 2); 2]);
        assert_eq!((rig.registers().pc, rig.registers().s), (START + 2, STACK));
    }
}

#[test]
fn an_unmasked_line_ends_sync_and_is_taken() {
    let mut rig = rig(&[SYNC, NOP], 0);
    assert_eq!(rig.run(), Exit::Idle);
    rig.cpu.spend(100);
    rig.cpu.set_irq(true);
    rig.memory.set_trap(IRQ);
    assert_eq!((rig.run(), rig.cpu.cycles()), (Exit::Trap(IRQ), 4 + 100 + 19));
    assert_eq!(rig.stacked(), entire_state(0, START + 1));
}

#[test]
fn cwai_stacks_everything_once_even_for_firq_and_takes_20_cycles() {
    let mut rig = rig(&[CWAI, !FIRQ_MASK], MASKS);
    rig.cpu.set_irq(true);
    assert_eq!(rig.run(), Exit::Idle, "a masked line does not end the wait");
    rig.cpu.set_firq(true);
    rig.step();
    assert_eq!((rig.registers().pc, rig.registers().cc, rig.cpu.cycles()), (FIRQ, ENTIRE | MASKS, 20));
    assert_eq!(rig.stacked(), entire_state(IRQ_MASK, START + 2));
}

#[test]
fn halt_stops_everything_but_the_nmi_latch() {
    let mut rig = rig(&[NOP], 0);
    rig.cpu.set_halt(true);
    rig.cpu.set_nmi(true);
    rig.cpu.set_nmi(false);
    assert_eq!((rig.run(), rig.cpu.cycles(), rig.registers().pc), (Exit::Idle, 0, START));
    rig.cpu.set_halt(false);
    rig.step();
    assert_eq!(rig.registers().pc, NMI);
}

#[test]
fn reset_ends_a_wait_clears_dp_and_sets_the_masks() {
    let mut rig = rig(&[SYNC], CARRY);
    let before = rig.registers();
    rig.run();
    rig.cpu.set_nmi(true);
    rig.cpu.reset(&rig.memory);
    assert_eq!(rig.registers(), Registers { dp: 0, cc: MASKS | CARRY, ..before });
    assert!(!rig.cpu.is_waiting());
    assert_eq!(rig.run(), Exit::Idle, "the latched NMI is forgotten");
}
