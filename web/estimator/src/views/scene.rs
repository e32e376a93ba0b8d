//! What most views are drawn from.

use tapbill_core::Error;
use tapbill_ui::Shared;
use yew::Properties;

use crate::catalog::day_asked;
use crate::estimate::Estimate;
use crate::page::Page;
use crate::state::Typed;

/// An estimate, and the typing that it came from.
#[derive(Clone, PartialEq)]
pub struct Scene {
    pub estimate: Shared<Estimate>,
    pub typed: Shared<Typed>,
}

#[derive(PartialEq, Properties)]
pub struct SceneProps {
    pub scene: Scene,
}

impl Scene {
    fn is_due(&self, error: &Error) -> bool {
        self.typed.is_due(&self.estimate.key(&error.field), error)
    }

    /// The error of one of the estimate's fields, if it is time to show it.
    pub fn due_error(&self, field: &str) -> Option<&Error> {
        self.estimate.error(field).filter(|error| self.is_due(error))
    }

    /// The message to show under one of the estimate's fields.
    pub fn problem(&self, field: &str) -> Option<String> {
        self.due_error(field).map(|error| self.estimate.problem(error))
    }

    /// Why there is no total.
    pub fn waiting_for(&self, page: &Page) -> String {
        let errors = &self.estimate.errors;
        let due = errors.iter().find(|error| self.is_due(error));
        let Some(error) = due.or(errors.first()) else {
            return page.phrase(if self.estimate.bill.is_some() { "total.none" } else { "total.waiting" });
        };
        let label = error.label.map_or(error.field.as_str(), |label| self.estimate.wording().text(label));
        page.say(if due.is_some() { "total.check" } else { "total.needs" }, &[("label", label)])
    }

    /// When the rates took effect, or will.
    pub fn dates(&self, page: &Page) -> String {
        let wording = self.estimate.wording();
        page.catalog.today.map_or_else(|| wording.dates(), |today| wording.dates_as_of(today))
    }

    /// A warning that these may not be the rates of the day asked for, or of today.
    pub fn date_warning(&self, page: &Page) -> Option<String> {
        let wording = self.estimate.wording();
        if let Some(day) = day_asked(&self.typed.fragment) {
            return wording.on_date(&page.catalog.tariffs, day);
        }
        let start = wording.tariff.dates.from.filter(|_| !wording.tariff.proposed)?;
        (page.catalog.today? < start)
            .then(|| page.say("bill.not-yet", &[("date", &page.language.date(start))]))
    }
}
