//! The controller's CRC register: 16 bits, preset to ones, with the polynomial x^16 + x^12 + x^5 + 1.

/// The register after these bytes have been shifted in, high bit first.
pub(super) fn crc<'a>(bytes: impl IntoIterator<Item = &'a u8>) -> u16 {
    bytes.into_iter().fold(0xFFFF, |register, &byte| {
        // Eight shifts at once. The x^12 tap feeds the first four bits that leave back into the last four.
        let leaving = register >> 8 ^ u16::from(byte);
        let feedback = leaving ^ leaving >> 4;
        register << 8 ^ feedback << 12 ^ feedback << 5 ^ feedback
    })
}

#[cfg(test)]
mod tests {
    use super::crc;

    #[test]
    fn it_gives_the_check_value_of_crc_16_ibm_3740() {
        assert_eq!(crc(b"123456789"), 0x29B1);
    }

    #[test]
    fn each_byte_acts_as_eight_shifts_of_the_register() {
        let shift = |register: u16, _| register << 1 ^ if register & 0x8000 == 0 { 0 } else { 0x1021 };
        for byte in 0..=u8::MAX {
            assert_eq!(crc(&[byte]), (0..8).fold(0xFFFF ^ u16::from(byte) << 8, shift), "{byte:02X}");
        }
    }
}
