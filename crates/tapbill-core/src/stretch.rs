//! A bill for the days between two dates, under each tariff that those days touch.

use rust_decimal::Decimal;

use crate::account::{joint_errors, joint_total, section_totals};
use crate::rating::Portion;
use crate::{
    Account, Bill, Charge, Code, Date, Error, Language, Place, RateChange, Summary, Tariff, Wording, bill,
    in_force,
};

/// A longer bill is a typing slip.
const MOST_YEARS: i64 = 5;

/// One household's bill for a period in which the rates may change.
#[derive(Clone, Debug)]
pub struct Stretch<'t> {
    /// One for each tariff that has any part in the bill, oldest first. There is at least one.
    accounts: Vec<Account<'t>>,
}

/// Why two dates have no bill.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StretchError {
    /// The period ends before it starts.
    Reversed,
    /// It covers years.
    TooLong,
    /// None of these tariffs, the series', covers this day.
    NoRates(Date, Vec<Summary>),
    /// The rates change on this day, and don't say how a bill across it is worked out.
    Unsaid(Date),
    /// One of the tariffs lacks the class.
    Class(Box<Error>),
}

impl StretchError {
    /// The cause, as a sentence.
    pub fn message(&self, language: &Language) -> String {
        match self {
            Self::Reversed => language.say("error.dates-reversed", &[]),
            Self::TooLong => language.say("dates.too-long", &[("years", &MOST_YEARS.to_string())]),
            Self::NoRates(day, series) => {
                language.no_rates(series, series.first().map_or("", |any| &any.series), *day)
            }
            Self::Unsaid(day) => language.say("dates.unsaid", &[("date", &language.date(*day))]),
            Self::Class(error) => language.problem(error),
        }
    }

    /// Its code, and the field at fault: `on.from`, `on.to` or `class`.
    pub fn error(&self) -> Box<Error> {
        match self {
            Self::Reversed => Error::new(Code::DatesReversed, "on.to", ""),
            Self::TooLong => Error::new(Code::TooLarge, "on.to", ""),
            Self::NoRates(..) => Error::new(Code::UnknownTariff, "on.from", ""),
            Self::Unsaid(_) => Error::new(Code::Refused, "on.to", ""),
            Self::Class(error) => error.clone(),
        }
    }
}

/// Each tariff that is in force from `first` to `last`, with its first day among those.
fn runs<'a>(
    tariffs: &'a [Summary],
    series: &str,
    first: Date,
    last: Date,
) -> Result<Vec<(&'a Summary, Date)>, StretchError> {
    if last < first {
        return Err(StretchError::Reversed);
    }
    if last.number() - first.number() > MOST_YEARS * 366 {
        return Err(StretchError::TooLong);
    }
    let members = || tariffs.iter().filter(|tariff| tariff.series == series);
    let dates = members().chain(members().flat_map(|tariff| &tariff.missing)).map(|rates| rates.dates);
    let edges = dates.flat_map(|dates| {
        [dates.start(), dates.end(), dates.end().and_then(|end| Date::from_number(end.number() + 1))]
    });
    let mut days: Vec<Date> =
        edges.flatten().filter(|day| (first..=last).contains(day)).chain([first]).collect();
    days.sort_unstable();
    let on = |day| {
        let none = || StretchError::NoRates(day, members().cloned().collect());
        Ok((in_force(tariffs, series, day).ok_or_else(none)?, day))
    };
    let mut runs = days.into_iter().map(on).collect::<Result<Vec<_>, _>>()?;
    runs.dedup_by(|later, earlier| later.0.id == earlier.0.id);
    Ok(runs)
}

/// The tariffs of a series that a [`Stretch`] from `first` to `last` needs, oldest first.
///
/// # Errors
/// If the dates are no period, or the series has no rates for one of its days.
pub fn touched<'a>(
    tariffs: &'a [Summary],
    series: &str,
    first: Date,
    last: Date,
) -> Result<Vec<&'a Summary>, StretchError> {
    Ok(runs(tariffs, series, first, last)?.into_iter().map(|(tariff, _)| tariff).collect())
}

/// The days of a period that one tariff is in force for. The last may have none, if it starts on the last date.
struct Run<'t> {
    account: Account<'t>,
    from: Date,
    days: i64,
}

impl<'t> Run<'t> {
    /// The id of the tariff that sets the rates of a section, and its rule. In a combined bill each service
    /// changes on its own days.
    fn rates(&self, section: Option<usize>) -> (&'t str, Option<RateChange>) {
        let Account { tariff, class, .. } = self.account;
        match section.and_then(|section| class.sections.get(section)?.service.as_ref()) {
            Some(service) => (&service.tariff, service.rate_change.or(tariff.rate_change)),
            None => (&tariff.id, tariff.rate_change),
        }
    }
}

/// The part of the period that each run bills a section for.
fn portions(runs: &[Run], section: Option<usize>) -> Result<Vec<Portion>, StretchError> {
    let all: i64 = runs.iter().map(|run| run.days).sum();
    let groups: Vec<&[Run]> = runs.chunk_by(|a, b| a.rates(section).0 == b.rates(section).0).collect();
    let rule = runs.iter().rev().find_map(|run| run.rates(section).1);
    let mut portions = Vec::new();
    for (position, group) in groups.iter().enumerate() {
        let (days, from) = (group.iter().map(|run| run.days).sum(), group[0].from);
        let only_if = |billed| if billed { Portion::All } else { Portion::None };
        let portion = match rule {
            Some(RateChange::FirstDay) => only_if(position == 0),
            Some(RateChange::LastDay) => only_if(position + 1 == groups.len()),
            _ if days == all || days == 0 => only_if(days == all),
            Some(_) => Portion::Days { days, of: all, from },
            None => return Err(StretchError::Unsaid(groups[1][0].from)),
        };
        portions.extend(std::iter::repeat_n(Portion::None, group.len() - 1).chain([portion]));
    }
    Ok(portions)
}

impl<'t> Stretch<'t> {
    /// A bill from `first` to `last` with no answers yet. `tariffs` are of one series, and hold all that it
    /// [touches](touched). Days are counted as the tariff counts them.
    ///
    /// # Errors
    /// If the dates or the class have no bill.
    pub fn new(tariffs: &[&'t Tariff], class: &str, first: Date, last: Date) -> Result<Self, StretchError> {
        let counts_last = tariffs.last().is_some_and(|tariff| tariff.counts_both_ends);
        Self::with(tariffs, (first, last), counts_last, |tariff| {
            Ok(Account::new(tariff, tariff.class(class)?))
        })
    }

    pub(crate) fn with(
        tariffs: &[&'t Tariff],
        (first, last): (Date, Date),
        counts_last: bool,
        open: impl Fn(&'t Tariff) -> Result<Account<'t>, Box<Error>>,
    ) -> Result<Self, StretchError> {
        let summaries: Vec<Summary> = tariffs.iter().map(|tariff| tariff.summary()).collect();
        let starts = runs(&summaries, tariffs.first().map_or("", |any| &any.series), first, last)?;
        let ends = starts
            .iter()
            .skip(1)
            .map(|(_, from)| from.number())
            .chain([last.number() + i64::from(counts_last)]);
        let mut runs = Vec::new();
        for (&(summary, from), end) in starts.iter().zip(ends) {
            if let Some(tariff) = tariffs.iter().find(|tariff| tariff.id == summary.id) {
                runs.push(Run {
                    account: open(tariff).map_err(StretchError::Class)?,
                    from,
                    days: end - from.number(),
                });
            }
        }
        let mut accounts = Vec::new();
        for (position, run) in runs.iter().enumerate() {
            let portion = |charge: &Charge| {
                let portions = portions(&runs, charge.section)?;
                let is_latest =
                    portions.iter().rposition(|portion| *portion != Portion::None) == Some(position);
                Ok(match (portions[position], charge.place) {
                    (Portion::None, _) => Portion::None,
                    // A fee or a deposit is charged once and in full, at the later rates.
                    _ if charge.fee || charge.place == Place::Beside => {
                        if is_latest {
                            Portion::All
                        } else {
                            Portion::None
                        }
                    }
                    (_, Place::Working) => Portion::All,
                    (portion, _) => portion,
                })
            };
            let mut account = run.account.clone();
            account.ledger.portions = account.class.charges.iter().map(portion).collect::<Result<_, _>>()?;
            if account.ledger.portions.is_empty()
                || account.ledger.portions.iter().any(|portion| *portion != Portion::None)
            {
                accounts.push(account);
            }
        }
        Ok(Self { accounts })
    }

    /// An account for each tariff that has any part in the bill, oldest first. Each holds only its own days.
    pub fn accounts(&self) -> &[Account<'t>] {
        &self.accounts
    }

    /// The same accounts, to ask each for its [questions](Account::questions).
    pub fn accounts_mut(&mut self) -> &mut [Account<'t>] {
        &mut self.accounts
    }

    /// Like [`Account::answer`]. Each tariff takes the answers and fees that it knows.
    pub fn answer(&mut self, typed: &[(&str, &str)]) {
        let knows = |account: &Account, name: &str| account.tariff.field(account.class, name).is_ok();
        let is_known: Vec<bool> =
            typed.iter().map(|(name, _)| self.accounts.iter().any(|account| knows(account, name))).collect();
        let last = self.accounts.len() - 1;
        for (position, account) in self.accounts.iter_mut().enumerate() {
            let own =
                typed.iter().zip(&is_known).filter(|((name, _), known)| !**known || knows(account, name));
            account.answer(&own.map(|(pair, _)| *pair).collect::<Vec<_>>());
            if position < last {
                account.answers.errors.retain(|(_, error)| error.code != Code::UnknownFee);
            }
        }
    }

    /// Like [`Account::total`].
    ///
    /// # Errors
    /// The first of [`Stretch::errors`].
    pub fn total(&mut self) -> Result<Option<Decimal>, Box<Error>> {
        let places = self.accounts[0].tariff.currency.places;
        match joint_total(&mut self.accounts).and_then(|total| total.to_places(places)) {
            Some(total) => Ok(Some(total)),
            None => self.errors().into_iter().next().map_or(Ok(None), |error| Err(Box::new(error))),
        }
    }

    /// Like [`Account::section_totals`], by the sections of the last of [`Stretch::accounts`].
    pub fn section_totals(&self) -> Vec<(usize, Decimal)> {
        section_totals(&self.accounts)
    }

    /// Like [`Account::errors`]. [`Stretch::wording`] puts them into words.
    pub fn errors(&mut self) -> Vec<Error> {
        joint_errors(&mut self.accounts)
    }

    /// The wording of the tariff that `error` comes from, whose texts it refers to.
    pub fn wording<'w>(&mut self, error: &Error, language: &'w Language) -> Wording<'w>
    where
        't: 'w,
    {
        let source = self.accounts.iter_mut().rposition(|account| account.errors().contains(error));
        Wording::new(self.accounts[source.unwrap_or(0)].tariff, language)
    }

    /// Like [`Account::bill_as_of`]. Where the utility prorates, a charge has lines under each of its rates.
    ///
    /// # Errors
    /// All of [`Stretch::errors`].
    pub fn bill(&mut self, language: &Language, today: Date) -> Result<Bill, Vec<Error>> {
        bill::of(&mut self.accounts, language, Some(today))
    }
}
