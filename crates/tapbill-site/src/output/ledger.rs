//! The list of files that tapbill wrote in a folder: the only ones it may replace or delete.

use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path};

use serde::{Deserialize, Serialize};

use super::{failed, write_durably};
use crate::digest::short_hash;
use crate::{File, Problem};

const NAME: &str = "files.json";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Entry {
    pub path: String,
    /// Of the content as written, so that a file someone has edited since is theirs.
    pub hash: String,
    /// No longer part of the site, and deleted by the next run.
    pub retired: bool,
}

impl Entry {
    pub fn of(file: &File) -> Self {
        Self { path: file.path.clone(), hash: short_hash([file.bytes.as_slice()]), retired: false }
    }

    /// Line ends that git or an upload turned into CRLF are nobody's edit.
    pub fn matches(&self, bytes: &[u8]) -> bool {
        let is_ours = |bytes: &[u8]| self.hash == short_hash([bytes]);
        is_ours(bytes)
            || str::from_utf8(bytes).is_ok_and(|text| is_ours(text.replace("\r\n", "\n").as_bytes()))
    }
}

#[derive(Default)]
pub(super) struct Ledger(Vec<Entry>);

impl Ledger {
    pub fn read(work: &Path) -> Result<Self, Problem> {
        let path = work.join(NAME);
        let unreadable = |why: String| {
            Problem::at(
                &path,
                format!("the list of published files can't be read ({why}); publish to a new folder"),
            )
        };
        let mut entries: Vec<Entry> = match fs::read(&path) {
            Ok(bytes) => serde_json::from_slice(&bytes).map_err(|error| unreadable(error.to_string()))?,
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            Err(error) => return Err(unreadable(error.to_string())),
        };
        // Whatever the list says, nothing outside the folder is ours.
        entries.retain(|entry| {
            Path::new(&entry.path).components().all(|part| matches!(part, Component::Normal(_)))
        });
        Ok(Self(entries))
    }

    pub fn write<'a>(work: &Path, entries: impl Iterator<Item = &'a Entry>) -> Result<(), Problem> {
        let (staged, path) = (work.join("staging").join(NAME), work.join(NAME));
        serde_json::to_vec_pretty(&Vec::from_iter(entries))
            .map_err(Into::into)
            .and_then(|bytes| write_durably(&staged, &bytes))
            .and_then(|()| fs::rename(&staged, &path))
            .map_err(failed(&path))
    }

    pub fn entries(&self) -> &[Entry] {
        &self.0
    }

    pub fn has_path(&self, path: &str) -> bool {
        self.0.iter().any(|entry| entry.path == path)
    }

    pub fn wrote(&self, path: &str, bytes: &[u8]) -> bool {
        self.0.iter().any(|entry| entry.path == path && entry.matches(bytes))
    }
}
