//! The total, which stays in view, or what it is waiting for.

use tapbill_ui::text;
use yew::prelude::*;

use super::scene::Scene;
use crate::catalog::{FIRST_DAY, LAST_DAY, day, day_asked};
use crate::page::{Page, use_page};

#[derive(PartialEq, Properties)]
pub struct TotalProps {
    pub scene: Option<Scene>,
    /// Why there is no total, where the cause is not among the answers.
    pub held_up: Option<AttrValue>,
}

#[derive(Default)]
struct Said {
    amount: String,
    period: String,
    rates: String,
    /// What the figure would mislead without.
    caveats: Vec<String>,
}

fn said(page: &Page, Scene { estimate, typed }: &Scene) -> Option<Said> {
    let (bill, wording) = (estimate.bill.as_ref()?, estimate.wording());
    let one_off = wording.one_off(bill);
    // Someone who asks for another day knows that its rates may not be today's.
    let today =
        page.catalog.today.filter(|_| wording.tariff.proposed || day_asked(&typed.fragment).is_none());
    let standing = today.and_then(|today| wording.standing(&page.catalog.tariffs, today));
    let date = |field| Some(page.language.date(day(&typed.fragment, field).ok()??));
    let rates = match date(FIRST_DAY).zip(date(LAST_DAY)) {
        Some((from, to)) => page.say("form.range", &[("from", &from), ("to", &to)]),
        None => page.say("total.rates", &[("when", &page.when(page.catalog.find(&bill.tariff)?))]),
    };
    Some(Said {
        amount: wording.money(bill.total?),
        period: if one_off.is_some() { page.phrase("total.this-bill") } else { wording.period(bill.period) },
        rates,
        caveats: one_off.into_iter().chain(standing).collect(),
    })
}

#[component]
pub fn Total(TotalProps { scene, held_up }: &TotalProps) -> Html {
    let page = use_page();
    let said = scene.as_ref().and_then(|scene| said(&page, scene));
    let waiting = match (held_up, scene) {
        (Some(cause), _) => cause.to_string(),
        (None, Some(scene)) if said.is_none() => scene.waiting_for(&page),
        _ => String::new(),
    };
    let Said { amount, period, rates, caveats } = said.unwrap_or_default();
    html! {
        <section class="total" aria-labelledby="total-label">
            <div>
                <label for="total" id="total-label">{ page.words("total.label") }</label>
                <small>{ text(&rates) }</small>
                <p role="status">{ text(&waiting) }</p>
            </div>
            <div class="figure">
                <output id="total" aria-live="polite" aria-describedby="total-period total-caveat">{ text(&amount) }</output>
                <small id="total-period">{ text(&period) }</small>
            </div>
            <p class="caveat" id="total-caveat">{ text(&caveats.join(" ")) }</p>
        </section>
    }
}
