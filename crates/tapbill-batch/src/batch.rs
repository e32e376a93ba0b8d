//! A run over one file.

use std::io::{self, Read, Write};

use tapbill_core::Tariff;

use crate::error::Error;
use crate::layout::{Layout, Request};
use crate::options::Options;
use crate::report::Report;
use crate::summary::{Itemised, Summary, itemise};
use crate::tally::Tally;
use crate::text::Blocks;
use crate::worker::Product;
use crate::{output, pipeline};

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
        output: impl Write,
        progress: impl FnMut(u64),
    ) -> Result<Report, Error> {
        self.clone().with_series(&[]).rate(input, output, progress)
    }

    /// Adds up the bills of `input`'s rows instead of writing them.
    ///
    /// # Errors
    /// As [`Batch::rate`].
    pub fn summarise(
        &self,
        input: impl Read + Send,
        progress: impl FnMut(u64),
    ) -> Result<(Summary, Report), Error> {
        let (sums, report) = self.clone().with_series(&[]).itemise(input, progress)?;
        Ok((sums.into(), report))
    }

    /// The same batch, knowing the other tariffs of its tariff's series. `series` may be empty.
    pub fn with_series(self, series: &'t [Tariff]) -> SeriesBatch<'t> {
        SeriesBatch { batch: self, series }
    }
}

/// A [`Batch`] whose rows can each be billed under the rates of their own dates.
///
/// They are where [`Options::columns`] gives a header for `on`, or for both `on.from` and `on.to`. Proposed
/// rates then never apply. The tariff that is compared with stays the same for every row.
#[derive(Clone, Debug)]
pub struct SeriesBatch<'t> {
    batch: Batch<'t>,
    series: &'t [Tariff],
}

impl<'t> SeriesBatch<'t> {
    /// As [`Batch::rate`].
    ///
    /// # Errors
    /// The same. A row whose day no tariff covers is a bad row, not an error.
    pub fn rate(
        &self,
        input: impl Read + Send,
        mut output: impl Write,
        mut progress: impl FnMut(u64),
    ) -> Result<Report, Error> {
        let (_, _, report) = self.run(Box::new(input), Product::Rows, &mut output, &mut progress)?;
        Ok(report)
    }

    /// As [`Batch::summarise`], with sums by section and by tariff too.
    ///
    /// # Errors
    /// As [`Batch::rate`].
    pub fn itemise(
        &self,
        input: impl Read + Send,
        mut progress: impl FnMut(u64),
    ) -> Result<(Itemised, Report), Error> {
        let (layout, tally, report) =
            self.run(Box::new(input), Product::Sums, &mut io::sink(), &mut progress)?;
        Ok((itemise(&layout, &tally).ok_or(Error::Overflow)?, report))
    }

    fn run(
        &self,
        input: Box<dyn Read + Send + '_>,
        product: Product,
        output: &mut dyn Write,
        progress: &mut dyn FnMut(u64),
    ) -> Result<(Layout<'t>, Tally, Report), Error> {
        let Batch { tariff, other, ref options } = self.batch;
        let mut blocks = Blocks::open(input, options.encoding.as_deref())?;
        let layout = Layout::settle(Request { tariff, series: self.series, other, options }, &mut blocks)?;
        output.write_all(&output::header(&layout, options.byte_order_mark)).map_err(Error::Write)?;
        let tally = pipeline::run(&layout, product, &mut blocks, output, progress)?;
        output.flush().map_err(Error::Write)?;
        let report = Report::new(&layout, &tally, blocks.encoding_warning());
        Ok((layout, tally, report))
    }
}
