//! How a country's paper bills write numbers and dates.

use serde::{Deserialize, Serialize};

/// A country, by its ISO 3166 code of two letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Country([u8; 2]);

/// Countries that write 1.234,5.
const COMMA_AND_POINT: &str = "AO AR AT BA BE BO BR CL CO CU CY DE DK DZ EC ES GR HR ID IS IT LU MA ME MK MZ NL PY RO RS SI TN TR UY VE VN";
/// Countries that write 1 234,5.
const COMMA_AND_SPACE: &str =
    "AL AM AZ BG BY CI CM CR CZ EE FI FR GE HU KG KZ LT LV MD NO PL PT RU SE SK SN UA UZ";
/// Countries that write 1’234.5.
const POINT_AND_APOSTROPHE: &str = "CH LI";
/// Where the month comes before the day, and a litre is a liter.
const AMERICAN: &str = "US AS GU MP PH PR VI";

impl Country {
    /// Reads a code such as `US` or `ca`.
    pub fn parse(code: &str) -> Option<Self> {
        let letters: [u8; 2] = code.to_ascii_uppercase().as_bytes().try_into().ok()?;
        letters.iter().all(u8::is_ascii_uppercase).then_some(Self(letters))
    }

    /// The country that a currency's code starts with. The euro and the other shared currencies have none.
    pub fn of_currency(code: &str) -> Option<Self> {
        Self::parse(code.get(..2)?).filter(|_| code != "EUR" && !code.starts_with('X'))
    }

    /// Its code.
    pub fn code(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }

    fn is_among(self, codes: &str) -> bool {
        codes.split(' ').any(|code| code == self.code())
    }

    /// Its decimal mark, and its mark between thousands.
    pub fn marks(self) -> (&'static str, &'static str) {
        match self {
            _ if self.is_among(COMMA_AND_POINT) => (",", "."),
            _ if self.is_among(COMMA_AND_SPACE) => (",", "\u{a0}"),
            _ if self.is_among(POINT_AND_APOSTROPHE) => (".", "’"),
            _ => (".", ","),
        }
    }

    /// Whether its English is that of the United States.
    pub fn writes_american(self) -> bool {
        self.is_among(AMERICAN)
    }
}

impl From<Country> for String {
    fn from(country: Country) -> Self {
        country.code().to_owned()
    }
}

impl TryFrom<String> for Country {
    type Error = &'static str;

    fn try_from(code: String) -> Result<Self, Self::Error> {
        Self::parse(&code).ok_or("not a country's code like US")
    }
}
