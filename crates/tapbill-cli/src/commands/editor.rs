//! `tapbill editor`

use std::path::{Path, PathBuf};

use crate::failure::Outcome;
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
    output::write_page(out, page, MARK)?;
    output::say(&format!("Wrote {name}. Open it in a browser; it needs no network and no other file."));
    Ok(())
}
