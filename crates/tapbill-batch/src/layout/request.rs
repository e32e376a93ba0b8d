//! What the caller asks for.

use tapbill_core::Tariff;

use crate::customers::SheetFacts;
use crate::mapping::Mapping;
use crate::options::Options;
use crate::voice::Voice;

#[derive(Clone, Copy)]
pub struct Request<'t, 'o> {
    /// The tariff whose class names, units and currency the file is read by.
    pub tariff: &'t Tariff,
    /// The tariffs that rows' dates choose among. It may be empty.
    pub series: &'t [Tariff],
    /// The tariffs that it is compared with.
    pub others: &'o [&'t Tariff],
    pub mapping: &'o Mapping,
    /// The mapping's.
    pub options: &'o Options,
    pub voice: Voice,
    /// Where the text was made from a workbook's sheet.
    pub sheet: Option<SheetFacts>,
}

impl<'t> Request<'t, '_> {
    /// The tariff, and those that it is compared with.
    pub fn named(&self) -> Vec<&'t Tariff> {
        [self.tariff].into_iter().chain(self.others.iter().copied()).collect()
    }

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
