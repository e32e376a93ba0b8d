//! One row's cells as the answers that the core reads.

use smallvec::SmallVec;
use tapbill_core::{Account, Decimal, Field, Part, Size, SizeSystem, leading_number};

use crate::cell::Respelled;
use crate::layout::{Layout, Meaning, Plan, Reading, Volume};
use crate::refusal::{Cause, Refusable};
use crate::text::{Row, excerpt};
use crate::units::{Measure, Said, volume_alone};
use crate::voice::Saying;

pub type Typed<'a> = SmallVec<[(Field, &'a str); 8]>;

/// The cells that had to be rewritten. It is empty for most rows, which so allocate nothing.
#[derive(Default)]
pub struct Rewritten {
    /// Each with its position among the answers.
    texts: Vec<(usize, String)>,
    /// Whether a size had to be restored from a date.
    pub restored: bool,
}

/// Puts the row's answers in `typed`, or says why a cell can't be read.
#[inline]
pub fn read<'a>(
    layout: &Layout,
    plan: &'a Plan,
    account: &Account,
    row: &'a Row,
    rewritten: &'a mut Rewritten,
    typed: &mut Typed<'a>,
) -> Refusable<()> {
    let unreadable = |reading: &Reading, why: String| {
        let label = reading
            .input()
            .map_or("Fees", |input| account.tariff.text(account.class.inputs[input].label, ""));
        Cause::Unreadable(label.to_owned()).because(why)
    };
    for reading in &plan.readings {
        let cell = row.cell(reading.column);
        if cell.is_empty() {
            continue;
        }
        let is_as_written = match (reading.meaning, reading.field) {
            (Meaning::Volume(volume), _) => matches!(plan.volumes[volume].unit_in(row), Some((_, true))),
            // The unit that it comes to is added below.
            (_, Field::Part(input, Part::Unit))
                if plan.volumes.iter().any(|volume| volume.input == input) =>
            {
                continue;
            }
            (meaning, _) => matches!(meaning, Meaning::AsWritten),
        };
        if let Some(codes) = &reading.codes {
            if let Some(meaning) = codes.meaning(cell) {
                typed.push((reading.field, meaning));
                continue;
            } else if codes.must_list(cell) {
                return Err(unreadable(reading, refusal(layout, row, reading.column, UNLISTED)));
            }
        }
        if !(is_as_written && layout.notation.is_plain(reading.spelling, cell)) {
            let text = rewrite(layout, plan, reading, row, &mut rewritten.restored)
                .map_err(|why| unreadable(reading, why))?;
            rewritten.texts.push((typed.len(), text));
        }
        typed.push((reading.field, cell));
    }
    for (position, text) in &rewritten.texts {
        typed[*position].1 = text;
    }
    for volume in &plan.volumes {
        if let Some((unit, _)) = volume.unit_in(row).filter(|&(unit, _)| unit != volume.own) {
            typed.push((Field::Part(volume.input, Part::Unit), unit.name()));
        }
    }
    Ok(())
}

fn refusal(layout: &Layout, row: &Row, column: usize, why: Saying) -> String {
    let (header, cell) = (excerpt(&layout.columns.0[column].header), excerpt(row.cell(column)));
    format!("{header}: “{cell}” {}", layout.voice.say(why))
}

fn rewrite(
    layout: &Layout,
    plan: &Plan,
    reading: &Reading,
    row: &Row,
    restored: &mut bool,
) -> Result<String, String> {
    let refusal = |column: usize, why: Saying| refusal(layout, row, column, why);
    let text = match layout.notation.respell(reading.spelling, row.cell(reading.column)) {
        Respelled::Text(text) => text,
        Respelled::Restored(size) => {
            *restored = true;
            size
        }
        Respelled::Unclear(why) => return Err(refusal(reading.column, why)),
    };
    match reading.meaning {
        Meaning::AsWritten => Ok(text),
        Meaning::Scaled(by) => scaled(&text, by).ok_or_else(|| refusal(reading.column, NOT_BARE)),
        Meaning::Size { unit_column, system } => {
            let system = match unit_column.filter(|&column| !row.cell(column).is_empty()) {
                Some(column) => SizeSystem::named(row.cell(column))
                    .ok_or_else(|| refusal(column, Saying::alike("is neither “in” nor “mm”.")))?,
                None => system,
            };
            Ok(with_system(text, system))
        }
        Meaning::Volume(volume) => {
            let volume = &plan.volumes[volume];
            let Ok((figure, unit)) = leading_number(&text) else { return Ok(text) };
            let given = volume.unit_column.filter(|&column| !row.cell(column).is_empty());
            let measure = match (volume.measure_in(row), given, &volume.usual) {
                (None, Some(column), _) => return Err(refusal(column, NO_UNIT)),
                (None, _, Err(why)) => return Err(why.clone()),
                (measure, ..) => measure,
            };
            let measure = match volume_alone(unit) {
                _ if unit.is_empty() => measure,
                Said::Unit(own) if contradicts(own, volume, measure, given.is_some()) => {
                    return Err(refusal(reading.column, OTHER_UNIT));
                }
                Said::Unit(own) => Some(own),
                // The core says what is wrong with it.
                _ => None,
            };
            let Some(measure) = measure else { return Ok(text) };
            let has_rolled = plan.column_of(Field::Part(volume.input, Part::Rollover));
            let Some(factor) = measure.factor else {
                // The digits stay as they are, since a reading's leading zeros count the dials.
                return Ok(format!("{}{}", &text[..text.len() - unit.len()], measure.unit.name()));
            };
            if has_rolled.is_some_and(|column| row.cell(column).eq_ignore_ascii_case("yes")) {
                return Err(refusal(reading.column, ROLLED));
            }
            let figure = figure
                .checked_mul(factor)
                .ok_or_else(|| refusal(reading.column, Saying::alike("is too large.")))?;
            Ok(format!("{} {}", figure.normalize(), measure.unit.name()))
        }
    }
}

const NOT_BARE: Saying = Saying::alike("is not a bare number, so the header's scale can't be applied to it.");
const NO_UNIT: Saying = Saying {
    command: "is not a unit of volume that is known. Write one such as gal, kgal, cf, ccf or m3, \
              or leave the column unread with --pass and give --unit.",
    menus: "is not a unit of volume that is known. Say what it means under “Codes”.",
};
const OTHER_UNIT: Saying =
    Saying::alike("has a unit that contradicts its row's unit or its column's scale. Give only one of them.");
const ROLLED: Saying =
    Saying::alike("is a reading in a unit that a rollover can't be worked out in. Give the use instead.");
const UNLISTED: Saying = Saying {
    command: "is not among the codes in the --map file. Add it there.",
    menus: "is a code with no meaning yet. Say what it means under “Codes”.",
};

/// A cell's own unit makes an exception to its column's. It can't to its row's, nor say whether a scale applies.
fn contradicts(own: Measure, volume: &Volume, measure: Option<Measure>, is_rows: bool) -> bool {
    Some(own) != measure && (is_rows || volume.stated.scale.is_some())
}

fn scaled(text: &str, by: Decimal) -> Option<String> {
    let (figure, rest) = leading_number(text.trim_start_matches(['$', '€', '£', '¥'])).ok()?;
    let sign = &text[..text.len() - text.trim_start_matches(['$', '€', '£', '¥']).len()];
    rest.is_empty().then_some(format!("{sign}{}", figure.checked_mul(by)?.normalize()))
}

/// A size that shows no system of its own takes its column's.
fn with_system(size: String, system: SizeSystem) -> String {
    match (Size::parse(&size).map(|size| size.system), system) {
        (Some(None), SizeSystem::Inches) => size + " in",
        (Some(None), SizeSystem::Millimetres) => size + " mm",
        _ => size,
    }
}
