//! FIG-Forth and the Wireless World computer.

use crate::harness::{Folder, prints, project_file, refuses, typed, typed_with, words};

const GLOSSARY: &str = r#"! !CSP # #> #S ' ( (.") (;CODE) (+LOOP) (ABORT) (DO) (FIND) (LINE) (LOOP) (NUMBER) * */ */MOD
    + +! +- +BUF +LOOP +ORIGIN , - --> -DUP -FIND -TRAILING . ." .LINE .R / /MOD 0 1 2 3 0< 0= 0BRANCH 1+ 2+ : ;
    ;CODE ;S < <# <BUILDS = > >R ? ?COMP ?CSP ?ERROR ?EXEC ?LOADING ?PAIRS ?STACK ?TERMINAL @ ABORT ABS AGAIN ALLOT
    AND B/BUF B/SCR BACK BASE BEGIN BL BLANKS BLK BLOCK BRANCH BUFFER C! C, C/L C@ CFA CMOVE COLD COMPILE CONSTANT
    CONTEXT COUNT CR CREATE CSP CURRENT D+ D+- D. D.R DABS DECIMAL DEFINITIONS DIGIT DLITERAL DMINUS DO DOES> DP DPL
    DR0 DR1 DROP DUP ELSE EMIT EMPTY-BUFFERS ENCLOSE END ENDIF ERASE ERROR EXECUTE EXPECT FENCE FILL FIRST FLD FLUSH
    FORGET FORTH HERE HEX HLD HOLD I ID. IF IMMEDIATE IN INDEX INTERPRET KEY LATEST LEAVE LFA LIMIT LIST LIT LITERAL
    LOAD LOOP M* M/ M/MOD MAX MESSAGE MIN MINUS MOD NFA NUMBER OFFSET OR OUT OVER PAD PFA PREV QUERY QUIT R R# R/W R>
    R0 REPEAT ROT RP! S->D S0 SCR SIGN SMUDGE SP! SP@ SPACE SPACES STATE SWAP TASK THEN TIB TOGGLE TRAVERSE TRIAD TYPE
    U* U/ UNTIL UPDATE USE USER VARIABLE VLIST VOC-LINK VOCABULARY WARNING WHILE WIDTH WORD XOR [ [COMPILE] ]
    BLOCK-READ BLOCK-WRITE DLIST DUMP MON MOVE J
    P@ P! SMAX DPMAX DENSITY SEC/TRK TRK/SIDE SIDE/DISC SEC-OFST ?DISC DR-SEL 100MS RATE CMND STEP SKEW BLD-TRK WR-TRK"#;

pub const SKEW1: &str = ": SKEW1 DUP 1 AND IF SEC/TRK 2 / 254 AND + SEC/TRK MOD THEN ;  ' SKEW1 2 - ' SKEW !";

#[test]
fn the_rom_has_the_glossary_and_the_machines_own_words() {
    let listed = typed("fig", "VLIST\n1 DROP").ok();
    let missing =
        GLOSSARY.split_whitespace().filter(|&name| !listed.split_whitespace().any(|word| word == name));
    assert_eq!(missing.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn unsigned_products_and_quotients_are_right_over_the_whole_range() {
    let edges = [1, 2, 255, 256, 32767, 32768, 40000, 65535u32];
    let (mut input, mut expected) = (": U 0 D. ;\n".to_owned(), String::new());
    for (a, b) in edges.iter().flat_map(|&a| edges.map(|b| (a, b))) {
        input += &format!("{a} {b} U* OVER U DUP U  {} 0 D+ {b} U/ U U\n", b - 1);
        expected += &format!("{} {} {a} {} ", a * b % 65536, a * b / 65536, b - 1);
    }
    assert_eq!(typed("fig", &input).ok(), expected);
}

#[test]
fn the_faults_of_the_period_listings_are_mended() {
    prints("fig", &[("5 VARIABLE V  V 0 0 FILL V ?", "5"), (": A .\" \" ( ) 1 ; A .", "1")]);
    refuses("fig", &[("DROP", "MSG # 1: The stack is empty")]);
}

#[test]
fn text_written_today_loads() {
    let long = format!("{:>255}", "7 .");
    prints("fig", &[(": sq dup * ; \\ 1 .\nhex ff decimal . 3 sq . \\", "255 9"), (&long, "7")]);
    refuses("fig", &[(": A 1", "ends inside a definition"), ("nope", "nope  ? MSG # 0: Not a known word")]);
}

#[test]
fn errors_have_their_numbers_and_with_warning_their_texts() {
    refuses(
        "fig",
        &[
            ("30000 ALLOT 30000 ALLOT", "MSG # 2"),
            (": A 300 0 DO I LOOP ; A", "MSG # 7"),
            ("9999 BLOCK", "MSG # 6"),
            ("DR1 1 BLOCK", "MSG # 8"),
            (": A IF ;", "MSG # 20"),
            ("1 WARNING ! IF", "IF  ? Only for use in a definition"),
            ("-1 WARNING ! IF", "Only for use"),
        ],
    );
}

#[test]
fn the_prompt_shows_the_depth() {
    assert!(typed_with("fig", &["--transcript"], "7 8").ok().ends_with("7 8  2 OK\n"));
}

#[test]
fn ten_passes_of_the_sieve_take_at_most_67_seconds() {
    let sieve = project_file("xtask/workloads/sieve/fig.fs");
    let outcome = Folder::new().run(&["run", "fig", &sieve, "-e", "10 PASSES", "--stats", "--ram", "16"]);
    assert!(outcome.cycles() <= 100_500_000);
    assert_eq!(outcome.ok(), "1899 ");
}

#[test]
fn all_fitted_ram_is_used_unless_the_16k_layout_is_asked_for() {
    let limit = |options: &[&str]| typed_with("fig", options, "LIMIT 0 D.").ok();
    assert_eq!(
        [limit(&["--ram", "16"]), limit(&["--ram", "32K"]), limit(&[])],
        ["16384 ", "32768 ", "49152 "]
    );
    assert_eq!(limit(&["--layout-16k"]), "16384 ");
}

#[test]
fn the_16k_layout_can_be_moved_up_a_bank() {
    let input = ": UP 16384 SWAP +! ;  DPMAX @ VARIABLE FREE
        SMAX UP\nS0 UP SP!\nR0 UP\nTIB UP\n' FIRST @ UP ' LIMIT @ UP\nFIRST DUP PREV ! USE !\nDPMAX UP
        DPMAX @ FREE @ - .  20000 ALLOT  : A 1 4 .LINE ; A";
    assert_eq!(typed_with("fig", &["--layout-16k"], input).ok(), "16384 The stack is empty");
}

#[test]
fn the_articles_kinds_of_program_give_its_results() {
    let skews = format!("{SKEW1}\n: S SEC/TRK 0 DO I SKEW . LOOP ; S  16 ' SEC/TRK @ ! S");
    prints(
        "fig",
        &[
            ("0 ' DENSITY @ ! DENSITY .  1 ' DENSITY @ ! DENSITY .", "0 1"),
            (&skews, "0 5 2 7 4 9 6 1 8 3 0 9 2 11 4 13 6 15 8 1 10 3 12 5 14 7"),
            (
                ": SELF LATEST PFA CFA , ; IMMEDIATE : F DUP 1 > IF DUP 1 - SELF * THEN ; 1 F . 5 F . 7 F . 8 F .",
                "1 120 5040 -25216",
            ),
            (
                ": ON[ COMPILE 0BRANCH HERE 0 , ; IMMEDIATE  : ]ON HERE OVER - SWAP ! ; IMMEDIATE
                 : T ON[ 1 . ]ON 2 . ; 0 T 1 T",
                "2 1 2",
            ),
            (
                ": BOX <BUILDS , DOES> ; : FIXED <BUILDS , DOES> @ ; 0 BOX ABC 1000 FIXED K ABC ? K .",
                "0 1000",
            ),
            (
                ": ROW <BUILDS OVER , DUP , SWAP - 1+ DUP + ALLOT DOES> >R DUP R @ < IF .\" low \" QUIT THEN
                 DUP R 2+ @ > IF .\" high \" QUIT THEN R @ - DUP + R> + 4 + ;
                 5 9 ROW A  4 A 1 .\n10 A 2 .\n7 9 A ! 9 A ?",
                "low high 7",
            ),
        ],
    );
}

#[test]
fn the_assembler_gives_the_data_sheets_bytes() {
    let phrases = [
        ("12 # LDA, 1234 # LDY, 12 STB, 1234 JSR, 12 EXT CLR,", "86 12 10 8E 12 34 D7 12 BD 12 34 7F 0 12"),
        (
            "0 ,X LDA, -10 ,Y LDA, 10 ,U LDA, 80 ,S LDA, 1 ,X [] LDA,",
            "A6 84 A6 30 A6 C8 10 A6 E9 0 80 A6 98 1",
        ),
        (",X+ NEG, ,--S [] CMPU, D,Y LEAX, 1234 [] JMP,", "60 80 11 A3 F3 30 AB 6E 9F 12 34"),
        ("HERE ,PCR LEAY, HERE 200 + ,PCR LDB,", "31 8C FD E6 8D 1 FC"),
        ("A B TFR, X PC EXG, CCR D U PC PSHS, S PULU,", "1F 89 1E 15 34 C7 37 40"),
        (
            "HERE BRA, HERE LBSR, HERE LBEQ, EQ IF, NOP, ELSE, SWI3, THEN,",
            "20 FE 17 FF FD 10 27 FF FC 26 3 12 20 2 11 3F",
        ),
    ];
    let mut input = "20 LOAD HEX : BYTES HERE SWAP DO I C@ . LOOP CR ; CR\n".to_owned();
    input.extend(
        phrases.iter().zip(0..).map(|((phrase, _), n)| format!("CODE Z{n} {phrase} C; ' Z{n} BYTES\n")),
    );
    let output = typed("fig", &input).ok();
    assert_eq!(output.lines().skip(1).map(words).collect::<Vec<_>>(), phrases.map(|(_, bytes)| bytes));
}

#[test]
fn a_bad_mode_is_an_error_and_semicolon_code_works() {
    for phrase in ["5 # STA,", "5 LEAX,", ",X+ [] LDA,", "A X TFR,", "S PSHS,", "5 # CLRA,", "5 # ,X LDA,"] {
        typed("fig", &format!("20 LOAD CODE Z {phrase} C;")).fails(1, "MSG # 3");
    }
    let output =
        typed("fig", "20 LOAD : TWICE CONSTANT ;CODE 2 ,X LDD, 2 ,X ADDD, D PSHU, NEXT, C; 4 TWICE T T .")
            .ok();
    assert!(output.ends_with("8 "));
}

#[test]
fn user_ports_can_be_set_and_watched() {
    let outcome = typed_with("fig", &["--port", "2=41", "--watch-ports"], "2 P@ . 3 P@ . 2 P@ 1+ 5 P!");
    outcome.fails(0, "port 5: 42H");
    assert_eq!(outcome.out, "65 255 ");
}

#[test]
fn a_parity_error_halts_the_machine_when_the_byte_is_read() {
    let run = |input| typed_with("fig", &["--parity-error", "5000"], input);
    run("HEX 5000 C@").fails(3, "bank 1");
    assert_eq!(run("HEX 7 5000 C! 5000 C@ .").ok(), "7 ");
}

#[test]
fn an_undefined_opcode_stops_the_machine_with_its_address() {
    typed("fig", "HEX 1 5002 C! 5002 5000 ! 5000 EXECUTE").fails(3, "5002");
}

#[test]
fn without_the_6850_the_rom_uses_the_keyboard_and_the_display() {
    let folder = Folder::new();
    let input = ": A 20 0 DO CR I . LOOP .\" abc\" 8 EMIT 8 EMIT 88 EMIT 9 EMIT ; A";
    let run = |options: &[&str]| {
        folder.pipe(&[&["run", "fig", "--video", "--screenshot"], options].concat(), input).ok()
    };
    assert!(words(&run(&["now.txt"])).starts_with("0 1 2"));
    assert!(String::from_utf8(folder.read("now.txt")).unwrap().ends_with("18\n19 aXc 0 OK\n\n"));
    run(&["old.txt", "--second-page"]);
    assert!(String::from_utf8(folder.read("old.txt")).unwrap().contains("fig-FORTH"));
    run(&["now.png"]);
    assert!(folder.read("now.png").starts_with(b"\x89PNG"));
}

#[test]
fn a_small_program_is_built_into_the_rom_and_a_large_one_is_refused() {
    let folder = Folder::new();
    for (format, images) in [("bin", &["r.x"][..]), ("srec", &["r.x"]), ("split", &["r.hi.x", "r.lo.x"])] {
        folder.run(&["build", "fig", "-e", ": SQ DUP * ;", "-o", "r.x", "--format", format]).ok();
        let images = images.iter().flat_map(|image| ["--image", image]);
        assert_eq!(
            folder.run(&["run", "fig", "-e", "5 SQ ."].into_iter().chain(images).collect::<Vec<_>>()).ok(),
            "25 "
        );
    }
    folder.run(&["build", "fig", "-e", "5000 ALLOT", "-o", "big.bin"]).fails(1, "needs 5000");
}

#[test]
fn a_hobby_rom_runs_on_the_sbc_board() {
    // Wait for a byte at A000H, and send the next character: LDA; LSRA; BCC; LDA; INCA; STA; BRA.
    let mut rom =
        b"\x86\x15\xB7\xA0\x00\xB6\xA0\x00\x44\x24\xFA\xB6\xA0\x01\x4C\xB7\xA0\x01\x20\xF1".to_vec();
    rom.resize(254, 0);
    let folder = Folder::new();
    folder.write("rom.bin", [&rom[..], &[0xFF, 0]].concat());
    let run = |options: &[&str]| folder.pipe(&[&["run", "fig", "--board", "sbc"], options].concat(), "HAL");
    assert_eq!(run(&["--image", "rom.bin", "--acia", "A000"]).ok(), "IBM\x0E");
    run(&["--image", "rom.bin"]).fails(2, "--acia");
}

#[test]
fn the_example_counts_on_a_port() {
    let example = project_file("examples/fig/lamps.fs");
    let outcome = Folder::new().run(&["run", "fig", &example, "--port", "0=03", "--watch-ports"]);
    let values: Vec<&str> = outcome.err.lines().filter_map(|line| line.split(' ').nth(2)).collect();
    assert_eq!(values, ["03H", "06H", "0CH", "18H", "30H", "60H", "C0H", "81H"]);
}

#[test]
fn a_search_gives_the_count_byte_and_tells_names_apart_by_any_character() {
    prints(
        "fig",
        &[
            (
                ": ABCD 1 ; : XBCD 2 ; : AXCD 3 ; : ABCX 4 ; : é 5 ;  ABCD . XBCD . AXCD . ABCX . é .",
                "1 2 3 4 5",
            ),
            (": ABCD ; IMMEDIATE  HEX -FIND ABCD . . NFA ID.  -FIND ABCE .", "1 C4 ABCD 0"),
        ],
    );
}
