//! `tapbill batch`

mod reading;
mod summary;

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressStyle};
use tapbill_batch::{Batch, Error, Report};

use crate::failure::{Failure, Outcome};
use crate::layout::counted;
use crate::{output, tariffs};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    tariff: tariffs::Wanted,
    /// The customers: a header, then a row for each bill. `-` is standard input
    #[arg(value_name = "FILE.csv")]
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
    #[command(flatten)]
    reading: reading::Args,
}

pub fn run(args: &Args) -> Outcome {
    let by_date = args.reading.has_dates();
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
    let batch = Batch { tariff: &chosen.tariff, other, options: args.reading.options(args.bom) };
    let batch = batch.with_series(&chosen.series);

    let is_stdin = args.file == Path::new("-");
    let name = if is_stdin { "standard input".to_owned() } else { args.file.display().to_string() };
    let refusal = |error| match error {
        Error::Write(error) => output::unwritable(error),
        error => Failure::bad_input(format!("{name}: {error}")),
    };
    let (input, size): (Box<dyn Read + Send>, _) = if is_stdin {
        (Box::new(io::stdin()), None)
    } else {
        let file = File::open(&args.file).map_err(|error| refusal(Error::Read(error)))?;
        let size = file.metadata().ok().map(|about| about.len()).filter(|&size| size > 0);
        (Box::new(file), size)
    };
    // Rows scrolling past are progress enough, and a bar would be drawn through them.
    let bar =
        if !args.summary && io::stdout().is_terminal() { ProgressBar::hidden() } else { progress_bar(size) };
    let (input, progress) = (bar.wrap_read(input), |rows| bar.set_message(HumanCount(rows).to_string()));
    let rated = if args.summary {
        batch.itemise(input, progress).map(|(summary, report)| (Some(summary), report))
    } else {
        batch.rate(input, io::stdout().lock(), progress).map(|report| (None, report))
    };
    bar.finish_and_clear();
    let (summary, report) = rated.map_err(refusal)?;
    if let Some(summary) = &summary {
        summary::print(&chosen.tariff, summary, &report, args.json)?;
    }
    conclude(&name, &report)
}

/// It draws only where standard error is a terminal.
fn progress_bar(bytes: Option<u64>) -> ProgressBar {
    let (bar, template) = match bytes {
        Some(bytes) => (ProgressBar::new(bytes), "{wide_bar} {percent}%, {msg} rows, {eta} left"),
        None => (ProgressBar::no_length(), "{msg} rows in {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style).with_message("0").with_finish(ProgressFinish::AndClear)
}

fn conclude(name: &str, report: &Report) -> Outcome {
    report.warnings.iter().for_each(|warning| output::warning(&format!("{name}: {warning}")));
    report.bad_rows.iter().for_each(|row| output::error(&format!("{name}:{}: {}", row.line, row.reason)));
    if report.failed == 0 {
        return Ok(());
    }
    let listed = report.bad_rows.len();
    let rest =
        if report.failed > listed as u64 { format!("; the first {listed} are above") } else { String::new() };
    output::say(&format!("{} of {} failed{rest}.", report.failed, counted(report.rows, "row")));
    Err(Failure::CheckFailed)
}
