//! What `tapbill check` finds in a project's rate files.

use std::collections::BTreeMap;

use tapbill_read::{Report, check_among, check_together, load_among};
use tapbill_ui::Shared;

use crate::project::Project;

/// The report on each rate file, by name.
#[derive(Clone, Default)]
pub struct Checks {
    /// Before the files were compared with each other.
    alone: BTreeMap<String, Shared<Report>>,
    pub reports: BTreeMap<String, Shared<Report>>,
    /// A report with a tariff, for each file that can give bills: one may, though its real bills differ.
    pub billable: BTreeMap<String, Shared<Report>>,
}

impl Checks {
    /// Checks `project`, sparing the files that no change since these checks can have reached.
    pub fn after(&self, project: &Project) -> Self {
        let sources = project.sources();
        let same_names = project.rate_names().eq(self.alone.keys());
        let report = |name: &str| {
            let kept = self.alone.get(name).filter(|report| same_names && still_holds(report, project));
            (name.to_owned(), kept.cloned().unwrap_or_else(|| Shared::new(check_among(&sources, name))))
        };
        let alone: BTreeMap<_, _> = project.rate_names().map(report).collect();
        if alone == self.alone {
            return self.clone();
        }
        let mut together: Vec<Report> = alone.values().map(|report| Report::clone(report)).collect();
        check_together(&mut together);
        let reports: BTreeMap<_, _> =
            alone.keys().cloned().zip(together.into_iter().map(Shared::new)).collect();
        let billable = |(name, report): (&String, &Shared<Report>)| {
            let report = if report.tariff.is_some() {
                report.clone()
            } else {
                Shared::new(load_among(&sources, name))
            };
            report.tariff.is_some().then(|| (name.clone(), report))
        };
        Self { billable: reports.iter().filter_map(billable).collect(), alone, reports }
    }
}

fn still_holds(report: &Report, project: &Project) -> bool {
    // A combined bill searches every file for its services, and one with an error may be such a bill.
    report.tariff.as_ref().is_some_and(|tariff| !tariff.combined)
        && report
            .sources
            .iter()
            .all(|source| project.text(&source.name).is_none_or(|text| text == source.text))
}
