//! `tapbill editor`

use std::fs;
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Outcome};
use crate::layout::printable;
use crate::{output, site};

/// What every version of the editor has near its start.
const MARK: &str = r#"<meta name="generator" content="tapbill editor">"#;

#[derive(clap::Args)]
pub struct Args {
    /// The file to write, or - to print it. Only an earlier editor is overwritten
    #[arg(long, short, value_name = "FILE", default_value = site::EDITOR)]
    out: PathBuf,
}

pub fn run(Args { out }: &Args) -> Outcome {
    let page = site::editor()?;
    if out == Path::new("-") {
        return output::print_line(page.trim_end());
    }
    let name = printable(&out.display().to_string());
    if out.is_file() && fs::read_to_string(out).is_ok_and(|text| text.is_empty() || text.contains(MARK)) {
        fs::write(out, page).map_err(|error| Failure::bad_input(format!("can't write {name}: {error}")))?;
    } else {
        output::write_new(out, page)?;
    }
    output::say(&format!("Wrote {name}. Open it in a browser; it needs no network and no other file."));
    Ok(())
}
