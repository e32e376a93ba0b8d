//! What a file's bills add up to. Every sum is exact, and each level adds up to the one above it.

mod changes;
mod itemised;
mod revenue;
mod share;
mod sums;

use serde::Serialize;
use tapbill_core::Tariff;

pub use changes::{Band, Change, Changes, Extreme};
pub use itemised::{
    Itemised, ItemisedChanges, ItemisedClass, ItemisedLine, ItemisedRevenue, SectionChange, SectionRevenue,
    TariffRevenue,
};
pub use revenue::{ClassRevenue, LineRevenue, Revenue};

use crate::layout::Layout;
use crate::tally::Tally;

/// The sums over the rows that have a total under every tariff. Serialized, its amounts are strings.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Summary {
    /// Under the tariff.
    pub revenue: Revenue,
    /// Under the tariff that it is compared with.
    pub other: Option<Revenue>,
    /// From the one to the other.
    pub changes: Option<Changes>,
}

impl From<Itemised> for Summary {
    fn from(Itemised { revenue, other, changes }: Itemised) -> Self {
        Self {
            revenue: revenue.into(),
            other: other.map(Revenue::from),
            changes: changes.map(|all| all.changes),
        }
    }
}

/// `None` if a sum is too large.
pub fn itemise(layout: &Layout, tally: &Tally) -> Option<Itemised> {
    let tariffs: Vec<&Tariff> = layout.sides.iter().map(|side| side.tariff).collect();
    let ((own, other), (tallies, other_tallies)) =
        (tariffs.split_at(layout.own), tally.sides.split_at(layout.own));
    let revenue = match layout.calendar {
        Some(_) => sums::revenue(&own[0].series, false, own, tallies)?,
        None => sums::revenue(&own[0].id, own[0].proposed, own, tallies)?,
    };
    let [compared] = other else { return Some(Itemised { revenue, other: None, changes: None }) };
    let other = sums::revenue(&compared.id, compared.proposed, other, other_tallies)?;
    let changes = ItemisedChanges {
        changes: Changes::new(&share::by_class(own, tallies), &tally.spread, compared.currency.places)?,
        sections: sums::section_changes(&revenue.sections, &other.sections)?,
    };
    Some(Itemised { revenue, other: Some(other), changes: Some(changes) })
}
