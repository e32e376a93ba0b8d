//! Why there is no report.

/// Its message names no option and no field, so that each shell can put it beside its own.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// What to change, if it isn't the tariffs.
    pub setting: Option<Setting>,
    /// What is wrong.
    pub message: String,
}

/// One of the [`Options`](crate::Options).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named as its field is")]
pub enum Setting {
    Class,
    Typical,
    Usages,
    Meters,
    Answers,
    Income,
    Wage,
}

impl Error {
    pub(crate) fn of_rates(message: impl Into<String>) -> Self {
        Self { setting: None, message: message.into() }
    }

    pub(crate) fn too_large() -> Self {
        Self::of_rates("The figures are too large to work out.")
    }
}

impl Setting {
    pub(crate) fn wrong(self, message: impl Into<String>) -> Error {
        Error { setting: Some(self), message: message.into() }
    }
}
