//! The checked tariff: plain data, made by `tapbill-read` and carried to the browser as JSON.
//!
//! Numbers in these types are positions in the lists of the class that holds them.

mod charge;
mod formula;
mod input;
mod period;
mod section;
mod series;
mod soundness;
mod summary;

use serde::{Deserialize, Serialize};

pub use charge::{Block, Blocks, Charge, End, Place, Rounding, Shape};
pub use formula::{Doubt, Figure, Formula, Key, Literal, Op, Row};
pub use input::{Asking, Choice, Input, Kind, Winter};
pub use period::{Period, RateChange};
pub use section::{Section, Service};
pub use series::{Certainty, Standing, current, in_force, newest, next_change};
pub(crate) use series::{missing_on, successor};
pub use soundness::{MAX_CHARGES, MAX_DEPTH, MAX_DOUBTS, MAX_INPUTS};
pub use summary::{Dates, Missing, Summary};

use crate::error::{Accepts, Code, Error};
use crate::{Country, Exact, VolumeUnit, Volumes};

/// Words of a tariff: a position in [`Tariff::texts`] and in each of its translations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Text(pub usize);

/// One resolution's rates for one service.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tariff {
    /// The name in links and commands.
    pub id: String,
    /// Shared by the tariffs that replace one another.
    pub series: String,
    /// Who bills.
    pub utility: Text,
    /// What is billed: water, sewer.
    pub service: Text,
    /// The document that sets the rates.
    pub source: Text,
    /// An `http` or `https` address of that document.
    pub url: Option<String>,
    /// When the rates are in force.
    pub dates: Dates,
    /// What else is on the paper bill.
    pub leaves_out: Option<Text>,
    /// The money that bills are in.
    pub currency: Currency,
    /// How water is measured.
    pub volumes: Volumes,
    /// A person's daily use, for a household that has no bill to read.
    pub daily_use_per_person: Literal,
    /// Whether the first and the last day of a period both count.
    pub counts_both_ends: bool,
    /// Names that answers may be given under though no class reads them.
    pub ignored_inputs: Vec<String>,
    /// The kinds of account. The first is the one that the page opens on.
    pub classes: Vec<Class>,
    /// Classes that the file has but that can't be billed: each one's id, and why.
    pub withheld: Vec<(String, Text)>,
    /// The language of `texts`.
    pub language: String,
    /// All the tariff's words.
    pub texts: Vec<String>,
    /// The words in other languages.
    pub translations: Vec<Translation>,
    /// Where the utility is, if the tariff says. See [`Tariff::country`].
    #[serde(default)]
    pub country: Option<Country>,
    /// Rates of the same series that are known of, but not on record.
    #[serde(default)]
    pub missing: Vec<Missing>,
    /// Whether the rates are only proposed, and so never in force.
    #[serde(default)]
    pub proposed: bool,
    /// How a bill whose period spans the start of these rates is worked out, if the tariff says.
    #[serde(default)]
    pub rate_change: Option<RateChange>,
    /// Whether this is several services' tariffs as one bill. Each citation then names its own source.
    #[serde(default)]
    pub combined: bool,
}

/// A tariff's words in one language.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Translation {
    /// The language's code.
    pub language: String,
    /// In the order of [`Tariff::texts`]; empty where there is no translation.
    pub texts: Vec<String>,
}

/// The money that bills are in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Currency {
    /// The ISO 4217 code.
    pub code: String,
    /// What stands beside an amount.
    pub symbol: String,
    /// Decimal places of an amount.
    pub places: u32,
}

impl Currency {
    /// The least amount: a cent.
    pub fn least(&self) -> Exact {
        Exact::last_place(self.places)
    }
}

/// A kind of account, with all that its bill needs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Class {
    /// The name in links and commands.
    pub id: String,
    /// What people call it.
    pub label: Text,
    /// Who belongs in it.
    pub help: Option<Text>,
    /// Its section of the source.
    pub cite: Option<Text>,
    /// How much time one bill covers.
    pub period: Period,
    /// Whether this is one home, whose use can be guessed and checked for a wrong unit.
    pub household: bool,
    /// Why there is no total, for a class whose rates someone else sets.
    pub no_total: Option<Text>,
    /// How the total is rounded.
    pub total_rounding: Rounding,
    /// What its bills may ask.
    pub inputs: Vec<Input>,
    /// The inputs that are water used: the period's own first, then any winter's.
    pub used_volumes: Vec<usize>,
    /// Named values. Each uses only the ones before it.
    pub figures: Vec<Figure>,
    /// Figures that the source leaves in doubt.
    pub doubts: Vec<Doubt>,
    /// The bill's lines in order, then the fees that can be added.
    pub charges: Vec<Charge>,
    /// Rules that are not billed.
    pub notes: Vec<Note>,
    /// How it asks for the volumes that it doesn't ask for in the usual way.
    #[serde(default)]
    pub asking: Vec<Asking>,
    /// The headings that its charges stand under.
    #[serde(default)]
    pub sections: Vec<Section>,
}

/// A rule in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    /// The rule.
    pub text: Text,
    /// Its section of the source.
    pub cite: Option<Text>,
    /// Limits the note to some bills.
    pub when: Option<Formula>,
    /// Whether it stands beside the total, rather than among the rules that unfold.
    pub notice: bool,
    /// The input at fault, where the note refuses the bills that it applies to.
    pub refuses: Option<usize>,
}

/// Whether two names differ only in letter case and in `-`, `_` or a space.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    let plain = |byte: u8| if byte == b'_' || byte == b' ' { b'-' } else { byte.to_ascii_lowercase() };
    a.len() == b.len() && a.bytes().map(plain).eq(b.bytes().map(plain))
}

/// The position of the item called `name`: by its exact name first, then as [`same_name`] allows.
pub(crate) fn position_of<T>(items: &[T], name: &str, name_of: fn(&T) -> &str) -> Option<usize> {
    let exactly = items.iter().position(|item| name_of(item) == name);
    exactly.or_else(|| items.iter().position(|item| same_name(name_of(item), name.trim())))
}

impl Tariff {
    /// The class called `id`, in any letter case.
    ///
    /// # Errors
    /// If there is none; the error lists the classes there are, or says why this one is withheld.
    pub fn class(&self, id: &str) -> Result<&Class, Box<Error>> {
        if let Some(class) = self.classes.iter().find(|class| class.id == id) {
            return Ok(class);
        }
        // An OWRS class may have any sign in its name, which its id has as `_`.
        let plain: String =
            id.trim().chars().map(|c| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' }).collect();
        match position_of(&self.classes, &plain, |class| &class.id) {
            Some(position) => Ok(&self.classes[position]),
            None if let Some(position) = position_of(&self.withheld, &plain, |(id, _)| id) => {
                let mut error = Error::new(Code::Refused, "class", id);
                error.accepts = Accepts::Explained(self.withheld[position].1);
                Err(error)
            }
            None => {
                let ids = self.classes.iter().map(|class| class.id.clone()).collect();
                Err(Error::unknown(Code::UnknownClass, "class", id, ids))
            }
        }
    }

    /// Where the utility is: as the tariff says, or else as its currency implies.
    pub fn country(&self) -> Option<Country> {
        self.country.or_else(|| Country::of_currency(&self.currency.code))
    }

    /// The words in `language` if the tariff has them, else as the tariff was written.
    pub fn text(&self, text: Text, language: &str) -> &str {
        let translation = self.translations.iter().find(|translation| translation.language == language);
        let translated = translation.and_then(|translation| translation.texts.get(text.0));
        translated.filter(|words| !words.is_empty()).or(self.texts.get(text.0)).map_or("", String::as_str)
    }
}

impl Class {
    /// The position of the input called `name`, in any letter case.
    pub fn input(&self, name: &str) -> Option<usize> {
        position_of(&self.inputs, name, |input| &input.name)
    }

    /// The position of the input that holds the water used in the period.
    pub fn usage(&self) -> Option<usize> {
        self.used_volumes.first().copied()
    }

    fn asking(&self, input: &Input) -> Option<&Asking> {
        self.asking.iter().find(|asking| asking.input == input.name)
    }

    /// The unit that a form offers first for one of its volumes, if not the input's own.
    pub fn menu_unit(&self, input: &Input) -> Option<VolumeUnit> {
        self.asking(input)?.menu_unit
    }

    /// The time that one of its volumes covers.
    pub fn period_of(&self, input: &Input) -> Period {
        self.asking(input).and_then(|asking| asking.period).unwrap_or(self.period)
    }

    /// The fees that can be added to a bill.
    pub fn fees(&self) -> impl Iterator<Item = &Charge> {
        self.charges.iter().filter(|charge| charge.fee)
    }
}
