//! Naming the calls that were in progress when an exception arose.

use crate::Forth;
use crate::code::{END_CATCH, Label};
use crate::inner::label_in;
use crate::listing::Definition;

/// A longer backtrace loses its middle.
const MOST_LINES: usize = 16;

impl Forth {
    /// A line for each of the program's own definitions that is running, the innermost first.
    pub(crate) fn backtrace(&self) -> Vec<String> {
        let sites = self.fault_sites.iter().copied().chain(self.call_sites());
        let calls: Vec<&Definition> = sites
            .filter_map(|label| self.listing.definition_at(label))
            .filter(|definition| definition.source.is_some())
            .collect();
        let runs: Vec<_> = calls.chunk_by(|a, b| a.token == b.token).collect();
        let describe = |run: &&[&Definition]| self.describe_calls(run[0], run.len());
        if runs.len() <= MOST_LINES {
            return runs.iter().map(describe).collect();
        }
        let (inner, rest) = runs.split_at(MOST_LINES / 2);
        let (middle, outer) = rest.split_at(runs.len() - MOST_LINES);
        let omitted = format!("{} more", middle.iter().map(|run| run.len()).sum::<usize>());
        inner.iter().map(describe).chain([omitted]).chain(outer.iter().map(describe)).collect()
    }

    /// The operations that wait for a return, from the top of the return stack down.
    fn call_sites(&self) -> impl Iterator<Item = Label> {
        let mut catches = self.exceptions.resume_labels();
        (0..self.returns.depth())
            .filter_map(|index| self.returns.pick(index).and_then(label_in).ok())
            .filter_map(move |label| if label == END_CATCH { catches.next() } else { Some(label) })
            .filter_map(|label| label.checked_sub(1))
    }

    fn describe_calls(&self, definition: &Definition, count: usize) -> String {
        let name = self.dictionary.spelling_of(definition.token).unwrap_or_else(|| ":NONAME".into());
        let source = definition.source.as_deref().unwrap_or_default();
        let repeats = if count > 1 { format!(", {count} times") } else { String::new() };
        format!("{name} ({source}){repeats}")
    }
}
