//! The disassembler, by example and against an independent decoder.

use fourfold_i8086::disassemble;
use yaxpeax_x86::real_mode::InstDecoder;

#[test]
fn instructions_are_written_in_intel_syntax() {
    for (bytes, text) in [
        (&[0x8B, 0xD8][..], "MOV BX, AX"),
        (&[0x88, 0x66, 0xFE], "MOV [BP-2], AH"),
        (&[0x26, 0x03, 0x80, 0x00, 0xA0], "ADD AX, ES:[BX+SI+0A000h]"),
        (&[0x82, 0x3F, 0x20], "CMP BYTE PTR [BX], 20h"),
        (&[0x83, 0xC5, 0xFA], "ADD BP, 0FFFAh"),
        (&[0xA1, 0x34, 0x12], "MOV AX, [1234h]"),
        (&[0xD3, 0x27], "SHL WORD PTR [BX], CL"),
        (&[0xD0, 0xF0], "SETMO AL, 1"),
        (&[0xC4, 0x1C], "LES BX, [SI]"),
        (&[0xFF, 0x27], "JMP WORD PTR [BX]"),
        (&[0xFF, 0x1F], "CALL DWORD PTR [BX]"),
        (&[0xEA, 0x5B, 0xE0, 0x00, 0xF0], "JMP 0F000h:0E05Bh"),
        (&[0x65, 0xFE], "JNE 100h"),
        (&[0xC8, 4, 0], "RETF 4"),
        (&[0xF2, 0xA4], "REPNE MOVSB"),
        (&[0xF3, 0x2E, 0xA7], "REPE CS: CMPSW"),
        (&[0xF0, 0x87, 0x07], "LOCK XCHG AX, [BX]"),
        (&[0xE6, 0x61], "OUT 61h, AL"),
        (&[0xD9, 0x3F], "ESC 0Fh, [BX]"),
        (&[0xD4, 16], "AAM 10h"),
        (&[0x0F], "POP CS"),
        (&[0x8D, 0xC0], "DB 8Dh, 0C0h"),
    ] {
        let listed = disassemble(&[bytes, &[0x90]].concat(), 0x100, |_| None);
        assert_eq!((listed.text.as_str(), listed.length), (text, bytes.len()));
    }
}

#[test]
fn targets_and_direct_addresses_are_named_but_constants_are_not() {
    let text = |bytes: &[u8]| disassemble(bytes, 0x100, |at| (at == 0x108).then(|| ">NEXT".into())).text;
    assert_eq!(text(&[0xEB, 6]), "JMP >NEXT");
    assert_eq!(text(&[0xA0, 8, 1]), "MOV AL, [>NEXT]");
    assert_eq!(text(&[0xB8, 8, 1]), "MOV AX, 108h");
}

#[test]
fn an_instruction_that_is_cut_short_is_shown_as_data() {
    for (bytes, text) in [(&[0xB8, 1][..], "DB 0B8h, 1"), (&[], "")] {
        let listed = disassemble(bytes, 0xFFFF, |_| None);
        assert_eq!((listed.text.as_str(), listed.length), (text, bytes.len()));
    }
}

/// The oracle's name for what Intel's book calls `ours`.
fn synonym(ours: &str) -> &str {
    match ours {
        "je" => "jz",
        "jne" => "jnz",
        "jae" => "jnb",
        "jbe" => "jna",
        "loope" => "loopz",
        "loopne" => "loopnz",
        "movsb" | "movsw" | "cmpsb" | "cmpsw" | "stosb" | "stosw" | "lodsb" | "lodsw" | "scasb" | "scasw" => {
            &ours[..4]
        }
        _ => ours,
    }
}

#[test]
fn lengths_and_mnemonics_agree_with_an_independent_decoder() {
    let mut compared = 0;
    for [opcode, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
        // Prefixes, and the opcodes that later processors took for something else.
        let is_prefix = matches!(opcode, 0x26 | 0x2E | 0x36 | 0x3E | 0xF0..=0xF3);
        let differs = matches!(opcode, 0x0F | 0x60..=0x6F | 0xC0 | 0xC1 | 0xC8 | 0xC9)
            || matches!(opcode, 0xC6 | 0xC7) && second & 0x38 != 0;
        let bytes = [opcode, second, 0x12, 0x34, 0x56, 0x78];
        let ours = disassemble(&bytes, 0, |_| None);
        let Ok(theirs) = InstDecoder::default().decode_slice(&bytes) else { continue };
        if is_prefix || differs || ours.text.starts_with("DB") {
            continue;
        }
        compared += 1;

        // The oracle needs exactly the bytes that we took.
        let decodes = |length| InstDecoder::default().decode_slice(&bytes[..length]).is_ok();
        assert!(decodes(ours.length) && !decodes(ours.length - 1), "{bytes:02X?} is {ours:?}");

        let mnemonic = ours.text.split(' ').next().unwrap().to_lowercase();
        let expected = theirs.opcode().to_string().replace("callf", "call").replace("jmpf", "jmp");
        if !matches!(mnemonic.as_str(), "esc" | "setmo") {
            assert_eq!(synonym(&mnemonic), expected, "{bytes:02X?}");
        }
    }
    assert!(compared > 50_000, "{compared}");
}
