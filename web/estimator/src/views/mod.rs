//! The page's components. They read the state and send actions; `tapbill-ui` draws the controls.

mod bill;
mod buttons;
mod form;
mod frame;
mod obstacle;
mod rates;
mod scene;
mod share;
mod topics;
mod total;

use std::rc::Rc;

use tapbill_core::Bill;
use tapbill_ui::Shared;
use yew::prelude::*;

use self::bill::BillCard;
pub use self::frame::Frame;
#[cfg(feature = "ssr")]
pub use self::frame::Masthead;
use self::obstacle::Obstacle;
pub use self::rates::RateSheet;
use self::scene::Scene;
use self::share::Share;
use self::topics::Topics;
use self::total::Total;
use crate::action::View;
use crate::estimate::Estimate;
use crate::library::Loaded;
use crate::page::Page;
use crate::state::State;

/// What the answers come to.
pub struct Outcome {
    estimate: Option<Shared<Estimate>>,
    obstacle: Option<Obstacle>,
}

impl Outcome {
    pub fn of(state: &State) -> Self {
        let obstacle = Obstacle::find(state);
        let estimate = state.tariff.ready().map(|tariff| {
            let mut estimate =
                Estimate::main(tariff, &state.typed.fragment, &state.language, state.catalog.today);
            estimate.bill.take_if(|_| obstacle.is_some());
            Shared::new(estimate)
        });
        Self { estimate, obstacle }
    }

    /// The bill on the page.
    pub fn bill(&self, state: &State) -> Option<Shared<Bill>> {
        self.estimate.as_ref().filter(|_| state.typed.view() != Some(View::Rates))?.bill.clone()
    }
}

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
fn estimator(page: &Page, state: &State, Outcome { estimate, obstacle }: &Outcome) -> Html {
    let scene = estimate.clone().map(|estimate| Scene { estimate, typed: state.typed.clone() });
    let notices = match (obstacle, &scene) {
        (Some(obstacle), _) => Some(obstacle.notice(page)),
        (None, Some(scene)) => form::stray_errors(page, scene),
        (None, None) => None,
    };
    let blocked = notices.is_some();
    html! {
        <div>
            { notices }
            <div class="layout">
                { form::card(page, &state.typed, scene.as_ref()) }
                <div class="outcome">
                    <Total scene={scene.clone()} {blocked} />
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
