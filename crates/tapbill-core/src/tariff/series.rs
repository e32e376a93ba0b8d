//! Which of a utility's tariffs was in force on a day.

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
    fn start(&self) -> Option<Date> {
        self.from.or(self.adopted)
    }

    fn end(&self) -> Option<Date> {
        self.until.or(self.repealed)
    }

    /// Orders a series, oldest first.
    pub fn order(&self) -> (Option<Date>, bool) {
        (self.start().or(self.end()), self.start().is_some())
    }

    /// Whether the sources leave room for the rates to be in force on `day`.
    fn allow(&self, day: Date) -> bool {
        self.start().is_none_or(|start| start <= day)
            && self.until.map_or(self.repealed.is_none_or(|repealed| day <= repealed), |until| day <= until)
    }

    /// Whether the sources put the rates in force on `day`, which they [allow](Self::allow).
    fn support(&self, day: Date) -> bool {
        self.from == Some(day)
            || self.until == Some(day)
            || (self.from.is_some() && (self.until.is_some() || !self.ended))
    }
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
        let translated = self.translations.iter().map(|translation| &translation.language);
        let names = [&self.language].into_iter().chain(translated).map(|language| {
            let words = |text: Text| self.text(text, language).to_owned();
            let texts = [self.utility, self.service, self.source].map(words).into();
            Translation { language: language.clone(), texts }
        });
        Summary {
            id: self.id.clone(),
            series: self.series.clone(),
            dates: self.dates,
            names: names.collect(),
        }
    }
}

/// How sure the sources are that a tariff was in force on a day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Certainty<'a> {
    /// They say so, or know of nothing that replaced it.
    Supported,
    /// They leave it open. Another known tariff may have been in force instead.
    Unknown(Option<&'a Summary>),
    /// They say that it was not.
    Contradicted,
}

/// The latest tariff of a series.
pub fn newest<'a>(tariffs: &'a [Summary], series: &str) -> Option<&'a Summary> {
    tariffs.iter().filter(|tariff| tariff.series == series).max_by_key(|tariff| tariff.dates.order())
}

/// The tariff of a series most likely in force on `day`, or `None` if the sources rule them all out.
///
/// Where two are possible, it is the one whose known date is nearer.
pub fn in_force<'a>(tariffs: &'a [Summary], series: &str, day: Date) -> Option<&'a Summary> {
    let distance = |tariff: &&Summary| {
        let known = tariff.dates.order().0.map_or(i64::MAX, |known| (known.number() - day.number()).abs());
        (!tariff.dates.support(day), known, tariff.dates.start().is_none())
    };
    possible(tariffs, series, day).min_by_key(distance)
}

fn possible<'a>(tariffs: &'a [Summary], series: &str, day: Date) -> impl Iterator<Item = &'a Summary> {
    let members = move || tariffs.iter().filter(move |tariff| tariff.series == series);
    members().filter(move |tariff| {
        // A neighbour's known date bounds a tariff whose own dates are open on that side.
        let ruled_out = members().any(|other| {
            let (mine, theirs) = (tariff.dates.order(), other.dates.order());
            let Some(known) = theirs.0 else { return false };
            (theirs > mine && known <= day) || (theirs < mine && day < known)
        });
        tariff.dates.allow(day) && !ruled_out
    })
}

impl Summary {
    /// How sure the sources of `tariffs` are that this one was in force on `day`.
    pub fn certainty<'a>(&self, tariffs: &'a [Summary], day: Date) -> Certainty<'a> {
        if !possible(tariffs, &self.series, day).any(|tariff| tariff.id == self.id) {
            Certainty::Contradicted
        } else if self.dates.support(day) {
            Certainty::Supported
        } else {
            Certainty::Unknown(possible(tariffs, &self.series, day).find(|tariff| tariff.id != self.id))
        }
    }
}
