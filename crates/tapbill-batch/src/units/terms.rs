//! Words sorted by what they may mean for a volume. How they combine is for `volume` to say.

use tapbill_core::Decimal;
use tapbill_core::VolumeUnit::{self, Cf, Gal, L};

use super::measure::Measure;
use crate::text::{Word, words};

/// What exports run together with a unit in one letter case: `USAGEKGAL`.
const RUN_TOGETHER: &str =
    "usagein usein consumptionin usage used use consumption cons volume vol water billed total read qty";
/// Units that aren't volumes, or are volumes of more than one size.
const UNUSABLE: &str = "barrel barrels bbl kwh therm therms gpd gpm gph gpcd mgd cfs lpd lps cubic cu acre \
                        feet ft ton tons tonnes pounds lbs quarts percent % $ € £ ¥ dollars cents usd eur";
/// A word with one of these in it is about a unit, even if it is none that is known.
const UNIT_STEMS: &str = "gallon liter litre cubic cuft ccf hcf kgal thousand hundred million";
/// Each stands for hundreds, thousands or millions of gallons at one utility, and for something else at the next.
const AMBIGUOUS: &str = "mg tg kg cg hg mgl";
/// In one unit, as in `c cu ft`.
const MOST_WORDS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sense {
    Unit(Measure),
    /// An abbreviation that only words beside it can explain.
    Ambiguous,
    Unusable,
    /// A word such as `thousands`, or zeros such as `000s`.
    Scale(Decimal),
    Number(Decimal),
    Imperial,
    Other,
}

pub struct Term {
    /// A unit of several words is one here: `cubicfeet`.
    pub word: Word,
    pub sense: Sense,
}

pub fn terms(text: &str) -> Vec<Term> {
    let words: Vec<Word> = words(text).into_iter().flat_map(parted).collect();
    let (mut terms, mut rest) = (Vec::new(), words.as_slice());
    while let [first, ..] = rest {
        let of_several = (2..=MOST_WORDS.min(rest.len())).rev().find_map(|count| {
            let text: String = rest[..count].iter().map(|word| word.text.as_str()).collect();
            let can_join = !first.is_number() && (scale(&first.text).is_none() || first.text == "k");
            let sense = Sense::Unit(unit(&text).filter(|_| can_join)?);
            Some((Term { word: Word { text, brackets: first.brackets }, sense }, count))
        });
        let (term, count) =
            of_several.unwrap_or_else(|| (Term { word: first.clone(), sense: sense(first) }, 1));
        terms.push(term);
        rest = &rest[count..];
    }
    terms
}

fn parted(word: Word) -> Vec<Word> {
    let means_something = |text: &str| text.len() > 1 && (unit(text).is_some() || scale(text).is_some());
    let halves = RUN_TOGETHER.split(' ').find_map(|known| {
        let after = word.text.strip_prefix(known).filter(|rest| means_something(rest));
        let before = word.text.strip_suffix(known).filter(|rest| means_something(rest));
        after.map(|unit| [known, unit]).or(before.map(|unit| [unit, known]))
    });
    match halves {
        Some(halves) => halves.map(|half| Word { text: half.to_owned(), ..word }).into(),
        None => vec![word],
    }
}

fn sense(word: &Word) -> Sense {
    match (scale(&word.text), unit(&word.text), word.text.parse()) {
        (Some(by), ..) => Sense::Scale(by),
        (_, _, Ok(number)) if word.is_number() => Sense::Number(number),
        (_, Some(unit), _) => Sense::Unit(unit),
        _ if word.is_in("uk imp imperial") => Sense::Imperial,
        _ if word.is_in(AMBIGUOUS) => Sense::Ambiguous,
        _ if word.is_in(UNUSABLE) => Sense::Unusable,
        _ if UNIT_STEMS.split(' ').any(|stem| word.text.contains(stem)) => Sense::Unusable,
        _ => Sense::Other,
    }
}

fn scale(word: &str) -> Option<Decimal> {
    Some(match word {
        "thousandths" => Decimal::new(1, 3),
        "hundredths" => Decimal::new(1, 2),
        "tenths" => Decimal::new(1, 1),
        "ten" | "tens" => Decimal::TEN,
        "00" | "hundred" | "hundreds" | "hund" | "hnd" | "cientos" => Decimal::ONE_HUNDRED,
        "000" | "k" | "kilo" | "thousand" | "thousands" | "thous" | "thou" | "ths" | "miles" | "tsd" => {
            Decimal::ONE_THOUSAND
        }
        "000000" | "mega" | "million" | "millions" | "millones" | "mio" => Decimal::from(1_000_000),
        _ => return None,
    })
}

/// The core's units, and those that only files have.
fn unit(word: &str) -> Option<Measure> {
    let named = |base, size: u32| Some(Measure::new(base, size.into()));
    let scaled = |unit: VolumeUnit, by: u32| Measure::from(unit).scaled(by.into());
    match word {
        "gl" | "gln" | "glns" | "usg" | "usgal" | "usgallons" => named(Gal, 1),
        "cgl" => scaled(Gal, 100),
        "kgl" | "tgl" | "tgals" | "kgallons" | "kilogallon" | "kilogallons" => scaled(Gal, 1000),
        "mmgal" | "mmgallons" | "mgals" => scaled(Gal, 1_000_000),
        "impgal" | "ukgal" | "igal" => Measure::from(Gal).imperial(),
        "cft" | "cbf" | "cubicft" | "cufeet" | "cubft" | "feet3" => named(Cf, 1),
        "ccfs" | "hcfs" | "ccuft" | "centumcubicfeet" => scaled(Cf, 100),
        "mmcf" => scaled(Cf, 1_000_000),
        "cubicyards" | "cuyd" | "yd3" => named(Cf, 27),
        "af" | "acft" | "acreft" | "acrefeet" | "acrefoot" => named(Cf, 43_560),
        "dm3" | "lt" | "ltr" | "ltrs" | "lts" | "litro" => named(L, 1),
        "hl" | "hectolitres" | "hectoliters" => scaled(L, 100),
        "cm" | "cum" | "cbm" | "cubicm" | "cumeters" | "cumetres" | "metroscúbicos" | "metroscubicos"
        | "mètrescubes" | "kubikmeter" => named(L, 1000),
        "kcm" => scaled(VolumeUnit::M3, 1000),
        "ml" | "megalitre" | "megalitres" | "megaliter" | "megaliters" => scaled(L, 1_000_000),
        _ if word.starts_with(char::is_alphabetic) => VolumeUnit::parse(word).map(Measure::from),
        _ => None,
    }
}
