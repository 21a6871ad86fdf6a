//! The memory forms that period programs leave unused, and the extended pages.

use fourfold_nc4000::{Bus, Cpu};

use crate::rig::Rig;

/// Runs a two-cycle instruction on `9 100 5`, with 30 in cell 5. Gives the stack, cell 5 and the pages used.
fn outcome(word: u16) -> (Vec<u16>, u16, Vec<u8>) {
    let mut rig = Rig::new(&[9, 100, 5]);
    rig.store(5, &[30]);
    rig.execute(&[word]);
    assert_eq!(rig.cpu.cycles(), 2);
    (rig.stack(), rig.board.memory[5], rig.board.pages)
}

#[test]
fn two_is_a_no_op_of_two_cycles() {
    assert_eq!(outcome(0o140000), (vec![9, 100, 5], 30, vec![]));
}

#[test]
fn a_fetch_can_combine_with_t_and_keep_n() {
    assert_eq!(outcome(0o144105), (vec![9, 100, 5, 35], 30, vec![]));
    assert_eq!(outcome(0o164100), (vec![9, 100, 35], 30, vec![]));
}

#[test]
fn a_local_store_also_combines_t_with_n() {
    assert_eq!(outcome(0o154005), (vec![9, 105], 5, vec![]));
    assert_eq!(outcome(0o154105), (vec![9, 100, 105], 5, vec![]));
}

#[test]
fn stores_with_m_0_2_and_6_drop_both_cells() {
    for word in [0o177000, 0o177200, 0o177603, 0o174000] {
        assert_eq!(outcome(word), (vec![9], 100, vec![]), "{word:06o}");
    }
}

#[test]
fn stores_with_m_1_and_3_keep_the_result_of_the_alu() {
    assert_eq!(outcome(0o177100), (vec![9, 100], 100, vec![]));
    assert_eq!(outcome(0o174300), (vec![9, 105], 100, vec![]));
}

#[test]
fn an_extended_access_names_its_page() {
    assert_eq!(outcome(0o162403), (vec![9, 70], 30, vec![3]));
    assert_eq!(outcome(0o167537), (vec![9, 100, 30], 30, vec![31]));
    assert_eq!(outcome(0o164600), (vec![9, 130], 30, vec![0]));
    assert_eq!(outcome(0o177404), (vec![9], 100, vec![4]));
    assert_eq!(outcome(0o177505), (vec![9, 100], 100, vec![5]));
}

#[test]
fn a_bus_ignores_the_page_unless_it_decodes_it() {
    struct Plain(Vec<u16>);

    impl Bus for Plain {
        fn read(&mut self, address: u16) -> u16 {
            self.0[usize::from(address)]
        }
        fn write(&mut self, address: u16, value: u16) {
            self.0[usize::from(address)] = value;
        }
    }

    // 21 5 1 X!  5 2 X@
    let mut bus =
        Plain(Rig::with_code(&[], &[0o157525, 0o157505, 0o177401, 0o157505, 0o167502]).board.memory);
    let mut cpu = Cpu::new();
    cpu.run(&mut bus, 7);
    assert_eq!((bus.0[5], cpu.registers().t), (21, 21));
}
