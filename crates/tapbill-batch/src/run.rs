//! A run over one file.

use std::io::{self, Write};

use tapbill_core::Tariff;

use crate::customers::{Customers, Sheet, SheetFacts};
use crate::error::Error;
use crate::layout::{Header, Layout, Names, Request};
use crate::mapping::Mapping;
use crate::output::{Form, Which, WorkbookWriter};
use crate::report::Outcome;
use crate::summary::{Itemised, Study, itemise, study};
use crate::survey::Survey;
use crate::tally::Tally;
use crate::text::Row;
use crate::voice::Voice;
use crate::workbook::{Workbook, WorkbookError};
use crate::worker::Product;
use crate::{limits, output, pipeline, survey};

/// The tariffs that a file is rated with, and how it is read.
#[derive(Clone, Debug)]
pub struct Run<'t> {
    tariff: &'t Tariff,
    series: &'t [Tariff],
    others: Vec<&'t Tariff>,
    mapping: Mapping,
    voice: Voice,
}

impl<'t> Run<'t> {
    /// `tariff` gives each row's `total`.
    pub fn new(tariff: &'t Tariff, mapping: Mapping) -> Self {
        Self { tariff, series: &[], others: Vec::new(), mapping, voice: Voice::Command }
    }

    /// Where the mapping has a column for `on`, or for both `on.from` and `on.to`, each row is billed under the
    /// tariff of `series` that its dates call for. Proposed rates then never apply.
    #[must_use]
    pub fn with_series(self, series: &'t [Tariff]) -> Self {
        Self { series, ..self }
    }

    /// Each of `others` bills every row too, whatever its date.
    #[must_use]
    pub fn compared_with(self, others: impl IntoIterator<Item = &'t Tariff>) -> Self {
        Self { others: others.into_iter().collect(), ..self }
    }

    /// Words its warnings and its rows' errors for someone other than the command's user.
    #[must_use]
    pub fn in_voice(self, voice: Voice) -> Self {
        Self { voice, ..self }
    }

    /// Writes rows with their totals, or with the reasons that they have none. `progress` hears how many are done.
    ///
    /// # Errors
    /// If the file as a whole can't be read, or the output can't be written. A bad row is not an error.
    pub fn rate<'r>(
        &self,
        customers: impl Into<Customers<'r>>,
        which: Which,
        form: Form,
        mut output: impl Write,
        mut progress: impl FnMut(u64),
    ) -> Result<Outcome, Error> {
        Ok(self.run(customers.into(), Product::Rows(which, form), &mut output, &mut progress)?.2)
    }

    /// Adds up the bills instead of writing them.
    ///
    /// # Errors
    /// As [`Run::rate`].
    pub fn itemise<'r>(
        &self,
        customers: impl Into<Customers<'r>>,
        mut progress: impl FnMut(u64),
    ) -> Result<(Itemised, Outcome), Error> {
        let (layout, tally, outcome) =
            self.run(customers.into(), Product::Sums, &mut io::sink(), &mut progress)?;
        Ok((itemise(&layout, &tally).ok_or(Error::Overflow)?, outcome))
    }

    /// As [`Run::itemise`], with all that a report on a change of rates needs.
    ///
    /// # Errors
    /// As [`Run::rate`].
    pub fn study<'r>(
        &self,
        customers: impl Into<Customers<'r>>,
        mut progress: impl FnMut(u64),
    ) -> Result<(Study, Outcome), Error> {
        let (layout, tally, outcome) =
            self.run(customers.into(), Product::Study, &mut io::sink(), &mut progress)?;
        Ok((study(&layout, &tally).ok_or(Error::Overflow)?, outcome))
    }

    /// How the file would be read, as far as that can be told, for a person to correct.
    ///
    /// # Errors
    /// If it has no rows, or isn't text. Whatever a mapping can mend is in [`Survey::problem`].
    pub fn survey<'r>(&self, customers: impl Into<Customers<'r>>) -> Result<Survey, Error> {
        let customers = customers.into();
        let request = self.request(customers.sheet);
        survey::survey(request, customers.open(request.options.encoding.as_deref())?)
    }

    /// The mapping, less whatever names a column that this file lacks or an answer that these tariffs don't take.
    /// One mapping can then serve several exports and several services.
    ///
    /// # Errors
    /// If the file has no rows, or isn't text.
    pub fn fitted<'r>(&self, customers: impl Into<Customers<'r>>) -> Result<Mapping, Error> {
        let customers = customers.into();
        let request = self.request(customers.sheet);
        survey::fitted(request, &customers.open(request.options.encoding.as_deref())?)
    }

    /// The sheet that the mapping names; or else the one whose header names what the tariffs read.
    ///
    /// # Errors
    /// If several could be meant, or the sheet can't be read.
    pub fn sheet_of(&self, workbook: &mut Workbook) -> Result<Sheet, WorkbookError> {
        let decimal = self.mapping.options.decimal;
        let name = match (&self.mapping.sheet, &workbook.names()[..]) {
            (Some(name), _) | (None, [name]) => name.clone(),
            (None, names) => {
                let mut sheets = Vec::new();
                for name in names {
                    let start = workbook.read(name, decimal, Some(limits::TITLE_ROWS + 2))?;
                    sheets.extend(self.columns_known(&start).map(|known| (name.clone(), known)));
                }
                let visible = |(name, known): &(String, usize)| *known > 0 && !workbook.is_hidden(name);
                if sheets.iter().any(visible) {
                    sheets.retain(visible);
                }
                // One known word may be a note's. Two are a header.
                let least = sheets.iter().map(|(_, known)| *known).max().ok_or(WorkbookError::Empty)?.min(2);
                let mut likely: Vec<String> =
                    sheets.into_iter().filter(|(_, known)| *known >= least).map(|(name, _)| name).collect();
                if likely.len() > 1 {
                    return Err(WorkbookError::SeveralSheets(likely));
                }
                likely.remove(0)
            }
        };
        workbook.read(&name, decimal, None)
    }

    /// Whether the mapping says which sheet to read.
    pub fn names_sheet(&self) -> bool {
        self.mapping.sheet.is_some()
    }

    /// How many columns of a sheet's header are read. `None` if it has no rows under any header.
    fn columns_known(&self, sheet: &Sheet) -> Option<usize> {
        let (request, blocks) = (self.request(Some(sheet.facts)), Customers::from(sheet).open(None).ok()?);
        let mut header = Header::likeliest(&blocks, &Names::of(&request.named()), request).ok()?;
        header.rows_below.next(&mut Row::default()).ok()?.then_some(header.known)
    }

    fn request(&self, sheet: Option<SheetFacts>) -> Request<'t, '_> {
        let Self { tariff, series, ref others, ref mapping, voice } = *self;
        Request { tariff, series, others, mapping, options: &mapping.options, voice, sheet }
    }

    fn run(
        &self,
        customers: Customers,
        product: Product,
        output: &mut dyn Write,
        progress: &mut dyn FnMut(u64),
    ) -> Result<(Layout<'t>, Tally, Outcome), Error> {
        let request = self.request(customers.sheet);
        let mut blocks = customers.open(request.options.encoding.as_deref())?;
        let layout = Layout::settle(request, &mut blocks).map_err(|error| match error {
            Error::UnclearColumn(why) => {
                Error::UnclearColumn(Names::of(&request.named()).spoken(&why, self.voice))
            }
            other => other,
        })?;
        let mut write = |output: &mut dyn Write| {
            if let Product::Rows(_, form) = product {
                let header = output::header(&layout, form, request.options.byte_order_mark);
                output.write_all(&header).map_err(Error::Write)?;
            }
            pipeline::run(&layout, product, &mut blocks, output, progress)
        };
        let tally = if let Product::Rows(_, Form::Xlsx) = product {
            let mut workbook = WorkbookWriter::new(&layout);
            let tally = write(&mut workbook)?;
            workbook.finish(output).map_err(Error::Write)?;
            tally
        } else {
            write(output)?
        };
        output.flush().map_err(Error::Write)?;
        let outcome =
            Outcome::new(&layout, &tally, blocks.encoding_warning(self.voice)).ok_or(Error::Overflow)?;
        Ok((layout, tally, outcome))
    }
}
