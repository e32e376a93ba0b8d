//! How the changes fall, counted in fixed bands so that no bill need be remembered.

use tapbill_core::Decimal;

use super::amount::units;
use super::counts::Counts;

/// The percentages at which the bands end, on each side of no change. An edge belongs to the smaller band.
pub const EDGES: [i128; 6] = [2, 5, 10, 20, 50, 100];

/// The bills that moved one way.
#[derive(Clone, Copy, Default)]
pub struct Direction {
    /// A band for each edge, then one for all beyond.
    pub bands: [u64; EDGES.len() + 1],
    /// The size of the largest change, and the first line that has it.
    pub largest: Option<(i128, u64)>,
}

#[derive(Default)]
pub struct Spread {
    pub fell: Direction,
    pub unchanged: u64,
    pub rose: Direction,
    /// Each change in money, where a histogram is wanted.
    pub amounts: Counts,
}

impl Spread {
    pub fn add(&mut self, before: Decimal, after: Decimal, line: u64) {
        let (before, change) = (units(before), units(after) - units(before));
        let direction = match change.signum() {
            0 => return self.unchanged += 1,
            1 => &mut self.rose,
            _ => &mut self.fell,
        };
        let band = EDGES.iter().take_while(|&&edge| change.abs() * 100 > edge * before.abs()).count();
        direction.bands[band] += 1;
        direction.consider(Some((change.abs(), line)));
    }

    pub fn merge(&mut self, other: &Self) {
        self.unchanged += other.unchanged;
        self.amounts.merge(&other.amounts);
        for (mine, theirs) in [(&mut self.fell, other.fell), (&mut self.rose, other.rose)] {
            mine.bands.iter_mut().zip(theirs.bands).for_each(|(mine, theirs)| *mine += theirs);
            mine.consider(theirs.largest);
        }
    }
}

impl Direction {
    fn consider(&mut self, change: Option<(i128, u64)>) {
        self.largest = self.largest.into_iter().chain(change).min_by_key(|&(size, line)| (-size, line));
    }
}
