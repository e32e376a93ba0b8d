//! "What will new rates cost?": one household under two tariffs, line by line.

use tapbill_core::{Change, Decimal, LineChange, Period};
use tapbill_ui::{Bullets, Shared, Table, cells, section_heading};
use yew::prelude::*;

use super::change::{NO_FIGURE, change_cell, percent_aside};
use super::chart::{DeferredChart, Series};
use crate::catalog::age;
use crate::estimate::Estimate;
use crate::page::Page;

/// `None` until both bills have totals.
pub fn comparison(page: &Page, main: &Shared<Estimate>, other: &Shared<Estimate>) -> Option<Html> {
    let age = |estimate: &Estimate| age(&estimate.tariff().summary());
    let (old, new) = if age(other) < age(main) { (other, main) } else { (main, other) };
    let (before, after, wording) = (old.bill.as_ref()?, new.bill.as_ref()?, new.wording());
    let totals = [("before", &*old.total_and_period()?), ("after", &new.total_and_period()?)];
    let (comparison, same_period) = (before.compare(after, wording), before.period == after.period);
    let period = if same_period { after.period } else { Period::Year };

    let amount = |estimate: &Estimate, amount: Option<Decimal>| {
        amount.map_or(NO_FIGURE.to_owned(), |amount| estimate.wording().money(amount))
    };
    let row = |class: Option<&'static str>, label: &str, before, after, change| {
        html! { <tr {class}>{ cells(&[label, &amount(old, before), &amount(new, after)]) }{ change_cell(wording, change) }</tr> }
    };
    let line = |line: &LineChange| row(None, &line.label, line.before, line.after, line.change);
    let group = |lines: &[LineChange]| {
        let section =
            comparison.sections.iter().find(|section| Some(&section.label) == lines[0].section.as_ref());
        html! {
            <tbody>
                { section.map(|section| section_heading(&section.label, None, 4)) }
                { for lines.iter().map(line) }
                if let Some(LineChange { label, before, after, change, .. }) = section {
                    { row(Some("subtotal"), &page.say("bill.subtotal", &[("label", label)]), *before, *after, *change) }
                }
            </tbody>
        }
    };
    let name = |estimate: &Estimate, key| {
        page.phrase(if estimate.tariff().proposed { "compare.proposed" } else { key })
    };
    let names = [name(old, "compare.earlier"), name(new, "compare.later")];
    let head =
        vec![page.phrase("bill.charge"), names[0].clone(), names[1].clone(), page.phrase("compare.change")];
    let source = |(name, estimate): (&String, &Shared<Estimate>)| {
        format!("{name}: {}", page.dated_source(&estimate.tariff().summary()))
    };
    Some(html! {
        <>
            <div id="difference" role="status">
                if let Some(change) = comparison.change {
                    <p class="answer">{ verdict(page, new, change, period) }</p>
                }
                <p>{ page.sentence("compare.totals", &totals) }</p>
            </div>
            <Bullets class="muted" items={names.iter().zip([old, new]).map(source).collect::<Vec<_>>()} />
            <div class="halves">
                <Table class="comparison" caption={page.phrase("compare.caption")} {head}>
                    { for comparison.lines.chunk_by(|a, b| a.section == b.section).map(group) }
                    <tfoot>
                        { row(Some("sum"), &page.phrase("bill.total"), before.total, after.total, comparison.change.filter(|_| same_period)) }
                    </tfoot>
                </Table>
                if let Some(series) = curves(old, new, names).filter(|_| same_period && before.currency == after.currency) {
                    <DeferredChart {series} />
                }
            </div>
            <h3>{ page.words("compare.about") }</h3>
            <Bullets class="muted" items={other.bill.as_ref()?.notices.clone()} />
        </>
    })
}

fn verdict(page: &Page, new: &Estimate, change: Change, period: Period) -> Html {
    let wording = new.wording();
    let key = match (change.amount.is_negative(), wording.tariff.proposed) {
        _ if change.amount.is_zero() => "compare.same",
        (true, false) => "compare.less",
        (false, false) => "compare.more",
        (true, true) => "compare.proposed-less",
        (false, true) => "compare.proposed-more",
    };
    let values = [
        ("amount", &*wording.money(change.amount.abs())),
        ("period", &wording.period(period)),
        ("percent", &percent_aside(wording, change)),
    ];
    page.sentence(key, &values)
}

/// Both bills against use, if both follow the same volume.
fn curves(
    old: &Shared<Estimate>,
    new: &Shared<Estimate>,
    [earlier, later]: [String; 2],
) -> Option<Vec<Series>> {
    let (mut first, mut second) = (new.account(), old.account());
    let (mine, theirs) = (first.priced_volume()?, second.priced_volume()?);
    (first.counterpart(mine, &second) == Some(theirs)).then(|| {
        vec![
            Series { name: later, estimate: new.clone(), position: mine },
            Series { name: earlier, estimate: old.clone(), position: theirs },
        ]
    })
}
