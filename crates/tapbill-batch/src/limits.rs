//! Limits on a customer file, each far above any real one. A text file's number of rows has none.

/// Bytes in one cell. A row with a longer one fails.
pub const CELL_BYTES: usize = 100_000;
/// Bytes in one row. A longer one ends the run, since what follows it can't be trusted to be rows.
pub const ROW_BYTES: usize = 250_000;
/// Columns in the header.
pub const COLUMNS: usize = 2000;
/// Rows above the header.
pub const TITLE_ROWS: usize = 50;
/// Bytes in a workbook, as a file.
pub const WORKBOOK_BYTES: usize = 200_000_000;
/// Bytes in a workbook once it is unpacked, and in one sheet's cells as text.
pub const UNPACKED_BYTES: usize = 1_000_000_000;
/// Cells in the area that an `.xls` or `.ods` workbook's sheets use, all of which are held at once.
pub const WORKBOOK_CELLS: usize = 20_000_000;
