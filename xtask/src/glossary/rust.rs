//! The host Forth's words that are written in Rust: the rows of a file's table `WORDS`.

use super::page::{Group, Section, Word};

/// The comment above a function: a stack effect in backquotes, and perhaps a remark.
fn comment_on(function: &str, text: &str) -> Option<(String, String)> {
    let (before, _) = text.split_once(&format!("\nfn {function}("))?;
    let mut lines: Vec<&str> = before.lines().rev().map_while(|line| line.strip_prefix("/// ")).collect();
    lines.reverse();
    let comment = lines.join(" ");
    let (effect, remark) = comment.strip_prefix('`')?.split_once('`')?;
    Some((effect.into(), remark.replace('`', "").trim().into()))
}

/// A row such as `native("NAME", function).directive()`, from just after its first quote.
fn entry(row: &str, text: &str) -> Option<(Word, String)> {
    let (name, rest) = row.split_once("\", ").filter(|_| !row.contains(".internal()"))?;
    let (effect, remark) = comment_on(rest.split(')').next()?, text).unwrap_or_default();
    let name = name.replace("\\\"", "\"").replace("\\\\", "\\");
    let is_directive = rest.contains(".directive()") || rest.contains(".immediate()");
    Some((Word { name, effect, is_directive }, remark))
}

pub fn section(path: &str, text: &str) -> Section {
    let summary = text.lines().next().and_then(|line| line.strip_prefix("//! ")).unwrap_or_default();
    let table = text.split_once("WORDS: &[Builtin] =").and_then(|(_, rest)| rest.split(";\n\n").next());
    let table = table.unwrap_or_default().replace("op(\"", "native(\"").replace("key(\"", "native(\"");
    let mut groups = vec![Group::default()];
    for (word, remark) in table.split("native(\"").skip(1).filter_map(|row| entry(row, text)) {
        match remark.is_empty() {
            true => groups[0].words.push(word),
            false => groups.push(Group { words: vec![word], remark }),
        }
    }
    Section { path: path.into(), summary: summary.replace(['`', '[', ']'], ""), groups }
}
