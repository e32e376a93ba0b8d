//! How a file is to be read, settled once from its first rows.

mod calendar;
mod classes;
mod columns;
mod context;
mod header;
mod looks;
mod names;
mod near_miss;
mod notation;
mod plan;
mod planner;
mod remarks;
mod request;
mod sample;
mod stated;
mod total_label;
mod totals;
mod volume;
mod watch;

use tapbill_core::{Account, Tariff};

pub use calendar::{Calendar, Dated};
pub use columns::Columns;
pub use names::key;
pub use plan::{Meaning, Plan, Reading, Side};
pub use request::Request;
pub use totals::{Totals, Verdict};
pub use volume::Volume;

use crate::cell::Notation;
use crate::error::Error;
use crate::options::DecimalMark;
use crate::text::{Blocks, Row, Rows};
use context::Context;
use header::Header;
use looks::Look;
use names::Names;
use remarks::Remarks;
use sample::Sample;
use watch::Watch;

/// Enough rows to show a file's notation, and few enough to hold.
const SAMPLE_ROWS: usize = 5000;

pub struct Layout<'t> {
    /// The tariff that was asked for.
    pub tariff: &'t Tariff,
    pub separator: u8,
    pub columns: Columns,
    pub class_column: Option<usize>,
    /// The class of a row that names none.
    pub usual_class: Option<String>,
    /// For those rows, the columns that may say otherwise.
    class_watches: Vec<Watch>,
    pub notation: Notation,
    pub totals: Totals,
    /// Where rows are billed by their dates.
    pub calendar: Option<Calendar>,
    /// The tariff, or all of its series if there is a calendar; then any that it is compared with.
    pub sides: Vec<Side<'t>>,
    /// How many of the sides are not the one compared with.
    pub own: usize,
    pub warnings: Vec<String>,
}

impl<'t> Layout<'t> {
    /// Leaves `blocks` at the first customer.
    pub fn settle(request: Request<'t, '_>, blocks: &mut Blocks) -> Result<Self, Error> {
        let Request { tariff, options, .. } = request;
        let dates = calendar::chosen(options, &[tariff].into_iter().chain(request.other).collect::<Vec<_>>());
        let own = if dates == [None; 3] { vec![tariff] } else { request.whole_series() };
        let tariffs: Vec<&Tariff> = own.iter().copied().chain(request.other).collect();
        if let Some(other) = tariffs.iter().find(|other| other.currency.code != tariff.currency.code) {
            return Err(Error::UnlikeCurrencies(tariff.currency.code.clone(), other.currency.code.clone()));
        }
        let names = Names::of(&tariffs);
        let header = Header::find(blocks, &names, options)?;
        let mut warnings = Vec::from_iter(header.warning());
        let mut columns = Columns::new(&header.row, &names, options)?;

        let calendar = Calendar::new(dates, &columns, &own)?;
        warnings.extend(calendar::unread_warning(&columns, &names).filter(|_| calendar.is_none()));

        let Header { separator, rows_below: mut rows, titles, .. } = header;
        let mut start = rows.at;
        let mut first = next_row(&mut rows);
        let second = next_row(&mut rows.clone());
        if let Some(units) = first.take_if(|row| columns.take_units(row, second.as_ref(), &names)) {
            warnings.push(format!("line {} was read as the columns' units", units.line));
            start = rows.at;
        }
        let later = std::iter::from_fn(|| next_row(&mut rows)).take(SAMPLE_ROWS);
        let mut sample = Sample { rows: first.into_iter().chain(later).collect() };

        let class_column = columns.class_column()?;
        let usual_class = classes::usual(request, &own, class_column.is_some())?;
        if let (Some(_), Some(class)) = (class_column, &options.class) {
            warnings.push(format!(
                "only rows with a blank class are billed as {class}. To bill them all so, add --pass class"
            ));
        }
        let totals = Totals::settle(&sample, &columns, &names, separator, options);
        sample.rows.retain(|row| totals.is_customer(row));
        let remarks = Remarks::gather(&titles, &sample, separator, &columns, &names);
        // A header that comes again is no evidence of what a column holds.
        sample.rows.retain(|row| row.raw != header.row.raw);
        let looks: Vec<Look> =
            columns.0.iter().enumerate().map(|(at, column)| Look::of(at, column, &sample)).collect();
        let context = Context {
            request,
            separator,
            columns: &columns,
            looks: &looks,
            names: &names,
            sample: &sample,
            remarks: &remarks,
        };
        let class_watches = match &usual_class {
            Some(usual) => classes::watches(&context, usual, &mut warnings)?,
            None => Vec::new(),
        };
        let side = |(position, tariff): (usize, &'t Tariff)| Side {
            tariff,
            plans: tariff
                .classes
                .iter()
                .map(|class| planner::plan(&context, tariff, class, position >= own.len()))
                .collect(),
        };
        let sides: Vec<Side> = tariffs.into_iter().enumerate().map(side).collect();
        let notation = notation::settle(&sides, calendar.as_ref(), &sample, separator, options);
        if options.decimal.is_none() && notation.decimal == Some(DecimalMark::Comma) {
            warnings.push("its numbers were read with decimal commas, as in 1.234,5".to_owned());
        }
        let layout = Self {
            tariff,
            calendar,
            own: own.len(),
            separator,
            columns,
            class_column,
            usual_class,
            class_watches,
            notation,
            totals,
            sides,
            warnings,
        };
        layout.refuse_unclear_columns(&sample)?;
        blocks.skip(start);
        Ok(layout)
    }

    /// The class that a row names, or else the usual one.
    #[inline]
    pub fn class_of<'a>(&'a self, row: &'a Row) -> &'a str {
        match self.class_column.map_or("", |column| row.cell(column)) {
            "" => self.usual_class.as_deref().unwrap_or_default(),
            named => named,
        }
    }

    /// The positions of an account's tariff among the sides, and of its class among the tariff's.
    pub fn place_of(&self, account: &Account) -> (usize, usize) {
        let side = self.sides.iter().position(|side| std::ptr::eq(side.tariff, account.tariff));
        let class = account.tariff.classes.iter().position(|class| std::ptr::eq(class, account.class));
        side.zip(class).expect("accounts are opened only for the sides' own classes")
    }

    /// Why the row can't be trusted to be read rightly by `plan`.
    #[inline]
    pub fn objection<'a>(&'a self, plan: &'a Plan, row: &Row) -> Option<&'a str> {
        let names_no_class = || self.class_column.is_none_or(|column| row.cell(column).is_empty());
        let of_class = self.class_watches.iter().filter(|_| names_no_class());
        plan.unclear
            .as_deref()
            .or_else(|| of_class.chain(&plan.watches).find_map(|watch| watch.objection(row)))
    }

    /// A problem with a column would fail many rows, so it is better said once, at the start.
    fn refuse_unclear_columns(&self, sample: &Sample) -> Result<(), Error> {
        for row in &sample.rows {
            let own = match &self.calendar {
                Some(calendar) => calendar.read(row, self.notation).ok().map(|dated| dated.side),
                None => Some(0),
            };
            for side in own.map(|own| &self.sides[own]).into_iter().chain(self.sides.get(self.own)) {
                let plan = side.position_of(self.class_of(row)).map(|class| &side.plans[class]);
                if let Some(why) = plan.and_then(|plan| self.objection(plan, row)) {
                    return Err(Error::UnclearColumn(why.to_owned()));
                }
            }
        }
        Ok(())
    }
}

/// A row that is too long ends the sample, and is reported in its turn.
fn next_row<'a>(rows: &mut Rows<'a>) -> Option<Row<'a>> {
    let mut row = Row::default();
    rows.next(&mut row).ok()?.then_some(row)
}
