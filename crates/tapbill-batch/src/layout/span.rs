//! The columns that tell what time a file covers. They change no bill.

use tapbill_core::Date;

use super::context::Context;
use super::notation;
use super::plan::Side;
use crate::cell::{Notation, Spelling};
use crate::error::Error;
use crate::options::DateStyle;
use crate::text::{Row, words};

const OF_A_BILL: &str = "date bill billed billing read reading period month cycle invoice statement current curr \
                         present end ending to service usage year dt on of";
const A_TIME: &str = "date period month dt billed read";

pub struct Span {
    pub columns: Vec<usize>,
    notation: Notation,
}

impl Span {
    /// The column that the mapping names; else the dates that are billed by; else one headed as a bill's date.
    pub fn find(context: &Context, billed_by: &[usize], sides: &[Side]) -> Result<Option<Self>, Error> {
        let of = |columns: Vec<usize>| {
            let notation = notation::of_dates(context.sample, &columns, context.request);
            Self { columns, notation }
        };
        if let Some(header) = &context.request.mapping.dated_by {
            return Ok(Some(of(vec![context.columns.headed("--dated-by", header)?])));
        } else if !billed_by.is_empty() {
            return Ok(Some(of(billed_by.to_vec())));
        }
        let is_bills_date = |&column: &usize| {
            let column = &context.columns.0[column];
            let header = words(&column.header);
            !column.key.is_empty()
                && header.iter().all(|word| word.is_in(OF_A_BILL))
                && header.iter().any(|word| word.is_in(A_TIME))
        };
        let holds_dates = |span: &Self| {
            // A date whose day and month could be either way round is still a date.
            let either_way = Notation { dates: Some(DateStyle::MonthFirst), ..span.notation };
            // Any meter reading can pass for a count of days, so only a header that says "date" is trusted with those.
            let is_headed = context.columns.0[span.columns[0]].key.contains("date");
            let is_date = |cell: &str| {
                either_way.date(cell).is_ok()
                    || (span.days_in(cell).is_some() && (is_headed || cell.len() != 5))
            };
            context.sample.mostly(span.columns[0], is_date)
        };
        let headed = (0..context.columns.0.len())
            .filter(is_bills_date)
            .map(|column| of(vec![column]))
            .find(holds_dates);
        let readings = sides.iter().flat_map(|side| &side.plans).flat_map(|plan| &plan.readings);
        let mut read: Vec<usize> = readings
            .filter(|reading| reading.spelling == Spelling::Date)
            .map(|reading| reading.column)
            .collect();
        read.sort_unstable();
        read.dedup();
        // Two dates are a period. One alone may be the day that service began.
        Ok(headed.or_else(|| (read.len() == 2).then(|| of(read))))
    }

    /// The earliest and the latest day that a row shows.
    pub fn days(&self, row: &Row) -> Option<(Date, Date)> {
        let each = self.columns.iter().filter_map(|&column| self.days_in(row.cell(column)));
        each.reduce(|(first, last), (from, to)| (first.min(from), last.max(to)))
    }

    fn days_in(&self, cell: &str) -> Option<(Date, Date)> {
        self.notation.whole_month(cell).or_else(|| self.notation.date(cell).ok().map(|day| (day, day)))
    }
}
