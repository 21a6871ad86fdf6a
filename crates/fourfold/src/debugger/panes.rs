//! The debugger's screen. It is laid out for 80 by 24, and grows with the terminal.

use fourfold_debug::View;
use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Clear, Padding, Paragraph};
use tui_input::Input;

use super::grid;

const KEYS: &str = "F5 run  F6 step  F7 back  F8 next  F9 finish ";
const STACKS_WIDTH: u16 = 22;
const MOST_LOG_LINES: usize = 5000;

/// The commands and their answers.
#[derive(Default)]
pub struct Log {
    lines: Vec<Line<'static>>,
    /// How many are of the last command.
    newest: usize,
    /// How many at the end are out of sight, and how many were in sight.
    scrolled: usize,
    page: usize,
}

impl Log {
    pub fn ask(&mut self, command: &str) {
        self.lines.push(Line::from(format!("> {}", fourfold_machine::escape::text(command))).dim());
        (self.newest, self.scrolled) = (1, 0);
    }

    pub fn answer(&mut self, text: &str) {
        self.lines.extend(text.lines().map(|line| Line::from(line.to_owned())));
        self.lines.drain(..self.lines.len().saturating_sub(MOST_LOG_LINES));
        self.newest += text.lines().count();
    }

    pub fn turn_page(&mut self, is_back: bool) {
        self.scrolled =
            if is_back { self.scrolled + self.page } else { self.scrolled.saturating_sub(self.page) };
    }
}

pub fn pane(title: impl Into<String>) -> Block<'static> {
    let title = Span::from(format!(" {} ", title.into())).bold().not_dim();
    Block::new().borders(Borders::TOP).border_style(Style::new().dim()).title(title).padding(Padding::left(1))
}

/// Pieces in lines of this width, with `gap` between them.
fn flowed<'a>(pieces: impl IntoIterator<Item = Span<'a>>, gap: &'a str, width: u16) -> Vec<Line<'a>> {
    let mut lines: Vec<Line> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if line.width() + gap.len() + piece.width() < width.into() => {
                line.spans.extend([gap.into(), piece])
            }
            _ => lines.push(piece.into()),
        }
    }
    lines
}

/// With no `line`, a command is running.
pub fn draw(frame: &mut Frame, system: &str, view: &View, log: &mut Log, line: Option<&Input>) {
    let width = frame.area().width;
    let mut registers = flowed(view.registers.iter().map(Span::from), "  ", width);
    registers.extend(field_lines(view));
    let log_height = (frame.area().height / 5).max(3) + u16::from(view.grid.is_empty());
    let heights = [Length(1), Fill(1), Length(1 + registers.len() as u16), Length(log_height), Length(1)];
    let [top, middle, processor, answers, command] = Layout::vertical(heights).areas(frame.area());
    let [left, _, right] = Layout::horizontal([Fill(1), Length(1), Length(STACKS_WIDTH)]).areas(middle);
    let grid_height = if view.grid.is_empty() { 0 } else { grid::HEIGHT };
    let [nodes, code, console] = Layout::vertical([Length(grid_height), Fill(3), Fill(2)]).areas(left);
    let [data, returns] = Layout::vertical([Fill(1), Fill(1)]).areas(right);

    let past = if view.is_in_past { " (past)" } else { "" };
    frame.render_widget(Line::from(KEYS).right_aligned().reversed(), top);
    frame.render_widget(Span::from(format!(" {system}  cycle {}{past} ", view.cycles)).bold(), top);
    grid::draw(frame, view, nodes);
    draw_code(frame, view, code);
    draw_console(frame, view, console);
    let item = |&(number, bits): &(i64, u32)| {
        Line::from(vec![format!("{number:>8}").into(), format!("  ${bits:04X}").dim()])
    };
    let title = if view.grid.is_empty() { format!("Stack <{}>", view.stack.len()) } else { "Stack".into() };
    frame.render_widget(Paragraph::new(Vec::from_iter(view.stack.iter().map(item))).block(pane(title)), data);
    let calls = view.returns.iter().map(|text| Line::from(&**text));
    frame.render_widget(Paragraph::new(Vec::from_iter(calls)).block(pane("Return stack")), returns);
    frame.render_widget(Paragraph::new(registers).block(pane(&view.instruction)), processor);
    draw_log(frame, log, answers);
    draw_command(frame, line, command);
}

/// The NC4000's instruction in columns: each field's name, its bits and its meaning.
fn field_lines(view: &View) -> Vec<Line<'_>> {
    let mut lines = vec![Line::default(); if view.fields.is_empty() { 0 } else { 2 }];
    for field in &view.fields {
        let width = (field.name.len() + 1 + field.bits.len()).max(field.meaning.len()) + 2;
        let bits_width = width - field.name.len() - 1;
        lines[0]
            .spans
            .extend([format!("{} ", field.name).dim(), format!("{:bits_width$}", field.bits).into()]);
        lines[1].spans.push(format!("{:width$}", field.meaning).cyan());
    }
    lines
}

/// The present word, scrolled to what is next in it.
fn draw_code(frame: &mut Frame, view: &View, area: Rect) {
    let marked = Style::new().yellow().reversed();
    let pieces = view.listing.iter().enumerate().map(|(index, piece)| {
        Span::styled(&piece.text, if Some(index) == view.mark { marked } else { Style::new() })
    });
    let lines =
        if view.is_source { flowed(pieces, " ", area.width) } else { pieces.map(Line::from).collect() };
    let row = lines.iter().position(|line| line.spans.iter().any(|span| span.style == marked)).unwrap_or(0);
    let rows = usize::from(area.height.saturating_sub(1));
    let first = row.saturating_sub(rows / 2).min(lines.len().saturating_sub(rows));
    let word = if view.word.is_empty() { "Code" } else { &view.word };
    let title = view.node.map_or(word.into(), |node| format!("{word} in node {node:03}"));
    frame.render_widget(Paragraph::new(lines).scroll((first as u16, 0)).block(pane(title)), area);
}

/// The guest's terminal, as far down as its cursor.
fn draw_console(frame: &mut Frame, view: &View, area: Rect) {
    const ROWS: u16 = 25;
    let (Ok(rows), Ok(columns)) =
        (area.height.max(ROWS).try_into(), area.width.saturating_sub(1).max(2).try_into())
    else {
        return;
    };
    let mut terminal = vt100::Parser::new(rows, columns, 0);
    view.console.split_inclusive(|&byte| byte == b'\n').for_each(|line| {
        terminal.process(line);
        terminal.process(if line.ends_with(b"\n") { b"\r" } else { b"" });
    });
    let first = (terminal.screen().cursor_position().0 + 2).saturating_sub(area.height);
    let lines: Vec<Line> = terminal.screen().rows(0, area.width).skip(first.into()).map(Line::from).collect();
    frame.render_widget(Paragraph::new(lines).block(pane("Console")), area);
}

/// A long answer covers the panes above, until the next command.
fn draw_log(frame: &mut Frame, log: &mut Log, least: Rect) {
    let wanted = if log.scrolled > 0 { usize::MAX } else { log.newest };
    let height =
        wanted.clamp(least.height.into(), least.bottom().saturating_sub(1).max(least.height).into()) as u16;
    let area = Rect { y: least.bottom() - height, height, ..least };
    log.page = usize::from(height.saturating_sub(1));
    log.scrolled = log.scrolled.min(log.lines.len().saturating_sub(log.page));
    let shown = &log.lines[..log.lines.len() - log.scrolled];
    let title = if log.scrolled > 0 || log.newest > log.page + 1 {
        "Debugger: PageUp and PageDown"
    } else {
        "Debugger"
    };
    frame.render_widget(Clear, area);
    frame.render_widget(
        Paragraph::new(shown[shown.len().saturating_sub(log.page)..].to_vec()).block(pane(title)),
        area,
    );
}

fn draw_command(frame: &mut Frame, line: Option<&Input>, area: Rect) {
    let Some(line) = line else {
        return frame.render_widget(Line::from(" Running. Ctrl-C stops.").yellow(), area);
    };
    let [mark, text] = Layout::horizontal([Length(3), Fill(1)]).areas(area);
    let hidden = line.visual_scroll(text.width.saturating_sub(1).into());
    frame.render_widget(Span::from(" >").bold(), mark);
    frame.render_widget(Paragraph::new(line.value()).scroll((0, hidden as u16)), text);
    frame.set_cursor_position((text.x + (line.visual_cursor() - hidden) as u16, text.y));
}
