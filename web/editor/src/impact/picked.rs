//! Which of the work's rates are compared.

use tapbill_core::{Summary, Tariff, current};
use tapbill_impact::steps_after;
use tapbill_ui::Choice;

use crate::customers::Rates;
use crate::phrases::{fill, say};
use crate::work::Work;
use crate::{browser, naming};

/// The values of the menu of new rates that are no tariff's id.
const EVERY_STEP: &str = "*";
const NO_CHANGE: &str = "-";

pub struct Picked {
    pub rates: Rates,
    pub nows: Vec<Choice>,
    pub proposals: Vec<Choice>,
    pub proposed: String,
}

impl Picked {
    /// By default: the rates in force today, of the service that is being edited, against every step after them.
    /// `None` while a file has an error.
    pub fn new(work: &Work, now: Option<&str>, proposed: Option<&str>) -> Option<Self> {
        let reports = work.reports().map(|(name, _)| work.billable(name)).collect::<Option<Vec<_>>>()?;
        let all: Vec<&Tariff> = reports.iter().flat_map(|report| report.tariffs()).collect();
        let with_id = |id: &str| all.iter().copied().find(|tariff| tariff.id == id);
        let todays = || {
            let summaries: Vec<Summary> = all.iter().map(|tariff| tariff.summary()).collect();
            let edited = work.last_good()?.tariff.as_ref()?;
            with_id(&current(&summaries, &edited.series, browser::today())?.id)
        };
        let now = now.and_then(with_id).or_else(todays)?;
        let series: Vec<Tariff> =
            all.iter().copied().filter(|other| other.series == now.series).cloned().collect();
        let mut later = steps_after(now, &series);
        later.retain(|step| step.id != now.id && (step.proposed || step.dates.order() >= now.dates.order()));

        let named = |tariff: &&Tariff| {
            let is_ambiguous =
                all.iter().filter(|other| naming::tariff(other) == naming::tariff(tariff)).count() > 1;
            let source = tariff.text(tariff.source, "en");
            let label = naming::tariff(tariff);
            Choice::new(
                &tariff.id,
                &if is_ambiguous {
                    fill("app.pair", &[("first", &label), ("second", source)])
                } else {
                    label
                },
            )
        };
        let every = fill("impact.every_step", &[("count", &later.len().to_string())]);
        let mut proposals = Vec::from_iter((later.len() > 1).then(|| Choice::new(EVERY_STEP, &every)));
        proposals.extend(all.iter().filter(|other| other.id != now.id).map(named));
        proposals.push(Choice::new(NO_CHANGE, &say("impact.no_change")));
        let usual = match later[..] {
            [] => NO_CHANGE,
            [only] => &only.id,
            _ => EVERY_STEP,
        };
        let proposed = proposed
            .filter(|value| proposals.iter().any(|choice| choice.value == *value))
            .unwrap_or(usual)
            .to_owned();
        let steps = if proposed == EVERY_STEP { later } else { with_id(&proposed).into_iter().collect() };
        let steps = steps.into_iter().cloned().collect();
        Some(Self {
            nows: all.iter().map(named).collect(),
            proposals,
            proposed,
            rates: Rates { now: now.clone(), steps, series },
        })
    }
}
