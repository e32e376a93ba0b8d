//! A year of bills, with winter averaging applied as the tariff says.

use crate::{Account, Code, Date, Error, Exact, Kind, Stretch, Summary, Tariff, current};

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

type Rate<'r> = dyn Fn(&mut Account, (Date, Date)) -> Option<Exact> + 'r;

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
        // With no date to go by, any year without a leap day does.
        let year = self.tariff.dates.order().0.map_or(2001, |date| date.year() + 1);
        self.year_from(usage, year, &|account, _| account.exact_total())
    }

    /// The first and last day of each of [`Account::year_periods`], in the year of them that holds `today`.
    pub fn year_dates(&self, today: Date) -> Vec<(Date, Date)> {
        self.period_dates(self.year_of(today))
    }

    /// Like [`Account::year`], for the periods of [`Account::year_dates`], each under its own rates among
    /// `series`. A period that spans a change takes its first day's, unless the tariff says otherwise.
    pub fn dated_year(&self, usage: &[Exact], series: &[&Tariff], today: Date) -> Option<Year> {
        let summaries: Vec<Summary> = series.iter().map(|tariff| tariff.summary()).collect();
        self.year_from(usage, self.year_of(today), &|account, days| {
            let open =
                |tariff| account.under(tariff).ok_or_else(|| Error::new(Code::UnknownClass, "class", ""));
            if let Ok(mut stretch) = Stretch::with(series, days, true, open) {
                return stretch.total().ok()?.map(Exact::from);
            }
            let id = &current(&summaries, &self.tariff.series, days.0)?.id;
            account.under(series.iter().find(|tariff| tariff.id == *id)?)?.exact_total()
        })
    }

    /// The calendar year in which the year of bills that holds `today` starts.
    fn year_of(&self, today: Date) -> u16 {
        today.year() - u16::from(self.year_periods().first().is_some_and(|&(first, _)| today.month() < first))
    }

    fn period_dates(&self, year: u16) -> Vec<(Date, Date)> {
        let (periods, length) = (self.year_periods(), u16::from(self.class.period.months().unwrap_or(1)));
        let start = |period: usize| {
            let months = u16::from(periods.first()?.0 - 1) + u16::try_from(period).ok()? * length;
            Date::new(year + months / 12, (months % 12) as u8 + 1, 1)
        };
        (0..periods.len())
            .filter_map(|period| start(period).zip(Date::from_number(start(period + 1)?.number() - 1)))
            .collect()
    }

    /// The year of bills that starts in `starting`. `rate` gives the total of an account for a period's days.
    fn year_from(&self, usage: &[Exact], starting: u16, rate: &Rate) -> Option<Year> {
        let (class, periods) = (self.class, self.year_periods());
        let (length, first) = (class.period.months()?, periods.first()?.0);
        let in_month = |month: u8| {
            usage.get(usize::from((month + 12 - first) % 12 / length))?.over(Exact::whole(length.into()))
        };
        let mut account = self.recurring();
        let mut year = Year { bills: Vec::new(), usage: Exact::ZERO, total: Exact::ZERO };
        for (days, &used) in self.period_dates(starting).into_iter().zip(usage) {
            account.suppose(class.usage()?, used);
            for (position, input) in class.inputs.iter().enumerate() {
                if let Some(winter) = &input.winter {
                    let months = winter.months.iter().map(|&month| in_month(month)).collect::<Option<_>>()?;
                    account.suppose(position, winter.combine(months, class.period_of(input))?);
                } else if input.kind == Kind::Month {
                    account.suppose(position, Exact::whole(days.1.month().into()));
                }
            }
            account.suppose_dates(days);
            let total = rate(&mut account, days)?;
            account.rating().run();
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
        self.winter_leak_in(usage, extra, |usage| self.year(usage))
    }

    /// Like [`Account::winter_leak`], in the year that `year` works out, such as a [dated one](Account::dated_year).
    pub fn winter_leak_in(
        &self,
        usage: &[Exact],
        extra: Exact,
        year: impl Fn(&[Exact]) -> Option<Year>,
    ) -> Option<(Exact, Exact)> {
        let length = self.class.period.months()?;
        let winter_months = |&(first, _): &(u8, u8)| {
            (0..length).filter(|month| self.winter_months().contains(&((first - 1 + month) % 12 + 1))).count()
                as i64
        };
        let in_winter: Vec<i64> = self.year_periods().iter().map(winter_months).collect();
        let leaking =
            usage.iter().zip(&in_winter).map(|(used, &months)| used.plus(extra.times(Exact::whole(months))?));
        let (dry, wet) = (year(usage)?, year(&leaking.collect::<Option<Vec<_>>>()?)?);
        let (mut during, mut after) = (Exact::ZERO, Exact::ZERO);
        for ((dry, wet), &months) in dry.bills.iter().zip(&wet.bills).zip(&in_winter) {
            let sum = if months > 0 { &mut during } else { &mut after };
            *sum = sum.plus(wet.total.minus(dry.total)?)?;
        }
        Some((during, after))
    }

    /// Where the class asks for a period's two dates, sets them.
    fn suppose_dates(&mut self, (first, last): (Date, Date)) {
        let inputs = self.class.inputs.iter().enumerate();
        let dates: Vec<usize> =
            inputs.filter(|(_, input)| input.kind == Kind::Date).map(|(at, _)| at).collect();
        if let &[start, end] = dates.as_slice() {
            self.suppose(start, Exact::whole(first.number()));
            self.suppose(end, Exact::whole(last.number() + i64::from(!self.tariff.counts_both_ends)));
        }
    }
}
