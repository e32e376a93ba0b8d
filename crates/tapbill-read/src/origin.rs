//! Where a tariff's text comes from, and what lies beside it.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::diagnostic::Source;
use crate::{decode, limits, owrs};

/// The id and text of each file in `tariffs/`.
pub(crate) const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/built_in.rs"));

/// Where a tariff's text comes from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    File(PathBuf),
    BuiltIn(&'static str, &'static str),
    /// Files that the caller holds, and the position of this one among them.
    Memory(Rc<[Source]>, usize),
}

impl Origin {
    /// A file with none beside it.
    pub fn alone(name: &str, text: &str) -> Self {
        Self::Memory([Source { name: name.to_owned(), text: text.to_owned() }].into(), 0)
    }

    pub fn built_in(id: &str) -> Option<Self> {
        BUILT_IN
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(id))
            .map(|(id, text)| Self::BuiltIn(id, text))
    }

    /// A file if there is one at `name`, else a built-in tariff.
    pub fn named(name: &str) -> Self {
        Self::built_in(name).filter(|_| !Path::new(name).is_file()).unwrap_or_else(|| Self::File(name.into()))
    }

    /// What `name` means inside this file: a file beside it, with or without `.toml`, else a built-in tariff.
    pub fn neighbour(&self, name: &str) -> Option<Self> {
        self.file_beside(name).or_else(|| Self::built_in(name))
    }

    fn path_beside(&self, name: &str) -> PathBuf {
        Path::new(&self.name()).with_file_name("").join(name)
    }

    pub fn file_beside(&self, name: &str) -> Option<Self> {
        [name.to_owned(), format!("{name}.toml")].map(|name| self.path_beside(&name)).into_iter().find_map(
            |path| match self {
                Self::File(_) => path.is_file().then_some(Self::File(path)),
                Self::Memory(files, _) => files
                    .iter()
                    .position(|file| Path::new(&file.name) == path)
                    .map(|found| Self::Memory(files.clone(), found)),
                Self::BuiltIn(..) => None,
            },
        )
    }

    /// The other rate files in a folder beside this file, by name. `""` is its own folder.
    pub fn files_in(&self, folder: &str) -> Vec<Self> {
        let folder = self.path_beside(folder);
        let mut found: Vec<Self> = match self {
            Self::File(_) => (fs::read_dir(Path::new(".").join(&folder)).into_iter().flatten().flatten())
                .map(|entry| folder.join(entry.file_name()))
                .filter(|path| path.is_file())
                .map(Self::File)
                .collect(),
            Self::Memory(files, _) => (0..files.len())
                .filter(|&position| Path::new(&files[position].name).parent() == Some(&folder))
                .map(|position| Self::Memory(files.clone(), position))
                .collect(),
            Self::BuiltIn(..) => Vec::new(),
        };
        found.retain(|file| {
            let name = file.name().to_lowercase();
            (name.ends_with(".toml") || owrs::is_owrs(&name)) && !file.same_as(self)
        });
        found.sort_by_key(Self::name);
        found
    }

    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::BuiltIn(id, _) => (*id).to_owned(),
            Self::Memory(files, own) => files[*own].name.clone(),
        }
    }

    /// The file's name as an id: `Rates 2025.toml` is `rates-2025`.
    pub fn id(&self) -> String {
        let stem = Path::new(&self.name()).file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        let words: Vec<&str> = stem
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty())
            .collect();
        if words.is_empty() { "tariff".to_owned() } else { words.join("-") }
    }

    pub fn same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::File(a), Self::File(b)) => a.canonicalize().ok() == b.canonicalize().ok(),
            (Self::Memory(_, a), Self::Memory(_, b)) => a == b,
            _ => self == other,
        }
    }

    pub fn text(&self) -> Result<String, String> {
        let mut bytes = Vec::new();
        match self {
            Self::File(path) => {
                let read = File::open(path)
                    .and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
                read.map_err(|error| format!("can't read {}: {error}", path.display()))?;
            }
            Self::BuiltIn(_, text) => bytes.extend(text.bytes()),
            Self::Memory(files, own) => bytes.extend(files[*own].text.bytes()),
        }
        if bytes.len() > limits::FILE_BYTES {
            return Err(format!(
                "{} is past the limit on file size, {} bytes",
                self.name(),
                limits::FILE_BYTES
            ));
        }
        let text = decode(&bytes);
        // Pasted from a web page, these look like indentation, but YAML would make them part of a name.
        Ok(if owrs::is_owrs(&self.name()) { text.replace('\u{a0}', " ") } else { text })
    }
}
