//! A project's `site.toml`.

use std::path::Path;

use tapbill_edit::{Document, Value};
use tapbill_site::{Problem, Settings};

use crate::project::{Project, SETTINGS};

/// The settings as `tapbill publish` would read them.
pub fn read(project: &Project) -> Result<Settings, Vec<Problem>> {
    if project.text(SETTINGS).is_none() {
        return Ok(Settings::default());
    }
    Settings::read_among(&|path| project.bytes(&plain_name(path.to_str()?)), Path::new(SETTINGS))
}

/// What would be wrong with `text` as the setting `key`, whatever the other settings are.
pub fn problem_with(key: &str, text: &str) -> Option<Problem> {
    let alone = Written::default().with_text(key, text).into_text();
    read(&Project::from_iter([(SETTINGS, alone.into_bytes())])).err()?.pop()
}

/// A file's name in the project, given the way that the settings name it.
pub fn plain_name(named: &str) -> String {
    named.split(['/', '\\']).filter(|part| !["", "."].contains(part)).collect::<Vec<_>>().join("/")
}

/// The settings' text, as values that a form can show and change.
#[derive(Clone)]
pub struct Written(Document);

impl Default for Written {
    fn default() -> Self {
        Self::parse("").expect("an empty text is TOML")
    }
}

impl Written {
    /// `None` if the text is not TOML.
    pub fn of(project: &Project) -> Option<Self> {
        Self::parse(project.text(SETTINGS).unwrap_or_default())
    }

    pub fn parse(text: &str) -> Option<Self> {
        Document::parse(text).ok().map(Self)
    }

    /// The text under a key such as `contact.phone`, or nothing.
    pub fn text(&self, key: &str) -> &str {
        self.0.get(&path(key)).and_then(Value::scalar).unwrap_or_default()
    }

    pub fn list(&self, key: &str) -> Vec<&str> {
        self.0.get(&path(key)).into_iter().flat_map(Value::items).filter_map(Value::scalar).collect()
    }

    /// The project's names for the logo and the language files.
    pub fn files(&self) -> Vec<String> {
        let named = self.list("language_files").into_iter().chain([self.text("logo")]);
        named.map(plain_name).filter(|name| !name.is_empty()).collect()
    }

    /// With `text` under `key`, or without the key if the text is blank.
    pub fn with_text(self, key: &str, text: &str) -> Self {
        let text = text.trim();
        self.with(key, (!text.is_empty()).then(|| Value::text(text)))
    }

    pub fn with_list(self, key: &str, items: &[&str]) -> Self {
        self.with(key, Some(Value::List(items.iter().map(|item| Value::text(item)).collect())))
    }

    fn with(self, key: &str, value: Option<Value>) -> Self {
        let mut changed = self.0.clone();
        let outcome = match value {
            Some(value) => changed.set(&path(key), &value),
            None => changed.remove(&path(key)),
        };
        // It fails only where the key has some other shape, which `read` reports.
        if outcome.is_ok() { Self(changed) } else { self }
    }

    pub fn into_text(self) -> String {
        self.0.text().to_owned()
    }
}

fn path(key: &str) -> tapbill_edit::Path {
    tapbill_edit::Path::of(&key.split('.').collect::<Vec<_>>())
}
