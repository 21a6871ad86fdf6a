//! Source text as people save it, made into lines that can be typed to a guest.

mod characters;
mod encoding;
mod lines;
mod phrases;

pub use self::characters::{control_code, open_string, suspect};
pub use self::encoding::{Encoding, Guess};
pub use self::lines::{LineEnds, LineReader, decoded, without_padding};
pub use self::phrases::{Inclusion, inclusion};
use self::phrases::{Kind, phrases};

/// The line in at most `longest` bytes, if that can be had by changing only blanks and comments. `backslash` says
/// whether `\` starts a comment.
pub fn shortened(line: &[u8], longest: usize, backslash: bool) -> Result<Vec<u8>, String> {
    if line.len() <= longest {
        return Ok(line.into());
    }
    let mut short = line.trim_ascii_end().to_vec();
    let characters = String::from_utf8_lossy(&short).chars().count();
    if characters > longest {
        return Err(format!("the line is longer than {longest} characters"));
    }
    let comments: Vec<_> = phrases(line, backslash).filter(|phrase| phrase.kind == Kind::Comment).collect();
    for comment in comments.into_iter().rev() {
        let span = comment.span.start..comment.span.end.min(short.len());
        let plain = String::from_utf8_lossy(&short[span.clone()]).replace(|c: char| !c.is_ascii(), "?");
        short.splice(span, plain.bytes());
    }
    if short.len() > longest {
        return Err(format!("the line is longer than {longest} bytes in UTF-8"));
    }
    Ok(short)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_blanks_and_comments_give_way_in_a_long_line() {
        let fit =
            |line: &str| shortened(line.as_bytes(), 12, true).map(|line| String::from_utf8(line).unwrap());
        assert_eq!(fit("1 2 +            ").unwrap(), "1 2 +");
        assert_eq!(fit("é ( éé) \\ é").unwrap(), "é ( ??) \\ ?");
        assert!(fit(".\" éééééé\"").unwrap_err().contains("12 bytes"));
        assert!(fit("1 \\ a long comment").unwrap_err().contains("12 characters"));
    }
}
