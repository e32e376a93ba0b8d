//! Rates a customer file: CSV or a workbook in, and the same rows out with their totals.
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
//! A [`Run`] does all else: a [`Workbook`], a billing system's codes ([`Mapping`]), rates by date, a check of the
//! amounts billed, and sums by section.
//!
//! The start of the file settles how all of it is read (`layout`, `units`). The rest is cut into blocks of whole rows
//! (`text`), which the cores rate side by side (`pipeline`, `biller`).

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod answers;
mod batch;
mod biller;
mod cell;
mod customers;
mod error;
mod layout;
pub mod limits;
mod mapping;
mod memo;
mod options;
mod output;
mod pipeline;
mod reasons;
mod refusal;
mod registers;
mod report;
mod run;
mod shape;
mod summary;
mod survey;
mod tally;
mod text;
mod units;
mod voice;
mod workbook;
mod worker;

pub use batch::Batch;
pub use customers::{Customers, Sheet};
pub use error::Error;
pub use mapping::{Mapping, MappingError};
pub use options::{DateStyle, DecimalMark, Options};
pub use output::{Form, Which};
pub use refusal::Cause;
pub use report::{Failures, Outcome, Report};
pub use run::Run;
pub use summary::{
    Band, BillingCheck, Change, Changes, ClassCheck, ClassRevenue, Compared, Difference, Differences,
    Extreme, Itemised, ItemisedChanges, ItemisedClass, ItemisedLine, ItemisedRevenue, LineRevenue, Revenue,
    SectionChange, SectionRevenue, Study, Summary, TariffRevenue, Yield,
};
pub use survey::{Code, Coded, Column, SampleRow, Survey};
pub use tally::BadRow;
pub use voice::Voice;
pub use workbook::{Workbook, WorkbookError};
