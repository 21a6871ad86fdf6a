//! Values and conditions. They are Forth phrases, worked out on a copy of the guest's stack.

use fourfold_machine::Address;
use fourfold_systems::Session;
use fourfold_systems::debug_target::Definition;

use crate::subject::Subject;
use crate::{Error, refuse};

type Binary = fn(i64, i64) -> i64;

const COMPARISONS: [(&str, Binary); 8] = [
    ("=", |a, b| -i64::from(a == b)),
    ("==", |a, b| -i64::from(a == b)),
    ("<>", |a, b| -i64::from(a != b)),
    ("!=", |a, b| -i64::from(a != b)),
    ("<", |a, b| -i64::from(a < b)),
    (">", |a, b| -i64::from(a > b)),
    ("<=", |a, b| -i64::from(a <= b)),
    (">=", |a, b| -i64::from(a >= b)),
];
const ARITHMETIC: [(&str, Binary); 9] = [
    ("+", i64::wrapping_add),
    ("-", i64::wrapping_sub),
    ("*", i64::wrapping_mul),
    ("/", |a, b| a.checked_div_euclid(b).unwrap_or(0)),
    ("MOD", |a, b| a.checked_rem_euclid(b).unwrap_or(0)),
    ("AND", |a, b| a & b),
    ("OR", |a, b| a | b),
    ("XOR", |a, b| a ^ b),
    ("U<", |a, b| -i64::from(a.cast_unsigned() < b.cast_unsigned())),
];
/// The names of the top items.
pub const ITEMS: [&str; 2] = ["TOS", "NOS"];

#[derive(Clone, Debug)]
enum Step {
    Number(i64),
    Register(&'static str),
    /// An item of the guest's stack.
    Item(usize),
    /// An item of the copy.
    Pick(usize),
    Depth,
    Index,
    Drop,
    Swap,
    Fetch,
    FetchUnit,
    Here,
    /// Fails if the top is 0.
    CheckDivisor,
    Binary(Binary),
}

#[derive(Clone, Debug)]
pub struct Expression(Vec<Step>);

/// Decimal, or hexadecimal if marked with `$`, `0x`, `x` or a last `H`.
pub fn number(text: &str) -> Option<i64> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let prefixed = ["$", "0x", "0X", "x"].iter().find_map(|mark| text.strip_prefix(mark));
    let (digits, radix) =
        prefixed.or(text.strip_suffix(['h', 'H'])).map_or((text, 10), |digits| (digits, 16));
    u32::from_str_radix(digits, radix)
        .ok()
        .filter(|_| !digits.starts_with('+'))
        .map(|value| sign * i64::from(value))
}

/// The register that a name means: any with `%` before it, and otherwise one that is no variable's name too.
pub fn register(subject: &Subject, session: &Session, name: &str) -> Option<&'static str> {
    let bare = name.strip_prefix('%');
    let mut registers = subject.debug_target.registers(session.machine()).into_iter();
    let found = registers.find(|register| register.name.eq_ignore_ascii_case(bare.unwrap_or(name)))?;
    let is_users = |word| !subject.is_built_in(word) && is_data(subject, session, name);
    (bare.is_some() || !subject.find(name).is_some_and(is_users)).then_some(found.name)
}

fn definition(subject: &Subject, session: &Session, name: &str) -> Option<Definition> {
    subject.find(name).map(|word| subject.definition(session.machine(), word.address))
}

fn is_data(subject: &Subject, session: &Session, name: &str) -> bool {
    matches!(definition(subject, session, name), Some(Definition::Variable(_) | Definition::Constant(_)))
}

/// What a word stands for, as in Forth: a variable for its address, and a constant for its value.
fn word_value(subject: &Subject, session: &Session, name: &str) -> Option<i64> {
    match definition(subject, session, name)? {
        Definition::Variable(value) | Definition::Constant(value) => Some(value.into()),
        _ => subject.find(name).map(|word| word.address.into()),
    }
}

/// A number, a word, or a word with `+` and an offset from its start.
fn constant(subject: &Subject, session: &Session, text: &str) -> Option<i64> {
    let offset = || {
        let (name, offset) = text.rsplit_once('+')?;
        Some(word_value(subject, session, name)? + number(offset)?)
    };
    let plain = text.parse::<i32>().ok().map(i64::from);
    plain.or_else(|| word_value(subject, session, text)).or_else(|| number(text)).or_else(offset)
}

impl Expression {
    /// `a = b` and the like may be written so. A variable there means its value.
    pub fn parse(subject: &Subject, session: &Session, words: &[&str]) -> Result<Self, Error> {
        // Alone, any word stands for its address. In a phrase it would seem to be run.
        let steps = |word: &str| match Self::steps(subject, session, word)? {
            steps if words.len() == 1 || !matches!(steps[..], [Step::Number(_)]) => Ok(steps),
            steps
                if number(word).is_some()
                    || subject.find(word).is_none()
                    || is_data(subject, session, word) =>
            {
                Ok(steps)
            }
            _ => refuse(format!("the debugger cannot run {word}")),
        };
        let operand = |word: &str| {
            let is_variable = matches!(definition(subject, session, word), Some(Definition::Variable(_)));
            steps(word).map(|steps| match steps[..] {
                [ref address @ Step::Number(_)] if is_variable => vec![address.clone(), Step::Fetch],
                _ => steps,
            })
        };
        let parts = match *words {
            [] => return refuse("a value is missing"),
            [a, op, b] if COMPARISONS.iter().any(|(name, _)| *name == op) && !is_operator(b) => {
                vec![operand(a)?, operand(b)?, steps(op)?]
            }
            _ => words.iter().map(|word| steps(word)).collect::<Result<_, _>>()?,
        };
        Ok(Self(parts.concat()))
    }

    fn steps(subject: &Subject, session: &Session, word: &str) -> Result<Vec<Step>, Error> {
        let upper = word.to_uppercase();
        let binary = |name: &str| {
            COMPARISONS.iter().chain(&ARITHMETIC).find(|(known, _)| *known == name).map(|found| found.1)
        };
        let with_zero = upper
            .strip_prefix('0')
            .or((upper == "NOT").then_some("="))
            .filter(|op| ["=", "<", ">", "<>"].contains(op));
        if let Some(compare) = with_zero.and_then(binary) {
            return Ok(vec![Step::Number(0), Step::Binary(compare)]);
        }
        Ok(vec![match &*upper {
            "DUP" => Step::Pick(0),
            "OVER" => Step::Pick(1),
            "HERE" => Step::Here,
            "/" | "MOD" => {
                return Ok([Step::CheckDivisor]
                    .into_iter()
                    .chain(binary(&upper).map(Step::Binary))
                    .collect());
            }
            "DROP" => Step::Drop,
            "SWAP" => Step::Swap,
            "DEPTH" => Step::Depth,
            "R@" => Step::Index,
            "@" => Step::Fetch,
            "C@" => Step::FetchUnit,
            _ if let Some(index) = ITEMS.iter().position(|name| *name == upper) => Step::Item(index),
            _ if let Some(operation) = binary(&upper) => Step::Binary(operation),
            _ if let Some(name) = register(subject, session, word) => Step::Register(name),
            _ if let Some(value) = constant(subject, session, word) => Step::Number(value),
            _ => return refuse(format!("{word} is no word, register or number")),
        }])
    }

    /// The top of the copy, afterwards. What is missing there counts as 0.
    pub fn value(&self, subject: &Subject, session: &Session) -> Result<i64, Error> {
        let (debug_target, machine, items) =
            (&subject.debug_target, session.machine(), subject.stack(session));
        let mut stack: Vec<i64> = items.iter().rev().map(|&item| subject.signed(item)).collect();
        let cell = |value: i64| subject.signed(value as u32);
        for step in &self.0 {
            let mut pop = || stack.pop().unwrap_or(0);
            let value = match *step {
                Step::Number(value) => value,
                Step::Register(name) => debug_target
                    .registers(machine)
                    .iter()
                    .find(|found| found.name == name)
                    .map_or(0, |found| found.value.into()),
                Step::Item(index) => items.get(index).map_or(0, |&item| item.into()),
                Step::Pick(index) => stack.iter().rev().nth(index).copied().unwrap_or(0),
                Step::Depth => items.len() as i64,
                Step::Index => debug_target.return_stack(machine).first().map_or(0, |&(cell, _)| cell.into()),
                Step::Fetch => debug_target.cell(machine, address(subject, pop())).into(),
                Step::FetchUnit => debug_target.peek(machine, address(subject, pop())).into(),
                Step::Binary(operation) => {
                    let (b, a) = (pop(), pop());
                    operation(cell(a), cell(b))
                }
                Step::Here => debug_target.here(machine).into(),
                Step::CheckDivisor => {
                    Some(pop()).filter(|&divisor| divisor != 0).ok_or(Error("division by zero".into()))?
                }
                Step::Drop => {
                    pop();
                    continue;
                }
                Step::Swap => {
                    let (top, second) = (pop(), pop());
                    stack.push(top);
                    second
                }
            };
            stack.push(value);
        }
        Ok(stack.pop().unwrap_or(0))
    }
}

fn is_operator(word: &str) -> bool {
    COMPARISONS.iter().chain(&ARITHMETIC).any(|(name, _)| name.eq_ignore_ascii_case(word))
        || ["0=", "NOT"].contains(&word)
}

/// A negative number is a cell with its top bit set.
pub fn address(subject: &Subject, value: i64) -> Address {
    if value < 0 { value as u32 & subject.mask() } else { value as Address }
}
