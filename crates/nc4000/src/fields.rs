//! An instruction's bits, field by field, for people to read.

use crate::alu::Function;
use crate::instruction::{
    Branch, Destination, Instruction, Operation, Shift, Source, StackEffect, YSelect, function,
};

/// A run of bits in an instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// Its name in the data sheet.
    pub name: &'static str,
    /// Its bits, as 0s and 1s.
    pub bits: String,
    /// What they ask for.
    pub meaning: &'static str,
}

/// The fields of `word`, from its top.
///
/// ```
/// let meanings: Vec<_> = fourfold_nc4000::fields(0o104040).iter().map(|field| field.meaning).collect();
/// assert_eq!(meanings, ["ALU", "T+Y", "N", "", "return", "keep", "", "", ""]);
/// ```
pub fn fields(word: u16) -> Vec<Field> {
    let field = |name, high: u32, low: u32, meaning| {
        let bits = (low..=high).rev().map(|bit| if word >> bit & 1 == 0 { '0' } else { '1' }).collect();
        Field { name, bits, meaning }
    };
    let when = |is_set: bool, meaning| if is_set { meaning } else { "" };
    let (operation, returns) = match Instruction::decode(word) {
        Instruction::Call(_) => return vec![field("class", 15, 15, "call"), field("address", 14, 0, "")],
        Instruction::Branch(branch, _) => {
            let meaning = match branch {
                Branch::If => "jump if T is 0",
                Branch::Next => "count I down and jump",
                Branch::Jump => "jump",
            };
            return vec![field("class", 15, 12, meaning), field("address", 11, 0, "in the 4K page")];
        }
        Instruction::Operate { operation, returns } => (operation, field(";", 5, 5, when(returns, "return"))),
    };
    let function = field("F", 11, 9, function_name(function(word)));
    let Operation::Compute(compute) = operation else {
        let (class, form, number) = transfer_names(operation);
        return vec![
            field("class", 15, 12, class),
            function,
            field("M", 8, 6, form),
            returns,
            field("n", 4, 0, number),
        ];
    };
    let y = match compute.y {
        YSelect::N if compute.alu.with_carry => "N, carry",
        YSelect::N => "N",
        YSelect::Md => "MD",
        YSelect::Sr => "SR",
    };
    let (copies, stack) = match compute.stack {
        StackEffect::Keep => (false, "keep"),
        StackEffect::CopyTop => (true, "keep"),
        StackEffect::Pop => (false, "pop"),
        StackEffect::Push => (true, "push"),
    };
    let shift = match compute.shift {
        Shift::None => "",
        Shift::Right => "right",
        Shift::Left => "left",
        Shift::SignFill => "sign",
    };
    vec![
        field("class", 15, 12, "ALU"),
        function,
        field("Y", 8, 7, y),
        field("TN", 6, 6, when(copies, "T to N")),
        returns,
        field("SA", 4, 4, stack),
        field("D", 3, 3, when(compute.double, "32 bits")),
        field("DIV", 2, 2, when(compute.divide, "divide")),
        field("shift", 1, 0, shift),
    ]
}

fn function_name(function: Function) -> &'static str {
    match function {
        Function::PassA => "T",
        Function::And => "T AND Y",
        Function::AMinusY => "T-Y",
        Function::Or => "T OR Y",
        Function::Add => "T+Y",
        Function::Xor => "T XOR Y",
        Function::YMinusA => "Y-T",
        Function::PassY => "Y",
    }
}

/// The meanings of the class, of M and of n.
fn transfer_names(operation: Operation) -> (&'static str, &'static str, &'static str) {
    let paged = |page: Option<u8>| page.map_or("", |_| "page");
    match operation {
        Operation::Load { source, push, .. } => {
            let form = if push { "push" } else { "into T" };
            match source {
                Source::Local(_) => ("local fetch", form, "address"),
                Source::Register(_) => ("register fetch", form, "register"),
                Source::Short(_) => ("short literal", form, "number"),
                Source::Long => ("long literal", form, ""),
            }
        }
        Operation::Put { destination, pop, .. } => {
            let form = if pop { "pop" } else { "keep" };
            match destination {
                Destination::Local(_) => ("local store", form, "address"),
                Destination::Register(_) => ("register store", form, "register"),
            }
        }
        Operation::Exchange { .. } => ("register", "exchange", "register"),
        Operation::Fetch { page, pop, .. } => ("fetch", if pop { "pop" } else { "into T" }, paged(page)),
        Operation::FetchAndStep { .. } => ("fetch", "and step", "step"),
        Operation::Store { page } => ("store", "drop both", paged(page)),
        Operation::StoreAndKeep { page, .. } => ("store", "pop", paged(page)),
        Operation::StoreAndStep { .. } => ("store", "and step", "step"),
        Operation::Compute(_) => ("ALU", "", ""),
    }
}
