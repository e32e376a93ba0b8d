//! Choosing the utility, the kind of account and, for those who want them, the rates of another time.

use tapbill_core::{Standing, Summary, Tariff, Wording};
use tapbill_ui::{Choice, Entry, Field, InputKind, Prompt, Select, Shared, text};
use yew::prelude::*;

use super::controls::{menu, text_field};
use crate::action::{Action, Fold};
use crate::estimate::Estimate;
use crate::page::{Page, use_page};
use crate::views::buttons::folded;

#[derive(PartialEq, Properties)]
pub struct ServicePickerProps {
    /// The id of the tariff asked for.
    pub id: AttrValue,
}

#[component]
pub fn ServicePicker(ServicePickerProps { id }: &ServicePickerProps) -> Html {
    let page = use_page();
    let (catalog, services) = (&page.catalog, page.catalog.services());
    let chosen = catalog.find(id);
    if let Some(only) = chosen.filter(|_| page.locked("tariff") || (services.len() == 1 && catalog.complete))
    {
        return html! { <p class="settled">{ text(&page.service_name(only)) }</p> };
    }
    let choices =
        services.iter().map(|today| Choice::new(catalog.link_name(today), &page.service_name(today)));
    let chosen = chosen
        .and_then(|chosen| catalog.current(&chosen.series))
        .map_or("", |today| catalog.link_name(today));
    menu(&page, Prompt::new("tariff", &page.phrase("picker.tariff")), choices.collect(), chosen)
}

/// The kind of account, as a menu where there is a choice.
pub fn class_picker(page: &Page, estimate: &Estimate, label: &'static str) -> Html {
    let (tariff, name) = (estimate.tariff(), estimate.key("class"));
    let chosen = estimate.error("class").is_none().then(|| estimate.class().id.clone());
    let locked = chosen.is_some() && page.locked(&name);
    html! {
        if tariff.classes.len() > 1 || chosen.is_none() {
            <ClassMenu {tariff} {name} {label} {chosen} {locked} />
        }
    }
}

#[derive(PartialEq, Properties)]
struct ClassMenuProps {
    tariff: Shared<Tariff>,
    name: AttrValue,
    label: &'static str,
    chosen: Option<String>,
    locked: bool,
}

#[component]
fn ClassMenu(ClassMenuProps { tariff, name, label, chosen, locked }: &ClassMenuProps) -> Html {
    let page = use_page();
    let wording = Wording::new(tariff, &page.language);
    let class = chosen.as_ref().and_then(|id| tariff.class(id).ok());
    if let Some(class) = class.filter(|_| *locked) {
        return html! { <p class="settled">{ text(wording.text(class.label)) }</p> };
    }
    let hint = class.and_then(|class| class.help).map(|help| wording.text(help).to_owned());
    let choices =
        tariff.classes.iter().map(|class| Choice::new(&class.id, wording.text(class.label))).collect();
    menu(
        &page,
        Prompt { hint, ..Prompt::new(name, &page.phrase(label)) },
        choices,
        chosen.as_deref().unwrap_or_default(),
    )
}

#[derive(PartialEq, Properties)]
pub struct OtherRatesProps {
    /// The id of the tariff asked for.
    pub id: AttrValue,
    /// What is in the date's field.
    pub day: Option<String>,
}

#[component]
pub fn OtherRates(OtherRatesProps { id, day }: &OtherRatesProps) -> Html {
    let page = use_page();
    let chosen = page.catalog.find(id).filter(|_| !page.locked("tariff"));
    let series = chosen.map(|chosen| page.catalog.series(&chosen.series)).unwrap_or_default();
    let content = || {
        let prompt = Prompt::new("tariff.earlier", &page.phrase("picker.rates"));
        let choices: Vec<Choice> =
            series.iter().map(|each| Choice::new(&each.id, &page.dated_source(each))).collect();
        let onchange = page.send.action.reform(|picked: Entry| Action::choose("tariff", &picked.value));
        let date = Prompt {
            hint: Some(page.phrase("picker.on-hint")),
            ..Prompt::new("on", &page.phrase("picker.on"))
        };
        html! {
            <>
                <Field prompt={prompt.clone()}>
                    <Select {prompt} {choices} chosen={id} {onchange} />
                </Field>
                { text_field(&page, date, InputKind::Date, day.as_deref().unwrap_or_default()) }
            </>
        }
    };
    html! {
        <div>
            if series.len() > 1 || (chosen.is_some() && day.is_some()) {
                { folded(&page, Fold::OtherRates, offer(&page, &series), &content) }
            }
        </div>
    }
}

/// The phrase that says what other rates a series has.
fn offer(page: &Page, series: &[&Summary]) -> &'static str {
    let has = |standing| series.iter().any(|summary| page.catalog.standing(summary) == standing);
    match (has(Standing::Past), has(Standing::Coming), has(Standing::Proposed)) {
        (_, false, false) => "picker.older",
        (false, true, _) => "picker.coming",
        (false, false, true) => "picker.proposed",
        (true, true, _) => "picker.older-or-coming",
        (true, false, true) => "picker.older-or-proposed",
    }
}
