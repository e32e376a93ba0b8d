//! The headings of a bill.

use serde::{Deserialize, Serialize};

use super::{Charge, Class, Dates, Period, RateChange, Rounding, Text};

/// A heading, with a subtotal of the lines under it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// The heading.
    pub label: Text,
    /// In a combined bill, the tariff whose whole bill this section is.
    pub service: Option<Service>,
}

/// What a combined bill keeps of one service's own tariff, besides its charges.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Service {
    /// The id of that tariff.
    pub tariff: String,
    /// The document that sets its rates.
    pub source: Text,
    /// When they are in force.
    pub dates: Dates,
    /// Whether they are only proposed.
    pub proposed: bool,
    /// How much time its own bill covers. The combined bill takes its own period's share of that.
    pub period: Period,
    /// How its own total is rounded.
    pub rounding: Rounding,
    /// How it bills a period in which its rates change.
    pub rate_change: Option<RateChange>,
}

impl Class {
    /// The section that one of its charges stands in.
    pub fn section_of(&self, charge: &Charge) -> Option<&Section> {
        self.sections.get(charge.section?)
    }

    /// The sections that are services, with their positions.
    pub(crate) fn services(&self) -> impl Iterator<Item = (usize, &Service)> {
        self.sections
            .iter()
            .enumerate()
            .filter_map(|(position, section)| Some((position, section.service.as_ref()?)))
    }
}
