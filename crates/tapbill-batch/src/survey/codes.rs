//! Every code in a file's columns of classes and choices, and what each is taken to mean.

use serde::{Deserialize, Serialize};
use tapbill_core::{Input, Kind, Language, Part, Tariff, VolumeUnit, Wording};

use crate::cell::{Notation, Respelled, Spelling, plain_word};
use crate::error::Error;
use crate::layout::{CLASS, CodeTable, Layout, Request, key};
use crate::pipeline::each_row;
use crate::text::Blocks;
use crate::units::{Said, volume_alone};
use crate::worker::vet;

/// A column with more different cells than this holds no codes.
const MOST_CODES: usize = 100;

/// A column whose cells are picked from a list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coded {
    /// What it is read as.
    pub name: String,
    /// Its position among the columns.
    pub column: usize,
    /// The id and the label of all that a code can stand for.
    pub choices: Vec<(String, String)>,
    /// In the order of the alphabet.
    pub codes: Vec<Code>,
    /// Whether it has still more, and so is probably something else.
    pub has_more: bool,
}

/// One of a column's different cells.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Code {
    /// As the file has it.
    pub code: String,
    /// How many rows have it.
    pub rows: u64,
    /// The answer that it is taken for, if any.
    pub meaning: Option<String>,
}

/// What a coded column answers.
#[derive(Clone, Copy)]
enum Asked<'t> {
    Class,
    Unit,
    Input(&'t Tariff, &'t Input),
}

/// Reads the rest of the file. `read_as` has each column's names.
pub fn gather(
    request: Request,
    read_as: &[&[String]],
    layout: Option<&Layout>,
    blocks: &mut Blocks,
    separator: u8,
) -> Result<Vec<Coded>, Error> {
    let tariffs = request.named();
    let mut all: Vec<(Coded, Vec<Asked>)> = Vec::new();
    for (column, name) in
        read_as.iter().enumerate().flat_map(|(at, names)| names.iter().map(move |name| (at, name)))
    {
        let asked = asked(name, &tariffs);
        let coded = Coded {
            name: name.clone(),
            column,
            choices: choices(&asked, &tariffs),
            codes: Vec::new(),
            has_more: false,
        };
        all.extend((!asked.is_empty()).then_some((coded, asked)));
    }
    while let Some(block) = blocks.next(separator)?.filter(|_| !all.is_empty()) {
        each_row(&block, separator, |row, is_worded, _| {
            if layout
                .is_none_or(|layout| row.line >= layout.first_line && vet(layout, row, is_worded).is_some())
            {
                all.iter_mut().for_each(|(coded, _)| coded.count(row.cell(coded.column)));
            }
            Ok(())
        })?;
    }
    let notation = layout.map(|layout| layout.notation).unwrap_or_default();
    let finish = |(mut coded, asked): (Coded, Vec<Asked>)| {
        let table = request.mapping.codes.iter().find(|(name, _)| key(name) == key(&coded.name));
        let table = table.map(|(_, table)| CodeTable::new(table));
        for Code { code, meaning, .. } in &mut coded.codes {
            let listed = table.as_ref().and_then(|table| table.meaning(code));
            let answer =
                listed.or((!table.as_ref().is_some_and(|table| table.must_list(code))).then_some(code));
            *meaning = answer
                .and_then(|answer| asked.iter().find_map(|asked| asked.read(answer, &tariffs, notation)));
        }
        coded.codes.sort_by(|a, b| a.code.cmp(&b.code));
        coded
    };
    Ok(all.into_iter().map(finish).collect())
}

impl Coded {
    #[inline]
    fn count(&mut self, cell: &str) {
        if cell.is_empty() || self.has_more {
            return;
        }
        match self.codes.iter().position(|known| known.code == cell) {
            Some(position) => self.codes[position].rows += 1,
            None if self.codes.len() == MOST_CODES => self.has_more = true,
            None => self.codes.push(Code { code: cell.to_owned(), rows: 1, meaning: None }),
        }
    }
}

/// Classes may each have their own input of one name.
fn asked<'t>(name: &str, tariffs: &[&'t Tariff]) -> Vec<Asked<'t>> {
    if name == CLASS {
        return vec![Asked::Class];
    }
    let inputs = tariffs.iter().flat_map(|&tariff| {
        tariff.classes.iter().flat_map(|class| &class.inputs).map(move |input| (tariff, input))
    });
    let of = |(tariff, input): (&'t Tariff, &'t Input)| match input.kind {
        Kind::Volume if Part::Unit.of(input) == name => Some(Asked::Unit),
        Kind::Choice | Kind::Size
            if input.name == name && !input.is_measured() && !input.choices.is_empty() =>
        {
            Some(Asked::Input(tariff, input))
        }
        _ => None,
    };
    inputs.filter_map(of).collect()
}

fn choices(asked: &[Asked], tariffs: &[&Tariff]) -> Vec<(String, String)> {
    let (english, mut all) = (Language::english(), Vec::<(String, String)>::new());
    let mut add = |id: &str, label: &str| {
        if all.iter().all(|(known, _)| known != id) {
            all.push((id.to_owned(), label.to_owned()));
        }
    };
    for asked in asked {
        match *asked {
            Asked::Class => {
                tariffs[0].classes.iter().for_each(|class| add(&class.id, tariffs[0].text(class.label, "")))
            }
            Asked::Unit => VolumeUnit::ALL
                .into_iter()
                .for_each(|unit| add(unit.name(), &english.word("unit", unit.name()))),
            Asked::Input(tariff, input) => {
                let wording = Wording::new(tariff, &english);
                for (value, unit) in
                    input.choices.iter().filter_map(|choice| input.read(tariff, &choice.id, input.unit).ok())
                {
                    add(&wording.as_typed(input, value), &wording.answer(input, value, unit));
                }
            }
        }
    }
    all
}

impl Asked<'_> {
    /// The id of what a run would take `cell` for.
    fn read(self, cell: &str, tariffs: &[&Tariff], notation: Notation) -> Option<String> {
        match self {
            Self::Class => {
                Some(tariffs[0].class(cell).or_else(|_| tariffs[0].class(&plain_word(cell))).ok()?.id.clone())
            }
            Self::Unit => match volume_alone(cell) {
                Said::Unit(measure) if measure.factor.is_none() => Some(measure.unit.name().to_owned()),
                Said::Unit(_) => Some(cell.to_owned()),
                _ => None,
            },
            Self::Input(tariff, input) => {
                let (Respelled::Text(text) | Respelled::Restored(text)) =
                    notation.respell(Spelling::of(tariff, input), cell)
                else {
                    return None;
                };
                let (value, _) = input.read(tariff, &text, input.unit).ok()?;
                Some(Wording::new(tariff, &Language::english()).as_typed(input, value))
            }
        }
    }
}
