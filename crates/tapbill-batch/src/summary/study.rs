//! All that a file tells about a change of rates.

use tapbill_core::{Date, Decimal, Exact, Language, Wording};

use super::itemised::{ItemisedChanges, ItemisedRevenue};
use crate::layout::Layout;
use crate::tally::{ClassTally, Counts, Tally, exact};

/// Over the rows that have a total under every tariff.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Study {
    /// Under the tariff.
    pub now: Yield,
    /// Under each tariff that it is compared with.
    pub compared: Vec<Compared>,
    /// Each class's id and its median use, in the tariff's unit.
    pub median_uses: Vec<(String, Decimal)>,
    /// The earliest and the latest day of the bills, if the file has dates.
    pub days: Option<(Date, Date)>,
    /// Bills whose date is blank or can't be read.
    pub undated: u64,
    /// Rows that were added to another row of their account.
    pub summed: u64,
    /// The label of each input that the file has no column for, and the default that stood in for it.
    pub defaults: Vec<(String, String)>,
}

/// What one tariff brings in.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Yield {
    /// By class, section and line.
    pub revenue: ItemisedRevenue,
    /// The part that the same bills would bring with no water used.
    pub fixed: Decimal,
}

/// Another tariff, against the first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Compared {
    /// What it brings in.
    pub then: Yield,
    /// The changes in revenue, and their spread in percent.
    pub changes: ItemisedChanges,
    /// Each change in a bill, least first, and how many bills have it.
    pub amounts: Vec<(Decimal, u64)>,
}

/// `None` if a sum is too large.
pub(super) fn new(
    layout: &Layout,
    tally: &Tally,
    revenue: ItemisedRevenue,
    compared: Vec<(ItemisedRevenue, ItemisedChanges)>,
) -> Option<Study> {
    let money = |units: i128| exact(units)?.to_places(layout.tariff.currency.places);
    let fixed = |sides: &[Vec<ClassTally>]| money(sides.iter().flatten().map(|tally| tally.fixed).sum());
    let (own, others) = tally.sides.split_at(layout.own);
    let compared = compared.into_iter().zip(others.chunks(1)).zip(&tally.spreads).map(
        |(((revenue, changes), side), spread)| {
            let amounts =
                spread.amounts.in_order().into_iter().map(|(units, bills)| Some((money(units)?, bills)));
            Some(Compared {
                then: Yield { revenue, fixed: fixed(side)? },
                changes,
                amounts: amounts.collect::<Option<_>>()?,
            })
        },
    );
    let classes = layout.sides[0].tariff.classes.iter().zip(&own[0]);
    Some(Study {
        now: Yield { revenue, fixed: fixed(own)? },
        compared: compared.collect::<Option<_>>()?,
        median_uses: classes
            .filter_map(|(class, tally)| Some((class.id.clone(), median(&tally.used)?)))
            .collect(),
        days: tally.days,
        undated: tally.undated,
        summed: tally.summed.count,
        defaults: defaults(layout, tally),
    })
}

fn median(counts: &Counts) -> Option<Decimal> {
    let counts = counts.in_order();
    let all: u64 = counts.iter().map(|(_, count)| count).sum();
    let nth = |wanted: u64| {
        let mut seen = 0;
        let (figure, _) = counts.iter().find(|(_, count)| {
            seen += count;
            seen > wanted
        })?;
        exact(*figure)
    };
    nth(all.checked_sub(1)? / 2)?.plus(nth(all / 2)?)?.over(Exact::whole(2))?.to_decimal()
}

fn defaults(layout: &Layout, tally: &Tally) -> Vec<(String, String)> {
    let (english, mut found) = (Language::english(), Vec::new());
    for (side, tallies) in layout.sides.iter().zip(&tally.sides) {
        let wording = Wording::new(side.tariff, &english);
        let billed =
            side.tariff.classes.iter().zip(&side.plans).zip(tallies).filter(|(_, tally)| tally.bills > 0);
        for input in
            billed.flat_map(|((class, plan), _)| plan.defaults.iter().map(|&input| &class.inputs[input]))
        {
            let default =
                input.default.as_ref().and_then(|default| input.read(side.tariff, default, input.unit).ok());
            let said = default.map(|(value, unit)| {
                (wording.text(input.label).to_owned(), wording.answer(input, value, unit))
            });
            found.extend(said.filter(|said| !found.contains(said)));
        }
    }
    found
}
