//! One household under two tariffs: old rates beside new, or water with sewer.

use rust_decimal::Decimal;

use crate::bill::by_section;
use crate::{Account, Answer, Bill, Exact, Kind, Line, Mode, Origin, Tariff, Unit, Wording};

/// The step from one amount to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Change {
    /// In money.
    pub amount: Exact,
    /// As a part of the first amount, unless that is zero.
    pub ratio: Option<Exact>,
}

impl Change {
    /// The step from `before` to `after`.
    pub fn between(before: Exact, after: Exact) -> Option<Self> {
        let amount = after.minus(before)?;
        Some(Self { amount, ratio: amount.over(before.abs()) })
    }
}

/// One charge on two bills.
#[derive(Clone, Debug, PartialEq)]
pub struct LineChange {
    /// What the bills call it.
    pub label: String,
    /// Its amount on the first bill, if it is there.
    pub before: Option<Decimal>,
    /// Its amount on the second.
    pub after: Option<Decimal>,
    /// The step between them.
    pub change: Option<Change>,
    /// The heading that it stands under.
    pub section: Option<String>,
}

/// Two bills side by side.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    /// Every line of either bill.
    pub lines: Vec<LineChange>,
    /// Every section of either bill, with its subtotals.
    pub sections: Vec<LineChange>,
    /// The step between the totals; over a year, if the bills cover unlike periods.
    pub change: Option<Change>,
}

/// Two services' bills together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Combined {
    /// The plain sum, if both bills cover the same period.
    pub sum: Option<Exact>,
    /// Each bill spread over its months, and those added.
    pub monthly: Exact,
    /// A year of both bills.
    pub yearly: Exact,
}

impl Bill {
    fn yearly(&self) -> Option<Exact> {
        Exact::from(self.total?).times(Exact::ratio(12, self.period.months()?.into()))
    }

    /// This bill, and `after` it. Amounts in different currencies, or for unlike periods, get no change.
    pub fn compare(&self, after: &Self, wording: Wording) -> Comparison {
        let (same_money, same_period) = (self.currency == after.currency, self.period == after.period);
        let same_charge = |a: &Line, b: &Line| {
            a.name == b.name
                && a.block == b.block
                && (a.section == b.section || !matches!(&*a.name, "rounding" | "period"))
        };
        let mut pairs: Vec<(Option<&Line>, Option<&Line>)> =
            self.lines.iter().map(|line| (Some(line), None)).collect();
        let mut next = 0;
        for line in &after.lines {
            match pairs.iter().position(|(before, _)| before.is_some_and(|before| same_charge(before, line)))
            {
                Some(position) => (pairs[position].1, next) = (Some(line), position),
                None => pairs.insert(next, (None, Some(line))),
            }
            next += 1;
        }
        let amount = |line: Option<&Line>| line.map_or(Exact::ZERO, |line| line.amount.into());
        let lines = pairs.into_iter().map(|(before, after)| LineChange {
            label: match (before, after) {
                (Some(a), Some(b)) if a.label != b.label => {
                    wording.say("line.renamed", &[("now", &b.label), ("before", &a.label)])
                }
                _ => after.or(before).map(|line| line.label.clone()).unwrap_or_default(),
            },
            before: before.map(|line| line.amount),
            after: after.map(|line| line.amount),
            change: Change::between(amount(before), amount(after)).filter(|_| same_money && same_period),
            section: after.or(before).and_then(|line| line.section.clone()),
        });
        let mut lines: Vec<LineChange> = lines.collect();
        let mut labels: Vec<String> = Vec::new();
        for label in lines.iter().filter_map(|line| line.section.clone()) {
            if !labels.contains(&label) {
                labels.push(label);
            }
        }
        let sections = labels.into_iter().map(|label| {
            let sum = |amount: fn(&LineChange) -> Option<Decimal>| {
                let amounts =
                    lines.iter().filter(|line| line.section.as_ref() == Some(&label)).filter_map(amount);
                amounts.reduce(Decimal::saturating_add)
            };
            let (before, after) = (sum(|line| line.before), sum(|line| line.after));
            let change = Change::between(before.unwrap_or_default().into(), after.unwrap_or_default().into());
            LineChange {
                before,
                after,
                change: change.filter(|_| same_money && same_period),
                section: None,
                label,
            }
        });
        let sections = sections.collect();
        lines = by_section(lines, |line| line.section.as_deref());
        let total = |bill: &Self| if same_period { bill.total.map(Exact::from) } else { bill.yearly() };
        let totals = total(self).zip(total(after)).filter(|_| same_money);
        Comparison {
            lines,
            sections,
            change: totals.and_then(|(before, after)| Change::between(before, after)),
        }
    }

    /// This bill with another service's, if both recur and are in the same currency.
    pub fn combine(&self, other: &Self) -> Option<Combined> {
        let total = self.total.filter(|_| self.currency == other.currency)?;
        let yearly = self.yearly()?.plus(other.yearly()?)?;
        Some(Combined {
            sum: Exact::from(total).plus(other.total?.into()).filter(|_| self.period == other.period),
            monthly: yearly
                .over(Exact::whole(12))?
                .rounded(Exact::last_place(total.scale()), Mode::HalfUp)?,
            yearly,
        })
    }
}

impl Account<'_> {
    /// The input of `other` that asks the same thing as this account's input at `position`.
    /// A month's use and a winter quarter's are different things, though both may be called `usage`.
    pub fn counterpart(&self, position: usize, other: &Account) -> Option<usize> {
        let mine = &self.class.inputs[position];
        let same_sort = |theirs: &crate::Input| match mine.kind {
            Kind::Volume => {
                self.class.period_of(mine) == other.class.period_of(theirs) && mine.winter == theirs.winter
            }
            Kind::Money => self.tariff.currency == other.tariff.currency,
            // A meter of 1 inch is not one of 1 mm.
            Kind::Size => mine.size_system(self.tariff) == theirs.size_system(other.tariff),
            _ => match (mine.unit, theirs.unit) {
                (Unit::Named(a), Unit::Named(b)) => self.tariff.text(a, "") == other.tariff.text(b, ""),
                (a, b) => (a == Unit::Percent) == (b == Unit::Percent),
            },
        };
        let by_role = || {
            other
                .class
                .usage()
                .filter(|_| self.class.usage() == Some(position) && self.tariff.series == other.tariff.series)
        };
        let found = other.class.input(&mine.name).or_else(by_role)?;
        Some(found).filter(|&found| {
            other.class.inputs[found].kind == mine.kind && same_sort(&other.class.inputs[found])
        })
    }

    /// A volume of `other`'s, in this tariff's terms.
    pub fn volume_from(&self, other: &Account, volume: Exact, unit: Unit) -> Option<Exact> {
        self.tariff.volumes.held(other.tariff.volumes.written(volume, unit)?, unit)
    }

    /// Takes from `other` each answer that both need, and returns the positions that need no asking here.
    pub fn share_answers(&mut self, other: &mut Account) -> Vec<usize> {
        other.rating().run();
        self.take_answers(other, |theirs| other.needed(theirs))
    }

    /// The same household under another tariff that has its class, without any fees. What it left to a
    /// default takes that tariff's default.
    pub fn under<'o>(&self, tariff: &'o Tariff) -> Option<Account<'o>> {
        let mut account = Account::new(tariff, tariff.class(&self.class.id).ok()?);
        let has_default = |theirs: usize| {
            let own = account.class.input(&self.class.inputs[theirs].name);
            own.is_some_and(|own| account.value(own).is_some())
        };
        let taken: Vec<bool> = (0..self.class.inputs.len())
            .map(|theirs| {
                self.value(theirs)
                    .is_some_and(|answer| answer.origin != Origin::Default || !has_default(theirs))
            })
            .collect();
        let shared = account.take_answers(self, |theirs| taken[theirs]);
        // An answer that doesn't fit this tariff must not give way to its default.
        for (position, input) in account.class.inputs.iter().enumerate() {
            if !shared.contains(&position)
                && self.class.input(&input.name).is_some_and(|theirs| taken[theirs])
            {
                account.answers.values[position] = None;
            }
        }
        account.answers.errors.extend(
            self.answers
                .errors
                .iter()
                .map(|(_, error)| (None, *crate::Error::new(error.code, &error.field, &error.given))),
        );
        Some(account)
    }

    fn take_answers(&mut self, other: &Account, wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut shared = Vec::new();
        for (position, input) in self.class.inputs.iter().enumerate() {
            let Some(theirs) = self.counterpart(position, other).filter(|&theirs| wanted(theirs)) else {
                continue;
            };
            let value = match other.value(theirs) {
                None => None,
                Some(answer) if input.kind == Kind::Choice => {
                    let id = other.class.inputs[theirs].chosen(answer.value).map_or("", |choice| &choice.id);
                    // An option that this tariff lacks has to be asked for afresh.
                    let Ok((value, unit)) = input.read(self.tariff, id, input.unit) else { continue };
                    Some(Answer { value, unit, ..answer })
                }
                Some(answer) if input.kind == Kind::Volume => self
                    .volume_from(other, answer.value, answer.unit)
                    .map(|value| Answer { value, origin: Origin::Given, ..answer }),
                Some(answer) => Some(Answer { unit: input.unit, ..answer }),
            };
            let fits = |answer: Answer| {
                matches!(input.kind, Kind::Choice | Kind::Date)
                    || input.within_range(self.tariff, answer.value, "").is_ok()
            };
            if value.is_none_or(fits) {
                self.answers.values[position] = value;
                self.answers.errors.retain(|(at, _)| *at != Some(position));
                shared.push(position);
            }
        }
        shared
    }
}
