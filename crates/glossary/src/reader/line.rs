//! Taking a line of source apart.

/// What is left of a line.
pub struct Line<'a>(pub &'a str);

impl<'a> Line<'a> {
    pub fn token(&mut self) -> Option<&'a str> {
        self.0 = self.0.trim_start();
        Some(self.up_to(' ')).filter(|token| !token.is_empty())
    }

    pub fn up_to(&mut self, delimiter: char) -> &'a str {
        let (taken, rest) = self.0.split_once(delimiter).unwrap_or((self.0, ""));
        self.0 = rest;
        taken
    }

    /// The name that this defining word takes. Two of them take an old name too.
    pub fn new_name(&mut self, defining: &str) -> Option<&'a str> {
        let first = self.token();
        match defining {
            "AKA" => self.token(),
            "SYNONYM" => self.token().and(first),
            _ => first,
        }
    }

    /// The comment in parentheses that comes next, if one does.
    pub fn stack_effect(&mut self) -> String {
        self.0 = self.0.trim_start();
        if self.0.starts_with("( ") { format!("{})", self.up_to(')')) } else { String::new() }
    }
}

/// The text of a line that is a comment from the margin.
pub fn comment(line: &str) -> Option<&str> {
    line.strip_prefix('\\').filter(|text| text.is_empty() || text.starts_with(' '))
}

/// Lines of prose as one, with single spaces.
pub fn joined(lines: &[&str]) -> String {
    lines.iter().flat_map(|line| line.split_whitespace()).collect::<Vec<_>>().join(" ")
}
