//! A customer file on the command line, for `batch` and `impact`.

pub mod reading;

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressStyle};
use tapbill_batch::{Customers, Error, Report, Run, Sheet, Workbook, WorkbookError, limits};

use crate::failure::{Failure, Outcome};
use crate::layout::counted;
use crate::output;

/// A file that has been opened, and told to be text or a workbook.
pub struct Opened {
    pub name: String,
    rows: Rows,
}

enum Rows {
    /// A pipe, which can be read once.
    Stream(RefCell<Option<Box<dyn Read + Send>>>),
    File(PathBuf, u64),
    Held(Vec<u8>),
    Sheet(Sheet),
}

impl Opened {
    /// `-` is standard input. `readings` is how often the rows will be read.
    pub fn new(path: &Path, run: &Run, readings: u64) -> Outcome<Self> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".to_owned() } else { path.display().to_string() };
        let unreadable = |error| refusal(&name, Error::Read(error));
        let (mut input, size): (Box<dyn Read + Send>, _) = if is_stdin {
            (Box::new(io::stdin()), None)
        } else {
            let file = File::open(path).map_err(unreadable)?;
            let size = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
            (Box::new(file), size)
        };
        let mut bytes = Vec::new();
        input.by_ref().take(Workbook::START_BYTES as u64).read_to_end(&mut bytes).map_err(unreadable)?;
        let rows = if Workbook::starts(&bytes) {
            input.take(limits::WORKBOOK_BYTES as u64).read_to_end(&mut bytes).map_err(unreadable)?;
            Rows::Sheet(sheet_of(&name, &bytes, run)?)
        } else if let Some(size) = size {
            Rows::File(path.to_owned(), size)
        } else if readings > 1 {
            input.read_to_end(&mut bytes).map_err(unreadable)?;
            Rows::Held(bytes)
        } else {
            Rows::Stream(RefCell::new(Some(Box::new(Cursor::new(bytes).chain(input)))))
        };
        Ok(Self { name, rows })
    }

    /// The rows from the start, counted on `bar` as they are read.
    pub fn customers(&self, bar: &ProgressBar) -> Result<Customers<'_>, Error> {
        let customers: Customers = match &self.rows {
            Rows::Stream(stream) => stream.take().ok_or(Error::Empty)?.into(),
            Rows::File(path, _) => File::open(path).map_err(Error::Read)?.into(),
            Rows::Held(bytes) => bytes.as_slice().into(),
            Rows::Sheet(sheet) => sheet.into(),
        };
        bar.set_position(0);
        Ok(customers.through(|reader| bar.wrap_read(reader)))
    }

    /// It draws only where standard error is a terminal.
    pub fn progress_bar(&self) -> ProgressBar {
        let bytes = match &self.rows {
            Rows::Stream(_) => 0,
            Rows::File(_, size) => *size,
            Rows::Held(bytes) => bytes.len() as u64,
            Rows::Sheet(sheet) => sheet.size() as u64,
        };
        let (bar, template) = match bytes {
            0 => (ProgressBar::no_length(), "{msg} rows in {elapsed}"),
            _ => (ProgressBar::new(bytes), "{wide_bar} {percent}%, {msg} rows, {eta} left"),
        };
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        bar.with_style(style).with_message("0").with_finish(ProgressFinish::AndClear)
    }

    pub fn refusal(&self, error: Error) -> Failure {
        refusal(&self.name, error)
    }

    /// Says what was assumed and which rows failed, and fails if any did.
    pub fn conclude(&self, report: &Report) -> Outcome {
        let name = &self.name;
        report.warnings.iter().for_each(|warning| output::warning(&format!("{name}: {warning}")));
        report.bad_rows.iter().for_each(|row| output::error(&format!("{name}:{}: {}", row.line, row.reason)));
        if report.failed == 0 {
            return Ok(());
        }
        let listed = report.bad_rows.len();
        let rest = if report.failed > listed as u64 {
            format!("; the first {listed} are above")
        } else {
            String::new()
        };
        output::say(&format!("{} of {} failed{rest}.", report.failed, counted(report.rows, "row")));
        Err(Failure::CheckFailed)
    }
}

/// Tells `bar` how many rows are done.
pub fn progress(bar: &ProgressBar) -> impl FnMut(u64) {
    |rows| bar.set_message(HumanCount(rows).to_string())
}

fn sheet_of(name: &str, bytes: &[u8], run: &Run) -> Outcome<Sheet> {
    let read = Workbook::open(bytes).and_then(|mut book| Ok((run.sheet_of(&mut book)?, book.names().len())));
    let (sheet, sheets) = read.map_err(|error| {
        let remedy =
            if matches!(error, WorkbookError::SeveralSheets(_)) { ". Say which with --sheet" } else { "" };
        Failure::bad_input(format!("{name}: {error}{remedy}"))
    })?;
    if sheets > 1 && !run.names_sheet() {
        output::warning(&format!("{name}: the sheet “{}” was read; --sheet names another", sheet.name()));
    }
    Ok(sheet)
}

fn refusal(name: &str, error: Error) -> Failure {
    match error {
        Error::Write(error) => output::unwritable(error),
        error => Failure::bad_input(format!("{name}: {error}")),
    }
}
