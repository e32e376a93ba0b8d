//! The zip that holds a project: writing one, and finding the project in one.

use std::io::{Cursor, Read, Write};

use tapbill_core::Date;
use tapbill_read::{decode, limits};
use zip::result::{ZipError, ZipResult};
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipArchive, ZipWriter};

use crate::phrases::{fill, say};
use crate::project::{MAPPING, Project, RATES, SETTINGS, is_text};
use crate::settings::{Written, plain_name};

/// Bytes in a zip, whose site may have a thousand rate sheets.
pub const LARGEST: usize = 50_000_000;
/// Bytes and files of a project, which is all that is unpacked.
const LARGEST_UNPACKED: usize = 20_000_000;
const MOST_FILES: usize = 1000;

/// A zip of the project's files and `others`. It always has settings, so that it always publishes in one way.
pub fn pack(
    project: &Project,
    others: impl Iterator<Item = (String, Vec<u8>)>,
    today: Date,
) -> Result<Vec<u8>, String> {
    let settings = project.text(SETTINGS).is_none().then(|| (SETTINGS.to_owned(), Vec::new()));
    let own = project.saved().map(|(name, bytes)| (name.to_owned(), bytes));
    write(own.chain(settings).chain(others), today).map_err(|error| error.to_string())
}

fn write(files: impl Iterator<Item = (String, Vec<u8>)>, today: Date) -> ZipResult<Vec<u8>> {
    let noon = DateTime::from_date_and_time(today.year(), today.month(), today.day(), 12, 0, 0);
    let options = SimpleFileOptions::default().last_modified_time(noon.unwrap_or_default());
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, options)?;
        zip.write_all(&bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}

/// The project in a zip, which may have been unpacked and zipped again inside a folder. The error follows
/// the zip's name in a sentence.
pub fn unpack(bytes: &[u8]) -> Result<Project, String> {
    let mut zip = Opened::new(bytes)?;
    let root = zip.root();
    let mut project = Project::default();
    let mut named = Vec::new();
    if let Some(settings) = zip.read(&format!("{root}{SETTINGS}"))? {
        named = Written::parse(&decode(&settings)).map(|written| written.files()).unwrap_or_default();
        project.add(SETTINGS, &settings);
    }
    named.push(MAPPING.to_owned());
    for name in &named {
        if let Some(bytes) = zip.read(&format!("{root}{name}"))? {
            project.add(name, &bytes);
        }
    }
    let inside = zip.names.iter().filter_map(|(name, _)| name.strip_prefix(&root));
    let mut rates: Vec<_> = inside
        .filter(|name| is_text(name) && *name != SETTINGS)
        .map(str::to_owned)
        .filter(|name| !named.contains(name))
        .collect();
    let has_folder = rates.iter().any(|name| name.starts_with(RATES));
    rates.retain(|name| !has_folder || name.starts_with(RATES));
    if rates.len() > MOST_FILES {
        return Err(fill("open.too_many", &[("most", &MOST_FILES.to_string())]));
    }
    for name in rates {
        let bytes = zip.read(&format!("{root}{name}"))?.unwrap_or_default();
        project.add(&if has_folder { name } else { format!("{RATES}{name}") }, &bytes);
    }
    if project.is_empty() { Err(say("open.no_rates")) } else { Ok(project) }
}

struct Opened<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// Each file's name, and its position in the zip.
    names: Vec<(String, usize)>,
    unpacked: usize,
}

impl<'a> Opened<'a> {
    fn new(bytes: &'a [u8]) -> Result<Self, String> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(refusal)?;
        let names = (0..zip.len()).filter_map(|at| Some((plain_name(&zip.name_for_index(at)?.ok()?), at)));
        // This leaves out `..` too, so no name can lead out of the folder when the project is saved again.
        let is_hidden = |name: &str| name.split('/').any(|part| part.starts_with('.') || part == "__MACOSX");
        let names = names.filter(|(name, _)| !is_hidden(name)).collect();
        Ok(Self { zip, names, unpacked: 0 })
    }

    /// The outermost folder that holds the settings or the folder of rates, with its final `/`.
    fn root(&self) -> String {
        let folder = |name: &str| {
            let parts: Vec<_> = name.split_inclusive('/').collect();
            Some(parts[..parts.iter().position(|part| [SETTINGS, RATES].contains(part))?].concat())
        };
        let folders =
            self.names.iter().filter(|(name, _)| is_text(name)).filter_map(|(name, _)| folder(name));
        folders.min_by_key(String::len).unwrap_or_default()
    }

    /// Sizes are counted as the bytes arrive, since a zip can misstate them.
    fn read(&mut self, name: &str) -> Result<Option<Vec<u8>>, String> {
        let Some(&(_, at)) = self.names.iter().find(|(known, _)| known == name) else { return Ok(None) };
        let mut bytes = Vec::new();
        let file = self.zip.by_index(at).map_err(refusal)?;
        file.take(limits::FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|_| say("open.damaged_zip"))?;
        self.unpacked += bytes.len();
        if bytes.len() > limits::FILE_BYTES {
            Err(fill("open.holds_large", &[("inner", name), ("most", &megabytes(limits::FILE_BYTES))]))
        } else if self.unpacked > LARGEST_UNPACKED {
            Err(fill("open.holds_much", &[("most", &megabytes(LARGEST_UNPACKED))]))
        } else {
            Ok(Some(bytes))
        }
    }
}

pub fn megabytes(bytes: usize) -> String {
    (bytes / 1_000_000).to_string()
}

fn refusal(error: ZipError) -> String {
    match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            say("open.unusual_zip")
        }
        _ => say("open.damaged_zip"),
    }
}
