//! Finds the separator and the header: the pair that names the most columns that the tariff reads.

use std::cmp::Reverse;

use super::names::{Names, key};
use crate::text::{Blocks, Row, Rows};
use crate::{Error, Options, limits};

const SEPARATORS: [u8; 4] = *b",;\t|";

pub struct Header<'a> {
    pub separator: u8,
    pub row: Row<'a>,
    pub rows_below: Rows<'a>,
    /// Rows with text in them above it, apart from a `sep=` line.
    titles: usize,
}

impl<'a> Header<'a> {
    pub fn find(blocks: &'a Blocks, names: &Names, options: &Options) -> Result<Self, Error> {
        let declared = declared_separator(blocks.head(b','));
        let separators = declared.map_or(SEPARATORS.to_vec(), |separator| vec![separator]);
        let chosen: Vec<String> = options.columns.iter().map(|(_, header)| key(header)).collect();
        let is_known = |cell: &&str| names.knows(cell) || chosen.contains(&key(cell));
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
                        titles,
                    }),
                    Err(error) if titles == 0 => return Err(error),
                    Ok(false) | Err(_) => break,
                }
            }
        }
        // Width tells a header from a line of export details such as `Class:,home`.
        let merit =
            |header: &Self| (header.row.filled().filter(is_known).count(), header.row.filled().count());
        let best = candidates.into_iter().min_by_key(|header| Reverse(merit(header))).ok_or(Error::Empty)?;
        match (merit(&best), best.row.cells.len()) {
            (_, columns) if columns > limits::COLUMNS => Err(Error::TooManyColumns(columns)),
            ((0, _), _) => Err(Error::NoHeader(names.list())),
            _ => Ok(best),
        }
    }

    pub fn warning(&self) -> Option<String> {
        (self.titles > 0)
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
