//! The plainest use: one text file, with one tariff or two.

use std::io::{Read, Write};

use tapbill_core::Tariff;

use crate::error::Error;
use crate::options::Options;
use crate::output::{Form, Which};
use crate::report::Report;
use crate::run::Run;
use crate::summary::Summary;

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
        Ok(self.run().rate(input, Which::All, Form::Csv, output, progress)?.report)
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
        let (sums, outcome) = self.run().itemise(input, progress)?;
        Ok((sums.into(), outcome.report))
    }

    fn run(&self) -> Run<'t> {
        Run::new(self.tariff, self.options.clone().into()).compared_with(self.other)
    }
}
