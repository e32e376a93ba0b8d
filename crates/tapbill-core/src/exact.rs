//! Fractions, so that an early division never costs a cent.

use std::cmp::Ordering;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

/// A figure in the middle of a calculation. Figures enter and leave as [`Decimal`].
///
/// Arithmetic is exact while numerator and denominator fit 38 digits. Past that (long runs of
/// compound interest) it continues at `Decimal`'s 28 digits. `None` means overflow.
#[derive(Clone, Copy, Debug)]
pub struct Exact {
    numerator: i128,
    /// Always positive. Fractions are reduced only past 64 bits, which keeps ordinary bills fast.
    denominator: i128,
}

/// Which way a figure goes when it lies between two steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// To the nearer step; halves away from zero.
    HalfUp,
    /// To the nearer step; halves to the even one.
    HalfEven,
    /// Toward zero.
    Down,
    /// Away from zero.
    Up,
}

/// The product of two numbers that fit 64 bits, which can't overflow.
#[inline]
fn wide(a: i64, b: i64) -> i128 {
    // WebAssembly has no instruction for a 128-bit product, and nearly every bill's figures are small.
    match (i32::try_from(a), i32::try_from(b)) {
        (Ok(a), Ok(b)) if cfg!(target_arch = "wasm32") => (i64::from(a) * i64::from(b)).into(),
        _ => i128::from(a) * i128::from(b),
    }
}

#[inline]
fn divide(a: u128, b: u128) -> (u128, u128) {
    match (u64::try_from(a), u64::try_from(b)) {
        (Ok(a), Ok(b)) => ((a / b).into(), (a % b).into()),
        _ => (a / b, a % b),
    }
}

fn common_divisor(a: i128, positive: i128) -> i128 {
    let (mut a, mut b) = (a.unsigned_abs(), positive.unsigned_abs());
    while b != 0 {
        (a, b) = (b, divide(a, b).1);
    }
    a.cast_signed()
}

const POWERS_OF_TEN: [i128; 29] = {
    let mut powers = [1; 29];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10;
        index += 1;
    }
    powers
};

impl Exact {
    /// Nothing.
    pub const ZERO: Self = Self::whole(0);
    /// One.
    pub const ONE: Self = Self::whole(1);

    /// A whole number.
    pub const fn whole(number: i64) -> Self {
        Self::ratio(number, 1)
    }

    pub(crate) const fn ratio(numerator: i64, denominator: u64) -> Self {
        Self { numerator: numerator as i128, denominator: denominator as i128 }
    }

    /// One in the last of so many decimal places: 0.01 for two.
    pub(crate) fn last_place(places: u32) -> Self {
        Self { numerator: 1, denominator: POWERS_OF_TEN[places.min(28) as usize] }
    }

    /// Whether this is zero.
    pub fn is_zero(self) -> bool {
        self.numerator == 0
    }

    /// Whether this is below zero.
    pub fn is_negative(self) -> bool {
        self.numerator < 0
    }

    /// Whether its size is over `limit`. The numerator alone nearly always shows that it isn't.
    #[inline]
    pub(crate) fn exceeds(self, limit: i64) -> bool {
        self.numerator.unsigned_abs() > limit.unsigned_abs().into() && self.abs() > Self::whole(limit)
    }

    /// The same size with the other sign.
    pub fn negated(self) -> Self {
        Self { numerator: self.numerator.saturating_neg(), ..self }
    }

    /// The size without the sign.
    pub fn abs(self) -> Self {
        Self { numerator: self.numerator.saturating_abs(), ..self }
    }

    /// Numerator and denominator, if they fit 64 bits. Those of a real bill do, and overflow checks and
    /// division are several times dearer on 128.
    #[inline]
    fn short(self) -> Option<(i64, i64)> {
        i64::try_from(self.numerator).ok().zip(i64::try_from(self.denominator).ok())
    }

    /// The sum.
    #[inline]
    pub fn plus(self, other: Self) -> Option<Self> {
        if self.is_zero() {
            return Some(other);
        } else if other.is_zero() {
            return Some(self);
        }
        match self.short().zip(other.short()) {
            Some(((_, b), (_, d))) if b == d => {
                Some(Self { numerator: self.numerator + other.numerator, ..self })
            }
            Some(((a, b), (c, d))) => {
                Some(Self { numerator: wide(a, d) + wide(c, b), denominator: wide(b, d) })
            }
            None => self.long_sum(other),
        }
    }

    /// The difference.
    #[inline]
    pub fn minus(self, other: Self) -> Option<Self> {
        self.plus(other.negated())
    }

    /// The product.
    #[inline]
    pub fn times(self, other: Self) -> Option<Self> {
        match self.short().zip(other.short()) {
            Some(((a, b), (c, d))) => Some(Self { numerator: wide(a, c), denominator: wide(b, d) }),
            None => self.long_product(other),
        }
    }

    /// The quotient; `None` also when `other` is zero.
    pub fn over(self, other: Self) -> Option<Self> {
        if other.is_zero() {
            return None;
        }
        self.times(Self {
            numerator: other.denominator * other.numerator.signum(),
            denominator: other.numerator.checked_abs()?,
        })
    }

    fn unreduced_sum(self, other: Self) -> Option<Self> {
        if self.denominator == other.denominator {
            return Some(Self { numerator: self.numerator.checked_add(other.numerator)?, ..self });
        }
        let left = self.unreduced_product(Self { numerator: other.denominator, ..other })?;
        Some(Self {
            numerator: left.numerator.checked_add(other.numerator.checked_mul(self.denominator)?)?,
            ..left
        })
    }

    fn unreduced_product(self, other: Self) -> Option<Self> {
        Some(Self {
            numerator: self.numerator.checked_mul(other.numerator)?,
            denominator: self.denominator.checked_mul(other.denominator)?,
        })
    }

    #[cold]
    fn long_sum(self, other: Self) -> Option<Self> {
        let (a, b) = (self.reduced(), other.reduced());
        let shared = common_divisor(a.denominator, b.denominator);
        let apart = |x: Self| Self { denominator: x.denominator / shared, ..x };
        apart(a)
            .unreduced_sum(apart(b))
            .and_then(|sum| sum.unreduced_product(Self { numerator: 1, denominator: shared }))
            .or_else(|| Some(a.to_decimal()?.checked_add(b.to_decimal()?)?.into()))
    }

    #[cold]
    fn long_product(self, other: Self) -> Option<Self> {
        let (a, b) = (self.reduced(), other.reduced());
        let crossed = |x: Self, y: Self| Self { denominator: y.denominator, ..x }.reduced();
        crossed(a, b)
            .unreduced_product(crossed(b, a))
            .or_else(|| Some(a.to_decimal()?.checked_mul(b.to_decimal()?)?.into()))
    }

    fn reduced(self) -> Self {
        let divisor = common_divisor(self.numerator, self.denominator);
        Self { numerator: self.numerator / divisor, denominator: self.denominator / divisor }
    }

    /// The one place where anything is rounded.
    #[inline]
    fn to_integer(self, mode: Mode) -> Option<i128> {
        let denominator = self.denominator.unsigned_abs();
        let (whole, rest) = divide(self.numerator.unsigned_abs(), denominator);
        let half = rest.cmp(&(denominator - rest));
        let away = match mode {
            Mode::HalfUp => half.is_ge(),
            Mode::HalfEven => half.is_gt() || (half.is_eq() && whole % 2 == 1),
            Mode::Down => false,
            Mode::Up => rest != 0,
        };
        let size = i128::try_from(whole + u128::from(away)).ok()?;
        Some(if self.is_negative() { -size } else { size })
    }

    /// The multiple of `step` that `mode` picks.
    #[inline]
    pub fn rounded(self, step: Self, mode: Mode) -> Option<Self> {
        let is_multiple = step.numerator == 1 && self.denominator == step.denominator;
        if is_multiple { Some(self) } else { self.rounded_off(step, mode) }
    }

    fn rounded_off(self, step: Self, mode: Mode) -> Option<Self> {
        match self.short().zip(step.short()) {
            // A step such as a cent, which nearly every line is rounded to.
            Some(((a, _), (1, d))) => {
                Some(Self { numerator: Self { numerator: wide(a, d), ..self }.to_integer(mode)?, ..step })
            }
            _ => self.rounded_to_any(step, mode),
        }
    }

    #[cold]
    fn rounded_to_any(self, step: Self, mode: Mode) -> Option<Self> {
        Self { numerator: self.over(step)?.to_integer(mode)?, denominator: 1 }.times(step)
    }

    /// The value, if it is a whole number.
    pub fn to_whole(self) -> Option<i64> {
        let whole = i64::try_from(self.to_integer(Mode::Down)?).ok()?;
        (Self::whole(whole) == self).then_some(whole)
    }

    /// Rounded half up, and written with exactly so many decimal places.
    pub fn to_places(self, places: u32) -> Option<Decimal> {
        let step = Self::last_place(places);
        let digits = if self.denominator == step.denominator {
            self.numerator
        } else {
            self.over(step)?.to_integer(Mode::HalfUp)?
        };
        Decimal::try_from_i128_with_scale(digits, places).ok()
    }

    /// The nearest decimal of 28 digits.
    pub fn to_decimal(self) -> Option<Decimal> {
        let Self { mut numerator, mut denominator } = self.reduced();
        loop {
            let decimal = |digits| Decimal::try_from_i128_with_scale(digits, 0);
            if let (Ok(above), Ok(below)) = (decimal(numerator), decimal(denominator)) {
                return above.checked_div(below);
            }
            (numerator, denominator) = (numerator / 10, denominator / 10);
        }
    }

    /// Where this falls on a scale on which `whole` is `length` long. For drawing.
    pub fn scaled(self, whole: Self, length: i32) -> i32 {
        let place = || self.over(whole)?.times(Self::whole(length.into()))?.to_integer(Mode::HalfUp);
        place().and_then(|place| i32::try_from(place).ok()).unwrap_or(0)
    }

    /// Compares by continued fractions, which needs no product and so can't overflow.
    #[cold]
    fn long_cmp(self, other: Self) -> Ordering {
        let split = |x: Self| (x.numerator.div_euclid(x.denominator), x.numerator.rem_euclid(x.denominator));
        let ((a, a_rest), (b, b_rest)) = (split(self), split(other));
        if a != b || a_rest == 0 || b_rest == 0 {
            return (a, a_rest).cmp(&(b, b_rest));
        }
        Self { numerator: other.denominator, denominator: b_rest }
            .long_cmp(Self { numerator: self.denominator, denominator: a_rest })
    }
}

impl From<Decimal> for Exact {
    #[inline]
    fn from(decimal: Decimal) -> Self {
        Self { numerator: decimal.mantissa(), ..Self::last_place(decimal.scale()) }
    }
}

impl From<bool> for Exact {
    fn from(truth: bool) -> Self {
        Self::whole(truth.into())
    }
}

impl Ord for Exact {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator || self.is_zero() || other.is_zero() {
            return self.numerator.cmp(&other.numerator);
        }
        match self.short().zip(other.short()) {
            Some(((a, b), (c, d))) => wide(a, d).cmp(&wide(c, b)),
            None => self.long_cmp(*other),
        }
    }
}

impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Exact {}

#[cfg(test)]
mod tests {
    use super::*;

    fn exact(text: &str) -> Exact {
        text.parse::<Decimal>().unwrap().into()
    }

    #[test]
    fn a_half_cent_survives_an_earlier_division() {
        let third = Exact::ONE.over(exact("3")).unwrap();
        assert_eq!(third.times(exact("0.015")).unwrap().to_places(2).unwrap().to_string(), "0.01");
    }

    #[test]
    fn each_mode_rounds_its_own_way_on_both_sides_of_zero() {
        for (mode, expected) in [
            (Mode::HalfUp, [3, 4, 2, -3]),
            (Mode::HalfEven, [2, 4, 2, -2]),
            (Mode::Down, [2, 3, 2, -2]),
            (Mode::Up, [3, 4, 3, -3]),
        ] {
            let got =
                ["2.5", "3.5", "2.1", "-2.5"].map(|text| exact(text).rounded(Exact::ONE, mode).unwrap());
            assert_eq!(got, expected.map(Exact::whole), "{mode:?}");
        }
    }

    #[test]
    fn long_fractions_carry_on_as_decimals() {
        let grown = (0..120).try_fold(exact("1000"), |owed, _| owed.times(exact("1.015"))).unwrap();
        // 1000 × 1.015^120 = 5969.32287…, from Python's `fractions`.
        assert_eq!(grown.to_places(2).unwrap().to_string(), "5969.32");
    }

    #[test]
    fn fractions_too_long_to_cross_multiply_still_compare() {
        let near_one = |n| Exact { numerator: n - 1, denominator: n };
        assert!(near_one(i128::MAX - 1) < near_one(i128::MAX));
        assert!(near_one(i128::MAX).negated() < near_one(i128::MAX - 1).negated());
        assert_eq!(near_one(i128::MAX), near_one(i128::MAX));
    }

    #[test]
    fn overflow_and_division_by_zero_give_nothing() {
        let huge = Exact::from(Decimal::MAX);
        assert_eq!(huge.times(huge), None);
        assert_eq!(Exact::ONE.over(Exact::ZERO), None);
    }
}
