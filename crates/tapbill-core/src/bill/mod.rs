//! The itemised bill.

mod lines;
mod notices;

pub(crate) use lines::by_section;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::account::{joint_errors, joint_total};
use crate::{Account, Date, Error, Exact, Language, Period, Wording};

/// A bill in one language. Serialized, its figures are strings.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Bill {
    /// The tariff's id.
    pub tariff: String,
    /// The class's id.
    pub class: String,
    /// The currency's code.
    pub currency: String,
    /// How much time the bill covers.
    pub period: Period,
    /// The day that the rates took effect, if it is known.
    pub effective: Option<Date>,
    /// The sum of `lines`; `None` where the tariff sets no total.
    pub total: Option<Decimal>,
    /// What makes up the total.
    pub lines: Vec<Line>,
    /// Sums shown beside the total and not in it.
    pub beside: Vec<Line>,
    /// What a reader of this total must know. The last say when the rates are from and what they leave out.
    pub notices: Vec<String>,
    /// The other rules that concern this bill, each with its citation.
    pub notes: Vec<String>,
    /// The part of the total that fees and deposits add, which won't be on the next bill.
    pub one_off: Option<Decimal>,
    /// The headings of `lines`, in order. The lines of each stand together.
    pub sections: Vec<Subtotal>,
}

/// A section of a bill.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Subtotal {
    /// Its heading.
    pub label: String,
    /// The sum of its lines.
    pub total: Decimal,
}

/// One line of a bill.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Line {
    /// The charge's name in the tariff file.
    pub name: String,
    /// Which block this is, from 1, where the charge has several.
    pub block: Option<usize>,
    /// What the bill calls it.
    pub label: String,
    /// How much was priced, in `unit`. One that doesn't end is shown to four places and priced exactly.
    pub quantity: Option<Decimal>,
    /// The unit of `quantity`.
    pub unit: Option<String>,
    /// The price of one unit.
    pub price: Option<Decimal>,
    /// What the line adds.
    pub amount: Decimal,
    /// Its arithmetic.
    pub working: String,
    /// How the figures in `working` came about.
    pub steps: Vec<String>,
    /// The source and section.
    pub cite: String,
    /// Whether it is a fee or deposit, charged only once.
    pub one_off: bool,
    /// The heading that it stands under.
    pub section: Option<String>,
}

impl Bill {
    /// The lines in runs, each with its section if it has one.
    pub fn groups(&self) -> impl Iterator<Item = (Option<&Subtotal>, &[Line])> {
        self.lines.chunk_by(|a, b| a.section == b.section).map(|lines| {
            (self.sections.iter().find(|section| Some(&section.label) == lines[0].section.as_ref()), lines)
        })
    }
}

impl Account<'_> {
    /// The bill with its working. With no day to go by, it speaks of all rates as having started.
    ///
    /// # Errors
    /// All of [`Account::errors`].
    pub fn bill(&mut self, language: &Language) -> Result<Bill, Vec<Error>> {
        of(std::slice::from_mut(self), language, None)
    }

    /// Like [`Account::bill`], and calls rates that start after `today` coming.
    ///
    /// # Errors
    /// All of [`Account::errors`].
    pub fn bill_as_of(&mut self, language: &Language, today: Date) -> Result<Bill, Vec<Error>> {
        of(std::slice::from_mut(self), language, Some(today))
    }
}

/// The bill of one account, or of one for each tariff that its period touches.
pub(crate) fn of(
    accounts: &mut [Account],
    language: &Language,
    today: Option<Date>,
) -> Result<Bill, Vec<Error>> {
    let total = joint_total(accounts);
    let errors = if total.is_none() { joint_errors(accounts) } else { Vec::new() };
    let Some(last) = accounts.last().filter(|_| errors.is_empty()) else { return Err(errors) };
    let (tariff, class) = (last.tariff, last.class);
    let shown = |amount: Exact| amount.to_places(tariff.currency.places);
    let one_off =
        total.filter(|_| accounts.iter().any(|account| account.answers.fees != 0)).and_then(|total| {
            let mut recurring: Vec<_> = accounts.iter().map(Account::recurring).collect();
            total.minus(joint_total(&mut recurring)?).filter(|part| !part.is_zero())
        });
    let mut bill = Bill {
        tariff: tariff.id.clone(),
        class: class.id.clone(),
        currency: tariff.currency.code.clone(),
        period: class.period,
        effective: tariff.dates.from,
        total: total.and_then(shown),
        lines: Vec::new(),
        beside: Vec::new(),
        notices: Vec::new(),
        notes: Vec::new(),
        one_off: one_off.and_then(shown),
        sections: Vec::new(),
    };
    lines::add(&mut bill, accounts, Wording::new(tariff, language));
    notices::add(&mut bill, accounts, language, today);
    Ok(bill)
}

impl Wording<'_> {
    /// What to say beside a total that recurs only in part.
    pub fn one_off(&self, bill: &Bill) -> Option<String> {
        let one_off = bill.one_off.filter(|_| bill.period != Period::Once)?;
        let recurring = self.money(Exact::from(bill.total?).minus(one_off.into())?);
        let values = [
            ("one-off", &*self.money(one_off)),
            ("recurring", &recurring),
            ("period", &self.period(bill.period)),
        ];
        Some(self.say("notice.one-off", &values))
    }
}
