//! Decides what picked or dropped files are. Either all of them open, or none does.

use tapbill_batch::Mapping;
use tapbill_read::{Severity, check_text, decode, is_owrs, limits, looks_like_a_tariff};
use toml::Table;

use crate::archive::{self, megabytes};
use crate::edit::Edit;
use crate::page::Page;
use crate::phrases::{fill, say};
use crate::project::{MAPPING, Project, RATES, SETTINGS, is_text};
use crate::settings::Written;

/// A file from the person's disk.
#[derive(Clone, PartialEq)]
pub struct Picked {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// What opening some files comes to.
#[derive(Debug, PartialEq)]
pub enum Opening {
    /// A whole project, in place of the open one.
    Project(Project),
    /// Files that join the open project.
    Files(Edit),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    pub message: String,
    /// Adds the files all the same, where one is a rate file whose text could be mended.
    pub anyway: Option<Edit>,
}

impl Refusal {
    /// `why` follows the file's name in a sentence.
    pub fn of(name: &str, why: &str) -> Self {
        Self { message: fill("open.refused", &[("file", name), ("why", why)]), anyway: None }
    }
}

/// Refuses a file before it is read.
pub fn check_size(name: &str, size: usize) -> Result<(), Refusal> {
    let most = if is_zip(name) { archive::LARGEST } else { limits::FILE_BYTES };
    if size > most {
        Err(Refusal::of(name, &fill("open.too_large", &[("most", &megabytes(most))])))
    } else {
        Ok(())
    }
}

/// Whether a file is by its name a piece of work or part of one, rather than a customer file.
pub fn is_work(name: &str) -> bool {
    is_zip(name) || is_text(name)
}

fn is_zip(name: &str) -> bool {
    name.to_lowercase().ends_with(".zip")
}

pub fn open(files: &[Picked], project: &Project) -> Result<Opening, Refusal> {
    if let Some(zip) = files.iter().find(|file| is_zip(&file.name)) {
        let unpacked = if files.len() > 1 { Err(say("open.zip_alone")) } else { archive::unpack(&zip.bytes) };
        return unpacked.map(Opening::Project).map_err(|why| Refusal::of(&zip.name, &why));
    }
    let settings = files.iter().find(|file| file.name.eq_ignore_ascii_case(SETTINGS));
    let written = match settings {
        Some(file) => Some(
            Written::parse(&decode(&file.bytes))
                .ok_or_else(|| Refusal::of(&file.name, &say("open.damaged_settings")))?,
        ),
        None => Written::of(project),
    };
    let named = written.map(|written| written.files()).unwrap_or_default();
    let (mut edit, mut damage, mut has_rates) = (Edit::default(), None, !project.is_empty());
    for file in files {
        let is_this = |name: &&String| !name.contains("..") && name.rsplit('/').next() == Some(&file.name);
        let name = if Some(file) == settings {
            SETTINGS.to_owned()
        } else if is_mapping(&decode(&file.bytes)) {
            MAPPING.to_owned()
        } else if let Some(name) = named.iter().find(is_this) {
            name.clone()
        } else {
            let text = decode(&file.bytes);
            let name = rate_name(&file.name, &text).map_err(|why| Refusal::of(&file.name, &why))?;
            damage = damage.or_else(|| Some(Refusal::of(&file.name, &damage_in(&name, &text)?)));
            has_rates = true;
            name
        };
        edit = edit.and_add(name, file.bytes.clone());
    }
    match damage {
        Some(refusal) => Err(Refusal { anyway: Some(edit.then(Page::Text)), ..refusal }),
        None if has_rates && files.iter().all(|file| is_mapping(&decode(&file.bytes))) => {
            Ok(Opening::Files(edit.then(Page::Impact)))
        }
        None if has_rates => Ok(Opening::Files(edit.then(Page::Rates))),
        None => Err(Refusal { message: say("open.only_settings"), anyway: None }),
    }
}

fn is_mapping(text: &str) -> bool {
    Mapping::parse(text).is_ok_and(|mapping| mapping != Mapping::default())
}

/// The project's name for a rate file, which may have been saved as `water.toml.txt`.
fn rate_name(name: &str, text: &str) -> Result<String, String> {
    if text.trim().is_empty() {
        return Err(say("open.empty"));
    }
    let is_plain = !text.contains('\0') && !text.starts_with("{\\rtf");
    let reads_as_owrs = text.lines().any(|line| line.trim_start().starts_with("rate_structure"));
    let has_key = |table: Table| ["format", "extends", "classes"].iter().any(|key| table.contains_key(*key));
    if !is_plain
        || !(reads_as_owrs || looks_like_a_tariff("", text.as_bytes()) || text.parse().is_ok_and(has_key))
    {
        return Err(say("open.not_rates"));
    }
    let name = name.trim_start_matches('.');
    let stem = name.split('.').next().unwrap_or(name);
    Ok(match (is_text(name), reads_as_owrs) {
        (true, _) => format!("{RATES}{name}"),
        (false, true) => format!("{RATES}{stem}.owrs"),
        (false, false) => format!("{RATES}{stem}.toml"),
    })
}

/// Why no form could show the file at all. Its other errors are for the forms to point out.
fn damage_in(name: &str, text: &str) -> Option<String> {
    if !is_owrs(name) && text.parse::<Table>().is_ok() {
        return None;
    }
    let report = check_text(name, text);
    let error = report.diagnostics.iter().find(|found| found.severity == Severity::Error);
    let error = error.filter(|_| report.tariff.is_none())?;
    let line = error.span.map_or(1, |span| report.line(span));
    Some(fill("open.damaged", &[("line", &line.to_string()), ("why", &error.message)]))
}
