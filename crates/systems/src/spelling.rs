//! Finding the words that a user has named, in a dictionary that may not keep names as they were written.

use fourfold_machine::escape;

use crate::Error;

/// What the period systems make of a name, the likeliest first. They use bit 7 of some or all characters as a flag.
pub fn spellings(typed: &str) -> impl Iterator<Item = String> {
    [typed.to_owned(), typed.to_ascii_uppercase()].into_iter().flat_map(|name| {
        let with_bit_7_clear_from = |first: usize| {
            let mut bytes = name.as_bytes().to_vec();
            bytes[first..].iter_mut().for_each(|byte| *byte &= 0x7F);
            String::from_utf8_lossy(&bytes).into_owned()
        };
        [name.len(), 0, name.len().saturating_sub(1)].map(with_bit_7_clear_from)
    })
}

/// The name among `known` for each that was typed, as in the source or as a listing shows it.
pub(crate) fn resolve<'a>(typed: &[String], known: &[&'a str]) -> Result<Vec<&'a str>, Error> {
    let find = |typed: &String| {
        let as_kept = spellings(typed).find_map(|spelling| known.iter().find(|&&name| name == spelling));
        let name = as_kept.or_else(|| known.iter().find(|name| escape::name(name) == **typed));
        let missing = || format!("the image has no word with the name {}", escape::name(typed));
        name.copied().ok_or_else(|| Error::Unsuitable(missing()))
    };
    typed.iter().map(find).collect()
}
