//! Warns of files that a folder's search leaves out though they look like tariffs.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use tapbill_read::Report;

use crate::output;

/// Enough of a file to hold its first keys, after any comments.
const START_BYTES: u64 = 16 * 1024;
/// What editors and version control add to the name of a copy.
const BACKUP_ENDINGS: [&str; 5] = ["~", ".bak", ".old", ".orig", ".tmp"];

/// A warning for each such file in or under the folders among `names`, and for each that stands where a named
/// file is missing. A file that one of `reports` read is not passed over.
pub fn warnings(names: &[String], reports: &[Report]) -> Vec<String> {
    let mut files = Vec::new();
    for name in names.iter().map(Path::new) {
        if name.is_dir() {
            add_files(name, &mut files);
        } else if !name.exists() {
            files.extend(with_another_ending(name));
        }
    }
    files.sort();
    files.dedup();
    let sources = reports.iter().flat_map(|report| &report.sources);
    let read: Vec<_> = sources.filter_map(|source| fs::canonicalize(&source.name).ok()).collect();
    let was_read = |path: &Path| fs::canonicalize(path).is_ok_and(|path| read.contains(&path));
    files.iter().filter(|path| is_misnamed(path) && !was_read(path)).map(|path| warning(path)).collect()
}

fn entries(folder: &Path) -> impl Iterator<Item = fs::DirEntry> + use<> {
    // Word keeps a lock file, whose name starts with `~$`, beside an open document.
    let is_hidden = |entry: &fs::DirEntry| matches!(entry.file_name().as_encoded_bytes(), [b'.' | b'~', ..]);
    fs::read_dir(folder).into_iter().flatten().flatten().filter(move |entry| !is_hidden(entry))
}

fn add_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for entry in entries(folder) {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            add_files(&entry.path(), files);
        } else {
            files.push(entry.path());
        }
    }
}

fn with_another_ending(missing: &Path) -> impl Iterator<Item = PathBuf> {
    let start = format!("{}.", missing.file_name().unwrap_or_default().display());
    let names = entries(&Path::new(".").join(missing.with_file_name(""))).map(|entry| entry.file_name());
    names
        .filter(move |name| name.to_string_lossy().starts_with(&start))
        .map(|name| missing.with_file_name(name))
}

fn is_misnamed(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let ending = path.extension().unwrap_or_default();
    let is_searched_for = ["toml", "owrs"].iter().any(|known| ending.eq_ignore_ascii_case(known));
    let mut originals = BACKUP_ENDINGS.iter().filter_map(|ending| name.strip_suffix(ending));
    // Only a plain file is opened: reading a pipe could wait for ever.
    if is_searched_for || !path.is_file() || originals.any(|original| path.with_file_name(original).is_file())
    {
        return false;
    }
    let mut start = Vec::new();
    // A file that can't be read is judged by its name.
    let _ = File::open(path).and_then(|file| file.take(START_BYTES).read_to_end(&mut start));
    tapbill_read::looks_like_a_tariff(&name, &start)
}

fn warning(path: &Path) -> String {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let advice = match ending.as_str() {
        "doc" | "docx" | "odt" | "pages" | "pdf" | "rtf" => {
            "Save it as plain text, with a name that ends in .toml."
        }
        "yaml" | "yml" => "Rename it to end in .owrs.",
        _ => "Rename it to end in .toml, or .owrs for an OWRS file. Windows may be hiding its real ending.",
    };
    output::warning_line(&format!("{} looks like a tariff, but was passed over. {advice}", path.display()))
}
