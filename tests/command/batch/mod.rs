//! `tapbill batch`. Under Resolution 4862 a house on a 3/4-inch meter pays:
//!
//! | use | outside | inside |
//! |---|---|---|
//! | 0 ccf | 17.06 | 15.35 |
//! | 6.5 ccf | 17.06 + 21.06 + 1.08 = 39.20 | 35.28 |
//! | 8 ccf | 17.06 + 21.06 + 4.32 = 42.44 | 38.20 |
//! | 1,200 ccf | 17.06 + 21.06 + 2,579.04 = 2,617.16 | 2,355.44 |

mod billed;
mod codes;
mod columns;
mod compare;
mod dates;
mod limits;
mod registers;
mod rows;
mod sections;
mod spreadsheets;
mod summary;
mod workbooks;

use crate::support::{Folder, Run};

/// Rates `csv` under Resolution 4862.
fn batch(csv: impl AsRef<[u8]>, options: &str) -> Run {
    Folder::new().with("in.csv", csv).run(&format!("batch albany-water-4862 in.csv {options}"))
}

/// The same, for a file of houses with no class column.
fn houses(csv: impl AsRef<[u8]>, options: &str) -> Run {
    batch(csv, &format!("--class residential {options}"))
}
