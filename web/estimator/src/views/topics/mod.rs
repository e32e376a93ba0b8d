//! The questions that people come with. One unfolds at a time.

mod change;
mod chart;
mod check;
mod compare;
mod loading;
mod partner;
mod save;
mod together;
mod why;
mod year;
mod years;

use tapbill_core::{Class, Summary, Tariff};
use tapbill_ui::{Shared, text};
use yew::prelude::*;

use self::check::Check;
use self::partner::Partner;
use self::save::Save;
use self::why::Why;
use self::years::Years;
use super::buttons::ActionButton;
use super::scene::Scene;
use crate::action::{Action, View};
use crate::library::Loaded;
use crate::page::{Page, use_page};

#[derive(PartialEq, Properties)]
pub struct TopicsProps {
    pub scene: Scene,
    pub partner: Option<(String, Loaded<Shared<Tariff>>)>,
    pub series: Loaded<Vec<Shared<Tariff>>>,
}

#[component]
pub fn Topics(props: &TopicsProps) -> Html {
    let (page, Scene { estimate, typed }) = (use_page(), &props.scene);
    // A link may ask for a view that wouldn't be offered.
    let compares = typed.get("compare").is_some();
    let adds_services = !estimate.tariff().combined || typed.view() == Some(View::Together);
    let basis =
        (page.clone(), estimate.tariff().clone(), estimate.class().id.clone(), compares, adds_services);
    let offered = use_memo(basis, |_| {
        offered(&page, &estimate.tariff().summary(), estimate.class(), compares, adds_services)
    });
    let topic = |(view, title): &(View, AttrValue)| {
        let expanded = typed.view() == Some(*view);
        html! {
            <section key={view.name()}>
                <h2>
                    <ActionButton
                        id={format!("open-{}", view.name())}
                        label={title}
                        action={Action::Show((!expanded).then_some(*view))}
                        {expanded}
                    />
                </h2>
                if expanded {
                    <div class="panel" id={format!("panel-{}", view.name())}>{ panel(&page, *view, props) }</div>
                }
            </section>
        }
    };
    html! {
        <div class="card more">
            { for offered.iter().map(topic) }
            <section>
                <h2>
                    <ActionButton
                        id="open-rates"
                        class="onward"
                        label={page.phrase("rates.title")}
                        action={Action::Show(Some(View::Rates))}
                        then_focus={"title".to_owned()}
                    />
                </h2>
            </section>
        </div>
    }
}

/// The views that suit this class on this site, with their titles.
fn offered(
    page: &Page,
    summary: &Summary,
    class: &Class,
    compares: bool,
    adds_services: bool,
) -> Vec<(View, AttrValue)> {
    let (catalog, code) = (&page.catalog, &page.language.code);
    let other_service = catalog
        .partners(View::Together, summary)
        .first()
        .map(|other| other.service(code).to_ascii_lowercase());
    let suits = |view: &View| match view {
        View::Check => true,
        View::Why | View::Save => class.usage().is_some(),
        View::Compare => compares || !catalog.partners(View::Compare, summary).is_empty(),
        View::Years => catalog.series(&summary.series).len() > 1,
        View::Together => adds_services && other_service.is_some() && class.period.months().is_some(),
        View::Rates => false,
    };
    let services = [("a", summary.service(code)), ("b", other_service.as_deref().unwrap_or_default())];
    let titled = |view: View| (view, page.say(&format!("{}.title", view.name()), &services).into());
    View::ALL.into_iter().filter(|view| class.no_total.is_none() && suits(view)).map(titled).collect()
}

fn panel(page: &Page, view: View, TopicsProps { scene, partner, series }: &TopicsProps) -> Html {
    let Some(bill) = &scene.estimate.bill else {
        return html! { <p class="muted">{ text(&scene.waiting_for(page)) }</p> };
    };
    // The paper bill that is being checked has its own fees and dates. The other views are about the usual bill.
    let estimate = &scene.estimate;
    let usual = (view != View::Check).then(|| estimate.usual()).flatten().map(Shared::new);
    let note = usual.is_some().then(|| {
        let rates =
            page.catalog.find(&estimate.tariff().id).filter(|_| estimate.is_dated && view != View::Years);
        html! {
            <>
                if bill.one_off.is_some() {
                    <p class="muted">{ page.words("bill.without-fees") }</p>
                }
                if let Some(rates) = rates {
                    <p class="muted">{ page.sentence("span.one-tariff", &[("when", &page.when(rates))]) }</p>
                }
            </>
        }
    });
    let scene = Scene { estimate: usual.unwrap_or_else(|| estimate.clone()), typed: scene.typed.clone() };
    let content = match (view, partner) {
        (View::Check, _) => html! { <Check {scene} /> },
        (View::Why, _) => html! { <Why estimate={scene.estimate} /> },
        (View::Save, _) => html! { <Save {scene} series={series.clone()} /> },
        (View::Years, _) => html! { <Years estimate={scene.estimate} series={series.clone()} /> },
        (_, Some((id, tariff))) => {
            html! { <Partner {scene} {view} id={id.clone()} tariff={tariff.clone()} /> }
        }
        (_, None) => Html::default(),
    };
    html! { <>{ note }{ content }</> }
}
