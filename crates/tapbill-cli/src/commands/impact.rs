//! `tapbill impact`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use tapbill_batch::Voice;
use tapbill_impact::{Comparison, Options, Setting, steps_after};

use crate::customers::{Opened, progress, reading};
use crate::failure::{Failure, Outcome};
use crate::layout::printable;
use crate::{clock, output, tariffs};

/// What every version of the report has near its start.
const MARK: &str = r#"<meta name="generator" content="tapbill impact">"#;

#[derive(clap::Args)]
pub struct Args {
    /// Today's rates: a tariff file or a folder of them, or an id or series from `tapbill list`
    now: String,
    /// The new rates. Of a schedule or a series, every step after NOW is shown; FILE#ID is one alone
    proposed: String,
    /// A customer file, as `tapbill batch` takes one, for revenue and the spread of the changes
    customers: Option<PathBuf>,
    /// The volumes to show bills at, such as 4,8,12 or 3000gal,6000gal
    #[arg(long, value_name = "LIST")]
    usage: Option<String>,
    /// The meter sizes to show them for, such as 5/8,1 [default: the typical home's]
    #[arg(long, value_name = "LIST")]
    meter: Option<String>,
    /// The typical home's use in one bill [default: the customer file's median, or a round figure]
    #[arg(long, value_name = "VOLUME")]
    typical: Option<String>,
    /// The class of the typical bills [default: --class, or a home's]
    #[arg(long, value_name = "CLASS")]
    typical_class: Option<String>,
    /// Another of the typical home's answers, such as location=outside. May be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = parse_answer)]
    answer: Vec<(String, String)>,
    /// The median household income, a year
    #[arg(long, value_name = "AMOUNT")]
    income: Option<String>,
    /// The minimum wage, an hour
    #[arg(long, value_name = "AMOUNT")]
    wage: Option<String>,
    /// The time that the customer file covers, in words [default: as its dates show]
    #[arg(long, value_name = "TEXT", requires = "customers")]
    covers: Option<String>,
    /// Write the report to this file. Only an earlier report is overwritten [default: standard output]
    #[arg(long, short, value_name = "FILE.html")]
    out: Option<PathBuf>,
    /// Print the report's figures as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: reading::Args,
}

fn parse_answer(text: &str) -> Result<(String, String), &'static str> {
    let (name, answer) = text.split_once('=').ok_or("give the input's name, then =, then its answer")?;
    Ok((name.to_owned(), answer.to_owned()))
}

impl Args {
    fn options(&self) -> Options {
        let text = |given: &Option<String>| given.clone().unwrap_or_default();
        let mut options = Options::default();
        options.class = text(&self.typical_class.clone().or_else(|| self.reading.class.clone()));
        (options.typical, options.usages, options.meters) =
            (text(&self.typical), text(&self.usage), text(&self.meter));
        (options.income, options.wage, options.covers) =
            (text(&self.income), text(&self.wage), text(&self.covers));
        options.answers.clone_from(&self.answer);
        options
    }
}

fn refusal(error: tapbill_impact::Error) -> Failure {
    let option = error.setting.map_or("", |setting| match setting {
        Setting::Class => "--typical-class: ",
        Setting::Typical => "--typical: ",
        Setting::Usages => "--usage: ",
        Setting::Meters => "--meter: ",
        Setting::Answers => "--answer: ",
        Setting::Income => "--income: ",
        Setting::Wage => "--wage: ",
    });
    Failure::bad_input(format!("{option}{error}"))
}

pub fn run(args: &Args) -> Outcome {
    let (now, proposed) = (tariffs::choose(&args.now, None)?, tariffs::choose(&args.proposed, None)?);
    let steps =
        if proposed.is_named { vec![&proposed.tariff] } else { steps_after(&now.tariff, &proposed.series) };
    let comparison = Comparison::new(&now.tariff, steps).map_err(refusal)?;
    let (options, mapping, today) = (args.options(), args.reading.mapping()?, clock::today()?);
    // A slip in an option is said before a long file is read.
    let mut impact = comparison.impact(&options, None, today).map_err(refusal)?;
    let mut rows = Ok(());
    if let Some(path) = &args.customers {
        let readings = 1 + u64::from(mapping.bills_by_date());
        let file = Opened::new(path, &comparison.run(&mapping, Voice::Command), readings)?;
        let bar = file.progress_bar();
        let studied =
            comparison.study(&now.series, &mapping, Voice::Command, || file.customers(&bar), progress(&bar));
        bar.finish_and_clear();
        let (town, outcome) = studied.map_err(|error| file.refusal(error))?;
        rows = file.conclude(&outcome.report);
        if town.bills == 0 {
            return Err(Failure::bad_input(format!("{}: no row has a bill under all the rates", file.name)));
        }
        impact = comparison.impact(&options, Some(&town), today).map_err(refusal)?;
    }

    let out = args.out.as_deref().filter(|out| *out != Path::new("-"));
    if let Some(out) = out {
        output::write_page(out, &comparison.html(&impact), MARK)?;
        output::say(&format!("Wrote {}.", printable(&out.display().to_string())));
    }
    if args.json {
        output::print_json(&impact)?;
    } else if out.is_some() {
        output::print_line(&printable(&impact.sentence))?;
    } else if args.out.is_none() && io::stdout().is_terminal() {
        output::print_line(&printable(&impact.sentence))?;
        output::say("For the whole report, add --out report.html.");
    } else {
        output::print_line(&comparison.html(&impact))?;
    }
    rows
}
