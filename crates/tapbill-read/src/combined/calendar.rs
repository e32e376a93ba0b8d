//! The days on which a combined bill changes, and each service's tariff from each of them.

use tapbill_core::{Date, Dates, Summary, current, in_force, newest};

use super::plan::Plan;
use crate::compile::Compiled;
use crate::diagnostic::Problems;
use crate::limits;

/// One tariff of a combined bill.
pub(super) struct Step<'a> {
    pub id: String,
    pub dates: Dates,
    /// A tariff of each service.
    pub members: Vec<&'a Compiled>,
    /// All the tariffs of every service.
    pub series: &'a [Vec<Compiled>],
}

type Pick = for<'s> fn(&'s [Summary], &str, Date) -> Option<&'s Summary>;

/// The latest proposal that would have started by `day`, or else the rates of that day.
fn with_proposals<'s>(tariffs: &'s [Summary], series: &str, day: Date) -> Option<&'s Summary> {
    let adopted = current(tariffs, series, day)?;
    let would_apply = |tariff: &&Summary| {
        tariff.proposed && (adopted.dates.start()..=Some(day)).contains(&tariff.dates.start())
    };
    tariffs.iter().filter(would_apply).max_by_key(|tariff| tariff.dates.order()).or(Some(adopted))
}

pub(super) fn steps<'a>(plan: &Plan, series: &'a [Vec<Compiled>], problems: &mut Problems) -> Vec<Step<'a>> {
    let summaries: Vec<Vec<Summary>> =
        series.iter().map(|tariffs| tariffs.iter().map(|own| own.tariff.summary()).collect()).collect();
    let members =
        |pick: &dyn for<'s> Fn(&'s [Summary], &str) -> Option<&'s Summary>| -> Option<Vec<&'a Compiled>> {
            let picked = |(tariffs, listed): (&'a Vec<Compiled>, &Vec<Summary>)| {
                let id = &pick(listed, &listed[0].series)?.id;
                tariffs.iter().find(|own| own.tariff.id == *id)
            };
            series.iter().zip(&summaries).map(picked).collect()
        };
    let mut starts: Vec<(Date, bool)> =
        summaries.iter().flatten().filter_map(|own| Some((own.dates.start()?, own.proposed))).collect();
    starts.sort_unstable();
    starts.dedup();
    let each_day = |adopted: Pick| -> Vec<Step> {
        let on = |&(day, proposed): &(Date, bool)| {
            let pick: Pick = if proposed { with_proposals } else { adopted };
            members(&|listed, series| pick(listed, series, day)).map(|members| step(plan, members, series))
        };
        starts.iter().filter_map(on).collect()
    };
    // A day on which some service has no rates has no combined bill.
    let mut steps = each_day(in_force);
    // Where their days never meet, or are unknown, the bill still says when each service's rates are from.
    if steps.is_empty() {
        steps = each_day(current);
    }
    if steps.is_empty() {
        steps.extend(members(&newest).map(|members| step(plan, members, series)));
    }
    steps.reverse();
    steps.dedup_by(|earlier, later| earlier.id == later.id);
    steps.reverse();
    if steps.len() > limits::STEPS {
        let message = format!("these services change on more days than the limit of {}", limits::STEPS);
        problems.error(plan.span, message).hint("move their oldest rates to another folder");
        return Vec::new();
    }
    steps
}

/// It starts when the last of its members does, and ends when the first does.
fn step<'a>(plan: &Plan, members: Vec<&'a Compiled>, series: &'a [Vec<Compiled>]) -> Step<'a> {
    let all = || members.iter().map(|member| member.tariff.dates);
    let latest = all().max_by_key(|dates| (dates.start(), dates.from.is_some())).unwrap_or_default();
    let dates = Dates {
        from: latest.from,
        adopted: latest.adopted.filter(|_| latest.from.is_none()),
        until: all().filter_map(|dates| dates.until).min(),
        repealed: all().filter_map(|dates| dates.repealed).min(),
        ended: all().any(|dates| dates.ended),
    };
    let day = dates.start().map_or("first".to_owned(), String::from);
    let proposed = if members.iter().any(|member| member.tariff.proposed) { "-proposed" } else { "" };
    Step { id: format!("{}-{day}{proposed}", plan.id), dates, members, series }
}
