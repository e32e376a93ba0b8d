//! What a bill may ask.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::{Literal, Period, Text};
use crate::{Unit, VolumeUnit};

/// One question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Input {
    /// The name in links, commands and formulas.
    pub name: String,
    /// What people call it.
    pub label: Text,
    /// Where to find the answer.
    pub help: Option<Text>,
    /// What sort of answer it takes.
    pub kind: Kind,
    /// The unit of an answer given without one.
    pub unit: Unit,
    /// The least answer, in `unit`.
    pub min: Decimal,
    /// The greatest answer, in `unit`.
    pub max: Decimal,
    /// The answer, as a person would type it, when none is given.
    pub default: Option<String>,
    /// Whether a bill can do without it; formulas then ask `given(name)`.
    pub optional: bool,
    /// The options of a choice, or the sizes that the class's tables have.
    pub choices: Vec<Choice>,
    /// How this volume follows from winter use.
    pub winter: Option<Winter>,
    /// Each meter reading is cut down to a multiple of this before they are subtracted.
    pub reading_step: Option<Literal>,
}

/// How one class asks for a volume, where that isn't the usual way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Asking {
    /// The input's name.
    pub input: String,
    /// The unit that a form offers first. An answer without a unit is still in the input's own.
    pub menu_unit: Option<VolumeUnit>,
    /// The time that the volume covers, where it is a service's that is billed over another period.
    pub period: Option<Period>,
}

/// What sort of answer an input takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Water, in any unit.
    Volume,
    /// An amount of the tariff's currency.
    Money,
    /// A whole number.
    Count,
    /// Any other number.
    Number,
    /// One of a list, held as its position.
    Choice,
    /// A meter or pipe size such as `1-1/2`.
    Size,
    /// 1 to 12.
    Month,
    /// A day.
    Date,
}

/// One option of an input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    /// The name in links, commands and formulas.
    pub id: String,
    /// What people call it.
    pub label: Option<Text>,
    /// A measurement under this picks the option, unless an earlier option took it.
    pub below: Option<Decimal>,
    /// Like `below`, but a measurement equal to it counts too.
    pub up_to: Option<Decimal>,
}

/// How a volume follows from the use of some months.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Winter {
    /// The months, 1 to 12, in the order that they pass.
    pub months: Vec<u8>,
    /// How many of the highest months are left out.
    pub drop_highest: usize,
    /// How many of the lowest months are left out.
    pub drop_lowest: usize,
    /// Whether the months are added up rather than averaged.
    pub total: bool,
}
