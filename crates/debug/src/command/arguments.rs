//! Counts, values, addresses and ranges, as commands take them.

use std::ops::Range;

use fourfold_machine::Address;

use crate::expression::{self, Expression};
use crate::{Debugger, Error, Host, refuse};

const LONGEST_DUMP: Address = 0x1_0000;

pub(super) fn count(text: Option<&&str>, default: u64) -> Result<u64, Error> {
    let Some(text) = text else { return Ok(default) };
    let number = expression::number(text).filter(|&number| number > 0);
    number.map_or_else(|| refuse(format!("{text} is not a count")), |number| Ok(number as u64))
}

impl<H: Host> Debugger<H> {
    pub(super) fn value(&self, words: &[&str]) -> Result<i64, Error> {
        Expression::parse(self.subject(), self.host.session(), words)?
            .value(self.subject(), self.host.session())
    }

    pub(crate) fn address(&self, text: &str) -> Result<Address, Error> {
        let address = expression::address(self.subject(), self.value(&[text])?);
        if address >= self.subject().debug_target.layout().size {
            return refuse(format!("{text} is {}, which is outside memory", self.subject().hex(address)));
        }
        Ok(address)
    }

    /// A place and a count, or `first..last`.
    pub(super) fn range(&self, arguments: &[&str], default: u64) -> Result<Range<Address>, Error> {
        let (start, length) =
            match arguments[0].split_once("..").filter(|_| self.subject().find(arguments[0]).is_none()) {
                Some((first, last)) => {
                    (self.address(first)?, (self.address(last)? + 1).saturating_sub(self.address(first)?))
                }
                None => (self.address(arguments[0])?, count(arguments.get(1), default)? as Address),
            };
        Ok(start..(start + length.min(LONGEST_DUMP)).min(self.subject().debug_target.layout().size))
    }
}
