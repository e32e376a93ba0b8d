//! "Is it right?": the amount on the paper bill against the estimate.

use tapbill_core::{Change, Decimal, Exact, Explanation, Input, Kind, Text, Unit};
use tapbill_ui::{Bullets, Prompt, text};
use yew::prelude::*;

use crate::estimate::Estimate;
use crate::page::{Page, use_page};
use crate::views::form::number_field;
use crate::views::scene::{Scene, SceneProps};

/// The amount billed is read as any tariff's money is.
fn billed_input() -> Input {
    Input {
        name: "billed".to_owned(),
        label: Text(0),
        help: None,
        kind: Kind::Money,
        unit: Unit::Money,
        min: Decimal::ZERO,
        max: 100_000_000.into(),
        default: None,
        optional: true,
        choices: Vec::new(),
        winter: None,
        reading_step: None,
    }
}

#[component]
pub fn Check(SceneProps { scene }: &SceneProps) -> Html {
    let (page, wording) = (use_page(), scene.estimate.wording());
    let billed = scene
        .typed
        .fragment
        .filled("billed")
        .map(|typed| billed_input().read(wording.tariff, typed, Unit::Money));
    let (billed, error) = match billed {
        Some(Ok((billed, _))) => (Some(billed), None),
        Some(Err(error)) => (None, Some(*error)),
        None => (None, None),
    };
    let prompt = Prompt {
        hint: Some(page.phrase("check.hint")),
        error: error
            .as_ref()
            .filter(|error| scene.typed.is_due("billed", error))
            .map(|error| wording.problem(error)),
        ..Prompt::new("billed", &page.phrase("check.billed")).in_unit(&wording.tariff.currency.symbol)
    };
    html! {
        <div class="halves">
            <div>
                <p>{ page.words("check.lead") }</p>
                { number_field(&page, &scene.typed, prompt, "", error.as_ref(), &page.send.number) }
            </div>
            <div id="verdict" role="status">{ billed.and_then(|billed| verdict(&page, scene, billed)) }</div>
        </div>
    }
}

fn verdict(page: &Page, scene: &Scene, billed: Exact) -> Option<Html> {
    let (estimate, wording) = (&scene.estimate, scene.estimate.wording());
    let gap = Change::between(estimate.bill.as_ref()?.total?.into(), billed)?.amount;
    let amounts = [("billed", &*wording.money(billed)), ("gap", &wording.money(gap.abs()))];
    if gap.is_zero() {
        return Some(html! { <p class="answer">{ page.sentence("check.same", &amounts) }</p> });
    }
    let mut causes = vec![scene.dates(page)];
    causes.extend(wording.tariff.leaves_out.map(|others| wording.text(others).to_owned()));
    causes.push(page.phrase("check.other-causes"));
    Some(html! {
        <>
            <p class="answer">{ page.sentence(if gap.is_negative() { "check.less" } else { "check.more" }, &amounts) }</p>
            // Which use gives an amount is worked out under one tariff.
            if !estimate.is_dated {
                <p>{ text(&explanation(page, estimate, billed).unwrap_or_else(|| page.phrase("check.no-usage"))) }</p>
            }
            <h3>{ page.words("check.causes") }</h3>
            <Bullets class="muted" items={causes} />
        </>
    })
}

fn explanation(page: &Page, estimate: &Estimate, billed: Exact) -> Option<String> {
    let (wording, mut account) = (estimate.wording(), estimate.account());
    let position = account.priced_volume()?;
    let (input, answer) = (&account.class.inputs[position], account.value(position)?);
    let (key, volume, amount) = match account.explain(position, billed)? {
        Explanation::Volume(volume) => ("check.volume", volume, billed),
        Explanation::AnyUpTo(volume) => ("check.any-up-to", volume, billed),
        Explanation::Near(volume, total) => ("check.near", volume, total),
        Explanation::BelowLeast(least) => ("check.below-least", Exact::ZERO, least),
        Explanation::Beyond => ("check.beyond", Exact::ZERO, billed),
    };
    let volume = if key == "check.volume" {
        wording.value(volume, answer.unit)
    } else {
        wording.about(volume, answer.unit, 2)
    };
    let values = [
        ("volume", &*volume),
        ("yours", &wording.about(answer.value, answer.unit, 2)),
        ("amount", &wording.money(amount)),
        ("label", wording.text(input.label)),
    ];
    let winter = input.winter.as_ref().map(|_| page.say("check.winter", &values) + " ");
    Some(winter.unwrap_or_default() + &page.say(key, &values))
}
