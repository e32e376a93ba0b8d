//! What every component can see. It holds nothing that a keystroke changes, since a change redraws them all.

use std::rc::Rc;

use tapbill_core::{Language, Standing, Summary};
use tapbill_ui::{Entry, Shared, text};
use yew::prelude::*;

use crate::action::{Action, Fold};
use crate::catalog::Catalog;
use crate::host::Host;
use crate::site::Site;
use crate::state::State;

#[derive(PartialEq)]
pub struct Page {
    pub site: Shared<Site>,
    pub catalog: Catalog,
    pub language: Shared<Language>,
    pub host: Option<Host>,
    pub unfolded: Vec<Fold>,
    pub send: Shared<Senders>,
    locks: String,
}

/// The reducer's dispatcher in the shapes that controls take. They are made once, because a new callback would
/// make a control's properties differ.
#[derive(Default)]
pub struct Senders {
    pub action: Callback<Action>,
    pub text: Callback<Entry>,
    pub number: Callback<Entry>,
    pub choice: Callback<Entry>,
    pub fee: Callback<Entry>,
    pub leave: Callback<()>,
}

impl Senders {
    pub fn new(action: Callback<Action>) -> Self {
        Self {
            text: action.reform(Action::TypeText),
            number: action.reform(Action::TypeNumber),
            choice: action.reform(Action::Choose),
            fee: action.reform(|fee: Entry| Action::ToggleFee(fee.value)),
            leave: action.reform(|()| Action::Settle),
            action,
        }
    }
}

#[hook]
pub fn use_page() -> Rc<Page> {
    use_context().expect("every view is drawn inside a provider of the page")
}

impl Page {
    pub fn new(state: &State, send: Shared<Senders>) -> Self {
        Self {
            site: state.site.clone(),
            catalog: state.catalog.clone(),
            language: state.language.clone(),
            host: state.library.host.clone(),
            unfolded: state.unfolded.clone(),
            send,
            locks: state.typed.get("lock").unwrap_or_default().to_owned(),
        }
    }

    /// Whether the page around a frame has fixed this choice.
    pub fn locked(&self, key: &str) -> bool {
        self.locks.split(',').any(|locked| locked.trim() == key)
    }

    pub fn phrase(&self, key: &str) -> String {
        self.language.phrase(key).to_owned()
    }

    pub fn say(&self, key: &str, values: &[(&str, &str)]) -> String {
        self.language.say(key, values)
    }

    /// A phrase, ready for the page.
    pub fn words(&self, key: &str) -> Html {
        text(self.language.phrase(key))
    }

    /// A phrase with its placeholders filled, ready for the page.
    pub fn sentence(&self, key: &str, values: &[(&str, &str)]) -> Html {
        text(&self.say(key, values))
    }

    /// "City of Example: Water".
    pub fn service_name(&self, summary: &Summary) -> String {
        format!("{}: {}", summary.utility(&self.language.code), summary.service(&self.language.code))
    }

    /// "from September 1, 2003", or as much as is known. Coming and proposed rates are called so.
    pub fn when(&self, summary: &Summary) -> String {
        let dates = &summary.dates;
        let (known, otherwise): (&[_], _) = match self.catalog.standing(summary) {
            Standing::Proposed => (&[("when.proposed-for", dates.from)], "when.proposed"),
            Standing::Coming => (&[("when.coming", dates.start())], "when.unknown"),
            Standing::Past | Standing::Current => (
                &[("when.from", dates.from), ("when.adopted", dates.adopted), ("when.until", dates.end())],
                "when.unknown",
            ),
        };
        let said = known
            .iter()
            .find_map(|&(key, date)| Some(self.say(key, &[("date", &self.language.date(date?))])));
        said.unwrap_or_else(|| self.phrase(otherwise))
    }

    /// "Resolution 4862 (from September 1, 2003)".
    pub fn dated_source(&self, summary: &Summary) -> String {
        format!("{} ({})", summary.source(&self.language.code), self.when(summary))
    }
}
