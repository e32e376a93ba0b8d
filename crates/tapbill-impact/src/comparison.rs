//! Today's rates, and the steps that would follow them.

use tapbill_batch::{Customers, Mapping, Outcome, Run, Voice};
use tapbill_core::{Date, Tariff};

use crate::error::Error;
use crate::html;
use crate::impact::Impact;
use crate::options::Options;
use crate::town::Town;

/// The tariffs of a report.
#[derive(Clone, Debug)]
pub struct Comparison<'t> {
    /// Now's, then each step's.
    tariffs: Vec<&'t Tariff>,
}

/// Of the tariffs of a file or a series, those that would follow `now`, oldest first. If none would, they are
/// all the others, for looking back; and if there are no others, it is `now` again.
pub fn steps_after<'t>(now: &Tariff, among: &'t [Tariff]) -> Vec<&'t Tariff> {
    // A proposal is often a copy of today's schedule with steps added.
    let is_now = |tariff: &Tariff| {
        (tariff.dates.start(), &tariff.classes) == (now.dates.start(), &now.classes)
            && tariff.volumes == now.volumes
    };
    let mut all: Vec<&Tariff> = among.iter().collect();
    all.sort_by_key(|tariff| (tariff.dates.order(), tariff.proposed));
    let others = || all.iter().copied().filter(|tariff| !is_now(tariff));
    let is_later =
        |tariff: &&Tariff| tariff.dates.start().is_none() || tariff.dates.order() >= now.dates.order();
    [others().filter(is_later).collect(), others().collect()]
        .into_iter()
        .find(|steps: &Vec<_>| !steps.is_empty())
        .unwrap_or(all)
}

impl<'t> Comparison<'t> {
    /// With no steps there is no report, but a customer file can still be checked.
    ///
    /// # Errors
    /// If the tariffs bill in different currencies.
    pub fn new(now: &'t Tariff, steps: impl IntoIterator<Item = &'t Tariff>) -> Result<Self, Error> {
        let tariffs: Vec<&Tariff> = [now].into_iter().chain(steps).collect();
        match tariffs.iter().find(|step| step.currency.code != now.currency.code) {
            Some(step) => Err(Error::of_rates(format!(
                "The rates now are in {}, and the new ones in {}, so they can’t be compared.",
                now.currency.code, step.currency.code
            ))),
            None => Ok(Self { tariffs }),
        }
    }

    /// The run that bills every row now and under each step.
    pub fn run(&self, mapping: &Mapping, voice: Voice) -> Run<'t> {
        let run = Run::new(self.tariffs[0], mapping.clone().under_one_tariff());
        run.compared_with(self.tariffs[1..].iter().copied()).in_voice(voice)
    }

    /// The run that checks the amounts billed. It differs where rows are billed by their dates, under `series`.
    pub fn check(&self, series: &'t [Tariff], mapping: &Mapping, voice: Voice) -> Run<'t> {
        if mapping.bills_by_date() {
            Run::new(self.tariffs[0], mapping.clone()).with_series(series).in_voice(voice)
        } else {
            self.run(mapping, voice)
        }
    }

    /// Rates a customer file. `open` gives it afresh each time, since checking past bills by their dates
    /// takes a second reading.
    ///
    /// # Errors
    /// If the file as a whole can't be read.
    pub fn study<'r>(
        &self,
        series: &'t [Tariff],
        mapping: &Mapping,
        voice: Voice,
        mut open: impl FnMut() -> Result<Customers<'r>, tapbill_batch::Error>,
        mut progress: impl FnMut(u64),
    ) -> Result<(Town, Outcome), tapbill_batch::Error> {
        let (study, mut outcome) = self.run(mapping, voice).study(open()?, &mut progress)?;
        if mapping.bills_by_date() && mapping.billed.is_some() {
            let (_, dated) = self.check(series, mapping, voice).itemise(open()?, progress)?;
            outcome.check = dated.check.map(|mut check| {
                check.unchecked += dated.report.failed.saturating_sub(outcome.report.failed);
                check
            });
        }
        let town = Town::new(&self.tariffs, &study, &outcome).ok_or(tapbill_batch::Error::Overflow)?;
        Ok((town, outcome))
    }

    /// The report's figures. `town` is from [`Comparison::study`] with the same tariffs.
    ///
    /// # Errors
    /// If an option can't be read, or the tariffs have no class in common.
    pub fn impact(&self, options: &Options, town: Option<&Town>, today: Date) -> Result<Impact, Error> {
        Impact::new(&self.tariffs, options, town, today)
    }

    /// The report, as one page that needs no script and no other file.
    pub fn html(&self, impact: &Impact) -> String {
        html::page(self.tariffs[0], impact)
    }
}
