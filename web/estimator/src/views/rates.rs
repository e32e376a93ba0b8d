//! The rate sheet: every class, rate, fee and note of a tariff, with citations.

use tapbill_core::{Class, Sheet, SheetEntry, SheetTable, Tariff, Wording};
use tapbill_ui::{Notice, Shared, Table, cells, text};
use yew::prelude::*;

use super::buttons::{ActionButton, outside_link};
use super::share::print_button;
use crate::action::Action;
use crate::page::{Page, use_page};

#[derive(PartialEq, Properties)]
pub struct RateSheetProps {
    pub tariff: Shared<Tariff>,
    /// The tariffs to set side by side, itself among them.
    pub series: Vec<Shared<Tariff>>,
    /// The estimator's address, on a plain page. Such a page has links for buttons.
    #[prop_or_default]
    pub estimator: Option<AttrValue>,
}

#[component]
pub fn RateSheet(RateSheetProps { tariff, series, estimator }: &RateSheetProps) -> Html {
    let page = use_page();
    let (wording, today) = (Wording::new(tariff, &page.language), page.catalog.today);
    let sheets: Vec<(&Class, Sheet)> =
        tariff.classes.iter().map(|class| (class, wording.sheet(class))).collect();
    let jump = |class: &Class| {
        let label = wording.text(class.label).to_owned();
        html! {
            <li>
                // The estimator's fragment is its state, so there it can't name a heading.
                if estimator.is_some() {
                    <a href={format!("#{}", heading_id(class))}>{ text(&label) }</a>
                } else {
                    <ActionButton class="link" {label} action={Action::Focus(heading_id(class))} />
                }
            </li>
        }
    };
    html! {
        <div class="rates">
            <div class="buttons">
                if let Some(href) = estimator {
                    <a class="button" {href}>{ page.words("page.title") }</a>
                } else {
                    <ActionButton label={page.phrase("rates.back")} action={Action::Show(None)} then_focus={"open-rates".to_owned()} />
                    { print_button(&page) }
                }
            </div>
            <div class="card">
                <h2>{ text(&page.service_name(&tariff.summary())) }</h2>
                if let Some(message) = today.and_then(|today| wording.standing(&page.catalog.tariffs, today)) {
                    <Notice {message} />
                }
                <p>{ text(&today.map_or_else(|| dates_for_any_day(&page, wording), |today| wording.dates_as_of(today))) }</p>
                if let Some(others) = tariff.leaves_out {
                    <p class="muted">{ text(wording.text(others)) }</p>
                }
                if let Some(url) = &tariff.url {
                    <p>{ outside_link(&page, &wording.cite(None), url) }</p>
                }
                if sheets.len() > 1 {
                    <nav aria-label={page.phrase("picker.class")}>
                        <ul class="contents">{ for tariff.classes.iter().map(jump) }</ul>
                    </nav>
                }
            </div>
            { for sheets.iter().map(|(class, sheet)| class_card(&page, wording, class, sheet, series)) }
            { fees(&page, wording, &sheets) }
        </div>
    }
}

/// A plain page is written once and read for years, so rates still to come get no tense.
fn dates_for_any_day(page: &Page, wording: Wording) -> String {
    let tariff = wording.tariff;
    if tariff.proposed || tariff.dates.from.is_none_or(|from| from <= page.site.published) {
        return wording.dates();
    }
    format!(
        "{} ({}).",
        page.say("total.rates", &[("when", &page.when(&tariff.summary()))]),
        wording.cite(None)
    )
}

fn heading_id(class: &Class) -> String {
    format!("class-{}", class.id)
}

fn class_card(
    page: &Page,
    wording: Wording,
    class: &Class,
    sheet: &Sheet,
    series: &[Shared<Tariff>],
) -> Html {
    let section = |(heading, entries): &(Option<String>, Vec<SheetEntry>)| {
        html! {
            <div class="entries">
                if let Some(heading) = heading {
                    <h3>
                        { text(heading) }
                        if let Some(dates) = wording.section_dates(class, heading) {
                            <small>{ text(&dates) }</small>
                        }
                    </h3>
                }
                { for entries.iter().map(|each| entry(each, None)) }
            </div>
        }
    };
    html! {
        <section class="card">
            <h2 id={heading_id(class)} tabindex="-1">{ text(wording.text(class.label)) }</h2>
            if let Some(help) = class.help {
                <p>{ text(wording.text(help)) }</p>
            }
            if class.period.months().is_some() && class.no_total.is_none() {
                <p class="muted">{ page.sentence("rates.period", &[("period", &wording.period(class.period))]) }</p>
            }
            { schedule(page, wording, class, series) }
            { for wording.sheet_sections(class).iter().map(section) }
            if !sheet.figures.is_empty() {
                <div class="entries">{ for sheet.figures.iter().map(|each| entry(each, None)) }</div>
            }
            { for sheet.tables.iter().map(lookup) }
            if !sheet.notes.is_empty() {
                <ul class="notes">{ for sheet.notes.iter().map(note) }</ul>
            }
        </section>
    }
}

/// The class's rates with the years as columns, which scroll sideways on a phone.
fn schedule(page: &Page, wording: Wording, class: &Class, series: &[Shared<Tariff>]) -> Option<Html> {
    let series: Vec<&Tariff> = series.iter().map(|tariff| &**tariff).collect();
    let years = (series.len() > 1).then(|| wording.schedule(&class.id, &series));
    let years = years.filter(|years| years.head.len() > 2 && !years.rows.is_empty())?;
    Some(html! {
        <>
            <div class="schedule" role="group" tabindex="0" aria-label={page.phrase("rates.schedule")}>{ lookup(&years) }</div>
            <h3>{ page.sentence("rates.in-full", &[("when", &page.when(&wording.tariff.summary()))]) }</h3>
        </>
    })
}

fn entry(entry: &SheetEntry, audience: Option<String>) -> Html {
    html! {
        <dl>
            <dt>{ text(&entry.label) }</dt>
            <dd>
                for term in &entry.terms {
                    <p>{ text(term) }</p>
                }
                if let Some(audience) = audience {
                    <small>{ text(&audience) }</small>
                }
                <small class="cite">{ text(&entry.cite) }</small>
            </dd>
        </dl>
    }
}

fn note(note: &SheetEntry) -> Html {
    html! {
        <li>
            { text(&note.label) }
            for term in &note.terms {
                <small>{ text(term) }</small>
            }
            <small class="cite">{ text(&note.cite) }</small>
        </li>
    }
}

fn lookup(table: &SheetTable) -> Html {
    html! {
        <Table class="lookup" caption={table.cite.clone()} head={table.head.clone()}>
            <tbody>
                for row in &table.rows {
                    <tr>{ cells(row) }</tr>
                }
            </tbody>
        </Table>
    }
}

/// Classes mostly share their fees, so each is listed once, with who pays it.
fn fees(page: &Page, wording: Wording, sheets: &[(&Class, Sheet)]) -> Html {
    let mut fees: Vec<&SheetEntry> = Vec::new();
    for fee in sheets.iter().flat_map(|(_, sheet)| &sheet.fees) {
        if !fees.contains(&fee) {
            fees.push(fee);
        }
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
    html! {
        if !fees.is_empty() {
            <section class="card">
                <h2>{ page.words("rates.fees") }</h2>
                <div class="entries">{ for fees.iter().map(|fee| entry(fee, audience(fee))) }</div>
            </section>
        }
    }
}
