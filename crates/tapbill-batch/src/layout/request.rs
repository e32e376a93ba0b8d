//! What the caller asks for.

use tapbill_core::Tariff;

use crate::options::Options;

#[derive(Clone, Copy)]
pub struct Request<'t, 'o> {
    /// The tariff whose class names, units and currency the file is read by.
    pub tariff: &'t Tariff,
    /// The tariffs that rows' dates choose among. It may be empty.
    pub series: &'t [Tariff],
    pub other: Option<&'t Tariff>,
    pub options: &'o Options,
}

impl<'t> Request<'t, '_> {
    /// The tariff and the rest of its series, oldest first.
    pub fn whole_series(&self) -> Vec<&'t Tariff> {
        let others = self
            .series
            .iter()
            .filter(|other| other.series == self.tariff.series && other.id != self.tariff.id);
        let mut series: Vec<&Tariff> = others.chain([self.tariff]).collect();
        series.sort_by_key(|tariff| tariff.dates.order());
        series
    }
}
