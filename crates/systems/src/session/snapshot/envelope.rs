//! A snapshot's first line, and the deflated payload behind it.

use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

const MAGIC: &str = "fourfold snapshot ";

/// The format that is written. Every earlier one is read.
const VERSION: u32 = 2;

/// In MiB: two full disks, the flash, and room to spare.
const LARGEST_PAYLOAD: usize = 128;

const LONGEST_HEADING: usize = 100;

/// Memory is mostly zeros and disks mostly spaces, so more effort gains little.
const EFFORT: u8 = 3;

/// The file that holds `payload`.
pub fn seal(system: &str, payload: &[u8]) -> Result<Vec<u8>, String> {
    if payload.len() > LARGEST_PAYLOAD << 20 {
        return Err(format!("it would hold over {LARGEST_PAYLOAD} MiB"));
    }
    let body = compress_to_vec(payload, EFFORT);
    let heading = format!("{MAGIC}{VERSION} {system} {} crc32 {:08X}\n", body.len(), crc32fast::hash(&body));
    Ok([heading.as_bytes(), &body].concat())
}

/// The format's version and the payload, or the reason to refuse the file.
pub fn open(system: &str, file: &[u8]) -> Result<(u32, Vec<u8>), String> {
    let Heading { version, owner, length, crc, body } = Heading::read(file)?;
    if owner != system {
        let known =
            crate::find(owner).ok_or("the snapshot is of a system that this Fourfold does not have")?;
        return Err(format!("the snapshot is of {}, not of {system}", known.name()));
    }
    if body.len() < length {
        return Err(format!("the snapshot is cut short: it has {} of its {length} bytes", body.len()));
    }
    if body.len() > length {
        return Err(format!("the snapshot is damaged: it has {} bytes instead of {length}", body.len()));
    }
    if crc != format!("{:08X}", crc32fast::hash(body)) {
        return Err("the snapshot is damaged: its CRC is wrong".into());
    }
    let payload = decompress_to_vec_with_limit(body, LARGEST_PAYLOAD << 20);
    payload.map(|payload| (version, payload)).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => {
            format!("the snapshot holds over {LARGEST_PAYLOAD} MiB, which none does")
        }
        _ => "the snapshot is damaged: it cannot be inflated".into(),
    })
}

struct Heading<'a> {
    version: u32,
    owner: &'a str,
    length: usize,
    crc: &'a str,
    body: &'a [u8],
}

impl<'a> Heading<'a> {
    fn read(file: &'a [u8]) -> Result<Self, String> {
        const DAMAGED: &str = "the snapshot is damaged in its first line";
        let rest = file.strip_prefix(MAGIC.as_bytes()).ok_or("not a Fourfold snapshot")?;
        let Some(end) = rest.iter().take(LONGEST_HEADING).position(|&byte| byte == b'\n') else {
            let is_short = rest.len() < LONGEST_HEADING;
            return Err(if is_short { "the snapshot is cut short in its first line" } else { DAMAGED }.into());
        };
        let fields: Vec<&str> = str::from_utf8(&rest[..end]).map_err(|_| DAMAGED)?.split(' ').collect();
        // A later version may have other fields, so its number is looked at first.
        match (fields[0].parse::<u32>(), &fields[1..]) {
            (Ok(version), _) if version > VERSION => Err(format!(
                "the snapshot is of version {version}, from a later Fourfold; this one reads up to version {VERSION}"
            )),
            (Ok(version @ 1..), &[owner, length, "crc32", crc]) => Ok(Self {
                version,
                owner,
                length: length.parse().map_err(|_| DAMAGED)?,
                crc,
                body: &rest[end + 1..],
            }),
            _ => Err(DAMAGED.into()),
        }
    }
}
