//! Which of some tariffs is in force on a day, and bills for the days between two dates.

use std::rc::Rc;

use tapbill_core::{Code, Error, Language, Stretch, Summary, Tariff, Wording, current, in_force};
use wasm_bindgen::prelude::*;

use crate::request::{day, unpack};
use crate::{Rater, problem, to_js};

/// Tariffs that may replace one another.
#[wasm_bindgen]
#[derive(Default)]
pub struct Calendar {
    summaries: Vec<Summary>,
    tariffs: Vec<Rc<Tariff>>,
}

#[wasm_bindgen]
impl Calendar {
    /// One with no tariffs.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a tariff.
    pub fn add(&mut self, rater: &Rater) {
        self.summaries.push(rater.tariff().summary());
        self.tariffs.push(rater.tariff().clone());
    }

    /// The id of the tariff of `series` that was in force `on` a day, or else of the one that it means `today`.
    pub fn pick(&self, series: &str, on: Option<String>, today: &str) -> Result<String, JsValue> {
        let all = &self.summaries;
        let Some(todays) = current(all, series, day("today", today)?) else {
            let mut known: Vec<String> = all.iter().map(|tariff| tariff.series.clone()).collect();
            known.dedup();
            known.extend(all.iter().map(|tariff| tariff.id.clone()));
            return Err(problem::one(&Error::unknown(Code::UnknownTariff, "tariff", series, known), ""));
        };
        let Some(day) = on.map(|on| day("on", &on)).transpose()? else { return Ok(todays.id.clone()) };
        in_force(all, series, day).map(|tariff| tariff.id.clone()).ok_or_else(|| {
            let unknown = Language::english().no_rates(all, series, day);
            problem::worded(&Error::new(Code::UnknownTariff, "on", ""), &unknown)
        })
    }

    /// What to say first of a bill, unless its tariff was surely in force `on` the day asked for, or else is today's.
    pub fn warning(&self, rater: &Rater, on: Option<String>, today: &str) -> Result<Option<String>, JsValue> {
        let english = Language::english();
        let wording = Wording::new(rater.tariff(), &english);
        Ok(match on {
            Some(on) => wording.on_date(&self.summaries, day("on", &on)?),
            None => wording.standing(&self.summaries, day("today", today)?),
        })
    }

    /// The `Bill` of `index.d.ts` for a period, under whichever tariffs of `series` its days touch.
    pub fn bill(
        &self,
        series: &str,
        from: &str,
        to: &str,
        request: &str,
        today: &str,
    ) -> Result<JsValue, JsValue> {
        let (english, (class, answers)) = (Language::english(), unpack(request));
        let tariffs: Vec<&Tariff> =
            self.tariffs.iter().map(Rc::as_ref).filter(|tariff| tariff.series == series).collect();
        let mut stretch =
            Stretch::new(&tariffs, class, day("from", from)?, day("to", to)?).map_err(|why| {
                let mut error = why.error();
                error.field = error.field.replace("on.", "");
                problem::worded(&error, &why.message(&english))
            })?;
        stretch.answer(&answers);
        match stretch.bill(&english, day("today", today)?) {
            Ok(bill) => Ok(to_js(&bill)),
            Err(errors) => Err(problem::each(&errors, |error| stretch.wording(error, &english).error(error))),
        }
    }
}
