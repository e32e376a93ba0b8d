//! `tapbill show`

mod facts;
mod page;

use tapbill_core::{Language, Wording};

pub use facts::About;

use crate::failure::{Failure, Outcome};
use crate::tariffs::{self, Chosen};
use crate::{clock, output};
use facts::ClassFacts;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    tariff: tariffs::Wanted,
    /// The class to show in full
    class: Option<String>,
    /// Print it as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let Chosen { tariff, mut series, warning, .. } = args.tariff.choose()?;
    warning.iter().for_each(|warning| output::warning(warning));
    series.sort_by_key(|tariff| tariff.dates.order());
    let today = clock::today()?;
    let english = Language::english();
    let wording = Wording::new(&tariff, &english);
    let class = args.class.as_ref().map(|name| tariff.class(name)).transpose();
    let class = class.map_err(|error| Failure::bad_input(wording.error(&error)))?;
    match class.map(|class| ClassFacts::new(wording, class)) {
        Some(class) if args.json => output::print_json(&class),
        Some(class) => page::of_class(wording, &class, &series, today).print(),
        None => {
            let about = About::new(wording, |class| ClassFacts::new(wording, class));
            if args.json {
                output::print_json(&about)
            } else {
                page::of_tariff(wording, &about.classes, &series, today).print()
            }
        }
    }
}
