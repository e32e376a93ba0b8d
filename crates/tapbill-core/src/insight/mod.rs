//! Questions about a bill, answered for any tariff by rating it again with other answers.

mod billed;
mod pair;
mod usage;
mod year;

pub use billed::Explanation;
pub use pair::{Change, Combined, Comparison, LineChange};
pub use usage::{BlockFill, Breakdown, Scale};
pub use year::{Year, YearBill};
