//! Turns an instruction back into the Forth phrase that it stands for.

use crate::alu::{Alu, Function};
use crate::instruction::{
    Branch, Compute, Destination, Instruction, Operation, Shift, Source, StackEffect, YSelect,
};

/// One instruction, for people to read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disassembly {
    /// The Forth phrase.
    pub text: String,
    /// 2 for an instruction with a long literal, otherwise 1.
    pub cells: u16,
    /// The cycles that it takes when it is not repeated.
    pub cycles: u64,
}

/// Disassembles `word`, which lies at `address` and is followed by `next`.
///
/// Phrases use cmFORTH's names. Literals are signed decimal, and an address for which `name_of` has no name is
/// hexadecimal. A form that has no phrase is shown as its fields, in braces.
///
/// ```
/// use fourfold_nc4000::disassemble;
///
/// let text = |word| disassemble(0x100, word, 255, |to| (to == 0x123).then(|| "ROT".into())).text;
/// assert_eq!(text(0o104040), "OVER + ;");
/// assert_eq!(text(0o141400), "255 AND");
/// assert_eq!(text(0x0123), "ROT");
/// assert_eq!(text(0x0124), "CALL 0124H");
/// assert_eq!(text(0o130000 + 0x123), "JUMP ROT");
/// assert_eq!(text(0o104522), "{T+MD TN SA SL}");
/// ```
pub fn disassemble(
    address: u16,
    word: u16,
    next: u16,
    name_of: impl Fn(u16) -> Option<String>,
) -> Disassembly {
    let instruction = Instruction::decode(word);
    let text = match instruction {
        Instruction::Call(target) => name_of(target).unwrap_or_else(|| format!("CALL {target:04X}H")),
        Instruction::Branch(branch, offset) => {
            let mnemonic = match branch {
                Branch::If => "IF",
                Branch::Next => "NEXT",
                Branch::Jump => "JUMP",
            };
            let target = offset.target(address.wrapping_add(1));
            format!("{mnemonic} {}", name_of(target).unwrap_or_else(|| format!("{target:04X}H")))
        }
        Instruction::Operate { operation, returns } => {
            let phrase = own_name(operation).map_or_else(|| phrase(operation, next), String::from);
            match join(&[&phrase, only_if(returns, ";")]) {
                text if text.is_empty() => "NOP".into(),
                text => text,
            }
        }
    };
    Disassembly { text, cells: instruction.cells(), cycles: instruction.cycles() }
}

/// Instructions that have a name of their own, in place of the phrase that their fields spell.
const NAMES: &[(u16, &str)] = &[
    (0o100011, "D2/"),
    (0o100012, "D2*"),
    (0o102404, "MOD'"),
    (0o102411, "*-"),
    (0o102412, "*F"),
    (0o102414, "/''"),
    (0o102416, "/'"),
    (0o102616, "S'"),
    (0o104411, "*'"),
    (0o140000, "TWO"),
    (0o140721, "R>DROP"),
    (0o154600, "0+c"),
    (0o156400, "NEGATE"),
    (0o157701, "R> SWAP >R"),
    (0o160000, "@DROP"),
    (0o177300, "N!"),
];

fn own_name(operation: Operation) -> Option<&'static str> {
    let wanted = Instruction::Operate { operation, returns: false };
    NAMES.iter().find(|&&(word, _)| Instruction::decode(word) == wanted).map(|&(_, name)| name)
}

/// The phrase for an operation. It is empty for a no-op.
fn phrase(operation: Operation, next: u16) -> String {
    match operation {
        Operation::Compute(fields) => compute_phrase(fields),
        Operation::Load { alu, source, push } => {
            let operand = source_phrase(source, next);
            match (push, alu.function) {
                (true, Function::PassY) => operand,
                _ => join(&[only_if(push, "DUP"), &operand, operator(alu)]),
            }
        }
        Operation::Put { alu, destination, pop } => {
            let put = destination_phrase(destination);
            match (pop, alu.function) {
                (true, Function::PassY) => put,
                (true, _) => join(&["DUP", &put, &stack_phrase(alu, StackEffect::Pop)]),
                (false, _) => join(&["DUP", &put, &stack_phrase(alu, StackEffect::Keep)]),
            }
        }
        Operation::Exchange { alu, register } => {
            let exchange = format!("{} I@!", register_name(register));
            match alu.function {
                Function::PassY => exchange,
                _ => join(&["DUP", &exchange, operator(alu)]),
            }
        }
        Operation::Fetch { alu, page, pop } => match (pop, alu.function) {
            (false, Function::PassY) => access("@", page),
            _ => join(&[only_if(!pop, "DUP"), &access("@", page), operator(alu)]),
        },
        Operation::FetchAndStep { alu, step } => stepping_phrase("@", alu, step),
        Operation::Store { page } => access("!", page),
        Operation::StoreAndKeep { alu, page } => match alu.function {
            Function::PassY => join(&["OVER SWAP", &access("!", page)]),
            _ => join(&["2DUP", &access("!", page), operator(swapped(alu))]),
        },
        Operation::StoreAndStep { alu, step } => stepping_phrase("!", alu, step),
    }
}

fn compute_phrase(fields: Compute) -> String {
    if fields.y != YSelect::N || fields.double || fields.divide {
        return field_listing(fields);
    }
    let shift = match fields.shift {
        Shift::None => "",
        Shift::Right => "2/",
        Shift::Left => "2*",
        Shift::SignFill => "0<",
    };
    join(&[&stack_phrase(fields.alu, fields.stack), shift])
}

/// The phrase for T ← ALU(T, N) with a stack effect.
fn stack_phrase(alu: Alu, stack: StackEffect) -> String {
    match (alu.function, stack) {
        (Function::PassA, StackEffect::Keep) => String::new(),
        (Function::PassA, StackEffect::CopyTop) => "SWAP-DROP DUP".into(),
        (Function::PassA, StackEffect::Push) => "DUP".into(),
        (Function::PassY, StackEffect::Keep) => "DROP DUP".into(),
        (Function::PassY, StackEffect::CopyTop) => "SWAP".into(),
        (Function::PassY, StackEffect::Push) => "OVER".into(),
        // Only OVER puts Y on top. In the other phrases it lies under T.
        (_, StackEffect::Keep) => join(&["OVER", operator(alu)]),
        (_, StackEffect::CopyTop) => join(&["SWAP OVER", operator(swapped(alu))]),
        (_, StackEffect::Pop) => operator(swapped(alu)).into(),
        (_, StackEffect::Push) => join(&["2DUP", operator(swapped(alu))]),
    }
}

/// The word with the stack effect ( a y -- result ).
fn operator(alu: Alu) -> &'static str {
    match (alu.function, alu.with_carry) {
        (Function::PassA, _) => "DROP",
        (Function::And, _) => "AND",
        (Function::AMinusY, false) => "-",
        (Function::AMinusY, true) => "-c",
        (Function::Or, _) => "OR",
        (Function::Add, false) => "+",
        (Function::Add, true) => "+c",
        (Function::Xor, _) => "XOR",
        (Function::YMinusA, false) => "SWAP-",
        (Function::YMinusA, true) => "SWAP-c",
        (Function::PassY, _) => "SWAP-DROP",
    }
}

/// The function that gives the same result when its operands change places.
fn swapped(alu: Alu) -> Alu {
    let function = match alu.function {
        Function::PassA => Function::PassY,
        Function::PassY => Function::PassA,
        Function::AMinusY => Function::YMinusA,
        Function::YMinusA => Function::AMinusY,
        symmetric => symmetric,
    };
    Alu { function, ..alu }
}

fn source_phrase(source: Source, next: u16) -> String {
    match source {
        Source::Local(address) => format!("{address} @"),
        Source::Register(1) => "I".into(),
        Source::Register(3) => "-1".into(),
        Source::Register(17) => "R>".into(),
        Source::Register(number) => format!("{} I@", register_name(number)),
        Source::Short(value) => value.to_string(),
        Source::Long => next.cast_signed().to_string(),
    }
}

fn destination_phrase(destination: Destination) -> String {
    match destination {
        Destination::Local(address) => format!("{address} !"),
        Destination::Register(1) => ">R".into(),
        Destination::Register(17) => "TIMES".into(),
        Destination::Register(number) => format!("{} I!", register_name(number)),
    }
}

fn register_name(number: u8) -> String {
    match number {
        4 => "MD".into(),
        6 => "SR".into(),
        _ => number.to_string(),
    }
}

/// `word` is `@` or `!`.
fn access(word: &str, page: Option<u8>) -> String {
    page.map_or_else(|| word.into(), |page| format!("{page} X{word}"))
}

fn stepping_phrase(word: &str, alu: Alu, step: u8) -> String {
    match alu.function {
        Function::Add => format!("{step} {word}+"),
        Function::AMinusY => format!("{step} {word}-"),
        _ => format!("{{{word}step {}}}", formula(alu, &step.to_string())),
    }
}

/// What the ALU computes, then the control bits that are set, by their names in the data sheet.
fn field_listing(Compute { alu, y, stack, double, divide, shift }: Compute) -> String {
    let y = match y {
        YSelect::N => "N",
        YSelect::Md => "MD",
        YSelect::Sr => "SR",
    };
    let stack = match stack {
        StackEffect::Keep => "",
        StackEffect::CopyTop => "TN",
        StackEffect::Pop => "SA",
        StackEffect::Push => "TN SA",
    };
    let shift = match shift {
        Shift::None => "",
        Shift::Right => "SR",
        Shift::Left => "SL",
        Shift::SignFill => "SL SR",
    };
    format!("{{{}}}", join(&[&formula(alu, y), stack, only_if(double, "D"), only_if(divide, "DIV"), shift]))
}

fn formula(alu: Alu, y: &str) -> String {
    let carry = only_if(alu.with_carry, ",C");
    match alu.function {
        // Y is still named, since it decides whether DIV makes a root step.
        Function::PassA => format!("T Y={y}"),
        Function::And => format!("T&{y}"),
        Function::AMinusY => format!("T-{y}{carry}"),
        Function::Or => format!("T|{y}"),
        Function::Add => format!("T+{y}{carry}"),
        Function::Xor => format!("T^{y}"),
        Function::YMinusA => format!("{y}-T{carry}"),
        Function::PassY => format!("Y={y}"),
    }
}

fn only_if(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

fn join(words: &[&str]) -> String {
    words.iter().copied().filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
