//! The open project, and what follows from it.

use std::collections::BTreeMap;

use tapbill_read::Report;
use tapbill_ui::Shared;

use crate::checks::Checks;
use crate::project::Project;

/// What the tasks show.
#[derive(Clone, Default)]
pub struct Work {
    /// The files.
    pub project: Project,
    /// Changes whenever a text has changed other than by an edit, so that half-typed text gives way.
    pub restored: u32,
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
        Self { project, restored: self.restored, current, checks, last_good }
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

    /// Whether [`Work::last_good`] is of an earlier text, because this one gives no bills.
    pub fn is_stale(&self) -> bool {
        self.current().is_some_and(|name| !self.checks.billable.contains_key(name))
    }

    /// The current file's latest report that had a tariff. Real bills that differ don't stand in its way.
    pub fn last_good(&self) -> Option<&Shared<Report>> {
        self.last_good_of(self.current()?)
    }

    /// The same, for the file called `name`.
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
