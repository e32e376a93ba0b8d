//! Why a site can't be built or written.

use std::fmt;
use std::path::{Path, PathBuf};

/// One thing wrong, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// The file or folder at fault.
    pub path: Option<PathBuf>,
    /// The line of that file, from 1.
    pub line: Option<usize>,
    /// The cause, and what to do about it.
    pub message: String,
}

impl Problem {
    /// A problem that no one file causes.
    pub fn new(message: impl Into<String>) -> Self {
        Self { path: None, line: None, message: message.into() }
    }

    /// A problem with a whole file or folder.
    pub fn at(path: &Path, message: impl Into<String>) -> Self {
        Self { path: Some(path.to_owned()), ..Self::new(message) }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.path, self.line) {
            (Some(path), Some(line)) => write!(out, "{}:{line}: {}", path.display(), self.message),
            (Some(path), None) => write!(out, "{}: {}", path.display(), self.message),
            (None, _) => out.write_str(&self.message),
        }
    }
}

impl std::error::Error for Problem {}
