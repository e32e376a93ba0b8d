//! Several rows as one bill: the registers of a compound meter, whose water is added up.

use std::borrow::Cow;

use tapbill_core::{Account, Decimal, Exact, Field, Kind, Origin, Part};

use crate::layout::{Layout, Meaning, Plan, Reading, key};
use crate::refusal::{Cause, Refusable};
use crate::text::{Row, excerpt};

/// Gives `account` the answers of all `rows`. `answer` gives it those of one, and `fault` says what is wrong with them.
pub fn answer<'r>(
    layout: &Layout,
    plan: &Plan,
    account: &mut Account,
    rows: &[Row<'r>],
    mut answer: impl FnMut(&mut Account, &Row<'r>) -> Refusable<()>,
    fault: impl Fn(&mut Account) -> Refusable<()>,
) -> Refusable<()> {
    let (tariff, class) = (account.tariff, account.class);
    let is_water =
        |reading: &Reading| reading.input().is_some_and(|input| class.inputs[input].kind == Kind::Volume);
    let mut shared = rows[0].clone();
    shared.cells.resize(layout.columns.0.len(), Cow::Borrowed(""));
    for reading in plan.readings.iter().filter(|reading| !is_water(reading)) {
        let meaning = |cell: &str| {
            reading.codes.as_ref().and_then(|codes| codes.meaning(cell)).unwrap_or(cell).to_lowercase()
        };
        if let Some(row) = agreeing(layout, rows, reading.column, meaning)? {
            shared.cells[reading.column] = row.cells[reading.column].clone();
        }
    }

    let mut volumes = vec![Vec::new(); plan.volumes.len()];
    for row in rows {
        answer(account, row)?;
        for (volume, found) in plan.volumes.iter().zip(&mut volumes) {
            let is_figure = |reading: &&Reading| {
                reading.input() == Some(volume.input)
                    && !matches!(
                        reading.field,
                        Field::Part(_, Part::Unit | Part::Multiplier | Part::Rollover)
                    )
            };
            match account.value(volume.input).filter(|answer| answer.origin != Origin::Default) {
                Some(answer) => found.push(answer.value),
                None if plan
                    .readings
                    .iter()
                    .filter(is_figure)
                    .all(|reading| row.cell(reading.column).is_empty()) => {}
                None => fault(account)?,
            }
        }
    }

    answer(account, &shared)?;
    for (volume, found) in plan.volumes.iter().zip(volumes).filter(|(_, found)| !found.is_empty()) {
        let input = &class.inputs[volume.input];
        let refuse = |why: &str| {
            let label = tariff.text(input.label, "");
            Err(Cause::Registers.because(format!("“{label}” {why}")))
        };
        let is_use = class.usage() == Some(volume.input) && input.winter.is_none();
        if is_use && found.len() < rows.len() {
            return refuse("is blank on one of this account’s rows. If that register had no use, write 0.");
        } else if !is_use && found.len() > 1 && found.iter().all(|each| *each == found[0] && !each.is_zero())
        {
            return refuse(
                "is the same on each of this account’s rows. Give the account’s figure on one row only.",
            );
        }
        let Some(sum) = found.into_iter().try_fold(Exact::ZERO, Exact::plus) else {
            return refuse("is too large.");
        };
        account.suppose(volume.input, sum);
    }
    Ok(())
}

/// The row that names the bill's class: the first that names any.
pub fn naming_class<'a, 'r>(layout: &Layout, rows: &'a [Row<'r>]) -> Refusable<&'a Row<'r>> {
    let Some(column) = layout.class_column else { return Ok(&rows[0]) };
    Ok(agreeing(layout, rows, column, |cell| key(layout.class_named(cell)))?.unwrap_or(&rows[0]))
}

/// The first row with a cell in `column`, if all that have one mean the same.
fn agreeing<'a, 'r>(
    layout: &Layout,
    rows: &'a [Row<'r>],
    column: usize,
    meaning: impl Fn(&str) -> String,
) -> Refusable<Option<&'a Row<'r>>> {
    let mut filled = rows.iter().filter(|row| !row.cell(column).is_empty());
    let Some(first) = filled.next() else { return Ok(None) };
    let meant = meaning(first.cell(column));
    match filled.find(|row| meaning(row.cell(column)) != meant) {
        None => Ok(Some(first)),
        Some(other) => Err(Cause::Registers.because(format!(
            "This account’s rows differ under {}: “{}” on line {}, and “{}” on line {}. \
             Keep the one that it is billed by, and blank the other.",
            layout.columns.quoted(column),
            excerpt(first.cell(column)),
            first.line,
            excerpt(other.cell(column)),
            other.line
        ))),
    }
}

/// What the billing system charged for a bill. An amount that every row repeats is the whole bill's.
#[inline]
pub fn billed(layout: &Layout, column: usize, rows: &[Row]) -> Option<Decimal> {
    if let [row] = rows {
        return layout.notation.amount(row.cell(column));
    }
    let cells = rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    let amounts = cells.map(|cell| layout.notation.amount(cell)).collect::<Option<Vec<_>>>()?;
    let first = *amounts.first()?;
    if amounts.iter().all(|&amount| amount == first) {
        Some(first)
    } else {
        amounts.into_iter().try_fold(Decimal::ZERO, Decimal::checked_add)
    }
}

/// One row to stand for them all in the output. Water, and any cells that differ, are joined with plus signs.
pub fn joined<'r>(layout: &Layout, rows: &[Row<'r>]) -> Row<'r> {
    let is_water = |column: usize| {
        let mut readings = layout.sides.iter().flat_map(|side| &side.plans).flat_map(|plan| &plan.readings);
        readings.any(|reading| reading.column == column && matches!(reading.meaning, Meaning::Volume(_)))
    };
    let cell = |column: usize| {
        let mut cells: Vec<&str> =
            rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect();
        if cells.iter().all(|cell| *cell == cells[0]) && !is_water(column) {
            cells.truncate(1);
        }
        Cow::Owned(cells.join(" + "))
    };
    Row { cells: (0..layout.columns.0.len()).map(cell).collect(), has_quotes: true, ..rows[0].clone() }
}
