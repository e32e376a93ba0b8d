//! How one billing system's export is read, and the small file that says so.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tapbill_core::VolumeUnit;

use crate::options::{DateStyle, DecimalMark, Options};

const FORMAT: u32 = 1;
const HEADING: &str = "# How a customer file is read, for the rate editor and for `tapbill batch --map`.\n";

/// [`Options`], and all else that a customer file can't say for itself.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mapping {
    /// Its columns, units and notation.
    pub options: Options,
    /// The name of a workbook's sheet.
    pub sheet: Option<String>,
    /// The line or row that the header is on, from 1.
    pub header_row: Option<u64>,
    /// For `class` or an input: each of the billing system's codes, and the answer that it stands for.
    pub codes: BTreeMap<String, BTreeMap<String, String>>,
    /// Headers of the columns that say whose row it is. Rows that agree in them are one bill.
    pub sum_by: Vec<String>,
    /// The header of the amounts that the billing system charged.
    pub billed: Option<String>,
    /// The header of each bill's date, which tells what time the file covers.
    pub dated_by: Option<String>,
}

/// Why a mapping's text can't be read.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {message}")]
#[non_exhaustive]
pub struct MappingError {
    /// From 1.
    pub line: usize,
    /// What is wrong there.
    pub message: String,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Written {
    format: Option<Format>,
    sheet: Option<String>,
    header_row: Option<u64>,
    class: Option<String>,
    unit: Option<Unit>,
    decimal: Option<DecimalMark>,
    dates: Option<DateStyle>,
    encoding: Option<String>,
    billed: Option<String>,
    dated_by: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sum_by: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pass: Vec<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    columns: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    codes: BTreeMap<String, BTreeMap<String, String>>,
}

#[derive(Serialize, Deserialize)]
#[serde(try_from = "u32")]
struct Format(u32);

impl TryFrom<u32> for Format {
    type Error = &'static str;

    fn try_from(format: u32) -> Result<Self, Self::Error> {
        if format == FORMAT { Ok(Self(format)) } else { Err("this format needs a later tapbill") }
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "&str")]
struct Unit(VolumeUnit);

impl TryFrom<String> for Unit {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let names = VolumeUnit::ALL.map(VolumeUnit::name).join(", ");
        VolumeUnit::parse(&name)
            .map(Self)
            .ok_or_else(|| format!("there is no unit “{name}”; use one of {names}"))
    }
}

impl From<Unit> for &str {
    fn from(Unit(unit): Unit) -> Self {
        unit.name()
    }
}

fn is_date_name(name: &str) -> bool {
    let plain = name.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase();
    ["on", "onfrom", "onto"].contains(&plain.as_str())
}

impl From<Options> for Mapping {
    fn from(options: Options) -> Self {
        Self { options, ..Self::default() }
    }
}

impl Mapping {
    /// Reads the file's text.
    ///
    /// ```
    /// let mapping = tapbill_batch::Mapping::parse(r#"
    ///     columns = { class = "CUST_TYPE", usage = "CONS" }
    ///     codes.class = { RES = "home", COM = "shop" }
    /// "#)?;
    /// assert_eq!(mapping.codes["class"]["RES"], "home");
    /// # Ok::<(), tapbill_batch::MappingError>(())
    /// ```
    ///
    /// # Errors
    /// At the first mistake, with its line.
    pub fn parse(text: &str) -> Result<Self, MappingError> {
        let written: Written = toml::from_str(text).map_err(|error| {
            let before = text.get(..error.span().map_or(0, |span| span.start)).unwrap_or_default();
            MappingError { line: before.matches('\n').count() + 1, message: error.message().to_owned() }
        })?;
        let Written { sheet, header_row, class, decimal, dates, encoding, billed, dated_by, .. } = written;
        let options = Options {
            class,
            columns: written.columns.into_iter().collect(),
            pass: written.pass,
            unit: written.unit.map(|Unit(unit)| unit),
            decimal,
            dates,
            encoding,
            byte_order_mark: false,
        };
        Ok(Self {
            options,
            sheet,
            header_row,
            codes: written.codes,
            sum_by: written.sum_by,
            billed,
            dated_by,
        })
    }

    /// The text that [`Mapping::parse`] reads.
    pub fn to_text(&self) -> String {
        let Self { options, sheet, header_row, mut codes, sum_by, billed, dated_by } = self.clone();
        codes.retain(|_, table| !table.is_empty());
        let written = Written {
            format: Some(Format(FORMAT)),
            sheet,
            header_row,
            class: options.class,
            unit: options.unit.map(Unit),
            decimal: options.decimal,
            dates: options.dates,
            encoding: options.encoding,
            billed,
            dated_by,
            sum_by,
            pass: options.pass,
            columns: options.columns.into_iter().collect(),
            codes,
        };
        HEADING.to_owned() + &toml::to_string(&written).expect("tables of text are TOML")
    }

    /// Takes back all that is said of the column with this header.
    pub fn forget(&mut self, header: &str) {
        let is_it = |other: &String| other.trim() == header.trim();
        self.options.columns.retain(|(_, other)| !is_it(other));
        self.options.pass.retain(|other| !is_it(other));
        self.sum_by.retain(|other| !is_it(other));
        self.billed.take_if(|other| is_it(other));
        self.dated_by.take_if(|other| is_it(other));
    }

    /// Whether a column picks each row's rates: one for `on`, `on.from` or `on.to`.
    pub fn bills_by_date(&self) -> bool {
        self.options.columns.iter().any(|(name, _)| is_date_name(name))
    }

    /// The same, with every row billed under one tariff. Its dates still tell what time it covers.
    #[must_use]
    pub fn under_one_tariff(mut self) -> Self {
        let mut dates: Vec<_> = self.options.columns.extract_if(.., |(name, _)| is_date_name(name)).collect();
        dates.sort();
        self.dated_by = self.dated_by.or(dates.pop().map(|(_, header)| header));
        self
    }

    /// Every header that it names, other than those that only pass through.
    pub(crate) fn headers(&self) -> impl Iterator<Item = &String> {
        let read = self.options.columns.iter().map(|(_, header)| header);
        read.chain(&self.sum_by).chain(&self.billed).chain(&self.dated_by)
    }
}
