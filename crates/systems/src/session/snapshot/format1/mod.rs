//! Reads snapshots of format 1, by converting them to format 2.
//!
//! Format 1 is in the encoding of the postcard crate, which stores no names: only the values, in order. These
//! modules describe that order as data, and give each value its name in format 2. A name that starts with `_` is
//! of something that format 2 does not have. **Files exist in this layout, so it never changes.**

/// A struct, as its fields in order.
macro_rules! record {
    ($($name:ident: $layout:expr),* $(,)?) => { Record(&[$((stringify!($name), $layout)),*]) };
}

/// An enum, as its variants in order.
macro_rules! choice {
    (@) => { None };
    (@ $layout:expr) => { Some($layout) };
    ($($name:ident $(($layout:expr))?),* $(,)?) => { Choice(&[$((stringify!($name), choice!(@ $($layout)?))),*]) };
}

mod dos;
mod ga144;
mod layout;
mod mc6809;
mod novix;
mod polyforth;

use ciborium::Value;

use self::layout::Layout::{self, *};
use self::layout::{Fields, read};

const VOICE: Layout = choice! { Greeting, Prompt, Echo, Program, Error };

const CONTENTS: Layout = record! {
    image: record! { bytes: Bytes, symbols: List(&record! { address: Uint, group: Text, name: Text }) },
    dialogue: record! { voice: VOICE, want: choice! { Line, Further, Key } },
    _registers_at_prompt: List(&Uint),
    ready_at: Optional(&Uint),
    output: List(&Tuple(&[VOICE, List(&Byte)])),
    error: Optional(&record! {
        message: List(&Byte), is_unprinted: Bool, explanation: Optional(&Text), time: Uint,
        screen: Optional(&record! { file: Optional(&Text), drive: Uint, screen: Uint, line: Uint, text: List(&Byte) }),
    }),
    unreported_disk_error: Optional(&Text),
    typed: List(&Byte), printed: Bytes, printer: Bytes,
    disk_service: choice! { Always, Once, NotNow, Never },
    disks: List(&choice! {
        InMemory(record! { name: Text, bytes: Bytes }),
        Attached(record! { name: Text, fingerprint: record! { size: Uint, crc: Uint } }),
    }),
    _kind: Text, _state: Bytes,
};

/// Each kind of machine, its layout, and the order of its registers.
const MACHINES: [(&str, Layout, &str); 7] = [
    ("novix", novix::BOARD, "P T N I MD SR J K CY"),
    ("dos", dos::BOARD, "AX BX CX DX SP BP SI DI CS DS ES SS IP FL"),
    ("ww", mc6809::WW, "PC S U X Y A B DP CC"),
    ("sbc", mc6809::SBC, "PC S U X Y A B DP CC"),
    ("vm", polyforth::VM, "P I R T S SP"),
    ("chip", polyforth::ON_CHIP, "P I R T S SP"),
    ("bare", ga144::BARE, ""),
];

/// The same contents in format 2, unless the payload is damaged.
pub fn convert(payload: &[u8]) -> Option<Value> {
    let mut contents = read(&CONTENTS, payload)?;
    let kind = contents.field("_kind")?.as_text()?.strip_prefix("machine/")?;
    let (kind, layout, registers) = MACHINES.iter().find(|(name, ..)| *name == kind)?;
    let state = read(layout, contents.field("_state")?.as_bytes()?)?;
    contents
        .set("registers_at_prompt", layout::named(registers, contents.field("_registers_at_prompt")?)?)?;
    contents.set("machine", layout::fields([("kind", (*kind).into()), ("state", state)]))?;
    contents.set("guest", "InImage".into())?;
    layout::drop_unused(&mut contents);
    Some(contents)
}
