//! From blocks to text.

use super::{MARK, SIGNATURE, VERSION, spell};
use crate::{Shape, trim_end};

/// The text form of any bytes. [`pack`](crate::pack) gives them back.
pub fn unpack(bytes: &[u8], shape: Shape) -> String {
    let mut text = format!("{SIGNATURE}{VERSION}");
    if shape != Shape::STANDARD {
        text += &format!(" width {} size {}", shape.width(), shape.size());
    }
    text.push('\n');

    let mut screens = bytes.chunks(shape.size()).enumerate().peekable();
    while let Some((first, screen)) = screens.next() {
        let pad = padding(screen, shape);
        let used = trim_end(screen, |byte| byte == pad).len();
        let mut last = first;
        while let Some((number, _)) = screens.next_if(|&(_, next)| used == 0 && next == screen) {
            last = number;
        }
        // Blank screens go without saying, but the last screen gives the file's length.
        match (used, pad, screens.peek()) {
            (0, b' ', Some(_)) => continue,
            (0, b' ', None) => text += &heading(last, last, pad, screen.len(), shape),
            _ => text += &heading(first, last, pad, screen.len(), shape),
        }
        for line in screen[..used].chunks(shape.width()) {
            text += &spell(line, pad);
            text.push('\n');
        }
    }
    text
}

fn heading(first: usize, last: usize, pad: u8, length: usize, shape: Shape) -> String {
    let mut heading = format!("{MARK} screen {first}");
    if last != first {
        heading += &format!("-{last}");
    }
    if pad != b' ' {
        heading += &format!(" pad {pad:02X}");
    }
    if length != shape.size() {
        heading += &format!(" bytes {length}");
    }
    heading + "\n"
}

/// The unprintable byte that most lines end in, or else a blank.
fn padding(screen: &[u8], shape: Shape) -> u8 {
    let ends = || screen.chunks(shape.width()).filter_map(|line| line.last().copied());
    let is_usual = |pad: &u8| 2 * ends().filter(|end| end == pad).count() > ends().count();
    let is_utf8 = || str::from_utf8(screen).is_ok();
    let is_unprintable = |end: &u8| end.is_ascii_control() || !end.is_ascii() && !is_utf8();
    ends().filter(is_unprintable).find(is_usual).unwrap_or(b' ')
}
