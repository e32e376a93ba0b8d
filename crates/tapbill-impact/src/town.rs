//! What a customer file adds up to. It holds sums, counts and the tariffs' own words, and nothing from any row.

use serde::{Deserialize, Serialize};
use tapbill_batch::{Compared, ItemisedClass, ItemisedLine, Outcome, Study, Yield};
use tapbill_core::{Date, Decimal, Exact, Period, Tariff};

use crate::histogram::{Bin, bins, nth};
use crate::row::{Row, share};

/// Every sum is of the same bills: those that have a total under every tariff.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Town {
    /// The bills in the sums.
    pub bills: u64,
    /// The rows that aren't, by cause.
    pub left_out: Vec<LeftOut>,
    /// The earliest day of any bill, if the file has dates.
    pub from: Option<Date>,
    /// The latest.
    pub to: Option<Date>,
    /// Bills whose date is blank or can't be read.
    pub undated: u64,
    /// Rows that were added to another row of their account.
    pub summed: u64,
    /// The label of each input that the file has no column for, and the default that stood in for it.
    pub defaults: Vec<(String, String)>,
    /// From all the bills.
    pub revenue: Row,
    /// The part of it that they would bring with no water used.
    pub fixed: Row,
    /// The rest.
    pub usage: Row,
    /// By the headings of the bill.
    pub sections: Vec<Row>,
    /// By class, and within each by line.
    pub classes: Vec<ClassRevenue>,
    /// How the changes fall, for each step.
    pub spreads: Vec<Spread>,
    /// Where the file has the amounts billed.
    pub check: Option<Check>,
}

/// The rows left out for one cause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LeftOut {
    /// The cause, as a sentence.
    pub cause: String,
    /// How many there are.
    pub rows: u64,
}

/// What one class brings in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ClassRevenue {
    /// The class's id.
    pub class: String,
    /// How much time each bill covers.
    pub period: Period,
    /// Its bills in the sums.
    pub bills: u64,
    /// Their median use, in the unit of today's tariff.
    pub median_use: Option<Decimal>,
    /// From all of them. Its label is the class's.
    pub revenue: Row,
    /// Their mean.
    pub average: Row,
    /// From each line of the bill.
    pub lines: Vec<Row>,
}

/// How the changes from now to one step fall.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Spread {
    /// The bills that rise.
    pub rise: u64,
    /// Those that don't change.
    pub same: u64,
    /// Those that fall.
    pub fall: u64,
    /// Those that rise, as a percentage of all.
    pub percent_rising: Option<Decimal>,
    /// The change that half the bills are at or under.
    pub median_change: Option<Decimal>,
    /// By the change in money.
    pub histogram: Vec<Bin>,
    /// By the change in percent: each band that has any bills, and their count.
    pub bands: Vec<(String, u64)>,
}

/// How many bills came out as the billing system charged them.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// To the cent.
    pub matched: u64,
    /// The others.
    pub differing: u64,
    /// Those with no amount that could be compared.
    pub unchecked: u64,
}

impl Town {
    /// `None` if a sum is too large.
    pub(crate) fn new(tariffs: &[&Tariff], study: &Study, outcome: &Outcome) -> Option<Self> {
        let yields: Vec<&Yield> =
            [&study.now].into_iter().chain(study.compared.iter().map(|step| &step.then)).collect();
        let (now, places) = (&study.now.revenue, tariffs[0].currency.places);
        let row = |label: &str, amount: &dyn Fn(&Yield) -> Option<Decimal>| {
            Row::new(label, yields.iter().map(|each| amount(each)))
        };

        let mut left_out: Vec<LeftOut> = outcome
            .failures
            .iter()
            .map(|group| LeftOut { cause: group.cause.describe(), rows: group.rows })
            .collect();
        let unpriced = outcome.report.rows - outcome.report.failed - now.bills;
        left_out.extend((unpriced > 0).then(|| LeftOut {
            cause: "The rates set no total for this kind of account.".to_owned(),
            rows: unpriced,
        }));

        let section = |label: &String| {
            row(label, &|each| {
                let own = each.revenue.sections.iter().find(|section| section.label == *label);
                // Against a tariff without sections, each would seem to be all new.
                own.map(|section| section.total)
                    .or((!each.revenue.sections.is_empty()).then_some(Decimal::new(0, places)))
            })
        };
        let labels = merged(
            yields.iter().map(|each| each.revenue.sections.iter().map(|section| &section.label).collect()),
            |a, b| a == b,
        );
        let class = |own: &ItemisedClass| ClassRevenue::new(tariffs, own, &yields, study);
        Some(Self {
            bills: now.bills,
            left_out,
            from: study.days.map(|(from, _)| from),
            to: study.days.map(|(_, to)| to),
            undated: study.undated,
            summed: study.summed,
            defaults: study.defaults.clone(),
            revenue: row("All bills", &|each| Some(each.revenue.total)),
            fixed: row("Fixed", &|each| Some(each.fixed)),
            usage: row("From water used", &|each| each.revenue.total.checked_sub(each.fixed)),
            sections: labels.into_iter().map(section).collect(),
            classes: now.classes.iter().map(class).collect::<Option<_>>()?,
            spreads: study.compared.iter().map(|step| Spread::new(step, places)).collect(),
            check: outcome.check.as_ref().map(|check| Check {
                matched: check.matched,
                differing: check.differing,
                unchecked: check.unchecked,
            }),
        })
    }

    /// How many rows are in no sum.
    pub fn rows_left_out(&self) -> u64 {
        self.left_out.iter().map(|group| group.rows).sum()
    }
}

impl ClassRevenue {
    fn new(tariffs: &[&Tariff], own: &ItemisedClass, yields: &[&Yield], study: &Study) -> Option<Self> {
        let (label, places) =
            (tariffs[0].text(tariffs[0].class(&own.class).ok()?.label, "en"), tariffs[0].currency.places);
        let under = |(tariff, each): (&&Tariff, &&'_ Yield)| {
            let id = &tariff.class(&own.class).ok()?.id;
            each.revenue.classes.iter().find(|class| class.class == *id).cloned()
        };
        let each: Vec<ItemisedClass> = tariffs.iter().zip(yields).map(under).collect::<Option<_>>()?;
        let is_same = |a: &ItemisedLine, b: &ItemisedLine| {
            let is_closing = matches!(a.line.name.as_str(), "rounding" | "period");
            (&a.line.name, a.line.block.unwrap_or(1)) == (&b.line.name, b.line.block.unwrap_or(1))
                && (a.section == b.section || !is_closing)
        };
        let line = |wanted: &ItemisedLine| {
            let label = match &wanted.section {
                Some(section) if !wanted.line.label.starts_with(section) => {
                    format!("{section}: {}", wanted.line.label)
                }
                _ => wanted.line.label.clone(),
            };
            let amount = |class: &ItemisedClass| {
                class.lines.iter().find(|line| is_same(line, wanted)).map(|line| line.line.amount)
            };
            Row::new(label, each.iter().map(|class| amount(class).or(Some(Decimal::new(0, places)))))
        };
        let mean = |class: &ItemisedClass| {
            Exact::from(class.total).over(Decimal::from(class.bills).into())?.to_places(places)
        };
        Some(Self {
            class: own.class.clone(),
            period: own.period,
            bills: own.bills,
            median_use: study
                .median_uses
                .iter()
                .find(|(class, _)| *class == own.class)
                .map(|(_, used)| used.normalize()),
            revenue: Row::new(label, each.iter().map(|class| Some(class.total))),
            average: Row::new(label, each.iter().map(mean)),
            lines: merged(each.iter().map(|class| class.lines.iter().collect()), is_same)
                .into_iter()
                .map(line)
                .collect(),
        })
    }
}

/// Each item of any list once, with a new one placed after the item that it follows in its own list.
fn merged<'a, T>(lists: impl Iterator<Item = Vec<&'a T>>, is_same: impl Fn(&T, &T) -> bool) -> Vec<&'a T> {
    let mut all: Vec<&T> = Vec::new();
    for list in lists {
        let mut next = 0;
        for item in list {
            next = 1 + all.iter().position(|known| is_same(known, item)).unwrap_or_else(|| {
                all.insert(next, item);
                next
            });
        }
    }
    all
}

impl Spread {
    fn new(step: &Compared, places: u32) -> Self {
        let count = |sign: i128| {
            step.amounts
                .iter()
                .filter(|(change, _)| change.mantissa().signum() == sign)
                .map(|(_, bills)| bills)
                .sum()
        };
        let (rise, same, fall): (u64, u64, u64) = (count(1), count(0), count(-1));
        let bands = step.changes.changes.spread.iter().filter(|band| band.bills > 0);
        Self {
            rise,
            same,
            fall,
            percent_rising: share(rise, rise + same + fall),
            median_change: nth(&step.amounts, (rise + same + fall).saturating_sub(1) / 2),
            histogram: bins(&step.amounts, places),
            bands: bands.map(|band| (band.label.clone(), band.bills)).collect(),
        }
    }
}
