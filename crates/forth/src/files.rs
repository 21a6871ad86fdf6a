//! Where source files come from, and how their paths are spelt.

/// The files that a [`Forth`](crate::Forth) may include.
pub trait Files {
    /// Returns the whole of a file. `path` is separated by `/`, has no `.`, and has `..` only at its start.
    ///
    /// # Errors
    ///
    /// [`NotFound`](std::io::ErrorKind::NotFound) becomes `THROW` code -38, and any other error -37.
    fn read(&self, path: &str) -> std::io::Result<Vec<u8>>;
}

/// The normal form of `path` as named by the file `from`. One spelling for each file lets `REQUIRED` know it.
pub fn resolve(from: &str, path: &str) -> String {
    let folder = match from.rfind('/') {
        Some(slash) if !path.starts_with('/') => &from[..=slash],
        _ => "",
    };
    let joined = format!("{folder}{path}");
    let root = if joined.starts_with('/') { "/" } else { "" };
    let mut parts = Vec::new();
    for part in joined.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => parts.truncate(parts.len() - 1),
            ".." if !root.is_empty() => {}
            _ => parts.push(part),
        }
    }
    format!("{root}{}", parts.join("/"))
}
