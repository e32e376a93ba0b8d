//! Files that are too large in some way, or aren't customer files at all.

use std::io::Write;
use std::process::Stdio;

use super::{batch, houses};
use crate::support::{FLAT, Folder, Run, assert_has, tapbill};

#[test]
fn an_unclosed_quote_fails_its_own_row_and_swallows_no_other() {
    let run = houses("name,usage\n\"Ann,8\n\"Bo\",8\n\"Big\" Cy,8\n\"Di,8\nEd,8\n", "").exits(1);
    assert_eq!(run.column("total"), ["", "38.20", "38.20", "", "38.20"]);
    assert_has(&run.column("error")[0], &["Column 1 opens a quote"]);

    let long = format!("name,usage\n\"Ann,8\n{}", format!("{},8\n", "x".repeat(500)).repeat(2000));
    houses(long, "").exits(1).says(&["1 of 2001 rows failed"]);
}

#[test]
fn a_cell_past_the_limit_fails_its_row() {
    let [longest, too_long] = [100_000, 100_001].map(|bytes| "x".repeat(bytes));
    let run =
        houses(format!("name,usage\n{longest},8\n\"{longest}\",8\n{too_long},8\n\"{too_long}\",8\n"), "");
    assert_eq!(run.column("total"), ["38.20", "38.20", "", ""]);
    run.column("error")[2..]
        .iter()
        .for_each(|error| assert_has(error, &["limit on cell length, 100000 bytes"]));
}

#[test]
fn a_row_past_the_limit_ends_the_run_after_the_rows_before_it() {
    for bytes in [250_001, 2_000_000] {
        let run = houses(format!("usage\n8\n{}\n8\n", "9".repeat(bytes)), "").exits(2);
        assert_eq!(run.says(&["line 3 is past the limit on row length"]).column("total"), ["38.20"]);
    }
}

#[test]
fn a_line_without_end_is_refused_before_much_of_it_is_read() {
    let folder = Folder::new().with("town.toml", FLAT);
    for start in ["", "usage\n\""] {
        let mut child = folder.command("batch town.toml -").stdin(Stdio::piped()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(start.as_bytes()).unwrap();
        assert!((0..5000).any(|_| stdin.write_all(&[b'x'; 1000]).is_err()), "it took five megabytes");
        Run::from(child.wait_with_output().unwrap())
            .exits(2)
            .says(&["standard input", "limit on row length"]);
    }
}

#[test]
fn what_is_not_a_customer_file_is_refused_with_the_cause() {
    batch("", "").refuses(&["in.csv", "empty"]);
    batch(" \n,,\n", "").refuses(&["in.csv"]);
    batch(b"PK\x03\x04\x14\0", "").refuses(&["workbook", "Save As"]);
    batch("1,residential,8\n", "").refuses(&["no header", "class, usage"]);
    batch(format!("class{}\n", ",x".repeat(2000)), "").refuses(&["2001 columns", "limit of 2000"]);
    tapbill("batch albany-water gone.csv").refuses(&["gone.csv", "can't read"]);
    tapbill("batch albany-water .").refuses(&["can't read"]);
}
