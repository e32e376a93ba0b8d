//! What the worker does with a customer file.

use std::cell::RefCell;
use std::io::{self, Read};
use std::sync::atomic::{AtomicUsize, Ordering};

use serde::{Deserialize, Serialize};
use tapbill_batch::{
    Customers, Error, Form, Mapping, Outcome, Run, Sheet, Survey, Voice, Which, Workbook, WorkbookError,
};
use tapbill_core::Tariff;
use tapbill_impact::{Comparison, Town};

use crate::phrases::say;

/// The rates that a file is rated with.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Rates {
    pub now: Tariff,
    pub steps: Vec<Tariff>,
    /// All of now's series, for bills that are checked by their dates.
    pub series: Vec<Tariff>,
}

/// All that a job's answer depends on, besides the file.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Order {
    pub rates: Rates,
    /// The text of a [`Mapping`], some of which may be for other files.
    pub mapping: String,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Ask {
    /// A [`Look`], as JSON.
    Look,
    /// A [`Rated`], as JSON.
    Rate,
    /// Rows, as a workbook if they came from one and else as CSV.
    Rows(Rows),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Rows {
    All,
    Failed,
    Differing,
}

/// How the file is read.
#[derive(Default, Serialize, Deserialize)]
pub struct Look {
    /// A workbook's sheets.
    pub sheets: Vec<String>,
    /// The one that is read; `None` while several could be meant.
    pub sheet: Option<String>,
    /// The part of the mapping that applies to this file.
    pub mapping: String,
    pub survey: Option<Survey>,
}

/// What all its rows come to.
#[derive(Serialize, Deserialize)]
pub struct Rated {
    pub town: Town,
    pub outcome: Outcome,
}

#[derive(Default)]
struct Held {
    bytes: Vec<u8>,
    /// A workbook's sheets, and the one last read, under the settings that it was read with.
    read: Option<(Vec<String>, Sheet, Mapping)>,
}

thread_local! {
    static HELD: RefCell<Held> = RefCell::default();
}

pub fn hold(bytes: Vec<u8>) {
    HELD.set(Held { bytes, read: None });
}

impl Rates {
    pub fn comparison(&self) -> Result<Comparison<'_>, tapbill_impact::Error> {
        Comparison::new(&self.now, &self.steps)
    }
}

/// `progress` hears the rows that are done, and the thousandths of the file. The error follows the file's name.
pub fn answer(order: &Order, ask: Ask, progress: &dyn Fn(u32, u32)) -> Result<Vec<u8>, String> {
    let (comparison, series) =
        (order.rates.comparison().map_err(|error| error.message)?, &order.rates.series);
    let mut mapping = Mapping::parse(&order.mapping).map_err(|error| error.to_string())?;
    HELD.with_borrow_mut(|held| {
        if let Some(sheets) = held.find_sheet(&comparison, &mut mapping).map_err(|error| error.to_string())? {
            let look = Look { sheets, ..Look::default() };
            return if ask == Ask::Look { Ok(as_json(&look)) } else { Err(say("notation.which_sheet")) };
        }
        let (held, read, rates) = (&*held, AtomicUsize::new(0), &order.rates);
        let whole = Run::new(&rates.now, mapping).compared_with(&rates.steps);
        let mut mapping = whole.fitted(held.customers()).map_err(|error| error.for_menus())?;
        let open = || {
            read.store(0, Ordering::Relaxed);
            held.customers().through(|reader| Counted(reader, &read))
        };
        let size = held.read.as_ref().map_or(held.bytes.len(), |(_, sheet, _)| sheet.size()).max(1) as u64;
        let progress =
            |rows: u64| progress(rows as u32, (read.load(Ordering::Relaxed) as u64 * 1000 / size) as u32);
        match ask {
            Ask::Look => held.look(&comparison, mapping).map(|look| as_json(&look)),
            Ask::Rate => {
                let studied = comparison.study(series, &mapping, Voice::Menus, || Ok(open()), progress);
                studied.map(|(town, outcome)| as_json(&Rated { town, outcome }))
            }
            Ask::Rows(rows) => {
                mapping.options.byte_order_mark = true;
                let (run, which) = match rows {
                    Rows::All => (comparison.run(&mapping, Voice::Menus), Which::All),
                    Rows::Failed => (comparison.run(&mapping, Voice::Menus), Which::Failed),
                    Rows::Differing => (comparison.check(series, &mapping, Voice::Menus), Which::Differing),
                };
                let (form, mut bytes) =
                    (if held.read.is_some() { Form::Xlsx } else { Form::Csv }, Vec::new());
                run.rate(open(), which, form, &mut bytes, progress).map(|_| bytes)
            }
        }
        .map_err(|error| error.for_menus())
    })
}

impl Held {
    /// Reads a workbook's sheet, unless it has been. Returns the sheets if the person must say which.
    fn find_sheet(
        &mut self,
        comparison: &Comparison,
        mapping: &mut Mapping,
    ) -> Result<Option<Vec<String>>, WorkbookError> {
        let is_read = |(sheets, sheet, under): &(Vec<String>, Sheet, Mapping)| {
            let is_wanted = mapping
                .sheet
                .as_ref()
                .is_none_or(|wanted| wanted == sheet.name() || !sheets.contains(wanted));
            is_wanted && under.options.decimal == mapping.options.decimal
        };
        if !Workbook::starts(&self.bytes) || self.read.as_ref().is_some_and(is_read) {
            return Ok(None);
        }
        self.read = None;
        let mut book = Workbook::open(&self.bytes)?;
        // Next month's export may have its sheet under another name.
        mapping.sheet.take_if(|wanted| !book.names().contains(wanted));
        match comparison.run(mapping, Voice::Menus).sheet_of(&mut book) {
            Ok(sheet) => self.read = Some((book.names(), sheet, mapping.clone())),
            Err(WorkbookError::SeveralSheets(_)) => return Ok(Some(book.names())),
            Err(other) => return Err(other),
        }
        Ok(None)
    }

    fn customers(&self) -> Customers<'_> {
        self.read.as_ref().map_or_else(|| self.bytes.as_slice().into(), |(_, sheet, _)| sheet.into())
    }

    fn look(&self, comparison: &Comparison, mut fitted: Mapping) -> Result<Look, Error> {
        let (sheets, sheet) =
            self.read.as_ref().map(|(sheets, sheet, _)| (sheets.clone(), sheet.name().to_owned())).unzip();
        let survey = comparison.run(&fitted, Voice::Menus).survey(self.customers())?;
        fitted.sheet = sheet.clone().filter(|_| sheets.as_ref().is_some_and(|sheets| sheets.len() > 1));
        Ok(Look {
            sheets: sheets.unwrap_or_default(),
            sheet,
            mapping: fitted.to_text(),
            survey: Some(survey),
        })
    }
}

fn as_json(answer: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(answer).expect("an answer's maps have text for keys")
}

struct Counted<'a, R>(R, &'a AtomicUsize);

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&bytes| _ = self.1.fetch_add(bytes, Ordering::Relaxed))
    }
}
