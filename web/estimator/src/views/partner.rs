//! A second tariff for the same household: choosing it, and asking only what the first didn't.

use super::controls::{Choice, Field, alert};
use super::{Page, bill, form, picker, total};
use crate::estimate::Estimate;
use crate::library::Loaded;
use crate::markup::{Element, el, text};

/// `result` is shown once both bills have totals.
pub fn view(
    page: &Page,
    main: &Estimate,
    loaded: Option<&(&'static str, Loaded)>,
    result: fn(&Page, &Estimate, &Estimate) -> Option<Element>,
) -> Element {
    let summary = main.wording.tariff.summary();
    let (Some((key, loaded)), Some((_, id))) = (loaded, page.catalog.partner(&page.state.fragment, &summary))
    else {
        return el("div");
    };
    let choice = |other: &&tapbill_core::Summary| {
        let name = picker::dated_source(page, other);
        let name = if other.series == summary.series {
            name
        } else {
            [other.service(&page.language.code), ": ", &name].concat()
        };
        (other.id.clone(), name)
    };
    let choices: Vec<Choice> = page.catalog.partners(key, &summary).iter().map(choice).collect();
    let list = Field { name: key, label: &page.language.word("partner", key), ..Field::default() }
        .list(page, &choices, id);
    let rest = match loaded {
        Loaded::Loading => page.words("p.muted", "page.loading"),
        Loaded::Failed => alert(page.phrase("page.not-loaded"), None),
        Loaded::Ready(tariff) => {
            let other = main.beside(tariff, key, &page.state.fragment);
            let same_class = *key == "compare"
                && other.account.class.id == main.account.class.id
                && page.get(&other.key("class")).is_none();
            let outcome = result(page, main, &other)
                .unwrap_or_else(|| text("p.muted", &total::waiting_for(page, &other)));
            el("div")
                .maybe(picker::class(page, &other, page.phrase("partner.class")).filter(|_| !same_class))
                .list(form::questions(page, &other))
                .maybe(form::stray_errors(page, &other))
                .maybe(bill::date_warning(page, &other).filter(|_| *key == "with"))
                .child(outcome)
        }
    };
    el("div").child(list).child(rest)
}
