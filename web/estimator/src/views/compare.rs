//! "What will new rates cost?": one household under two tariffs, line by line.

use tapbill_core::{Change, Decimal, LineChange, Unit, Wording};

use super::chart::{self, Series};
use super::controls::{bullets, row, table};
use super::{Page, picker};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

fn signed(change: Change, written: String) -> String {
    if change.amount.is_negative() || change.amount.is_zero() { written } else { ["+", &written].concat() }
}

fn change_cell(wording: Wording, change: Option<Change>) -> Element {
    let Some(change) = change else { return text("td", "–") };
    let percent =
        change.ratio.map(|ratio| text("small", &signed(change, wording.about(ratio, Unit::Percent, 1))));
    text("td", &signed(change, wording.money(change.amount))).text(" ").maybe(percent)
}

pub fn view(page: &Page, main: &Estimate, other: &Estimate) -> Option<Element> {
    let order = |estimate: &Estimate| estimate.wording.tariff.dates.order();
    let (old, new) = if order(other) < order(main) { (other, main) } else { (main, other) };
    let (before, after, wording) = (old.bill.as_ref()?, new.bill.as_ref()?, new.wording);
    let totals = [("before", &*old.total_and_period()?), ("after", &new.total_and_period()?)];
    let comparison = before.compare(after, wording);
    let same_period = before.period == after.period;
    let verdict = comparison.change.map(|change| {
        let key = match change.amount {
            amount if amount.is_zero() => "compare.same",
            amount if amount.is_negative() => "compare.less",
            _ => "compare.more",
        };
        let period = wording.period(if same_period { after.period } else { tapbill_core::Period::Year });
        let percent =
            change.ratio.map(|ratio| [" (", &wording.about(ratio.abs(), Unit::Percent, 1), ")"].concat());
        page.sentence(
            "p.answer",
            key,
            &[
                ("amount", &wording.money(change.amount.abs())),
                ("period", &period),
                ("percent", &percent.unwrap_or_default()),
            ],
        )
    });
    let amount = |estimate: &Estimate, amount: Option<Decimal>| {
        amount.map_or("–".to_owned(), |amount| estimate.wording.money(amount))
    };
    let line = |label: &str, before, after, change| {
        row(&[label, &amount(old, before), &amount(new, after)]).child(change_cell(wording, change))
    };
    let lines = comparison
        .lines
        .iter()
        .map(|LineChange { label, before, after, change }| line(label, *before, *after, *change));
    let total =
        line(page.phrase("bill.total"), before.total, after.total, comparison.change.filter(|_| same_period));
    let names = [page.phrase("compare.earlier"), page.phrase("compare.later")];
    let head = [page.phrase("bill.charge"), names[0], names[1], page.phrase("compare.change")];
    let source = |name: &str, estimate: &Estimate| {
        [name, ": ", &picker::dated_source(page, &estimate.wording.tariff.summary())].concat()
    };
    let (mut first, mut second) = (new.account.clone(), old.account.clone());
    let chart = first.priced_volume().and_then(|position| {
        let theirs = second
            .priced_volume()
            .filter(|&theirs| same_period && first.counterpart(position, &second) == Some(theirs))?;
        let series = [
            Series { name: names[1], estimate: new, position },
            Series { name: names[0], estimate: old, position: theirs },
        ];
        chart::view(page, &series).filter(|_| before.currency == after.currency)
    });
    Some(
        el("div")
            .child(
                el("div")
                    .attr("id", "difference")
                    .attr("role", "status")
                    .maybe(verdict)
                    .child(page.sentence("p", "compare.totals", &totals)),
            )
            .child(bullets("ul.muted", &[source(names[0], old), source(names[1], new)]))
            .child(
                table("table.comparison", page.phrase("compare.caption"), &head, lines)
                    .child(el("tfoot").child(total.attr("class", "sum"))),
            )
            .maybe(chart)
            .child(page.words("h3", "compare.about"))
            .child(bullets("ul.muted", &other.bill.as_ref()?.notices)),
    )
}
