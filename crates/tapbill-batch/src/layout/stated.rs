//! What the header, the lines around it and the options come to for one column. Where they differ, nothing is billed.

use tapbill_core::{Decimal, Input, Kind, SizeSystem, Tariff, Unit};

use super::context::Context;
use super::remarks::Remark;
use super::volume::Stated;
use crate::text::{excerpt, words};
use crate::units::{
    Measure, Said, SizeSaid, scale_of_figure, size_in_header, stray_unit, volume_alone, volume_in_header,
};

/// The header and its cell in a row of units, each with its place for a message.
fn own_words<'a>(context: &'a Context, column: usize) -> [(&'a str, String); 2] {
    let (header, below) = (&context.columns.0[column].header, &context.columns.0[column].below);
    let quoted = context.columns.quoted(column);
    [(header, format!("the header {quoted}")), (below, format!("“{}” under {quoted}", excerpt(below)))]
}

/// What is said of the volumes in `column`. `called` has the tariff's own names for them, which say nothing new.
pub fn volume(
    context: &Context,
    column: usize,
    called: &[&str],
    has_unit_column: bool,
    warnings: &mut Vec<String>,
) -> Result<Stated, String> {
    let option = context.request.options.unit.map(Measure::from);
    let (setting, with_unit) = (context.request.voice.unit(), context.request.voice.with_unit());
    let [(header, header_place), (below, below_place)] = own_words(context, column);
    let texts = |text| words(text).into_iter().map(|word| word.text);
    let is_name = called.iter().any(|name| texts(name).eq(texts(header)));
    let in_header = if is_name { Said::Nothing } else { volume_in_header(header).0 };
    let own = [(in_header, header_place), (volume_alone(below), below_place)];
    let own = own.map(|(said, place)| Remark { said, place, column: None });
    let has_own_unit = own.iter().any(|remark| matches!(remark.said, Said::Unit(_)));
    let is_about_it = |remark: &&Remark<Said>| remark.column.is_none_or(|about| about == column);
    let titles = (context.remarks.volumes.iter().filter(is_about_it))
        .filter(|remark| remark.said != Said::Unclear || !(has_own_unit || has_unit_column));
    let remarks: Vec<&Remark<Said>> = own.iter().chain(titles).collect();

    let (mut units, mut scales) = (Vec::new(), Vec::new());
    for Remark { said, place, .. } in remarks {
        match *said {
            Said::Unit(unit) => units.push((unit, place)),
            Said::Scale(by) => scales.push((by, place)),
            Said::Unclear if option.is_none() => {
                return Err(format!(
                    "{place} seems to give a unit of volume, but not one that is clear. Give the unit {with_unit}"
                ));
            }
            Said::Unclear | Said::Nothing => {}
        }
    }
    let unit = match (first_difference(&units), units.first()) {
        (Some(_), _) if units.iter().any(|&(unit, _)| Some(unit) == option) => option,
        (Some([(a, one), (b, other)]), _) => {
            return Err(format!("{one} says {a}, but {other} says {b}. Say which is right {with_unit}"));
        }
        (None, Some(&(unit, place))) => {
            match option.filter(|&option| option != unit && scales.is_empty()) {
                Some(option) if !has_own_unit => {
                    return Err(format!(
                        "{place} says {unit}, but {setting} says {option}. Leave out {setting}, or take out that line"
                    ));
                }
                Some(option) => {
                    warnings.push(format!("{place} says {unit}, so {setting} {option} doesn't apply to it"))
                }
                None if !has_own_unit => {
                    warnings.push(format!("volumes were read in {unit}, as {place} says"))
                }
                None => {}
            }
            Some(unit)
        }
        (None, None) => None,
    };
    if let Some([(a, one), (b, other)]) = first_difference(&scales) {
        return Err(format!("{one} counts in {a}s, but {other} in {b}s. Correct one of them"));
    }
    let stated = Stated { unit, scale: scales.first().map(|&(by, _)| by) };
    if let (Some(unit), Some((by, place))) = (unit.or(option), scales.first())
        && stated.with(unit).is_none()
    {
        return Err(format!(
            "{place} counts in {by}s, but the unit is {unit}, which has a scale of its own. \
             Give only one scale in the file and {with_unit}"
        ));
    }
    if stated == Stated::default() && !is_name && option.is_none() && !has_unit_column {
        let is_unknown = words(header).iter().any(|word| word.is_bracketed() && !word.is_number());
        warnings.extend(is_unknown.then(|| format!("{} names no unit that is known", own[0].place)));
    }
    Ok(stated)
}

/// The first of some statements, and the first that differs from it.
fn first_difference<'a, T: Copy + PartialEq>(said: &[(T, &'a String)]) -> Option<[(T, &'a String); 2]> {
    let first = *said.first()?;
    Some([first, *said.iter().find(|other| other.0 != first.0)?])
}

/// Refuses a note among the rows that gives another unit than `measure`, the one in use.
pub fn refuse_notes(context: &Context, column: usize, measure: Measure) -> Result<(), String> {
    for note in context.remarks.notes.iter().filter(|note| note.column.is_none_or(|about| about == column)) {
        let agrees = match note.said {
            Said::Unit(unit) => unit == measure,
            Said::Scale(by) => measure.scaled(by) == Some(measure),
            Said::Nothing | Said::Unclear => true,
        };
        // The option can't settle a header that comes again, since the rows on each side of it differ.
        if !agrees && (note.column.is_some() || context.request.options.unit.is_none()) {
            return Err(format!(
                "{} gives a unit other than {measure}. If it holds for every row, take it out and give {}; \
                 if not, rate each part of the file by itself",
                note.place,
                context.request.voice.unit()
            ));
        }
    }
    Ok(())
}

/// The system that the sizes in `column` are said to be in.
pub fn size(context: &Context, column: usize) -> Result<Option<SizeSystem>, String> {
    let own = own_words(context, column).map(|(text, place)| Remark {
        said: size_in_header(text).0,
        place,
        column: None,
    });
    let mut systems = Vec::new();
    for Remark { said, place, .. } in own.iter().chain(&context.remarks.sizes) {
        match *said {
            SizeSaid::System(system) => systems.push((system, place)),
            SizeSaid::Unclear => {
                return Err(format!(
                    "{place} doesn't give sizes in inches alone or millimetres alone. Make it say “in” or “mm”"
                ));
            }
            SizeSaid::Nothing => {}
        }
    }
    match first_difference(&systems) {
        Some([(_, one), (_, other)]) => {
            Err(format!("{one} and {other} give sizes in different units. Correct one of them"))
        }
        None => Ok(systems.first().map(|&(system, _)| system)),
    }
}

/// What the figures in `column`, which are neither volumes nor sizes, are to be multiplied by.
pub fn figure(
    context: &Context,
    column: usize,
    tariff: &Tariff,
    input: &Input,
) -> Result<Option<Decimal>, String> {
    let unit = match input.unit {
        Unit::Named(unit) => tariff.text(unit, "").to_owned(),
        _ if input.kind == Kind::Money => {
            format!("{} {}", tariff.currency.symbol, tariff.currency.code.to_lowercase())
        }
        _ => String::new(),
    };
    let own = format!("{} {} {unit}", input.name, tariff.text(input.label, ""));
    let mut scale = None;
    for (text, place) in own_words(context, column) {
        if let Some(stray) = stray_unit(text, &own) {
            return Err(format!(
                "{place} says “{stray}”, which is not the unit of `{}` and can't be converted. \
                 Convert the figures and correct the header, or {}",
                input.name,
                context.columns.pass(column)
            ));
        }
        scale = scale.or(scale_of_figure(text));
    }
    // The tariff may itself count in thousands of square feet.
    let own_scale = scale_of_figure(&own).unwrap_or(Decimal::ONE);
    Ok(scale.and_then(|scale| scale.checked_div(own_scale)).filter(|&scale| scale != Decimal::ONE))
}
