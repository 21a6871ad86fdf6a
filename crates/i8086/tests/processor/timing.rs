//! Cycle counts.

use fourfold_i8086::{Registers, disassemble, flag};

use crate::rig::Rig;

fn time(code: &[u8], change: impl FnOnce(&mut Registers)) -> u64 {
    let mut rig = Rig::new(code).with(change);
    rig.step();
    rig.cpu.cycles()
}

/// The time to work out the address `[BX]`.
const EA: u64 = 5;

#[test]
fn each_form_takes_the_time_in_the_data_book() {
    #[rustfmt::skip]
    let table: &[(&[u8], u64)] = &[
        // MOV
        (&[0x89, 0xD8], 2), (&[0x8B, 0x07], 8 + EA), (&[0x89, 0x07], 9 + EA), (&[0xB8, 0, 0], 4),
        (&[0xC6, 0x07, 0], 10 + EA), (&[0xA1, 0, 0], 10), (&[0xA2, 0, 0], 10), (&[0x8E, 0x07], 8 + EA),
        // PUSH, POP, PUSHF, POPF
        (&[0x50], 11), (&[0x06], 10), (&[0xFF, 0x37], 16 + EA), (&[0x58], 8), (&[0x8F, 0x07], 17 + EA),
        (&[0x9C], 10), (&[0x9D], 8),
        // XCHG, XLAT, LEA, LDS, LAHF
        (&[0x93], 3), (&[0x87, 0xEC], 4), (&[0x87, 0x07], 17 + EA), (&[0xD7], 11), (&[0x8D, 0x07], 2 + EA),
        (&[0xC5, 0x07], 16 + EA), (&[0x9F], 4),
        // ADD, CMP, TEST
        (&[0x01, 0xD8], 3), (&[0x03, 0x07], 9 + EA), (&[0x01, 0x07], 16 + EA), (&[0x04, 0], 4),
        (&[0x83, 0xC3, 0], 4), (&[0x83, 0x07, 0], 17 + EA), (&[0x39, 0x07], 9 + EA), (&[0x83, 0x3F, 0], 10 + EA),
        (&[0x85, 0x07], 9 + EA), (&[0xA8, 0], 4), (&[0xF6, 0xC3, 0], 5), (&[0xF6, 0x07, 0], 11 + EA),
        // INC, NEG, SHL
        (&[0x40], 2), (&[0xFE, 0xC0], 3), (&[0xFF, 0x07], 15 + EA), (&[0xF7, 0xD8], 3), (&[0xF7, 0x1F], 16 + EA),
        (&[0xD1, 0xE0], 2), (&[0xD1, 0x27], 15 + EA), (&[0xD3, 0xE0], 8), (&[0xD3, 0x27], 20 + EA),
        // DAA, AAM, AAD, CBW, CWD
        (&[0x27], 4), (&[0xD4, 10], 83), (&[0xD5, 10], 60), (&[0x98], 2), (&[0x99], 5),
        // MOVS, CMPS, STOS, LODS, SCAS
        (&[0xA5], 18), (&[0xA7], 22), (&[0xAB], 11), (&[0xAD], 12), (&[0xAF], 15),
        // JMP, CALL
        (&[0xEB, 0], 15), (&[0xEA, 0, 0, 0, 0], 15), (&[0xFF, 0xE0], 11), (&[0xFF, 0x27], 18 + EA),
        (&[0xFF, 0x2F], 24 + EA), (&[0xE8, 0, 0], 19), (&[0x9A, 0, 0, 0, 0], 28), (&[0xFF, 0xD0], 16),
        (&[0xFF, 0x17], 21 + EA), (&[0xFF, 0x1F], 37 + EA),
        // RET, INT, IRET
        (&[0xC3], 8), (&[0xC2, 2, 0], 12), (&[0xCB], 18), (&[0xCA, 2, 0], 17), (&[0xCC], 52), (&[0xCD, 9], 51),
        (&[0xCF], 24),
        // NOP, WAIT, HLT, CLC, ESC, LOCK NOP
        (&[0x90], 3), (&[0x9B], 3), (&[0xF4], 2), (&[0xF8], 2), (&[0xD8, 0x07], 8 + EA), (&[0xF0, 0x90], 2 + 3),
    ];
    for &(code, cycles) in table {
        let listed = disassemble(code, 0, |_| None);
        assert_eq!((time(code, |_| {}), listed.cycles), (cycles, cycles), "{}", listed.text);
    }
}

#[test]
fn an_effective_address_takes_5_to_12_cycles_and_a_segment_prefix_2() {
    let address_time = |mod_rm| time(&[0x8D, mod_rm, 0, 0], |_| {}) - 2;
    assert_eq!([0, 1, 2, 3, 4, 5, 6, 7].map(address_time), [7, 8, 8, 7, 5, 5, 6, 5]);
    for mode in [0x40, 0x80] {
        assert_eq!([0, 1, 2, 3, 4, 5, 6, 7].map(|rm| address_time(mode + rm)), [11, 12, 12, 11, 9, 9, 9, 9]);
    }
    assert_eq!(time(&[0x26, 0x8B, 0x07], |_| {}), 2 + 8 + EA);
}

#[test]
fn each_word_moved_at_an_odd_address_takes_4_more() {
    assert_eq!(time(&[0x8A, 0x07], |r| r.bx = 1), 8 + EA);
    assert_eq!(time(&[0x8B, 0x07], |r| r.bx = 1), 8 + EA + 4);
    assert_eq!(time(&[0x01, 0x07], |r| r.bx = 1), 16 + EA + 8);
    assert_eq!(time(&[0xCD, 9], |r| r.sp = 0x7FFF), 51 + 12);
    assert_eq!(time(&[0xF3, 0xA5], |r| (r.si, r.cx) = (1, 3)), 9 + 3 * (17 + 4));
}

#[test]
fn a_conditional_transfer_takes_longer_when_it_is_taken() {
    // JE, LOOPE, LOOP and JCXZ; then LOOPNE and INTO.
    for (opcode, cx, taken, not_taken) in
        [(0x74, 0, 16, 4), (0xE1, 2, 18, 6), (0xE2, 2, 17, 5), (0xE3, 0, 18, 6)]
    {
        assert_eq!(time(&[opcode, 0], |r| (r.cx, r.flags) = (cx, flag::ZERO)), taken);
        assert_eq!(time(&[opcode, 0], |r| r.cx = 1), not_taken);
    }
    assert_eq!([2, 1].map(|cx| time(&[0xE0, 0], |r| r.cx = cx)), [19, 5]);
    assert_eq!([flag::OVERFLOW, 0].map(|flags| time(&[0xCE], |r| r.flags = flags)), [53, 4]);
}

#[test]
fn repeats_and_shifts_take_time_for_each_pass() {
    for (opcode, pass) in [(0xA4, 17), (0xA6, 22), (0xAA, 10), (0xAC, 13), (0xAE, 15)] {
        assert_eq!([0, 7].map(|cx| time(&[0xF3, opcode], |r| r.cx = cx)), [9, 9 + 7 * pass]);
    }
    assert_eq!(time(&[0xD3, 0xE0], |r| r.cx = 255), 8 + 4 * 255);
}

#[test]
fn multiplication_and_division_take_the_middle_of_their_range() {
    let bytes = [(70, 77), (80, 98), (80, 90), (101, 112)];
    let words = [(118, 133), (128, 154), (144, 162), (165, 184)];
    for (opcode, ranges) in [(0xF6, bytes), (0xF7, words)] {
        for (mod_rm, (least, most)) in [0xE3, 0xEB, 0xF3, 0xFB].into_iter().zip(ranges) {
            assert_eq!(time(&[opcode, mod_rm], |r| r.bx = 1), (least + most) / 2);
        }
    }
}
