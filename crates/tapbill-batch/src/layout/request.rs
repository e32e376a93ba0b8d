//! What the caller asks for.

use tapbill_core::Tariff;

use crate::options::Options;

#[derive(Clone, Copy)]
pub struct Request<'t, 'o> {
    /// The tariff whose class names, units and currency the file is read by.
    pub tariff: &'t Tariff,
    pub other: Option<&'t Tariff>,
    pub options: &'o Options,
}
