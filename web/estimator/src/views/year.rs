//! A year of use in, and its bills out.

use tapbill_core::{Exact, Unit, month_key};

use super::controls::{Field, field_id, patch_button, row, table};
use super::{Page, form};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

pub fn view(page: &Page, estimate: &Estimate) -> Option<Element> {
    let (wording, mut account) = (estimate.wording, estimate.account.clone());
    let (periods, position) = (account.year_periods(), account.priced_volume()?);
    let (input, own) = (&account.class.inputs[account.class.usage()?], account.value(position)?);
    periods.first()?;
    let usual = wording.in_link_notation(own.value, own.unit);
    let keys: Vec<String> = periods.iter().map(|&(first, _)| ["year.", month_key(first)].concat()).collect();
    let read = |key: &String| {
        page.get(key)
            .map_or(Ok(own.value), |typed| input.read(wording.tariff, typed, own.unit).map(|(used, _)| used))
    };
    let reads: Vec<_> = keys.iter().map(read).collect();
    let usage: Option<Vec<Exact>> = reads.iter().map(|read| read.as_ref().ok().copied()).collect();
    let year = usage.as_ref().and_then(|usage| account.year(usage));
    let months = |first, last| match (page.language.month(first), page.language.month(last)) {
        (from, to) if from == to => from,
        (from, to) => page.say("form.range", &[("from", &from), ("to", &to)]),
    };
    let period = |(order, (&(first, last), key)): (usize, (&(u8, u8), &String))| {
        let error = reads[order]
            .as_ref()
            .err()
            .filter(|error| form::is_due(page, key, error))
            .map(|error| wording.problem(error));
        let field = Field { name: key, error: error.as_deref(), ..Field::default() };
        let bill = year.as_ref().map(|year| year.bills[order]);
        let on_winter = bill.and_then(|bill| bill.winter).map(|winter| {
            page.sentence("small", "year.on-winter", &[("volume", &wording.about(winter, own.unit, 2))])
        });
        el("tr")
            .child(
                el("th")
                    .attr("scope", "row")
                    .child(text("label", &months(first, last)).attr("for", &field_id(key)))
                    .maybe(field.error_note()),
            )
            .child(el("td").child(field.number_input(page, &usual)))
            .child(
                text("td", &bill.map(|bill| wording.money(bill.total)).unwrap_or_default())
                    .text(" ")
                    .maybe(on_winter),
            )
    };
    let (used, total) = year
        .as_ref()
        .map(|year| (wording.about(year.usage, own.unit, 2), wording.money(year.total)))
        .unwrap_or_default();
    let sum = row(&[page.phrase("year.total"), &used])
        .attr("class", "sum")
        .child(el("td").child(text("output", &total).attr("id", "year-total")));
    let head = [
        page.phrase("year.period"),
        &page.say("year.used", &[("unit", &wording.unit(own.unit))]),
        page.phrase("together.bill"),
    ];
    let rows = periods.iter().zip(&keys).enumerate().map(period);
    let edited = keys.iter().any(|key| page.get(key).is_some());
    let winter = account.winter_months();
    let leak = usage
        .zip(winter.first().zip(winter.last()))
        .and_then(|(usage, (&first, &last))| leak(page, estimate, &usage, own.unit, &months(first, last)));
    Some(
        el("div")
            .child(page.words("h3", "year.title"))
            .maybe(leak)
            .child(table("table.year", page.phrase("year.hint"), &head, rows).child(el("tfoot").child(sum)))
            .maybe(edited.then(|| {
                patch_button("button.link", page.phrase("year.reset"), &[("year", None)])
                    .attr("data-focus", &field_id(&keys[0]))
            })),
    )
}

/// What a small leak in winter costs then, and what it goes on costing.
fn leak(page: &Page, estimate: &Estimate, usage: &[Exact], unit: Unit, months: &str) -> Option<Element> {
    let (wording, account) = (estimate.wording, &estimate.account);
    let step = account.volume_step(unit)?;
    let (during, after) = account.winter_leak(usage, step)?;
    let values = [
        ("months", months),
        ("step", &wording.value(step, unit)),
        ("during", &wording.money(during)),
        ("after", &wording.money(after)),
    ];
    Some(
        page.sentence("p.notice", if after.is_zero() { "year.winter" } else { "year.leak" }, &values)
            .attr("id", "leak"),
    )
}
