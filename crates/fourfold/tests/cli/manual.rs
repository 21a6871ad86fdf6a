//! The examples in the README and `docs` go as they say. A block's tag tells what it is:
//!
//! | Tag | Block |
//! |---|---|
//! | `console` | Commands after `$`, each with what it prints. `...` stands for any text |
//! | `prompt` | Lines after `>` for the page's latest command, each with its answer |
//! | `forth FILE`, `text FILE` | A file for the page's commands |
//! | `rust` | Lines of the embedding example, which is a doctest |
//! | `sh`, `text` | Commands that need Rust, a terminal or outside programs; a format. Not run |

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex::Regex;
use walkdir::WalkDir;

use crate::harness::{Folder, PROGRAM, project_file};

#[derive(Default)]
struct Example {
    command: String,
    input: String,
    printed: Vec<String>,
}

impl Example {
    /// A guest's answer may start where the last one ended, so the ends of the lines are free.
    fn pattern(&self) -> Regex {
        let line =
            |line: &String| line.split_whitespace().map(regex::escape).collect::<Vec<_>>().join(r"\s+");
        let lines = self.printed.iter().map(line).collect::<Vec<_>>().join(r"\s*");
        Regex::new(&format!(r"(?s)^\s*{}\s*$", lines.replace(r"\.\.\.", ".*"))).unwrap()
    }

    /// What went wrong, if anything.
    fn fault(&self, folder: &Folder) -> Option<String> {
        folder.write(".input", &self.input);
        let path = format!("{}:/usr/bin:/bin", Path::new(PROGRAM).parent().unwrap().display());
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", &format!("exec <.input 2>&1\n{}", self.command)]);
        let output = shell.env("PATH", path).current_dir(folder.path(".")).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        let shows_failure = self.command.ends_with("# fails");
        let goes = self.pattern().is_match(&printed) && output.status.success() != shows_failure;
        (!goes).then(|| format!("$ {}\n{printed}\n{}", self.command, output.status))
    }
}

fn pages() -> Vec<(PathBuf, String)> {
    let files = WalkDir::new(project_file("docs")).into_iter().map(|entry| entry.unwrap().into_path());
    let pages = files.filter(|path| path.extension().is_some_and(|kind| kind == "md"));
    let with_text = |path: PathBuf| (path.clone(), fs::read_to_string(path).unwrap());
    pages
        .chain(["README.md", "CONTRIBUTING.md"].map(|name| project_file(name).into()))
        .map(with_text)
        .collect()
}

fn add_line(line: &str, examples: &mut Vec<Example>) {
    if let Some(command) = line.strip_prefix("$ ") {
        return examples.push(Example { command: command.into(), ..Example::default() });
    }
    let example = examples.last_mut().expect("a command comes first");
    match line.strip_prefix("> ") {
        Some(typed) => example.input += &format!("{typed}\n"),
        None => example.printed.push(line.into()),
    }
}

/// The page's examples. Its files go to the folder.
fn examples(page: &str, folder: &Folder) -> Vec<Example> {
    // A page's Rust is quoted from code that the tests compile.
    let compiled = ["crates/forth/examples/embedding.rs", "crates/fourfold/src/lib.rs"];
    let compiled = compiled.map(|path| fs::read_to_string(project_file(path)).unwrap()).concat();
    let mut examples = Vec::new();
    for block in page.split("```").skip(1).step_by(2) {
        let (tag, body) = block.split_once('\n').unwrap();
        match tag.split(' ').collect::<Vec<_>>()[..] {
            ["console" | "prompt"] => body.lines().for_each(|line| add_line(line, &mut examples)),
            ["forth" | "text", name] => drop(folder.write(name, body)),
            ["rust"] => body.lines().for_each(|line| assert!(compiled.contains(line), "{line}")),
            ["sh" | "text" | "toml"] => {}
            _ => panic!("this block has no known tag:\n{block}"),
        }
    }
    examples
}

#[test]
fn the_examples_print_what_the_pages_say() {
    let (mut count, mut faults) = (0, String::new());
    for (path, page) in pages() {
        let folder = Folder::new();
        std::os::unix::fs::symlink(project_file("examples"), folder.path("examples")).unwrap();
        for example in examples(&page, &folder) {
            count += 1;
            faults.extend(example.fault(&folder).map(|fault| format!("\n{}:\n{fault}\n", path.display())));
        }
    }
    assert!(count > 30 && faults.is_empty(), "of {count} examples, these differ:{faults}");
}

fn has_heading(page: &str, anchor: &str) -> bool {
    let kept = |c: &char| c.is_alphanumeric() || " -".contains(*c);
    let headings = page.lines().filter(|line| line.starts_with('#')).filter_map(|line| line.split_once(' '));
    headings
        .map(|(_, title)| title.to_lowercase().chars().filter(kept).collect::<String>().replace(' ', "-"))
        .any(|name| name == anchor)
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let (code, link) = (Regex::new("`[^`]*`").unwrap(), Regex::new(r"\]\(([^:)#]*)(?:#([^)]*))?\)").unwrap());
    for (path, page) in pages() {
        for found in link.captures_iter(&code.replace_all(&page, "")) {
            let target = if found[1].is_empty() { path.clone() } else { path.with_file_name(&found[1]) };
            let leads = found.get(2).map_or(target.exists(), |anchor| {
                fs::read_to_string(&target).is_ok_and(|text| has_heading(&text, anchor.as_str()))
            });
            assert!(leads, "{}: {}", path.display(), &found[0]);
        }
    }
}
