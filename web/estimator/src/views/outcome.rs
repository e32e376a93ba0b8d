//! What the answers come to.

use tapbill_core::Bill;
use tapbill_ui::Shared;

use super::obstacle::Obstacle;
use super::span::{self, SpanFault};
use crate::action::View;
use crate::estimate::Estimate;
use crate::state::State;

pub struct Outcome {
    pub(super) estimate: Option<Shared<Estimate>>,
    pub(super) obstacle: Option<Obstacle>,
    pub(super) span_fault: Option<SpanFault>,
}

impl Outcome {
    pub fn of(state: &State) -> Self {
        let obstacle = Obstacle::find(state);
        let Some(tariff) = state.tariff.ready() else {
            return Self { estimate: None, obstacle, span_fault: None };
        };
        let mut estimate =
            Estimate::main(tariff, &state.typed.fragment, &state.language, state.catalog.today);
        let spanning = span::dates(state).transpose().map(|dates| span::bill(state, &estimate, dates?));
        let span_fault = spanning.as_ref().and_then(|bill| bill.as_ref().err()).cloned();
        if let Some(bill) = spanning {
            (estimate.bill, estimate.is_dated) = (bill.ok().flatten().map(Shared::new), true);
        }
        if obstacle.is_some() {
            estimate.bill = None;
        }
        Self { estimate: Some(Shared::new(estimate)), obstacle, span_fault }
    }

    /// The bill on the page.
    pub fn bill(&self, state: &State) -> Option<Shared<Bill>> {
        self.estimate.as_ref().filter(|_| state.typed.view() != Some(View::Rates))?.bill.clone()
    }
}
