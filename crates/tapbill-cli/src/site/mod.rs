//! What `publish` and `serve` share: from a command line to a site in memory.

pub mod preview;

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use tapbill_core::Tariff;
use tapbill_read::Report;
use tapbill_site::{Engine, Problem, Settings, Site};

use crate::checked::{self, identity};
use crate::clock::today;
use crate::failure::{Failure, Outcome};
use crate::{diagnostics, output, passed_over, tariffs};

const ENGINE_FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/engine.rs"));

/// The rate editor's file, which is built beside the engine and is no part of a site.
pub const EDITOR: &str = "editor.html";

pub fn engine() -> Outcome<Engine<'static>> {
    Engine::from_files(ENGINE_FILES).ok_or_else(|| built_without("the web page"))
}

pub fn editor() -> Outcome<&'static str> {
    let file = ENGINE_FILES.iter().find(|(name, _)| *name == EDITOR);
    file.and_then(|(_, bytes)| str::from_utf8(bytes).ok()).ok_or_else(|| built_without("the rate editor"))
}

fn built_without(what: &str) -> Failure {
    Failure::bad_input(format!(
        "this tapbill was built without {what}. For the whole command, install it from git \
         without --no-default-features, or run `make install` in a clone of the repository, \
         or unpack the archive that `make package` builds."
    ))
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
        let doubts = settings.warnings_for(&tariffs);
        log.messages.extend(doubts.iter().map(|warning| output::warning_line(&warning.to_string())));
        Site::build(engine, &tariffs, &settings, today()?).map_err(refusal)
    }

    fn tariff_files(&self, log: &Log) -> Outcome<Vec<String>> {
        // The settings and their languages are TOML too, and may lie among the tariffs.
        let mut seen: HashSet<_> = log.files_read.iter().map(|path| identity(path)).collect();
        let mut files = tariffs::expand_folders(&self.files)?;
        files.retain(|name| seen.insert(identity(Path::new(name))));
        Ok(files)
    }

    fn checked_tariffs(&self, log: &mut Log) -> Outcome<Vec<Tariff>> {
        let files = self.tariff_files(log);
        let reports = checked::reports(files.as_deref().unwrap_or_default());
        log.messages.extend(passed_over::warnings(&self.files, &reports));
        let named = files?.len();
        let (mut tariffs, mut unreadable, mut failed) = (Vec::new(), false, false);
        for (position, mut report) in reports.into_iter().enumerate() {
            // A combined bill's services are checked, but have no page of their own unless they are named.
            let is_published = position < named;
            if report.tariff.is_some() {
                report
                    .diagnostics
                    .retain(|found| report.left_out.iter().all(|part| part.why.span != found.span));
                log.messages.extend(report.omissions().map(|omission| output::warning_line(&omission)));
                log.messages.extend(lack_of_examples(&report).filter(|_| is_published));
            }
            log.messages.extend(diagnostics::rendered(&report));
            log.files_read.extend(report.sources.iter().map(|source| PathBuf::from(&source.name)));
            unreadable |= report.sources.is_empty();
            // An OWRS file with a broken class still gives a tariff of the others.
            failed |= report.tariff.is_none();
            tariffs.extend(report.tariff.into_iter().chain(report.later).filter(|_| is_published));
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
    let steps = || report.tariffs().zip(&report.findings);
    // A step of a schedule may add a class, or drop one.
    let is_proved = |class: &String| {
        steps().any(|(tariff, found)| {
            tariff.class(class).is_ok() && !found.classes_without_example.contains(class)
        })
    };
    let lacking: BTreeSet<_> = steps().flat_map(|(_, found)| &found.classes_without_example).collect();
    let classes: Vec<_> =
        lacking.into_iter().filter(|class| !is_proved(class)).map(|class| format!("`{class}`")).collect();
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
