//! Where a run's rows come from.

use std::io::Read;

use crate::error::Error;
use crate::text::Blocks;

/// A customer file: any reader of text, or a workbook's [`Sheet`].
pub struct Customers<'r> {
    reader: Box<dyn Read + Send + 'r>,
    pub(crate) is_sheet: bool,
}

/// One sheet of a workbook, with each cell as the spreadsheet shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub(crate) name: String,
    /// CSV, with a line for each of the sheet's rows.
    pub(crate) text: String,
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
        Self { reader: Box::new(reader), is_sheet: false }
    }
}

impl<'r> From<&'r Sheet> for Customers<'r> {
    fn from(sheet: &'r Sheet) -> Self {
        Self { reader: Box::new(sheet.text.as_bytes()), is_sheet: true }
    }
}

impl<'r> Customers<'r> {
    /// The same rows, read through a wrapper such as a progress bar's.
    pub fn through<R: Read + Send + 'r>(self, wrap: impl FnOnce(Box<dyn Read + Send + 'r>) -> R) -> Self {
        Self { reader: Box::new(wrap(self.reader)), ..self }
    }

    pub(crate) fn open(self, encoding: Option<&str>) -> Result<Blocks<'r>, Error> {
        Blocks::open(self.reader, encoding.filter(|_| !self.is_sheet))
    }
}
