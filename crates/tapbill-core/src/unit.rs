//! Units of volume, and the units in which a figure is written.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::suggest::is_slip_of;
use crate::{Exact, Text};

/// A unit of volume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum VolumeUnit {
    /// Hundreds of cubic feet.
    Ccf,
    /// Cubic feet.
    Cf,
    /// Gallons.
    Gal,
    /// Thousands of gallons.
    Kgal,
    /// Millions of gallons.
    Mgal,
    /// Cubic metres.
    M3,
    /// Litres.
    L,
    /// Hundreds of gallons.
    Cgal,
    /// Thousands of cubic feet.
    Mcf,
    /// Kilolitres, which are cubic metres under another name.
    Kl,
}

/// What a unit is a multiple of.
#[derive(Clone, Copy, PartialEq)]
enum Measure {
    CubicFoot,
    Gallon,
    Litre,
}

/// Words that scale the unit after them.
const SCALES: [(&str, u64); 9] = [
    ("hundredsof", 100),
    ("hundreds", 100),
    ("hundred", 100),
    ("thousandsof", 1000),
    ("thousands", 1000),
    ("thousand", 1000),
    ("millionsof", 1_000_000),
    ("millions", 1_000_000),
    ("million", 1_000_000),
];

/// A unit's text as its spellings have it: in lower case, without spaces or dots.
pub(crate) fn squeezed(text: &str) -> String {
    text.chars().filter(|c| !" .\u{a0}".contains(*c)).map(|c| c.to_ascii_lowercase()).collect()
}

impl VolumeUnit {
    /// Every unit.
    pub const ALL: [Self; 10] = [
        Self::Ccf,
        Self::Cf,
        Self::Gal,
        Self::Kgal,
        Self::Mgal,
        Self::M3,
        Self::L,
        Self::Cgal,
        Self::Mcf,
        Self::Kl,
    ];

    /// The ways people write the unit, in lower case without spaces or dots. The first is its name.
    pub(crate) fn spellings(self) -> impl Iterator<Item = &'static str> {
        match self {
            Self::Ccf => "ccf hcf hundredcubicfeet",
            Self::Cf => "cf cuft ft3 ft³ cubicfeet cubicfoot pies3 pies³ piescúbicos piescubicos",
            Self::Gal => "gal gals gallon gallons galón galon galones",
            Self::Kgal => "kgal kgals tgal thousandgallons",
            Self::Mgal => "mgal milliongallons",
            Self::M3 => "m3 m³ cubicmetres cubicmeters cubicmetre cubicmeter",
            Self::L => "l litre litres liter liters litros",
            Self::Cgal => "cgal cgals hgal hundredgallons",
            Self::Mcf => "mcf kcf thousandcubicfeet",
            Self::Kl => "kl kilolitre kilolitres kiloliter kiloliters",
        }
        .split(' ')
    }

    fn size(self) -> (Measure, u64) {
        match self {
            Self::Cf => (Measure::CubicFoot, 1),
            Self::Ccf => (Measure::CubicFoot, 100),
            Self::Mcf => (Measure::CubicFoot, 1000),
            Self::Gal => (Measure::Gallon, 1),
            Self::Cgal => (Measure::Gallon, 100),
            Self::Kgal => (Measure::Gallon, 1000),
            Self::Mgal => (Measure::Gallon, 1_000_000),
            Self::L => (Measure::Litre, 1),
            Self::M3 | Self::Kl => (Measure::Litre, 1000),
        }
    }

    /// The name used in files, fragments and commands.
    pub fn name(self) -> &'static str {
        self.spellings().next().unwrap_or_default()
    }

    /// Reads a unit in any common spelling and letter case, with its scale if it has one: `1,000 gallons`,
    /// `hundreds of cubic feet`.
    pub fn parse(text: &str) -> Option<Self> {
        Self::spelt(text).or_else(|| Self::with_scale(text))
    }

    fn spelt(text: &str) -> Option<Self> {
        let letters = || text.bytes().filter(|byte| !b" .".contains(byte)).map(|b| b.to_ascii_lowercase());
        Self::ALL.into_iter().find(|unit| unit.spellings().any(|spelling| spelling.bytes().eq(letters())))
    }

    fn with_scale(text: &str) -> Option<Self> {
        if let Ok((scale, unit)) = crate::leading_number(text) {
            return Self::spelt(unit)?.scaled(Exact::from(scale).to_whole()?.try_into().ok()?);
        }
        let text = squeezed(text);
        SCALES.iter().find_map(|(word, scale)| Self::spelt(text.strip_prefix(word)?)?.scaled(*scale))
    }

    /// The unit that is `by` times this one, if there is such a unit.
    pub fn scaled(self, by: u64) -> Option<Self> {
        let (measure, size) = self.size();
        let wanted = (measure, size.checked_mul(by)?);
        [self].into_iter().chain(Self::ALL).find(|unit| unit.size() == wanted)
    }

    /// The spelling that `text` is a slip of the fingers for. One letter is all that parts `mcf` from `ccf`
    /// or `mmcf`, so a short name is never guessed from its neighbours.
    pub fn meant_by(text: &str) -> Option<&'static str> {
        let text = squeezed(text);
        Self::ALL.into_iter().flat_map(Self::spellings).find(|spelling| is_slip_of(&text, spelling))
    }

    /// Whether this is litres or a multiple of them.
    pub fn is_metric(self) -> bool {
        self.size().0 == Measure::Litre
    }

    /// The units that a person whose bill uses this one may have in hand.
    pub fn family(self) -> &'static [Self] {
        match self {
            Self::M3 | Self::L => &[Self::M3, Self::L],
            Self::Kl => &[Self::Kl, Self::L],
            Self::Mgal => &[Self::Mgal, Self::Kgal, Self::Gal, Self::Ccf],
            Self::Cgal => &[Self::Cgal, Self::Gal, Self::Kgal, Self::Ccf, Self::Cf],
            Self::Mcf => &[Self::Mcf, Self::Ccf, Self::Cf, Self::Gal, Self::Kgal],
            _ => &[Self::Ccf, Self::Cf, Self::Gal, Self::Kgal],
        }
    }
}

/// How a tariff measures water. Every volume in a calculation is in `unit`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Volumes {
    /// The unit of a volume written without one.
    pub unit: VolumeUnit,
    /// Gallons in 100 cubic feet.
    pub gallons_per_ccf: Decimal,
    /// Gallons in a cubic metre, where the utility doesn't use the exact US gallon.
    pub gallons_per_m3: Option<Decimal>,
}

const LITRES_IN_A_US_GALLON: Exact = Exact::ratio(3_785_411_784, 1_000_000_000);
const LITRES_IN_A_CUBIC_FOOT: Exact = Exact::ratio(28_316_846_592, 1_000_000_000);

impl Volumes {
    fn gallons_in_a_cubic_foot(&self) -> Option<Exact> {
        Exact::from(self.gallons_per_ccf).over(Exact::whole(100))
    }

    /// A utility's own gallon, such as the imperial one, has no bearing on this. Its rounding of the US
    /// gallon does, so that a volume is the same by way of gallons as directly.
    fn litres_in_a_cubic_foot(&self) -> Option<Exact> {
        let in_us_gallons = (Decimal::from(740)..=Decimal::from(755)).contains(&self.gallons_per_ccf);
        if in_us_gallons {
            self.gallons_in_a_cubic_foot()?.times(LITRES_IN_A_US_GALLON)
        } else {
            Some(LITRES_IN_A_CUBIC_FOOT)
        }
    }

    /// How many of `to` one `from` holds.
    fn ratio(&self, from: Measure, to: Measure) -> Option<Exact> {
        match (from, to) {
            _ if from == to => Some(Exact::ONE),
            (Measure::CubicFoot, Measure::Gallon) => self.gallons_in_a_cubic_foot(),
            (Measure::CubicFoot, Measure::Litre) => self.litres_in_a_cubic_foot(),
            (Measure::Gallon, Measure::Litre) => match self.gallons_per_m3 {
                Some(gallons) => Exact::whole(1000).over(gallons.into()),
                None => Some(LITRES_IN_A_US_GALLON),
            },
            _ => Exact::ONE.over(self.ratio(to, from)?),
        }
    }

    /// The same volume in another unit.
    #[inline]
    pub fn convert(&self, volume: Exact, from: VolumeUnit, to: VolumeUnit) -> Option<Exact> {
        if from == to { Some(volume) } else { volume.times(self.factor(from, to)?) }
    }

    #[cold]
    fn factor(&self, from: VolumeUnit, to: VolumeUnit) -> Option<Exact> {
        let ((from, from_size), (to, to_size)) = (from.size(), to.size());
        self.ratio(from, to)?.times(Exact::ratio(from_size.cast_signed(), to_size))
    }

    /// A figure written in `unit`, as calculations hold it.
    #[inline]
    pub fn held(&self, written: Exact, unit: Unit) -> Option<Exact> {
        match unit {
            Unit::Volume(unit) => self.convert(written, unit, self.unit),
            Unit::MoneyPer(unit) => self.convert(written, self.unit, unit),
            Unit::Percent => written.times(Exact::ratio(1, 100)),
            _ => Some(written),
        }
    }

    /// The reverse of [`Volumes::held`].
    pub fn written(&self, held: Exact, unit: Unit) -> Option<Exact> {
        held.over(self.held(Exact::ONE, unit)?)
    }
}

/// What a figure measures, and so how it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unit {
    /// A bare number.
    Plain,
    /// Hundredths.
    Percent,
    /// The tariff's currency.
    Money,
    /// A volume.
    Volume(VolumeUnit),
    /// A price for a volume.
    MoneyPer(VolumeUnit),
    /// Something the tariff names, such as pounds. Nothing converts it.
    Named(Text),
    /// A day, held as [`Date::number`](crate::Date::number).
    Date,
}
