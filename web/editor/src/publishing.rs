//! What a project is published as.

use std::path::Path;

use serde::{Deserialize, Serialize};
use tapbill_core::{Date, Language, Tariff};
use tapbill_site::{Engine, Problem, Site};

use crate::phrases::{fill, say};
use crate::project::Project;
use crate::work::Work;
use crate::{archive, settings};

const SINGLE_FILE: &str = "offline.html";

/// One thing to download.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Product {
    /// A zip of the site, the project's own files, and a note.
    Site,
    /// The estimator as one page.
    SingleFile,
    /// The same, to show while real bills may still differ from the rates.
    Preview,
    /// The rate sheet of the tariff with this id, as one page.
    Sheet(String),
}

/// The product's bytes, or what stands in its way.
pub fn make(product: &Product, project: &Project, engine: &Engine, today: Date) -> Result<Vec<u8>, String> {
    let work = Work::default().with(project.clone(), None);
    let usable =
        |name| if *product == Product::Preview { work.last_good_of(name) } else { work.report_of(name) };
    let mut names: Vec<_> = project.rate_names().collect();
    // The order in which the command finds them, which decides the tariff that the site opens on.
    names.sort_by_key(|name| Path::new(*name));
    let mut tariffs: Vec<Tariff> = Vec::new();
    for name in names {
        let report = usable(name).filter(|report| report.tariff.is_some());
        tariffs.extend(
            report.ok_or_else(|| fill("publish.file_has_error", &[("file", name)]))?.tariffs().cloned(),
        );
    }
    let settings = settings::read(project).map_err(in_words)?;
    if let Product::Sheet(id) = product {
        return tapbill_site::printable_sheet(engine, &tariffs, &settings, today, id)
            .map(Vec::from)
            .map_err(in_words);
    }
    let site = Site::build(engine, &tariffs, &settings, today).map_err(in_words)?;
    if *product != Product::Site {
        return site.file(SINGLE_FILE).map(|file| file.bytes.clone()).ok_or_else(|| say("publish.no_engine"));
    }
    let note = fill("note.text", &[("date", &Language::english().date(today))]).replace('\n', "\r\n");
    let site = site.files.into_iter().map(|file| (format!("site/{}", file.path), file.bytes));
    archive::pack(project, site.chain([(say("note.name"), note.into())]), today)
}

fn in_words(problems: Vec<Problem>) -> String {
    problems.iter().map(Problem::to_string).collect::<Vec<_>>().join(" ")
}
