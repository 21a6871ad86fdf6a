//! Recognises compressed files and disc containers, whose bytes are not plain blocks.

use crate::recognise::is_plainly_screens;
use crate::{is_image_disk, is_text_form};

/// A name, and the bytes that such a file has at an offset.
///
/// A screen may start with any words, so each signature has an unprintable byte or is too long to be an accident.
/// That rules out the general crates for this, which take three letters such as `GIF` as proof.
const SIGNATURES: &[(&str, usize, &[u8])] = &[
    ("a gzip file", 0, b"\x1F\x8B\x08"),
    ("a compress (.Z) file", 0, b"\x1F\x9D\x90"),
    ("a bzip2 file", 4, b"1AY&SY"),
    ("an xz file", 0, b"\xFD7zXZ\0"),
    ("a Zstandard file", 0, b"\x28\xB5\x2F\xFD"),
    ("an LZ4 file", 0, b"\x04\x22\x4D\x18"),
    ("an lzip file", 0, b"LZIP\x01"),
    ("a zip archive", 0, b"PK\x03\x04"),
    ("a zip archive", 0, b"PK\x05\x06"),
    ("a zip archive", 0, b"PK\x07\x08"),
    ("a 7-Zip archive", 0, b"7z\xBC\xAF\x27\x1C"),
    ("a RAR archive", 0, b"Rar!\x1A\x07"),
    ("a cabinet archive", 0, b"MSCF\0\0\0\0"),
    ("an LHA archive", 2, b"-lh0-"),
    ("an LHA archive", 2, b"-lh1-"),
    ("an LHA archive", 2, b"-lh5-"),
    ("an ARC archive", 0, b"\x1A\x02"),
    ("an ARC archive", 0, b"\x1A\x03"),
    ("an ARC archive", 0, b"\x1A\x04"),
    ("an ARC archive", 0, b"\x1A\x08"),
    ("an ARC archive", 0, b"\x1A\x09"),
    ("a squeezed CP/M file", 0, b"\x76\xFF"),
    ("a crunched CP/M file", 0, b"\x76\xFE"),
    ("a crunched CP/M file", 0, b"\x76\xFD"),
    ("UTF-32 text", 0, b"\xFF\xFE\0\0%\0\0\0%\0\0\0"),
    ("UTF-32 text", 0, b"\0\0\xFE\xFF\0\0\0%\0\0\0%"),
    ("UTF-32 text", 0, b"%\0\0\0%\0\0\0 \0\0\0"),
    ("UTF-32 text", 0, b"\0\0\0%\0\0\0%\0\0\0 "),
    ("a tar archive", 257, b"ustar\x0000"),
    ("a tar archive", 257, b"ustar  \0"),
    ("a PNG image", 0, b"\x89PNG"),
    ("a JPEG image", 0, b"\xFF\xD8\xFF\xE0"),
    ("a JPEG image", 0, b"\xFF\xD8\xFF\xE1"),
    ("a JPEG image", 0, b"\xFF\xD8\xFF\xDB"),
    ("a GIF image", 0, b"GIF87a"),
    ("a GIF image", 0, b"GIF89a"),
    ("a PDF document", 0, b"%PDF-1."),
    ("a PDF document", 0, b"%PDF-2."),
    ("an ELF program", 0, b"\x7FELF"),
    ("an SQLite database", 0, b"SQLite format 3\0"),
    ("a Teledisk image", 0, b"TD\0"),
    ("a Teledisk image", 0, b"td\0"),
    ("a CopyQM image", 0, b"CQ\x14"),
    ("an HFE image", 0, b"HXCPICFE"),
    ("an HFE image", 0, b"HXCHFEV3"),
    ("an HxC MFM image", 0, b"HXCMFM\0"),
    ("a CPCEMU image", 0, b"MV - CPC"),
    ("a CPCEMU image", 0, b"EXTENDED CPC DSK"),
    ("a WOZ image", 0, b"WOZ1\xFF"),
    ("a WOZ image", 0, b"WOZ2\xFF"),
    ("an IPF image", 0, b"CAPS\0\0\0\x0C"),
    ("a MAME floppy image", 0, b"MAMEFLOPPYIMAGE"),
    ("a MAME floppy image", 0, b"MESSFLOPPYIMAGE"),
    ("a QCOW image", 0, b"QFI\xFB"),
    ("an ISO 9660 image", 32_768, b"\x01CD001\x01"),
];

/// What a file is, such as "a gzip file", if it is a well-known container that cannot be used as a disk. A file that
/// is plainly screens of text is none, whatever its first bytes.
pub fn foreign_container(bytes: &[u8]) -> Option<&'static str> {
    let has = |offset: usize, signature| bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature));
    let signed = SIGNATURES.iter().find(|&&(_, offset, signature)| has(offset, signature));
    signed.map(|&(name, ..)| name).or_else(|| kind_of_header(bytes)).filter(|_| !is_plainly_screens(bytes))
}

/// What a file is, if writing plain blocks in it would ruin it: an ImageDisk file, the text form or a foreign container.
pub fn container(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        _ if is_text_form(bytes) => Some("the text form of a disk"),
        _ if is_image_disk(bytes) => Some("an ImageDisk file"),
        _ => foreign_container(bytes),
    }
}

/// The containers that no fixed bytes are enough to tell.
fn kind_of_header(bytes: &[u8]) -> Option<&'static str> {
    // The flux image's header has small numbers where a title would have text.
    let has_numbers = |fields: &[u8]| fields.iter().take(9).any(|&byte| byte < b'\t');
    match bytes {
        [b'S', b'C', b'P', fields @ ..] if has_numbers(fields) => Some("a SuperCard Pro image"),
        // The usual coder's properties, a dictionary of whole 64 KB, and a length that is unknown or plausible.
        [0x5D, 0, 0, low, high, _, _, _, _, _, 0, 0, 0, ..]
        | [0x5D, 0, 0, low, high, _, _, _, _, _, 0xFF, 0xFF, 0xFF, ..]
            if low | high != 0 =>
        {
            Some("an LZMA file")
        }
        _ => match bytes.strip_prefix(b"fourfold snapshot ") {
            Some([b'0'..=b'9', ..]) => Some("a Fourfold snapshot"),
            _ => None,
        },
    }
}
