//! An OWRS file as a TOML tariff.

use crate::diagnostic::Report;
use crate::files::Files;
use crate::origin::Origin;
use crate::{owrs, reading};

/// What came of converting an OWRS file.
#[derive(Clone, Debug)]
pub struct Import {
    /// A tariff file that passes [`check`](crate::check), unless there was an error.
    pub toml: Option<String>,
    /// The OWRS file's problems, and what was left out of the TOML because of them.
    pub report: Report,
}

/// Converts the OWRS file at `path`.
pub fn import(path: &str) -> Import {
    convert(&Origin::File(path.into()))
}

/// Like [`import`], for a file's text.
pub fn import_text(file_name: &str, text: &str) -> Import {
    convert(&Origin::alone(file_name, text))
}

fn convert(origin: &Origin) -> Import {
    let mut files = Files::default();
    let converted = files.open(origin, None).and_then(|source| files.convert(source));
    let mut toml = None;
    if let Some(converted) = &converted
        && let Some(tree) = &converted.tree
    {
        let mut refusal = None;
        toml = owrs::to_toml(converted, tree, &files.sources).into_iter().find(|text| {
            let read_back = reading::read(&Origin::alone("imported.toml", text), false);
            refusal =
                read_back.diagnostics.into_iter().find(|found| found.severity == crate::Severity::Error);
            refusal.is_none()
        });
        if let Some(refusal) = refusal {
            files.problems.error(None, format!("these rates can't be written as TOML: {}", refusal.message));
        }
    }
    let Files { sources, problems, left_out, .. } = files;
    Import { toml, report: Report { diagnostics: problems.finish(), sources, left_out, ..Report::default() } }
}
