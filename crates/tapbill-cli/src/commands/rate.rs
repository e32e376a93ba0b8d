//! `tapbill rate`

use tapbill_core::{Account, Bill, Class, Language, Line, Wording};

use crate::failure::{Failure, Outcome};
use crate::layout::Page;
use crate::output;
use crate::tariffs::{self, Chosen};

#[derive(clap::Args)]
#[command(override_usage = "tapbill rate [OPTIONS] <TARIFF> <CLASS> [NAME=VALUE]...")]
pub struct Args {
    #[command(flatten)]
    tariff: tariffs::Wanted,
    /// The kind of account, then its answers. `tapbill show TARIFF` lists both
    #[arg(value_name = "CLASS NAME=VALUE")]
    words: Vec<String>,
    /// Print the bill as JSON, with amounts as strings
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let Chosen { tariff, warning } = args.tariff.choose()?;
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

    let mut account = Account::new(&tariff, class);
    account.answer(&answers);
    let mut bill = match account.bill(&english) {
        Ok(bill) if problems.is_empty() => bill,
        rated => {
            problems.extend(rated.err().iter().flatten().map(|error| wording.error(error)));
            return Err(Failure::BadInput(problems));
        }
    };
    bill.notices.splice(..0, warning);
    if args.json { output::print_json(&bill) } else { page(wording, class, &bill).print() }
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

fn page(wording: Wording, class: &Class, bill: &Bill) -> Page {
    let tariff = wording.tariff;
    let mut page = Page::about(wording);
    page.paragraph(0, &format!("{} ({} {})", wording.text(class.label), tariff.id, class.id));
    page.gap();
    bill.lines.iter().for_each(|line| itemise(&mut page, wording, line));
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
