//! No PROM can harm the host.

use std::num::NonZeroU64;

use fourfold_boards::novix::{Board, Model, Options, PROM_CELLS};
use fourfold_machine::{Cycles, Machine, MemoryDisk, Outside};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 200, ..ProptestConfig::default() })]

    #[test]
    fn any_prom_runs_on_any_board_and_time_goes_on(
        // Few calls, which would soon leave the PROM.
        cells in prop::collection::vec(prop_oneof![1 => any::<u16>(), 30 => 0x8000..=u16::MAX], PROM_CELLS),
        model in prop::sample::select(Model::NAMED.map(|(_, model)| model).to_vec()),
        paging: bool,
        period in 0..500u64,
    ) {
        let options = Options { model, paging, interrupt_period: NonZeroU64::new(period) };
        let mut board = Board::new(options, &cells.try_into().unwrap());
        let mut outside = Outside { disks: vec![Box::new(MemoryDisk::new("test", Vec::new()))], ..Outside::default() };
        outside.console.typed.extend(b"some keys");
        for _ in 0..10 {
            let before = board.cycles();
            board.run(Cycles(5000), &mut outside);
            prop_assert!(board.cycles() > before);
        }
    }
}
