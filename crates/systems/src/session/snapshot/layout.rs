//! Holds the stored layout still. The machines here have none of our software, which may change freely.

use fourfold_boards::{dos, evb, novix, sbc, ww};
use fourfold_f18::Chip;
use fourfold_machine::{Cycles, Image, Machine, MemoryDisk, Outside};
use fourfold_pfvm::{InstructionSet, Vm};

use super::{Dialogue, GuestError, Session, envelope};
use crate::ScreenLine;
use crate::ga144::{self, Bare};
use crate::polyforth::chip::OnChip;

/// The version, and the CRC of each machine's payload in it.
const RECORDED: (u32, [u32; 7]) =
    (1, [0xCE9B_98EA, 0x4CB5_EE34, 0x5EC1_DB19, 0x39F6_253E, 0x96B2_EC7E, 0xC2F6_02E1, 0x4655_5394]);

fn machines() -> [Box<dyn Machine>; 7] {
    let board = || evb::Board::new(Chip::new(), evb::Options::default(), evb::Flash::new(vec![1], 0));
    let program = || fourfold_ga::assemble_text("node 101\n: main dup drop main ;\n").unwrap();
    [
        Box::new(novix::Board::new(novix::Options::default(), &[1; novix::PROM_CELLS])),
        Box::new(dos::Board::new(dos::Options::default(), &[0xC3]).unwrap()),
        Box::new(ww::Board::new(ww::Options::default(), &[1; ww::ROM_SIZE])),
        Box::new(sbc::Board::new(0xA000, 0xFFFE, &[1, 2]).unwrap()),
        Box::new(Vm::new(&InstructionSet::numbered(), &[1, 2])),
        Box::new(OnChip::new(board(), program(), program(), false)),
        Box::new(Bare::new(board(), program(), &ga144::Options::default())),
    ]
}

fn payload_crc(machine: Box<dyn Machine>) -> u32 {
    let screen = ScreenLine { file: Some("A".into()), drive: 1, screen: 2, line: 3, text: vec![4] };
    let mut session = Session {
        system: crate::SYSTEMS[0],
        image: Image::from_cross_compiler("data 0102\n0001 FORTH A").unwrap(),
        machine,
        outside: Outside { disks: vec![Box::new(MemoryDisk::new("B", vec![5]))], ..Outside::default() },
        guest: None,
        dialogue: Dialogue::new(true),
        output: vec![(crate::Voice::Echo, vec![6])],
        error: Some(GuestError { explanation: Some("C"), screen: Some(screen), ..GuestError::default() }),
        untold: Some("D".into()),
        at_query: Vec::new(),
        ready_at: Some(Cycles(7)),
    };
    crc32fast::hash(&envelope::open(session.system.name(), &session.save().unwrap()).unwrap())
}

#[test]
fn the_stored_layout_changes_only_with_the_version() {
    assert_eq!(
        (envelope::VERSION, machines().map(payload_crc)),
        RECORDED,
        "old snapshots would be misread: skip the new field, or raise the version and record the new CRCs"
    );
}
