//! `tapbill check`

use tapbill_read::{Report, Severity};

use crate::failure::{Failure, Outcome};
use crate::layout::{counted, printable};
use crate::{diagnostics, output, tariffs};

#[derive(clap::Args)]
pub struct Args {
    /// Tariff files, folders of them, or built-in ids
    #[arg(required = true, value_name = "FILE")]
    files: Vec<String>,
}

pub fn run(args: &Args) -> Outcome {
    let (mut unreadable, mut failed) = (false, false);
    for name in &args.files {
        let files = tariffs::expand_folders(std::slice::from_ref(name)).unwrap_or_else(|failure| {
            failure.report();
            unreadable = true;
            Vec::new()
        });
        for file in files {
            let report = tapbill_read::check(&file);
            diagnostics::draw(&report);
            if report.sources.is_empty() {
                unreadable = true;
                continue;
            }
            failed |= report.has_errors();
            match output::print(&format!("{}: {}\n", printable(&file), verdict(&report))) {
                // The exit status must still speak for every file.
                Ok(()) | Err(Failure::PipeClosed) => {}
                Err(failure) => return Err(failure),
            }
        }
    }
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
    verdict
}
