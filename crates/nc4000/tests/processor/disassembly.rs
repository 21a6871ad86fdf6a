//! Phrases, from the book's tables of valid instructions and from what cmFORTH compiles.

use fourfold_nc4000::disassemble;
use proptest::prelude::*;

use crate::rig::{Rig, seeded};

fn assert_phrases(phrases: &[(u16, &str)]) {
    for &(word, phrase) in phrases {
        assert_eq!(disassemble(0x2345, word, 0xFFFE, |_| None).text, phrase, "{word:06o}");
    }
}

#[test]
fn passing_t_or_n_makes_the_stack_words() {
    assert_phrases(&[
        (0o100000, "NOP"),
        (0o100040, ";"),
        (0o100020, "SWAP-DROP"),
        (0o100100, "SWAP-DROP DUP"),
        (0o100160, "DUP ;"),
        (0o107000, "DROP DUP"),
        (0o107020, "DROP"),
        (0o107100, "SWAP"),
        (0o107120, "OVER"),
    ]);
}

#[test]
fn the_direction_of_a_subtraction_depends_on_the_phrase() {
    assert_phrases(&[
        (0o106020, "-"),
        (0o102020, "SWAP-"),
        (0o102000, "OVER -"),
        (0o106000, "OVER SWAP-"),
        (0o106100, "SWAP OVER -"),
        (0o106120, "2DUP -"),
        (0o152405, "5 -"),
        (0o156405, "5 SWAP-"),
        (0o162000, "@ -"),
        (0o142721, "R> -"),
        (0o146721, "R> SWAP-"),
        (0o106220, "-c"),
    ]);
}

#[test]
fn shifts_and_the_return_follow_the_operator() {
    assert_phrases(&[
        (0o104040, "OVER + ;"),
        (0o104042, "OVER + 2* ;"),
        (0o100001, "2/"),
        (0o100162, "DUP 2* ;"),
        (0o106023, "- 0<"),
        (0o101020, "AND"),
        (0o103020, "OR"),
        (0o105020, "XOR"),
        (0o104260, "+c ;"),
    ]);
}

#[test]
fn the_steps_have_cmforths_names() {
    assert_phrases(&[
        (0o104411, "*'"),
        (0o102451, "*- ;"),
        (0o102412, "*F"),
        (0o102416, "/'"),
        (0o102414, "/''"),
        (0o102616, "S'"),
        (0o102404, "MOD'"),
        (0o100011, "D2/"),
        (0o100012, "D2*"),
    ]);
}

#[test]
fn literals_are_signed_decimal() {
    assert_phrases(&[
        (0o157537, "31"),
        (0o147500, "-2"),
        (0o141400, "-2 AND"),
        (0o147343, "-1 ;"),
        (0o145703, "-1 XOR"),
        (0o156400, "NEGATE"),
        (0o154600, "0+c"),
        (0o154501, "DUP 1 +"),
    ]);
}

#[test]
fn memory_accesses_show_their_address_page_or_step() {
    assert_phrases(&[
        (0o167100, "@"),
        (0o177000, "!"),
        (0o177300, "N!"),
        (0o160000, "@DROP"),
        (0o140000, "TWO"),
        (0o147107, "7 @"),
        (0o144007, "7 @ +"),
        (0o157007, "7 !"),
        (0o154007, "DUP 7 ! +"),
        (0o164701, "1 @+"),
        (0o162702, "2 @-"),
        (0o174702, "2 !+"),
        (0o172701, "1 !-"),
        (0o167503, "3 X@"),
        (0o164403, "3 X@ +"),
        (0o177403, "3 X!"),
        (0o177503, "OVER SWAP 3 X!"),
    ]);
}

#[test]
fn register_accesses_use_the_return_stack_words_where_they_apply() {
    assert_phrases(&[
        (0o157201, ">R"),
        (0o150301, "DUP >R"),
        (0o147301, "I"),
        (0o144701, "I +"),
        (0o147321, "R>"),
        (0o140721, "R>DROP"),
        (0o157221, "TIMES"),
        (0o157701, "R> SWAP >R"),
        (0o147342, "2 I@ ;"),
        (0o150314, "DUP 12 I!"),
        (0o157204, "MD I!"),
        (0o144706, "SR I@ +"),
        (0o157705, "5 I@!"),
    ]);
}

#[test]
fn a_form_with_no_phrase_lists_its_fields() {
    assert_phrases(&[
        (0o104011, "{T+N D SR}"),
        (0o106664, "{SR-T SA DIV} ;"),
        (0o102210, "{T-N,C D}"),
        (0o165703, "{@step T^3}"),
    ]);
}

#[test]
fn calls_and_branches_name_their_target_where_they_can() {
    let text = |address, word| disassemble(address, word, 0, |to| (to == 0x2123).then(|| "ROT".into())).text;
    assert_eq!(text(0, 0x2123), "ROT");
    assert_eq!(text(0, 0x0ABC), "CALL 0ABCH");
    assert_eq!(text(0x2000, 0o130000 + 0x123), "JUMP ROT");
    assert_eq!(text(0x2000, 0o110000 + 0x124), "IF 2124H");
    assert_eq!(text(0x2FFF, 0o120000 + 0x123), "NEXT 3123H");
}

#[test]
fn every_word_has_a_text_and_the_size_and_time_of_its_class() {
    for word in 0..=u16::MAX {
        let (cells, cycles) = match (word >> 12, word >> 6 & 7) {
            (0o14, 4..=6) => (2, 2),
            (0o14, 0..=2) | (0o15, 0..=1) | (0o16 | 0o17, _) => (1, 2),
            _ => (1, 1),
        };
        let shown = disassemble(0xFFFF, word, 0x8000, |_| None);
        assert!(!shown.text.is_empty());
        assert_eq!((shown.cells, shown.cycles), (cells, cycles), "{word:06o}");
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_instruction_takes_the_cycles_that_its_disassembly_states(address: u16, word: u16, next: u16) {
        // A write to register 17 runs the following instruction too.
        prop_assume!(word & 0o170037 != 0o150021);
        let mut rig = Rig::new(&[]);
        rig.set(|r| r.p = address);
        rig.store(address, &[word]);
        rig.step();
        prop_assert_eq!(rig.cpu.cycles(), disassemble(address, word, next, |_| None).cycles);
    }
}
