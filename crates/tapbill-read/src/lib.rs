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
//!     classes.home.charges.water = { per = "usage", price = 3.25 }
//!     examples = [{ inputs.usage = 2, total = 7.20 }]
//! "#);
//! assert!(report.tariff.is_none());
//! assert!(report.describe(&report.diagnostics[0]).starts_with("water.toml:10: this example expects 7.20"));
//! ```

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod check;
mod combined;
mod compile;
mod decode;
mod diagnostic;
mod files;
mod findings;
mod formula;
mod import;
mod inherited;
pub mod keys;
pub mod limits;
mod merge;
mod misnamed;
mod origin;
pub mod outline;
mod owrs;
mod reading;
mod schedule;
mod span;
mod tree;

pub use check::{Home, check_together};
pub use decode::{decode, marked_encoding};
use diagnostic::Problems;
pub use diagnostic::{Diagnostic, LeftOut, Report, Severity, Source, Span};
pub use findings::*;
pub use import::{Import, import, import_text};
pub use misnamed::looks_like_a_tariff;
use origin::Origin;
pub use owrs::is_owrs;
use reading::read;

/// The ids of the tariffs that are built in.
pub fn built_in_ids() -> impl Iterator<Item = &'static str> {
    origin::BUILT_IN.iter().map(|(id, _)| *id)
}

/// Reads a file, or a built-in tariff by its id, without running its examples.
///
/// A file whose name [`is_owrs`] may lose some classes and still give a tariff: see [`Report::left_out`].
pub fn load(name_or_path: &str) -> Report {
    read(&Origin::named(name_or_path), false)
}

/// Like [`load`], and also runs the examples and looks for bills that fall as use rises. What was left
/// out of an OWRS file is among the errors, though the rest of it is still a tariff.
pub fn check(name_or_path: &str) -> Report {
    read(&Origin::named(name_or_path), true)
}

/// Like [`check`], for a file's text. It reads no other file, so it can extend only a built-in tariff.
pub fn check_text(file_name: &str, text: &str) -> Report {
    read(&Origin::alone(file_name, text), true)
}

/// Like [`check`], for the file called `name` among `files`, which stand in for the disk. A name may have folders,
/// parted by `/`.
pub fn check_among(files: &[Source], name: &str) -> Report {
    read_among(files, name, true)
}

/// Like [`check_among`], without running the examples.
pub fn load_among(files: &[Source], name: &str) -> Report {
    read_among(files, name, false)
}

fn read_among(files: &[Source], name: &str, rate: bool) -> Report {
    match files.iter().position(|file| file.name == name) {
        Some(position) => read(&Origin::Memory(files.into(), position), rate),
        None => {
            let mut problems = Problems::default();
            problems.error(None, format!("there is no file `{name}`"));
            Report { diagnostics: problems.finish(), ..Report::default() }
        }
    }
}
