//! Workbooks in and out. LibreOffice wrote the samples from `workbooks/reads.fods`.

use std::io::{Cursor, Write};

use calamine::{Data, Reader, Xlsx};
use zip::write::SimpleFileOptions;

use super::houses;
use crate::support::Folder;

const SAMPLES: [&[u8]; 3] = [
    include_bytes!("workbooks/reads.xlsx"),
    include_bytes!("workbooks/reads.xls"),
    include_bytes!("workbooks/reads.ods"),
];

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The least workbook that has these sheets, each given as its `<row>` elements.
fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let each = |part: &dyn Fn(usize, &str) -> String| {
        sheets.iter().enumerate().map(|(at, (name, _))| part(at, name)).collect::<String>()
    };
    let book = format!(
        r#"<workbook xmlns:r="r"><sheets>{}</sheets></workbook>"#,
        each(&|at, name| format!(r#"<sheet name="{name}" r:id="s{at}"/>"#))
    );
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let links = each(&|at, _| {
        format!(r#"<Relationship Id="s{at}" Type="{kind}/worksheet" Target="worksheets/{at}.xml"/>"#)
    });
    let root = format!(r#"<Relationship Id="b" Type="{kind}/officeDocument" Target="xl/workbook.xml"/>"#);
    let related = |links: String| format!("<Relationships>{links}</Relationships>");
    let mut parts = vec![
        ("_rels/.rels".to_owned(), related(root)),
        ("xl/workbook.xml".to_owned(), book),
        ("xl/_rels/workbook.xml.rels".to_owned(), related(links)),
    ];
    let sheet = |(at, (_, rows)): (usize, &(&str, &str))| {
        (format!("xl/worksheets/{at}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"))
    };
    parts.extend(sheets.iter().enumerate().map(sheet));
    zipped(&parts.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect::<Vec<_>>())
}

fn row(cells: &[&str]) -> String {
    let cell = |cell: &&str| match cell.chars().next() {
        Some('<') => format!("<c>{cell}</c>"),
        Some('0'..='9') => format!("<c><v>{cell}</v></c>"),
        _ => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    format!("<row>{}</row>", cells.iter().map(cell).collect::<String>())
}

#[test]
fn a_cell_is_what_the_spreadsheet_shows() {
    for sample in SAMPLES {
        let run =
            houses(sample, "").exits(1).says(&["the sheet “Reads” was read", "in.csv:8: usage", "#DIV/0!"]);
        assert_eq!(run.column("Account"), ["000123", "000124", "000125", "000126", "000127"]);
        assert_eq!(run.column("Usage"), ["8", "6.5", "800 cf", "8", "#DIV/0!"]);
        assert_eq!(run.column("Read date"), ["2004-01-31", "2004-02-01 14:30:00", "", "", ""]);
        assert_eq!(run.column("Parcel"), ["001-2345", "7.5%", "two\nlines, \"quoted\"", "0.3", ""]);
        // The second and third rows share one merged cell, and the fourth's size has become a date.
        assert_eq!(run.column("Location"), ["inside", "outside", "outside", "inside", "inside"]);
        assert_eq!(run.column("total"), ["38.20", "39.20", "42.44", "38.20", ""]);
    }
}

#[test]
fn where_several_sheets_have_customers_it_asks() {
    let reads = |usage| row(&["account", "usage", "meter"]) + &row(&["1", usage, "0.75"]);
    let book = xlsx(&[
        ("Notes", &(row(&["Usage"]) + &row(&["is in ccf"]))),
        ("May", &reads("8")),
        ("June", &reads("6.5")),
    ]);
    houses(&book, "").refuses(&["any of the sheets “May”, “June”. Say which with --sheet"]);
    assert_eq!(houses(&book, "--sheet june").exits(0).column("total"), ["35.28"]);
    houses(&book, "--sheet July").refuses(&["no sheet “July”", "“Notes”, “May”, “June”"]);
}

#[test]
fn a_number_is_never_misread_for_its_marks_nor_a_formula_for_a_blank() {
    let book = xlsx(&[(
        "A",
        &(row(&["usage", "location"])
            + &row(&["6.500", "inside"])
            + &row(&["1.125", "inside"])
            + &row(&["8", "<f>Z1</f><v></v>"])),
    )]);
    // (17.06 + 1.125 × 3.51) less a tenth.
    for options in ["", "--decimal comma"] {
        assert_eq!(
            houses(&book, options).exits(1).says(&["WITHOUT A RESULT"]).column("total"),
            ["35.28", "18.91", ""]
        );
    }
}

#[test]
fn figures_and_dates_that_have_lost_their_formats_are_still_read() {
    let typed = |cell: &str| format!("<is><t>{cell}</t></is>");
    let rows = [
        row(&["usage", "day", "due"]),
        row(&["-", " ", "$"]),
        row(&[&typed("6,5"), "37999", &typed("35,28")]),
        row(&[&typed("1.200"), "38000", &typed("2.355,44")]),
    ];
    let run = houses(xlsx(&[("A", &rows.concat())]), "--column on=day --billed due").exits(0);
    assert_eq!(run.says(&["decimal commas"]).column("total"), ["35.28", "2355.44"]);
}

#[test]
fn what_is_no_workbook_or_is_past_a_limit_is_refused_with_its_cause() {
    houses("<html><table><tr><td>usage", "").refuses(&["it is a web page"]);
    houses(zipped(&[("word/document.xml", "")]), "").refuses(&["an archive or a document"]);
    let cell = r#"<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="9000"/>"#;
    let content = format!(
        r#"<table:table table:name="A"><table:table-row table:number-rows-repeated="9000">{cell}</table:table-row></table:table>"#
    );
    houses(zipped(&[("content.xml", &content)]), "").refuses(&["limit of 20 million cells"]);
    // The zip's directory gives each part's unpacked size 24 bytes into its entry.
    let mut vast = xlsx(&[("A", "")]);
    let entry = vast.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    vast[entry + 24..][..4].copy_from_slice(&2_000_000_000_u32.to_le_bytes());
    houses(vast, "").refuses(&["limit of 1000 MB once it is unpacked"]);
    for sample in SAMPLES {
        houses(&sample[..sample.len() / 2], "").refuses(&["damaged"]);
    }
}

#[test]
fn a_workbook_is_written_with_accounts_as_text_and_amounts_as_numbers() {
    let csv = "account,name,usage,due,read\n000123,=1+1,8,$38.21,2004-01-31\n12345678901234567890,B,x,,\n";
    let folder = Folder::new().with("in.csv", csv).with("out.xlsx", "an earlier file");
    let line = "batch albany-water-4862 in.csv --class residential --billed due --out out.xlsx";
    folder.run(&format!("{line} --column usage=none")).exits(2);
    assert_eq!(std::fs::read(folder.path("out.xlsx")).unwrap(), b"an earlier file");
    assert_eq!(folder.run(line).exits(1).stdout, "");
    let mut book: Xlsx<_> = calamine::open_workbook(folder.path("out.xlsx")).unwrap();
    let sheet = book.worksheet_range("Bills").unwrap();
    let shown = |cell: &Data| match cell {
        Data::Float(number) => format!("number {number}"),
        Data::DateTime(day) => format!("{:?}", day.to_ymd_hms_milli()),
        other => other.to_string(),
    };
    let rows: Vec<Vec<String>> = sheet.rows().map(|row| row.iter().map(shown).collect()).collect();
    assert_eq!(
        rows[1],
        [
            "000123",
            "=1+1",
            "number 8",
            "number 38.21",
            "(2004, 1, 31, 0, 0, 0, 0)",
            "number 38.2",
            "",
            "number 0.01"
        ]
    );
    assert_eq!(rows[2][..3], ["12345678901234567890", "B", "x"]);
    assert!(book.worksheet_formula("Bills").unwrap().is_empty());
    folder.run("batch albany-water-4862 in.csv --out in.csv").refuses(&["the customer file itself"]);
}
