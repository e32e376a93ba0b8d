//! The itemised bill.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::{Account, DAYS_IN_A_MONTH, Date, Error, Exact, Language, Origin, Period, Place, Unit, Wording};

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
}

impl Account<'_> {
    /// The bill with its working.
    ///
    /// # Errors
    /// All of [`Account::errors`].
    pub fn bill(&mut self, language: &Language) -> Result<Bill, Vec<Error>> {
        let (tariff, class) = (self.tariff, self.class);
        let wording = Wording::new(tariff, language);
        let total = self.total().map_err(|_| self.errors())?;
        let mut bill = Bill {
            tariff: tariff.id.clone(),
            class: class.id.clone(),
            currency: tariff.currency.code.clone(),
            period: class.period,
            effective: tariff.dates.from,
            total,
            lines: Vec::new(),
            beside: Vec::new(),
            notices: class.no_total.iter().map(|&reason| wording.text(reason).to_owned()).collect(),
            notes: Vec::new(),
            one_off: self.one_off(total),
        };
        self.note_answers(wording, &mut bill.notices);
        self.note_doubts(wording, &mut bill.notices);
        for note in self.ledger.notes.iter().map(|&note| &class.notes[note]) {
            let list = if note.notice { &mut bill.notices } else { &mut bill.notes };
            list.push(format!("{} ({})", wording.text(note.text), wording.cite(note.cite)));
        }
        bill.notices.push(wording.dates());
        bill.notices.extend(tariff.leaves_out.map(|others| wording.text(others).to_owned()));
        for entry in self.ledger.entries.clone().iter().filter(|entry| entry.reached) {
            let list = match class.charges[entry.charge].place {
                Place::Total => &mut bill.lines,
                Place::Beside => &mut bill.beside,
                Place::Working => continue,
            };
            list.push(wording.line(class, self.rating(), entry));
        }
        bill.lines.extend(total.and_then(|total| rounding_line(wording, &bill.lines, total)));
        Ok(bill)
    }

    fn one_off(&self, total: Option<Decimal>) -> Option<Decimal> {
        let total = total.filter(|_| self.answers.fees != 0)?;
        let part = Exact::from(total).minus(self.recurring().exact_total()?)?;
        part.to_places(self.tariff.currency.places).filter(|part| !part.is_zero())
    }

    fn note_answers(&self, wording: Wording, notices: &mut Vec<String>) {
        let mut assumed = Vec::new();
        for (position, input) in self.class.inputs.iter().enumerate() {
            let Some(answer) = self.value(position).filter(|_| self.needed(position)) else { continue };
            let said = wording.answer(input, answer.value, answer.unit);
            if answer.origin == Origin::Default {
                assumed.push(format!("{}: {said}", wording.text(input.label)));
            } else if answer.origin == Origin::People {
                let days = (DAYS_IN_A_MONTH * i64::from(self.class.period_of(input).months().unwrap_or(1)))
                    .to_string();
                let daily = wording.literal(self.tariff.daily_use_per_person);
                notices.push(
                    wording.say("notice.guess", &[("volume", &said), ("daily", &daily), ("days", &days)]),
                );
            }
            let meant: Vec<String> = (self.likelier_units(position).into_iter())
                .map(|(unit, volume)| wording.value(volume, Unit::Volume(unit)))
                .collect();
            if !meant.is_empty() {
                let meant = wording.language.list(&meant, "form.or");
                notices.push(wording.say("notice.unit", &[("typed", &said), ("meant", &meant)]));
            }
        }
        if !assumed.is_empty() {
            notices.push(wording.say("notice.assumed", &[("answers", &assumed.join("; "))]));
        }
    }

    fn note_doubts(&self, wording: Wording, notices: &mut Vec<String>) {
        let used = |&(position, _): &(usize, _)| self.ledger.touched.doubts & 1 << position != 0;
        for (position, doubt) in self.class.doubts.iter().enumerate().filter(used) {
            let mut otherwise = self.clone();
            otherwise.ledger.other_reading = Some(position);
            let Some(total) = otherwise.exact_total() else { continue };
            let (printed, other) = (wording.literal(doubt.printed), wording.literal(doubt.other));
            let values = [
                ("why", wording.text(doubt.why)),
                ("printed", &printed),
                ("other", &other),
                ("total", &wording.money(total)),
            ];
            notices.push(wording.say("notice.doubt", &values));
        }
    }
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

/// Where only the total is rounded, the line that makes the shown lines add up to it.
fn rounding_line(wording: Wording, lines: &[Line], total: Decimal) -> Option<Line> {
    let sum = lines.iter().try_fold(Exact::ZERO, |sum, line| sum.plus(line.amount.into()))?;
    let gap = Exact::from(total).minus(sum).filter(|gap| !gap.is_zero())?;
    Some(Line {
        name: "rounding".to_owned(),
        label: wording.say("line.rounding", &[]),
        amount: gap.to_places(wording.tariff.currency.places)?,
        working: wording
            .say("working.rounding", &[("sum", &wording.money(sum)), ("total", &wording.money(total))]),
        cite: wording.cite(None),
        ..Line::default()
    })
}
