//! What `check` and `publish` share: files checked one by one, and then side by side.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use tapbill_read::Report;

/// A report for each of `files`, and then one for each other file that a combined bill among them is made of.
pub fn reports(files: &[String]) -> Vec<Report> {
    let mut reports: Vec<Report> = files.iter().map(|file| tapbill_read::check(file)).collect();
    let mut seen: HashSet<_> = files.iter().map(|file| identity(Path::new(file))).collect();
    let combined = reports.iter().filter(|report| report.tariffs().any(|tariff| tariff.combined));
    let services = combined
        .flat_map(|report| &report.sources)
        .filter(|source| seen.insert(identity(Path::new(&source.name))));
    let services: Vec<Report> = services.map(|source| tapbill_read::check(&source.name)).collect();
    reports.extend(services);
    tapbill_read::check_together(&mut reports);
    reports
}

/// The same for every name of one file.
pub fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}
