//! Reads rate files into checked [`Tariff`](tapbill_core::Tariff)s, with every problem pointing at its line.
//!
//! ```
//! let report = tapbill_read::check_text("water.toml", r#"
//!     format = 1
//!     utility = "City of Example"
//!     service = "Water"
//!     source = "Resolution 12"
//!     from = 2025-07-01
//!     period = "month"
//!     inputs.usage.kind = "volume"
//!     classes.home.charges.water = { per = "usage", price = 3.51 }
//!     examples = [{ inputs.usage = 2, total = 7.20 }]
//! "#);
//! assert!(report.tariff.is_none());
//! assert!(report.describe(&report.diagnostics[0]).starts_with("water.toml:10: this example expects 7.20"));
//! ```

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod check;
mod compile;
mod decode;
mod diagnostic;
mod files;
mod formula;
pub mod keys;
pub mod limits;
mod merge;
mod tree;

pub use decode::{decode, marked_encoding};
pub use diagnostic::{Diagnostic, Report, Severity, Source, Span};
use files::{Files, Origin};

/// The ids of the tariffs that are built in.
pub fn built_in_ids() -> impl Iterator<Item = &'static str> {
    files::BUILT_IN.iter().map(|(id, _)| *id)
}

/// Reads a file, or a built-in tariff by its id, without running its examples.
pub fn load(name_or_path: &str) -> Report {
    read(&Origin::named(name_or_path), false)
}

/// Like [`load`], and also runs the examples and looks for bills that fall as use rises.
pub fn check(name_or_path: &str) -> Report {
    read(&Origin::named(name_or_path), true)
}

/// Like [`check`], for a file's text. It reads no other file, so it can extend only a built-in tariff.
pub fn check_text(file_name: &str, text: &str) -> Report {
    read(&Origin::Memory(file_name.to_owned(), text.to_owned()), true)
}

fn read(origin: &Origin, rate: bool) -> Report {
    let mut files = Files::default();
    let root = files.tree(origin, None);
    let Files { sources, mut problems, .. } = files;
    let tariff = root.as_ref().and_then(|root| compile::compile(root, &origin.id(), &sources, &mut problems));
    let examples_passed = match (&tariff, &root) {
        (Some(tariff), Some(root)) if rate => check::run(tariff, root, &mut problems),
        _ => 0,
    };
    Report {
        tariff: tariff.filter(|_| problems.errors == 0),
        diagnostics: problems.finish(),
        sources,
        examples_passed,
    }
}
