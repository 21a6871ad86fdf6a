//! Splits a program's source into its chips and the section for each node.

use std::collections::HashMap;

use crate::Options;
use crate::code::{Memory, Unit};
use crate::compiler::{Compiler, Shared};
use crate::error::Result;
use crate::source::{self, Cursor, Token};
use crate::{link, names};

const MOST_CHIPS: usize = 256;

/// The nodes of one chip.
pub(crate) struct ChipUnits<'a> {
    /// Empty if the source gives none.
    pub name: &'a str,
    pub units: Vec<Unit<'a>>,
}

/// Compiles every node. Each file begins outside any node, in the chip where the last one ended.
pub(crate) fn compile<'a>(
    files: &'a [Vec<Token>],
    options: &Options,
    memory: Memory,
) -> Result<Vec<ChipUnits<'a>>> {
    let mut shared = Shared::new(options.baud);
    let mut chips = vec![ChipUnits { name: "", units: Vec::new() }];
    let mut chip_names = HashMap::new();
    let mut allowance = source::MOST_TOKENS;
    for file in files {
        let mut tokens = Cursor(file);
        while let Some(token) = tokens.take() {
            match token.word.as_str() {
                "chip" => {
                    let name = tokens.argument(token, "a name")?;
                    if let Some(earlier) = chip_names.insert(&name.word, &name.place) {
                        return Err(name.error(format!("chip {} already began at {earlier}", name.word)));
                    }
                    chips.pop_if(|chip| chip.name.is_empty() && chip.units.is_empty());
                    if chips.len() == MOST_CHIPS {
                        return Err(name.error(format!("a program may have {MOST_CHIPS} chips at most")));
                    }
                    chips.push(ChipUnits { name: &name.word, units: Vec::new() });
                }
                "node" => {
                    let list = tokens.argument(token, "a coordinate such as 708")?;
                    let length = tokens.0.iter().position(|token| matches!(&*token.word, "node" | "chip"));
                    let (body, rest) = tokens.0.split_at(length.unwrap_or(tokens.0.len()));
                    tokens = Cursor(rest);
                    // The body is compiled once for each node of the list, so it counts as often.
                    let cost = names::nodes(list)?.len().saturating_mul(body.len());
                    allowance =
                        allowance.checked_sub(cost).ok_or_else(|| source::too_many_tokens(&list.place))?;
                    if let Some(chip) = chips.last_mut() {
                        chip.add_nodes(list, body, &mut shared, memory)?;
                    }
                }
                "equ" => shared.define(token, &mut tokens)?,
                word if shared.switch(word) => {}
                word => return Err(token.error(format!("`{word}` is outside any node; begin with `node`"))),
            }
        }
    }
    Ok(chips)
}

impl<'a> ChipUnits<'a> {
    fn add_nodes(
        &mut self,
        list: &'a Token,
        body: &'a [Token],
        shared: &mut Shared<'a>,
        memory: Memory,
    ) -> Result<()> {
        for node in names::nodes(list)? {
            if let Some(earlier) = self.units.iter().find(|unit| unit.node == node) {
                return Err(list.error(format!("node {node} already began at {}", earlier.token.place)));
            }
            let unit = Compiler::new(Unit::new(node, list, memory), body, shared).compile()?;
            link::refuse_if_huge(&unit)?;
            self.units.push(unit);
        }
        Ok(())
    }
}
