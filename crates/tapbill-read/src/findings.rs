//! What checking a tariff finds out, besides its problems.

/// What rating one tariff showed.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Findings {
    /// The tariff's id.
    pub tariff: String,
    /// How many of its examples came out right.
    pub examples_passed: usize,
}
