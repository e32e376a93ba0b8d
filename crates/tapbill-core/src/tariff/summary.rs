//! A tariff without its rates: its names and its dates.

use serde::{Deserialize, Serialize};

use super::{Tariff, Text, Translation};
use crate::Date;

/// What the sources say about when rates were in force.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dates {
    /// The first day in force.
    pub from: Option<Date>,
    /// The day of adoption. It stands in for an unknown `from`.
    pub adopted: Option<Date>,
    /// The last day in force.
    pub until: Option<Date>,
    /// The day that their repeal was adopted. It stands in for an unknown `until`.
    pub repealed: Option<Date>,
    /// Whether they are known to have ended, on a known day or not.
    pub ended: bool,
}

impl Dates {
    /// The first day in force, or the day that stands in for it.
    pub fn start(&self) -> Option<Date> {
        self.from.or(self.adopted)
    }

    /// The last day in force, or the day that stands in for it.
    pub fn end(&self) -> Option<Date> {
        self.until.or(self.repealed)
    }

    /// Orders a series, oldest first.
    pub fn order(&self) -> (Option<Date>, bool) {
        (self.start().or(self.end()), self.start().is_some())
    }

    /// Whether the sources leave room for the rates to be in force on `day`.
    pub(super) fn allow(&self, day: Date) -> bool {
        self.start().is_none_or(|start| start <= day)
            && self.until.map_or(self.repealed.is_none_or(|repealed| day <= repealed), |until| day <= until)
    }

    /// Whether the sources put the rates in force on `day`, which they [allow](Self::allow).
    pub(super) fn support(&self, day: Date) -> bool {
        self.from == Some(day)
            || self.until == Some(day)
            || (self.from.is_some() && (self.end().is_some() || !self.ended))
    }
}

/// Rates that are known to have been set, but whose figures are not on record.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Missing {
    /// The document that set them.
    pub source: Text,
    /// What is known of their dates.
    pub dates: Dates,
}

/// Enough about a tariff to list it and to pick it by date, without its rates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// The tariff's id.
    pub id: String,
    /// The tariff's series.
    pub series: String,
    /// When it is in force.
    pub dates: Dates,
    /// Utility, service and source in each language, the tariff's own first.
    pub names: Vec<Translation>,
    /// The rates of its series that are not on record. They have no id.
    #[serde(default)]
    pub missing: Vec<Summary>,
    /// Whether it is only proposed.
    #[serde(default)]
    pub proposed: bool,
}

impl Summary {
    fn name(&self, position: usize, language: &str) -> &str {
        let names = self.names.iter().find(|names| names.language == language).or(self.names.first());
        names.and_then(|names| names.texts.get(position)).map_or("", String::as_str)
    }

    /// Who bills.
    pub fn utility(&self, language: &str) -> &str {
        self.name(0, language)
    }

    /// What is billed.
    pub fn service(&self, language: &str) -> &str {
        self.name(1, language)
    }

    /// The document that sets the rates.
    pub fn source(&self, language: &str) -> &str {
        self.name(2, language)
    }
}

impl Tariff {
    /// The tariff without its rates.
    pub fn summary(&self) -> Summary {
        let missing = self.missing.iter().map(|missing| self.summary_of(missing.source, missing.dates));
        Summary {
            id: self.id.clone(),
            missing: missing.collect(),
            proposed: self.proposed,
            ..self.summary_of(self.source, self.dates)
        }
    }

    fn summary_of(&self, source: Text, dates: Dates) -> Summary {
        let translated = self.translations.iter().map(|translation| &translation.language);
        let names = [&self.language].into_iter().chain(translated).map(|language| {
            let words = |text: Text| self.text(text, language).to_owned();
            Translation {
                language: language.clone(),
                texts: [self.utility, self.service, source].map(words).into(),
            }
        });
        Summary {
            id: String::new(),
            series: self.series.clone(),
            dates,
            names: names.collect(),
            missing: Vec::new(),
            proposed: false,
        }
    }
}
