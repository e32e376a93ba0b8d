//! The names that answers are given under.

use crate::error::{Code, Error};
use crate::tariff::same_name;
use crate::{Class, Input, Kind, Tariff};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// The first three letters of a month's English name, as in `winter_average.nov`.
pub fn month_key(month: u8) -> &'static str {
    MONTHS.get(usize::from(month).wrapping_sub(1)).map_or("", |name| &name[..3])
}

/// Reads a month's English name, whole or cut to three letters or more.
pub fn parse_month(text: &str) -> Option<u8> {
    let starts = |name: &&str| name.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text));
    let position = MONTHS.iter().position(starts).filter(|_| text.len() >= 3)?;
    u8::try_from(position + 1).ok()
}

/// Where an answer goes. Looking a name up once serves every row of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// The input at this position.
    Input(usize),
    /// One of the figures that a volume is worked out from.
    Part(usize, Part),
    /// `fees`: the fees to add, parted by commas.
    Fees,
    /// An input of another class, or one that the tariff ignores. It is accepted and not read.
    Unneeded,
}

/// What follows the dot in `usage.previous`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The unit of the volume and its other parts, where they are written without one.
    Unit,
    /// The earlier meter reading.
    Previous,
    /// The later meter reading.
    Current,
    /// `yes` if the dial passed zero between the readings.
    Rollover,
    /// The people at home, for a rough guess.
    People,
    /// The use in one winter month.
    Month(u8),
    /// What the difference of the two readings is multiplied by.
    Multiplier,
}

impl Part {
    /// What follows the dot.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unit => "unit",
            Self::Previous => "previous",
            Self::Current => "current",
            Self::Rollover => "rollover",
            Self::Multiplier => "multiplier",
            Self::People => "people",
            Self::Month(month) => month_key(month),
        }
    }

    /// The whole name: `usage.previous`.
    pub fn of(self, input: &Input) -> String {
        format!("{}.{}", input.name, self.name())
    }
}

impl Class {
    /// The parts that one of this class's inputs may be given in.
    pub fn parts(&self, input: &Input) -> Vec<Part> {
        if input.kind != Kind::Volume {
            return Vec::new();
        }
        let mut parts = vec![Part::Unit];
        if input.winter.as_ref().is_none_or(|winter| winter.total) {
            parts.extend([Part::Previous, Part::Current, Part::Rollover, Part::Multiplier]);
        }
        if self.household && self.period.months().is_some() {
            parts.push(Part::People);
        }
        parts.extend(input.winter.iter().flat_map(|winter| &winter.months).map(|&month| Part::Month(month)));
        parts
    }

    fn own_field(&self, name: &str) -> Option<Field> {
        let Some((name, part)) = name.trim().split_once('.') else {
            return self.input(name).map(Field::Input);
        };
        let input = self.input(name)?;
        let known = self.parts(&self.inputs[input]).into_iter().find(|known| same_name(known.name(), part));
        Some(Field::Part(input, known?))
    }
}

impl Tariff {
    /// Where the answer called `name` goes in a bill of `class`.
    ///
    /// # Errors
    /// If no class of the tariff has such an input.
    pub fn field(&self, class: &Class, name: &str) -> Result<Field, Box<Error>> {
        if let Some(field) = class.own_field(name) {
            return Ok(field);
        }
        if same_name(name.trim(), "fees") {
            return Ok(Field::Fees);
        }
        let whole = name.split_once('.').and_then(|(whole, _)| class.input(whole));
        let is_ignored = || self.ignored_inputs.iter().any(|ignored| same_name(ignored, name.trim()));
        if whole.is_none()
            && (self.classes.iter().any(|other| other.own_field(name).is_some()) || is_ignored())
        {
            return Ok(Field::Unneeded);
        }
        let names = match whole.map(|input| &class.inputs[input]) {
            Some(input) => {
                let parts = class.parts(input).into_iter().map(|part| part.of(input));
                [input.name.clone()].into_iter().chain(parts).collect()
            }
            None => class.inputs.iter().map(|input| input.name.clone()).chain(["fees".to_owned()]).collect(),
        };
        let mut error = Error::unknown(Code::UnknownInput, "", name, names);
        error.field = error.given.clone();
        Err(error)
    }
}
