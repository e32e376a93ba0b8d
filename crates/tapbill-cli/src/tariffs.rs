//! From the names on a command line to checked tariffs.

use std::path::Path;
use std::{fs, io};

use tapbill_core::{Code, Date, Error, Language, Summary, Tariff, Wording, current, in_force};

use crate::failure::{Failure, Outcome};
use crate::{clock, diagnostics};

const EXTENSIONS: [&str; 2] = ["toml", "owrs"];

/// The tariffs of a file, or a built-in one: at least one, oldest first. Draws its errors if it has any.
fn load(name_or_path: &str) -> Outcome<Vec<Tariff>> {
    let report = tapbill_read::load(name_or_path);
    if report.tariff.is_none() {
        diagnostics::draw_errors(&report);
        return Err(Failure::already_shown());
    }
    Ok(report.tariff.into_iter().chain(report.later).collect())
}

fn load_all<'n>(names: impl IntoIterator<Item = &'n str>) -> Outcome<Vec<Tariff>> {
    Ok(names.into_iter().map(load).collect::<Outcome<Vec<_>>>()?.into_iter().flatten().collect())
}

pub fn built_in() -> Outcome<Vec<Tariff>> {
    load_all(tapbill_read::built_in_ids().collect::<Vec<_>>())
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
    /// A tariff file or a folder of them, or an id or series from `tapbill list`. FILE#ID is one of a file's
    tariff: String,
    /// Use the rates in force on this day, as YYYY-MM-DD [default: today]
    #[arg(long, value_name = "DATE", value_parser = parse_day)]
    on: Option<Date>,
}

impl Wanted {
    pub fn choose(&self) -> Outcome<Chosen> {
        choose(&self.tariff, self.on)
    }

    /// The day that `--on` gives.
    pub fn day(&self) -> Option<Date> {
        self.on
    }

    /// As [`choose_alone`], unless a day is given.
    pub fn choose_alone(&self) -> Outcome<Chosen> {
        if self.on.is_some() { self.choose() } else { choose_alone(&self.tariff) }
    }
}

pub fn parse_day(text: &str) -> Result<Date, String> {
    Date::parse(text).ok_or_else(|| "give the year, month and day, like 2025-07-31".to_owned())
}

/// The tariff that a name and a day come to.
pub struct Chosen {
    pub tariff: Tariff,
    /// Whether the name picks it alone, whatever the day.
    pub is_named: bool,
    /// All the tariffs of its series that the name gives, itself among them.
    pub series: Vec<Tariff>,
    /// For a day that was asked for: said unless the sources put the tariff in force on it.
    pub warning: Option<String>,
    /// Where none was: said unless these are today's rates.
    pub standing: Option<String>,
}

/// Picks a tariff by its id or its file. Of a series, a folder or a file of several, it is the one in force on
/// `day`, or else today's.
pub fn choose(name: &str, day: Option<Date>) -> Outcome<Chosen> {
    let (path, today) = (Path::new(name), clock::today()?);
    let (series, named) = if let Some((whole, id)) = name.rsplit_once('#').filter(|_| !path.exists()) {
        let series = choose(whole, None)?.series;
        let named = step(&series, id)?;
        (series, Some(named))
    } else if is_built_in(name) && !path.is_file() {
        let (mut series, named) = (built_in()?, load(name)?.pop());
        series.retain(|other| named.as_ref().is_some_and(|named| named.series == other.series));
        (series, named)
    } else if !path.is_dir() && (path.exists() || name.contains(['.', '/', '\\'])) {
        let series = load(name)?;
        let alone = series.first().filter(|_| series.len() == 1).cloned();
        (series, alone)
    } else {
        (series(name)?, None)
    };
    let is_named = named.is_some();
    let peers: Vec<Summary> = series.iter().map(Tariff::summary).collect();
    let tariff =
        named.map_or_else(|| pick(&peers, day, today).map(|position| series[position].clone()), Ok)?;
    let english = Language::english();
    let wording = Wording::new(&tariff, &english);
    let warning = day.and_then(|day| wording.on_date(&peers, day));
    let standing = wording.standing(&peers, today).filter(|_| day.is_none());
    Ok(Chosen { tariff, is_named, series, warning, standing })
}

/// As [`choose`], but a built-in tariff's id gives no series and no standing, which spares reading all the others.
pub fn choose_alone(name: &str) -> Outcome<Chosen> {
    if is_built_in(name)
        && !Path::new(name).is_file()
        && let Some(tariff) = load(name)?.pop()
    {
        return Ok(Chosen { tariff, is_named: true, series: Vec::new(), warning: None, standing: None });
    }
    choose(name, None)
}

/// The tariff after the `#` of `rates.toml#2027-01-01`: by its id, or by how that ends.
fn step(series: &[Tariff], id: &str) -> Outcome<Tariff> {
    let by_id = series.iter().find(|tariff| tariff.id == id);
    by_id.or_else(|| series.iter().find(|tariff| tariff.id.ends_with(&format!("-{id}")))).cloned().ok_or_else(
        || {
            let ids = series.iter().map(|tariff| tariff.id.clone()).collect();
            Failure::bad_input(format!(
                "tariff: {}",
                Language::english().problem(&Error::unknown(Code::UnknownTariff, "tariff", id, ids))
            ))
        },
    )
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
    let members = load_all(files.iter().map(String::as_str))?;
    // A combined bill lies beside its services, and is what the folder is for.
    let is_whole_bill = members.iter().any(|tariff| tariff.combined);
    let members: Vec<_> = members.into_iter().filter(|tariff| tariff.combined == is_whole_bill).collect();
    match members.iter().find(|tariff| tariff.series != members[0].series) {
        Some(stranger) => Err(Failure::bad_input(format!(
            "the folder {name} holds more than one series, {} and {}: name one file",
            members[0].series, stranger.series
        ))),
        None => Ok(members),
    }
}

fn pick(members: &[Summary], day: Option<Date>, today: Date) -> Outcome<usize> {
    let series = &members[0].series;
    // No date picks proposed rates for a resident, but staff who name a proposal's file and its day mean it.
    let proposal = |day| {
        let started = members.iter().filter(|member| member.dates.start() <= Some(day));
        started
            .max_by_key(|member| member.dates.order())
            .filter(|_| members.iter().all(|member| member.proposed))
    };
    let picked = day.map_or_else(
        || current(members, series, today),
        |day| in_force(members, series, day).or_else(|| proposal(day)),
    );
    members.iter().position(|member| Some(member) == picked).ok_or_else(|| {
        let unknown = Language::english().no_rates(members, series, day.unwrap_or(today));
        Failure::bad_input(format!("--on: {unknown} `tapbill list` gives the dates of each."))
    })
}
