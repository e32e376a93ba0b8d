//! How a bill depends on the water used.

use std::cmp::Ordering;

use crate::rating::Detail;
use crate::{Account, Exact, Mode, Origin, Part, Shape, Unit, VolumeUnit, Wording};

// A home's month, in gallons. Outside the first range a figure is more likely in another unit;
// that unit is offered if it brings the figure inside the second.
const BELIEVABLE_HOME: (i64, i64) = (30, 100_000);
const ORDINARY_HOME: (i64, i64) = (300, 45_000);

/// A bill split into what use decides and what it doesn't.
#[derive(Clone, Debug, PartialEq)]
pub struct Breakdown {
    /// The bill with no water used.
    pub fixed: Exact,
    /// The rest of the bill.
    pub usage: Exact,
    /// A unit of water that is worth talking about: one ccf, a thousand gallons.
    pub step: Exact,
    /// What that much more would add.
    pub next: Exact,
    /// Every block of every charge priced by volume, reached or not.
    pub blocks: Vec<BlockFill>,
}

/// How far the use fills one block.
#[derive(Clone, Debug, PartialEq)]
pub struct BlockFill {
    /// The block's line on a bill.
    pub label: String,
    /// The price of a unit, in words.
    pub price: String,
    /// The volume that it holds; `None` for the last.
    pub size: Option<Exact>,
    /// The volume in it.
    pub filled: Exact,
    /// The unit that it is priced in.
    pub unit: Unit,
}

/// An axis from zero, in round steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// The distance between marks.
    pub step: Exact,
    /// The last mark.
    pub top: Exact,
}

impl Scale {
    /// An axis of at most five steps of 1, 2 or 5 times a power of ten that reaches `most`.
    pub fn reaching(most: Exact) -> Option<Self> {
        let mut power = Exact::last_place(2);
        loop {
            for multiple in [1, 2, 5] {
                let step = power.times(Exact::whole(multiple))?;
                if step.times(Exact::whole(5))? >= most {
                    return Some(Self { step, top: most.rounded(step, Mode::Up)?.max(step) });
                }
            }
            power = power.times(Exact::whole(10))?;
        }
    }

    /// A tenth of the distance between marks, for a slider.
    pub fn fine_step(self) -> Option<Exact> {
        self.step.over(Exact::whole(10))
    }

    /// The marks from zero to the top.
    pub fn marks(self) -> impl Iterator<Item = Exact> {
        (0..=5)
            .filter_map(move |steps| self.step.times(Exact::whole(steps)))
            .filter(move |mark| *mark <= self.top)
    }
}

impl Account<'_> {
    /// The volume that this bill is priced on: the period's use if it counts, else the winter's.
    pub fn priced_volume(&mut self) -> Option<usize> {
        self.rating().run();
        self.class.used_volumes.iter().copied().find(|&position| self.needed(position))
    }

    /// The total if the input at `position` were `value`.
    pub fn total_if(&self, position: usize, value: Exact) -> Option<Exact> {
        let mut account = self.clone();
        account.suppose(position, value);
        account.exact_total()
    }

    /// The total at so many even steps of the input at `position`, from zero to `top`.
    pub fn curve(&self, position: usize, top: Exact, steps: u8) -> Vec<(Exact, Exact)> {
        let mut account = self.clone();
        let point = |step: u8| {
            let volume = top.times(Exact::ratio(step.into(), steps.max(1).into()))?;
            account.suppose(position, volume);
            Some((volume, account.exact_total()?))
        };
        (0..=steps).filter_map(point).collect()
    }

    /// A unit of water that is worth talking about, near in size to one ccf.
    pub fn volume_step(&self, unit: Unit) -> Option<Exact> {
        let Unit::Volume(unit) = unit else { return None };
        let count = match unit {
            VolumeUnit::Cgal => 10,
            VolumeUnit::Cf => 100,
            VolumeUnit::Gal | VolumeUnit::L => 1000,
            _ => 1,
        };
        self.tariff.volumes.held(Exact::whole(count), Unit::Volume(unit))
    }

    /// An axis for the volume at `position`, in the unit it was given in, with room on both sides of it.
    pub fn volume_scale(&self, position: usize) -> Option<Scale> {
        let (answer, volumes) = (self.value(position)?, &self.tariff.volumes);
        let least = self.volume_step(answer.unit)?.times(Exact::whole(10))?;
        let written =
            Scale::reaching(volumes.written(answer.value.times(Exact::whole(2))?.max(least), answer.unit)?)?;
        Some(Scale {
            step: volumes.held(written.step, answer.unit)?,
            top: volumes.held(written.top, answer.unit)?,
        })
    }

    /// The bill split at the volume at `position`, or `None` if there is no bill.
    pub fn breakdown(&mut self, position: usize, wording: Wording) -> Option<Breakdown> {
        let (total, answer) = (self.exact_total()?, self.value(position)?);
        let step = self.volume_step(answer.unit)?;
        let fixed = self.total_if(position, Exact::ZERO)?.min(total);
        let fill =
            |entry: &crate::rating::Entry| match (&self.class.charges[entry.charge].shape, entry.detail) {
                (Shape::Blocks(blocks), Detail::Block { block, from, to, quantity, price }) => {
                    let Unit::Volume(unit) = blocks.unit else { return None };
                    Some(BlockFill {
                        label: wording.entry_label(self.class, entry),
                        price: wording.price(self.class, &blocks.blocks[block].price, price, unit),
                        size: to.and_then(|to| to.minus(from)),
                        filled: to.and_then(|to| to.minus(from)).map_or(quantity, |size| size.min(quantity)),
                        unit: blocks.unit,
                    })
                }
                _ => None,
            };
        Some(Breakdown {
            fixed,
            usage: total.minus(fixed)?,
            step,
            next: self.total_if(position, answer.value.plus(step)?)?.minus(total)?,
            blocks: self.ledger.entries.iter().filter_map(fill).collect(),
        })
    }

    /// Where a bill's volume falls against a range of gallons a month. `None` unless the class is a home.
    fn against_a_home(&self, position: usize, volume: Exact, (least, most): (i64, i64)) -> Option<Ordering> {
        let (volumes, months) = (
            &self.tariff.volumes,
            self.class.period_of(&self.class.inputs[position]).months().filter(|_| self.class.household)?,
        );
        let gallons = |monthly: i64| Exact::whole(monthly * i64::from(months));
        let used = volumes.convert(volume, volumes.unit, VolumeUnit::Gal)?;
        Some(used.cmp(&used.clamp(gallons(least), gallons(most))))
    }

    /// Whether the figure typed for a home's use is so large that it may be what the meter's dial shows.
    pub fn looks_like_reading(&self, position: usize) -> bool {
        let takes_readings = self.class.parts(&self.class.inputs[position]).contains(&Part::Current);
        self.value(position).is_some_and(|answer| {
            takes_readings
                && answer.origin == Origin::Given
                && self.against_a_home(position, answer.value, BELIEVABLE_HOME) == Some(Ordering::Greater)
        })
    }

    /// Where a home's volume is hard to believe: the units in which the same figure would be ordinary,
    /// each with the volume that it would then be.
    pub fn likelier_units(&self, position: usize) -> Vec<(VolumeUnit, Exact)> {
        let volumes = &self.tariff.volumes;
        let Some(answer) = self.value(position) else { return Vec::new() };
        let Unit::Volume(typed) = answer.unit else { return Vec::new() };
        if answer.origin == Origin::Default
            || self.against_a_home(position, answer.value, BELIEVABLE_HOME).is_none_or(Ordering::is_eq)
        {
            return Vec::new();
        }
        let figure = volumes.written(answer.value, answer.unit);
        let read_as = |&unit: &VolumeUnit| Some((unit, volumes.held(figure?, Unit::Volume(unit))?));
        typed
            .family()
            .iter()
            .filter_map(read_as)
            .filter(|&(_, volume)| {
                self.against_a_home(position, volume, ORDINARY_HOME) == Some(Ordering::Equal)
            })
            .collect()
    }
}
