//! Getting a line from the user: keys go to the editor, and its line to the screen.

use super::{Dictionary, Edit, Editor, Keyboard};
use crate::failure::{Failure, printable};
use crate::screen::Screen;

/// How far the user has got.
pub enum Typing {
    Unfinished,
    Line(String),
    /// Ctrl-D, or the end of the input.
    End,
}

/// Takes the keys that are there, and with `waits` those to come, as far as the end of a line. Tab and F1
/// use the dictionary, if there is one.
pub fn read_line(
    editor: &mut Editor,
    keyboard: &mut Keyboard,
    screen: &mut Screen,
    waits: bool,
    dictionary: Option<&dyn Dictionary>,
) -> Result<Typing, Failure> {
    loop {
        if !keyboard.has_key() {
            if super::can_draw() {
                screen.show_edit(&editor.line)?;
            }
            if !waits {
                return Ok(Typing::Unfinished);
            }
        }
        let was_pasting = keyboard.is_pasting();
        let key = keyboard.wait_for_key();
        keyboard.check()?;
        match key.map_or(Edit::End, |key| editor.press(&key)) {
            Edit::Going => {}
            Edit::Complete if was_pasting || keyboard.is_pasting() => drop(editor.press(b" ")),
            Edit::Complete => {
                complete(editor, keyboard, screen, &dictionary.map_or(Vec::new(), Dictionary::names))?
            }
            Edit::Describe => {
                if let Some(dictionary) = dictionary {
                    let text = printable(&dictionary.describe(&editor.word_at_cursor()));
                    screen.finish_line()?;
                    screen.show(text.as_bytes())?;
                }
            }
            Edit::Line(text) => return Ok(Typing::Line(text)),
            Edit::End => return Ok(Typing::End),
        }
    }
}

fn complete(
    editor: &mut Editor,
    keyboard: &mut Keyboard,
    screen: &mut Screen,
    names: &[String],
) -> Result<(), Failure> {
    let can_be_typed = |name: &&str| !name.contains(fourfold_machine::escape::is_unprintable);
    let before = editor.line.cursor();
    let choices = editor.complete(names.iter().map(String::as_str).filter(can_be_typed));
    if editor.line.cursor() != before {
        return Ok(());
    }
    // With nothing to complete, or with text on its heels, a tab is the blank that it is in a file.
    if choices.is_empty() || keyboard.has_key() && keyboard.ahead()[0] > b' ' {
        editor.press(b" ");
        return Ok(());
    }
    screen.finish_line()?;
    screen.show((choices.join("  ") + "\n").as_bytes())
}
