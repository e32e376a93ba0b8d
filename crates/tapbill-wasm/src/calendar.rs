//! Which of some tariffs was in force on a day.

use tapbill_core::{Code, Date, Error, Language, Summary, Wording, in_force, newest};
use wasm_bindgen::prelude::*;

use crate::{Rater, problem};

/// The dates of tariffs that may replace one another.
#[wasm_bindgen]
#[derive(Default)]
pub struct Calendar(Vec<Summary>);

#[wasm_bindgen]
impl Calendar {
    /// One with no tariffs.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a tariff.
    pub fn add(&mut self, rater: &Rater) {
        self.0.push(rater.tariff().summary());
    }

    /// The id of the tariff of `series` that was in force `on` a day, or else of its newest.
    pub fn pick(&self, series: &str, on: Option<String>) -> Result<String, JsValue> {
        let Some(latest) = newest(&self.0, series) else {
            let mut known: Vec<String> = self.0.iter().map(|tariff| tariff.series.clone()).collect();
            known.dedup();
            known.extend(self.0.iter().map(|tariff| tariff.id.clone()));
            return Err(problem::one(&Error::unknown(Code::UnknownTariff, "tariff", series, known), ""));
        };
        let Some(day) = on.as_deref().map(day).transpose()? else { return Ok(latest.id.clone()) };
        in_force(&self.0, series, day).map(|tariff| tariff.id.clone()).ok_or_else(|| {
            let unknown = Language::english().no_rates(&self.0, series, day);
            problem::worded(&Error::new(Code::UnknownTariff, "on", ""), &unknown)
        })
    }

    /// What to say of a bill asked for `on` a day, unless the tariff was surely in force then.
    pub fn warning(&self, rater: &Rater, on: &str) -> Result<Option<String>, JsValue> {
        Ok(Wording::new(rater.tariff(), &Language::english()).on_date(&self.0, day(on)?))
    }
}

fn day(text: &str) -> Result<Date, JsValue> {
    let refusal =
        || problem::one(&Error::new(Code::NotADate, "on", text), Language::english().phrase("accepts.date"));
    Date::parse(text).ok_or_else(refusal)
}
