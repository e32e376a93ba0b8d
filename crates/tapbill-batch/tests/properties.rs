//! What holds for any file. The `csv` crate is the judge of what a well-formed file says.

use std::io::Read;
use std::sync::LazyLock;

use csv::{QuoteStyle, Terminator};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use tapbill_batch::{Batch, Error, Options};
use tapbill_core::Tariff;

/// Its bill is a dollar a ccf. The rest is there to be read.
static TARIFF: LazyLock<Tariff> = LazyLock::new(|| {
    let text = r#"
        format = 1
        utility = "Town"
        service = "Water"
        source = "Resolution 1"
        from = 2025-07-01
        period = "month"
        inputs.usage.kind = "volume"
        inputs.meter = { kind = "size", unit = "inch", default = "1" }
        inputs.month = { kind = "month", default = 1 }
        inputs.read = { kind = "date", default = "2025-07-01" }
        [classes.home.charges]
        water = { per = "usage", price = 1 }
        base.amount = { by = "meter", rows = { "1 or less" = 0, "2" = 0 } }
        season = { when = "month > 6", amount = "days(read, read) * $1" }
    "#;
    tapbill_read::check_text("town.toml", text).tariff.unwrap()
});

/// A pipe that hands over so many bytes at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

fn rated(input: impl Read + Send) -> Option<Vec<u8>> {
    let mut output = Vec::new();
    Batch::new(&TARIFF).rate(input, &mut output, |_| {}).ok().map(|_| output)
}

fn rows(output: &[u8]) -> Vec<Vec<String>> {
    csv::Reader::from_reader(output).deserialize().map(Result::unwrap).collect()
}

/// Blank lines enough to take `body` past what is read at the start, so that it is cut into blocks.
fn after_the_head(header: &str, body: &[u8]) -> Vec<u8> {
    [header.as_bytes(), format!("{}\n", " ".repeat(9999)).repeat(36).as_bytes(), body].concat()
}

fn untidy_bytes() -> impl Strategy<Value = Vec<u8>> {
    let pieces: &[&[u8]] = &[
        b",",
        b",",
        b",",
        b"\n",
        b"\n",
        b"\r",
        b"\"",
        b"\"",
        b" ",
        b"1",
        b"25",
        b"2002",
        b".",
        b"/",
        b"-",
        b":",
        b"e",
        b"'",
        b"=",
        b"Mar",
        b"$",
        b"\xc3\xa9",
        b"\xe2\x82\xac",
        b"\xf0\x9f\x92\xa7",
        b"\xe9",
        b"\xc2\xa0",
        b"\0",
        b"e99",
    ];
    vec(select(pieces), 0..120).prop_map(|pieces| pieces.concat())
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(748),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn well_formed_cells_pass_through_unchanged(
        customers in vec(("[a-zé日 ,;\t\"\r\n]{0,12}", 0..9999_u32), 1..20),
        separator in select(&b",;\t"[..]),
        quoting in select(&[QuoteStyle::Always, QuoteStyle::Necessary][..]),
        terminator in select(&[Terminator::CRLF, Terminator::Any(b'\n')][..]),
    ) {
        let mut file = csv::WriterBuilder::new().delimiter(separator).quote_style(quoting).terminator(terminator).from_writer(Vec::new());
        file.write_record(["name", "usage"]).unwrap();
        customers.iter().for_each(|customer| file.serialize(customer).unwrap());
        let expected = customers.into_iter().map(|(name, usage)| vec![name, usage.to_string(), format!("{usage}.00"), String::new()]);
        prop_assert_eq!(rows(&rated(&file.into_inner().unwrap()[..]).unwrap()), expected.collect::<Vec<_>>());
    }

    #[test]
    fn any_bytes_give_a_rectangle_with_a_total_or_a_reason_in_each_row(body in untidy_bytes()) {
        for row in rows(&rated(&[b"usage,meter,month,read\n", &body[..]].concat()[..]).unwrap()) {
            prop_assert!(row[4].is_empty() != row[5].is_empty(), "{row:?}");
            prop_assert!(row.iter().all(|cell| !cell.trim_start().starts_with('=')), "{row:?}");
        }
    }

    #[test]
    fn any_header_or_title_gives_a_bill_or_a_reason(
        pieces in vec(select(&["(", ")", " ", "/", "x", "0", "000", "1", "999999999999", ".", "é", "gal", "ccf", "k", "UK", "million ", "Total", "mm", "in "][..]), 1..10),
    ) {
        let text = pieces.concat();
        let options = Options { columns: vec![("usage".to_owned(), format!("Use {text}"))], ..Options::default() };
        let (file, mut output) = (format!("{text}\nname,Use {text}\nAnn,2\n{text},2\n"), Vec::new());
        match (Batch { options, ..Batch::new(&TARIFF) }).rate(file.as_bytes(), &mut output, |_| {}) {
            Ok(_) => prop_assert!(rows(&output).iter().all(|row| row[2].is_empty() != row[3].is_empty())),
            Err(error) => prop_assert!(matches!(error, Error::UnclearColumn(_)), "{error}"),
        }
    }

    #[test]
    fn any_cell_is_read_or_refused(cell in "[-0-9/.,:' eEMar$é８]{1,12}", column in 0..4_usize) {
        let mut cells = ["1", "1", "7", "2025-07-01"];
        cells[column] = &cell;
        let file = format!("usage;meter;month;read\n{}\n", cells.join(";"));
        let rows = rows(&rated(file.as_bytes()).unwrap());
        prop_assert!(rows.len() == 1 && rows[0][4].is_empty() != rows[0][5].is_empty(), "{rows:?}");
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn where_the_reads_fall_changes_nothing(body in untidy_bytes(), bytes in 1..8_usize) {
        let file = after_the_head("usage,meter,month,read\n", &body);
        let (head, body) = file.split_at(file.len() - body.len());
        prop_assert_eq!(rated(head.chain(Trickle(body, bytes))), rated(&file[..]));
    }
}
