//! Units of volume, and the units in which a figure is written.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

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
    /// Cubic metres, or kilolitres.
    M3,
    /// Litres.
    L,
}

impl VolumeUnit {
    /// Every unit.
    pub const ALL: [Self; 7] = [Self::Ccf, Self::Cf, Self::Gal, Self::Kgal, Self::Mgal, Self::M3, Self::L];

    /// The ways people write the unit, in lower case without spaces or dots. The first is its name.
    pub(crate) fn spellings(self) -> impl Iterator<Item = &'static str> {
        match self {
            Self::Ccf => "ccf hcf hundredcubicfeet",
            Self::Cf => "cf cuft ft3 ft³ cubicfeet cubicfoot pies3 pies³ piescúbicos piescubicos",
            Self::Gal => "gal gals gallon gallons galón galon galones",
            Self::Kgal => "kgal kgals tgal thousandgallons",
            Self::Mgal => "mgal milliongallons",
            Self::M3 => "m3 m³ kl kilolitre kilolitres kiloliter kiloliters cubicmetres cubicmeters",
            Self::L => "l litre litres liter liters litros",
        }
        .split(' ')
    }

    /// The name used in files, fragments and commands.
    pub fn name(self) -> &'static str {
        self.spellings().next().unwrap_or_default()
    }

    /// Reads a unit in any common spelling and letter case.
    pub fn parse(text: &str) -> Option<Self> {
        let letters = || text.bytes().filter(|byte| !b" .".contains(byte)).map(|b| b.to_ascii_lowercase());
        Self::ALL.into_iter().find(|unit| unit.spellings().any(|spelling| spelling.bytes().eq(letters())))
    }

    /// The units that a person whose bill uses this one may have in hand.
    pub fn family(self) -> &'static [Self] {
        match self {
            Self::M3 | Self::L => &[Self::M3, Self::L],
            Self::Mgal => &[Self::Mgal, Self::Kgal, Self::Gal, Self::Ccf],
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

impl Volumes {
    fn gallons_in(&self, unit: VolumeUnit) -> Option<Exact> {
        let m3 = || self.gallons_per_m3.map_or(Exact::ratio(1_000_000_000_000, 3_785_411_784), Exact::from);
        match unit {
            VolumeUnit::Ccf => Some(self.gallons_per_ccf.into()),
            VolumeUnit::Cf => Exact::from(self.gallons_per_ccf).over(Exact::whole(100)),
            VolumeUnit::Gal => Some(Exact::ONE),
            VolumeUnit::Kgal => Some(Exact::whole(1000)),
            VolumeUnit::Mgal => Some(Exact::whole(1_000_000)),
            VolumeUnit::M3 => Some(m3()),
            VolumeUnit::L => m3().over(Exact::whole(1000)),
        }
    }

    /// The same volume in another unit.
    #[inline]
    pub fn convert(&self, volume: Exact, from: VolumeUnit, to: VolumeUnit) -> Option<Exact> {
        if from == to {
            Some(volume)
        } else {
            volume.times(self.gallons_in(from)?.over(self.gallons_in(to)?)?)
        }
    }

    /// A figure written in `unit`, as calculations hold it.
    #[inline]
    pub fn held(&self, written: Exact, unit: Unit) -> Option<Exact> {
        match unit {
            Unit::Volume(unit) => self.convert(written, unit, self.unit),
            Unit::MoneyPer(unit) => self.convert(written, self.unit, unit),
            Unit::Percent => written.over(Exact::whole(100)),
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
