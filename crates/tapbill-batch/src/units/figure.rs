//! The units and scales of figures that are neither volumes nor sizes. Nothing converts their units.

use tapbill_core::Decimal;

use super::terms::{Sense, terms};
use crate::text::words;

/// For each sort of thing that is measured, each unit's spellings.
const UNITS: [&[&str]; 6] = [
    &["lb lbs pound pounds", "kg kgs kilogram kilograms", "ton tons", "tonne tonnes", "mg ppm", "ug µg ppb"],
    &["acre acres ac", "ha hectare hectares", "ft feet foot sqft sf", "m sqm metres meters", "yd yards"],
    &["hour hours hrs", "day days", "week weeks", "month months", "year years"],
    &["gpd", "gpm", "mgd", "gal gallons", "kgal", "ccf hcf", "cf", "litres liters"],
    &["$ dollars usd cad aud nzd mxn", "€ euros eur", "£ gbp", "¥ jpy cny", "cents pence"],
    &["usd", "cad", "aud", "nzd", "mxn"],
];

/// A unit in `header` of a sort that `own`, the tariff's words for the input, gives in another unit.
pub fn stray_unit(header: &str, own: &str) -> Option<String> {
    let (header, own) = (words(header), words(own));
    UNITS.iter().find_map(|units| {
        let is_own = |unit: &&&str| own.iter().any(|word| word.is_in(unit));
        units.iter().find(is_own)?;
        let mut others = units.iter().filter(|unit| !is_own(unit));
        others.find_map(|unit| header.iter().find(|word| word.is_in(unit))).map(|word| word.text.clone())
    })
}

/// The scale that a text gives: `(000s)`, `x100`, `in thousands`, `1,000 sq ft`.
pub fn scale_of_figure(text: &str) -> Option<Decimal> {
    let terms = terms(text);
    terms.iter().enumerate().find_map(|(at, term)| {
        let is_times = at > 0 && terms[at - 1].word.is_in("x *");
        let is_round = term.word.text.trim_end_matches('0') == "1";
        match term.sense {
            Sense::Scale(by) if term.word.is_bracketed() || !term.word.is_in("k 00 ten miles kilo") => {
                Some(by)
            }
            Sense::Number(by) if is_times || (is_round && by >= Decimal::ONE_HUNDRED) => Some(by),
            _ => None,
        }
    })
}
