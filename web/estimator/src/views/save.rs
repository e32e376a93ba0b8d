//! "What would I save?": another use tried on a slider, and a whole year.

use tapbill_core::{Change, Exact, Period};

use super::controls::Field;
use super::{Page, year};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

/// The slider's key. It tries a volume without disturbing the one that the person gave.
const TRIED: &str = "view.try";

pub fn view(page: &Page, estimate: &Estimate) -> Element {
    el("div")
        .child(slider(page, estimate).unwrap_or_else(|| page.words("p", "check.no-usage")))
        .maybe(year::view(page, estimate))
}

fn slider(page: &Page, estimate: &Estimate) -> Option<Element> {
    let (wording, mut account) = (estimate.wording, estimate.account.clone());
    let position = account.priced_volume()?;
    let (input, own, scale) =
        (&account.class.inputs[position], account.value(position)?, account.volume_scale(position)?);
    let tried = page.get(TRIED).and_then(|typed| input.read(wording.tariff, typed, own.unit).ok());
    let tried = tried.map_or(own.value, |(tried, _)| tried.min(scale.top));
    let (now, then) = (Exact::from(estimate.bill.as_ref()?.total?), account.total_if(position, tried));
    let written = |volume: Exact| wording.in_link_notation(volume, own.unit);
    let volume = wording.about(tried, own.unit, 2);
    let field = Field {
        name: TRIED,
        label: &page.say("save.slider", &[("label", wording.text(input.label))]),
        ..Field::default()
    };
    let slider = field
        .input("range", &written(tried))
        .attr("min", "0")
        .attr("max", &written(scale.top))
        .attr("step", &written(scale.fine_step()?))
        .attr("aria-valuetext", &volume);
    let ends = el("p.ends")
        .attr("aria-hidden", "true")
        .child(text("span", &wording.value(Exact::ZERO, own.unit)))
        .child(text("span", &wording.value(scale.top, own.unit)));
    let change = then.and_then(|then| Change::between(now, then)).map(|change| change.amount);
    let key = match change {
        None => "save.uncovered",
        Some(_) if tried == own.value => "save.start",
        Some(change) if change.is_zero() => "save.same",
        Some(change) if change.is_negative() => "save.less",
        Some(_) => "save.more",
    };
    let money = |amount: Option<Exact>| amount.map(|amount| wording.money(amount)).unwrap_or_default();
    let values = [("volume", &*volume), ("total", &money(then)), ("amount", &money(change.map(Exact::abs)))];
    let steady_year = |volume| Some(account.year(&vec![volume; account.year_periods().len()])?.total);
    let yearly =
        steady_year(own.value).zip(steady_year(tried)).and_then(|(now, then)| Change::between(now, then));
    let yearly = yearly
        .filter(|change| !change.amount.is_zero() && account.class.period != Period::Year)
        .map(|change| {
            page.sentence(
                "p",
                if change.amount.is_negative() { "save.year-less" } else { "save.year-more" },
                &[("amount", &wording.money(change.amount.abs()))],
            )
        });
    let verdict = el("div.saving")
        .attr("id", "saving")
        .attr("role", "status")
        .child(page.sentence("p.answer", key, &values))
        .maybe(yearly);
    Some(el("div").child(field.around(el("div").child(slider).child(ends))).child(verdict))
}
