//! What `show` prints for a person.

use tapbill_core::{Date, Tariff, Wording};

use super::facts::{ClassFacts, ClassInput, Entry};
use crate::layout::Page;

pub fn of_tariff(wording: Wording, classes: &[ClassFacts], series: &[Tariff], today: Date) -> Page {
    let tariff = wording.tariff;
    let mut page = Page::about(wording);
    page.paragraph(0, &format!("{}. {}", tariff.id, wording.dates_as_of(today)));
    let remarks =
        tariff.leaves_out.map(|others| wording.text(others)).into_iter().chain(tariff.url.as_deref());
    remarks.for_each(|remark| page.paragraph(0, remark));
    if series.len() > 1 {
        page.heading("Tariffs of this series");
        let row =
            |tariff: &Tariff| vec![tariff.id.clone(), wording.language.start(&tariff.dates, tariff.proposed)];
        page.table(2, &series.iter().map(row).collect::<Vec<_>>(), 2);
    }
    page.heading("Classes");
    for class in classes {
        page.paragraph(2, &format!("{}: {}", class.id, class.label));
        let names: Vec<&str> =
            class.inputs.iter().filter(|input| !input.for_fees).map(|input| input.facts.name).collect();
        if !names.is_empty() {
            page.paragraph(6, &format!("Inputs: {}", names.join(", ")));
        }
    }
    page.gap();
    page.paragraph(0, "Add a class to the command to see its inputs, rates and fees.");
    page
}

pub fn of_class(wording: Wording, class: &ClassFacts, series: &[Tariff], today: Date) -> Page {
    let mut page = Page::about(wording);
    page.paragraph(0, &format!("{} ({} {})", class.label, wording.tariff.id, class.id));
    class.help.iter().for_each(|help| page.paragraph(0, help));
    page.paragraph(0, &wording.dates_as_of(today));
    if !class.inputs.is_empty() {
        page.heading("Inputs (a bill asks only for those that it needs)");
    }
    class.inputs.iter().for_each(|input| describe(&mut page, input));
    for charges in class.charges.chunk_by(|a, b| a.section == b.section) {
        let heading = charges[0].section.as_deref().unwrap_or("Charges");
        section(&mut page, &format!("{heading}, {}", wording.period(class.period)), charges);
    }
    section(&mut page, "Figures", &class.figures);
    for table in &class.tables {
        page.heading(&format!("Table ({})", table.cite));
        page.table(2, &[std::slice::from_ref(&table.head), &table.rows].concat(), 1);
    }
    section(&mut page, "Fees (add them with fees=NAME,NAME)", &class.fees);
    section(&mut page, "Notes", &class.notes);
    if series.iter().any(|other| other.dates.start() > Some(today) || other.proposed) && series.len() > 1 {
        schedule(&mut page, wording, class.id, series);
    }
    page
}

/// Each rate under every tariff of the series. Columns of sentences would not fit a terminal.
fn schedule(page: &mut Page, wording: Wording, class: &str, series: &[Tariff]) {
    let table = wording.schedule(class, &series.iter().collect::<Vec<_>>());
    page.heading("Year by year");
    for row in table.rows.iter().filter(|row| row[1..].iter().any(|cell| *cell != row[1])) {
        page.paragraph(2, &row[0]);
        table
            .head
            .iter()
            .zip(row)
            .skip(1)
            .for_each(|(start, rate)| page.paragraph(6, &format!("{start}: {rate}")));
    }
}

fn describe(page: &mut Page, ClassInput { facts: input, for_fees, parts }: &ClassInput) {
    let purpose = if *for_fees { " (only for a fee)" } else { "" };
    page.paragraph(2, &format!("{}: {}{purpose}", input.name, input.label));
    let otherwise = match input.default {
        Some(default) => format!(" The default is {default}."),
        None if input.optional => " It may be left out.".to_owned(),
        None => String::new(),
    };
    page.paragraph(6, &format!("{}{otherwise}", input.accepts));
    input.help.iter().for_each(|help| page.paragraph(6, help));
    if !parts.is_empty() {
        page.paragraph(6, &format!("Or in parts: {}", parts.join(", ")));
    }
}

fn section(page: &mut Page, heading: &str, entries: &[Entry]) {
    if !entries.is_empty() {
        page.heading(heading);
    }
    for entry in entries {
        page.paragraph(
            2,
            &entry.name.map_or_else(|| entry.label.clone(), |name| format!("{name}: {}", entry.label)),
        );
        entry.terms.iter().chain([&entry.cite]).for_each(|line| page.paragraph(6, line));
    }
}
