//! "Why so high?": what is fixed, what follows use, and how use fills the blocks.

use tapbill_core::{BlockFill, Exact, Unit};

use super::Page;
use super::chart::{self, Series, bar};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

pub fn view(page: &Page, estimate: &Estimate) -> Element {
    parts(page, estimate).unwrap_or_else(|| page.words("p", "check.no-usage"))
}

fn parts(page: &Page, estimate: &Estimate) -> Option<Element> {
    let (wording, mut account) = (estimate.wording, estimate.account.clone());
    let position = account.priced_volume()?;
    let (parts, answer) = (account.breakdown(position, wording)?, account.value(position)?);
    let total = Exact::from(estimate.bill.as_ref()?.total?);
    let input = &account.class.inputs[position];
    let share = |key, amount: Exact| {
        let percent =
            amount.over(total).map(|part| wording.about(part, Unit::Percent, 0)).unwrap_or_default();
        measure(
            page.phrase(key),
            &[&wording.money(amount), " · ", &percent].concat(),
            bar("svg.bar", amount.scaled(total, 1000)),
        )
    };
    let step = [("step", &*wording.value(parts.step, answer.unit)), ("amount", &wording.money(parts.next))];
    let block = |block: &BlockFill| {
        let filled = wording.about(block.filled, block.unit, 2);
        let (words, whole) = match block.size {
            Some(size) => (
                page.say("why.filled", &[("filled", &filled), ("size", &wording.about(size, block.unit, 2))]),
                size,
            ),
            None => (filled, answer.value),
        };
        measure(&block.label, &words, bar("svg.bar", block.filled.scaled(whole, 1000)))
            .child(text("small", &block.price))
    };
    let blocks = (!parts.blocks.is_empty()).then(|| {
        el("div")
            .child(page.words("h3", "why.blocks"))
            .child(el("ul.measures").list(parts.blocks.iter().map(block)))
    });
    let amounts = [("fixed", &*wording.money(parts.fixed)), ("usage", &wording.money(parts.usage))];
    Some(
        el("div")
            .child(page.sentence("p.answer", "why.split", &amounts))
            .maybe(
                input
                    .winter
                    .as_ref()
                    .map(|_| page.sentence("p", "check.winter", &[("label", wording.text(input.label))])),
            )
            .child(
                el("ul.measures")
                    .child(share("why.fixed", parts.fixed))
                    .child(share("why.usage", parts.usage)),
            )
            .maybe(blocks)
            .child(page.sentence("p.answer", "why.next", &step).attr("id", "next-unit"))
            .maybe(chart::view(page, &[Series { name: page.phrase("chart.bill"), estimate, position }])),
    )
}

fn measure(label: &str, figure: &str, bar: Element) -> Element {
    el("li").child(text("span", label)).child(text("b", figure)).child(bar)
}
