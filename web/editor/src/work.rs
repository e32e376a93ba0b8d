//! The open project, and what follows from it.

use std::collections::BTreeMap;

use tapbill_read::Report;
use tapbill_ui::Shared;

use crate::checks::Checks;
use crate::project::Project;
use crate::proof::Proof;

/// What the tasks show.
#[derive(Clone, Default)]
pub struct Work {
    /// The files.
    pub project: Project,
    /// Changes whenever a text has changed other than by an edit, so that half-typed text gives way.
    pub restored: u32,
    pub(crate) proof: Option<Shared<Proof>>,
    current: Option<String>,
    checks: Checks,
    last_good: BTreeMap<String, Shared<Report>>,
}

impl Work {
    /// The work once its files are `project`. The current file is `wanted`, if there is such a file.
    #[must_use]
    pub fn with(&self, project: Project, wanted: Option<&str>) -> Self {
        let checks = self.checks.after(&project);
        let good = |name: &String| {
            Some((name.clone(), checks.billable.get(name).or(self.last_good.get(name))?.clone()))
        };
        let last_good = checks.reports.keys().filter_map(good).collect();
        let wanted = wanted.filter(|name| checks.reports.contains_key(*name));
        let current = wanted.or_else(|| latest(&checks)).map(str::to_owned);
        Self { project, restored: self.restored, proof: self.proof.clone(), current, checks, last_good }
    }

    /// The name of the rate file that is being edited.
    pub fn current(&self) -> Option<&str> {
        self.current.as_deref()
    }

    /// That file's text.
    pub fn text(&self) -> &str {
        self.current().and_then(|name| self.project.text(name)).unwrap_or_default()
    }

    /// What checking that file found.
    pub fn report(&self) -> Option<&Shared<Report>> {
        self.report_of(self.current()?)
    }

    /// What checking the file called `name` found.
    pub fn report_of(&self, name: &str) -> Option<&Shared<Report>> {
        self.checks.reports.get(name)
    }

    /// Each rate file's name and report.
    pub fn reports(&self) -> impl Iterator<Item = (&str, &Shared<Report>)> {
        self.checks.reports.iter().map(|(name, report)| (name.as_str(), report))
    }

    /// The ids of a file's classes that no real bill has matched, whether typed in or from a customer file.
    pub fn unproved<'r>(&self, report: &'r Report) -> Vec<&'r str> {
        let lacks_bill =
            |id: &&String| report.findings.iter().all(|found| found.classes_without_example.contains(id));
        let is_checked =
            |id: &str| self.proof.iter().any(|proof| report.tariffs().any(|tariff| proof.covers(tariff, id)));
        let ids = report.findings.iter().take(1).flat_map(|found| &found.classes_without_example);
        ids.filter(lacks_bill).map(String::as_str).filter(|id| !is_checked(id)).collect()
    }

    /// The bills of a customer file that match under the current file's rates, and all that were checked.
    pub fn checked_bills(&self) -> (u64, u64) {
        let tariffs = self.report().into_iter().flat_map(|report| report.tariffs());
        let counts = tariffs.filter_map(|tariff| Some(self.proof.as_ref()?.counts(tariff)));
        counts.fold((0, 0), |sum, own| (sum.0 + own.0, sum.1 + own.1))
    }

    /// Whether [`Work::last_good`] is of an earlier text, because this one gives no bills.
    pub fn is_stale(&self) -> bool {
        self.current().is_some_and(|name| !self.checks.billable.contains_key(name))
    }

    /// The current file's latest report that had a tariff. Real bills that differ don't stand in its way.
    pub fn last_good(&self) -> Option<&Shared<Report>> {
        self.last_good_of(self.current()?)
    }

    /// The report on the file called `name`, if its text as it now stands gives bills.
    pub fn billable(&self, name: &str) -> Option<&Shared<Report>> {
        self.checks.billable.get(name)
    }

    /// [`Work::last_good`], for the file called `name`.
    pub fn last_good_of(&self, name: &str) -> Option<&Shared<Report>> {
        self.last_good.get(name)
    }
}

/// The file that a person most likely wants: the one with the newest rates of its own.
fn latest(checks: &Checks) -> Option<&str> {
    let rank =
        |report: &Report| report.tariffs().last().map(|tariff| (!tariff.combined, tariff.dates.start()));
    checks.reports.iter().rev().max_by_key(|(_, report)| rank(report)).map(|(name, _)| name.as_str())
}
