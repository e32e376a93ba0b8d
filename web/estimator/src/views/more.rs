//! The questions that people come with. One unfolds at a time.

use super::controls::patch_button;
use super::{Page, check, compare, partner, save, together, total, why};
use crate::estimate::Estimate;
use crate::library::Loaded;
use crate::markup::{Element, el, text};

pub fn view(page: &Page, estimate: &Estimate, loaded: Option<&(&'static str, Loaded)>) -> Element {
    let (class, summary) = (estimate.account.class, estimate.wording.tariff.summary());
    let other_service = page
        .catalog
        .partners("with", &summary)
        .first()
        .map(|other| other.service(&page.language.code).to_ascii_lowercase());
    let offered = [
        ("check", true),
        ("why", class.usage().is_some()),
        ("compare", page.get("compare").is_some() || !page.catalog.partners("compare", &summary).is_empty()),
        ("save", class.usage().is_some()),
        ("together", other_service.is_some() && class.period.months().is_some()),
    ];
    let services =
        [("a", summary.service(&page.language.code)), ("b", other_service.as_deref().unwrap_or_default())];
    let panel = |view: &str| match view {
        _ if estimate.bill.is_none() => text("p.muted", &total::waiting_for(page, estimate)),
        "check" => check::view(page, estimate),
        "why" => why::view(page, estimate),
        "save" => save::view(page, estimate),
        "compare" => partner::view(page, estimate, loaded, compare::view),
        _ => partner::view(page, estimate, loaded, together::view),
    };
    let section = |(view, _): &(&str, bool)| {
        let open = page.view() == *view;
        let title = page.say(&[view, ".title"].concat(), &services);
        let toggle = patch_button("button", &title, &[("view", (!open).then_some(view))])
            .attr("id", &["open-", view].concat());
        let content = open.then(|| el("div.panel").attr("id", &["panel-", view].concat()).child(panel(view)));
        el("section").key(view).child(el("h2").child(toggle.state("aria-expanded", open))).maybe(content)
    };
    let sections = offered.iter().filter(|(_, offered)| *offered && class.no_total.is_none()).map(section);
    let rates = patch_button("button.onward", page.phrase("rates.title"), &[("view", Some("rates"))])
        .attr("id", "open-rates")
        .attr("data-focus", "title");
    el("div.card more").list(sections).child(el("section").child(el("h2").child(rates)))
}
