//! What `publish` and `serve` share: from a command line to a site in memory.

pub mod preview;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use tapbill_core::Tariff;
use tapbill_read::Report;
use tapbill_site::{Engine, Problem, Settings, Site};

use crate::clock::today;
use crate::failure::{Failure, Outcome};
use crate::{diagnostics, output, passed_over, tariffs};

const ENGINE_FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/engine.rs"));

pub fn engine() -> Outcome<Engine<'static>> {
    Engine::from_files(ENGINE_FILES).ok_or_else(|| {
        Failure::bad_input(
            "this tapbill was built without the web page. For the whole command, install it from git \
             without --no-default-features, or run `make install` in a clone of the repository, \
             or unpack the archive that `make package` builds.",
        )
    })
}

#[derive(clap::Args)]
pub struct Contents {
    /// Tariff files, folders of them, or built-in ids
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<String>,
    /// A TOML file with the site's name, logo, colour, contact, languages and default tariff
    #[arg(long, value_name = "FILE")]
    settings: Option<PathBuf>,
}

/// What an attempt to build a site has to say, and what it read.
#[derive(Default)]
pub struct Log {
    /// Tariffs' diagnostics and the settings' warnings, ready for a terminal.
    pub messages: Vec<String>,
    pub files_read: Vec<PathBuf>,
    pub tariffs: usize,
}

impl Contents {
    pub fn build(&self, engine: &Engine, log: &mut Log) -> Outcome<Site> {
        log.files_read.extend(self.settings.clone());
        let settings = self.settings.as_deref().map_or_else(|| Ok(Settings::default()), Settings::read);
        let settings = settings.map_err(refusal)?;
        log.files_read.extend(settings.files.iter().cloned());
        log.messages
            .extend(settings.warnings.iter().map(|warning| output::warning_line(&warning.to_string())));

        let tariffs = self.checked_tariffs(log)?;
        log.tariffs = tariffs.len();
        Site::build(engine, &tariffs, &settings, today()?).map_err(refusal)
    }

    fn reports(&self, log: &Log) -> Outcome<Vec<Report>> {
        // The settings and their languages are TOML too, and may lie among the tariffs.
        let mut seen: HashSet<_> = log.files_read.iter().map(|path| identity(path)).collect();
        let mut files = tariffs::expand_folders(&self.files)?;
        files.retain(|name| seen.insert(identity(Path::new(name))));
        let mut reports: Vec<_> = files.iter().map(|name| tapbill_read::check(name)).collect();
        tapbill_read::check_together(&mut reports);
        Ok(reports)
    }

    fn checked_tariffs(&self, log: &mut Log) -> Outcome<Vec<Tariff>> {
        let reports = self.reports(log);
        log.messages.extend(passed_over::warnings(&self.files, reports.as_deref().unwrap_or_default()));
        let (mut tariffs, mut unreadable, mut failed) = (Vec::new(), false, false);
        for mut report in reports? {
            if report.tariff.is_some() {
                report
                    .diagnostics
                    .retain(|found| report.left_out.iter().all(|part| part.why.span != found.span));
                log.messages.extend(report.omissions().map(|omission| output::warning_line(&omission)));
                log.messages.extend(lack_of_examples(&report));
            }
            log.messages.extend(diagnostics::rendered(&report));
            log.files_read.extend(report.sources.iter().map(|source| PathBuf::from(&source.name)));
            unreadable |= report.sources.is_empty();
            // An OWRS file with a broken class still gives a tariff of the others.
            failed |= report.tariff.is_none();
            tariffs.extend(report.tariff.into_iter().chain(report.later));
        }
        match (unreadable, failed) {
            (true, _) => Err(Failure::already_shown()),
            (false, true) => Err(Failure::CheckFailed),
            (false, false) => Ok(tariffs),
        }
    }
}

/// Names the classes that no example of the file has checked, if there are any.
fn lack_of_examples(report: &Report) -> Option<String> {
    let everywhere =
        |class: &&String| report.findings.iter().all(|found| found.classes_without_example.contains(class));
    let classes = report.findings.first()?.classes_without_example.iter().filter(everywhere);
    let classes: Vec<_> = classes.map(|class| format!("`{class}`")).collect();
    let lack = match &classes[..] {
        [] => return None,
        [class] => format!("class {class} has no example"),
        _ => format!("classes {} have no example", classes.join(", ")),
    };
    let file = &report.sources.first()?.name;
    let advice = if tapbill_read::is_owrs(file) { "Import the file and add" } else { "Add" };
    Some(output::warning_line(&format!(
        "{file}: {lack}. {advice} a real bill under [[examples]], to prove the rates."
    )))
}

pub fn refusal(problems: Vec<Problem>) -> Failure {
    Failure::BadInput(problems.iter().map(Problem::to_string).collect())
}

/// The same for every name of one file.
fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}
