//! Running counts and sums. Each worker keeps its own, and their size doesn't grow with the rows.

mod agreement;
mod amount;
mod counts;
mod items;
mod spread;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tapbill_core::{Class, Date, Decimal, Shape};

pub use agreement::{Agreement, SIZES};
pub use amount::{exact, units};
pub use counts::Counts;
pub use items::Items;
pub use spread::{Direction, EDGES, Spread};

use crate::layout::Layout;
use crate::refusal::{Cause, Refusal};

/// How many bad rows a report spells out.
const BAD_ROWS_KEPT: usize = 10;

/// A row with an error.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    /// How many failed for each cause, and the first that did.
    pub causes: BTreeMap<Cause, (u64, BadRow)>,
    /// Rows that were added to an earlier row's bill, and so aren't counted among `rows`.
    pub summed: Occurrences,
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
    /// For each tariff that is compared with.
    pub spreads: Vec<Spread>,
    /// The earliest and the latest day of the bills in the sums.
    pub days: Option<(Date, Date)>,
    /// Bills in the sums whose date is blank or can't be read.
    pub undated: u64,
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
    /// The part of it that the same bills would bring with no water used.
    pub fixed: i128,
    /// The same rows under each tariff that is compared with.
    pub other_revenues: Vec<i128>,
    /// The water used in each bill.
    pub used: Counts,
    pub agreement: Agreement,
    /// For each charge, each of its blocks: the bills that have the line, and its sum.
    pub lines: Vec<Vec<(u64, i128)>>,
    /// The same for each section.
    pub sections: Vec<(u64, i128)>,
}

impl Tally {
    pub fn new(layout: &Layout) -> Self {
        let others = layout.sides.len() - layout.own;
        let sides = layout
            .sides
            .iter()
            .map(|side| side.tariff.classes.iter().map(|class| ClassTally::new(class, others)).collect());
        Self {
            rows: 0,
            failed: 0,
            bad_rows: Vec::new(),
            causes: BTreeMap::new(),
            summed: Occurrences::default(),
            furniture: Occurrences::default(),
            short: Occurrences::default(),
            restored: Occurrences::default(),
            uncertain: Occurrences::default(),
            first_uncertain: None,
            sides: sides.collect(),
            spreads: (0..others).map(|_| Spread::default()).collect(),
            days: None,
            undated: 0,
        }
    }

    #[cold]
    pub fn fail(&mut self, line: u64, Refusal { cause, reason }: Refusal) {
        self.failed += 1;
        let bad_row = || BadRow { line, reason: reason.clone() };
        if self.bad_rows.len() < BAD_ROWS_KEPT {
            self.bad_rows.push(bad_row());
        }
        self.causes.entry(cause).or_insert_with(|| (0, bad_row())).0 += 1;
    }

    /// Adds a bill: each line under its own tariff, and the total under the class at `place`.
    #[inline]
    pub fn add(&mut self, (side, class): (usize, usize), total: Decimal, items: &Items) {
        for line in &items.lines {
            let tally = &mut self.sides[usize::from(line.place.0)][usize::from(line.place.1)];
            let blocks = &mut tally.lines[usize::from(line.charge)];
            let position = if blocks.len() > 1 { usize::from(line.block) } else { 0 };
            blocks[position].0 += u64::from(line.counts);
            blocks[position].1 += line.amount;
        }
        let tally = &mut self.sides[side][class];
        tally.bills += 1;
        tally.revenue += units(total);
        tally.fixed += items.fixed;
        items.used.into_iter().for_each(|used| tally.used.add(used));
        for &(section, subtotal) in &items.sections {
            let (bills, sum) = &mut tally.sections[section];
            *bills += 1;
            *sum += units(subtotal);
        }
    }

    /// Widens the time that the bills cover.
    #[inline]
    pub fn cover(&mut self, (from, to): (Date, Date)) {
        self.days = Some(self.days.map_or((from, to), |(first, last)| (first.min(from), last.max(to))));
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
        for (cause, (rows, first)) in other.causes {
            let (known_rows, known) = self.causes.entry(cause).or_insert((0, first.clone()));
            *known_rows += rows;
            if first.line < known.line {
                *known = first;
            }
        }
        self.summed.merge(other.summed);
        self.spreads.iter_mut().zip(&other.spreads).for_each(|(mine, theirs)| mine.merge(theirs));
        other.days.into_iter().for_each(|days| self.cover(days));
        self.undated += other.undated;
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
    fn new(class: &Class, others: usize) -> Self {
        let lines = class.charges.iter().map(|charge| match &charge.shape {
            Shape::Blocks(blocks) if !blocks.one_line => vec![(0, 0); blocks.blocks.len()],
            _ => vec![(0, 0)],
        });
        Self {
            lines: lines.collect(),
            sections: vec![(0, 0); class.sections.len()],
            other_revenues: vec![0; others],
            ..Self::default()
        }
    }

    fn merge(&mut self, other: &Self) {
        self.rated += other.rated;
        self.bills += other.bills;
        self.revenue += other.revenue;
        self.fixed += other.fixed;
        self.other_revenues.iter_mut().zip(&other.other_revenues).for_each(|(mine, theirs)| *mine += theirs);
        self.used.merge(&other.used);
        self.agreement.merge(&other.agreement);
        let mine = self.lines.iter_mut().flatten().chain(&mut self.sections);
        for (mine, theirs) in mine.zip(other.lines.iter().flatten().chain(&other.sections)) {
            *mine = (mine.0 + theirs.0, mine.1 + theirs.1);
        }
    }
}
