//! One customer under one tariff: their answers, the questions left, and their total.

use rust_decimal::Decimal;

use crate::answers::Answers;
use crate::error::{Accepts, Code, Error};
use crate::rating::{Ledger, Rating, Stop, closings, total_of};
use crate::{Answer, Class, Exact, Field, Formula, Input, Language, Origin, Place, Row, Tariff, Wording};

/// A customer's answers for one class of one tariff. Answer it again to rate another customer.
#[derive(Clone, Debug)]
pub struct Account<'t> {
    /// The tariff.
    pub tariff: &'t Tariff,
    /// The class.
    pub class: &'t Class,
    pub(crate) answers: Answers,
    pub(crate) ledger: Ledger,
}

/// An input that the bill needs, given the answers so far.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Question<'t> {
    /// Its position among the class's inputs.
    pub position: usize,
    /// The input.
    pub input: &'t Input,
    /// Its value, if it has one.
    pub answer: Option<Answer>,
}

impl<'t> Account<'t> {
    /// An account with the tariff's defaults and no other answer. `class` is one of `tariff`'s.
    pub fn new(tariff: &'t Tariff, class: &'t Class) -> Self {
        Self { tariff, class, answers: Answers::new(tariff, class), ledger: Ledger::default() }
    }

    /// Replaces all the answers with `typed`: names, and text as in a link or a command.
    /// What is wrong with them comes out of [`Account::errors`], [`Account::total`] and [`Account::bill`].
    pub fn answer(&mut self, typed: &[(&str, &str)]) {
        let mut unknown = Vec::new();
        let mut fields = Vec::with_capacity(typed.len());
        for &(name, text) in typed {
            match self.tariff.field(self.class, name) {
                Ok(field) => fields.push((field, text)),
                Err(error) => unknown.push((None, *error)),
            }
        }
        self.answer_fields(&fields);
        unknown.append(&mut self.answers.errors);
        self.answers.errors = unknown;
    }

    /// Like [`Account::answer`], with names already looked up for this class by [`Tariff::field`].
    pub fn answer_fields(&mut self, typed: &[(Field, &str)]) {
        self.answers.replace(self.tariff, self.class, typed);
    }

    /// The value of the input at `position`.
    pub fn value(&self, position: usize) -> Option<Answer> {
        self.answers.values.get(position).copied().flatten()
    }

    /// Sets the input at `position` to a value that needs no reading, for asking "what if".
    pub fn suppose(&mut self, position: usize, value: Exact) {
        let unit = self.value(position).map_or(self.class.inputs[position].unit, |answer| answer.unit);
        self.answers.values[position] = Some(Answer { value, unit, origin: Origin::Given });
        self.answers.errors.retain(|(input, _)| *input != Some(position));
    }

    /// The same account without its fees and deposits: the bill that comes every period.
    pub fn recurring(&self) -> Self {
        let mut account = self.clone();
        account.answers.fees = 0;
        account
    }

    pub(crate) fn rating(&mut self) -> Rating<'_> {
        Rating { tariff: self.tariff, class: self.class, answers: &self.answers, ledger: &mut self.ledger }
    }

    /// The inputs that this bill needs, answered or not, in the tariff's order.
    pub fn questions(&mut self) -> Vec<Question<'t>> {
        self.rating().run();
        let inputs = self.class.inputs.iter().enumerate().filter(|(position, _)| self.needed(*position));
        inputs.map(|(position, input)| Question { position, input, answer: self.value(position) }).collect()
    }

    /// Whether the last rating needed the input at `position`.
    pub(crate) fn needed(&self, position: usize) -> bool {
        self.ledger.touched.inputs & 1 << position != 0
    }

    /// Forgets what was wrong with answers that the bill doesn't need. A form that has hidden a field
    /// must not withhold the total over it.
    pub fn excuse_unneeded(&mut self) {
        self.rating().run();
        let needed = self.ledger.touched.inputs;
        self.answers.errors.retain(|(input, _)| input.is_none_or(|input| needed & 1 << input != 0));
    }

    /// The total, or `None` if there is none or anything is wrong.
    pub(crate) fn exact_total(&mut self) -> Option<Exact> {
        self.rating().run().filter(|_| self.answers.errors.is_empty() && self.class.no_total.is_none())
    }

    /// The total alone, without building any text. `None` where the tariff sets no total for the class.
    ///
    /// # Errors
    /// The first of [`Account::errors`].
    pub fn total(&mut self) -> Result<Option<Decimal>, Box<Error>> {
        match self.exact_total().and_then(|total| total.to_places(self.tariff.currency.places)) {
            Some(total) => Ok(Some(total)),
            None => self.errors().into_iter().next().map_or(Ok(None), |error| Err(Box::new(error))),
        }
    }

    /// After [`Account::total`]: each line's charge (a position among the class's charges), its block
    /// if the charge is priced by quantity, and its amount. They miss the total only by its rounding.
    pub fn amounts(&self) -> impl Iterator<Item = (usize, Option<usize>, Decimal)> {
        let in_total = |charge: usize| self.class.charges[charge].place == Place::Total;
        self.ledger.entries.iter().filter(move |entry| entry.reached && in_total(entry.charge)).map(|entry| {
            let block = match entry.detail {
                crate::rating::Detail::Block { block, .. } => Some(block),
                _ => None,
            };
            (entry.charge, block, entry.billed.to_places(self.tariff.currency.places).unwrap_or_default())
        })
    }

    /// After [`Account::total`]: each section that has lines (a position among the class's), and its subtotal.
    pub fn section_totals(&self) -> Vec<(usize, Decimal)> {
        section_totals(std::slice::from_ref(self))
    }

    /// Everything that stands in the way of a bill: wrong answers first, then missing ones.
    pub fn errors(&mut self) -> Vec<Error> {
        self.rating().run();
        let mut errors: Vec<Error> = self.answers.errors.iter().map(|(_, error)| error.clone()).collect();
        // A note that refuses an answer says why, which a table without a row for it can't.
        let stops = self.ledger.stops.clone();
        let with_reason =
            |wanted| stops.iter().filter(move |(_, stop)| matches!(stop, Stop::Refused(_)) == wanted);
        for &(charge, stop) in with_reason(true).chain(with_reason(false)) {
            if let Some(error) = self.error_for(charge, stop)
                && !errors.iter().any(|earlier| earlier.field == error.field)
            {
                errors.push(*error);
            }
        }
        let stopped = !self.ledger.stops.is_empty();
        for optional in [false, true] {
            // An optional input is to blame only when a formula used it and nothing else is wrong.
            let blame = stopped && (!optional || errors.is_empty());
            for (position, input) in self.class.inputs.iter().enumerate() {
                let unanswered = self.value(position).is_none()
                    && !self.answers.errors.iter().any(|(at, _)| *at == Some(position));
                if blame && input.optional == optional && self.needed(position) && unanswered {
                    errors.push(*Error::about(Code::Missing, input, ""));
                }
            }
        }
        errors
    }

    fn error_for(&mut self, charge: Option<usize>, stop: Stop) -> Option<Box<Error>> {
        let (class, english) = (self.class, Language::english());
        let wording = Wording::new(self.tariff, &english);
        let about = |account: &Self, code, position: usize| {
            let input = &class.inputs[position];
            let given = account.value(position).map(|answer| wording.as_typed(input, answer.value));
            Error::about(code, input, &given.unwrap_or_default())
        };
        let on_line = |code| {
            let charge = charge.map(|charge| &class.charges[charge]);
            let mut error = Error::new(code, charge.map_or("total", |charge| &charge.name), "");
            error.label = charge.map(|charge| charge.label);
            error
        };
        Some(match stop {
            Stop::Unanswered => return None,
            Stop::NotInTable { input, figure } => {
                let mut error = about(self, Code::NotInTable, input);
                if let Some(rows) =
                    class.figures.get(figure).and_then(|figure| self.rows_by(input, &figure.value))
                {
                    let keys = rows.iter().map(|row| wording.key_as_typed(&class.inputs[input], &row.0));
                    error.accepts = Accepts::Options(keys.collect());
                }
                error
            }
            Stop::Refused(note) => {
                let mut error = about(self, Code::Refused, class.notes[note].refuses?);
                error.accepts = Accepts::Explained(class.notes[note].text);
                error
            }
            Stop::DatesReversed(Some(input)) => about(self, Code::DatesReversed, input),
            Stop::DatesReversed(None) => on_line(Code::DatesReversed),
            Stop::DivisionByZero => on_line(Code::DivisionByZero),
            Stop::Overflow => on_line(Code::Overflow),
        })
    }

    /// Follows the answers down a table of several keys to the rows by `wanted`.
    fn rows_by(&mut self, wanted: usize, table: &'t Formula) -> Option<&'t [Row]> {
        let Formula::Lookup(input, rows) = table else { return None };
        if *input == wanted {
            return Some(rows);
        }
        let row = self.rating().row(*input, rows).ok()?;
        self.rows_by(wanted, &row.1)
    }
}

/// The finished pass of each of a bill's accounts. A bill has several where it spans a change of rates.
pub(crate) fn passes<'a>(accounts: &'a [Account]) -> Vec<(&'a Class, &'a Ledger)> {
    accounts.iter().map(|account| (account.class, &account.ledger)).collect()
}

/// The total of a bill's accounts, or `None` if there is none or anything is wrong.
pub(crate) fn joint_total(accounts: &mut [Account]) -> Option<Exact> {
    if let [only] = accounts {
        return only.exact_total();
    }
    accounts.iter_mut().try_for_each(|account| account.exact_total().map(|_| ()))?;
    total_of(accounts.last()?.tariff, &passes(accounts))
}

/// What [`Account::errors`] finds in any of a bill's accounts, each fault once.
pub(crate) fn joint_errors(accounts: &mut [Account]) -> Vec<Error> {
    let mut errors: Vec<Error> = Vec::new();
    for account in accounts.iter_mut().rev() {
        let mut own = account.errors();
        own.retain(|error| errors.iter().all(|known| known.field != error.field));
        errors.append(&mut own);
    }
    errors
}

/// The subtotals of a rated bill's accounts, by the positions of the last one's sections.
pub(crate) fn section_totals(accounts: &[Account]) -> Vec<(usize, Decimal)> {
    let Some(last) = accounts.last() else { return Vec::new() };
    let closings = closings(last.tariff, &passes(accounts)).unwrap_or_default();
    let subtotal = |(position, section): (usize, &crate::Section)| {
        let (label, closing) = (
            last.tariff.text(section.label, ""),
            closings.iter().find(|closing| closing.section == position),
        );
        let mut sum = None;
        for account in accounts {
            for (charge, _, amount) in account.amounts() {
                let charge = &account.class.charges[charge];
                if account
                    .class
                    .section_of(charge)
                    .is_some_and(|own| account.tariff.text(own.label, "") == label)
                {
                    let so_far = sum.unwrap_or(closing.map_or(Exact::ZERO, |closing| closing.billed));
                    sum = Some(if closing.is_none() || charge.fee {
                        so_far.plus(amount.into())?
                    } else {
                        so_far
                    });
                }
            }
        }
        Some((position, sum?.to_places(last.tariff.currency.places)?))
    };
    last.class.sections.iter().enumerate().filter_map(subtotal).collect()
}
