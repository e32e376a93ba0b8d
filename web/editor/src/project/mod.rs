//! The files that a person is working on, under the names that they have in the zip.

mod encoding;
mod stored;

use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;

use tapbill_read::{Source, decode, is_owrs};

/// The name of the site's settings.
pub const SETTINGS: &str = "site.toml";
/// The name of the file that says how a customer file is read.
pub const MAPPING: &str = "customer-file.toml";
/// What the name of each rate file starts with.
pub const RATES: &str = "rates/";

/// Rate files, the settings, and the logo and language files that those name. Cloning it copies no text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Project {
    files: BTreeMap<String, File>,
}

#[derive(Clone, Debug, PartialEq)]
struct File {
    /// Decoded, with lines that end in `\n`. A picture has none.
    text: Option<Rc<str>>,
    /// The bytes that it was opened with.
    original: Rc<[u8]>,
}

/// Whether `name` is that of a TOML or OWRS file, wherever it lies.
pub fn is_text(name: &str) -> bool {
    name.to_lowercase().ends_with(".toml") || is_owrs(name)
}

/// Whether `name` is that of one of a project's rate files.
pub fn is_rates(name: &str) -> bool {
    name.starts_with(RATES) && is_text(name)
}

/// `words` as part of a file's name.
pub fn slug(words: &str) -> String {
    const MOST_WORDS: usize = 12;
    let words = words.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.take(MOST_WORDS).collect::<Vec<_>>().join("-").to_lowercase()
}

impl Project {
    /// The name of the site's settings.
    pub const SETTINGS: &str = SETTINGS;

    /// The text of a TOML or OWRS file.
    pub fn text(&self, name: &str) -> Option<&str> {
        self.files.get(name)?.text.as_deref()
    }

    /// A file as it would be saved: as it was opened if its text is the same, and else in the same encoding.
    pub fn bytes(&self, name: &str) -> Option<Vec<u8>> {
        let File { text, original } = self.files.get(name)?;
        Some(text.as_ref().map_or_else(|| original.to_vec(), |text| encoding::encode_like(original, text)))
    }

    /// Every file's name.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    /// Every file's name, and its bytes as it would be saved.
    pub fn saved(&self) -> impl Iterator<Item = (&str, Vec<u8>)> {
        self.names().filter_map(|name| Some((name, self.bytes(name)?)))
    }

    /// The rate files' names.
    pub fn rate_names(&self) -> impl Iterator<Item = &str> {
        self.names().filter(|name| is_rates(name))
    }

    /// Whether there are no rates.
    pub fn is_empty(&self) -> bool {
        self.rate_names().next().is_none()
    }

    /// The rate files, for [`tapbill_read::check_among`].
    pub fn sources(&self) -> Vec<Source> {
        let source = |name: &str| Some(Source { name: name.to_owned(), text: self.text(name)?.to_owned() });
        self.rate_names().filter_map(source).collect()
    }

    /// A name for a new rate file, made from `stem`, that gives it an id of its own.
    pub fn free_name(&self, stem: &str) -> String {
        let stem = Some(slug(stem)).filter(|stem| !stem.is_empty()).unwrap_or_else(|| "rates".to_owned());
        let is_taken = |stem: &str| {
            self.rate_names()
                .filter_map(|name| Path::new(name).file_stem())
                .any(|taken| taken.eq_ignore_ascii_case(stem))
        };
        let mut free = stem.clone();
        for number in 2.. {
            if !is_taken(&free) {
                break;
            }
            free = format!("{stem}-{number}");
        }
        format!("{RATES}{free}.toml")
    }

    /// Adds a file as it came from the disk, in place of any of that name.
    pub fn add(&mut self, name: &str, bytes: &[u8]) {
        let text = is_text(name).then(|| decode(bytes).into());
        self.files.insert(name.to_owned(), File { text, original: bytes.into() });
    }

    pub(crate) fn write(&mut self, name: &str, text: &str) {
        match self.files.get_mut(name) {
            Some(file) => file.text = Some(text.into()),
            None => self.add(name, text.as_bytes()),
        }
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.files.remove(name);
    }
}

impl<N: AsRef<str>> FromIterator<(N, Vec<u8>)> for Project {
    fn from_iter<I: IntoIterator<Item = (N, Vec<u8>)>>(files: I) -> Self {
        let mut project = Self::default();
        for (name, bytes) in files {
            project.add(name.as_ref(), &bytes);
        }
        project
    }
}
