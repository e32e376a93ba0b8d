//! How a file would be read, for a person to look over and correct.

mod codes;
mod fit;

use serde::{Deserialize, Serialize};
use tapbill_core::{Decimal, Field, Language};

pub use codes::{Code, Coded};
pub use fit::fitted;

use crate::error::Error;
use crate::layout::{CLASS, Columns, Header, Layout, Meaning, Names, Request};
use crate::registers;
use crate::text::{BREAK_IN_CELL, Blocks, Row, Rows, excerpt};
use crate::worker::{Product, Worker, vet};

const ROWS_SHOWN: usize = 8;
/// Rows under the header that are offered in its place.
const LATER_HEADERS: usize = 5;

/// As much as could be told. Without a `problem`, a run would start.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Survey {
    /// The line that the header is on.
    pub header_row: u64,
    /// The first rows, any of which could be the header: each one's line and its start.
    pub first_lines: Vec<(u64, String)>,
    /// In the file's order.
    pub columns: Vec<Column>,
    /// The name and the label of all that a column can be read as.
    pub names: Vec<(String, String)>,
    /// The first customers.
    pub rows: Vec<SampleRow>,
    /// The columns of classes and choices, with every code in the file.
    pub coded: Vec<Coded>,
    /// What would stop a run.
    pub problem: Option<String>,
    /// What a run would assume.
    pub warnings: Vec<String>,
}

/// One column, and how it is read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// As the file has it.
    pub header: String,
    /// The names that it is read under.
    pub read_as: Vec<String>,
    /// The unit that its volumes are taken to be in.
    pub unit: Option<String>,
    /// Whether it tells what time the file covers.
    pub is_date: bool,
}

/// One of the first rows, by itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SampleRow {
    /// The line that it starts on.
    pub line: u64,
    /// One for each column, cut short if it is long.
    pub cells: Vec<String>,
    /// Under the tariff, then under each that it is compared with.
    pub totals: Vec<Option<Decimal>>,
    /// Why it has none.
    pub reason: Option<String>,
}

pub fn survey(request: Request, mut blocks: Blocks) -> Result<Survey, Error> {
    let names = Names::of(&request.named());
    let header = Header::likeliest(&blocks, &names, request)?;
    let (separator, start) = (header.separator, header.rows_below.at);
    let lines = header
        .titles
        .iter()
        .chain([&header.row])
        .cloned()
        .chain(header.rows_below.clone().each().take(LATER_HEADERS));
    let column =
        |header: &str| Column { header: header.to_owned(), read_as: Vec::new(), unit: None, is_date: false };
    let mut survey = Survey {
        header_row: header.row.line,
        first_lines: lines
            .map(|row| (row.line, excerpt(&row.filled().collect::<Vec<_>>().join(", "))))
            .collect(),
        columns: header.row.cells.iter().map(|header| column(header)).collect(),
        names: names.labelled.clone(),
        rows: header
            .rows_below
            .clone()
            .each()
            .take(ROWS_SHOWN)
            .map(|row| shown(&row, header.row.cells.len()))
            .collect(),
        ..Survey::default()
    };
    if let Ok(columns) = Columns::new(&header.row, &names, request) {
        survey.name_columns(&columns);
    }
    let in_words = |error: Error| request.voice.pick(error.to_string(), error.for_menus());
    let layout = match Layout::draft(request, &blocks) {
        Ok((layout, _, objection)) => {
            survey.problem = objection;
            survey.add_plans(&layout);
            survey.add_bills(&layout, header.rows_below);
            Some(layout)
        }
        Err(error) => {
            survey.problem = Some(in_words(error));
            None
        }
    };
    survey.problem = survey.problem.map(|problem| names.spoken(&problem, request.voice));
    blocks.skip(start);
    let read_as: Vec<&[String]> = survey.columns.iter().map(|column| &column.read_as[..]).collect();
    survey.coded = codes::gather(request, &read_as, layout.as_ref(), &mut blocks, separator)?;
    survey.warnings.extend(blocks.encoding_warning(request.voice));
    Ok(survey)
}

fn shown(row: &Row, width: usize) -> SampleRow {
    let cells = (0..width).map(|column| excerpt(&row.cell(column).replace(BREAK_IN_CELL, " "))).collect();
    SampleRow { line: row.line, cells, totals: Vec::new(), reason: None }
}

impl Survey {
    fn read_as(&mut self, column: usize, name: &str) {
        let known = &mut self.columns[column].read_as;
        if !known.iter().any(|known| known == name) {
            known.push(name.to_owned());
        }
    }

    /// By their headers alone, which is all there is to go by while the file can't be rated.
    fn name_columns(&mut self, columns: &Columns) {
        if let Ok(Some(column)) = columns.class_column() {
            self.read_as(column, CLASS);
        }
        for (name, label) in self.names.clone() {
            let by_name = columns.giving(&name).next();
            by_name
                .or_else(|| columns.giving(&label).next())
                .into_iter()
                .for_each(|column| self.read_as(column, &name));
        }
    }

    fn add_plans(&mut self, layout: &Layout) {
        let english = Language::english();
        for side in layout.sides.iter().rev() {
            for (class, plan) in side.tariff.classes.iter().zip(&side.plans).rev() {
                for reading in &plan.readings {
                    match reading.field {
                        Field::Input(input) => self.read_as(reading.column, &class.inputs[input].name),
                        Field::Part(input, part) => {
                            self.read_as(reading.column, &part.of(&class.inputs[input]))
                        }
                        Field::Fees | Field::Unneeded => {}
                    }
                    if let Meaning::Volume(volume) = reading.meaning {
                        let volume = &plan.volumes[volume];
                        self.columns[reading.column].unit = match (volume.unit_column, &volume.usual) {
                            (Some(column), _) => {
                                Some(format!("the unit under {}", layout.columns.quoted(column)))
                            }
                            (None, Ok(measure)) if measure.factor.is_none() => {
                                Some(english.word("unit", measure.unit.name()))
                            }
                            (None, usual) => usual.as_ref().ok().map(ToString::to_string),
                        };
                    }
                }
            }
        }
        layout
            .span
            .iter()
            .flat_map(|span| &span.columns)
            .for_each(|&column| self.columns[column].is_date = true);
        self.warnings
            .extend(layout.warnings.iter().map(|warning| layout.names.spoken(warning, layout.voice)));
    }

    fn add_bills(&mut self, layout: &Layout, rows: Rows) {
        // Enough to find an account's other registers, where they stand near its first.
        const LOOKED_AT: usize = 5000;
        let rows = rows
            .each()
            .take(LOOKED_AT)
            .filter(|row| row.line >= layout.first_line && vet(layout, row, true).is_some());
        let mut bills: Vec<Vec<Row>> = Vec::new();
        for row in rows {
            let key = |row: &Row| {
                layout.bill_key.iter().map(|&column| row.cell(column).to_owned()).collect::<Vec<_>>()
            };
            let is_keyed = key(&row).first().is_some_and(|account| !account.is_empty());
            match bills.iter().position(|bill| is_keyed && key(&bill[0]) == key(&row)) {
                Some(position) => bills[position].push(row),
                None if bills.len() < ROWS_SHOWN => bills.push(vec![row]),
                None => {}
            }
        }
        let mut worker = Worker::new(layout, Product::Sums);
        let rate = |rows: Vec<Row>| {
            let outcome =
                worker.rate(&rows, rows.iter().try_for_each(|row| vet(layout, row, true).unwrap_or(Ok(()))));
            let totals = [outcome.first.and_then(|first| first.total)]
                .into_iter()
                .chain(worker.other_totals())
                .collect();
            let reason = outcome.refusal.map(|refusal| layout.names.spoken(&refusal.reason, layout.voice));
            SampleRow { totals, reason, ..shown(&registers::joined(layout, &rows), self.columns.len()) }
        };
        self.rows = bills.into_iter().map(rate).collect();
    }
}
