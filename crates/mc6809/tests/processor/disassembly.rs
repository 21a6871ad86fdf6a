//! The disassembler.

use fourfold_mc6809::disassemble;

#[test]
fn instructions_read_as_motorola_writes_them() {
    for (bytes, text, cycles) in [
        (&[0x4F][..], "CLRA", 2),
        (&[0x13], "SYNC", 4),
        (&[0x3C, 0xAF], "CWAI #$AF", 20),
        (&[0x11, 0x3F], "SWI3", 20),
        (&[0x0C, 0x20], "INC <$20", 6),
        (&[0xF7, 0xC0, 0x03], "STB $C003", 5),
        (&[0x10, 0xCE, 0x12, 0x34], "LDS #$1234", 4),
        (&[0xAE, 0xA1], "LDX ,Y++", 8),
        (&[0x6E, 0x94], "JMP [,X]", 6),
        (&[0x33, 0x5E], "LEAU -2,U", 5),
        (&[0x31, 0xAB], "LEAY D,Y", 8),
        (&[0xA7, 0xE2], "STA ,-S", 6),
        (&[0xE6, 0x89, 0x12, 0x34], "LDB $1234,X", 8),
        (&[0x30, 0x8C, 0x10], "LEAX $1013,PCR", 5),
        (&[0xAD, 0x9F, 0xFF, 0xFE], "JSR [$FFFE]", 12),
        (&[0x34, 0xFF], "PSHS CC,A,B,DP,X,Y,U,PC", 17),
        (&[0x37, 0x46], "PULU A,B,S", 9),
        (&[0x1F, 0x8B], "TFR A,DP", 6),
        (&[0x20, 0xFE], "BRA $1000", 3),
        (&[0x10, 0x27, 0x00, 0x10], "LBEQ $1014", 5),
        (&[0x17, 0x0F, 0xFD], "LBSR EMIT", 9),
        (&[0xBD, 0x20, 0x00], "JSR EMIT", 8),
    ] {
        let line = disassemble(bytes, 0x1000, |address| (address == 0x2000).then(|| "EMIT".into()));
        assert_eq!((line.text.as_str(), line.length, line.cycles), (text, bytes.len(), cycles));
    }
}

#[test]
fn an_undefined_or_incomplete_instruction_is_one_byte_of_data() {
    for (bytes, text) in
        [(&[0x01, 0x00][..], "FCB $01"), (&[0xA6, 0x87], "FCB $A6"), (&[0xCC, 0x12], "FCB $CC")]
    {
        let line = disassemble(bytes, 0, |_| None);
        assert_eq!((line.text.as_str(), line.length, line.cycles), (text, 1, 0));
    }
    assert_eq!(disassemble(&[], 0, |_| None).length, 1);
}

#[test]
fn the_three_pages_have_221_38_and_9_opcodes() {
    let defined = |prefix: &[u8]| {
        let decodes = |&code: &u8| disassemble(&[prefix, &[code, 0, 0]].concat(), 0, |_| None).cycles > 0;
        (0..=255).filter(decodes).count()
    };
    assert_eq!([defined(&[]), defined(&[0x10]), defined(&[0x11])], [221, 38, 9]);
}
