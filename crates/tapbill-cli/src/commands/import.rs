//! `tapbill import`

use std::path::{Path, PathBuf};

use tapbill_read::Import;

use crate::failure::{Failure, Outcome};
use crate::{diagnostics, output};

#[derive(clap::Args)]
pub struct Args {
    /// An Open Water Rate Specification file
    #[arg(value_name = "FILE.owrs")]
    file: String,
    /// The file to write, which must not exist yet. Without one, the tariff is printed
    #[arg(long, short, value_name = "FILE.toml")]
    out: Option<PathBuf>,
}

pub fn run(args: &Args) -> Outcome {
    let out = args.out.as_deref().filter(|path| *path != Path::new("-"));
    if let Some(path) = out.filter(|path| tapbill_read::is_owrs(&path.to_string_lossy())) {
        let name = path.display();
        return Err(Failure::bad_input(format!(
            "--out: {name} would be read as OWRS. End its name with .toml."
        )));
    }
    let Import { toml, report } = tapbill_read::import(&args.file);
    diagnostics::draw(&report);
    let toml = toml.ok_or_else(Failure::already_shown)?;
    report.omissions().for_each(|omission| output::warning(&omission));
    let Some(path) = out else { return output::print_line(toml.trim_end()) };
    output::write_new(path, &toml)?;
    let name = path.display();
    output::say(&format!("Wrote {name}. Add a real bill as an example, then run: tapbill check {name}"));
    Ok(())
}
