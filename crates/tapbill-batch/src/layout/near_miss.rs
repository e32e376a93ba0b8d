//! Columns that look meant for an input. Passing one through would bill a default without a word.

use tapbill_core::{Class, Field, Input, Kind, Part, Tariff, nearest};

use super::columns::Columns;
use super::names::{key, unit};
use super::plan::{Context, Plan};

/// Rows enough to tell what a column holds.
const LOOKED_AT: usize = 100;

fn values<'a>(context: &'a Context, column: usize) -> impl Iterator<Item = &'a str> {
    context.sample.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty()).take(LOOKED_AT)
}

/// Whether the column has values, and most of them pass `test`.
fn mostly(context: &Context, column: usize, test: impl Fn(&str) -> bool) -> bool {
    values(context, column).filter(|cell| test(cell)).count() * 2 > values(context, column).count()
}

/// The column whose header misspells the input's name (`locaton`), or has the name in it and holds answers
/// to it (`service_location`, but not `meter_serial`).
pub fn meant_for(context: &Context, tariff: &Tariff, input: &Input, spare: &[usize]) -> Option<usize> {
    let name = key(&input.name);
    spare.iter().copied().find(|&column| {
        let header = &context.columns.0[column].key;
        // Without this, `account` and `amount` would be slips for `count`.
        let starts_alike = header.chars().next() == name.chars().next() || name.ends_with(header.as_str());
        let has_name =
            header.contains(&name) && (starts_alike || has_word(&context.columns.0[column].header, &name));
        // `meter_no` and `Meter #` are close in spelling, but they add a word; only their cells can tell.
        let adds_word = header.strip_prefix(&name).is_some_and(|more| more.len() > 1 || more == "#");
        (starts_alike && !adds_word && nearest(header, [name.as_str()]).is_some())
            || (has_name && mostly(context, column, |cell| answers(tariff, input, cell)))
    })
}

fn has_word(header: &str, name: &str) -> bool {
    header
        .match_indices(|c: char| !c.is_alphanumeric() || c.is_uppercase())
        .any(|(at, _)| key(&header[at..]).starts_with(name))
}

fn answers(tariff: &Tariff, input: &Input, cell: &str) -> bool {
    // Any small number reads as a size, but only the sizes of the tables suggest a column of them.
    let offered = |value| {
        input
            .choices
            .iter()
            .any(|choice| input.read(tariff, &choice.id, input.unit).is_ok_and(|(size, _)| size == value))
    };
    let read = input.read(tariff, cell, input.unit);
    read.is_ok_and(|(value, _)| input.kind != Kind::Size || input.choices.is_empty() || offered(value))
}

pub fn question(columns: &Columns, column: usize, name: &str) -> String {
    let header = crate::text::excerpt(&columns.0[column].header);
    format!(
        "is the column “{header}” meant to be `{name}`? If so, add --column \"{name}={header}\"; if not, add --pass \"{header}\""
    )
}

/// A column of `gal` and `ccf` under a header of its own says that the volumes aren't all in the tariff's unit.
pub fn refuse_stray_units(
    context: &Context,
    class: &Class,
    plan: &Plan,
    spare: &[usize],
) -> Result<(), String> {
    let Some(usage) = class.usage() else { return Ok(()) };
    let unit_field = Field::Part(usage, Part::Unit);
    let reads = |field| plan.readings.iter().any(|reading| reading.field == field);
    if reads(unit_field) || context.batch.options.unit.is_some() {
        return Ok(());
    }
    let input = &class.inputs[usage];
    let assumed = plan.units.iter().find(|(field, _)| *field == unit_field).and_then(|(_, name)| unit(name));
    let assumed = assumed.map_or(input.unit, tapbill_core::Unit::Volume);
    let disagrees = |cell: &str| unit(cell).is_some_and(|unit| tapbill_core::Unit::Volume(unit) != assumed);
    // One letter is too little to go on: `L` is as likely a size or a code.
    let holds_units = |column: &&usize| {
        mostly(context, **column, |cell| cell.len() > 1 && unit(cell).is_some())
            && values(context, **column).any(disagrees)
    };
    spare
        .iter()
        .find(holds_units)
        .map_or(Ok(()), |&column| Err(question(context.columns, column, &Part::Unit.of(input))))
}
