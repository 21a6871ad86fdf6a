//! Guessing which name was meant.

const MOST_GUESSES: usize = 3;

/// The names that a slip or two of the fingers would turn into `typed`. Only the closest are given.
pub fn nearest<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    // Forth has so many short names that anything short is near to several.
    let most_slips = match typed.chars().count() {
        0..=2 => 0,
        3..=6 => 1,
        _ => 2,
    };
    let upper = typed.to_uppercase();
    let slips = |name: &str| strsim::osa_distance(&upper, &name.to_uppercase());
    let mut near: Vec<(usize, &str)> = names
        .into_iter()
        .filter(|name| *name != typed && name.len().abs_diff(typed.len()) <= most_slips)
        .map(|name| (slips(name), name))
        .filter(|&(count, _)| count <= most_slips)
        .collect();
    // People seldom get the first letter wrong.
    let starts_otherwise = |name: &str| name.to_uppercase().chars().next() != upper.chars().next();
    let rank = |&(count, name): &(usize, &str)| (count, starts_otherwise(name));
    near.sort_by_key(|guess| (rank(guess), guess.1));
    near.dedup();
    let best = near.first().map(rank);
    near.iter().filter(|guess| Some(rank(guess)) == best).map(|guess| guess.1).take(MOST_GUESSES).collect()
}
