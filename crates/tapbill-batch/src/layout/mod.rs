//! How a file is to be read, settled once from its first rows.

mod calendar;
mod classes;
mod codes;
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
mod span;
mod stated;
mod total_label;
mod totals;
mod volume;
mod watch;

use std::sync::Arc;

use tapbill_core::{Account, Tariff};

pub use calendar::{Calendar, Dated};
use codes::Codes;
pub use codes::{CodeTable, is_answer};
pub use columns::Columns;
pub use header::Header;
pub use names::{CLASS, DATE_NAMES, Names, key};
pub use plan::{Meaning, Plan, Reading, Side};
pub use request::Request;
pub use totals::{Totals, Verdict};
pub use volume::Volume;

use crate::cell::{Notation, Spelling};
use crate::error::Error;
use crate::options::DecimalMark;
use crate::text::{Blocks, Row, Rows};
use crate::voice::Voice;
use context::Context;
use looks::Look;
use remarks::Remarks;
use sample::Sample;
use span::Span;
use watch::Watch;

/// Enough rows to show a file's notation, and few enough to hold.
const SAMPLE_ROWS: usize = 5000;

pub struct Layout<'t> {
    /// The tariff that was asked for.
    pub tariff: &'t Tariff,
    pub separator: u8,
    /// The first line under the header and any row of units.
    pub first_line: u64,
    pub columns: Columns,
    pub names: Names,
    pub class_column: Option<usize>,
    class_codes: Option<Arc<CodeTable>>,
    /// The class of a row that names none.
    pub usual_class: Option<String>,
    /// For those rows, the columns that may say otherwise.
    class_watches: Vec<Watch>,
    pub notation: Notation,
    pub totals: Totals,
    /// Where rows are billed by their dates.
    pub calendar: Option<Calendar>,
    /// Where the file shows what time it covers.
    pub span: Option<Span>,
    /// The column of what the billing system charged.
    pub billed: Option<usize>,
    /// The columns in which the rows of one bill agree. There are none if each row is a bill.
    pub bill_key: Vec<usize>,
    /// For each column, whether it holds figures rather than names and codes.
    pub has_figures: Vec<bool>,
    pub voice: Voice,
    /// Whether the text was made from a workbook's sheet.
    pub is_sheet: bool,
    /// The tariff, or all of its series if there is a calendar; then any that it is compared with.
    pub sides: Vec<Side<'t>>,
    /// How many of the sides are not compared with.
    pub own: usize,
    pub warnings: Vec<String>,
}

impl<'t> Layout<'t> {
    /// Leaves `blocks` at the first customer.
    pub fn settle(request: Request<'t, '_>, blocks: &mut Blocks) -> Result<Self, Error> {
        let (layout, start, objection) = Self::draft(request, blocks)?;
        blocks.skip(start);
        objection.map_or(Ok(layout), |why| Err(Error::UnclearColumn(why)))
    }

    /// Also where the first customer starts, and any column that would fail many rows.
    pub fn draft(request: Request<'t, '_>, blocks: &Blocks) -> Result<(Self, usize, Option<String>), Error> {
        let Request { tariff, options, mapping, voice, .. } = request;
        let dates = calendar::chosen(options, &request.named());
        let own = if dates == [None; 3] { vec![tariff] } else { request.whole_series() };
        let tariffs: Vec<&Tariff> = own.iter().copied().chain(request.others.iter().copied()).collect();
        if let Some(other) = tariffs.iter().find(|other| other.currency.code != tariff.currency.code) {
            return Err(Error::UnlikeCurrencies(tariff.currency.code.clone(), other.currency.code.clone()));
        }
        let names = Names::of(&tariffs);
        let header = Header::find(blocks, &names, request)?;
        let mut warnings = Vec::from_iter(header.warning());
        let mut columns = Columns::new(&header.row, &names, request)?;
        let codes = Codes::new(mapping, &tariffs)?;

        let calendar = Calendar::new(dates, &columns, &own)?;
        warnings.extend(calendar::unread_warning(&columns, &names).filter(|_| calendar.is_none()));

        let Header { separator, rows_below: mut rows, titles, .. } = header;
        let (mut start, mut first_line) = (rows.at, rows.line());
        let mut first = next_row(&mut rows);
        let second = next_row(&mut rows.clone());
        if let Some(units) = first.take_if(|row| columns.take_units(row, second.as_ref(), &names)) {
            warnings.push(format!("line {} was read as the columns' units", units.line));
            (start, first_line) = (rows.at, rows.line());
        }
        let later = std::iter::from_fn(|| next_row(&mut rows)).take(SAMPLE_ROWS);
        let mut sample = Sample { rows: first.into_iter().chain(later).collect() };

        let class_column = columns.class_column()?;
        let usual_class = classes::usual(request, &own, class_column.is_some())?;
        if let (Some(_), Some(class), Voice::Command) = (class_column, &options.class, voice) {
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
            codes: &codes,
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
        let billed = mapping.billed.as_ref().map(|header| columns.headed("--billed", header)).transpose()?;
        let billed_by = calendar.as_ref().map_or(&[][..], |calendar| &calendar.columns);
        let span = Span::find(&context, billed_by, &sides)?;
        let bill_key = bill_key(&context, billed_by, span.as_ref(), &mut warnings)?;
        let has_figures = (0..columns.0.len())
            .map(|column| billed == Some(column) || has_figures(column, &sides, &sample, &totals))
            .collect();
        let notation = notation::settle(&sides, calendar.as_ref(), billed, &sample, separator, request);
        if options.decimal.is_none() && notation.decimal == Some(DecimalMark::Comma) {
            warnings.push("its numbers were read with decimal commas, as in 1.234,5".to_owned());
        }
        let layout = Self {
            tariff,
            calendar,
            own: own.len(),
            separator,
            first_line,
            columns,
            names,
            class_column,
            class_codes: codes.of(CLASS),
            span,
            billed,
            bill_key,
            has_figures,
            voice,
            is_sheet: request.sheet.is_some(),
            usual_class,
            class_watches,
            notation,
            totals,
            sides,
            warnings,
        };
        let objection = layout.first_objection(&sample);
        Ok((layout, start, objection))
    }

    /// The class that a row names, or else the usual one.
    #[inline]
    pub fn class_of<'a>(&'a self, row: &'a Row) -> &'a str {
        self.class_named(self.class_column.map_or("", |column| row.cell(column)))
    }

    /// The class that a cell of the class column stands for.
    #[inline]
    pub fn class_named<'a>(&'a self, cell: &'a str) -> &'a str {
        match cell {
            "" => self.usual_class.as_deref().unwrap_or_default(),
            named => self.class_codes.as_ref().and_then(|codes| codes.meaning(named)).unwrap_or(named),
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
    fn first_objection(&self, sample: &Sample) -> Option<String> {
        for row in &sample.rows {
            let own = match &self.calendar {
                Some(calendar) => calendar.read(row, self.notation).ok().map(|dated| dated.side),
                None => Some(0),
            };
            for side in own.map(|own| &self.sides[own]).into_iter().chain(&self.sides[self.own..]) {
                let plan = side.position_of(self.class_of(row)).map(|class| &side.plans[class]);
                if let Some(why) = plan.and_then(|plan| self.objection(plan, row)) {
                    return Some(why.to_owned());
                }
            }
        }
        None
    }
}

/// An account's rows are one bill only within one date, or a year of its bills would be added up.
fn bill_key(
    context: &Context,
    billed_by: &[usize],
    span: Option<&Span>,
    warnings: &mut Vec<String>,
) -> Result<Vec<usize>, Error> {
    let named =
        context.request.mapping.sum_by.iter().map(|header| context.columns.headed("--sum-by", header));
    let mut key = named.collect::<Result<Vec<_>, _>>()?;
    for &column in billed_by.iter().chain(span.iter().flat_map(|span| &span.columns)) {
        if !key.is_empty() && !key.contains(&column) {
            key.push(column);
            let dates = context.columns.quoted(column);
            warnings.push(format!("an account’s rows were added up only where they have the same {dates}"));
        }
    }
    Ok(key)
}

/// Whether a column is read as numbers, or passes through with amounts such as `38.20`.
fn has_figures(column: usize, sides: &[Side], sample: &Sample, totals: &Totals) -> bool {
    let mut readings = sides.iter().flat_map(|side| &side.plans).flat_map(|plan| &plan.readings);
    let is_amount = |cell: &str| {
        cell.rsplit_once(['.', ',']).is_some_and(|(_, cents)| (1..=2).contains(&cents.len()))
            && !cell.contains(char::is_alphabetic)
    };
    match readings.find(|reading| reading.column == column) {
        Some(reading) => reading.spelling == Spelling::Number && reading.codes.is_none(),
        None => !totals.is_identity(column) && sample.mostly(column, is_amount),
    }
}

/// A row that is too long ends the sample, and is reported in its turn.
fn next_row<'a>(rows: &mut Rows<'a>) -> Option<Row<'a>> {
    let mut row = Row::default();
    rows.next(&mut row).ok()?.then_some(row)
}
