//! "Is it right?": the amount on the paper bill against the estimate.

use tapbill_core::{Change, Decimal, Exact, Explanation, Input, Kind, Text, Unit};

use super::controls::{Field, bullets};
use super::{Page, form};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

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

pub fn view(page: &Page, estimate: &Estimate) -> Element {
    let wording = estimate.wording;
    let billed = page
        .state
        .fragment
        .filled("billed")
        .map(|typed| billed_input().read(wording.tariff, typed, Unit::Money));
    let error = billed
        .as_ref()
        .and_then(|read| read.as_ref().err())
        .filter(|error| form::is_due(page, "billed", error));
    let error = error.map(|error| wording.problem(error));
    let field = Field {
        name: "billed",
        label: page.phrase("check.billed"),
        hint: Some(page.phrase("check.hint")),
        error: error.as_deref(),
        reading: None,
    };
    let verdict = billed.and_then(Result::ok).and_then(|(billed, _)| verdict(page, estimate, billed));
    el("div")
        .child(page.words("p", "check.lead"))
        .child(field.number(page, "", &wording.tariff.currency.symbol))
        .child(el("div").attr("id", "verdict").attr("role", "status").maybe(verdict))
}

fn verdict(page: &Page, estimate: &Estimate, billed: Exact) -> Option<Element> {
    let wording = estimate.wording;
    let gap = Change::between(estimate.bill.as_ref()?.total?.into(), billed)?.amount;
    let amounts = [("billed", &*wording.money(billed)), ("gap", &wording.money(gap.abs()))];
    if gap.is_zero() {
        return Some(el("div").child(page.sentence("p.answer", "check.same", &amounts)));
    }
    let mut causes = vec![wording.dates()];
    causes.extend(wording.tariff.leaves_out.map(|others| wording.text(others).to_owned()));
    causes.push(page.phrase("check.other-causes").to_owned());
    let verdict = el("div")
        .child(page.sentence(
            "p.answer",
            if gap.is_negative() { "check.less" } else { "check.more" },
            &amounts,
        ))
        .child(text(
            "p",
            &explanation(page, estimate, billed).unwrap_or_else(|| page.phrase("check.no-usage").to_owned()),
        ));
    Some(verdict.child(page.words("h3", "check.causes")).child(bullets("ul.muted", &causes)))
}

fn explanation(page: &Page, estimate: &Estimate, billed: Exact) -> Option<String> {
    let (wording, mut account) = (estimate.wording, estimate.account.clone());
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
