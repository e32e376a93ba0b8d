//! The page's components. They read the state and send actions; `tapbill-ui` draws the controls.

mod bill;
mod buttons;
mod form;
mod frame;
mod obstacle;
mod outcome;
mod rates;
mod scene;
mod share;
mod span;
mod topics;
mod total;

use std::rc::Rc;

use yew::prelude::*;

use self::bill::BillCard;
pub use self::frame::Frame;
#[cfg(feature = "ssr")]
pub use self::frame::Masthead;
pub use self::outcome::Outcome;
pub use self::rates::RateSheet;
use self::scene::Scene;
use self::share::Share;
use self::topics::Topics;
use self::total::Total;
use crate::action::View;
use crate::library::Loaded;
use crate::page::Page;
use crate::state::State;

pub fn title(state: &State) -> &str {
    state.language.phrase(if state.typed.view() == Some(View::Rates) { "rates.title" } else { "page.title" })
}

pub fn whole_page(page: Rc<Page>, state: &State, outcome: &Outcome) -> Html {
    let sheet = state.tariff.ready().filter(|_| state.typed.view() == Some(View::Rates));
    let content = match sheet {
        Some(tariff) => {
            html! { <RateSheet {tariff} series={state.series.ready().cloned().unwrap_or_default()} /> }
        }
        None => estimator(&page, state, outcome),
    };
    let theme = state.typed.get("theme").unwrap_or_default().to_owned();
    html! {
        <ContextProvider<Rc<Page>> context={page}>
            <Frame title={title(state).to_owned()} lead={sheet.is_none()} {theme}>{ content }</Frame>
        </ContextProvider<Rc<Page>>>
    }
}

/// The same places are filled whatever has loaded, so the picker keeps its focus while a tariff arrives.
fn estimator(page: &Page, state: &State, Outcome { estimate, obstacle, span_fault }: &Outcome) -> Html {
    let scene = estimate.clone().map(|estimate| Scene { estimate, typed: state.typed.clone() });
    let notices = match (obstacle, &scene) {
        (Some(obstacle), _) => Some(obstacle.notice(page)),
        (None, Some(scene)) => form::stray_errors(page, scene),
        (None, None) => None,
    };
    let held_up = match span_fault {
        _ if notices.is_some() => Some(page.phrase("total.blocked")),
        Some(fault) => {
            let key = if fault.message.is_some() { "total.check" } else { "total.needs" };
            Some(page.say(key, &[("label", &page.phrase(span::label(fault.field)))]))
        }
        None => None,
    };
    html! {
        <div>
            { notices }
            <div class="layout">
                { form::card(page, &state.typed, scene.as_ref(), span_fault.as_ref()) }
                <div class="outcome">
                    <Total scene={scene.clone()} {held_up} />
                    if let Some(scene) = scene {
                        <BillCard scene={scene.clone()} />
                        <Topics scene={scene.clone()} partner={state.partner.clone()} series={state.series.clone()} />
                        <Share estimate={scene.estimate} />
                    } else if state.tariff == Loaded::Loading {
                        <p class="muted">{ page.words("page.loading") }</p>
                    }
                </div>
            </div>
        </div>
    }
}
