//! What a person typed, read into values.

mod field;
mod number;
mod parts;
mod size;
mod value;

pub use field::{Field, Part, month_key, parse_month};
pub use number::{Unread, leading_number};
pub use parts::DAYS_IN_A_MONTH;
pub use size::{Size, SizeSystem, parse_size, size_name};

use crate::error::{Code, Error};
use crate::tariff::same_name;
use crate::{Class, Exact, Input, Kind, Tariff, Unit};

/// Where a value came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It was typed.
    Given,
    /// The tariff's default.
    Default,
    /// Two meter readings.
    Readings,
    /// The use of each winter month.
    Months,
    /// A guess from the people at home.
    People,
}

/// One input's value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Answer {
    /// As calculations hold it: a volume in the tariff's unit, a choice as its position.
    pub value: Exact,
    /// The unit it was given in.
    pub unit: Unit,
    /// Where it came from.
    pub origin: Origin,
}

/// The answers for one bill of one class.
#[derive(Clone, Debug)]
pub(crate) struct Answers {
    defaults: Vec<Option<Answer>>,
    /// Options and sizes as they were written, with their inputs. A customer file repeats a few on every row.
    known: Vec<(usize, String, Answer)>,
    pub values: Vec<Option<Answer>>,
    /// A bit for each charge that is a fee and was asked for.
    pub fees: u128,
    /// With the input that each concerns, if the class has it.
    pub errors: Vec<(Option<usize>, Error)>,
}

impl Answers {
    pub fn new(tariff: &Tariff, class: &Class) -> Self {
        let default = |input: &Input| {
            let (value, unit) = input.read(tariff, input.default.as_ref()?, input.unit).ok()?;
            Some(Answer { value, unit, origin: Origin::Default })
        };
        let defaults: Vec<_> = class.inputs.iter().map(default).collect();
        Self { values: defaults.clone(), defaults, known: Vec::new(), fees: 0, errors: Vec::new() }
    }

    pub fn replace(&mut self, tariff: &Tariff, class: &Class, typed: &[(Field, &str)]) {
        self.values.copy_from_slice(&self.defaults);
        self.fees = 0;
        self.errors.clear();
        let in_parts = typed.iter().fold(0_u64, |inputs, (field, _)| match field {
            Field::Part(input, _) => inputs | 1 << input,
            _ => inputs,
        });
        let mut seen = 0_u64;
        for &(field, text) in typed {
            match field {
                Field::Input(position) => {
                    let input = &class.inputs[position];
                    if seen & 1 << position != 0 {
                        self.store(position, Err(Error::about(Code::Repeated, input, text)));
                    } else if in_parts & 1 << position == 0 && !(input.optional && text.trim().is_empty()) {
                        self.read(tariff, position, input, text);
                    }
                    seen |= 1 << position;
                }
                Field::Fees => self.choose_fees(class, text),
                Field::Part(..) | Field::Unneeded => {}
            }
        }
        if in_parts != 0 {
            self.work_out_parts(tariff, class, typed, in_parts);
        }
    }

    #[inline]
    fn read(&mut self, tariff: &Tariff, position: usize, input: &Input, text: &str) {
        const MOST_KNOWN: usize = 16;
        let repeats = matches!(input.kind, Kind::Choice | Kind::Size);
        if repeats
            && let Some((.., answer)) =
                self.known.iter().find(|(at, known, _)| *at == position && known == text)
        {
            return self.values[position] = Some(*answer);
        }
        let read = input.read(tariff, text, input.unit);
        self.store(position, read.map(|(value, unit)| Answer { value, unit, origin: Origin::Given }));
        if repeats && self.known.len() < MOST_KNOWN {
            self.known.extend(self.values[position].map(|answer| (position, text.to_owned(), answer)));
        }
    }

    fn work_out_parts(&mut self, tariff: &Tariff, class: &Class, typed: &[(Field, &str)], inputs: u64) {
        for (position, input) in class.inputs.iter().enumerate().filter(|(at, _)| inputs & 1 << at != 0) {
            let mut volume = parts::Typed { tariff, class, input, whole: None, parts: Vec::new() };
            for &(field, text) in typed {
                match field {
                    Field::Input(at) if at == position => {
                        volume.whole = Some(text).filter(|text| !(input.optional && text.trim().is_empty()));
                    }
                    Field::Part(at, part) if at == position => volume.parts.push((part, text)),
                    _ => {}
                }
            }
            if let Some(answer) = volume.answer().transpose() {
                self.store(position, answer);
            }
        }
    }

    #[inline]
    fn store(&mut self, input: usize, answer: Result<Answer, Box<Error>>) {
        self.values[input] = answer.map_err(|error| self.errors.push((Some(input), *error))).ok();
    }

    fn choose_fees(&mut self, class: &Class, names: &str) {
        for name in names.split([',', ' ', ';']).filter(|name| !name.is_empty()) {
            match class.charges.iter().position(|charge| charge.fee && same_name(&charge.name, name)) {
                Some(position) => self.fees |= 1 << position,
                None => {
                    let known = class.fees().map(|fee| fee.name.clone()).collect();
                    self.errors.push((None, *Error::unknown(Code::UnknownFee, "fees", name, known)));
                }
            }
        }
    }
}
