//! `tapbill new`

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Outcome};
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
    let name = path.display();
    let refusal = |error: std::io::Error| match error.kind() {
        ErrorKind::AlreadyExists => {
            Failure::bad_input(format!("{name} already exists. Choose another name."))
        }
        _ => Failure::bad_input(format!("can't write {name}: {error}")),
    };
    let mut file = File::create_new(path).map_err(refusal)?;
    if let Err(error) = file.write_all(STARTER.as_bytes()) {
        // Half a starter would only block the next try.
        let _ = fs::remove_file(path);
        return Err(refusal(error));
    }
    output::say(&format!("Wrote {name}. Put your rates in it, then run: tapbill check {name}"));
    Ok(())
}
