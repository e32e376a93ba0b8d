//! The typical bill beside what people earn. What is too much is the council's to say.

use serde::Serialize;
use tapbill_core::{Decimal, Exact, Tariff, leading_number};

use crate::error::{Error, Setting};
use crate::options::Options;

/// Each list has now's figure, and then each step's.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Burden {
    /// The typical customer's bills for a year.
    pub year: Vec<Option<Decimal>>,
    /// The median household income, a year.
    pub income: Option<Decimal>,
    /// A year's bills as a percentage of it, to two decimal places.
    pub percent_of_income: Vec<Option<Decimal>>,
    /// The minimum wage, an hour.
    pub wage: Option<Decimal>,
    /// The hours at it that pay a month's share of those bills, to two decimal places.
    pub hours_a_month: Vec<Option<Decimal>>,
}

impl Burden {
    /// `None` unless staff gave a figure.
    pub(crate) fn new(
        tariff: &Tariff,
        year: Vec<Option<Decimal>>,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let (income, wage) =
            (money(tariff, &options.income, Setting::Income)?, money(tariff, &options.wage, Setting::Wage)?);
        let against = |earned: Option<Decimal>, times: i64, over: i64| {
            let ratio = |year: Option<Decimal>| {
                let scaled = Exact::from(year?).times(Exact::whole(times))?.over(Exact::whole(over))?;
                scaled.over(earned?.into())?.to_places(2)
            };
            year.iter().filter(|_| earned.is_some()).map(|&year| ratio(year)).collect()
        };
        let (percent_of_income, hours_a_month) = (against(income, 100, 1), against(wage, 1, 12));
        Ok(income.or(wage).map(|_| Self { year, income, percent_of_income, wage, hours_a_month }))
    }
}

fn money(tariff: &Tariff, text: &str, setting: Setting) -> Result<Option<Decimal>, Error> {
    let figure = text.trim().trim_start_matches(&tariff.currency.symbol).trim_start();
    match leading_number(figure) {
        _ if text.trim().is_empty() => Ok(None),
        Ok((amount, "")) if !amount.is_zero() => Ok(Some(amount)),
        _ => Err(setting.wrong(format!(
            "Enter an amount above zero, such as {}.",
            if setting == Setting::Income { "65000" } else { "15.05" }
        ))),
    }
}
