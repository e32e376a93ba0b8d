//! What a file's bills add up to. Every sum is exact, and each level adds up to the one above it.

mod changes;
mod revenue;

use serde::Serialize;

pub use changes::{Band, Change, Changes, Extreme};
pub use revenue::{ClassRevenue, LineRevenue, Revenue};

use crate::error::Error;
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

impl Summary {
    pub(crate) fn new(layout: &Layout, tally: &Tally) -> Result<Self, Error> {
        let mut revenues =
            layout.sides.iter().zip(&tally.sides).map(|(side, sums)| Revenue::new(side.tariff, sums));
        let revenue = revenues.next().flatten().ok_or(Error::Overflow)?;
        let other = revenues.next().map(|other| other.ok_or(Error::Overflow)).transpose()?;
        let changes = || Changes::new(layout.sides[0].tariff, tally).ok_or(Error::Overflow);
        Ok(Self { revenue, changes: other.is_some().then(changes).transpose()?, other })
    }
}
