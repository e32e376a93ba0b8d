//! What a file's bills add up to. Every sum is exact, and each level adds up to the one above it.

mod changes;
mod check;
mod itemised;
mod revenue;
mod share;
mod study;
mod sums;

use serde::Serialize;
use tapbill_core::Tariff;

pub use changes::{Band, Change, Changes, Extreme};
pub use check::{BillingCheck, ClassCheck, Difference, Differences};
pub use itemised::{
    Itemised, ItemisedChanges, ItemisedClass, ItemisedLine, ItemisedRevenue, SectionChange, SectionRevenue,
    TariffRevenue,
};
pub use revenue::{ClassRevenue, LineRevenue, Revenue};
pub use study::{Compared, Study, Yield};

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
    let (revenue, compared) = sum_up(layout, tally)?;
    let (other, changes) = compared.into_iter().next().unzip();
    Some(Itemised { revenue, other, changes })
}

/// `None` if a sum is too large.
pub fn study(layout: &Layout, tally: &Tally) -> Option<Study> {
    let (revenue, compared) = sum_up(layout, tally)?;
    study::new(layout, tally, revenue, compared)
}

fn sum_up(
    layout: &Layout,
    tally: &Tally,
) -> Option<(ItemisedRevenue, Vec<(ItemisedRevenue, ItemisedChanges)>)> {
    let tariffs: Vec<&Tariff> = layout.sides.iter().map(|side| side.tariff).collect();
    let ((own, others), (tallies, other_tallies)) =
        (tariffs.split_at(layout.own), tally.sides.split_at(layout.own));
    let revenue = match layout.calendar {
        Some(_) => sums::revenue(&own[0].series, false, own, tallies)?,
        None => sums::revenue(&own[0].id, own[0].proposed, own, tallies)?,
    };
    let billed = share::by_class(own, tallies);
    let compare = |(position, &other): (usize, &&Tariff)| {
        let then = sums::revenue(&other.id, other.proposed, &[other], &other_tallies[position..=position])?;
        let changes = ItemisedChanges {
            changes: Changes::new(&billed, position, &tally.spreads[position], other.currency.places)?,
            sections: sums::section_changes(&revenue.sections, &then.sections)?,
        };
        Some((then, changes))
    };
    let compared = others.iter().enumerate().map(compare).collect::<Option<_>>()?;
    Some((revenue, compared))
}
