//! Errors in words: what is wrong, and what would do instead.

use super::{Language, Wording};
use crate::{Accepts, Code, Error, Input, Kind, Literal, Part, Unit};

impl Language {
    /// An error that needs no tariff to explain it: an unknown tariff, class, input or fee.
    pub fn problem(&self, error: &Error) -> String {
        self.sentences(error, None)
    }

    fn sentences(&self, error: &Error, accepts: Option<String>) -> String {
        let cause = match (error.code, error.field.split_once('.')) {
            (Code::Refused, Some((_, part))) if part == Part::Multiplier.name() => "multiplier",
            (code, _) => code.name(),
        };
        let mut sentences = vec![self.say(&format!("error.{cause}"), &[("given", &error.given)])];
        if let Some(suggestion) = error.suggestion.as_ref().filter(|_| error.code != Code::Rollover) {
            sentences
                .push(self.say("error.suggestion", &[("suggestion", &self.from_link_notation(suggestion))]));
        }
        match &error.accepts {
            Accepts::Options(options) if !options.is_empty() => sentences.push(self.options(options)),
            _ => sentences.extend(accepts),
        }
        sentences.join(" ")
    }

    fn options(&self, options: &[String]) -> String {
        const MOST_LISTED: usize = 30;
        let mut listed: Vec<String> = options.iter().take(MOST_LISTED).cloned().collect();
        if options.len() > MOST_LISTED {
            listed.push("…".to_owned());
        }
        self.say("accepts.options", &[("options", &self.list(&listed, "form.or"))])
    }
}

impl Wording<'_> {
    /// What is wrong and what would do instead, for showing under the field's own label.
    pub fn problem(&self, error: &Error) -> String {
        let accepts = match &error.accepts {
            Accepts::Input(input) if !matches!(error.code, Code::Repeated | Code::DatesReversed) => {
                Some(self.accepts(input))
            }
            Accepts::Explained(text) => Some(self.text(*text).to_owned()),
            Accepts::Volume(volume, unit) => {
                Some(self.say("accepts.rollover", &[("volume", &self.value(*volume, *unit))]))
            }
            _ => None,
        };
        self.language.sentences(error, accepts)
    }

    /// The field's name and its [problem](Self::problem), for a command or a program.
    pub fn error(&self, error: &Error) -> String {
        let name = match error.label {
            Some(label) => format!("{} ({})", error.field, self.text(label)),
            None => error.field.clone(),
        };
        match error.suggestion.as_ref().filter(|_| error.code == Code::Rollover) {
            Some(confirmation) => {
                format!("{name}: {} To confirm a rollover, add {confirmation}.", self.problem(error))
            }
            None => format!("{name}: {}", self.problem(error)),
        }
    }

    /// What an input takes, as a sentence.
    pub fn accepts(&self, input: &Input) -> String {
        let ids: Vec<String> = input.choices.iter().map(|choice| choice.id.clone()).collect();
        let written = |number| self.literal(Literal(number, input.unit));
        let (key, max, detail) = match (input.kind, input.unit) {
            (Kind::Date, _) => ("accepts.date", None, String::new()),
            (Kind::Choice, _) if input.is_measured() => {
                let max = input.choices.last().and_then(|choice| choice.up_to.or(choice.below));
                let key = if max.is_some() { "accepts.measure-up-to" } else { "accepts.measure" };
                (key, max, self.language.list(&ids, "form.or"))
            }
            _ if !ids.is_empty() => return self.language.options(&ids),
            (_, Unit::Volume(unit)) => {
                let units: Vec<String> = unit.family().iter().map(|unit| unit.name().to_owned()).collect();
                ("accepts.volume", None, self.language.list(&units, "form.or"))
            }
            (Kind::Count | Kind::Month, _) => ("accepts.count", None, String::new()),
            _ => ("accepts.number", None, String::new()),
        };
        let min =
            if input.kind == Kind::Money { written(input.min) } else { self.language.number(input.min) };
        let (max, unit) = (written(max.unwrap_or(input.max)), self.unit(input.unit));
        self.say(
            key,
            &[("min", &min), ("max", &max), ("unit", &unit), ("units", &detail), ("options", &detail)],
        )
    }
}
