//! The fast tier against the plain loop.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{Cell, Files, Forth};

struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _path: &str) -> std::io::Result<Vec<u8>> {
        Err(std::io::ErrorKind::NotFound.into())
    }
}

const PRELUDE: &str = "CREATE B 200 ALLOT  VARIABLE V  7 VALUE W  : AT 127 AND B + ;
    : SHORT SWAP 3 + ;  : LONG DUP 0< IF NEGATE 5 THEN ;  : MAKE CREATE , DOES> @ + ;  9 MAKE MADE
    DEFER LATE  ' LONG IS LATE  DEFER PLAIN  ' SWAP IS PLAIN";
const PHRASES: &str = "DUP,DROP,SWAP,OVER,ROT,NIP,TUCK,2DUP,2DROP,2SWAP,2OVER,?DUP,2 PICK,DUP 3 AND PICK,DEPTH,+,-,*,1+,\
    1-,2*,2/,NEGATE,CHARS,ABS,MIN,MAX,AND,OR,XOR,INVERT,LSHIFT,RSHIFT,3 LSHIFT,5 RSHIFT,=,<>,<,>,U<,U>,0=,0<,0>,WITHIN,\
    /,7 /,-3 MOD,5 /MOD,0,1,-1,2,100,$7FFFFFFFFFFFFFFF,$8000000000000000,DUP,OVER,V @,V !,V +!,W,TO W,AT @,AT !,AT C@,\
    AT C!,AT +!,AT 2@,AT 2!,5 SWAP AT !,6 SWAP AT C!,B C@,B C!,SHORT,LONG,MADE,LATE,PLAIN,['] LONG EXECUTE,['] + EXECUTE,\
    M*,UM*,UM/MOD,0 7 UM/MOD,S>D -3 FM/MOD,S>D 5 SM/REM,*/,*/MOD,/MOD,MOD,2 /,10 /MOD,355 113 */,\
    7 */MOD,$7FFFFFFFFFFFFFFF */,M* 3 SM/REM,>R M* R> SM/REM,UM* 1000 UM/MOD,UM* -5 UM/MOD,>R UM* R> UM/MOD,\
    16807 UM* 2147483647 UM/MOD,2DUP UM* 2DUP -1 UM/MOD,D+,D-,D<,DU<,D=,DMIN,DMAX,DNEGATE,DABS,M+,D2*,D2/,S>D,\
    9 = THROW,S>F,2E,FDUP,FDROP,FSWAP,FOVER,FROT,F+,F-,F*,3E F/,\
    FNEGATE,FABS FSQRT,F<,F<=,F0=,FDEPTH,B F!,V @ S>F,63 AND ALLOCATE OVER FREE,FREE";

fn code() -> impl Strategy<Value = String> {
    let phrase = select(PHRASES.split(',').collect::<Vec<_>>()).prop_map(String::from);
    phrase.prop_recursive(4, 60, 8, |inner| {
        let run = proptest::collection::vec(inner, 0..9).prop_map(|parts| parts.join(" "));
        let shapes = select(vec![
            "{a} {b}",
            "{a} {b}",
            "IF {a} THEN {b}",
            "{a} IF {b} ELSE {a} THEN",
            "{a} IF {b} 1 ELSE 2 THEN",
            ">R {a} R@ {b} R>",
            "2>R {a} 2R> {b}",
            "3 0 DO {a} I {b} LOOP",
            "2 0 DO 2 0 DO J I {a} LOOP {b} LOOP",
            "3 AND 0 ?DO I {a} IF LEAVE THEN I {b} LOOP",
            "0 5 DO {a} I + {b} -2 +LOOP",
            "7 0 DO {a} I + {b} 3 +LOOP",
            "$8000000000000002 $7FFFFFFFFFFFFFFC DO {a} I {b} 2 +LOOP",
            "4 0 DO {a} V @ 1 AND 1+ +LOOP",
            "3 >R BEGIN {a} R> 1- DUP >R 0= UNTIL R> DROP",
            "2 >R BEGIN R@ WHILE {a} R> 1- >R REPEAT R> {b}",
        ]);
        (shapes, run.clone(), run).prop_map(|(shape, a, b)| shape.replace("{a}", &a).replace("{b}", &b))
    })
}

/// The stack and the printed memory after a run, or else the exception's code.
type Outcome = Result<(Vec<Cell>, Vec<u8>), Option<i64>>;

/// A system with the fast tier on or off.
fn with_tier(is_off: bool) -> Forth {
    let mut forth = Forth::new(NoFiles);
    forth.code.fast.is_off = is_off;
    forth.code.fast.clear();
    forth
}

/// The outcome of each of many runs.
fn results(body: &str, depth: usize, is_off: bool) -> Vec<Outcome> {
    let mut forth = with_tier(is_off);
    forth.evaluate(&format!("{PRELUDE} : T {body} ;")).unwrap();
    let run = |round: Cell| {
        forth.data.restore_depth(0);
        forth.floats.restore_depth(0);
        (0..depth as Cell).for_each(|n| forth.data.push((n * 37 + round * 11) % 23 - 8).unwrap());
        forth
            .evaluate("B 200 ERASE 3 V ! 7 TO W  1E -2E 3E 4E  T  B 200 TYPE V ? W . F.S")
            .map_err(|error| error.code())?;
        let depth = forth.data.depth();
        Ok((forth.data.room()[..depth].to_vec(), forth.take_output()))
    };
    (0..24).map(run).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_tiers_agree(body in code(), depth in select(vec![1, 4, 40, 40, 300])) {
        prop_assert_eq!(results(&body, depth, false), results(&body, depth, true));
    }
}

/// Cells of every size, and often at the edges of a power of two.
fn cell() -> impl Strategy<Value = Cell> {
    let near_power = (0..Cell::BITS, -2..3_i64).prop_map(|(bit, offset)| (1_i64 << bit).wrapping_add(offset));
    let any_size = (any::<Cell>(), 0..Cell::BITS).prop_map(|(x, shift)| x >> shift);
    prop_oneof![any::<Cell>(), any_size, near_power.clone(), near_power.prop_map(Cell::wrapping_neg)]
}

/// The remainder and the quotient by the rules of arithmetic, or the code to throw.
fn exactly(phrase: &str, [a, b, divisor]: [Cell; 3]) -> Result<Vec<Cell>, Cell> {
    if divisor == 0 {
        return Err(-10);
    }
    let dividend = match phrase {
        _ if phrase.starts_with("DROP") => a.into(),
        _ if phrase.starts_with("UM*") => (u128::from(a as u64) * u128::from(b as u64)) as i128,
        _ if phrase.starts_with("M*") => i128::from(a) * i128::from(b),
        _ => i128::from(b) << Cell::BITS | i128::from(a as u64),
    };
    if phrase.ends_with("UM/MOD") {
        let (dividend, divisor) = (dividend as u128, u128::from(divisor as u64));
        return Ok(vec![
            (dividend % divisor) as Cell,
            u64::try_from(dividend / divisor).or(Err(-11))? as Cell,
        ]);
    }
    let divisor = i128::from(divisor);
    let truncated = dividend.checked_div(divisor).ok_or(-11)?;
    let steps_down = !phrase.ends_with("SM/REM") && (dividend % divisor).signum() == -divisor.signum();
    let quotient = Cell::try_from(truncated - i128::from(steps_down)).or(Err(-11))?;
    Ok(vec![(dividend - i128::from(quotient) * divisor) as Cell, quotient])
}

const DOUBLES: &str = "D+,D-,DMIN,DMAX,D<,DU<,D=,DNEGATE,DABS,D2*,D2/,M+,M*,UM*,S>D,2SWAP,2OVER,SWAP,NIP,DROP,\
    2 PICK,5.,3 +";

/// Each divides by `{c}` what comes of two cells.
const DIVISIONS: [&str; 7] = [
    "DROP {c} /MOD",
    "{c} UM/MOD",
    "{c} SM/REM",
    "{c} FM/MOD",
    "UM* {c} UM/MOD",
    "M* {c} SM/REM",
    "M* {c} FM/MOD",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_tiers_agree_on_double_numbers_of_any_size(
        phrases in proptest::collection::vec(select(DOUBLES.split(',').collect::<Vec<_>>()), 1..5),
        stacks in proptest::collection::vec(proptest::collection::vec(cell(), 16), 24),
    ) {
        let [fast, plain] = [false, true].map(|is_off| {
            let mut forth = with_tier(is_off);
            forth.evaluate(&format!(": T {} ;", phrases.join(" "))).unwrap();
            Vec::from_iter(stacks.iter().map(|cells| {
                forth.data.restore_depth(0);
                cells.iter().for_each(|&x| forth.data.push(x).unwrap());
                forth.evaluate("T").unwrap();
                let depth = forth.data.depth();
                forth.data.room()[..depth].to_vec()
            }))
        });
        prop_assert_eq!(fast, plain);
    }

    #[test]
    fn division_is_exact_in_both_tiers_whichever_operands_are_constants(
        cases in proptest::collection::vec((proptest::collection::vec(cell(), 20), cell(), cell()), 6)
    ) {
        let mut forth = Forth::new(NoFiles);
        forth.evaluate("0 VALUE B  0 VALUE C").unwrap();
        for ((values, b, c), phrase) in cases.iter().flat_map(|case| DIVISIONS.map(|phrase| (case, phrase))) {
            let (b_number, c_number) = (b.to_string(), c.to_string());
            for (second, divisor) in [("B", "C"), ("B", &c_number), (&b_number, &c_number)] {
                let body = format!("{second} {}", phrase.replace("{c}", divisor));
                forth.evaluate(&format!("{b} TO B  {c} TO C  : T {body} ;")).unwrap();
                // The first runs are in the plain loop.
                for &a in values {
                    forth.data.push(a).unwrap();
                    let outcome = forth.evaluate("T").map_err(|error| error.code().unwrap());
                    let found = outcome.map(|()| forth.data.take::<2>().unwrap().to_vec());
                    prop_assert_eq!(found, exactly(phrase, [a, *b, *c]), "{} {}", a, body);
                }
            }
        }
    }
}

#[test]
fn a_fault_in_translated_code_throws() {
    let mut forth = Forth::new(NoFiles);
    forth.evaluate(": PEEK @ ;  : T 0 DO I 50 < HERE AND PEEK DROP LOOP ;").unwrap();
    assert_eq!(forth.evaluate("60 T").unwrap_err().code(), Some(-9));
    assert!(!forth.code.fast.steps.is_empty());
}

#[test]
fn a_word_that_only_translated_code_calls_is_translated_from_its_start() {
    let mut forth = Forth::new(NoFiles);
    let start = forth.code.here();
    forth.evaluate(": LATE DUP IF 1+ THEN ;  : T 100 0 DO I 50 > IF I LATE DROP THEN LOOP ;  T").unwrap();
    assert_eq!(forth.code.fast.entries[start as usize].needed, 1);
}

#[test]
fn a_long_run_does_not_translate_a_loop_again() {
    let mut forth = Forth::new(NoFiles);
    forth.evaluate(": T 0 SWAP 0 DO I + 3 XOR LOOP DROP ;  100 T").unwrap();
    let steps = forth.code.fast.steps.len();
    forth.evaluate("1000000 T").unwrap();
    assert_eq!(forth.code.fast.steps.len(), steps);
}

#[test]
fn translated_code_reaches_the_last_bytes_of_memory_and_no_further() {
    let mut forth = Forth::new(NoFiles);
    let end = crate::memory::ORIGIN + forth.memory.all().0.len() as Cell;
    forth.evaluate(": CELL-AT DUP @ SWAP ! ;  : BYTE-AT DUP C@ SWAP C! ;").unwrap();
    for (word, last) in [("CELL-AT", end - 8), ("BYTE-AT", end - 1)] {
        for address in last - 20..last + 10 {
            let code = forth.evaluate(&format!("{address} {word}")).err().and_then(|error| error.code());
            assert_eq!(code, (address > last).then_some(-9), "{word} {}", address - last);
        }
    }
}
