//! How a file is to be read, settled once from its first rows.

mod columns;
mod header;
mod names;
mod near_miss;
mod notation;
mod plan;

use tapbill_core::{Class, Language, Tariff, Wording};

pub use columns::Columns;
pub use plan::Plan;

use crate::cell::Notation;
use crate::text::{Blocks, Row, Rows};
use crate::{Batch, DecimalMark, Error};
use header::Header;
use names::Names;

/// One tariff, and how each of its classes reads the file.
pub struct Side<'t> {
    pub tariff: &'t Tariff,
    /// In the order of the classes.
    pub plans: Vec<Plan>,
}

pub struct Layout<'t> {
    pub separator: u8,
    pub columns: Columns,
    pub class_column: Option<usize>,
    /// The class of a row that names none.
    pub usual_class: Option<String>,
    pub notation: Notation,
    /// The tariff, then any that it is compared with.
    pub sides: Vec<Side<'t>>,
    pub warnings: Vec<String>,
}

impl<'t> Layout<'t> {
    /// Leaves `blocks` at the first customer.
    pub fn settle(batch: &Batch<'t>, blocks: &mut Blocks) -> Result<Self, Error> {
        let (tariff, options) = (batch.tariff, &batch.options);
        let tariffs: Vec<&Tariff> = [tariff].into_iter().chain(batch.other).collect();
        if let Some(other) = batch.other.filter(|other| other.currency.code != tariff.currency.code) {
            return Err(Error::UnlikeCurrencies(tariff.currency.code.clone(), other.currency.code.clone()));
        }
        let names = Names::of(&tariffs);
        let header = Header::find(blocks, &names, options)?;
        let mut warnings = Vec::from_iter(header.warning());
        let mut columns = Columns::new(&header.row, &names, options)?;

        let mut rows = header.rows_below;
        let mut start = rows.at;
        let mut sample = Vec::from_iter(next_row(&mut rows));
        if let Some(units) = sample.pop_if(|row| columns.take_units(row, &names)) {
            warnings.push(format!("line {} was read as the columns' units", units.line));
            start = rows.at;
        }
        sample.extend(std::iter::from_fn(|| next_row(&mut rows)).take(SAMPLE_ROWS));

        let class_column = columns.class_column()?;
        let usual_class = usual_class(batch, class_column.is_some())?;
        if let (Some(_), Some(class)) = (class_column, &options.class) {
            warnings.push(format!(
                "only rows with a blank class are billed as {class}. To bill them all so, add --pass class"
            ));
        }
        let context = plan::Context { columns: &columns, names: &names, sample: &sample, batch };
        let sides: Vec<Side> = (tariffs.into_iter())
            .map(|tariff| Side {
                tariff,
                plans: tariff.classes.iter().map(|class| context.plan(tariff, class)).collect(),
            })
            .collect();
        let notation = notation::settle(&sides, &sample, header.separator, options);
        if options.decimal.is_none() && notation.decimal == Some(DecimalMark::Comma) {
            warnings.push("its numbers were read with decimal commas, as in 1.234,5".to_owned());
        }
        let layout = Self {
            separator: header.separator,
            columns,
            class_column,
            usual_class,
            notation,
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

    /// A problem with a column would fail every row of its class, so it is better said once, at the start.
    fn refuse_unclear_columns(&self, sample: &[Row]) -> Result<(), Error> {
        let mut named: Vec<&str> = sample.iter().map(|row| self.class_of(row)).collect();
        named.sort_unstable();
        named.dedup();
        let plans = self.sides.iter().flat_map(|side| {
            named.iter().filter_map(|name| side.position_of(name)).map(|class| &side.plans[class])
        });
        plans
            .filter_map(|plan| plan.unclear.clone())
            .next()
            .map_or(Ok(()), |why| Err(Error::UnclearColumn(why)))
    }
}

/// Enough rows to show a file's notation, and few enough to hold.
const SAMPLE_ROWS: usize = 5000;

/// A row that is too long ends the sample, and is reported in its turn.
fn next_row<'a>(rows: &mut Rows<'a>) -> Option<Row<'a>> {
    let mut row = Row::default();
    rows.next(&mut row).ok()?.then_some(row)
}

impl Side<'_> {
    pub fn position_of(&self, class: &str) -> Option<usize> {
        let class: &Class = self.tariff.class(class).ok()?;
        self.tariff.classes.iter().position(|known| std::ptr::eq(known, class))
    }
}

fn usual_class(batch: &Batch, has_column: bool) -> Result<Option<String>, Error> {
    let (classes, english) = (&batch.tariff.classes, Language::english());
    match (&batch.options.class, classes.as_slice()) {
        (Some(name), _) => match batch.tariff.class(name) {
            Ok(class) => Ok(Some(class.id.clone())),
            Err(error) => Err(Error::UnknownClass(Wording::new(batch.tariff, &english).error(&error))),
        },
        (None, _) if has_column => Ok(None),
        (None, [only]) if batch.tariff.withheld.is_empty() => Ok(Some(only.id.clone())),
        (None, _) => {
            let ids: Vec<String> = classes.iter().map(|class| class.id.clone()).collect();
            Err(Error::NoClass(english.list(&ids, "form.or")))
        }
    }
}
