//! Which words and signs are units.
//!
//! The format reserves no new word, so a file may have a figure of its own called `mcf` or `R5`. Such a
//! file is read with the units of the first release alone.

use std::cell::Cell;

use tapbill_core::VolumeUnit;

/// Any of these stands for the tariff's own currency.
const CURRENCY_SIGNS: [char; 4] = ['$', '£', '€', '¥'];
/// The first release's spellings of units, in lower case without spaces or dots.
const FIRST_SPELLINGS: &str = "ccf hcf hundredcubicfeet cf cuft ft3 ft³ cubicfeet cubicfoot pies3 pies³ piescúbicos \
    piescubicos gal gals gallon gallons galón galon galones kgal kgals tgal thousandgallons mgal milliongallons m3 m³ \
    kl kilolitre kilolitres kiloliter kiloliters cubicmetres cubicmeters l litre litres liter liters litros";

#[derive(Debug, Default)]
pub(crate) struct Vocabulary {
    /// The tariff's own currency sign. Where it isn't known, any sign of a currency does.
    pub sign: Option<String>,
    /// Whether to know only the units of the first release.
    pub first_only: bool,
    /// Whether anything was read as a unit that the first release didn't know.
    pub went_further: Cell<bool>,
}

impl Vocabulary {
    fn later<T>(&self, found: Option<T>) -> Option<T> {
        found.filter(|_| !self.first_only).inspect(|_| self.went_further.set(true))
    }

    pub fn volume(&self, text: &str) -> Option<VolumeUnit> {
        let unit = VolumeUnit::parse(text)?;
        let squeezed = text.replace([' ', '.'], "").to_ascii_lowercase();
        if FIRST_SPELLINGS.split(' ').any(|first| first == squeezed) {
            Some(unit)
        } else {
            self.later(Some(unit))
        }
    }

    /// What follows the currency sign that `text` starts with.
    pub fn after_sign<'t>(&self, text: &'t str) -> Option<&'t str> {
        text.strip_prefix(CURRENCY_SIGNS).or_else(|| {
            let rest = match &self.sign {
                Some(sign) => {
                    text.strip_prefix(sign.as_str()).filter(|_| !sign.contains(|c: char| c.is_ascii_digit()))
                }
                None => text.strip_prefix(|sign| ('\u{20a0}'..='\u{20c0}').contains(&sign)),
            };
            // A sign such as `R` also starts names.
            self.later(rest.filter(|rest| !rest.starts_with(|c: char| c.is_alphabetic() || c == '_')))
        })
    }
}
