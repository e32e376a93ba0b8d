//! Running counts and sums. Each worker keeps its own, and their size doesn't grow with the file.

mod amount;
mod spread;

use serde::Serialize;
use tapbill_core::{Account, Class, Date, Decimal, Shape, Stretch};

pub use amount::{exact, units};
pub use spread::{Direction, EDGES, Spread};

use crate::layout::Layout;

/// How many bad rows a report spells out.
const BAD_ROWS_KEPT: usize = 10;

/// A row with an error.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct BadRow {
    /// The line of the input that it starts on.
    pub line: u64,
    /// What is wrong with it.
    pub reason: String,
}

pub struct Tally {
    pub rows: u64,
    pub failed: u64,
    pub bad_rows: Vec<BadRow>,
    /// Rows of totals or dashes, which aren't counted among `rows`.
    pub furniture: Occurrences,
    /// Rows with fewer cells than the header.
    pub short: Occurrences,
    /// Rows with a size restored from a date.
    pub restored: Occurrences,
    /// Rows of a day on which it is unknown what rates were in force.
    pub uncertain: Occurrences,
    /// The first of those: its line, its day, and the position of the tariff that it was billed under.
    pub first_uncertain: Option<(u64, Date, usize)>,
    /// For each tariff, each of its classes.
    pub sides: Vec<Vec<ClassTally>>,
    pub spread: Spread,
}

#[derive(Clone, Copy, Default)]
pub struct Occurrences {
    pub count: u64,
    pub first_line: Option<u64>,
}

#[derive(Default)]
pub struct ClassTally {
    /// Rows without an error that it has any part in.
    pub rated: u64,
    /// Rows in the sums.
    pub bills: u64,
    pub revenue: i128,
    /// The same rows under the other tariff.
    pub other_revenue: i128,
    /// For each charge, each of its blocks: the bills that have the line, and its sum.
    pub lines: Vec<Vec<(u64, i128)>>,
    /// The same for each section.
    pub sections: Vec<(u64, i128)>,
}

impl Tally {
    pub fn new(layout: &Layout) -> Self {
        let sides = layout.sides.iter().map(|side| side.tariff.classes.iter().map(ClassTally::new).collect());
        Self {
            rows: 0,
            failed: 0,
            bad_rows: Vec::new(),
            furniture: Occurrences::default(),
            short: Occurrences::default(),
            restored: Occurrences::default(),
            uncertain: Occurrences::default(),
            first_uncertain: None,
            sides: sides.collect(),
            spread: Spread::default(),
        }
    }

    pub fn fail(&mut self, line: u64, reason: String) {
        self.failed += 1;
        if self.bad_rows.len() < BAD_ROWS_KEPT {
            self.bad_rows.push(BadRow { line, reason });
        }
    }

    /// Adds a bill that spans a change of rates: each line under its own tariff, and the total under the latest.
    pub fn add_stretch(&mut self, layout: &Layout, total: Decimal, stretch: &Stretch) {
        let accounts = stretch.accounts();
        for (position, account) in accounts.iter().enumerate() {
            let (side, class) = layout.place_of(account);
            let (tally, later) = (&mut self.sides[side][class], &accounts[position + 1..]);
            // A line that the bill has under both rates is still one bill's.
            tally.add_lines(account, |charge, block| {
                let name = &account.class.charges[charge].name;
                let has_it = |other: &Account| {
                    other.amounts().any(|line| other.class.charges[line.0].name == *name && line.1 == block)
                };
                !later.iter().any(has_it)
            });
            if later.is_empty() {
                tally.add_total(total, stretch.section_totals());
            }
        }
    }

    pub fn merge(&mut self, other: Self) {
        self.rows += other.rows;
        self.failed += other.failed;
        self.bad_rows.extend(other.bad_rows);
        self.bad_rows.sort_by_key(|row| row.line);
        self.bad_rows.truncate(BAD_ROWS_KEPT);
        self.furniture.merge(other.furniture);
        self.short.merge(other.short);
        self.restored.merge(other.restored);
        self.uncertain.merge(other.uncertain);
        self.first_uncertain = self.first_uncertain.into_iter().chain(other.first_uncertain).min();
        self.spread.merge(&other.spread);
        let classes = self.sides.iter_mut().flatten().zip(other.sides.iter().flatten());
        classes.for_each(|(mine, theirs)| mine.merge(theirs));
    }
}

impl Occurrences {
    pub fn note(&mut self, line: u64) {
        self.count += 1;
        self.first_line.get_or_insert(line);
    }

    fn merge(&mut self, other: Self) {
        self.count += other.count;
        self.first_line = self.first_line.into_iter().chain(other.first_line).min();
    }
}

impl ClassTally {
    fn new(class: &Class) -> Self {
        let lines = class.charges.iter().map(|charge| match &charge.shape {
            Shape::Blocks(blocks) if !blocks.one_line => vec![(0, 0); blocks.blocks.len()],
            _ => vec![(0, 0)],
        });
        Self { lines: lines.collect(), sections: vec![(0, 0); class.sections.len()], ..Self::default() }
    }

    /// Adds the bill that `account` has just totalled.
    pub fn add(&mut self, total: Decimal, account: &Account) {
        self.add_lines(account, |_, _| true);
        self.add_total(total, if self.sections.is_empty() { Vec::new() } else { account.section_totals() });
    }

    #[inline]
    fn add_total(&mut self, total: Decimal, sections: Vec<(usize, Decimal)>) {
        self.bills += 1;
        self.revenue += units(total);
        for (section, subtotal) in sections {
            let (bills, sum) = &mut self.sections[section];
            *bills += 1;
            *sum += units(subtotal);
        }
    }

    /// `counts` says whether a charge's block is to count as one more bill with that line.
    #[inline]
    fn add_lines(&mut self, account: &Account, counts: impl Fn(usize, Option<usize>) -> bool) {
        for (charge, block, amount) in account.amounts() {
            let blocks = &mut self.lines[charge];
            let position = block.filter(|_| blocks.len() > 1).unwrap_or(0);
            blocks[position].0 += u64::from(counts(charge, block));
            blocks[position].1 += units(amount);
        }
    }

    fn merge(&mut self, other: &Self) {
        self.rated += other.rated;
        self.bills += other.bills;
        self.revenue += other.revenue;
        self.other_revenue += other.other_revenue;
        let mine = self.lines.iter_mut().flatten().chain(&mut self.sections);
        for (mine, theirs) in mine.zip(other.lines.iter().flatten().chain(&other.sections)) {
            *mine = (mine.0 + theirs.0, mine.1 + theirs.1);
        }
    }
}
