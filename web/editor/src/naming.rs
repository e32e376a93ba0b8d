//! What the editor calls rates and files, for people who never see an id.

use tapbill_core::Tariff;

use crate::phrases::{fill, language};
use crate::project::{RATES, slug};
use crate::work::Work;

/// "Water · From July 1, 2025"
pub fn tariff(tariff: &Tariff) -> String {
    let start = language(tariff).start(&tariff.dates, tariff.proposed);
    fill("app.pair", &[("first", tariff.text(tariff.service, "en")), ("second", &start)])
}

/// A rate file by its rates, and by its own name where those don't tell it from another.
pub fn file(work: &Work, name: &str) -> String {
    let by_rates = |name| work.last_good_of(name)?.tariff.as_ref().map(tariff);
    let short = name.strip_prefix(RATES).unwrap_or(name);
    match by_rates(name) {
        None => short.to_owned(),
        Some(label)
            if work.project.rate_names().filter_map(by_rates).filter(|other| *other == label).count() > 1 =>
        {
            fill("app.pair", &[("first", &label), ("second", short)])
        }
        Some(label) => label,
    }
}

fn utility(work: &Work) -> Option<&str> {
    let tariff = work.last_good()?.tariff.as_ref()?;
    Some(tariff.text(tariff.utility, "en"))
}

/// The whole work, in the list of drafts.
pub fn work(work: &Work) -> String {
    let rates = file(work, work.current().unwrap_or_default());
    match utility(work) {
        Some(utility) => fill("app.pair", &[("first", utility), ("second", &rates)]),
        None => rates,
    }
}

/// The name of a download: `city-of-example-site.zip` for the ending `site.zip`.
pub fn download(work: &Work, ending: &str) -> String {
    match utility(work).map(slug).filter(|name| !name.is_empty()) {
        Some(utility) => format!("{utility}-{ending}"),
        None => ending.to_owned(),
    }
}
