//! Limits on a customer file, each far above any real one. The number of rows has none.

/// Bytes in one cell. A row with a longer one fails.
pub const CELL_BYTES: usize = 100_000;
/// Bytes in one row. A longer one ends the run, since what follows it can't be trusted to be rows.
pub const ROW_BYTES: usize = 250_000;
/// Columns in the header.
pub const COLUMNS: usize = 2000;
/// Rows above the header.
pub const TITLE_ROWS: usize = 50;
