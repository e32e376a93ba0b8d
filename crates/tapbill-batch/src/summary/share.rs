//! The tallies of several tariffs, gathered by class.

use tapbill_core::{Class, Tariff};

use crate::tally::ClassTally;

/// One tariff's tally of one class.
pub struct Share<'a> {
    pub tariff: &'a Tariff,
    pub class: &'a Class,
    pub tally: &'a ClassTally,
}

/// The shares of each class that has any bills. Bills for unlike periods are kept apart.
pub fn by_class<'a>(tariffs: &[&'a Tariff], tallies: &'a [Vec<ClassTally>]) -> Vec<Vec<Share<'a>>> {
    let mut classes: Vec<Vec<Share>> = Vec::new();
    for (&tariff, tallies) in tariffs.iter().zip(tallies) {
        for (class, tally) in tariff.classes.iter().zip(tallies).filter(|(_, tally)| tally.rated > 0) {
            let is_same = |shares: &&mut Vec<Share>| {
                (&shares[0].class.id, shares[0].class.period) == (&class.id, class.period)
            };
            match classes.iter_mut().find(is_same) {
                Some(shares) => shares.push(Share { tariff, class, tally }),
                None => classes.push(vec![Share { tariff, class, tally }]),
            }
        }
    }
    classes.retain(|shares| shares.iter().any(|share| share.tally.bills > 0));
    classes
}
