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
//! The start of the file settles how all of it is read (`layout`). The rest is cut into blocks of whole rows
//! (`text`), which the cores rate side by side (`pipeline`, `biller`).

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod answers;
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

use std::io::{self, Read, Write};

use tapbill_core::Tariff;

pub use error::Error;
pub use options::{DateStyle, DecimalMark, Options};
pub use report::Report;
pub use summary::{Band, Change, Changes, ClassRevenue, Extreme, LineRevenue, Revenue, Summary};
pub use tally::BadRow;

use layout::{Layout, Request};
use tally::Tally;
use text::Blocks;
use worker::Product;

/// What to rate a file with.
#[derive(Clone, Debug)]
pub struct Batch<'t> {
    /// The tariff that gives `total`.
    pub tariff: &'t Tariff,
    /// A second tariff, which gives `other_total` and `change`.
    pub other: Option<&'t Tariff>,
    /// What the file can't say for itself.
    pub options: Options,
}

impl<'t> Batch<'t> {
    /// One tariff, for a file that needs no options.
    pub fn new(tariff: &'t Tariff) -> Self {
        Self { tariff, other: None, options: Options::default() }
    }

    /// Writes each row of `input` to `output` with its total, or with the reason that it has none.
    /// `progress` hears how many rows are done.
    ///
    /// # Errors
    /// If the file as a whole can't be read, or the output can't be written. A bad row is not an error.
    pub fn rate(
        &self,
        input: impl Read + Send,
        mut output: impl Write,
        mut progress: impl FnMut(u64),
    ) -> Result<Report, Error> {
        let (_, _, report) = self.run(Box::new(input), Product::Rows, &mut output, &mut progress)?;
        Ok(report)
    }

    /// Adds up the bills of `input`'s rows instead of writing them.
    ///
    /// # Errors
    /// As [`Batch::rate`].
    pub fn summarise(
        &self,
        input: impl Read + Send,
        mut progress: impl FnMut(u64),
    ) -> Result<(Summary, Report), Error> {
        let (layout, tally, report) =
            self.run(Box::new(input), Product::Sums, &mut io::sink(), &mut progress)?;
        Ok((Summary::new(&layout, &tally)?, report))
    }

    fn run(
        &self,
        input: Box<dyn Read + Send + '_>,
        product: Product,
        output: &mut dyn Write,
        progress: &mut dyn FnMut(u64),
    ) -> Result<(Layout<'t>, Tally, Report), Error> {
        let mut blocks = Blocks::open(input, self.options.encoding.as_deref())?;
        let request = Request { tariff: self.tariff, other: self.other, options: &self.options };
        let layout = Layout::settle(request, &mut blocks)?;
        output.write_all(&output::header(&layout, self.options.byte_order_mark)).map_err(Error::Write)?;
        let tally = pipeline::run(&layout, product, &mut blocks, output, progress)?;
        output.flush().map_err(Error::Write)?;
        let report = Report::new(&layout, &tally, blocks.encoding_warning());
        Ok((layout, tally, report))
    }
}
