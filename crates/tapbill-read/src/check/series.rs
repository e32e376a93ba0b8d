//! What only shows when the tariffs of a series are seen side by side.

use tapbill_core::Tariff;

use super::bill::{self, Other};
use crate::diagnostic::{Diagnostic, Report, Severity, Span};

/// The warning for `tariff`, whose first day is written at `span`, if `other` starts on that day too.
pub(super) fn same_start(tariff: &Tariff, span: Option<Span>, other: &Tariff) -> Option<Diagnostic> {
    // A proposal may well be for the same day as the rates that were adopted, or as another proposal.
    if tariff.proposed || other.proposed {
        return None;
    }
    let day = tariff.dates.from.filter(|day| other.dates.from == Some(*day))?;
    let other = if other.id == tariff.id {
        "another file with that id".to_owned()
    } else {
        format!("`{}`", other.id)
    };
    Some(Diagnostic {
        severity: Severity::Warning,
        message: format!("`{}` and {other} are of one series, and both start on {day}", tariff.id),
        span,
        hint: Some(
            "only one can be in force: correct `from`, or give one of them a `series` of its own".to_owned(),
        ),
        related: None,
    })
}

/// Adds to reports from [`check`](fn@crate::check) the warnings that take several files to see: two tariffs of a
/// series that start on one day, and a bill that is far from the one before though neither file names the other.
pub fn check_together(reports: &mut [Report]) {
    let mut members = Vec::new();
    for (file, report) in reports.iter().enumerate() {
        let tariffs = report.tariffs().zip(&report.findings).enumerate();
        members.extend(tariffs.map(|(step, (tariff, findings))| (tariff, findings, (file, step))));
    }
    members.sort_by_key(|(tariff, ..)| (owner(tariff), tariff.dates.order(), tariff.proposed, &tariff.id));
    let mut additions = Vec::new();
    for (position, &(tariff, found, place)) in members.iter().enumerate() {
        let Some(&(before, before_found, _)) =
            members[..position].iter().rfind(|(before, ..)| !before.proposed)
        else {
            continue;
        };
        let compared =
            found.follows.as_ref() == Some(&before.id) || before_found.follows.as_ref() == Some(&tariff.id);
        // One file may have been named twice.
        if compared || tariff.combined || owner(before) != owner(tariff) || before == tariff {
            continue;
        }
        let mut homes = found.homes.clone();
        let mut warnings = Vec::from_iter(same_start(tariff, found.start_at, before));
        if found.follows.is_none() && warnings.is_empty() {
            for home in &mut homes {
                let same_class = before_found.homes.iter().filter(|other| other.class == home.class);
                let answers: Vec<_> = same_class
                    .flat_map(|other| &other.answers)
                    .map(|(name, text)| (&**name, &**text))
                    .collect();
                warnings.extend(bill::compare(
                    home,
                    tariff,
                    Other { tariff: before, answers: &answers, span: found.start_at },
                ));
            }
        }
        additions.push((place, homes, warnings));
    }
    for ((file, step), homes, warnings) in additions {
        reports[file].findings[step].homes = homes;
        reports[file].diagnostics.extend(warnings);
    }
}

/// A series that is only named after a file, as `water` may be, can be that of two utilities in two folders.
fn owner(tariff: &Tariff) -> (&str, &str) {
    (&tariff.series, tariff.text(tariff.utility, &tariff.language))
}
