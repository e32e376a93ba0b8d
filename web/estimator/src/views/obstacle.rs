//! What withholds the bill although its answers may be fine.

use tapbill_core::{Code, Error, Tariff, in_force};
use tapbill_ui::{Notice, Tone};
use yew::prelude::*;

use super::buttons::ActionButton;
use crate::action::Action;
use crate::catalog::{Catalog, day, day_asked};
use crate::fragment::Fragment;
use crate::library::Loaded;
use crate::page::Page;
use crate::state::State;

pub struct Obstacle {
    message: String,
    /// The phrase of a button that gets past it, and its action.
    way_out: Option<(&'static str, Action)>,
}

impl Obstacle {
    pub fn find(state: &State) -> Option<Self> {
        match &state.tariff {
            Loaded::Ready(tariff) => Self::damaged_link(state).or_else(|| Self::uncovered_day(state, tariff)),
            Loaded::Loading => None,
            Loaded::Failed => Some(Self::missing_tariff(state)),
        }
    }

    fn damaged_link(state: &State) -> Option<Self> {
        let message = state.language.say("link.damaged", &[("piece", state.typed.fragment.damage.as_ref()?)]);
        Some(Self { message, way_out: Some(("link.go-on", Action::AcceptLink)) })
    }

    fn uncovered_day(State { typed, language, catalog, .. }: &State, tariff: &Tariff) -> Option<Self> {
        let message = match day(&typed.fragment, "on") {
            // A bill's two dates have their own messages.
            Ok(None) => return None,
            Ok(Some(_)) => language.no_rates(
                &catalog.tariffs,
                &tariff.series,
                uncovered(catalog, &typed.fragment, "tariff", tariff)?,
            ),
            Err(error) => {
                let [label, accepts] = ["picker.on", "accepts.date"].map(|key| language.phrase(key));
                format!("{label}: {} {accepts}", language.problem(&error))
            }
        };
        let is_newest = catalog.next_change(&tariff.series).is_none();
        let label = if is_newest { "picker.newest" } else { "picker.today" };
        Some(Self { message, way_out: Some((label, Action::Remove("on".to_owned()))) })
    }

    fn missing_tariff(State { typed, language, catalog, .. }: &State) -> Self {
        let id = catalog.main_id(&typed.fragment);
        let message = if catalog.find(id).is_some() {
            language.phrase("page.not-loaded").to_owned()
        } else {
            let ids = catalog.tariffs.iter().map(|summary| summary.id.clone()).collect();
            language.problem(&Error::unknown(Code::UnknownTariff, "tariff", id, ids))
        };
        Self { message, way_out: None }
    }

    pub fn notice(&self, page: &Page) -> Html {
        html! {
            <Notice tone={Tone::Problem} message={self.message.clone()}>
                if let Some((label, action)) = &self.way_out {
                    <ActionButton label={page.phrase(label)} action={action.clone()} />
                }
            </Notice>
        }
    }
}

/// The day asked for, if the fragment's `key` leaves it to pick the tariff and none on record covers it.
pub fn uncovered(
    catalog: &Catalog,
    fragment: &Fragment,
    key: &str,
    tariff: &Tariff,
) -> Option<tapbill_core::Date> {
    let by_date = fragment.filled(key).is_none_or(|name| name == tariff.series);
    day_asked(fragment).filter(|&day| by_date && in_force(&catalog.tariffs, &tariff.series, day).is_none())
}
