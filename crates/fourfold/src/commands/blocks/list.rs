//! `fourfold blocks list`.

use fourfold_blocks::Blocks;
use unicode_width::UnicodeWidthStr;

use super::listing::{Listing, lines_of, name_of};
use crate::arguments::blocks::List;
use crate::failure::Failure;

/// How far polyFORTH's shadows are from their source. No F83 file is so long.
const POLYFORTH_SHADOWS: usize = 2400;

/// A screen as it is shown.
struct Page {
    number: usize,
    lines: Vec<String>,
}

impl Page {
    fn of(blocks: &Blocks, number: usize) -> Self {
        Self { number, lines: lines_of(blocks, number) }
    }

    fn is_blank(&self) -> bool {
        self.lines.iter().all(String::is_empty)
    }
}

/// Where the commentary is.
enum Shadows {
    None,
    /// Runs of this many screens are source and shadows by turns.
    Offset(usize),
    File(Blocks),
}

impl Shadows {
    fn find(command: &List, blocks: &Blocks) -> Result<Self, Failure> {
        let usual = match blocks.bytes.len() / blocks.shape.size() {
            whole if whole > POLYFORTH_SHADOWS => POLYFORTH_SHADOWS,
            whole => whole / 2,
        };
        match (&command.shadow_file, command.shadows.map(|offset| offset.unwrap_or(usual))) {
            (Some(path), _) => command.reading.read(path).map(Self::File),
            (None, Some(offset)) if (1..blocks.screens().len()).contains(&offset) => Ok(Self::Offset(offset)),
            (None, Some(offset)) => {
                Err(Failure::Usage(format!("{} has no shadows {offset} screens on", name_of(&command.file))))
            }
            (None, None) => Ok(Self::None),
        }
    }

    /// The screen that this one is the shadow of, or else itself.
    fn source(&self, number: usize) -> usize {
        match *self {
            Self::Offset(offset) if number / offset % 2 == 1 => number - offset,
            _ => number,
        }
    }

    fn page(&self, blocks: &Blocks, source: usize) -> Option<Page> {
        match self {
            Self::None => None,
            Self::Offset(offset) => Some(Page::of(blocks, source + offset)),
            Self::File(file) => Some(Page::of(file, source)),
        }
    }
}

pub fn list(command: &List) -> Result<(), Failure> {
    let blocks = command.reading.read(&command.file)?;
    let (shadows, count) = (Shadows::find(command, &blocks)?, blocks.screens().len());
    if let Some(range) = command.screens.iter().find(|range| *range.start() >= count) {
        let (name, number) = (name_of(&command.file), range.start());
        return Err(Failure::Usage(format!("{name} has no screen {number}: it has {count}, counted from 0")));
    }
    let wants_all = command.screens.is_empty();
    let all = (0..if wants_all { count } else { 0 }).filter(|&number| shadows.source(number) == number);
    let chosen = command.screens.iter().flat_map(|range| range.clone().take_while(|&number| number < count));

    let (mut listing, show) = (Listing::default(), if command.index { show_title } else { show_screen });
    for source in all.chain(chosen).map(|number| shadows.source(number)) {
        let (page, shadow) = (Page::of(&blocks, source), shadows.page(&blocks, source));
        if !(wants_all && page.is_blank() && shadow.as_ref().is_none_or(Page::is_blank)) {
            show(&page, shadow.as_ref(), blocks.shape.width(), &mut listing)?;
        }
    }
    listing.flush()
}

fn beside(left: &str, right: Option<&String>, width: usize) -> String {
    let padding = width.saturating_sub(left.width());
    right.map_or_else(|| left.into(), |right| format!("{left}{:padding$} | {right}", ""))
}

fn show_title(
    page: &Page,
    shadow: Option<&Page>,
    width: usize,
    listing: &mut Listing,
) -> Result<(), Failure> {
    let titles = beside(&page.lines[0], shadow.map(|shadow| &shadow.lines[0]), width);
    listing.line(&format!("{:4} {titles}", page.number))
}

fn show_screen(
    page: &Page,
    shadow: Option<&Page>,
    width: usize,
    listing: &mut Listing,
) -> Result<(), Failure> {
    let shadow_heading = shadow.map(|shadow| format!("Shadow {}", shadow.number));
    listing.line(&beside(&format!("Screen {}", page.number), shadow_heading.as_ref(), width + 4))?;
    for (number, line) in page.lines.iter().enumerate() {
        let commentary = shadow.and_then(|shadow| shadow.lines.get(number));
        listing.line(&format!("{number:3} {}", beside(line, commentary, width)))?;
    }
    listing.line("")
}
