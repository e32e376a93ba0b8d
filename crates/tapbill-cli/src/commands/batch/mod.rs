//! `tapbill batch`

mod check;
mod summary;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use indicatif::ProgressBar;
use tapbill_batch::{Form, Run, Which};

use crate::customers::{Opened, progress, reading};
use crate::failure::{Failure, Outcome};
use crate::output::Replacement;
use crate::{output, tariffs};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    tariff: tariffs::Wanted,
    /// The customers, as CSV, .xlsx, .xls or .ods: a header, then a row for each bill. `-` is standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// Add each row's total under another tariff, and the change to it
    #[arg(long, value_name = "OTHER")]
    compare: Option<String>,
    /// Print revenue by class and line, and the spread of any changes, instead of the rows
    #[arg(long)]
    summary: bool,
    /// Print the summary as JSON
    #[arg(long, requires = "summary")]
    json: bool,
    /// Start the output with a byte order mark, so that Excel shows accents rightly
    #[arg(long, conflicts_with = "summary")]
    bom: bool,
    /// Write the rows to this file: a workbook if its name ends in .xlsx, and else CSV
    #[arg(long, short, value_name = "FILE", conflicts_with = "summary")]
    out: Option<PathBuf>,
    /// Write only these rows
    #[arg(long, value_name = "ROWS", conflicts_with = "summary")]
    only: Option<Only>,
    #[command(flatten)]
    reading: reading::Args,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Only {
    /// Those with an error
    Failed,
    /// Those whose amount billed is not their total
    Differing,
}

pub fn run(args: &Args) -> Outcome {
    let mut mapping = args.reading.mapping()?;
    mapping.options.byte_order_mark = args.bom;
    let which = match (args.only, &mapping.billed) {
        (None, _) => Which::All,
        (Some(Only::Failed), _) => Which::Failed,
        (Some(Only::Differing), Some(_)) => Which::Differing,
        (Some(Only::Differing), None) => {
            return Err(Failure::bad_input("--only differing needs --billed HEADER"));
        }
    };
    let out = args.out.as_deref().filter(|out| *out != Path::new("-"));
    let form = out.map_or(Ok(Form::Csv), |out| form_of(out, &args.file))?;
    let by_date = mapping.bills_by_date();
    if by_date && args.tariff.day().is_some() {
        return Err(Failure::bad_input(
            "--on gives one day for all rows, and --column on a day for each. Give only one",
        ));
    }
    let chosen = if by_date { args.tariff.choose()? } else { args.tariff.choose_alone()? };
    let other = args.compare.as_deref().map(tariffs::choose_alone).transpose()?;
    chosen.warning.iter().for_each(|warning| output::warning(warning));
    // The report says which rates are proposed.
    if !by_date && !chosen.tariff.proposed {
        chosen.standing.iter().for_each(|standing| output::warning(standing));
    }
    let other = other.as_ref().map(|other| &other.tariff);
    let run = Run::new(&chosen.tariff, mapping).with_series(&chosen.series).compared_with(other);

    let file = Opened::new(&args.file, &run, 1)?;
    let mut replacement = out.map(Replacement::begin).transpose()?;
    // Rows scrolling past are progress enough, and a bar would be drawn through them.
    let is_scrolling = !args.summary && out.is_none() && io::stdout().is_terminal();
    let bar = if is_scrolling { ProgressBar::hidden() } else { file.progress_bar() };
    let rated = file.customers(&bar).and_then(|customers| match &mut replacement {
        _ if args.summary => {
            run.itemise(customers, progress(&bar)).map(|(sums, outcome)| (Some(sums), outcome))
        }
        Some(replacement) => {
            Ok((None, run.rate(customers, which, form, replacement.file(), progress(&bar))?))
        }
        None => Ok((None, run.rate(customers, which, form, io::stdout().lock(), progress(&bar))?)),
    });
    bar.finish_and_clear();
    let (sums, outcome) = rated.map_err(|error| file.refusal(error))?;
    replacement.map(Replacement::finish).transpose()?;
    if let Some(sums) = &sums {
        summary::print(&chosen.tariff, sums, &outcome, args.json)?;
    }
    let rows = file.conclude(&outcome.report);
    rows.and(outcome.check.as_ref().map_or(Ok(()), check::conclude))
}

fn form_of(out: &Path, input: &Path) -> Outcome<Form> {
    if out.canonicalize().is_ok_and(|out| input.canonicalize().is_ok_and(|input| out == input)) {
        return Err(Failure::bad_input("--out names the customer file itself. Choose another name"));
    }
    match out.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("xlsx") => Ok(Form::Xlsx),
        Some("xls" | "ods" | "xlsm" | "xlsb") => {
            Err(Failure::bad_input("--out: a workbook is written only as .xlsx"))
        }
        _ => Ok(Form::Csv),
    }
}
