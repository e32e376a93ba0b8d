//! How much time a bill covers, and what happens when the rates change within it.

use serde::{Deserialize, Serialize};

/// How much time one bill covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Period {
    /// Monthly.
    Month,
    /// Every other month.
    TwoMonths,
    /// Every three months.
    Quarter,
    /// Every four months.
    FourMonths,
    /// Twice a year.
    HalfYear,
    /// Yearly.
    Year,
    /// A charge that doesn't recur, or not at a stated interval.
    Once,
}

impl Period {
    /// Every period.
    pub const ALL: [Self; 7] = [
        Self::Month,
        Self::TwoMonths,
        Self::Quarter,
        Self::FourMonths,
        Self::HalfYear,
        Self::Year,
        Self::Once,
    ];

    /// Its name in a tariff file, and the months it covers.
    fn facts(self) -> (&'static str, Option<u8>) {
        match self {
            Self::Month => ("month", Some(1)),
            Self::TwoMonths => ("two-months", Some(2)),
            Self::Quarter => ("quarter", Some(3)),
            Self::FourMonths => ("four-months", Some(4)),
            Self::HalfYear => ("half-year", Some(6)),
            Self::Year => ("year", Some(12)),
            Self::Once => ("once", None),
        }
    }

    /// Its name in a tariff file.
    pub fn name(self) -> &'static str {
        self.facts().0
    }

    /// The months it covers, if it recurs.
    pub fn months(self) -> Option<u8> {
        self.facts().1
    }
}

/// How a utility bills a period in which its rates change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RateChange {
    /// Each of the rates, for its share of the days.
    Prorate,
    /// The rates of the period's first day.
    FirstDay,
    /// The rates of its last.
    LastDay,
}
