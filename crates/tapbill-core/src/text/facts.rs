//! An input described for a program, as the command and the npm package both give it.

use serde::Serialize;

use super::Wording;
use crate::{Choice, Input, Kind, Unit};

/// What there is to know of an input before it is answered. `C` describes one of its options.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct InputFacts<'t, C> {
    /// The name in links, commands and formulas.
    pub name: &'t str,
    /// What people call it.
    pub label: &'t str,
    /// Where to find the answer.
    pub help: Option<&'t str>,
    /// What sort of answer it takes.
    pub kind: Kind,
    /// The unit of an answer given without one.
    pub unit: Option<&'t str>,
    /// What it takes, as a sentence.
    pub accepts: String,
    /// The options of a choice or a size.
    pub choices: Vec<C>,
    /// The answer when none is given.
    pub default: Option<&'t str>,
    /// Whether a bill can do without it.
    pub optional: bool,
}

impl<'t> Wording<'t> {
    /// Describes one of the tariff's inputs.
    pub fn input_facts<C>(
        self,
        input: &'t Input,
        describe: impl FnMut(&'t Choice) -> C,
    ) -> InputFacts<'t, C> {
        InputFacts {
            name: &input.name,
            label: self.text(input.label),
            help: input.help.map(|help| self.text(help)),
            kind: input.kind,
            unit: match input.unit {
                Unit::Volume(unit) => Some(unit.name()),
                Unit::Named(name) => Some(self.text(name)),
                _ => None,
            },
            accepts: self.accepts(input),
            choices: input.choices.iter().map(describe).collect(),
            default: input.default.as_deref(),
            optional: input.optional,
        }
    }
}
