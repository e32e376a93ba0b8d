//! A second tariff for the same household: choosing it, and asking only what the first didn't.

use tapbill_core::{Summary, Tariff};
use tapbill_ui::{Choice, Notice, Prompt, Shared, text};
use yew::prelude::*;

use super::loading::once_loaded;
use super::{compare, together};
use crate::action::View;
use crate::catalog::day_asked;
use crate::library::Loaded;
use crate::page::{Page, use_page};
use crate::views::form;
use crate::views::obstacle::uncovered;
use crate::views::scene::Scene;

#[derive(PartialEq, Properties)]
pub struct PartnerProps {
    pub scene: Scene,
    pub view: View,
    pub id: AttrValue,
    pub tariff: Loaded<Shared<Tariff>>,
}

#[component]
pub fn Partner(PartnerProps { scene, view, id, tariff }: &PartnerProps) -> Html {
    let page = use_page();
    let (main, key) = (scene.estimate.tariff().summary(), view.partner_key().unwrap_or_default());
    let choice = |other: &Summary| {
        let name = page.dated_source(other);
        let name = if other.series == main.series {
            name
        } else {
            format!("{}: {name}", other.service(&page.language.code))
        };
        Choice::new(&other.id, &name)
    };
    let choices = page.catalog.partners(*view, &main).into_iter().map(choice).collect();
    html! {
        <>
            { form::menu(&page, Prompt::new(key, &page.language.word("partner", key)), choices, id) }
            { once_loaded(&page, tariff, |tariff| beside(&page, scene, *view, key, tariff)) }
        </>
    }
}

fn beside(
    page: &Page,
    Scene { estimate: main, typed }: &Scene,
    view: View,
    key: &str,
    tariff: &Shared<Tariff>,
) -> Html {
    let is_together = view == View::Together;
    if let Some(day) = uncovered(&page.catalog, &typed.fragment, key, tariff).filter(|_| is_together) {
        return html! { <Notice message={page.language.no_rates(&page.catalog.tariffs, &tariff.series, day)} /> };
    }
    let other = Shared::new(main.beside(tariff, key, &typed.fragment));
    let same_class = other.class().id == main.class().id && typed.get(&other.key("class")).is_none();
    let result =
        if is_together { together::sum(page, main, &other) } else { compare::comparison(page, main, &other) };
    let scene = Scene { estimate: other, typed: typed.clone() };
    let standing = || scene.estimate.wording().standing(&page.catalog.tariffs, page.catalog.today?);
    let warning = if day_asked(&typed.fragment).is_some() { scene.date_warning(page) } else { standing() };
    html! {
        <>
            if is_together || !same_class {
                { form::class_picker(page, &scene.estimate, "partner.class") }
            }
            { form::questions(page, &scene) }
            { form::stray_errors(page, &scene) }
            if let Some(message) = warning.filter(|_| is_together) {
                <Notice {message} />
            }
            { result.unwrap_or_else(|| html! { <p class="muted">{ text(&scene.waiting_for(page)) }</p> }) }
        </>
    }
}
