//! Rates a customer file: CSV in, and the same rows out with their totals.
//!
//! ```
//! let tariff = tapbill_read::check_text("water.toml", r#"
//!     format = 1
//!     utility = "City of Example"
//!     service = "Water"
//!     source = "Resolution 12"
//!     from = 2025-07-01
//!     period = "month"
//!     inputs.usage.kind = "volume"
//!     classes.home.charges.water = { per = "usage", price = 3.25 }
//! "#).tariff.unwrap();
//!
//! let customers = "Account;Usage\r\n007;2,5\r\n".as_bytes();
//! let mut rated = Vec::new();
//! let report = tapbill_batch::Batch::new(&tariff).rate(customers, &mut rated, |_rows| {})?;
//!
//! assert_eq!(rated, b"Account,Usage,total,error\n007,\"2,5\",8.13,\n");
//! assert_eq!((report.rows, report.failed), (1, 0));
//! # Ok::<(), tapbill_batch::Error>(())
//! ```
//!
//! [`Batch::with_series`] bills each row under the rates of its own date, and gives sums by section.
//!
//! The start of the file settles how all of it is read (`layout`, `units`). The rest is cut into blocks of whole rows
//! (`text`), which the cores rate side by side (`pipeline`, `biller`).

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod answers;
mod batch;
mod biller;
mod cell;
mod error;
mod layout;
pub mod limits;
mod memo;
mod options;
mod output;
mod pipeline;
mod report;
mod shape;
mod summary;
mod tally;
mod text;
mod units;
mod worker;

pub use batch::{Batch, SeriesBatch};
pub use error::Error;
pub use options::{DateStyle, DecimalMark, Options};
pub use report::Report;
pub use summary::{
    Band, Change, Changes, ClassRevenue, Extreme, Itemised, ItemisedChanges, ItemisedClass, ItemisedLine,
    ItemisedRevenue, LineRevenue, Revenue, SectionChange, SectionRevenue, Summary, TariffRevenue,
};
pub use tally::BadRow;
