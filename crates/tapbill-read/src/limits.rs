//! Limits on a rate file, each far above any real one. Past one, reading stops with an error that names it.

/// Bytes in one file.
pub const FILE_BYTES: usize = 2_000_000;
/// Files in a chain of `extends`, classes in a chain of `like`, and OWRS fields in a chain of names.
pub const CHAIN: usize = 50;
/// Characters in one text or formula.
pub const TEXT_LENGTH: usize = 4000;
/// Operations inside one another in one formula. Each `+` of a sum counts as one.
pub const FORMULA_DEPTH: usize = 64;
/// Rows in one table.
pub const TABLE_ROWS: usize = 2000;
/// Inputs that one table depends on.
pub const TABLE_KEYS: usize = 6;
/// Blocks in one charge.
pub const BLOCKS: usize = 100;
/// Classes in one tariff.
pub const CLASSES: usize = 500;
/// Entries in one section: its inputs, figures, notes or examples.
pub const ENTRIES: usize = 2000;
/// Paths in one `remove`.
pub const REMOVALS: usize = 500;
/// Steps in a schedule, and days on which a combined bill changes.
pub const STEPS: usize = 100;
/// Values in all the steps of a schedule together.
pub const SCHEDULE_VALUES: usize = 2 * VALUES;
/// Files that are searched for the tariffs of one service of a combined bill.
pub const NEIGHBOURS: usize = 200;
/// Entries of `missing`.
pub const MISSING: usize = 50;
/// Languages that one tariff is translated into.
pub const LANGUAGES: usize = 50;
/// Digits before the point in any number.
pub const WHOLE_DIGITS: u32 = 15;
/// Values in the whole tariff, with what classes share counted once for each class. Whatever takes longer
/// than a plain value to read or to work out counts as several, so this bounds time and memory too.
pub const VALUES: usize = 500_000;
/// Values worked out in running a tariff's examples.
pub const EXAMPLE_VALUES: usize = 5_000_000;
/// A text counts as one more value for each so many bytes.
pub(crate) const BYTES_IN_A_VALUE: usize = 32;
/// A search counts as one value for each so many names compared.
pub(crate) const COMPARISONS_IN_A_VALUE: usize = 200;
/// Characters in a unit, a currency symbol, or an OWRS name or key.
pub const NAME_LENGTH: usize = 200;
/// Lists and sections inside one another, in TOML or YAML.
pub const NESTING: usize = 32;
/// Characters that a YAML file's anchors and aliases stand for in all, with ten more for each value.
pub const YAML_ALIASES: usize = 1_000_000;
/// Problems reported in one run.
pub const DIAGNOSTICS: usize = 200;

/// How many values an operation counts as, besides its operands. These two run a loop.
pub(crate) fn extra_values(op: tapbill_core::Op) -> usize {
    match op {
        tapbill_core::Op::Power => 500,
        tapbill_core::Op::DaysInSeason => 1000,
        _ => 0,
    }
}

pub(crate) fn past_values() -> String {
    format!("this tariff is past the limit of {VALUES} values in all")
}
