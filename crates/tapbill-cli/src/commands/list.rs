//! `tapbill list`

use tapbill_core::{Dates, Language, Wording};

use crate::commands::show::About;
use crate::failure::Outcome;
use crate::layout::Page;
use crate::{output, tariffs};

#[derive(clap::Args)]
pub struct Args {
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let (mut tariffs, english) = (tariffs::built_in()?, Language::english());
    tariffs.sort_by_key(|tariff| (tariff.series.clone(), tariff.dates.order()));
    if args.json {
        let abouts =
            tariffs.iter().map(|tariff| About::new(Wording::new(tariff, &english), |class| &class.id));
        return output::print_json(&abouts.collect::<Vec<_>>());
    }
    let mut page = Page::new();
    for series in tariffs.chunk_by(|a, b| a.series == b.series) {
        let (first, wording) = (&series[0], Wording::new(&series[0], &english));
        page.heading(&format!(
            "{} ({}: {})",
            first.series,
            wording.text(first.utility),
            wording.text(first.service)
        ));
        let rows = series.iter().map(|tariff| vec![tariff.id.clone(), in_force(&tariff.dates)]);
        page.table(2, &rows.collect::<Vec<_>>(), 2);
    }
    page.gap();
    page.paragraph(
        0,
        "A heading's name stands for today's tariff (or its last, if it has ended), or with --on DATE for the one in force then.",
    );
    page.paragraph(0, "`tapbill show TARIFF` lists a tariff's classes.");
    page.print()
}

fn in_force(dates: &Dates) -> String {
    let start = match (dates.from, dates.adopted) {
        (Some(from), _) => format!("from {from}"),
        (None, Some(adopted)) => format!("adopted {adopted}"),
        (None, None) => "start unknown".to_owned(),
    };
    match (dates.until, dates.repealed) {
        (Some(until), _) => format!("{start}, until {until}"),
        (None, Some(repealed)) => format!("{start}, repealed {repealed}"),
        (None, None) if dates.ended => format!("{start}, replaced on an unknown date"),
        (None, None) => start,
    }
}
