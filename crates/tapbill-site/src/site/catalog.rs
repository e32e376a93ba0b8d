//! Which tariffs a site has, and in what order.

use std::collections::BTreeSet;

use tapbill_core::{Summary, Tariff};

use crate::document::did_you_mean;
use crate::{Problem, Settings};

/// How many tariffs the page itself lists, so that its size doesn't grow with the site.
const MOST_LISTED: usize = 24;

pub(super) struct Catalog<'a> {
    /// The default's utility first; within a utility, each series together, newest first.
    pub tariffs: Vec<&'a Tariff>,
    pub default: &'a Tariff,
}

impl<'a> Catalog<'a> {
    pub fn new(tariffs: &'a [Tariff], settings: &Settings) -> Result<Self, Vec<Problem>> {
        let problems = unfit(tariffs);
        if !problems.is_empty() {
            return Err(problems);
        }
        let default = choose_default(tariffs, settings).map_err(|problem| vec![problem])?;
        let mut tariffs: Vec<_> = tariffs.iter().collect();
        tariffs.sort_by_key(|&tariff| {
            let apart = (utility(tariff) != utility(default), tariff.series != default.series);
            (apart, utility(tariff), &tariff.series, std::cmp::Reverse(tariff.dates.order()), &tariff.id)
        });
        Ok(Self { tariffs, default })
    }

    pub fn summaries(&self) -> Vec<Summary> {
        self.tariffs.iter().map(|tariff| tariff.summary()).collect()
    }

    /// The first few, and always the default.
    pub fn listed(&self) -> Vec<&'a Tariff> {
        let mut listed: Vec<_> = self.tariffs.iter().copied().take(MOST_LISTED).collect();
        if listed.iter().all(|tariff| tariff.id != self.default.id) {
            listed[MOST_LISTED - 1] = self.default;
        }
        listed
    }

    pub fn has_more(&self) -> bool {
        self.tariffs.len() > MOST_LISTED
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

/// The tariff that the settings name; or the newest of the series that they name, or that comes first.
fn choose_default<'a>(tariffs: &'a [Tariff], settings: &Settings) -> Result<&'a Tariff, Problem> {
    let newest = |series: &str| {
        tariffs.iter().filter(|tariff| tariff.series == series).max_by_key(|tariff| tariff.dates.order())
    };
    let first = tariffs.first().ok_or_else(|| Problem::new("there are no tariffs to publish"))?;
    let Some((wanted, place)) = &settings.default_tariff else {
        return Ok(newest(&first.series).unwrap_or(first));
    };
    tariffs.iter().find(|tariff| tariff.id == *wanted).or_else(|| newest(wanted)).ok_or_else(|| {
        let hint = did_you_mean(wanted, tariffs.iter().map(|tariff| tariff.id.as_str()))
            .unwrap_or_else(|| format!("one that is would be `{}`", first.id));
        let message = format!("`default_tariff` is `{wanted}`, which is not being published; {hint}");
        Problem { message, ..place.clone() }
    })
}
