//! Finds the separator and the header: the pair that names the most columns that the tariff reads.

use std::cmp::Reverse;

use super::names::{Names, key};
use super::request::Request;
use crate::error::Error;
use crate::limits;
use crate::text::{Blocks, Row, Rows, starts_with_figure};

const SEPARATORS: [u8; 4] = *b",;\t|";

pub struct Header<'a> {
    pub separator: u8,
    pub row: Row<'a>,
    pub rows_below: Rows<'a>,
    /// Rows with text in them above it, apart from a `sep=` line.
    pub titles: Vec<Row<'a>>,
    /// How many of its cells name something that is read.
    pub known: usize,
}

impl<'a> Header<'a> {
    pub fn find(blocks: &'a Blocks, names: &Names, request: Request) -> Result<Self, Error> {
        let header = Self::likeliest(blocks, names, request)?;
        if header.known == 0 { Err(Error::NoHeader(names.list())) } else { Ok(header) }
    }

    /// Where no row names anything that is read, it is the first with the most words.
    pub fn likeliest(blocks: &'a Blocks, names: &Names, request: Request) -> Result<Self, Error> {
        let declared = declared_separator(blocks.head(b',')).filter(|_| request.sheet.is_none());
        let fixed = declared.or(request.sheet.map(|_| b','));
        let separators = fixed.map_or(SEPARATORS.to_vec(), |separator| vec![separator]);
        let chosen: Vec<String> = request.mapping.headers().map(|header| key(header)).collect();
        let is_chosen = |cell: &str| chosen.contains(&key(cell));
        let mut candidates = Vec::new();
        for separator in separators {
            let (mut rows, mut row) = (Rows::new(blocks.head(separator), separator, 1), Row::default());
            if declared.is_some() {
                rows.next(&mut row)?;
            }
            for titles in 0..=limits::TITLE_ROWS {
                match rows.next(&mut row) {
                    Ok(true) => candidates.push(Self {
                        separator,
                        row: row.clone(),
                        rows_below: rows.clone(),
                        titles: Vec::new(),
                        known: 0,
                    }),
                    Err(error) if titles == 0 => return Err(error),
                    Ok(false) | Err(_) => break,
                }
            }
        }
        let count = |header: &Self, test: &dyn Fn(&str) -> bool| {
            header.row.filled().filter(|cell| test(cell)).count()
        };
        let is_known = |cell: &str| is_chosen(cell) || names.knows(&names.read(cell));
        let known: Vec<usize> = candidates.iter().map(|header| count(header, &is_known)).collect();
        // A title such as `Usage in gallons` or `Class:,home` can name as many columns as the header does.
        let merit = |&at: &usize| {
            let header = &candidates[at];
            let width = header.row.filled().count();
            let is_label = width > 1 && count(header, &|cell| cell.ends_with(':')) == 1;
            let is_over_names =
                known.get(at + 1) >= Some(&known[at]) && candidates[at + 1].separator == header.separator;
            Reverse((known[at], count(header, &is_chosen), !is_label, !is_over_names, width))
        };
        let wanted = request.mapping.header_row;
        let allowed =
            (0..candidates.len()).filter(|&at| wanted.is_none_or(|line| line == candidates[at].row.line));
        let at = if allowed.clone().any(|at| known[at] > 0) {
            allowed.min_by_key(merit)
        } else {
            allowed.min_by_key(|&at| Reverse(count(&candidates[at], &|cell| !starts_with_figure(cell))))
        };
        let at = at.ok_or_else(|| match wanted.filter(|_| !candidates.is_empty()) {
            Some(line) => Error::UnclearColumn(format!(
                "the header is said to be on line {line}, which is empty or is past its first {} rows",
                limits::TITLE_ROWS
            )),
            None => Error::Empty,
        })?;
        candidates.truncate(at + 1);
        let mut best = candidates.pop().ok_or(Error::Empty)?;
        let above = candidates.into_iter().filter(|title| title.separator == best.separator);
        best.titles = above.map(|title| title.row).collect();
        best.known = known[at];
        match best.row.cells.len() {
            columns if columns > limits::COLUMNS => Err(Error::TooManyColumns(columns)),
            _ => Ok(best),
        }
    }

    pub fn warning(&self) -> Option<String> {
        (!self.titles.is_empty())
            .then(|| format!("the header is on line {}; what is above it was left out", self.row.line))
    }
}

/// A first line such as `sep=;` tells Excel the separator.
fn declared_separator(head: &str) -> Option<u8> {
    let line = head.split(['\n', '\r']).next()?.trim_matches('"');
    match line.as_bytes() {
        [start @ .., separator] if start.eq_ignore_ascii_case(b"sep=") && !b" \"".contains(separator) => {
            Some(*separator)
        }
        _ => None,
    }
}
