//! All of a report's figures.

use serde::Serialize;
use tapbill_core::{Date, Language, Tariff, Wording};

use crate::burden::Burden;
use crate::error::Error;
use crate::household::Household;
use crate::options::Options;
use crate::rates::ClassRates;
use crate::town::Town;
use crate::typical::Typical;
use crate::{assumptions, rates, sentence, typical};

/// Serialized, its amounts are strings.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Impact {
    /// Who bills.
    pub utility: String,
    /// What is billed.
    pub service: String,
    /// The currency's code.
    pub currency: String,
    /// The day that the report was made.
    pub date: Date,
    /// Today's rates.
    pub now: Edition,
    /// The new rates, in order.
    pub steps: Vec<Edition>,
    /// The typical bill now and after, to quote.
    pub sentence: String,
    /// Typical bills.
    pub typical: Typical,
    /// Where staff gave an income or a wage.
    pub burden: Option<Burden>,
    /// Where there is a customer file.
    pub customers: Option<Town>,
    /// The time that it covers, in words, if that is known.
    pub covers: Option<String>,
    /// The rates, old beside new.
    pub rates: Vec<ClassRates>,
    /// What the figures take for granted.
    pub assumptions: Vec<String>,
}

/// One tariff.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Edition {
    /// Its id.
    pub tariff: String,
    /// The document that sets its rates.
    pub source: String,
    /// Its first day, if that is known.
    pub from: Option<Date>,
    /// Whether its rates are only proposed.
    pub proposed: bool,
    /// When it starts, as a heading.
    pub label: String,
}

impl Impact {
    pub(crate) fn new(
        tariffs: &[&Tariff],
        options: &Options,
        town: Option<&Town>,
        today: Date,
    ) -> Result<Self, Error> {
        let [now, steps @ ..] = tariffs else { unreachable!("a comparison has today's rates") };
        if steps.is_empty() {
            return Err(Error::of_rates("There are no new rates to compare with."));
        }
        let language = Language::english().for_tariff(now);
        let wording = Wording::new(now, &language);
        let household = Household::new(
            typical::classes(tariffs, options.class.trim(), town, wording)?,
            &options.answers,
        )?;
        let (typical, used) = Typical::new(&household, options, town, wording)?;
        let edition = |tariff: &&Tariff| Edition {
            tariff: tariff.id.clone(),
            source: tariff.text(tariff.source, "en").to_owned(),
            from: tariff.dates.from,
            proposed: tariff.proposed,
            label: language.start(&tariff.dates, tariff.proposed),
        };
        Ok(Self {
            utility: wording.text(now.utility).to_owned(),
            service: wording.text(now.service).to_owned(),
            currency: now.currency.code.clone(),
            date: today,
            now: edition(now),
            steps: steps.iter().map(edition).collect(),
            sentence: sentence::typical_bill(&typical, steps, today, wording) + sentence::caveat(&household),
            burden: Burden::new(now, household.years(used), options)?,
            customers: town.cloned(),
            covers: town.and_then(|town| assumptions::span(town, &options.covers, wording)),
            rates: rates::side_by_side(tariffs, wording),
            assumptions: assumptions::all(&household, &typical, town, wording),
            typical,
        })
    }
}
