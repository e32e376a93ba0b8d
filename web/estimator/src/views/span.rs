//! The bill for the days between two dates, under each tariff that they touch.

use tapbill_core::{Bill, Date, StretchError};

use crate::catalog::{FIRST_DAY, LAST_DAY, day};
use crate::estimate::Estimate;
use crate::library::Loaded;
use crate::state::State;

/// What is wrong with the dates.
#[derive(Clone, PartialEq)]
pub struct SpanFault {
    /// [`FIRST_DAY`] or [`LAST_DAY`].
    pub field: &'static str,
    /// `None` while that date is only still to come.
    pub message: Option<String>,
}

impl SpanFault {
    fn at(field: &'static str, message: String) -> Self {
        Self { field, message: Some(message) }
    }
}

/// The phrase that names a date's field.
pub fn label(field: &str) -> &'static str {
    if field == FIRST_DAY { "span.from" } else { "span.to" }
}

/// The two dates, if the fragment has any.
pub fn dates(State { typed, language, .. }: &State) -> Result<Option<(Date, Date)>, SpanFault> {
    let read =
        |field| day(&typed.fragment, field).map_err(|error| SpanFault::at(field, language.problem(&error)));
    match (read(FIRST_DAY)?, read(LAST_DAY)?) {
        (None, None) => Ok(None),
        (None, _) => Err(SpanFault { field: FIRST_DAY, message: None }),
        (_, None) => Err(SpanFault { field: LAST_DAY, message: None }),
        _ if typed.fragment.filled("on").is_some() => {
            Err(SpanFault::at(LAST_DAY, language.say("span.and-day", &[])))
        }
        (Some(first), Some(last)) => Ok(Some((first, last))),
    }
}

/// `None` while the series loads, or while the answers themselves are wanting.
pub fn bill(
    state: &State,
    estimate: &Estimate,
    (first, last): (Date, Date),
) -> Result<Option<Bill>, SpanFault> {
    let language = &state.language;
    let series: Vec<_> = match &state.series {
        Loaded::Ready(series) => series.iter().rev().map(|tariff| &**tariff).collect(),
        Loaded::Loading => return Ok(None),
        Loaded::Failed => return Err(SpanFault::at(LAST_DAY, language.say("page.not-loaded", &[]))),
    };
    let mut stretch = estimate.stretch(&series, first, last).map_err(|error| {
        let is_start = matches!(error, StretchError::NoRates(day, _) if day == first);
        SpanFault::at(if is_start { FIRST_DAY } else { LAST_DAY }, error.message(language))
    })?;
    if estimate.bill.is_none() {
        return Ok(None);
    }
    // The last day's rates have taken these answers, so what is wrong now is wrong under earlier ones.
    match stretch.bill(language, state.catalog.today.unwrap_or(last)) {
        Ok(bill) => Ok(Some(bill)),
        Err(errors) => {
            let problems: Vec<_> =
                errors.iter().map(|error| stretch.wording(error, language).error(error)).collect();
            Err(SpanFault::at(
                FIRST_DAY,
                language.say("span.earlier-rates", &[("problem", &problems.join(" "))]),
            ))
        }
    }
}
