//! How the billing system's amounts stand against the tariff's totals.

use tapbill_core::Decimal;

use super::amount::units;

/// Where the sizes of a difference end, in the currency's least amount. An edge belongs to the smaller size.
pub const SIZES: [i128; 5] = [1, 10, 100, 1000, 10_000];
/// How many of a class's largest differences are kept.
const LARGEST_KEPT: usize = 10;

/// One class's bills.
#[derive(Default)]
pub struct Agreement {
    pub matched: u64,
    /// Those with no amount that can be read.
    pub unchecked: u64,
    /// For each size and then all beyond: the bills that were too high, those too low, and the sum of their differences.
    pub sizes: [(u64, u64, i128); SIZES.len() + 1],
    /// A line, what was billed and the total; the largest difference first.
    pub largest: Vec<(u64, Decimal, Decimal)>,
}

impl Agreement {
    /// `billed` has been rounded to the currency's `places`.
    #[inline]
    pub fn add(&mut self, billed: Option<Decimal>, total: Decimal, line: u64, places: u32) {
        let Some(billed) = billed else { return self.unchecked += 1 };
        let difference = units(billed) - units(total);
        if difference == 0 {
            return self.matched += 1;
        }
        let least = units(Decimal::new(1, places));
        let (high, low, sum) =
            &mut self.sizes[SIZES.iter().take_while(|&&edge| difference.abs() > edge * least).count()];
        *(if difference > 0 { high } else { low }) += 1;
        *sum += difference;
        let is_large = |&(_, billed, total): &(u64, Decimal, Decimal)| {
            difference.abs() > (units(billed) - units(total)).abs()
        };
        if self.largest.get(LARGEST_KEPT - 1).is_none_or(is_large) {
            self.keep([(line, billed, total)]);
        }
    }

    fn keep(&mut self, more: impl IntoIterator<Item = (u64, Decimal, Decimal)>) {
        self.largest.extend(more);
        self.largest.sort_by_key(|&(line, billed, total)| (-(units(billed) - units(total)).abs(), line));
        self.largest.truncate(LARGEST_KEPT);
    }

    pub fn merge(&mut self, other: &Self) {
        self.matched += other.matched;
        self.unchecked += other.unchecked;
        for (mine, theirs) in self.sizes.iter_mut().zip(other.sizes) {
            *mine = (mine.0 + theirs.0, mine.1 + theirs.1, mine.2 + theirs.2);
        }
        self.keep(other.largest.iter().copied());
    }
}
