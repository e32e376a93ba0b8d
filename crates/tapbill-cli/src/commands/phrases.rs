//! `tapbill phrases`

use crate::failure::{Failure, Outcome};
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// The built-in language to start from
    #[arg(default_value = "en")]
    language: String,
}

pub fn run(args: &Args) -> Outcome {
    let file = tapbill_site::translation_template(&args.language).map_err(|known| {
        Failure::bad_input(format!("`{}` is not built in; start from {}", args.language, known.join(" or ")))
    })?;
    output::print(&file)
}
