//! One class, as the searches for slips see it.

use tapbill_core::{Account, Blocks, Charge, Class, Exact, Formula, Shape, Unit, VolumeUnit, Wording};

use super::constants::{Constant, Constants};
use super::effort::Allowance;
use super::places::Places;

pub(super) struct Subject<'a> {
    pub wording: Wording<'a>,
    pub class: &'a Class,
    /// The ordinary home, if the class is a household's.
    pub home: Option<&'a Account<'a>>,
    pub places: Places<'a>,
    pub allowance: &'a Allowance,
}

impl<'a> Subject<'a> {
    fn search(&self, home: Option<&'a Account<'a>>) -> Constants<'a> {
        Constants { tariff: self.wording.tariff, class: self.class, home, allowance: self.allowance }
    }

    /// The values that `formula` can have, whoever the customer is.
    pub fn constants(&self, formula: &Formula) -> Vec<Constant> {
        self.search(None).of(formula)
    }

    /// The values that `formula` can have for the ordinary home, in any season or zone.
    pub fn constants_at_home(&self, formula: &Formula) -> Vec<Constant> {
        self.search(self.home).of(formula)
    }

    /// The charges that are priced by the unit or in blocks.
    pub fn priced(&self) -> impl Iterator<Item = (&'a Charge, &'a Blocks)> {
        self.class.charges.iter().filter_map(|charge| match &charge.shape {
            Shape::Blocks(blocks) => Some((charge, &**blocks)),
            _ => None,
        })
    }

    /// So many gallons, as calculations hold a volume.
    pub fn gallons(&self, count: i64) -> Option<Exact> {
        self.wording.tariff.volumes.held(Exact::whole(count), Unit::Volume(VolumeUnit::Gal))
    }
}
