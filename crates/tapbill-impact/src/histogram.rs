//! The changes in a town's bills, counted in bins of one round width.

use serde::{Deserialize, Serialize};
use tapbill_core::Decimal;

const MOST_BINS: i128 = 10;

/// The bills whose change lies between two amounts. An edge belongs to the bin nearer zero, and no change has
/// a bin of its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bin {
    /// `None` for all the greater falls.
    pub from: Option<Decimal>,
    /// `None` for all the greater rises.
    pub to: Option<Decimal>,
    /// How many there are.
    pub bills: u64,
}

/// The `nth` change from the least, counting from 0.
pub(crate) fn nth(changes: &[(Decimal, u64)], nth: u64) -> Option<Decimal> {
    let mut seen = 0;
    let found = changes.iter().find(|(_, bills)| {
        seen += bills;
        seen > nth
    });
    found.map(|(change, _)| *change)
}

/// The least and the greatest change that is no outlier by Tukey's rule. A town's few large users would
/// otherwise put every home in one bin.
fn usual_range(changes: &[(Decimal, u64)]) -> Option<(Decimal, Decimal)> {
    let last = changes.iter().map(|(_, bills)| bills).sum::<u64>().checked_sub(1)?;
    let (lower, upper) = (nth(changes, last / 4)?, nth(changes, last - last / 4)?);
    let reach = upper.checked_sub(lower)?.checked_mul(Decimal::new(15, 1))?;
    let fences = lower.checked_sub(reach)?..=upper.checked_add(reach)?;
    let mut usual = changes.iter().map(|&(change, _)| change).filter(|change| fences.contains(change));
    let least = usual.next()?;
    Some((least, usual.next_back().unwrap_or(least)))
}

/// `changes` are least first, each with its count of bills, and have the currency's `places`.
pub(crate) fn bins(changes: &[(Decimal, u64)], places: u32) -> Vec<Bin> {
    let Some((low, high)) = usual_range(changes) else { return Vec::new() };
    // Bin 1 runs from just above zero to one width, and bin -1 mirrors it.
    let number = |change: Decimal, width: i128| {
        change.mantissa().signum() * ((change.mantissa().abs() + width - 1) / width)
    };
    let widths = (0..).flat_map(|zeros| [1, 2, 5].map(|digit| digit * 10_i128.pow(zeros)));
    let width = { widths }.find(|&width| number(high, width) - number(low, width) < MOST_BINS).unwrap_or(1);
    let (first, last) = (number(low, width), number(high, width));
    let edge = |widths: i128| Decimal::try_from_i128_with_scale(widths * width, places).ok();
    let span = |bin: i128| (bin - i128::from(bin > 0), bin + i128::from(bin < 0));
    let count = |wanted: &dyn Fn(i128) -> bool| {
        changes.iter().filter(|(change, _)| wanted(number(*change, width))).map(|(_, bills)| bills).sum()
    };
    let below = Bin { from: None, to: edge(span(first).0), bills: count(&|bin| bin < first) };
    let above = Bin { from: edge(span(last).1), to: None, bills: count(&|bin| bin > last) };
    let within = (first..=last).map(|bin| Bin {
        from: edge(span(bin).0),
        to: edge(span(bin).1),
        bills: count(&|own| own == bin),
    });
    let is_shown =
        |bin: &Bin| bin.bills > 0 || (bin.from != bin.to && bin.from.is_some() && bin.to.is_some());
    [below].into_iter().chain(within).chain([above]).filter(is_shown).collect()
}

#[cfg(test)]
mod tests {
    use super::bins;

    fn counted(changes: &[(&str, u64)]) -> Vec<String> {
        let changes: Vec<_> =
            changes.iter().map(|&(change, bills)| (change.parse().unwrap(), bills)).collect();
        let edge =
            |edge: Option<tapbill_core::Decimal>| edge.map(|edge| edge.to_string()).unwrap_or_default();
        bins(&changes, 2)
            .iter()
            .map(|bin| format!("{}..{} {}", edge(bin.from), edge(bin.to), bin.bills))
            .collect()
    }

    #[test]
    fn an_edge_belongs_to_the_bin_nearer_zero_and_no_change_stands_alone() {
        assert_eq!(
            counted(&[("-2.00", 1), ("-1.00", 2), ("0.00", 3), ("1.00", 4), ("1.01", 5), ("3.00", 6)]),
            [
                "-2.00..-1.00 1",
                "-1.00..0.00 2",
                "0.00..0.00 3",
                "0.00..1.00 4",
                "1.00..2.00 5",
                "2.00..3.00 6"
            ]
        );
    }

    #[test]
    fn a_few_large_users_share_an_open_bin() {
        let bins = counted(&[("0.01", 50), ("0.02", 48), ("900.00", 1), ("5000.00", 1)]);
        assert_eq!(bins, ["0.00..0.01 50", "0.01..0.02 48", "0.02.. 2"]);
        assert_eq!(counted(&[]), [""; 0]);
    }
}
