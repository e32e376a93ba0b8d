//! `tapbill compile`

use crate::failure::{Failure, Outcome};
use crate::{diagnostics, output};

#[derive(clap::Args)]
pub struct Args {
    /// A tariff file or a built-in id. It must pass `tapbill check`. A file of several tariffs gives an array
    tariff: String,
}

pub fn run(args: &Args) -> Outcome {
    let report = tapbill_read::check(&args.tariff);
    diagnostics::draw_errors(&report);
    match &report.tariff {
        Some(tariff) if report.later.is_empty() => print(tariff),
        Some(_) => print(&report.tariffs().collect::<Vec<_>>()),
        None if report.sources.is_empty() => Err(Failure::already_shown()),
        None => Err(Failure::CheckFailed),
    }
}

fn print(compiled: &impl serde::Serialize) -> Outcome {
    output::print_line(&serde_json::to_string(compiled).map_err(Failure::bad_input)?)
}
