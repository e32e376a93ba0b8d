//! The rates themselves, old beside new.

use serde::Serialize;
use tapbill_core::{RateRow, Tariff, Wording};

/// One class's rates.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ClassRates {
    /// The class's id.
    pub class: String,
    /// What people call it.
    pub label: String,
    /// In the order of the bill.
    pub rates: Vec<Rate>,
}

/// One charge, figure or cell of a table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Rate {
    /// What it is called.
    pub label: String,
    /// Whether any step changes it.
    pub changes: bool,
    /// Now, then under each step; `None` where there is no such rate.
    pub terms: Vec<Option<Cited>>,
    /// Its other terms, which no step changes.
    pub unchanged: Vec<String>,
}

/// A rate under one tariff.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Cited {
    /// The prices, and any other terms that change.
    pub rate: String,
    /// The source, and the section of it.
    pub cite: String,
}

/// For every class of any of the tariffs.
pub(crate) fn side_by_side(tariffs: &[&Tariff], wording: Wording) -> Vec<ClassRates> {
    let rate = |row: RateRow| Rate {
        changes: row.changes(),
        label: row.label,
        unchanged: row.shared,
        terms: row.cells.into_iter().map(|cell| cell.map(|(rate, cite)| Cited { rate, cite })).collect(),
    };
    // The cells of a table have rows of their own, so a charge that only points to them says nothing.
    let pointer = wording.language.say("sheet.table", &[("label", "”")]);
    let says_something = |row: &RateRow| {
        let only_points = |(rate, _): &(String, String)| {
            rate.matches('“').count() == 1 && rate.starts_with('“') && rate.ends_with(&pointer)
        };
        row.changes() || !row.shared.is_empty() || !row.cells.iter().flatten().all(only_points)
    };
    let mut all: Vec<ClassRates> = Vec::new();
    for (position, tariff) in tariffs.iter().enumerate() {
        let is_new = |id: &str| tariffs[..position].iter().all(|earlier| earlier.class(id).is_err());
        all.extend(tariff.classes.iter().filter(|class| is_new(&class.id)).map(|class| {
            ClassRates {
                class: class.id.clone(),
                label: tariff.text(class.label, "en").to_owned(),
                rates: wording
                    .side_by_side(&class.id, tariffs)
                    .into_iter()
                    .filter(says_something)
                    .map(rate)
                    .collect(),
            }
        }));
    }
    all.retain(|class| !class.rates.is_empty());
    all
}
