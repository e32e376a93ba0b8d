//! The water that one figure stands for. Files use more units than tariffs do: tens of gallons, acre-feet.

use std::fmt;

use tapbill_core::{Decimal, VolumeUnit};

/// So many of one of the core's units.
#[derive(Clone, Copy, Debug)]
pub struct Measure {
    pub unit: VolumeUnit,
    /// `None` wherever the core has a unit of this size.
    pub factor: Option<Decimal>,
    /// Gallons, cubic feet or litres.
    base: VolumeUnit,
    /// In `base`.
    size: Decimal,
    /// The scale that its name already holds: 1,000 for `kgal`, but 1 for `m3`.
    pub(super) scale: Decimal,
}

impl Measure {
    /// A unit with a name of its own that is `size` of `base`.
    pub(super) fn new(base: VolumeUnit, size: Decimal) -> Self {
        let whole = u64::try_from(size).ok().filter(|_| size.is_integer());
        let (unit, factor) =
            whole.and_then(|by| base.scaled(by)).map_or((base, Some(size)), |unit| (unit, None));
        Self { unit, factor, base, size, scale: Decimal::ONE }
    }

    pub(super) fn is_scaled(self) -> bool {
        self.scale != Decimal::ONE
    }

    pub(super) fn shares_base(self, other: Self) -> bool {
        self.base == other.base
    }

    /// The measure of figures that are said to be in this unit, and in hundreds or thousands. `kgal` in
    /// thousands says one thing twice. `None` where it says two, as `kgal` in hundreds does.
    pub fn scaled(self, by: Decimal) -> Option<Self> {
        if self.is_scaled() {
            return (by == self.scale).then_some(self);
        }
        let size = self.size.checked_mul(by)?;
        // Utilities describe their 100 cubic feet as 748 gallons, and the tariff knows its own figure.
        if self.base == VolumeUnit::Gal && size.trunc() == Decimal::from(748) {
            return Some(VolumeUnit::Ccf.into());
        }
        Some(Self { scale: by, ..Self::new(self.base, size) })
    }

    /// The same water in imperial gallons, if this is in gallons.
    pub(super) fn imperial(self) -> Option<Self> {
        let litres = self.size.checked_mul(Decimal::new(454_609, 5))?;
        (self.base == VolumeUnit::Gal).then(|| Self { scale: self.scale, ..Self::new(VolumeUnit::L, litres) })
    }
}

impl From<VolumeUnit> for Measure {
    fn from(unit: VolumeUnit) -> Self {
        use VolumeUnit::{Ccf, Cf, Cgal, Gal, Kgal, Kl, L, M3, Mcf, Mgal};
        let (base, size) = match unit {
            Gal | Cf | L => (unit, 1),
            Cgal => (Gal, 100),
            Kgal => (Gal, 1000),
            Mgal => (Gal, 1_000_000),
            Ccf => (Cf, 100),
            Mcf => (Cf, 1000),
            M3 | Kl => (L, 1000),
        };
        let scale = if unit == M3 { 1 } else { size };
        Self { unit, factor: None, base, size: size.into(), scale: scale.into() }
    }
}

impl PartialEq for Measure {
    fn eq(&self, other: &Self) -> bool {
        (self.base, self.size) == (other.base, other.size)
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(factor) = self.factor {
            write!(f, "units of {} ", factor.normalize())?;
        }
        f.write_str(self.unit.name())
    }
}
