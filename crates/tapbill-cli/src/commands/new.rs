//! `tapbill new`

use std::path::{Path, PathBuf};

use crate::failure::Outcome;
use crate::output;

const STARTER: &str = include_str!("../../starter.toml");

#[derive(clap::Args)]
pub struct Args {
    /// The file to write, which must not exist yet. Without one, the tariff is printed
    file: Option<PathBuf>,
}

pub fn run(args: &Args) -> Outcome {
    let Some(path) = args.file.as_deref().filter(|path| *path != Path::new("-")) else {
        return output::print(STARTER);
    };
    output::write_new(path, STARTER)?;
    let name = path.display();
    output::say(&format!("Wrote {name}. Put your rates in it, then run: tapbill check {name}"));
    Ok(())
}
