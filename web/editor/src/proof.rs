//! What checking a customer file has shown. It lasts while the rates stay as they were, and is never stored.

use tapbill_batch::BillingCheck;
use tapbill_core::Tariff;

#[derive(Clone)]
pub struct Proof {
    /// The rates that the bills were checked under.
    pub tariffs: Vec<Tariff>,
    pub check: BillingCheck,
}

impl Proof {
    /// The bills under `tariff` that match, and all that were checked; or nothing if it has changed since.
    pub fn counts(&self, tariff: &Tariff) -> (u64, u64) {
        let own = self
            .check
            .classes
            .iter()
            .filter(|class| class.tariff == tariff.id && self.tariffs.contains(tariff));
        own.fold((0, 0), |(matched, all), class| {
            (matched + class.matched, all + class.matched + class.differing)
        })
    }

    pub fn covers(&self, tariff: &Tariff, class: &str) -> bool {
        self.check.classes.iter().any(|own| own.tariff == tariff.id && own.class == class && own.is_proof())
            && self.tariffs.contains(tariff)
    }
}
