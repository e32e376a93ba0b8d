//! `tapbill check`

use tapbill_read::{Report, Severity};

use crate::failure::{Failure, Outcome};
use crate::layout::{counted, printable};
use crate::{checked, diagnostics, output, passed_over, tariffs};

#[derive(clap::Args)]
pub struct Args {
    /// Tariff files, folders of them, or built-in ids
    #[arg(required = true, value_name = "FILE")]
    files: Vec<String>,
}

pub fn run(args: &Args) -> Outcome {
    let (mut files, mut unreadable) = (Vec::new(), false);
    for name in &args.files {
        match tariffs::expand_folders(std::slice::from_ref(name)) {
            Ok(found) => files.extend(found),
            Err(failure) => {
                failure.report();
                unreadable = true;
            }
        }
    }
    let reports = checked::reports(&files);
    for (position, report) in reports.iter().enumerate() {
        diagnostics::draw(report);
        let Some(source) = report.sources.first() else {
            unreadable = true;
            continue;
        };
        let file = files.get(position).unwrap_or(&source.name);
        match output::print(&printable(&format!("{file}: {}\n{}", verdict(report), homes(report)))) {
            // The exit status must still speak for every file.
            Ok(()) | Err(Failure::PipeClosed) => {}
            Err(failure) => return Err(failure),
        }
    }
    passed_over::warnings(&args.files, &reports).iter().for_each(|warning| output::say(warning));
    let failed = reports.iter().any(Report::has_errors);
    match (unreadable, failed) {
        (true, _) => Err(Failure::already_shown()),
        (false, true) => Err(Failure::CheckFailed),
        (false, false) => Ok(()),
    }
}

fn verdict(report: &Report) -> String {
    let count = |severity| report.diagnostics.iter().filter(|found| found.severity == severity).count();
    let mut verdict = match (count(Severity::Error), report.examples_passed) {
        (0, 0) => "ok, but it has no examples".to_owned(),
        (0, passed) => format!("ok, {} passed", counted(passed, "example")),
        (errors, _) => format!("failed, {}", counted(errors, "error")),
    };
    if let warnings @ 1.. = count(Severity::Warning) {
        verdict += &format!(", {}", counted(warnings, "warning"));
    }
    let proposed = report.findings.iter().filter(|found| found.proposed).count();
    match (report.findings.len(), proposed) {
        (0 | 1, 0) => verdict,
        (1, _) => format!("{verdict} (proposed rates)"),
        (tariffs, 0) => format!("{verdict} ({tariffs} tariffs)"),
        (tariffs, _) => format!("{verdict} ({tariffs} tariffs, {proposed} proposed)"),
    }
}

/// What an ordinary home pays, on an indented line for each household class of each tariff.
fn homes(report: &Report) -> String {
    let mut lines = String::new();
    for found in &report.findings {
        let from = found.start.filter(|_| report.findings.len() > 1).map(|day| format!(" from {day}"));
        let when = from.unwrap_or_default() + if found.proposed { " (proposed)" } else { "" };
        lines.extend(found.homes.iter().map(|home| format!("  {}{when}: {}\n", home.class, home.summary)));
    }
    lines
}
