//! The bytes to replace, to add or take out one value in the style of those around it.

use std::ops::Range;

use super::layout::{Holder, Kind, Piece};
use crate::path::{Path, Step};
use crate::value::{Value, written_key};

/// Some bytes, and the text for their place. Its lines end in `\n`.
pub(super) type Splice = (Range<usize>, String);

pub(super) struct Splicer<'d> {
    pub text: &'d str,
    pub holders: &'d [Holder],
}

fn dotted(steps: &[Step]) -> String {
    let key = |step: &Step| if let Step::Key(key) = step { Some(written_key(key)) } else { None };
    steps.iter().filter_map(key).collect::<Vec<_>>().join(".")
}

/// A heading and its lines.
fn section(path: &Path, value: &Value) -> String {
    let Value::Table(entries) = value else {
        return format!("[{}]\n{} = {value}", dotted(&path.parent().0), written_key(path.name()));
    };
    let lines: String =
        entries.iter().map(|(key, value)| format!("\n{} = {value}", written_key(key))).collect();
    match path.0.last() {
        Some(Step::Index(_)) => format!("[[{}]]{lines}", dotted(&path.0)),
        _ => format!("[{}]{lines}", dotted(&path.0)),
    }
}

impl Splicer<'_> {
    fn line_start(&self, at: usize) -> usize {
        let mark = self.text.len() - self.text.trim_start_matches('\u{feff}').len();
        self.text[..at].rfind('\n').map_or(mark, |end| end + 1)
    }

    /// Where the line at `at` ends, before its line break.
    fn line_end(&self, at: usize) -> usize {
        self.text[at..].find(['\r', '\n']).map_or(self.text.len(), |end| at + end)
    }

    fn next_line(&self, at: usize) -> usize {
        self.text[at..].find('\n').map_or(self.text.len(), |end| at + end + 1)
    }

    /// The blanks before `at`, if nothing else stands before it on its line.
    fn indent(&self, at: usize) -> Option<&str> {
        self.text.get(self.line_start(at)..at).filter(|before| before.trim().is_empty())
    }

    fn has_own_lines(&self, piece: &Piece) -> bool {
        let end = piece.comma.unwrap_or(piece.value.end);
        let after = self.text[end..self.line_end(end)].trim();
        self.indent(piece.start).is_some() && (after.is_empty() || after.starts_with('#'))
    }

    fn after_line(&self, at: usize, text: String) -> Splice {
        let end = self.line_end(at);
        (end..end, text)
    }

    fn sections(&self) -> impl DoubleEndedIterator<Item = &Holder> + Clone {
        self.holders.iter().filter(|holder| holder.is_section())
    }

    /// Adds a value that the text doesn't have, in a table or at the end of a list.
    pub fn add(&self, path: &Path, value: Value) -> Vec<Splice> {
        let outer = self.holders.iter().filter(|holder| path.starts_with(&holder.path));
        let holder = outer.max_by_key(|holder| holder.path.len()).unwrap_or(&self.holders[0]);
        let depth = holder.path.len();
        if holder.kind == Kind::Brackets {
            return self.add_in_brackets(holder, value.under(&path.0[depth + 1..]).to_string());
        }
        let with_pieces = holder.pieces.iter().map(|piece| piece.path.shared(path)).max().unwrap_or(depth);
        let with_sections = self.sections().map(|section| section.path.shared(path)).max().unwrap_or(0);
        let list = (depth..path.len()).find(|&at| matches!(path.0[at], Step::Index(_)));
        let (path, value) = match list {
            Some(at) => {
                let item = value.under(&path.0[at + 1..]);
                let has_headings = with_sections >= at || (depth == 0 && at == 1);
                if has_headings && holder.is_section() && matches!(item, Value::Table(_)) {
                    return vec![self.add_section(&path.first(at + 1), &item, with_sections)];
                }
                (path.first(at), Value::List(vec![item]))
            }
            None => (path.clone(), value),
        };
        // A line here would come before the tables with headings, and the order of tables is that of the bill.
        let follows_a_heading = matches!(value, Value::Table(_))
            && self
                .sections()
                .any(|other| other.path.len() >= path.len() && other.path.starts_with(&path.parent()));
        let is_far = path.len() > depth + 1 && with_pieces == depth && holder.kind == Kind::Section;
        if holder.is_section() && (with_sections > with_pieces || follows_a_heading || is_far) {
            return vec![self.add_section(&path, &value, with_sections)];
        }
        let pair = format!("{} = {value}", dotted(&path.0[depth..]));
        if !holder.is_section() {
            return self.add_in_brackets(holder, pair);
        }
        let top = self.line_start(0);
        vec![match holder.pieces.iter().rfind(|piece| piece.path.shared(&path) == with_pieces) {
            Some(kin) => {
                self.after_line(kin.value.end, format!("\n{}{pair}", self.indent(kin.start).unwrap_or("")))
            }
            None if depth == 0 => (top..top, format!("{pair}\n")),
            None => self.after_line(holder.bytes.end, format!("\n{pair}")),
        }]
    }

    /// Adds a heading after the last that has `shared` steps in common with it.
    fn add_section(&self, path: &Path, value: &Value, shared: usize) -> Splice {
        let kin =
            self.sections().rfind(|other| other.path.shared(path) >= shared).unwrap_or(&self.holders[0]);
        if kin.bytes.end > 0 {
            return self.after_line(kin.bytes.end, format!("\n\n{}", section(path, value)));
        }
        let end = self.text.len();
        let gap = if self.line_start(end) == end { "" } else { "\n" };
        (end..end, format!("{gap}{}\n", section(path, value)))
    }

    fn add_in_brackets(&self, holder: &Holder, written: String) -> Vec<Splice> {
        let Some(last) = holder.pieces.last() else {
            let (inside, gap) = (holder.bytes.start + 1, if holder.kind == Kind::Braces { " " } else { "" });
            return vec![(inside..inside, format!("{gap}{written}{gap}"))];
        };
        let (end, indent) = (last.value.end, self.indent(last.start).unwrap_or(""));
        match (self.has_own_lines(last), last.comma) {
            (true, Some(comma)) => vec![self.after_line(comma, format!("\n{indent}{written},"))],
            (true, None) => {
                vec![(end..end, ",".to_owned()), self.after_line(end, format!("\n{indent}{written}"))]
            }
            (false, _) => vec![(end..end, format!(", {written}"))],
        }
    }

    /// Takes out one of the sections or pieces at or under `path`, if any is left.
    pub fn take_out(&self, path: &Path) -> Option<Splice> {
        // From the end, so that the items of a list keep their positions until the one asked for goes.
        if let Some(section) = self.sections().rfind(|section| section.path.starts_with(path)) {
            let start = self.line_start(section.bytes.start);
            let above = if self.text[..start].ends_with('\n') { self.line_start(start - 1) } else { start };
            let start = if self.text[above..start].trim().is_empty() { above } else { start };
            return Some((start..self.next_line(section.bytes.end), String::new()));
        }
        let (holder, at) = self.holders.iter().find_map(|holder| {
            Some((holder, holder.pieces.iter().position(|piece| piece.path.starts_with(path))?))
        })?;
        let piece = &holder.pieces[at];
        let end = piece.comma.unwrap_or(piece.value.end);
        let before = at.checked_sub(1).map(|before| &holder.pieces[before]);
        let bytes = match (before, holder.pieces.get(at + 1)) {
            _ if holder.is_section() || self.has_own_lines(piece) => {
                self.line_start(piece.start)..self.next_line(end)
            }
            (_, Some(next)) if self.text[end..next.start].trim().is_empty() => piece.start..next.start,
            (Some(before), None) if !self.text[before.value.end..piece.start].contains('#') => {
                before.value.end..piece.value.end
            }
            _ => piece.start..end,
        };
        Some((bytes, String::new()))
    }
}
