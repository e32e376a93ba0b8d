//! Amounts as whole numbers, for adding up.

use tapbill_core::{Decimal, Exact};

/// The most decimal places that a currency has.
const PLACES: u32 = 4;

/// An amount in ten-thousandths. Whole numbers add exactly in any order, and 128 bits hold any file's sum.
#[inline]
pub fn units(amount: Decimal) -> i128 {
    const SCALES: [i64; PLACES as usize + 1] = [10_000, 1000, 100, 10, 1];
    let scale = SCALES[amount.scale().min(PLACES) as usize];
    // A 128-bit product is slow in WebAssembly.
    match i32::try_from(amount.mantissa()) {
        Ok(small) => (i64::from(small) * scale).into(),
        Err(_) => amount.mantissa() * i128::from(scale),
    }
}

/// The reverse of [`units`].
pub fn exact(units: i128) -> Option<Exact> {
    Decimal::try_from_i128_with_scale(units, PLACES).ok().map(Exact::from)
}
