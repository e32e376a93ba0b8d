//! The options that say how to read a customer file.

use tapbill_batch::{DateStyle, DecimalMark, Options};
use tapbill_core::VolumeUnit;

#[derive(clap::Args)]
#[group(id = "reading")]
#[command(next_help_heading = "Reading the file")]
pub struct Args {
    /// The class of rows that name none
    #[arg(long)]
    class: Option<String>,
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
    /// Whether a column is to pick each row's rates.
    pub fn has_dates(&self) -> bool {
        let plain = |name: &str| name.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase();
        self.column.iter().any(|(name, _)| ["on", "onfrom", "onto"].contains(&plain(name).as_str()))
    }

    pub fn options(&self, byte_order_mark: bool) -> Options {
        Options {
            class: self.class.clone(),
            columns: self.column.clone(),
            pass: self.pass.clone(),
            unit: self.unit,
            decimal: self.decimal.map(|mark| match mark {
                Mark::Point => DecimalMark::Point,
                Mark::Comma => DecimalMark::Comma,
            }),
            dates: self.dates.map(|style| match style {
                Style::DayFirst => DateStyle::DayFirst,
                Style::MonthFirst => DateStyle::MonthFirst,
                Style::Serial => DateStyle::Serial,
            }),
            encoding: self.encoding.clone(),
            byte_order_mark,
        }
    }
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
