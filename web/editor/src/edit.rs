//! A change to the project, which is one step to undo.

use crate::page::Page;
use crate::project::{Project, is_rates};

/// What a task asks for.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Edit {
    changes: Vec<(String, Change)>,
    pub(crate) field: Option<String>,
    pub(crate) page: Option<Page>,
}

#[derive(Clone, Debug, PartialEq)]
enum Change {
    Text(String),
    Bytes(Vec<u8>),
    Removal,
}

impl Edit {
    /// Gives the file called `name` this text. A new rate file becomes the current one.
    pub fn write(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self::default().and_write(name, text)
    }

    /// Also writes another file.
    #[must_use]
    pub fn and_write(self, name: impl Into<String>, text: impl Into<String>) -> Self {
        self.and(name, Change::Text(text.into()))
    }

    /// Also adds a file as it came from the disk.
    #[must_use]
    pub fn and_add(self, name: impl Into<String>, bytes: Vec<u8>) -> Self {
        self.and(name, Change::Bytes(bytes))
    }

    /// Also removes a file.
    #[must_use]
    pub fn and_remove(self, name: impl Into<String>) -> Self {
        self.and(name, Change::Removal)
    }

    /// Marks it as typing in `field`. A run of such edits is undone as one.
    #[must_use]
    pub fn typing(self, field: impl Into<String>) -> Self {
        Self { field: Some(field.into()), ..self }
    }

    /// Opens `page` afterwards.
    #[must_use]
    pub fn then(self, page: Page) -> Self {
        Self { page: Some(page), ..self }
    }

    /// Whether it brings in a file from outside, whose text no form has seen.
    pub(crate) fn adds_file(&self) -> bool {
        self.changes.iter().any(|(_, change)| matches!(change, Change::Bytes(_)))
    }

    fn and(mut self, name: impl Into<String>, change: Change) -> Self {
        self.changes.push((name.into(), change));
        self
    }

    /// Makes the changes, and returns the last rate file that they bring in.
    pub(crate) fn apply(&self, project: &mut Project) -> Option<&str> {
        let mut newest = None;
        for (name, change) in &self.changes {
            let brings_in = match change {
                Change::Text(_) => project.text(name).is_none(),
                Change::Bytes(_) => true,
                Change::Removal => false,
            };
            if brings_in && is_rates(name) {
                newest = Some(name.as_str());
            }
            match change {
                Change::Text(text) => project.write(name, text),
                Change::Bytes(bytes) => project.add(name, bytes),
                Change::Removal => project.remove(name),
            }
        }
        newest
    }
}
