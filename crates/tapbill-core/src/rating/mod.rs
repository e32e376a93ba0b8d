//! The arithmetic of one bill. Totals, questions and working all come from this one pass.

mod blocks;
mod charges;
mod days;
mod formula;
mod sections;

pub(crate) use sections::{Closing, closings, total_of};

use crate::answers::Answers;
use crate::{Class, Date, Exact, Place, Tariff};

/// Why a value can't be had.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stop {
    Unanswered,
    /// The table at the top of this figure has no row for this input's answer.
    NotInTable {
        input: usize,
        figure: usize,
    },
    /// This input, if the period's end is one, comes before the period's start.
    DatesReversed(Option<usize>),
    /// This note refuses the bill.
    Refused(usize),
    DivisionByZero,
    Overflow,
}

pub(crate) type Outcome<T = Exact> = Result<T, Stop>;

/// Reads checked arithmetic's `None` as the overflow that it is.
pub(crate) trait OrOverflow<T> {
    fn or_overflow(self) -> Outcome<T>;
}

impl<T> OrOverflow<T> for Option<T> {
    #[inline]
    fn or_overflow(self) -> Outcome<T> {
        self.ok_or(Stop::Overflow)
    }
}

/// What working out a value touched, a bit for each.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Touched {
    pub inputs: u64,
    pub doubts: u64,
}

/// The figures behind one line.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Detail {
    Amount,
    Block {
        block: usize,
        from: Exact,
        to: Option<Exact>,
        quantity: Exact,
        price: Exact,
    },
    /// The sum of the blocks just above, which have no lines of their own.
    Blocks,
    /// The rate or the limit, and the sum that it applies to.
    Applied(Exact, Exact),
}

/// One line, or a block or limit that wasn't reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub charge: usize,
    pub detail: Detail,
    pub unrounded: Exact,
    pub billed: Exact,
    pub reached: bool,
}

/// The days of a bill that one tariff's charge covers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Portion {
    All,
    None,
    Days { days: i64, of: i64, from: Date },
}

#[derive(Clone, Copy, Debug)]
struct Sums {
    unrounded: Exact,
    billed: Exact,
}

impl Sums {
    const ZERO: Self = Self { unrounded: Exact::ZERO, billed: Exact::ZERO };
}

/// The results of a pass, kept between passes so that a batch allocates nothing per row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ledger {
    pub touched: Touched,
    pub entries: Vec<Entry>,
    /// The notes that apply.
    pub notes: Vec<usize>,
    /// Each with the charge that met it, if one did.
    pub stops: Vec<(Option<usize>, Stop)>,
    /// The doubt to read the other way.
    pub other_reading: Option<usize>,
    /// For each charge, in a bill that spans a change of rates. Empty for any other.
    pub portions: Vec<Portion>,
    /// The charges whose deduct meter shows more than the main one.
    pub over_deducted: Vec<usize>,
    /// Each figure is worked out once, so figures built on figures can't multiply the work.
    figures: Vec<Option<(Outcome, Touched)>>,
    sums: Vec<Option<Sums>>,
}

impl Ledger {
    pub fn portion(&self, charge: usize) -> Portion {
        self.portions.get(charge).copied().unwrap_or(Portion::All)
    }
}

impl Portion {
    /// Its part of the whole, unless it is all or nothing.
    pub fn fraction(self) -> Option<Exact> {
        if let Self::Days { days, of, .. } = self { Exact::whole(days).over(Exact::whole(of)) } else { None }
    }
}

pub(crate) struct Rating<'a> {
    pub tariff: &'a Tariff,
    pub class: &'a Class,
    pub answers: &'a Answers,
    pub ledger: &'a mut Ledger,
}

/// No line or total of a real bill comes near this.
const LARGEST_AMOUNT: i64 = 1_000_000_000_000_000;

impl Rating<'_> {
    /// Works out every charge, going on past a stop so that all the needed inputs are found.
    pub fn run(&mut self) -> Option<Exact> {
        let (class, ledger) = (self.class, &mut *self.ledger);
        ledger.touched = Touched::default();
        ledger.entries.clear();
        ledger.notes.clear();
        ledger.stops.clear();
        ledger.over_deducted.clear();
        ledger.sums.clear();
        ledger.figures.clear();
        ledger.figures.resize(class.figures.len(), None);
        let mut total = Some(Exact::ZERO);
        // The fees come last, and most bills have none.
        let any_fee = self.answers.fees != 0;
        for (position, charge) in class.charges.iter().take_while(|charge| any_fee || !charge.fee).enumerate()
        {
            let mut sums = Some(Sums::ZERO);
            if !charge.fee || self.answers.fees & 1 << position != 0 {
                sums =
                    self.charge(position).map_err(|stop| self.ledger.stops.push((Some(position), stop))).ok();
                if charge.place == Place::Total {
                    total = total.zip(sums).and_then(|(total, sums)| total.plus(sums.billed));
                }
            }
            self.ledger.sums.push(sums);
        }
        for (position, note) in class.notes.iter().enumerate() {
            match self.holds(note.when.as_ref()) {
                Ok(true) if note.refuses.is_some() => self.ledger.stops.push((None, Stop::Refused(position))),
                Ok(true) => self.ledger.notes.push(position),
                Ok(false) => {}
                Err(stop) => self.ledger.stops.push((None, stop)),
            }
        }
        if !self.ledger.stops.is_empty() {
            return None;
        }
        let total = if self.tariff.combined || !self.ledger.portions.is_empty() {
            total_of(self.tariff, &[(class, self.ledger)])
        } else {
            total.and_then(|total| class.total_rounding.apply(total))
        };
        if total.is_none() {
            self.ledger.stops.push((None, Stop::Overflow));
        }
        total
    }
}
