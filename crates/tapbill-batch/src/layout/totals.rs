//! Tells a report's rows of totals from its customers.
//!
//! Words alone can't: `Total North` and `Total Fitness` have one shape. So it also counts whether the row has an
//! account of its own, whether it leaves blank what customers fill, and whether it adds up the rows above it.

use std::collections::{HashMap, HashSet};

use tapbill_core::Decimal;

use super::columns::Columns;
use super::names::{Names, key};
use super::notation;
use super::sample::Sample;
use super::total_label::{self, Form, Label};
use crate::options::Options;
use crate::text::{Row, words};

const IDENTITY: &str = "account acct acc customer cust id name address premise premises serial parcel owner \
                        business cuenta cliente nombre konto kunde";
const NOT_IDENTITY: &str =
    "type class category count route cycle group book zone district status balance amount";

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Customer,
    Total,
    /// It could be either. The column has its label, or is the one that it leaves blank.
    Doubtful(usize),
}

/// What a row's figure is, beside those of the customers above it.
#[derive(Clone, Copy, PartialEq)]
enum Figure {
    /// The sum of several.
    Sum,
    /// That of the only one since the last total.
    Repeat,
    Unrelated,
    /// The row has none, or is past the sample.
    Unknown,
}

#[derive(Default)]
pub struct Totals {
    /// The columns that say whose row it is.
    identity: Vec<usize>,
    /// The columns that customers fill.
    filled: Vec<usize>,
    /// The columns whose cells have digits, as account numbers do.
    coded: Vec<usize>,
    /// The columns named with `--pass`, in which a doubtful label is taken for a name.
    passed: Vec<usize>,
    /// The columns with the same cell in every row.
    constant: Vec<usize>,
    class_column: Option<usize>,
    /// The words of the columns that rows may be grouped by.
    groups: HashSet<String>,
    /// The cells that look like labels but are the tariff's own classes or choices.
    answers: HashSet<String>,
    /// The columns in which a label has stood beside a sum.
    summed: HashSet<usize>,
    has_nameless_customers: bool,
    /// For the sample's rows that aren't customers, by line.
    verdicts: HashMap<u64, Verdict>,
    last_sampled: u64,
}

impl Totals {
    pub fn settle(
        sample: &Sample,
        columns: &Columns,
        names: &Names,
        separator: u8,
        options: &Options,
    ) -> Self {
        let mut totals = Self { class_column: columns.class_column().ok().flatten(), ..Self::default() };
        totals.answers =
            names.answers().filter(|answer| Label::read(answer).is_some()).map(str::to_owned).collect();
        totals.describe(sample, columns, names);
        let figures = (0..columns.0.len()).find(|&column| names.is_volume(&columns.0[column].key));
        let figures = figures.map(|column| (column, notation::of_column(sample, column, separator, options)));
        // The second pass knows from the start which columns label sums.
        for _ in 0..2 {
            totals.add_up(sample, |row| {
                figures.and_then(|(column, notation)| notation.figure(row.cell(column)))
            });
            if totals.summed.is_empty() {
                break;
            }
        }
        totals.last_sampled = sample.rows.last().map_or(0, |row| row.line);
        totals
    }

    /// Learns what customers' rows look like.
    fn describe(&mut self, sample: &Sample, columns: &Columns, names: &Names) {
        const LOOKED_AT: usize = 200;
        let has_no_label =
            |row: &&Row| total_label::stems(row.raw).next().is_none() || self.labels(row).next().is_none();
        let mut plain =
            Sample { rows: sample.rows.iter().filter(has_no_label).take(LOOKED_AT).cloned().collect() };
        for (at, column) in columns.0.iter().enumerate() {
            let (header, kinds) = (words(&column.header), plain.kinds(at));
            let has = |list| header.iter().any(|word| word.is_in(list));
            let is_unique =
                kinds.len() > 1 && plain.values(at).collect::<HashSet<_>>().len() == plain.values(at).count();
            let is_code = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
            let is_named = has(IDENTITY)
                || (at == 0 && is_unique && plain.mostly(at, |cell| cell.contains(char::is_alphabetic)));
            if is_named && !has(NOT_IDENTITY) && !names.knows(&column.key) {
                self.identity.push(at);
            } else {
                self.groups.extend(kinds.iter().flat_map(|cell| words(cell)).map(|word| word.text));
            }
            self.coded.extend(plain.mostly(at, is_code).then_some(at));
            self.passed.extend(column.key.is_empty().then_some(at));
            self.constant
                .extend(sample.rows.iter().all(|row| row.cell(at) == sample.rows[0].cell(at)).then_some(at));
        }
        self.groups.extend(names.answers().map(str::to_owned));
        plain.rows.retain(|row| !self.is_nameless(row));
        let is_filled = |&at: &usize| {
            let filled = plain.rows.iter().filter(|row| !row.cell(at).is_empty()).count();
            filled * 10 >= plain.rows.len() * 9 && (filled > 0 || self.identity.contains(&at))
        };
        self.filled = (0..columns.0.len()).filter(is_filled).collect();
    }

    /// Judges the sample's rows in order, each against the sums of the customers above it.
    fn add_up(&mut self, sample: &Sample, figure_of: impl Fn(&Row) -> Option<Decimal>) {
        // The sum and the count of the customers so far; and the same at the start and at each total.
        let (mut sum, mut count) = (Decimal::ZERO, 0);
        let mut starts = HashMap::from([(sum, count)]);
        self.verdicts.clear();
        self.has_nameless_customers = false;
        for row in &sample.rows {
            let own = figure_of(row);
            let is_worded = total_label::stems(row.raw).next().is_some();
            let mut verdict = Verdict::Customer;
            if is_worded || self.is_nameless(row) {
                let figure = match own.map(|own| (own, starts.get(&(sum - own)).map(|start| count - start))) {
                    None => Figure::Unknown,
                    Some((own, _)) if own.is_zero() => Figure::Unrelated,
                    Some((_, Some(1))) => Figure::Repeat,
                    Some((_, Some(2..))) => Figure::Sum,
                    Some(_) => Figure::Unrelated,
                };
                verdict = self.judge(row, figure);
                if verdict != Verdict::Customer && figure == Figure::Sum {
                    let labelled = self
                        .labels(row)
                        .find(|(_, label)| !label.names.is_empty() || label.form == Form::Alone);
                    self.summed.extend(labelled.map(|(column, _)| column));
                }
            }
            if verdict == Verdict::Customer {
                self.has_nameless_customers |= self.is_nameless(row);
                sum = sum.saturating_add(own.unwrap_or_default());
                count += usize::from(own.is_some());
            } else {
                self.verdicts.insert(row.line, verdict);
                starts.insert(sum, count);
            }
        }
    }

    /// Whether the column says whose row it is.
    pub fn is_identity(&self, column: usize) -> bool {
        self.identity.contains(&column)
    }

    /// The places in `text` near which a row may have a label.
    pub fn stems(text: &str) -> impl Iterator<Item = usize> {
        total_label::stems(text)
    }

    /// Whether one of the sample's rows is a customer.
    pub fn is_customer(&self, row: &Row) -> bool {
        !self.verdicts.contains_key(&row.line)
    }

    /// `is_worded` says whether the row has one of [`Totals::stems`].
    #[inline]
    pub fn verdict(&self, row: &Row, is_worded: bool) -> Verdict {
        if !is_worded && !self.is_nameless(row) {
            Verdict::Customer
        } else if row.line <= self.last_sampled {
            self.verdicts.get(&row.line).copied().unwrap_or(Verdict::Customer)
        } else {
            self.judge(row, Figure::Unknown)
        }
    }

    #[inline]
    fn is_nameless(&self, row: &Row) -> bool {
        !self.identity.is_empty() && self.identity.iter().all(|&column| row.cell(column).is_empty())
    }

    fn labels<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = (usize, Label)> {
        let labels = (0..row.cells.len()).filter_map(|column| Some((column, Label::read(row.cell(column))?)));
        labels.filter(|&(column, _)| !self.answers.contains(&key(row.cell(column))))
    }

    fn judge(&self, row: &Row, figure: Figure) -> Verdict {
        let mut verdict = Verdict::Customer;
        for (column, label) in self.labels(row) {
            match self.judge_label(row, column, &label, figure) {
                Verdict::Total => return Verdict::Total,
                Verdict::Doubtful(column) if !self.passed.contains(&column) => {
                    verdict = Verdict::Doubtful(column)
                }
                _ => {}
            }
        }
        if verdict != Verdict::Customer || !self.is_nameless(row) {
            return verdict;
        }
        let is_odd =
            !self.has_nameless_customers && self.last_sampled > 0 && !row.raw.contains(char::is_alphabetic);
        match figure {
            Figure::Sum => Verdict::Total,
            Figure::Unknown if is_odd && !self.passed.contains(&self.identity[0]) => {
                Verdict::Doubtful(self.identity[0])
            }
            _ => Verdict::Customer,
        }
    }

    fn judge_label(&self, row: &Row, column: usize, label: &Label, figure: Figure) -> Verdict {
        use Figure::{Repeat, Sum, Unknown, Unrelated};
        use Verdict::{Customer, Doubtful, Total};
        let in_identity = self.identity.contains(&column);
        let blanks = || self.filled.iter().filter(|&&other| row.cell(other).is_empty());
        let (has_blank, lacks_identity) =
            (blanks().next().is_some(), blanks().any(|other| self.identity.contains(other)));
        let is_bare = label.names.is_empty();
        let adds_up = figure == Sum || (figure == Repeat && self.summed.contains(&column));
        let may_add_up = adds_up || (figure == Unknown && self.summed.contains(&column));

        let is_own = |&other: &usize| other != column && names_someone(row.cell(other));
        if self.identity.iter().any(is_own) {
            let names_class =
                self.class_column.is_some_and(|class| class != column && !row.cell(class).is_empty());
            let is_first = (0..column).all(|before| row.cell(before).is_empty());
            return match label.form {
                _ if self.constant.contains(&column) => Customer,
                Form::Marked if is_bare || has_blank || adds_up => Total,
                Form::Last if is_bare || (adds_up && (has_blank || !in_identity)) => Total,
                Form::Last if adds_up => Doubtful(column),
                Form::Alone if is_first && !names_class => Total,
                Form::Alone | Form::Within if is_bare && has_blank && figure != Unrelated => Total,
                Form::Alone | Form::Within if is_bare && may_add_up => {
                    if in_identity {
                        Doubtful(column)
                    } else {
                        Total
                    }
                }
                _ => Customer,
            };
        }
        let names_group = figure != Unrelated && label.names.iter().all(|name| self.groups.contains(name));
        match label.form {
            Form::OtherFigure if (in_identity && is_bare) || (!in_identity && lacks_identity) => Total,
            Form::OtherFigure => Customer,
            Form::Marked | Form::Alone => Total,
            _ if is_bare || names_group => Total,
            _ if lacks_identity && (!in_identity || label.form == Form::Last || figure != Unrelated) => Total,
            _ if lacks_identity => Doubtful(column),
            Form::Last if matches!(figure, Sum | Repeat) || self.coded.contains(&column) => Total,
            Form::Last if figure == Unknown || has_blank => Doubtful(column),
            _ if adds_up && has_blank => Total,
            _ if may_add_up || (figure == Unknown && has_blank) => Doubtful(column),
            _ => Customer,
        }
    }
}

/// Whether a cell under `Account` or `Name` is somebody's, and not `Route 2`, `3 accounts` or more of the label.
fn names_someone(cell: &str) -> bool {
    const GROUPS: &str = "route cycle book page accounts customers meters bills records rows";
    cell.contains(char::is_alphanumeric)
        && !words(cell).iter().any(|word| word.is_in(GROUPS))
        && Label::read(cell).is_none_or(|label| !label.names.is_empty())
}
