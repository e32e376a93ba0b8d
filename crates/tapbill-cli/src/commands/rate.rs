//! `tapbill rate`

use tapbill_core::{Account, Bill, Class, Date, Language, Line, Stretch, Tariff, Wording};

use crate::failure::{Failure, Outcome};
use crate::layout::Page;
use crate::tariffs::{self, Chosen};
use crate::{clock, output};

#[derive(clap::Args)]
#[command(override_usage = "tapbill rate [OPTIONS] <TARIFF> <CLASS> [NAME=VALUE]...")]
pub struct Args {
    #[command(flatten)]
    tariff: tariffs::Wanted,
    /// The kind of account, then its answers. `tapbill show TARIFF` lists both
    #[arg(value_name = "CLASS NAME=VALUE")]
    words: Vec<String>,
    /// The first date of the bill's period. With --to, each day is billed as the rates say for a change
    #[arg(long, value_name = "DATE", value_parser = tariffs::parse_day, requires = "to", conflicts_with = "on")]
    from: Option<Date>,
    /// The last date of the bill's period
    #[arg(long, value_name = "DATE", value_parser = tariffs::parse_day, requires = "from")]
    to: Option<Date>,
    /// Print the bill as JSON, with amounts as strings
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let Chosen { tariff, series, warning, standing, .. } = args.tariff.choose()?;
    let english = Language::english();
    let wording = Wording::new(&tariff, &english);
    let answers: Vec<_> = args.words.iter().filter_map(|word| word.split_once('=')).collect();
    let mut bare_words = args.words.iter().filter(|word| !word.contains('='));
    let class = class_named(wording, bare_words.next());
    let mut problems: Vec<String> = class.as_ref().err().cloned().into_iter().collect();
    problems.extend(bare_words.map(|word| {
        format!("“{word}” is not an answer. Write NAME=VALUE with no spaces, or put the whole in quotes.")
    }));
    let Ok(class) = class else { return Err(Failure::BadInput(problems)) };

    let rated = match args.from.zip(args.to) {
        Some(dates) => between(dates, &series, class, &answers, &english),
        None => {
            let mut account = Account::new(&tariff, class);
            account.answer(&answers);
            let rated = account.bill_as_of(&english, clock::today()?);
            rated.map_err(|errors| errors.iter().map(|error| wording.error(error)).collect())
        }
    };
    let mut bill = match rated {
        Ok(bill) if problems.is_empty() => bill,
        rated => return Err(Failure::BadInput([problems, rated.err().unwrap_or_default()].concat())),
    };
    let standing = standing.filter(|_| args.from.is_none());
    bill.notices.splice(..0, warning);
    if args.json {
        bill.notices.splice(..0, standing);
        return output::print_json(&bill);
    }
    page(wording, class, &bill, standing).print()
}

/// The bill for a period, under whichever of `series` its days touch.
fn between(
    (first, last): (Date, Date),
    series: &[Tariff],
    class: &Class,
    answers: &[(&str, &str)],
    english: &Language,
) -> Result<Bill, Vec<String>> {
    let series: Vec<&Tariff> = series.iter().collect();
    let mut stretch = Stretch::new(&series, &class.id, first, last)
        .map_err(|why| vec![format!("--from and --to: {}", why.message(english))])?;
    stretch.answer(answers);
    let rated = stretch.bill(english, clock::today().unwrap_or(last));
    rated.map_err(|errors| errors.iter().map(|error| stretch.wording(error, english).error(error)).collect())
}

fn class_named<'t>(wording: Wording<'t>, name: Option<&String>) -> Result<&'t Class, String> {
    match (name, wording.tariff.classes.as_slice()) {
        (Some(name), _) => wording.tariff.class(name).map_err(|error| wording.error(&error)),
        (None, [only]) if wording.tariff.withheld.is_empty() => Ok(only),
        (None, classes) => {
            let ids: Vec<String> = classes.iter().map(|class| class.id.clone()).collect();
            let ids = wording.language.list(&ids, "form.or");
            Err(format!("class: Give the kind of account after the tariff. Choose {ids}."))
        }
    }
}

fn page(wording: Wording, class: &Class, bill: &Bill, standing: Option<String>) -> Page {
    let mut page = Page::about(wording);
    page.paragraph(0, &format!("{} ({} {})", wording.text(class.label), bill.tariff, class.id));
    page.gap();
    for (section, lines) in bill.groups() {
        section.iter().for_each(|section| page.heading(&section.label));
        lines.iter().for_each(|line| itemise(&mut page, wording, line));
        if let Some(section) = section {
            page.amount(&format!("{} subtotal", section.label), &wording.money(section.total));
            page.gap();
        }
    }
    match bill.total {
        Some(total) => {
            page.rule();
            let one_off = wording.one_off(bill);
            let period = if one_off.is_some() { "this time".to_owned() } else { wording.period(bill.period) };
            page.amount(&format!("Total, {period}"), &wording.money(total));
            one_off.iter().for_each(|sentence| page.paragraph(4, sentence));
        }
        None => page.paragraph(0, "These rates set no total."),
    }
    standing.iter().for_each(|standing| page.paragraph(4, standing));
    if !bill.beside.is_empty() {
        page.heading("Not in the total");
    }
    bill.beside.iter().for_each(|line| itemise(&mut page, wording, line));
    page.bullets("Notices", &bill.notices);
    page.bullets("Other rules", &bill.notes);
    page
}

fn itemise(page: &mut Page, wording: Wording, line: &Line) {
    page.amount(&line.label, &wording.money(line.amount));
    let details = [&line.working].into_iter().chain(&line.steps).chain([&line.cite]);
    details.filter(|detail| !detail.is_empty()).for_each(|detail| page.paragraph(4, detail));
}
