//! The rate sheet: every class, rate, fee and note of a tariff, with citations.

use tapbill_core::{Class, Sheet, SheetEntry, SheetTable, Tariff, Wording};

use super::controls::{button, patch_button, row, table};
use super::{Page, frame, picker};
use crate::markup::{Element, el, text};

pub fn view(page: &Page, tariff: &Tariff) -> Element {
    let wording = Wording::new(tariff, page.language);
    let sheets: Vec<(&Class, Sheet)> =
        tariff.classes.iter().map(|class| (class, wording.sheet(class))).collect();
    let back =
        patch_button("button", page.phrase("rates.back"), &[("view", None)]).attr("data-focus", "open-rates");
    let jump = |(class, _): &(&Class, Sheet)| {
        el("li")
            .child(button("button.link", wording.text(class.label)).attr("data-focus", &heading_id(class)))
    };
    let top = el("div.card")
        .child(text("h2", &picker::service_name(page, &tariff.summary())))
        .child(text("p", &wording.dates()))
        .maybe(tariff.leaves_out.map(|others| text("p.muted", wording.text(others))))
        .maybe(tariff.url.as_deref().map(|url| el("p").child(frame::link(&wording.cite(None), url))))
        .maybe((sheets.len() > 1).then(|| {
            el("nav")
                .attr("aria-label", page.phrase("picker.class"))
                .child(el("ul.contents").list(sheets.iter().map(jump)))
        }));
    el("div.rates")
        .child(
            el("div.buttons")
                .child(back)
                .child(button("button", page.phrase("share.print")).attr("data-do", "print")),
        )
        .child(top)
        .list(sheets.iter().map(|(class, sheet)| section(page, wording, class, sheet)))
        .maybe(fees(page, wording, &sheets))
}

fn heading_id(class: &Class) -> String {
    ["class-", &class.id].concat()
}

fn section(page: &Page, wording: Wording, class: &Class, sheet: &Sheet) -> Element {
    let period = class
        .period
        .months()
        .filter(|_| class.no_total.is_none())
        .map(|_| page.sentence("p.muted", "rates.period", &[("period", &wording.period(class.period))]));
    let note = |note: &SheetEntry| {
        text("li", &note.label)
            .list(note.terms.iter().map(|term| text("small", term)))
            .child(text("small.cite", &note.cite))
    };
    el("section.card")
        .child(text("h2", wording.text(class.label)).attr("id", &heading_id(class)).attr("tabindex", "-1"))
        .maybe(class.help.map(|help| text("p", wording.text(help))))
        .maybe(period)
        .child(
            el("div.entries").list(sheet.charges.iter().chain(&sheet.figures).map(|each| entry(each, None))),
        )
        .list(sheet.tables.iter().map(lookup))
        .maybe((!sheet.notes.is_empty()).then(|| el("ul.notes").list(sheet.notes.iter().map(note))))
}

fn entry(entry: &SheetEntry, audience: Option<String>) -> Element {
    let terms = el("dd").list(entry.terms.iter().map(|term| text("p", term)));
    el("dl").child(text("dt", &entry.label)).child(
        terms.maybe(audience.map(|words| text("small", &words))).child(text("small.cite", &entry.cite)),
    )
}

fn lookup(lookup: &SheetTable) -> Element {
    fn cells(cells: &[String]) -> Vec<&str> {
        cells.iter().map(String::as_str).collect()
    }
    table(
        "table.lookup",
        &lookup.cite,
        &cells(&lookup.head),
        lookup.rows.iter().map(|each| row(&cells(each))),
    )
}

/// Classes mostly share their fees, so each is listed once, with who pays it.
fn fees(page: &Page, wording: Wording, sheets: &[(&Class, Sheet)]) -> Option<Element> {
    let mut fees: Vec<&SheetEntry> = Vec::new();
    for fee in sheets.iter().flat_map(|(_, sheet)| &sheet.fees) {
        fees.extend((!fees.contains(&fee)).then_some(fee));
    }
    let audience = |fee: &SheetEntry| {
        let classes = |paying: bool| {
            let billed = sheets
                .iter()
                .filter(|(class, sheet)| class.no_total.is_none() && sheet.fees.contains(fee) == paying);
            billed.map(|(class, _)| wording.text(class.label)).collect::<Vec<_>>()
        };
        let (paying, others) = (classes(true), classes(false));
        let (key, named) =
            if paying.len() <= others.len() { ("rates.only", paying) } else { ("rates.except", others) };
        (!named.is_empty()).then(|| page.say(key, &[("classes", &named.join("; "))]))
    };
    let list = el("div.entries").list(fees.iter().map(|fee| entry(fee, audience(fee))));
    (!fees.is_empty()).then(|| el("section.card").child(page.words("h2", "rates.fees")).child(list))
}
