//! What `show` prints for a person.

use tapbill_core::Wording;

use super::facts::{ClassFacts, Entry, InputFacts};
use crate::layout::Page;

pub fn of_tariff(wording: Wording, classes: &[ClassFacts]) -> Page {
    let tariff = wording.tariff;
    let mut page = Page::about(wording);
    page.paragraph(0, &format!("{}. {}", tariff.id, wording.dates()));
    let remarks =
        tariff.leaves_out.map(|others| wording.text(others)).into_iter().chain(tariff.url.as_deref());
    remarks.for_each(|remark| page.paragraph(0, remark));
    page.heading("Classes");
    for class in classes {
        page.paragraph(2, &format!("{}: {}", class.id, class.label));
        let names: Vec<&str> =
            class.inputs.iter().filter(|input| !input.for_fees).map(|input| input.name).collect();
        if !names.is_empty() {
            page.paragraph(6, &format!("Inputs: {}", names.join(", ")));
        }
    }
    page.gap();
    page.paragraph(0, "Add a class to the command to see its inputs, rates and fees.");
    page
}

pub fn of_class(wording: Wording, class: &ClassFacts) -> Page {
    let mut page = Page::about(wording);
    page.paragraph(0, &format!("{} ({} {})", class.label, wording.tariff.id, class.id));
    class.help.iter().for_each(|help| page.paragraph(0, help));
    page.paragraph(0, &wording.dates());
    if !class.inputs.is_empty() {
        page.heading("Inputs (a bill asks only for those that it needs)");
    }
    class.inputs.iter().for_each(|input| describe(&mut page, input));
    section(&mut page, &format!("Charges, {}", wording.period(class.period)), &class.charges);
    section(&mut page, "Figures", &class.figures);
    for table in &class.tables {
        page.heading(&format!("Table ({})", table.cite));
        page.table(2, &[std::slice::from_ref(&table.head), &table.rows].concat(), 1);
    }
    section(&mut page, "Fees (add them with fees=NAME,NAME)", &class.fees);
    section(&mut page, "Notes", &class.notes);
    page
}

fn describe(page: &mut Page, input: &InputFacts) {
    let purpose = if input.for_fees { " (only for a fee)" } else { "" };
    page.paragraph(2, &format!("{}: {}{purpose}", input.name, input.label));
    let otherwise = match input.default {
        Some(default) => format!(" The default is {default}."),
        None if input.optional => " It may be left out.".to_owned(),
        None => String::new(),
    };
    page.paragraph(6, &format!("{}{otherwise}", input.accepts));
    input.help.iter().for_each(|help| page.paragraph(6, help));
    if !input.parts.is_empty() {
        page.paragraph(6, &format!("Or in parts: {}", input.parts.join(", ")));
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
