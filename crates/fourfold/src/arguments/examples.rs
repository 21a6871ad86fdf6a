//! The examples at the end of each command's help.

use clap::Command;

/// For each command, by its last name: what follows `fourfold`, and what that does.
const EXAMPLES: &[(&str, &[(&str, &str)])] = &[
    (
        "fourfold",
        &[
            ("run cmforth", "the prompt"),
            ("run cmforth app.fs -e MAIN", "a file, then a line"),
            ("run forth tool.fs -- a b", "the host Forth, with arguments"),
            ("doc fig MINUS", "what a word does"),
            ("debug f83 app.fs -x 'break MAIN'", "the debugger"),
            ("build cmforth app.fs -o rom.hex", "a PROM with the file in it"),
        ],
    ),
    (
        "run",
        &[
            ("run fig", "the prompt"),
            ("run cmforth app.fs -e MAIN --stats", "a program, and its cycles"),
            ("run f83 app.fs -i", "a file, then the prompt"),
            ("run cmforth --disk work.blk -e '1 LOAD'", "a screen of a block file"),
            ("run polyforth --engine chip", "on the simulated nodes"),
            ("run ga144 app.ga --state nodes.json", "F18 code on the bare chip"),
            ("run forth tool.fs -- a b", "the host Forth"),
        ],
    ),
    (
        "debug",
        &[
            ("debug f83 app.fs", "load it, then debug"),
            ("debug fig app.fs -x 'break MAIN'", "with a breakpoint set"),
            ("debug cmforth -x help", "the debugger's commands"),
        ],
    ),
    (
        "doc",
        &[
            ("doc fig", "its words, by topic"),
            ("doc cmforth FOR NEXT", "two words, with their source"),
            ("doc f83 '*/'", "a name that needs quotes"),
        ],
    ),
    (
        "connect",
        &[
            ("connect", "list the ports"),
            ("connect cmforth --port /dev/ttyUSB0 work.blk", "load screen 1"),
            ("connect fig --port /dev/ttyUSB0 app.fs -i", "a file, a prompt"),
            ("connect ga144 --port /dev/ttyUSB0 app.ga", "boot and listen"),
        ],
    ),
    (
        "build",
        &[
            ("build cmforth app.fs -o rom.hex", "a PROM, as Intel HEX"),
            ("build f83 app.fs --main MAIN -o APP.COM", "a DOS program"),
            ("build ga144 app.ga -o flash.spi", "an image of the flash"),
            ("build fig --source mine -o rom.bin", "from your own source"),
        ],
    ),
    (
        "blocks",
        &[
            ("blocks list work.blk", "read it"),
            ("blocks unpack work.blk -o work.txt", "make it fit for an editor"),
        ],
    ),
    (
        "list",
        &[
            ("blocks list work.blk 1-2", "two screens"),
            ("blocks list work.blk --index", "the first line of each"),
        ],
    ),
    ("unpack", &[("blocks unpack work.blk -o work.txt", "the text form")]),
    (
        "pack",
        &[
            ("blocks pack work.txt -o new.blk", "from the text form"),
            ("blocks pack old.blk --clean -o new.blk", "from an archive"),
        ],
    ),
    ("diff", &[("blocks diff old.blk work.blk", "what has changed")]),
    ("grep", &[("blocks grep -w MAIN work.blk", "where a word is used")]),
    ("rebuild", &[("rebuild cmforth -o rom.bin", "cmFORTH compiles itself")]),
    (
        "disk",
        &[
            ("disk cmforth -o my.blk", "a copy to change"),
            ("disk polyforth --source mine -o my.blk", "from your own source"),
        ],
    ),
    ("source", &[("source f83 -o mine", "then edit mine/f83/*.fs")]),
    ("disassemble", &[("disassemble cmforth 2DUP", "one word"), ("disassemble fig", "the whole ROM")]),
    (
        "completions",
        &[
            ("completions bash > fourfold.bash", "source this from ~/.bashrc"),
            ("completions zsh > _fourfold", "put this in a folder of $fpath"),
            ("completions fish > fourfold.fish", "for ~/.config/fish/completions"),
        ],
    ),
    ("man", &[("man > fourfold.1", "then: man ./fourfold.1")]),
];

/// Gives a command its examples, and those below it theirs. With a system's name, it gets only that system's.
pub fn add_to(command: Command, system: Option<&str>) -> Command {
    let command = command.mut_subcommands(|below| add_to(below, system));
    let all =
        EXAMPLES.iter().filter(|(name, _)| *name == command.get_name()).flat_map(|(_, examples)| *examples);
    let examples =
        Vec::from_iter(all.filter(|(typed, _)| system.is_none() || typed.split(' ').nth(1) == system));
    let Some(width) = examples.iter().map(|(typed, _)| typed.len()).max() else { return command };
    let lines: Vec<_> =
        examples.iter().map(|(typed, effect)| format!("  fourfold {typed:width$}  # {effect}")).collect();
    command.after_help(format!("Examples:\n{}", lines.join("\n")))
}
