//! How often each figure occurs, from which a median or a histogram follows exactly.

use foldhash::HashMap;

/// Its size grows with the different figures, not with the rows.
#[derive(Default)]
pub struct Counts(HashMap<i128, u64>);

impl Counts {
    #[inline]
    pub fn add(&mut self, figure: i128) {
        *self.0.entry(figure).or_default() += 1;
    }

    pub fn merge(&mut self, other: &Self) {
        other.0.iter().for_each(|(&figure, count)| *self.0.entry(figure).or_default() += count);
    }

    /// Each figure and its count, least first.
    pub fn in_order(&self) -> Vec<(i128, u64)> {
        let mut all: Vec<_> = self.0.iter().map(|(&figure, &count)| (figure, count)).collect();
        all.sort_unstable();
        all
    }
}
