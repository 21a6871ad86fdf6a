//! The code that is common enough to have a specialised copy. The first form that fits is used.
//!
//! This table changes nothing but speed. It favours threaded code, with its data stack at U. After `=>` come
//! the forms that are likely to follow, in order.

use std::ops::ControlFlow;

use crate::bus::Core;
use crate::dispatch::{Pattern, any, common_forms, may_loop, near, with};
use crate::memory::mark;

// Opcodes of the indexed mode.
const ADDD: u16 = 0xE3;
const CMPA: u16 = 0xA1;
const CMPB: u16 = 0xE1;
const CMPD: u16 = 0x10A3;
const CMPX: u16 = 0xAC;
const EORA: u16 = 0xA8;
const EORB: u16 = 0xE8;
const JMP: u16 = 0x6E;
const LDA: u16 = 0xA6;
const LDB: u16 = 0xE6;
const LDD: u16 = 0xEC;
const LDX: u16 = 0xAE;
const LDY: u16 = 0x10AE;
const LEAS: u16 = 0x32;
const LEAU: u16 = 0x33;
const LEAX: u16 = 0x30;
const LEAY: u16 = 0x31;
const STA: u16 = 0xA7;
const STB: u16 = 0xE7;
const STD: u16 = 0xED;
const STX: u16 = 0xAF;
const SUBD: u16 = 0xA3;

// An indexed postbyte is a register, which alone means no offset, and may have other fields added.
const X: u8 = 0x84;
const Y: u8 = 0xA4;
const U: u8 = 0xC4;
const S: u8 = 0xE4;
const INDIRECT: u8 = 0x10;

const fn increment_1(register: u8) -> u8 {
    register & 0xF0
}

const fn increment_2(register: u8) -> u8 {
    register & 0xF0 | 0x1
}

const fn offset_b(register: u8) -> u8 {
    register & 0xF0 | 0x5
}

const fn offset_d(register: u8) -> u8 {
    register & 0xF0 | 0xB
}

// Opcodes of the immediate mode.
const ANDA_IMMEDIATE: u16 = 0x84;
const ANDB_IMMEDIATE: u16 = 0xC4;

const BNE: Pattern = any(0x26);
const BEQ: Pattern = any(0x27);
const BPL: Pattern = any(0x2A);

const PSHS: u16 = 0x34;
const PULS: u16 = 0x35;
const PSHU: u16 = 0x36;
const PULU: u16 = 0x37;
const LIST_B: u8 = 0x04;
const LIST_D: u8 = 0x06;
const LIST_X: u8 = 0x10;
const LIST_Y: u8 = 0x20;

/// `LDX ,Y++` and `JMP [,X]`, the inner interpreter of indirect-threaded code.
const FETCH: Pattern = with(LDX, increment_2(Y));
const ENTER: Pattern = with(JMP, X | INDIRECT);

common_forms! {
    Next = FETCH, ENTER;
    PshuDNext = with(PSHU, LIST_D), FETCH, ENTER;
    PshuXNext = with(PSHU, LIST_X), FETCH, ENTER;
    PulsYNext = with(PULS, LIST_Y), FETCH, ENTER;
    StdUNext = with(STD, U), FETCH, ENTER;
    LeayDYNext = with(LEAY, offset_d(Y)), FETCH, ENTER;
    LeayNearXNext = near(LEAY, X), FETCH, ENTER;
    LeayNearYNext = near(LEAY, Y), FETCH, ENTER;
    LeauNearUNext = near(LEAU, U), FETCH, ENTER;

    // A test with its branch: of a byte in a string, a field, a count or a link.
    LdaXIncBpl = with(LDA, increment_1(X)), BPL;
    LdaXIncBeq = with(LDA, increment_1(X)), BEQ;
    CmpbXIncBeq = with(CMPB, increment_1(X)), BEQ;
    CmpaYBne = with(CMPA, Y), BNE;
    AndaBne = any(ANDA_IMMEDIATE), BNE;
    LeaxNearXBne = near(LEAX, X), BNE;
    LdxXBne = with(LDX, X), BNE;

    // Steps through lists and strings.
    LdaXIncAnda = with(LDA, increment_1(X)), any(ANDA_IMMEDIATE) => CmpaYBne, LdaXIncBpl, LdxXBne;
    IncbLdaBY = any(0x5C), with(LDA, offset_b(Y)) => EoraX, AndaBne, LdaXIncBpl, LdxXBne;

    PshuD = with(PSHU, LIST_D);
    PuluD = with(PULU, LIST_D);
    PuluX = with(PULU, LIST_X);
    PuluDX = with(PULU, LIST_D | LIST_X);
    PshsD = with(PSHS, LIST_D);
    PulsD = with(PULS, LIST_D);
    PshsY = with(PSHS, LIST_Y);
    PshuX = with(PSHU, LIST_X);
    PshsB = with(PSHS, LIST_B);
    PulsB = with(PULS, LIST_B);
    Pshs = any(PSHS);
    Puls = any(PULS);
    Pulu = any(PULU);

    LddU = with(LDD, U);
    LddS = with(LDD, S);
    LddY = with(LDD, Y);
    LddAtU = with(LDD, U | INDIRECT);
    LddUInc = with(LDD, increment_2(U));
    LddYInc = with(LDD, increment_2(Y));
    LddNearU = near(LDD, U);
    LddNearX = near(LDD, X);
    LdxNearU = near(LDX, U);
    StdU = with(STD, U);
    StdS = with(STD, S);
    StdX = with(STD, X);
    StdNearU = near(STD, U);
    StxU = with(STX, U);
    AdddU = with(ADDD, U);
    AdddS = with(ADDD, S);
    SubdU = with(SUBD, U);
    SubdNearS = near(SUBD, S);
    LeaxNearX = near(LEAX, X);
    EoraX = with(EORA, X);
    LdxX = with(LDX, X);
    LdyU = with(LDY, U);
    LdaXInc = with(LDA, increment_1(X));
    LdbXInc = with(LDB, increment_1(X));
    StaXInc = with(STA, increment_1(X));
    LdbAtU = with(LDB, U | INDIRECT);
    LdbYInc = with(LDB, increment_1(Y));
    StbX = with(STB, X);
    StbYInc = with(STB, increment_1(Y));

    LdaIndexed = any(LDA);
    LdbIndexed = any(LDB);
    LddIndexed = any(LDD);
    LdxIndexed = any(LDX);
    StaIndexed = any(STA);
    StbIndexed = any(STB);
    StxIndexed = any(STX);
    StdIndexed = any(STD);
    AdddIndexed = any(ADDD);
    SubdIndexed = any(SUBD);
    EoraIndexed = any(EORA);
    EorbIndexed = any(EORB);
    CmpaIndexed = any(CMPA);
    CmpbIndexed = any(CMPB);
    CmpdIndexed = any(CMPD);
    CmpxIndexed = any(CMPX);
    LeaxIndexed = any(LEAX);
    LeayIndexed = any(LEAY);
    LeasIndexed = any(LEAS);
    AndaIndexed = any(0xA4);
    AndbIndexed = any(0xE4);
    AslIndexed = any(0x68);
    RolIndexed = any(0x69);
    IncIndexed = any(0x6C);

    LdaImmediate = any(0x86);
    LdbImmediate = any(0xC6);
    LddImmediate = any(0xCC);
    LdxImmediate = any(0x8E);
    AndaImmediate = any(ANDA_IMMEDIATE);
    AndbImmediate = any(ANDB_IMMEDIATE);
    CmpaImmediate = any(0x81);
    CmpbImmediate = any(0xC1);
    AdddImmediate = any(0xC3);
    LdxDirect = any(0x9E);
    AdddDirect = any(0xD3);
    LdxExtended = any(0xBE);
    AdddExtended = any(0xF3);
    TfrXD = with(0x1F, 0x10);
    Tstb = any(0x5D);
    Clra = any(0x4F);
    Clrb = any(0x5F);
    Decb = any(0x5A);
    Rola = any(0x49);
    Rolb = any(0x59);
    Mul = any(0x3D);

    Bra = any(0x20);
    Bhi = any(0x22);
    Bcc = any(0x24);
    Bcs = any(0x25);
    Bne = BNE;
    Beq = BEQ;
    Bpl = BPL;
    Bmi = any(0x2B);
    Bge = any(0x2C);
    Blt = any(0x2D);
    Bgt = any(0x2E);
    Ble = any(0x2F);
    Bsr = any(0x8D);
    JsrExtended = any(0xBD);
    JmpExtended = any(0x7E);
    Rts = any(0x39);
}
