//! Choosing the utility, the kind of account and, for those who want them, earlier rates.

use tapbill_core::Summary;

use super::Page;
use super::controls::{Choice, Field, fold};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

/// "City of Example: Water".
pub fn service_name(page: &Page, summary: &Summary) -> String {
    [summary.utility(&page.language.code), summary.service(&page.language.code)].join(": ")
}

/// "from September 1, 2003", or as much as is known.
pub fn when(page: &Page, summary: &Summary) -> String {
    let dates = &summary.dates;
    let known = [
        ("when.from", dates.from),
        ("when.adopted", dates.adopted),
        ("when.until", dates.until.or(dates.repealed)),
    ];
    let said = known
        .into_iter()
        .find_map(|(key, date)| Some(page.say(key, &[("date", &page.language.date(date?))])));
    said.unwrap_or_else(|| page.phrase("when.unknown").to_owned())
}

/// "Resolution 4862 (from September 1, 2003)".
pub fn dated_source(page: &Page, summary: &Summary) -> String {
    [summary.source(&page.language.code), " (", &when(page, summary), ")"].concat()
}

fn chosen<'a>(page: &'a Page) -> Option<&'a Summary> {
    page.catalog.find(page.catalog.main_id(&page.state.fragment))
}

pub fn view(page: &Page, estimate: Option<&Estimate>) -> Element {
    let (current, chosen) = (page.catalog.current(), chosen(page));
    let service = match chosen {
        Some(only) if page.locked("tariff") || (current.len() == 1 && !page.site.more_tariffs) => {
            text("p.settled", &service_name(page, only))
        }
        _ => {
            let choices: Vec<Choice> =
                current.iter().map(|summary| (summary.id.clone(), service_name(page, summary))).collect();
            let newest =
                current.iter().find(|newest| chosen.is_some_and(|chosen| chosen.series == newest.series));
            Field { name: "tariff", label: page.phrase("picker.tariff"), ..Field::default() }.list(
                page,
                &choices,
                newest.map_or("", |newest| &newest.id),
            )
        }
    };
    el("div")
        .child(service)
        .maybe(estimate.and_then(|estimate| class(page, estimate, page.phrase("picker.class"))))
}

pub fn class(page: &Page, estimate: &Estimate, label: &str) -> Option<Element> {
    let (wording, class) = (estimate.wording, estimate.account.class);
    let unknown = estimate.error("class").is_some();
    if !unknown && (wording.tariff.classes.len() == 1 || (estimate.prefix.is_empty() && page.locked("class")))
    {
        return (wording.tariff.classes.len() > 1).then(|| text("p.settled", wording.text(class.label)));
    }
    let choices: Vec<Choice> = wording
        .tariff
        .classes
        .iter()
        .map(|class| (class.id.clone(), wording.text(class.label).to_owned()))
        .collect();
    let field = Field {
        name: &estimate.key("class"),
        label,
        hint: class.help.map(|help| wording.text(help)),
        ..Field::default()
    };
    Some(field.list(page, &choices, if unknown { "" } else { &class.id }))
}

pub fn older(page: &Page) -> Option<Element> {
    let chosen = chosen(page).filter(|_| !page.locked("tariff"))?;
    let series = page.catalog.series(&chosen.series);
    let content = || {
        let choices: Vec<Choice> =
            series.iter().map(|summary| (summary.id.clone(), dated_source(page, summary))).collect();
        let list = Field { name: "tariff.earlier", label: page.phrase("picker.rates"), ..Field::default() };
        let date = Field {
            name: "on",
            label: page.phrase("picker.on"),
            hint: Some(page.phrase("picker.on-hint")),
            ..Field::default()
        };
        el("div").child(list.around(list.select(page, &choices, &chosen.id).attr("name", "tariff"))).child(
            date.around(date.input("date", page.get("on").unwrap_or_default()).attr("max", "9999-12-31")),
        )
    };
    (series.len() > 1 || page.get("on").is_some()).then(|| fold(page, "picker.older", false, &content))
}
