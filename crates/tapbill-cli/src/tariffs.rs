//! From the names on a command line to checked tariffs.

use std::path::Path;
use std::{fs, io};

use tapbill_core::{Code, Date, Error, Language, Summary, Tariff, Wording, in_force, newest};

use crate::diagnostics;
use crate::failure::{Failure, Outcome};

const EXTENSIONS: [&str; 2] = ["toml", "owrs"];

/// Reads a file or a built-in tariff, drawing its errors if it has any.
pub fn load(name_or_path: &str) -> Outcome<Tariff> {
    let mut report = tapbill_read::load(name_or_path);
    report.tariff.take().ok_or_else(|| {
        diagnostics::draw_errors(&report);
        Failure::already_shown()
    })
}

pub fn built_in() -> Outcome<Vec<Tariff>> {
    tapbill_read::built_in_ids().map(load).collect()
}

/// The names given, with each folder replaced by the tariff files in and under it.
pub fn expand_folders(names: &[String]) -> Outcome<Vec<String>> {
    let mut files = Vec::new();
    for name in names {
        let before = files.len();
        if !Path::new(name).is_dir() || is_built_in(name) {
            files.push(name.clone());
        } else if let Err(error) = add_files(Path::new(name), &mut files) {
            return Err(Failure::bad_input(format!("can't read the folder {name}: {error}")));
        } else if files.len() == before {
            return Err(Failure::bad_input(format!("the folder {name} has no .toml or .owrs file")));
        }
    }
    Ok(files)
}

fn add_files(folder: &Path, files: &mut Vec<String>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")) {
        let path = entry.path();
        let ending = path.extension().unwrap_or_default();
        // A link to a folder isn't followed, so a circle of links can't trap the search.
        if entry.file_type()?.is_dir() {
            add_files(&path, files)?;
        } else if EXTENSIONS.iter().any(|known| ending.eq_ignore_ascii_case(known)) {
            files.push(path.display().to_string());
        }
    }
    Ok(())
}

fn is_built_in(name: &str) -> bool {
    tapbill_read::built_in_ids().any(|id| id.eq_ignore_ascii_case(name))
}

/// The arguments that pick a tariff.
#[derive(clap::Args)]
pub struct Wanted {
    /// A tariff file, or an id or series from `tapbill list`
    tariff: String,
    /// Use the rates in force on this day, as YYYY-MM-DD
    #[arg(long, value_name = "DATE", value_parser = parse_day)]
    on: Option<Date>,
}

impl Wanted {
    pub fn choose(&self) -> Outcome<Chosen> {
        choose(&self.tariff, self.on)
    }
}

fn parse_day(text: &str) -> Result<Date, String> {
    Date::parse(text).ok_or_else(|| "give the year, month and day, like 2025-07-31".to_owned())
}

/// The tariff that a name and a day come to.
pub struct Chosen {
    pub tariff: Tariff,
    /// Said unless the sources put the tariff in force on the day.
    pub warning: Option<String>,
}

/// Picks a tariff by file or id; or from a series or a folder, the one in force on `day` or else the newest.
pub fn choose(name: &str, day: Option<Date>) -> Outcome<Chosen> {
    let path = Path::new(name);
    let (tariff, peers) = if is_built_in(name) && !path.is_file() {
        (load(name)?, if day.is_some() { summaries(&built_in()?) } else { Vec::new() })
    } else if !path.is_dir() && (path.exists() || name.contains(['.', '/', '\\'])) {
        let tariff = load(name)?;
        let alone = vec![tariff.summary()];
        (tariff, alone)
    } else {
        let mut members = series(name)?;
        let peers = summaries(&members);
        (members.swap_remove(pick(&peers, day)?), peers)
    };
    let warning = day.and_then(|day| Wording::new(&tariff, &Language::english()).on_date(&peers, day));
    Ok(Chosen { tariff, warning })
}

fn summaries(tariffs: &[Tariff]) -> Vec<Summary> {
    tariffs.iter().map(Tariff::summary).collect()
}

/// The tariffs of a built-in series or of a folder: at least one, and all of one series.
fn series(name: &str) -> Outcome<Vec<Tariff>> {
    let (members, others): (Vec<_>, Vec<_>) =
        built_in()?.into_iter().partition(|tariff| tariff.series.eq_ignore_ascii_case(name));
    if !members.is_empty() {
        return Ok(members);
    }
    if !Path::new(name).is_dir() {
        let mut known: Vec<String> = others.iter().map(|tariff| tariff.series.clone()).collect();
        known.dedup();
        known.extend(others.into_iter().map(|tariff| tariff.id));
        let problem =
            Language::english().problem(&Error::unknown(Code::UnknownTariff, "tariff", name, known));
        return Err(Failure::bad_input(format!("tariff: {problem} Or give the path of a tariff file.")));
    }
    let files = expand_folders(&[name.to_owned()])?;
    let members = files.iter().map(|file| load(file)).collect::<Outcome<Vec<_>>>()?;
    match members.iter().find(|tariff| tariff.series != members[0].series) {
        Some(stranger) => Err(Failure::bad_input(format!(
            "the folder {name} holds more than one series, {} and {}: name one file",
            members[0].series, stranger.series
        ))),
        None => Ok(members),
    }
}

fn pick(members: &[Summary], day: Option<Date>) -> Outcome<usize> {
    let (series, english) = (&members[0].series, Language::english());
    let picked = day.map_or_else(|| newest(members, series), |day| in_force(members, series, day));
    members.iter().position(|member| Some(member) == picked).ok_or_else(|| {
        let unknown = day.map(|day| english.no_rates(members, series, day)).unwrap_or_default();
        Failure::bad_input(format!("--on: {unknown} `tapbill list` gives the dates of each."))
    })
}
