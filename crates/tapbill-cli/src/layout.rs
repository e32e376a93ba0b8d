//! Plain text laid out for a terminal.

use clap::builder::styling::Style;
use tapbill_core::Wording;
use textwrap::core::display_width;

use crate::failure::Outcome;
pub use crate::messages::printable;
use crate::output;

/// Longer lines are hard to read, however wide the window.
const WIDEST: usize = 100;
const NARROWEST: usize = 40;

/// "1 example", "2 examples".
pub fn counted(count: impl TryInto<u64>, thing: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {thing}"),
        count => format!("{count} {thing}s"),
    }
}

/// A page being written.
pub struct Page {
    text: String,
    width: usize,
}

impl Page {
    /// A page headed by the tariff's utility and service.
    pub fn about(wording: Wording) -> Self {
        let mut page = Self::new();
        let tariff = wording.tariff;
        page.heading(&format!("{}: {}", wording.text(tariff.utility), wording.text(tariff.service)));
        page
    }

    pub fn new() -> Self {
        Self { text: String::new(), width: textwrap::termwidth().clamp(NARROWEST, WIDEST) }
    }

    pub fn print(self) -> Outcome {
        output::print(&self.text)
    }

    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub fn heading(&mut self, text: &str) {
        let bold = Style::new().bold();
        self.gap();
        self.text.push_str(&format!("{bold}{}{bold:#}\n", printable(text)));
    }

    pub fn paragraph(&mut self, indent: usize, text: &str) {
        let indent = " ".repeat(indent);
        self.wrapped(&indent, &indent, text);
    }

    /// A heading and its list, if the list has anything in it.
    pub fn bullets(&mut self, heading: &str, items: &[String]) {
        if !items.is_empty() {
            self.heading(heading);
        }
        items.iter().for_each(|item| self.wrapped("  - ", "    ", item));
    }

    /// A label, with its amount at the right margin.
    pub fn amount(&mut self, label: &str, amount: &str) {
        let room = self.width.saturating_sub(display_width(amount) + 2);
        let label = printable(label);
        let lines = textwrap::wrap(&label, room);
        let padding = self.width.saturating_sub(lines.last().map_or(0, |line| display_width(line)));
        self.text.push_str(&format!("{}{:>padding$}\n", lines.join("\n"), printable(amount)));
    }

    /// Columns as wide as their cells. Those from `figures_from` on are set to the right.
    pub fn table(&mut self, indent: usize, rows: &[Vec<String>], figures_from: usize) {
        let width_of = |column: usize| {
            rows.iter().filter_map(|row| row.get(column)).map(|cell| display_width(cell)).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width_of).collect();
        for row in rows {
            let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
                let padding = " ".repeat(width - display_width(cell));
                if column < figures_from { format!("{cell}{padding}") } else { format!("{padding}{cell}") }
            });
            let line = " ".repeat(indent) + &cells.collect::<Vec<_>>().join("  ");
            self.text.push_str(printable(&line).trim_end());
            self.text.push('\n');
        }
    }

    pub fn rule(&mut self) {
        self.text.push_str(&"-".repeat(self.width));
        self.text.push('\n');
    }

    fn wrapped(&mut self, first: &str, rest: &str, text: &str) {
        // Names and figures must stay whole, to be copied.
        let options = textwrap::Options::new(self.width)
            .initial_indent(first)
            .subsequent_indent(rest)
            .word_splitter(textwrap::WordSplitter::NoHyphenation)
            .break_words(false);
        self.text.push_str(&textwrap::fill(&printable(text), options));
        self.text.push('\n');
    }
}
