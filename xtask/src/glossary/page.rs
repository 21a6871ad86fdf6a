//! A glossary as Markdown.

use std::fmt::Write;

/// The words of one source file.
#[derive(Debug, Default)]
pub struct Section {
    pub path: String,
    pub summary: String,
    pub groups: Vec<Group>,
}

/// Words that stand together in the source, and what it says of them.
#[derive(Debug, Default)]
pub struct Group {
    pub words: Vec<Word>,
    pub remark: String,
}

#[derive(Debug, Default)]
pub struct Word {
    pub name: String,
    /// The stack comment with its parentheses, if there is one.
    pub effect: String,
    /// It acts while a definition is compiled.
    pub is_directive: bool,
}

/// Forth's names are full of Markdown's marks.
fn escaped(prose: &str) -> String {
    let mark = |c: char| if "\\*_[]<>|~&".contains(c) { format!("\\{c}") } else { c.into() };
    prose.split_whitespace().collect::<Vec<_>>().join(" ").chars().map(mark).collect()
}

fn entry(word: &Word) -> String {
    let text = format!("{} {}", word.name, word.effect);
    format!("`{}`{}", text.trim_end(), if word.is_directive { "†" } else { "" })
}

pub fn text(system: &str, sections: &[Section]) -> String {
    let mut text = format!(
        "# Glossary of `{system}`\n\n\
         `cargo xtask glossary` makes this page from the source. It has the words of [`{system}`](../{system}.md) by file, each\n\
         with its stack effect and the source's remarks. † marks a word that acts while a definition is compiled.\n"
    );
    for section in sections {
        let mut groups = section.groups.iter().filter(|group| !group.words.is_empty()).peekable();
        if groups.peek().is_none() {
            continue;
        }
        let title = section.path.rsplit_once(&format!("/{system}/")).map_or(&*section.path, |(_, rest)| rest);
        let _ = writeln!(text, "\n## [{title}](../../{})\n", section.path);
        if !section.summary.is_empty() {
            let _ = writeln!(text, "{}\n", escaped(&section.summary));
        }
        for Group { words, remark } in groups {
            let words = words.iter().map(entry).collect::<Vec<_>>().join(" · ");
            let remark = if remark.is_empty() { String::new() } else { format!("<br>{}", escaped(remark)) };
            let _ = writeln!(text, "- {words}{remark}");
        }
    }
    text
}
