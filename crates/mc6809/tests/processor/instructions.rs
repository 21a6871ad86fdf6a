//! Results, flags and times of single instructions.

use fourfold_mc6809::flag::{CARRY as C, HALF_CARRY as H, NEGATIVE as N, OVERFLOW as V, ZERO as Z};

use crate::{Rig, START};

#[test]
fn accumulator_instructions_give_the_data_sheets_results_flags_and_times() {
    for (name, code, before, after, cycles) in [
        ("ADDA", &[0x8B, 0x01][..], (0x7F00, 0), (0x8000, H | N | V), 2),
        ("ADCB", &[0xC9, 0x00], (0x00FF, C), (0x0000, H | Z | C), 2),
        ("SUBA", &[0x80, 0x01], (0x8000, 0), (0x7F00, V), 2),
        ("SBCB", &[0xC2, 0x00], (0x0000, C), (0x00FF, N | C), 2),
        ("CMPA", &[0x81, 0x05], (0x0500, C), (0x0500, Z), 2),
        ("BITB", &[0xC5, 0x0F], (0x00F0, V | C), (0x00F0, Z | C), 2),
        ("EORA", &[0x88, 0xFF], (0x0F00, 0), (0xF000, N), 2),
        ("ADDD", &[0xC3, 0x80, 0x00], (0x8000, 0), (0x0000, Z | V | C), 4),
        ("SUBD", &[0x83, 0x00, 0x01], (0x0000, 0), (0xFFFF, N | C), 4),
        ("CMPD", &[0x10, 0x83, 0x00, 0x01], (0x8000, 0), (0x8000, V), 5),
        ("NEGA", &[0x40], (0x8000, 0), (0x8000, N | V | C), 2),
        ("COMB", &[0x53], (0x00FF, V), (0x0000, Z | C), 2),
        ("LSRA", &[0x44], (0x8100, V), (0x4000, V | C), 2),
        ("ASRA", &[0x47], (0x8100, 0), (0xC000, N | C), 2),
        ("RORB", &[0x56], (0x0002, C), (0x0081, N), 2),
        ("ASLB", &[0x58], (0x0040, C), (0x0080, N | V), 2),
        ("ROLA", &[0x49], (0xC000, C), (0x8100, N | C), 2),
        ("INCA", &[0x4C], (0x7F00, C), (0x8000, N | V | C), 2),
        ("DECB", &[0x5A], (0x0080, 0), (0x007F, V), 2),
        ("CLRA", &[0x4F], (0xFFFF, N | V | C), (0x00FF, Z), 2),
        ("SEX", &[0x1D], (0x0080, 0), (0xFF80, N), 2),
        ("MUL", &[0x3D], (0x0C64, N), (0x04B0, N | C), 11),
        ("DAA", &[0x19], (0x9A00, 0), (0x0000, Z | C), 2),
        ("DAA", &[0x19], (0x1100, H), (0x1700, H), 2),
        ("EXG", &[0x1E, 0x89], (0x1234, N | Z), (0x3412, N | Z), 8),
        ("TFR", &[0x1F, 0x50], (0x0000, 0), (START + 2, 0), 6),
    ] {
        let mut rig = Rig::new(code);
        rig.set(|r| ([r.a, r.b], r.cc) = (u16::to_be_bytes(before.0), before.1));
        assert_eq!(rig.step().1, cycles, "{name}");
        assert_eq!((rig.registers().d(), rig.registers().cc), after, "{name}");
    }
}

#[test]
fn each_indexed_mode_gives_its_address_and_adds_its_cycles() {
    const BASE: u16 = 0x4000;
    for (operand, address, x, extra) in [
        (&[0x84][..], BASE, BASE, 0),
        (&[0x10], BASE - 16, BASE, 1),
        (&[0x88, 0x80], BASE - 128, BASE, 1),
        (&[0x89, 0x12, 0x34], BASE + 0x1234, BASE, 4),
        (&[0x86], BASE + 1, BASE, 1),
        (&[0x85], BASE - 2, BASE, 1),
        (&[0x8B], BASE + 0x01FE, BASE, 4),
        (&[0x80], BASE, BASE + 1, 2),
        (&[0x81], BASE, BASE + 2, 3),
        (&[0x82], BASE - 1, BASE - 1, 2),
        (&[0x83], BASE - 2, BASE - 2, 3),
        (&[0x8C, 0xFD], START, BASE, 1),
        (&[0x8D, 0x01, 0x00], START + 0x104, BASE, 5),
        (&[0x94], 0x5678, BASE, 3),
        (&[0x91], 0x5678, BASE + 2, 6),
        (&[0x9F, 0x40, 0x00], 0x5678, BASE, 5),
    ] {
        let mut rig = Rig::new(&[&[0x33], operand].concat()); // LEAU
        rig.memory.set_word(BASE, 0x5678);
        rig.set(|r| (r.x, r.a, r.b) = (BASE, 0x01, 0xFE));
        assert_eq!(rig.step().1, 4 + extra, "{operand:02X?}");
        assert_eq!((rig.registers().u, rig.registers().x), (address, x), "{operand:02X?}");
    }
}

#[test]
fn each_branch_tests_its_flags_and_a_taken_long_one_costs_a_cycle() {
    for cc in 0..16 {
        let [n, z, v, c] = [N, Z, V, C].map(|flag| cc & flag != 0);
        // An odd opcode branches on these, and the even one before it on the opposite.
        let odd = [false, c | z, c, z, v, n, n ^ v, z | (n ^ v)];
        for code in 0x21..=0x2F {
            let taken = odd[usize::from(code & 0xF) / 2] == (code & 1 == 1);
            let mut rig = Rig::new(&[0x10, code, 0x01, 0x00]);
            rig.set(|r| r.cc = cc);
            let expected = if taken { (6, START + 0x104) } else { (5, START + 4) };
            assert_eq!((rig.step().1, rig.registers().pc), expected, "{code:02X} with {cc:04b}");
        }
    }
}
