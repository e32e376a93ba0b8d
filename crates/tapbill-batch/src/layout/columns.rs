//! The file's columns, under the names that they are read by.

use tapbill_core::{VolumeUnit, leading_number};

use super::names::{self, CLASS, CLASS_LABELS, Names, key};
use crate::text::Row;
use crate::{Error, Options};

pub struct Column {
    /// As the file has it.
    pub header: String,
    /// Empty for a column that only passes through.
    pub key: String,
    /// The unit that its header, or the row below that, gives.
    pub unit: Option<VolumeUnit>,
}

pub struct Columns(pub Vec<Column>);

impl Columns {
    pub fn new(header: &Row, names: &Names, options: &Options) -> Result<Self, Error> {
        let column = |header: &str| {
            let (key, unit) = names.read(header);
            Column { header: header.to_owned(), key, unit }
        };
        let mut columns = Self(header.cells.iter().map(|header| column(header)).collect());
        for header in &options.pass {
            let position = columns.headed("--pass", header)?;
            columns.0[position].key.clear();
        }
        for (name, header) in &options.columns {
            let name_key = key(name);
            if !names.has(&name_key) {
                return Err(Error::NoSuchInput { name: name.clone(), known: names.list() });
            }
            let position = columns.headed("--column", header)?;
            columns
                .0
                .iter_mut()
                .filter(|column| column.key == name_key)
                .for_each(|column| column.key.clear());
            let column = &mut columns.0[position];
            let last_word = column.header.trim().rsplit(['(', '[', ' ', '_', '-']).next().unwrap_or_default();
            column.unit = column.unit.or(names::unit(last_word));
            column.key = name_key;
        }
        Ok(columns)
    }

    fn headed(&self, option: &'static str, header: &str) -> Result<usize, Error> {
        let exactly = self.0.iter().position(|column| column.header.trim() == header.trim());
        let loosely = || self.0.iter().position(|column| key(&column.header) == key(header));
        exactly.or_else(loosely).ok_or_else(|| {
            let headers: Vec<String> = (0..self.0.len()).map(|column| self.quoted(column)).collect();
            Error::NoSuchColumn { option, header: header.to_owned(), columns: headers.join(", ") }
        })
    }

    /// A column's header for a message.
    pub fn quoted(&self, column: usize) -> String {
        format!("“{}”", crate::text::excerpt(&self.0[column].header))
    }

    /// The one column read under `name`.
    pub fn named(&self, name: &str) -> Result<Option<usize>, String> {
        let wanted = key(name);
        let mut found =
            (0..self.0.len()).filter(|&column| !wanted.is_empty() && self.0[column].key == wanted);
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => Err(format!(
                "columns {} and {}, {} and {}, both give `{name}`. Rename one, or name it with --pass",
                first + 1,
                second + 1,
                self.quoted(first),
                self.quoted(second)
            )),
            (only, _) => Ok(only),
        }
    }

    pub fn class_column(&self) -> Result<Option<usize>, Error> {
        let mut found =
            [CLASS].into_iter().chain(CLASS_LABELS).filter_map(|name| self.named(name).transpose());
        found.next().transpose().map_err(Error::UnclearColumn)
    }

    /// If `row` has a unit under a volume's header and no number anywhere, takes its units and says so.
    pub fn take_units(&mut self, row: &Row, names: &Names) -> bool {
        let mut taken = false;
        if row.filled().all(|cell| leading_number(cell).is_err()) {
            for (position, column) in self.0.iter_mut().enumerate() {
                let is_read = names.knows(&column.key) && !column.key.ends_with("unit");
                if let Some(unit) = names::unit(row.cell(position)).filter(|_| is_read) {
                    column.unit = Some(unit);
                    taken = true;
                }
            }
        }
        taken
    }
}
