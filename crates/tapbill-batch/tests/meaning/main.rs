//! Whatever says what a figure means is honoured, or it stops the bill.
//!
//! The tariff takes a bare volume as ccf, and a home pays a dollar a gallon, so a total is the gallons that were
//! read. A ccf is 748 gallons, a cubic metre 264.172, and an imperial gallon 1.20095.

mod columns;
mod headers;
mod titles;
mod totals;

use std::sync::LazyLock;

use tapbill_batch::{Batch, Options, Report};
use tapbill_core::{Tariff, VolumeUnit};

static TARIFF: LazyLock<Tariff> = LazyLock::new(|| {
    let text = r#"
        format = 1
        utility = "Town"
        service = "Water"
        source = "Resolution 1"
        from = 2025-07-01
        period = "month"
        inputs.usage = { kind = "volume", label = "Water used", max = 100000000 }
        inputs.meter = { kind = "size", label = "Meter size", unit = "inch", default = "3/4" }
        inputs.units = { kind = "count", default = 1 }
        inputs.load = { kind = "number", unit = "lb", default = 0 }
        inputs.owed = { kind = "money", default = 0 }
        [classes.residential.charges]
        water = { per = "usage", price = "$1/gal" }
        base.amount = { by = "meter", rows = { "3/4" = 0, "1" = 0.01, "2" = 0.02 } }
        [classes.commercial.charges]
        water = { per = "usage", price = "$2/gal" }
        flats = { per = "units", price = 0 }
        strength = { per = "load", price = 1 }
        arrears.amount = "owed"
    "#;
    let report = tapbill_read::check_text("town.toml", text);
    report.tariff.clone().unwrap_or_else(|| panic!("{report:?}"))
});

/// A file of homes.
#[derive(Clone)]
struct File(String, Options);

fn file(text: impl Into<String>) -> File {
    File(text.into(), Options { class: Some("residential".to_owned()), ..Options::default() })
}

impl File {
    fn column(mut self, name: &str, header: &str) -> Self {
        self.1.columns.push((name.to_owned(), header.to_owned()));
        self
    }

    fn pass(mut self, header: &str) -> Self {
        self.1.pass.push(header.to_owned());
        self
    }

    fn unit(mut self, unit: &str) -> Self {
        self.1.unit = Some(VolumeUnit::parse(unit).unwrap());
        self
    }

    fn class(mut self, class: &str) -> Self {
        self.1.class = Some(class.to_owned());
        self
    }

    /// Each row's total, or else its error.
    fn run(&self) -> Result<(Vec<String>, Report), String> {
        let (batch, mut output) = (Batch { options: self.1.clone(), ..Batch::new(&TARIFF) }, Vec::new());
        let report = batch.rate(self.0.as_bytes(), &mut output, |_| {}).map_err(|error| error.to_string())?;
        let rows = csv::Reader::from_reader(&output[..]).into_records().map(Result::unwrap);
        Ok((rows.map(|row| format!("{}{}", &row[row.len() - 2], &row[row.len() - 1])).collect(), report))
    }

    fn start(&self) -> &str {
        &self.0[..self.0.floor_char_boundary(300)]
    }

    #[track_caller]
    fn rows(&self) -> Vec<String> {
        self.run().unwrap_or_else(|why| panic!("{why}\n{}", self.start())).0
    }

    #[track_caller]
    fn gives(&self, totals: &[&str]) {
        assert_eq!(self.rows(), totals, "\n{}", self.start());
    }

    #[track_caller]
    fn warns(&self, words: &str) {
        let warnings = self.run().unwrap().1.warnings.join("\n");
        assert!(warnings.contains(words), "{warnings}");
    }

    #[track_caller]
    fn stops(&self, words: &[&str]) {
        match self.run() {
            Ok((rows, _)) => panic!("it gave {rows:?}\n{}", self.start()),
            Err(why) => assert!(words.iter().all(|words| why.contains(words)), "{why}\n{}", self.start()),
        }
    }

    /// The last row has no total, and its reason has these words.
    #[track_caller]
    fn fails_last(&self, words: &str) {
        let last = self.rows().pop().unwrap();
        assert!(last.contains(words), "{last}\n{}", self.start());
    }
}

/// More rows than settle how a file is read, so that what follows them comes as news.
fn past_the_sample(row: &str) -> String {
    (0..5100).map(|number| row.replace('#', &number.to_string()) + "\n").collect()
}

/// Runs every case before it fails, so that one run shows all that are wrong.
#[track_caller]
fn each<T: Copy + std::panic::RefUnwindSafe>(cases: &[T], test: impl Fn(T) + std::panic::RefUnwindSafe) {
    let failed = cases.iter().filter(|case| std::panic::catch_unwind(|| test(**case)).is_err()).count();
    assert_eq!(failed, 0);
}
