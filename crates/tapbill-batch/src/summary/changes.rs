//! What moving from one tariff to the other does to revenue and to bills.

use serde::Serialize;
use tapbill_core::{Decimal, Exact};

use super::share::Share;
use crate::tally::{ClassTally, Direction, EDGES, Spread, exact};

/// The other tariff's totals less the first's.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Changes {
    /// Over all the bills.
    pub all: Change,
    /// For each class that has any.
    pub classes: Vec<Change>,
    /// The bills in each band, from the greatest fall to the greatest rise.
    pub spread: Vec<Band>,
    /// The bill that falls by the most money.
    pub largest_fall: Option<Extreme>,
    /// The bill that rises by the most money.
    pub largest_rise: Option<Extreme>,
}

/// The change in some bills.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Change {
    /// Their class, unless they are all the bills.
    pub class: Option<String>,
    /// In their sum.
    pub amount: Decimal,
    /// To one decimal place; `None` where they came to nothing before.
    pub percent: Option<Decimal>,
    /// For one bill; `None` where there are none.
    pub mean: Option<Decimal>,
}

/// The bills whose change is within some percentages.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Band {
    /// `up over 5% to 10%`, `unchanged`.
    pub label: String,
    /// How many there are.
    pub bills: u64,
}

/// One bill's change.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Extreme {
    /// The line of the input that it is on.
    pub line: u64,
    /// Negative for a fall.
    pub amount: Decimal,
}

impl Changes {
    /// `other` is the position of the tariff among those that are compared with.
    pub(super) fn new(billed: &[Vec<Share>], other: usize, spread: &Spread, places: u32) -> Option<Self> {
        let classes =
            billed.chunks(1).map(|class| Change::new(Some(&class[0][0].class.id), class, other, places));
        let extreme = |direction: Direction, sign: i128| {
            let (size, line) = direction.largest?;
            Some(Extreme { line, amount: exact(sign * size)?.to_places(places)? })
        };
        let unchanged = Band { label: "unchanged".to_owned(), bills: spread.unchanged };
        Some(Self {
            all: Change::new(None, billed, other, places)?,
            classes: classes.collect::<Option<_>>()?,
            spread: bands("down", spread.fell)
                .rev()
                .chain([unchanged])
                .chain(bands("up", spread.rose))
                .collect(),
            largest_fall: extreme(spread.fell, -1),
            largest_rise: extreme(spread.rose, 1),
        })
    }
}

impl Change {
    fn new(class: Option<&String>, billed: &[Vec<Share>], other: usize, places: u32) -> Option<Self> {
        let sums: Vec<&ClassTally> = billed.iter().flatten().map(|share| share.tally).collect();
        let sum = |figure: &dyn Fn(&ClassTally) -> i128| exact(sums.iter().copied().map(figure).sum());
        let (before, change) =
            (sum(&|sums| sums.revenue)?, sum(&|sums| sums.other_revenues[other] - sums.revenue)?);
        let bills = Exact::from(Decimal::from(sums.iter().map(|sums| sums.bills).sum::<u64>()));
        Some(Self {
            class: class.cloned(),
            amount: change.to_places(places)?,
            percent: change
                .times(Exact::whole(100))?
                .over(before.abs())
                .and_then(|percent| percent.to_places(1)),
            mean: change.over(bills).and_then(|mean| mean.to_places(places)),
        })
    }
}

fn bands(way: &str, direction: Direction) -> impl DoubleEndedIterator<Item = Band> {
    direction.bands.into_iter().enumerate().map(move |(band, bills)| {
        let label = match (band.checked_sub(1).map(|below| EDGES[below]), EDGES.get(band)) {
            (Some(from), Some(to)) => format!("{way} over {from}% to {to}%"),
            (None, _) => format!("{way} {}% or less", EDGES[0]),
            (Some(from), None) => format!("{way} over {from}%"),
        };
        Band { label, bills }
    })
}
