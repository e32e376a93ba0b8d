//! Which of a utility's tariffs is in force on a day.

use super::Summary;
use crate::Date;

/// How sure the sources are that a tariff was in force on a day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Certainty<'a> {
    /// They say so, or know of nothing that replaced it.
    Supported,
    /// They leave it open. Other known rates may have been in force instead.
    Unknown(Option<&'a Summary>),
    /// They say that it was not.
    Contradicted,
}

/// Where a tariff stands today.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// It has been replaced, or has ended.
    Past,
    /// Nothing is known to have replaced it.
    Current,
    /// It is adopted, and starts on a later day.
    Coming,
    /// It is not adopted.
    Proposed,
}

fn members<'a>(tariffs: &'a [Summary], series: &str) -> impl Iterator<Item = &'a Summary> {
    tariffs.iter().filter(move |tariff| tariff.series == series)
}

fn adopted<'a>(tariffs: &'a [Summary], series: &str) -> impl Iterator<Item = &'a Summary> {
    members(tariffs, series).filter(|tariff| !tariff.proposed)
}

/// The adopted tariffs of a series, and then its rates that are not on record.
fn history<'a>(tariffs: &'a [Summary], series: &str) -> Vec<&'a Summary> {
    adopted(tariffs, series).chain(members(tariffs, series).flat_map(|tariff| &tariff.missing)).collect()
}

/// The latest tariff of a series, whether it has started or not. It is a proposal only if all of them are.
pub fn newest<'a>(tariffs: &'a [Summary], series: &str) -> Option<&'a Summary> {
    members(tariffs, series).max_by_key(|tariff| (!tariff.proposed, tariff.dates.order()))
}

/// The tariff that a series means `today`: the one in force, or else the last that was. Before any has
/// started it is the first to come, and it is a proposal only if all of them are.
pub fn current<'a>(tariffs: &'a [Summary], series: &str, today: Date) -> Option<&'a Summary> {
    let last_started = || {
        adopted(tariffs, series)
            .filter(|tariff| !tariff.starts_after(today))
            .max_by_key(|tariff| tariff.dates.order())
    };
    let first = || members(tariffs, series).min_by_key(|tariff| (tariff.proposed, tariff.dates.order()));
    in_force(tariffs, series, today).or_else(last_started).or_else(first)
}

/// The tariff that follows [`current`]: the first that is coming, or failing that the first proposal.
pub fn next_change<'a>(tariffs: &'a [Summary], series: &str, today: Date) -> Option<&'a Summary> {
    let now = current(tariffs, series, today)?;
    members(tariffs, series)
        .filter(|tariff| tariff.id != now.id)
        .filter(|tariff| {
            let is_undated = tariff.dates.order().0.is_none();
            tariff.starts_after(today)
                || (tariff.proposed && (is_undated || tariff.dates.order() >= now.dates.order()))
        })
        .min_by_key(|tariff| (tariff.proposed, tariff.dates.order()))
}

/// The tariff of a series most likely in force on `day`, or `None` if the sources rule them all out.
///
/// Where two are possible, it is the one whose known date is nearer.
pub fn in_force<'a>(tariffs: &'a [Summary], series: &str, day: Date) -> Option<&'a Summary> {
    let distance = |tariff: &&Summary| {
        let known = tariff.dates.order().0.map_or(i64::MAX, |known| (known.number() - day.number()).abs());
        (!tariff.dates.support(day), known, tariff.dates.start().is_none())
    };
    possible(tariffs, series, day).into_iter().filter(|tariff| tariff.is_on_record()).min_by_key(distance)
}

/// The rates not on record that cover `day`, as far as is known.
pub(crate) fn missing_on<'a>(tariffs: &'a [Summary], series: &str, day: Date) -> Option<&'a Summary> {
    let missing = possible(tariffs, series, day).into_iter().filter(|rates| !rates.is_on_record());
    missing.max_by_key(|rates| (rates.dates.support(day), rates.dates.start()))
}

/// The rates, on record or not, that had replaced `tariff` by `today`.
pub(crate) fn successor<'a>(tariffs: &'a [Summary], tariff: &Summary, today: Date) -> Option<&'a Summary> {
    let later = history(tariffs, &tariff.series).into_iter().filter(|other| {
        let order = other.dates.order();
        order > tariff.dates.order() && order.0.is_some_and(|known| known <= today)
    });
    later.min_by_key(|other| other.dates.order())
}

fn possible<'a>(tariffs: &'a [Summary], series: &str, day: Date) -> Vec<&'a Summary> {
    let history = history(tariffs, series);
    // A neighbour's known date bounds a tariff whose own dates are open on that side.
    let ruled_out = |tariff: &Summary| {
        history.iter().any(|other| {
            let (mine, theirs) = (tariff.dates.order(), other.dates.order());
            let Some(known) = theirs.0 else { return false };
            (theirs > mine && known <= day) || (theirs < mine && day < known)
        })
    };
    history.iter().copied().filter(|tariff| tariff.dates.allow(day) && !ruled_out(tariff)).collect()
}

impl Summary {
    fn is_on_record(&self) -> bool {
        !self.id.is_empty()
    }

    fn starts_after(&self, day: Date) -> bool {
        self.dates.start().is_some_and(|start| start > day)
    }

    /// How sure the sources of `tariffs` are that this one was in force on `day`.
    pub fn certainty<'a>(&self, tariffs: &'a [Summary], day: Date) -> Certainty<'a> {
        let possible = possible(tariffs, &self.series, day);
        if !possible.iter().any(|tariff| tariff.id == self.id) {
            Certainty::Contradicted
        } else if self.dates.support(day) {
            Certainty::Supported
        } else {
            Certainty::Unknown(possible.into_iter().find(|tariff| tariff.id != self.id))
        }
    }

    /// Where this one of `tariffs` stands `today`.
    pub fn standing(&self, tariffs: &[Summary], today: Date) -> Standing {
        let has_ended = self.dates.end().map_or(self.dates.ended, |end| end < today);
        if self.proposed {
            Standing::Proposed
        } else if self.starts_after(today) {
            Standing::Coming
        } else if has_ended || successor(tariffs, self, today).is_some() {
            Standing::Past
        } else {
            Standing::Current
        }
    }
}
