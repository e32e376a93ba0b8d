//! Which tariffs of a series a row's dates call for.

use tapbill_core::{Certainty, Date, Language, Summary, Tariff, in_force, touched};

use super::columns::Columns;
use super::names::{DATE_NAMES, Names, key};
use crate::cell::Notation;
use crate::error::Error;
use crate::options::Options;
use crate::text::{Row, excerpt};
use crate::voice::Voice;

pub struct Calendar {
    /// The column of each row's day; or those of its first and its last.
    pub columns: Vec<usize>,
    /// Those columns' headers, for messages.
    headers: Vec<String>,
    /// In the order of the layout's sides.
    pub summaries: Vec<Summary>,
    voice: Voice,
}

/// What a row's dates come to.
#[derive(Clone, Copy)]
pub struct Dated {
    /// The position of the tariff in force on its last day.
    pub side: usize,
    /// Its first and last days, if the rates change between them.
    pub span: Option<(Date, Date)>,
    /// Its last day, if the sources leave it open which rates were in force then.
    pub uncertain: Option<Date>,
}

/// The headers that `--column` gives for `on`, `on.from` and `on.to`. A tariff's own input keeps such a name.
pub fn chosen<'o>(options: &'o Options, tariffs: &[&Tariff]) -> [Option<&'o str>; 3] {
    let inputs = || tariffs.iter().flat_map(|tariff| &tariff.classes).flat_map(|class| &class.inputs);
    DATE_NAMES.map(key).map(|name| {
        let given = options
            .columns
            .iter()
            .rfind(|(given, _)| key(given) == name && inputs().all(|input| key(&input.name) != name));
        given.map(|(_, header)| header.as_str())
    })
}

impl Calendar {
    /// `None` unless rows are to be billed by their dates.
    pub fn new(
        chosen: [Option<&str>; 3],
        columns: &Columns,
        series: &[&Tariff],
    ) -> Result<Option<Self>, Error> {
        let headers = match chosen {
            [None, None, None] => return Ok(None),
            [Some(on), None, None] => vec![on],
            [None, Some(from), Some(to)] => vec![from, to],
            _ => {
                let remedy = columns.1.pick(
                    "--column: give either `on` alone, or both `on.from` and `on.to`",
                    "choose either one date to bill by, or both a first day and a last day",
                );
                return Err(Error::UnclearColumn(remedy.to_owned()));
            }
        };
        let found = headers.into_iter().map(|header| columns.headed("--column", header));
        let found = found.collect::<Result<Vec<_>, _>>()?;
        Ok(Some(Self {
            headers: found.iter().map(|&column| excerpt(&columns.0[column].header)).collect(),
            columns: found,
            summaries: series.iter().map(|tariff| tariff.summary()).collect(),
            voice: columns.1,
        }))
    }

    /// The row's tariff, or why it has none.
    pub fn read(&self, row: &Row, notation: Notation) -> Result<Dated, String> {
        let (series, english) = (&self.summaries[0].series, Language::english());
        let touched = |first, last| {
            let tariffs = touched(&self.summaries, series, first, last);
            tariffs.map_err(|error| format!("{}: {}", self.headers.join(", "), error.message(&english)))
        };
        let (first, last) = match self.columns[..] {
            [column] if let Some((first, last)) = notation.whole_month(row.cell(column)) => {
                if touched(first, last)?.len() > 1 {
                    return Err(self.refusal(0, row, "is a month in which the rates change. Give the day."));
                }
                (last, last)
            }
            [_] => self.day(0, row, notation).map(|day| (day, day))?,
            _ => (self.day(0, row, notation)?, self.day(1, row, notation)?),
        };
        let spans = first != last && touched(first, last)?.len() > 1;
        let tariff = in_force(&self.summaries, series, last).ok_or_else(|| {
            format!("{}: {}", self.headers.join(", "), english.no_rates(&self.summaries, series, last))
        })?;
        Ok(Dated {
            side: self.summaries.iter().position(|known| std::ptr::eq(known, tariff)).unwrap_or_default(),
            span: spans.then_some((first, last)),
            uncertain: (tariff.certainty(&self.summaries, last) != Certainty::Supported).then_some(last),
        })
    }

    fn day(&self, which: usize, row: &Row, notation: Notation) -> Result<Date, String> {
        match row.cell(self.columns[which]) {
            "" => Err(format!("{}: A date is needed to pick the rates.", self.headers[which])),
            cell => notation.date(cell).map_err(|why| self.refusal(which, row, self.voice.say(why))),
        }
    }

    fn refusal(&self, which: usize, row: &Row, why: &str) -> String {
        format!("{}: “{}” {why}", self.headers[which], excerpt(row.cell(self.columns[which])))
    }
}

/// A column that is headed `on` may hold the day that service began, so only the option makes it pick rates.
pub fn unread_warning(columns: &Columns, names: &Names) -> Option<String> {
    let is_headed =
        |name: &&str| !names.has(&key(name)) && columns.named(name).is_ok_and(|column| column.is_some());
    let options: Vec<String> =
        DATE_NAMES.into_iter().filter(is_headed).map(|name| format!("--column {name}={name}")).collect();
    (!options.is_empty() && columns.1 == Voice::Command)
        .then(|| format!("to bill each row under the rates of its own dates, add {}", options.join(" ")))
}
