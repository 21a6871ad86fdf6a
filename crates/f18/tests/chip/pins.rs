//! The edge of the chip.

use fourfold_f18::{Drive, Exit};

use crate::support::{Bench, Output, chip, finish, id, pin};

fn outputs(node: u32, text: &str) -> Vec<Output> {
    let mut bench = Bench::default();
    finish(&[(node, text)], &mut bench);
    let (at_reset, later) = bench.outputs.split_at(2);
    assert_eq!(at_reset, [7, 9].map(|node| (0, Output::Bus(id(node), Some(0)))));
    later.iter().map(|&(_, output)| output).collect()
}

#[test]
fn only_changes_of_drive_are_reported() {
    let expected = [(17, Drive::High), (5, Drive::Floating), (1, Drive::Low)];
    assert_eq!(
        outputs(705, "@p dup !b . | x30006 | !b"),
        expected.map(|(n, drive)| Output::Pin(pin(705, n), drive))
    );
}

#[test]
fn a_driven_pin_reads_its_own_level() {
    let chip = finish(
        &[(708, "@p !b @b | x20003")],
        &mut Bench { edges: vec![(pin(708, 17), 0)], ..Bench::default() },
    );
    assert_eq!(chip.node(id(708)).data[0] & 0x20002, 2);
}

#[test]
fn wake_up_waits_for_high_and_with_wd_for_low() {
    let mut bench = Bench { edges: vec![(pin(200, 17), 5000), (pin(200, 17), 9000)], ..Bench::default() };
    let high = finish(&[(200, "@p a! @ . | left")], &mut bench.clone());
    let both = finish(&[(200, "@p a! @ . | left | @p !b @ . | x800")], &mut bench);
    assert_eq!(
        [high, both].map(|chip| chip.node(id(200)).time),
        [5000, 9000].map(|edge| edge + 35 + 14 + 32 + 52)
    );
}

#[test]
fn a_quiet_chip_wakes_for_input_that_is_queued_later() {
    for program in ["@p a! @ | left", "@b -if 0"] {
        let mut bench = Bench::default();
        let mut chip = finish(&[(200, program)], &mut bench);
        chip.skip_to(1 << 20);
        bench.edges.push((pin(200, 17), 1 << 30));
        chip.pins_changed();
        assert_eq!(chip.run(&mut bench, u64::MAX), Exit::Quiet);
        assert_eq!(chip.node(id(200)).p, 0x185);
        assert!((1 << 30..(1 << 30) + 300).contains(&chip.time()));
    }
}

#[test]
fn an_output_wired_to_an_input_wakes_its_node() {
    let mut bench = Bench { wire: Some((pin(100, 17), pin(500, 17))), ..Bench::default() };
    let chip = finish(&[(500, "@p a! @ | left"), (100, "@p @p >r . | x30000 | 99 | unext !b")], &mut bench);
    assert_eq!(chip.node(id(500)).p, 0x185);
}

#[test]
fn a_bus_reads_its_register_as_an_output_and_its_pins_as_an_input() {
    let text = "@p a! @p . | data | 77 | ! @ @p . | x14555 | !b @";
    assert_eq!(outputs(7, text), [Output::Bus(id(7), Some(77)), Output::Bus(id(7), None)]);
    assert_eq!(finish(&[(7, text)], &mut Bench::default()).node(id(7)).data[..2], [0x2abcd, 77]);
}

#[test]
fn the_dac_value_is_written_xor_x155() {
    assert_eq!(outputs(117, "@p !b | xaa"), [Output::Dac(id(117), 0x1ff)]);
}

#[test]
fn the_counter_runs_down_at_5_6_ghz_at_ground_and_3_6_ghz_at_the_supply() {
    for (node, data, millivolts, counts_in_24_us) in [(617, "ldata", 0, 134_400), (709, "data", 1800, 86_400)]
    {
        let count = |delay: u32| {
            let text = format!("@p a! @p . | {data} | x155 | !b @p >r . | {delay} | unext ! @");
            finish(&[(node, &text)], &mut Bench { millivolts, ..Bench::default() }).node(id(node)).data[0]
        };
        assert_eq!(count(0) - count(10_000), counts_in_24_us);
    }
}

#[test]
fn the_pins_can_pause_a_run_at_the_time_of_an_output() {
    let mut chip = chip(&[(100, "@p !b | x30000")]);
    let mut bench = Bench::default();
    chip.run(&mut bench, 1);
    bench.pauses = true;
    assert_eq!((chip.run(&mut bench, u64::MAX), chip.time()), (Exit::Pause, 50));
    assert_eq!(chip.run(&mut bench, u64::MAX), Exit::Quiet);
}
