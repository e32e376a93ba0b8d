//! What calamine doesn't tell of an `.xls` or `.ods` sheet.

use calamine::Dimensions;

use super::format::Format;

#[derive(Default)]
pub struct Marks {
    /// The cells whose format isn't plain, each with its position among the workbook's formats.
    pub formatted: foldhash::HashMap<(u32, u32), usize>,
    pub merges: Vec<Dimensions>,
}

#[derive(Default)]
pub struct Markings {
    pub formats: Vec<Format>,
    /// In the order of the workbook's sheets.
    pub sheets: Vec<Marks>,
}
