//! Help for the user: what a word does, and what to type in place of one that is unknown.

use fourfold_systems::glossary::Glossary;

use crate::Emulator;

impl Emulator {
    /// What the system's own words do.
    pub fn glossary(&self) -> &Glossary {
        self.glossary.get_or_init(|| self.session.system().glossary())
    }

    /// The names in the guest's dictionary now. Where that cannot be read, as on a real board, they are those that
    /// the system starts with.
    pub fn names(&self) -> Vec<String> {
        let words = self.session.words();
        if !words.is_empty() || !self.session.has_cues() {
            return words.iter().map(|word| word.name.clone()).collect();
        }
        let built_in = self.glossary().entries().filter(|entry| entry.load_with.is_none());
        built_in.map(|entry| entry.name.clone()).collect()
    }

    /// The remarks on new names since the last call, each with its place. On cmFORTH, a name may hide a different word.
    pub fn take_remarks(&mut self) -> Vec<String> {
        let remarks = self.session.take_remarks();
        let place = self.place().map_or(String::new(), |place| format!("{place}: "));
        remarks.into_iter().map(|remark| format!("{place}warning: {remark}")).collect()
    }

    /// The hint for an error message of the guest's, if that is about an unknown word.
    pub(crate) fn hint_on(&self, message: &str) -> Option<String> {
        let word = self.session.system().unknown_word(message)?;
        number_prefix(word)
            .or_else(|| self.glossary().hint(word, &Vec::from_iter(self.names().iter().map(String::as_str))))
    }
}

/// No period Forth takes `$FF` or `0xFF`.
fn number_prefix(word: &str) -> Option<String> {
    let (prefix, digits) = ["$", "0x", "0X"].into_iter().find_map(|it| Some((it, word.strip_prefix(it)?)))?;
    let number = u32::from_str_radix(digits, 16).ok()?;
    Some(format!(
        "A number cannot start with {prefix} here: write {number}, or say HEX first and write 0{number:X}."
    ))
}
