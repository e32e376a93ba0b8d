//! A year of bills, with winter averaging applied as the tariff says.

use crate::{Account, Date, Exact, Kind};

/// A year's bills.
#[derive(Clone, Debug, PartialEq)]
pub struct Year {
    /// One for each of [`Account::year_periods`].
    pub bills: Vec<YearBill>,
    /// The water used.
    pub usage: Exact,
    /// The sum of the bills.
    pub total: Exact,
}

/// One period's bill.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct YearBill {
    /// The total.
    pub total: Exact,
    /// The volume from the winter that this bill depends on, if it does.
    pub winter: Option<Exact>,
}

impl Account<'_> {
    /// The first and last month of each bill in a year. The year starts with the winter, where
    /// the bills after it depend on it. Empty if bills don't recur or don't depend on use.
    pub fn year_periods(&self) -> Vec<(u8, u8)> {
        let Some(length) = self.class.period.months().filter(|_| self.class.usage().is_some()) else {
            return Vec::new();
        };
        let first = self.winter_months().first().copied().unwrap_or(1);
        let month = |offset: u8| (first - 1 + offset) % 12 + 1;
        (0..12 / length).map(|period| (month(period * length), month(period * length + length - 1))).collect()
    }

    /// The months whose use sets later bills; none if the class has no winter rule.
    pub fn winter_months(&self) -> &[u8] {
        self.class.inputs.iter().find_map(|input| input.winter.as_ref()).map_or(&[], |winter| &winter.months)
    }

    /// The bills for `usage`, a volume for each of [`Account::year_periods`], with the other answers as
    /// they stand and no one-off fees. `None` if any bill can't be worked out.
    pub fn year(&self, usage: &[Exact]) -> Option<Year> {
        let (class, periods) = (self.class, self.year_periods());
        let (length, first) = (class.period.months()?, periods.first()?.0);
        let in_month = |month: u8| {
            usage.get(usize::from((month + 12 - first) % 12 / length))?.over(Exact::whole(length.into()))
        };
        let mut account = self.recurring();
        let mut year = Year { bills: Vec::new(), usage: Exact::ZERO, total: Exact::ZERO };
        for (period, (&(_, last), &used)) in periods.iter().zip(usage).enumerate() {
            account.suppose(class.usage()?, used);
            for (position, input) in class.inputs.iter().enumerate() {
                if let Some(winter) = &input.winter {
                    let months = winter.months.iter().map(|&month| in_month(month)).collect::<Option<_>>()?;
                    account.suppose(position, winter.combine(months, class.period_of(input))?);
                } else if input.kind == Kind::Month {
                    account.suppose(position, Exact::whole(last.into()));
                }
            }
            account.suppose_dates(u16::from(first - 1) + period as u16 * u16::from(length), length.into())?;
            let total = account.exact_total()?;
            let winter =
                (0..class.inputs.len()).find(|&at| class.inputs[at].winter.is_some() && account.needed(at));
            year.bills.push(YearBill {
                total,
                winter: winter.and_then(|at| account.value(at)).map(|answer| answer.value),
            });
            year.usage = year.usage.plus(used)?;
            year.total = year.total.plus(total)?;
        }
        Some(year).filter(|year| year.bills.len() == periods.len())
    }

    /// What `extra` more in each winter month adds to the winter's own bills, and to the bills after it.
    pub fn winter_leak(&self, usage: &[Exact], extra: Exact) -> Option<(Exact, Exact)> {
        let length = self.class.period.months()?;
        let winter_months = |&(first, _): &(u8, u8)| {
            (0..length).filter(|month| self.winter_months().contains(&((first - 1 + month) % 12 + 1))).count()
                as i64
        };
        let in_winter: Vec<i64> = self.year_periods().iter().map(winter_months).collect();
        let leaking =
            usage.iter().zip(&in_winter).map(|(used, &months)| used.plus(extra.times(Exact::whole(months))?));
        let (dry, wet) = (self.year(usage)?, self.year(&leaking.collect::<Option<Vec<_>>>()?)?);
        let (mut during, mut after) = (Exact::ZERO, Exact::ZERO);
        for ((dry, wet), &months) in dry.bills.iter().zip(&wet.bills).zip(&in_winter) {
            let sum = if months > 0 { &mut during } else { &mut after };
            *sum = sum.plus(wet.total.minus(dry.total)?)?;
        }
        Some((during, after))
    }

    /// Where the class asks for a period's two dates, sets them to a run of months in the year after
    /// the rates began.
    fn suppose_dates(&mut self, months_in: u16, length: u16) -> Option<()> {
        let inputs = self.class.inputs.iter().enumerate();
        let dates: Vec<usize> =
            inputs.filter(|(_, input)| input.kind == Kind::Date).map(|(at, _)| at).collect();
        let &[start, end] = dates.as_slice() else { return Some(()) };
        // With no date to go by, any year without a leap day does.
        let year = self.tariff.dates.order().0.map_or(2001, |date| date.year() + 1);
        let day = |months: u16| Some(Date::new(year + months / 12, (months % 12) as u8 + 1, 1)?.number());
        self.suppose(start, Exact::whole(day(months_in)?));
        self.suppose(end, Exact::whole(day(months_in + length)? - i64::from(self.tariff.counts_both_ends)));
        Some(())
    }
}
