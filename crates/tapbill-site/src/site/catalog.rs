//! Which tariffs a site has, and in what order.

use std::collections::{BTreeMap, BTreeSet};

use tapbill_core::{Date, Summary, Tariff, current};

use crate::document::did_you_mean;
use crate::{Problem, Settings};

/// How many tariffs the page itself lists, so that its size doesn't grow with the site. The default's
/// series may pass it.
const MOST_LISTED: usize = 24;

pub(super) struct Catalog<'a> {
    /// The default's utility first; within a utility, each series together, newest first.
    pub tariffs: Vec<&'a Tariff>,
    /// The default on the day of publishing.
    pub default: &'a Tariff,
    /// Whether the default moves on with its series.
    follows_series: bool,
    /// How many of `tariffs` the page lists.
    listed: usize,
}

impl<'a> Catalog<'a> {
    pub fn new(tariffs: &'a [Tariff], settings: &Settings, today: Date) -> Result<Self, Vec<Problem>> {
        let problems = unfit(tariffs);
        if !problems.is_empty() {
            return Err(problems);
        }
        let (default, follows_series) =
            choose_default(tariffs, settings, today).map_err(|problem| vec![problem])?;
        // A series stays together even if its utility was renamed along the way.
        let owners: BTreeMap<_, _> = tariffs.iter().map(|tariff| (&tariff.series, utility(tariff))).collect();
        let mut tariffs: Vec<_> = tariffs.iter().collect();
        tariffs.sort_by_key(|&tariff| {
            let owner = owners[&tariff.series];
            let apart = (tariff.series != default.series, owner != owners[&default.series]);
            (apart, owner, &tariff.series, std::cmp::Reverse(tariff.dates.order()), &tariff.id)
        });
        let mut catalog = Self { tariffs, default, follows_series, listed: 0 };
        // Part of a series would give the wrong tariff for some days.
        let ends = catalog.series().scan(0, |end, series| {
            *end += series.len();
            Some(*end)
        });
        catalog.listed =
            ends.reduce(|listed, end| if end <= MOST_LISTED { end } else { listed }).unwrap_or(0);
        Ok(catalog)
    }

    /// The tariffs of each series, newest first.
    pub fn series(&self) -> impl Iterator<Item = &[&'a Tariff]> {
        self.tariffs.chunk_by(|a, b| a.series == b.series)
    }

    /// The series whose current tariff is the default, unless the settings name one tariff.
    pub fn default_series(&self) -> Option<&'a str> {
        self.follows_series.then_some(&self.default.series)
    }

    pub fn summaries(&self) -> Vec<Summary> {
        self.tariffs.iter().map(|tariff| tariff.summary()).collect()
    }

    /// The first few series, and always the default's.
    pub fn listed(&self) -> &[&'a Tariff] {
        &self.tariffs[..self.listed]
    }

    pub fn has_more(&self) -> bool {
        self.tariffs.len() > self.listed
    }

    /// The utility's name in `language`, if all the tariffs are one utility's.
    pub fn only_utility(&self, language: &str) -> Option<&'a str> {
        let one = self.tariffs.iter().all(|tariff| utility(tariff) == utility(self.default));
        one.then(|| self.default.text(self.default.utility, language))
    }
}

fn utility(tariff: &Tariff) -> &str {
    tariff.text(tariff.utility, &tariff.language)
}

fn unfit(tariffs: &[Tariff]) -> Vec<Problem> {
    let mut problems = Vec::new();
    let mut seen = BTreeSet::new();
    for Tariff { id, url, .. } in tariffs {
        if !is_plain_file_name(id) {
            problems
                .push(format!("the id `{id}` can't be part of a web address; use letters, digits and `-`"));
        }
        // Some hosts' file names ignore case.
        if !seen.insert(id.to_ascii_lowercase()) {
            problems.push(format!("two tariffs have the id `{id}`; give each its own"));
        }
        let is_web =
            |url: &String| url::Url::parse(url).is_ok_and(|url| matches!(url.scheme(), "http" | "https"));
        if !url.as_ref().is_none_or(is_web) {
            problems.push(format!("the link in `{id}` must start with https:// or http://"));
        }
    }
    problems.into_iter().map(Problem::new).collect()
}

/// The same rule as `mayExist` in web/js/page/store.js, which won't ask for any other name.
fn is_plain_file_name(id: &str) -> bool {
    let plain = id.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte));
    plain && (1..=128).contains(&id.len()) && !id.starts_with(['.', '-'])
}

/// The tariff that `series` means on `day`.
pub(super) fn current_of<'a>(tariffs: &[&'a Tariff], series: &str, day: Date) -> Option<&'a Tariff> {
    let members = || tariffs.iter().copied().filter(|tariff| tariff.series == series);
    let summaries: Vec<_> = members().map(Tariff::summary).collect();
    let id = &current(&summaries, series, day)?.id;
    members().find(|tariff| tariff.id == *id)
}

/// The default `today`, and whether it comes from a series: the one that the settings name, or the first
/// that has adopted rates.
fn choose_default<'a>(
    tariffs: &'a [Tariff],
    settings: &Settings,
    today: Date,
) -> Result<(&'a Tariff, bool), Problem> {
    let of_series = |series: &str| Some((current_of(&Vec::from_iter(tariffs), series, today)?, true));
    // A combined bill is what its services were published for.
    let first = tariffs.iter().min_by_key(|tariff| (tariff.proposed, !tariff.combined));
    let first = first.ok_or_else(|| Problem::new("there are no tariffs to publish"))?;
    let Some((wanted, place)) = &settings.default_tariff else {
        return Ok(of_series(&first.series).unwrap_or((first, true)));
    };
    let by_id = || Some((tariffs.iter().find(|tariff| tariff.id == *wanted)?, false));
    of_series(wanted).or_else(by_id).ok_or_else(|| {
        let hint = did_you_mean(wanted, tariffs.iter().flat_map(|tariff| [&*tariff.id, &tariff.series]))
            .unwrap_or_else(|| format!("one that is would be `{}`", first.id));
        let message = format!("`default_tariff` is `{wanted}`, which is not being published; {hint}");
        Problem { message, ..place.clone() }
    })
}
