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
mod owrs;
mod span;
mod tree;

use check::Written;
pub use check::check_together;
pub use decode::{decode, marked_encoding};
use diagnostic::Problems;
pub use diagnostic::{Diagnostic, LeftOut, Report, Severity, Source, Span};
use files::{Files, Origin};
pub use findings::*;
pub use import::{Import, import, import_text};
pub use misnamed::looks_like_a_tariff;
pub use owrs::is_owrs;

/// The ids of the tariffs that are built in.
pub fn built_in_ids() -> impl Iterator<Item = &'static str> {
    files::BUILT_IN.iter().map(|(id, _)| *id)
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
    read(&Origin::Memory(file_name.to_owned(), text.to_owned()), true)
}

fn read(origin: &Origin, rate: bool) -> Report {
    let mut files = Files::default();
    let root = files.tree(origin, None);
    let Files { sources, mut problems, mut left_out, earlier, .. } = files;
    let tariff = root.as_ref().and_then(|root| compile::compile(root, &origin.id(), &sources, &mut problems));
    let mut findings = Vec::new();
    if let (Some(tariff), Some(root), true) = (&tariff, &root, rate) {
        // Whatever is wrong with the earlier tariff is for its own check to say.
        let earlier = earlier.and_then(|(root, id)| {
            Some((compile::compile(&root, &id, &sources, &mut Problems::default())?, root))
        });
        let earlier = earlier.as_ref().map(|(tariff, root)| Written { tariff, root });
        findings.push(check::run(Written { tariff, root }, earlier, &mut problems));
    }
    let examples_passed = findings.iter().map(|found| found.examples_passed).sum();
    let tariff = tariff.filter(|_| problems.errors == 0);
    if let Some(tariff) = &tariff {
        // A file that extends an OWRS file may have written the class anew, or removed it.
        left_out.retain(|part| part.whole != tariff.classes.iter().any(|class| class.id == part.class));
    }
    for part in left_out.iter().filter(|_| rate) {
        let inherited = part.why.span.is_some_and(|span| span.source > 0);
        let severity = if inherited { Severity::Warning } else { Severity::Error };
        problems.push(Diagnostic { severity, ..part.why.clone() });
    }
    let mut report =
        Report { tariff, diagnostics: problems.finish(), sources, examples_passed, left_out, findings };
    report.withhold_classes();
    report
}
