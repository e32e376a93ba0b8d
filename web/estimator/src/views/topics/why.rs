//! "Why so high?": what is fixed, what follows use, and how use fills the blocks.

use tapbill_core::{BlockFill, Exact, Unit};
use tapbill_ui::{Bar, FULL, Shared, text};
use yew::prelude::*;

use super::chart::{Series, UsageChart};
use crate::estimate::Estimate;
use crate::hooks::use_deferred;
use crate::page::{Page, use_page};

#[derive(PartialEq, Properties)]
pub struct WhyProps {
    pub estimate: Shared<Estimate>,
}

/// Its bars and its chart follow a frame after the total, which a key changes first.
#[component]
pub fn Why(WhyProps { estimate }: &WhyProps) -> Html {
    let estimate = use_deferred(estimate.clone());
    html! { <Breakdown {estimate} /> }
}

#[component]
fn Breakdown(WhyProps { estimate }: &WhyProps) -> Html {
    let page = use_page();
    breakdown(&page, estimate).unwrap_or_else(|| html! { <p>{ page.words("check.no-usage") }</p> })
}

fn breakdown(page: &Page, estimate: &Shared<Estimate>) -> Option<Html> {
    let (wording, mut account) = (estimate.wording(), estimate.account());
    let position = account.priced_volume()?;
    let (parts, answer) = (account.breakdown(position, wording)?, account.value(position)?);
    let (input, total) = (&account.class.inputs[position], parts.fixed.plus(parts.usage)?);
    let share = |key, amount: Exact| {
        let percent =
            amount.over(total).map(|part| wording.about(part, Unit::Percent, 0)).unwrap_or_default();
        let figure = format!("{} · {percent}", wording.money(amount));
        html! { <Measure label={page.phrase(key)} {figure} filled={amount.scaled(total, FULL)} /> }
    };
    let block = |block: &BlockFill| {
        let filled = wording.about(block.filled, block.unit, 2);
        let figure = match block.size {
            Some(size) => {
                page.say("why.filled", &[("filled", &filled), ("size", &wording.about(size, block.unit, 2))])
            }
            None => filled,
        };
        let filled = block.filled.scaled(block.size.unwrap_or(answer.value), FULL);
        html! { <Measure label={block.label.clone()} {figure} {filled} detail={block.price.clone()} /> }
    };
    let amounts = [("fixed", &*wording.money(parts.fixed)), ("usage", &wording.money(parts.usage))];
    let step = [("step", &*wording.value(parts.step, answer.unit)), ("amount", &wording.money(parts.next))];
    Some(html! {
        <div class="halves">
            <div>
                <p class="answer">{ page.sentence("why.split", &amounts) }</p>
                if input.winter.is_some() {
                    <p>{ page.sentence("check.winter", &[("label", wording.text(input.label))]) }</p>
                }
                <ul class="measures">
                    { share("why.fixed", parts.fixed) }
                    { share("why.usage", parts.usage) }
                </ul>
                if !parts.blocks.is_empty() {
                    <h3>{ page.words("why.blocks") }</h3>
                    <ul class="measures">{ for parts.blocks.iter().map(block) }</ul>
                }
                <p class="answer" id="next-unit">{ page.sentence("why.next", &step) }</p>
            </div>
            <UsageChart series={vec![Series { name: page.phrase("chart.bill"), estimate: estimate.clone(), position }]} />
        </div>
    })
}

#[derive(PartialEq, Properties)]
struct MeasureProps {
    label: AttrValue,
    figure: AttrValue,
    filled: i32,
    #[prop_or_default]
    detail: Option<AttrValue>,
}

#[component]
fn Measure(MeasureProps { label, figure, filled, detail }: &MeasureProps) -> Html {
    html! {
        <li>
            { text(label) }
            <b>{ text(figure) }</b>
            <Bar {filled} />
            if let Some(detail) = detail {
                <small>{ text(detail) }</small>
            }
        </li>
    }
}
