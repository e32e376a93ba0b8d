//! The total of a bill that is more than one pass's lines: several services, or several tariffs' days.

use super::Ledger;
use crate::{Charge, Class, Exact, Mode, Place, Service, Tariff};

/// A finished pass under each tariff that a bill touches, oldest first.
type Passes<'a> = [(&'a Class, &'a Ledger)];

/// How one service's lines become its subtotal.
pub(crate) struct Closing<'c> {
    pub section: usize,
    pub service: &'c Service,
    /// Its charges, without any fees.
    pub sum: Exact,
    /// That, as its own tariff rounds a total.
    pub own: Exact,
    /// The combined bill's share of that.
    pub billed: Exact,
}

fn sum(passes: &Passes, wanted: impl Fn(&Charge) -> bool) -> Option<Exact> {
    let entries = passes
        .iter()
        .flat_map(|(class, ledger)| ledger.entries.iter().map(|entry| (&class.charges[entry.charge], entry)));
    entries
        .filter(|(charge, _)| charge.place == Place::Total && wanted(charge))
        .try_fold(Exact::ZERO, |sum, (_, entry)| sum.plus(entry.billed))
}

pub(crate) fn closings<'c>(tariff: &Tariff, passes: &Passes<'c>) -> Option<Vec<Closing<'c>>> {
    let (class, _) = *passes.last()?;
    let close = |(section, service): (usize, &'c Service)| {
        let sum = sum(passes, |charge| charge.section == Some(section) && !charge.fee)?;
        let own = service.rounding.apply(sum)?;
        let (months, own_months) = class.period.months().zip(service.period.months()).unwrap_or((1, 1));
        let share = own.times(Exact::ratio(months.into(), own_months.into()))?;
        Some(Closing {
            section,
            service,
            sum,
            own,
            billed: share.rounded(tariff.currency.least(), Mode::HalfUp)?,
        })
    };
    class.services().map(close).collect()
}

pub(crate) fn total_of(tariff: &Tariff, passes: &Passes) -> Option<Exact> {
    let closings = closings(tariff, passes)?;
    let total = closings
        .iter()
        .try_fold(sum(passes, |_| true)?, |total, closing| total.plus(closing.billed.minus(closing.sum)?))?;
    passes.last()?.0.total_rounding.apply(total)
}
