//! The options that say how to read a customer file.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use tapbill_batch::{DateStyle, DecimalMark, Mapping};
use tapbill_core::VolumeUnit;
use tapbill_read::limits::FILE_BYTES;

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
#[group(id = "reading")]
#[command(next_help_heading = "Reading the file")]
pub struct Args {
    /// A file that maps the billing system's columns and codes. The options below add to it
    #[arg(long, value_name = "FILE.toml")]
    map: Option<PathBuf>,
    /// The sheet of a workbook, where several could be meant
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The line or row that the header is on, where another is taken for it
    #[arg(long, value_name = "NUMBER")]
    header_row: Option<u64>,
    /// The class of rows that name none
    #[arg(long)]
    pub class: Option<String>,
    /// Read an input, or `class`, from a column with another header. With `on`, or `on.from` and `on.to`,
    /// bill each row under the rates of its own dates. May be repeated
    #[arg(long, value_name = "NAME=HEADER", value_parser = parse_column)]
    column: Vec<(String, String)>,
    /// Pass a column through without reading it. May be repeated
    #[arg(long, value_name = "HEADER")]
    pass: Vec<String>,
    /// The unit of volumes that the file gives none for [default: each input's own]
    #[arg(long, value_parser = parse_unit)]
    unit: Option<VolumeUnit>,
    /// The decimal mark, where the file leaves it in doubt
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,
    /// How dates are written, where the file leaves it in doubt
    #[arg(long, value_name = "STYLE")]
    dates: Option<Style>,
    /// The file's encoding, if it isn't UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Add up the water of rows that agree in this column, as one bill. May be repeated
    #[arg(long, value_name = "HEADER")]
    sum_by: Vec<String>,
    /// Check each total against the amount in this column
    #[arg(long, value_name = "HEADER")]
    billed: Option<String>,
    /// The column of each bill's date, where its header doesn't show that
    #[arg(long, value_name = "HEADER")]
    dated_by: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Style {
    DayFirst,
    MonthFirst,
    Serial,
}

impl Args {
    /// The file of `--map`, with the other options laid over it.
    pub fn mapping(&self) -> Outcome<Mapping> {
        let mut mapping = self.map.as_deref().map(read_map).transpose()?.unwrap_or_default();
        let options = &mut mapping.options;
        lay(&mut options.class, self.class.clone());
        options.columns.retain(|(name, _)| self.column.iter().all(|(given, _)| given != name));
        options.columns.extend(self.column.iter().cloned());
        options.pass.extend(self.pass.iter().cloned());
        lay(&mut options.unit, self.unit);
        lay(
            &mut options.decimal,
            self.decimal.map(|mark| match mark {
                Mark::Point => DecimalMark::Point,
                Mark::Comma => DecimalMark::Comma,
            }),
        );
        lay(
            &mut options.dates,
            self.dates.map(|style| match style {
                Style::DayFirst => DateStyle::DayFirst,
                Style::MonthFirst => DateStyle::MonthFirst,
                Style::Serial => DateStyle::Serial,
            }),
        );
        lay(&mut options.encoding, self.encoding.clone());
        lay(&mut mapping.sheet, self.sheet.clone());
        lay(&mut mapping.header_row, self.header_row);
        lay(&mut mapping.billed, self.billed.clone());
        lay(&mut mapping.dated_by, self.dated_by.clone());
        mapping.sum_by.extend(self.sum_by.iter().cloned());
        Ok(mapping)
    }
}

fn lay<T>(setting: &mut Option<T>, given: Option<T>) {
    *setting = given.or(setting.take());
}

fn read_map(path: &Path) -> Outcome<Mapping> {
    let (name, mut bytes) = (path.display(), Vec::new());
    let read = File::open(path).and_then(|file| file.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| Failure::bad_input(format!("can't read {name}: {error}")))? > FILE_BYTES {
        return Err(Failure::bad_input(format!("{name} is past the limit of {FILE_BYTES} bytes")));
    }
    Mapping::parse(&tapbill_read::decode(&bytes))
        .map_err(|error| Failure::bad_input(format!("{name}:{}: {}", error.line, error.message)))
}

fn parse_column(text: &str) -> Result<(String, String), &'static str> {
    let (name, header) =
        text.split_once('=').ok_or("give the input's name, then =, then the column's header")?;
    Ok((name.to_owned(), header.to_owned()))
}

fn parse_unit(text: &str) -> Result<VolumeUnit, String> {
    VolumeUnit::parse(text)
        .ok_or_else(|| format!("use one of {}", VolumeUnit::ALL.map(VolumeUnit::name).join(", ")))
}
