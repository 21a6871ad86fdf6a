//! The list of all that is built in: the tables of words written in Rust, and the Forth source.

use super::{
    Builtin, allocation, block, core, exception, facility, file_access, float, float_fields, float_functions,
    help, including, locals, names, process, search_order, see, string, tools,
};

/// The words of one module, which are one topic of the glossary.
pub struct Table {
    pub title: &'static str,
    pub words: &'static [Builtin],
    /// The file of [`SOURCES`] whose topic this one comes before.
    pub before: &'static str,
}

const fn table(title: &'static str, words: &'static [Builtin], before: &'static str) -> Table {
    Table { title, words, before }
}

pub const TABLES: &[Table] = &[
    table("Help.", help::WORDS, "core.fs"),
    table("The stacks.", core::stacks::WORDS, "core.fs"),
    table("Arithmetic.", core::arithmetic::WORDS, "core.fs"),
    table("Comparison and bits.", core::logic::WORDS, "core.fs"),
    table("Memory and data space.", core::data_space::WORDS, "core.fs"),
    table("Colon definitions and the compiler.", core::compiler::WORDS, "core.fs"),
    table("Control structures.", core::control::WORDS, "core.fs"),
    table("Defining words.", core::defining::WORDS, "core.fs"),
    table("The input, and parsing it.", core::parsing::WORDS, "core.fs"),
    table("The terminal.", core::terminal::WORDS, "core.fs"),
    table("Values and deferred words.", core::values::WORDS, "double.fs"),
    table("Exceptions.", exception::WORDS, "double.fs"),
    table("The heap.", allocation::WORDS, "double.fs"),
    table("Digits.", core::digits::WORDS, "numeric-output.fs"),
    table("String literals.", core::quotes::WORDS, "string.fs"),
    table("Comparing, copying and filling in strings.", string::WORDS, "string.fs"),
    table("Locals.", locals::WORDS, "locals.fs"),
    table("Floats: the stack, arithmetic and conversion.", float::WORDS, "float.fs"),
    table("Floats: powers, logarithms and trigonometry.", float_functions::WORDS, "float.fs"),
    table("Floats in a field of fixed width.", float_fields::WORDS, "gforth/floats.fs"),
    table("Names.", names::WORDS, "search-order.fs"),
    table("Word lists.", search_order::WORDS, "search-order.fs"),
    table("Files.", file_access::WORDS, "file-access.fs"),
    table("The place in a source file.", including::WORDS, "file-access.fs"),
    table("Blocks and their buffers.", block::WORDS, "block.fs"),
    table("Special keys, the time and fields.", facility::WORDS, "facility.fs"),
    table("Arguments, clocks and the exit status.", process::WORDS, "process.fs"),
    table("Leaving, and other tools.", tools::WORDS, "tools.fs"),
    table("The decompiler.", see::WORDS, "tools.fs"),
];

macro_rules! files {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../", $folder, "/", $name)))),*]
    };
}

/// Names and texts, in the order of loading: each may use those before it.
pub const SOURCES: &[(&str, &str)] = files!["forth":
    "core.fs",
    "core-ext.fs",
    "double.fs",
    "numeric-output.fs",
    "string.fs",
    "gforth/arithmetic.fs",
    "gforth/memory.fs",
    "gforth/strings.fs",
    "gforth/control.fs",
    "gforth/compiling.fs",
    "locals.fs",
    "float.fs",
    "float-output.fs",
    "gforth/floats.fs",
    "gforth/records.fs",
    "search-order.fs",
    "file-access.fs",
    "block.fs",
    "facility.fs",
    "process.fs",
    "tools.fs",
    "gforth/exceptions.fs",
    "gforth/interpreted-loops.fs",
    "extended-character.fs",
    "environment.fs",
];

/// The files that can be included though no folder has them.
pub const LIBRARY: &[(&str, &str)] = files!["library": "random.fs"];
