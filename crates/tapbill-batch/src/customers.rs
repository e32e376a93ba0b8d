//! Where a run's rows come from.

use std::io::Read;

use crate::error::Error;
use crate::text::Blocks;

/// A customer file: any reader of text, or a workbook's [`Sheet`].
pub struct Customers<'r> {
    reader: Box<dyn Read + Send + 'r>,
    /// Where they are from a workbook.
    pub(crate) sheet: Option<SheetFacts>,
}

/// One sheet of a workbook, with each cell as the spreadsheet shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub(crate) name: String,
    /// CSV, with a line for each of the sheet's rows.
    pub(crate) text: String,
    pub(crate) facts: SheetFacts,
}

/// What a sheet's cells knew that its text doesn't show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SheetFacts {
    /// Whether any number has decimal places. If none has, every mark in the text was typed by someone.
    pub has_fractions: bool,
    /// Whether its dates count from 1900, so that one that has lost its format can still be read.
    pub counts_from_1900: bool,
}

impl Sheet {
    /// The name on its tab.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How many bytes a run reads from it.
    pub fn size(&self) -> usize {
        self.text.len()
    }
}

impl<'r, R: Read + Send + 'r> From<R> for Customers<'r> {
    fn from(reader: R) -> Self {
        Self { reader: Box::new(reader), sheet: None }
    }
}

impl<'r> From<&'r Sheet> for Customers<'r> {
    fn from(sheet: &'r Sheet) -> Self {
        Self { reader: Box::new(sheet.text.as_bytes()), sheet: Some(sheet.facts) }
    }
}

impl<'r> Customers<'r> {
    /// The same rows, read through a wrapper such as a progress bar's.
    pub fn through<R: Read + Send + 'r>(self, wrap: impl FnOnce(Box<dyn Read + Send + 'r>) -> R) -> Self {
        Self { reader: Box::new(wrap(self.reader)), ..self }
    }

    pub(crate) fn open(self, encoding: Option<&str>) -> Result<Blocks<'r>, Error> {
        Blocks::open(self.reader, encoding.filter(|_| self.sheet.is_none()))
    }
}
