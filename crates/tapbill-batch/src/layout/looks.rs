//! Columns that look as if they say what other columns' figures mean.

use tapbill_core::{SizeSystem, leading_number};

use super::columns::Column;
use super::sample::Sample;
use crate::text::{Word, words};
use crate::units::{Said, volume_alone};

const MULTIPLIER: &str =
    "multiplier multipliers mult multi multiplr mltplr mlt mul multiplicador multiplication";
/// These mean a multiplier only by themselves or of a meter: a power factor is none.
const FACTOR: &str = "factor fctr constant const scale scaling multiple coefficient";
const OF_A_METER: &str = "meter mtr read reads reading register reg dial usage use consumption cons billing bill \
                          water conversion conv unit units x k by";
const UNIT: &str = "unit units uom um measure measurement unidad unidades einheit unité";
/// Unlike `Unit`, these are never an apartment's number or a count of dwellings.
const ONLY_A_UNIT: &str = "uom measure measurement";

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Ordinary,
    /// `certain` if its header can mean nothing but a meter's multiplier.
    Multiplier {
        certain: bool,
    },
    /// Its cells are units of volume, or its header says that they are.
    VolumeUnits,
    /// It is headed as a unit and is blank so far.
    MaybeUnits,
    SizeUnits,
}

impl Look {
    pub fn of(position: usize, column: &Column, sample: &Sample) -> Self {
        let words = words(&column.header);
        let has = |list| words.iter().any(|word| word.is_in(list));
        let only = |lists: &[&str]| words.iter().all(|word| lists.iter().any(|list| word.is_in(list)));
        let is_blank = sample.values(position).next().is_none();
        let is_multiplier = |word: &Word| {
            word.is_in(MULTIPLIER) || word.text.ends_with("multiplier") || word.is_in("mtrmult metermult")
        };
        let of_a_meter = only(&[MULTIPLIER, FACTOR, OF_A_METER]);
        // With another word, "multi" is about the building.
        let names_multiplier =
            words.iter().any(|word| is_multiplier(word) && (word.text != "multi" || words.len() == 1));
        let is_number = |cell: &str| {
            leading_number(&cell.trim_matches(['x', 'X', '×', '*', ' ']).replace(',', ".")).is_ok()
        };
        let is_times =
            |cell: &str| cell.trim_end_matches('0').eq_ignore_ascii_case("x1") || cell.starts_with('×');
        if (names_multiplier || (has(FACTOR) && of_a_meter))
            && (is_blank || sample.mostly(position, is_number))
        {
            return Self::Multiplier {
                certain: names_multiplier && of_a_meter && !has("unit units bill billing"),
            };
        } else if sample.mostly(position, is_times) {
            return Self::Multiplier { certain: false };
        }
        let is_headed =
            has(UNIT) || column.key == "um" || column.key.ends_with("unit") || column.key.ends_with("units");
        // One or two letters are too little to go on: `L` is as likely a size, and `CM` a meter reader.
        let is_unit = |cell: &str| {
            cell.contains(char::is_alphabetic)
                && (is_headed || cell.len() > 2 || ["cf", "m3", "kl"].contains(&cell.to_lowercase().as_str()))
                && matches!(volume_alone(cell), Said::Unit(_))
                // `4500 gal` is a volume, not a unit.
                && (is_headed || cell.starts_with(char::is_alphabetic) || cell.starts_with("100"))
        };
        let is_unit_of_use = has(UNIT) && has("usage use consumption cons volume read reading");
        let is_code = |cell: &str| cell.starts_with(char::is_alphabetic);
        if is_headed && sample.mostly(position, |cell| SizeSystem::named(cell).is_some()) {
            Self::SizeUnits
        } else if has(ONLY_A_UNIT) && only(&[UNIT, OF_A_METER, "of code volume"])
            || column.key == "um"
            || (is_unit_of_use && sample.mostly(position, is_code))
            || (is_headed
                && sample.values(position).any(|cell| cell.len() > 2 && is_code(cell) && is_unit(cell)))
            || sample.mostly(position, is_unit)
        {
            Self::VolumeUnits
        } else if is_headed && is_blank {
            Self::MaybeUnits
        } else {
            Self::Ordinary
        }
    }
}
