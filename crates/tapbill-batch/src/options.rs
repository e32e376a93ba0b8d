//! What a file can't say for itself.

use serde::{Deserialize, Serialize};
use tapbill_core::VolumeUnit;

/// How to read a file. What is left out is found from the file, where the file leaves no doubt.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// The class of rows that name none.
    pub class: Option<String>,
    /// An input's name, and the header of the column that holds it.
    pub columns: Vec<(String, String)>,
    /// Headers of columns that are only to pass through.
    pub pass: Vec<String>,
    /// The unit of volumes that the file gives none for.
    pub unit: Option<VolumeUnit>,
    /// How numbers are written.
    pub decimal: Option<DecimalMark>,
    /// How dates are written.
    pub dates: Option<DateStyle>,
    /// The WHATWG label of the file's encoding. A byte order mark overrules it.
    pub encoding: Option<String>,
    /// Whether the output starts with a byte order mark, without which Excel misreads UTF-8.
    pub byte_order_mark: bool,
}

/// What stands before the decimal places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// How to read a date that has neither its year first nor its month's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DateStyle {
    /// `31/01/2025`
    DayFirst,
    /// `1/31/2025`
    MonthFirst,
    /// A spreadsheet's count of days from 1900: `45688`.
    Serial,
}
