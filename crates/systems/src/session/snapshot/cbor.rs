//! The payload of format 2: one item of CBOR (RFC 8949).

use ciborium::Value;
use ciborium_ll::{Decoder, Header};

/// A decoded item takes 32 bytes, so this keeps a hostile file within a gigabyte. A machine has about 100,000,
/// and the largest file for `--pins` adds 16 million.
pub const MOST_ITEMS: usize = 1 << 25;

pub fn encode(value: &Value) -> Result<Vec<u8>, String> {
    let mut payload = Vec::new();
    ciborium::into_writer(value, &mut payload).map_err(|error| error.to_string())?;
    Ok(payload)
}

pub fn decode(mut payload: &[u8], most_items: usize) -> Option<Value> {
    count_items(payload).filter(|&count| count <= most_items)?;
    ciborium::from_reader(&mut payload).ok().filter(|_| payload.is_empty())
}

fn count_items(mut payload: &[u8]) -> Option<usize> {
    let mut count = 0;
    while !payload.is_empty() {
        if let Header::Bytes(Some(length)) | Header::Text(Some(length)) =
            Decoder::from(&mut payload).pull().ok()?
        {
            payload = payload.get(length..)?;
        }
        count += 1;
    }
    Some(count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bytes_of_a_string_are_not_items() {
        // RFC 8949, appendix A: {"a": 1, "b": [2, 3]} and h'01020304'.
        assert_eq!(count_items(b"\xA2\x61\x61\x01\x61\x62\x82\x02\x03"), Some(7));
        assert_eq!(count_items(b"\x44\x01\x02\x03\x04"), Some(1));
        assert_eq!(count_items(b"\x44\x01\x02"), None);
    }

    #[test]
    fn too_many_items_and_a_second_item_are_refused() {
        assert!(decode(b"\x82\x01\x01", 2).is_none() && decode(b"\x01\x01", 2).is_none());
        assert_eq!(decode(b"\x81\x01", 2), Some(Value::Array(vec![1.into()])));
    }
}
