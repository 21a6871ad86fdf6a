//! polyFORTH's two engines in format 1.

use super::ga144::{BOARD, PROGRAM};
use super::layout::Layout::{self, *};
use super::layout::named;

/// The order of the instructions and the services.
const ENTRY_POINTS: &str = "else if next lit lit; var; EXIT EXECUTE >R I R> RP@ RP! RX? TX? @ ! DUP DROP SWAP OVER \
    'S SP! + - UM+ AND OR XOR INVERT NEGATE 1+ 1- 2* 2/ 0= 0< NOP XM@ XM! XCX MK! SUSPEND \
    router flash-read flash-write flash-erase clock -N205 -N206";

const HOST: Layout = record! {
    held: List(&Byte), reading: List(&Byte), replies: List(&Byte), awaits_space: Bool, is_manual: Bool,
    failure: Optional(&Text),
};

pub const VM: Layout = record! {
    registers: record! { p: Uint, i: Uint, r: Uint, t: Uint, s: Uint, sp: Uint },
    cycles: Uint, pending: Optional(&Uint), stimulated: Bool, empty_polls: Uint,
    entry_points: Converted(&List(&Uint), |cells| named(ENTRY_POINTS, &cells)),
    traps: List(&Uint),
    snorkel: record! { boot_area: Bytes, changing: List(&Tuple(&[Uint, List(&Byte), Uint])) },
    host: HOST,
    memory: Cells,
};

pub const ON_CHIP: Layout = record! {
    board: BOARD, program: PROGRAM, without_loader: PROGRAM, line: record! { host: HOST, unread: Bool },
    traps: List(&Uint), empty_polls: Uint, next_offer: Optional(&Uint),
};
