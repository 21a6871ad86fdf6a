//! The GA144's nodes: who runs, and who waits for whom.

use fourfold_debug::View;
use fourfold_systems::debug_target::NodeStatus;
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::panes::pane;

const COLUMNS: usize = 18;
/// A title, eight rows, and the columns' numbers.
pub const HEIGHT: u16 = 10;

/// A letter for what it does, and an arrow to the neighbour that it waits for.
fn cell(status: &NodeStatus, is_chosen: bool) -> [Span<'static>; 2] {
    let arrow = match status.sides {
        [false, false, false, false] => ' ',
        [true, false, false, false] => '↑',
        [false, true, false, false] => '→',
        [false, false, true, false] => '↓',
        [false, false, false, true] => '←',
        _ => '+',
    };
    let (text, colour) = match status.verb {
        "runs" => ("● ".into(), Color::Green),
        "idles" => ("· ".into(), Color::DarkGray),
        "hangs" => ("X ".into(), Color::Red),
        "writes" => (format!("w{arrow}"), Color::Magenta),
        verb => (format!("{}{arrow}", &verb[..1]), Color::Cyan),
    };
    let style = Style::new().fg(colour);
    [" ".into(), Span::styled(text, if is_chosen { style.reversed() } else { style })]
}

pub fn draw(frame: &mut Frame, view: &View, area: Rect) {
    let row = |(number, nodes): (usize, &[NodeStatus])| {
        let cells = nodes.iter().flat_map(|status| cell(status, Some(status.node) == view.node));
        [number.to_string().dim()].into_iter().chain(cells).collect::<Line>()
    };
    let numbers =
        Line::from((0..COLUMNS).fold(" ".to_owned(), |text, column| format!("{text} {column:02}"))).dim();
    let lines: Vec<Line> = view.grid.chunks(COLUMNS).enumerate().rev().map(row).chain([numbers]).collect();
    frame.render_widget(
        Paragraph::new(lines).block(pane("● runs  r reads  w writes  f fetches  p polls")),
        area,
    );
}
