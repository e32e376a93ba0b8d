//! `tapbill show`

mod facts;
mod page;

use tapbill_core::{Date, Language, Wording};

pub use facts::About;

use crate::failure::{Failure, Outcome};
use crate::output;
use crate::tariffs::{self, Chosen};
use facts::ClassFacts;

#[derive(clap::Args)]
pub struct Args {
    /// A tariff file, or an id or series from `tapbill list`
    tariff: String,
    /// The class to show in full
    class: Option<String>,
    /// Show the rates in force on this day, as YYYY-MM-DD
    #[arg(long, value_name = "DATE", value_parser = tariffs::parse_day)]
    on: Option<Date>,
    /// Print it as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let Chosen { tariff, warning } = tariffs::choose(&args.tariff, args.on)?;
    warning.iter().for_each(|warning| output::warning(warning));
    let english = Language::english();
    let wording = Wording::new(&tariff, &english);
    let class = args.class.as_ref().map(|name| tariff.class(name)).transpose();
    let class = class.map_err(|error| Failure::bad_input(wording.error(&error)))?;
    match class.map(|class| ClassFacts::new(wording, class)) {
        Some(class) if args.json => output::print_json(&class),
        Some(class) => page::of_class(wording, &class).print(),
        None => {
            let about = About::new(wording, |class| ClassFacts::new(wording, class));
            if args.json {
                output::print_json(&about)
            } else {
                page::of_tariff(wording, &about.classes).print()
            }
        }
    }
}
