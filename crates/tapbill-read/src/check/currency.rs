//! Roughly what money is worth, to tell an ordinary sum from one that is out by a factor of a hundred.

use tapbill_core::{Currency, Exact};

/// How much of each currency stands for one US dollar on a water bill. The figures only need the right
/// number of digits. A currency that isn't here, as those with fast inflation aren't, is not judged.
const WORTH: &[(i64, &str)] = &[
    (1, "USD EUR GBP CHF"),
    (2, "CAD AUD NZD SGD"),
    (4, "BRL ILS MYR PEN PLN RON AED SAR"),
    (10, "DKK NOK SEK CNY HKD MXN"),
    (20, "CZK ZAR TWD THB"),
    (40, "INR PHP"),
    (150, "JPY ISK KES"),
    (400, "HUF CRC"),
    (1000, "KRW CLP"),
    (4000, "COP"),
    (15_000, "IDR VND"),
];

/// Elsewhere a home's water is often free, or nearly so.
const NEVER_FREE: &str = "USD EUR GBP CHF CAD AUD NZD SGD DKK NOK SEK JPY";

#[derive(Clone, Copy)]
pub(super) struct Worth {
    dollar: i64,
    /// Whether a sum can be too small to believe.
    pub has_floor: bool,
}

impl Worth {
    pub fn of(currency: &Currency) -> Option<Self> {
        let listed = |codes: &str| codes.split(' ').any(|code| code == currency.code);
        let (dollar, _) = WORTH.iter().find(|(_, codes)| listed(codes))?;
        Some(Self { dollar: *dollar, has_floor: listed(NEVER_FREE) })
    }

    /// What stands for so many US dollars.
    pub fn dollars(self, count: i64) -> Exact {
        Exact::whole(count * self.dollar)
    }
}
