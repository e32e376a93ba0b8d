//! A price, per the volume that the utility quotes it for.

use rust_decimal::Decimal;

use super::Wording;
use crate::{Class, Exact, Formula, Literal, Op, Unit, VolumeUnit};

impl Class {
    /// The sum of money and the volume in a price written as `$0.54/100 gal`.
    pub(super) fn quotation<'f>(&self, price: &'f Formula) -> Option<(&'f Formula, Literal)> {
        let Formula::Call(Op::Divide, operands) = price else { return None };
        let [money, Formula::Number(volume @ Literal(_, Unit::Volume(_)))] = operands.as_slice() else {
            return None;
        };
        let unit = match money {
            Formula::Number(literal) => literal.1,
            Formula::Doubt(doubt) => self.doubts[*doubt].printed.1,
            Formula::Figure(figure) => self.figures[*figure].unit,
            _ => return None,
        };
        (unit == Unit::Money).then_some((money, *volume))
    }

    /// The volume that a price is quoted for, going by the first of its figures that has one.
    pub(crate) fn quoted_per(&self, price: &Formula) -> Option<Literal> {
        let one = |unit| match unit {
            Unit::MoneyPer(unit) => Some(Literal(Decimal::ONE, Unit::Volume(unit))),
            _ => None,
        };
        // Each figure is opened once, however many times it is named.
        let mut opened = vec![false; self.figures.len()];
        let mut waiting = vec![price];
        while let Some(formula) = waiting.pop() {
            let found = match formula {
                _ if let Some((_, per)) = self.quotation(formula) => Some(per),
                Formula::Number(literal) => one(literal.1),
                Formula::Doubt(doubt) => one(self.doubts[*doubt].printed.1),
                _ => None,
            };
            match formula {
                _ if found.is_some() => return found,
                Formula::Figure(figure) if !std::mem::replace(&mut opened[*figure], true) => {
                    waiting.push(&self.figures[*figure].value);
                }
                Formula::Lookup(_, rows) => waiting.extend(rows.first().map(|row| &row.1)),
                Formula::Call(_, operands) => waiting.extend(operands.iter().rev()),
                _ => {}
            }
        }
        None
    }
}

impl Wording<'_> {
    /// "$0.54 per 100 gal", from the price in words.
    pub(super) fn per(&self, price: &str, volume: Literal) -> String {
        let unit = match volume {
            // Rate sheets that price in this unit don't call it by its name.
            Literal(count, Unit::Volume(VolumeUnit::Cgal)) if count == Decimal::ONE => {
                self.literal(Literal(Decimal::ONE_HUNDRED, Unit::Volume(VolumeUnit::Gal)))
            }
            Literal(count, unit) if count == Decimal::ONE => self.unit(unit),
            _ => self.literal(volume),
        };
        self.say("form.per", &[("price", price), ("unit", &unit)])
    }

    /// What `volume` costs at a price as calculations hold it.
    pub(super) fn cost_of(&self, Literal(count, unit): Literal, price: Exact) -> Exact {
        self.tariff.volumes.held(count.into(), unit).and_then(|volume| volume.times(price)).unwrap_or(price)
    }

    /// The value of the price `formula`, per the volume that it is quoted for or else per `unit`.
    pub(crate) fn price(&self, class: &Class, formula: &Formula, price: Exact, unit: VolumeUnit) -> String {
        let per = class.quoted_per(formula).unwrap_or(Literal(Decimal::ONE, Unit::Volume(unit)));
        self.per(&self.money(self.cost_of(per, price)), per)
    }
}
