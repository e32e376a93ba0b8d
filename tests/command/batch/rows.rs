//! What comes out for each row.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::mpsc;
use std::thread;

use super::{batch, houses};
use crate::support::{FLAT, Folder, assert_has};

#[test]
fn the_output_is_the_inputs_columns_then_total_and_error() {
    let run = batch("account,class,usage,meter,location\n000123,residential,8,3/4,inside\n", "").exits(0);
    assert_eq!(
        run.stdout,
        "account,class,usage,meter,location,total,error\n000123,residential,8,3/4,inside,38.20,\n"
    );
    assert_eq!(run.stderr, "");
}

#[test]
fn a_bad_row_gets_its_reason_and_the_rest_go_on() {
    let csv = "id,class,usage\n1,residential,abc\n2,residental,8\n3,residential,\n4,,8\n5,residential,-8\n6,residential,1e9\n7,residential,8\n";
    let run = batch(csv, "").exits(1).says(&["in.csv:2: usage", "6 of 7 rows failed"]);
    assert_eq!(run.column("total"), ["", "", "", "", "", "", "38.20"]);
    let expected =
        ["“abc”", "Did you mean residential?", "needed", "class: This is needed", "negative", "more than"];
    run.column("error").iter().zip(expected).for_each(|(error, expected)| assert_has(error, &[expected]));
    assert_eq!(run.column("error")[6], "");
}

#[test]
fn classes_mix_and_a_blank_cell_is_not_given() {
    let csv = "class,usage,meter,location,size,count,fees\nresidential,8,,,,,\nresidential,8,,outside,,,activation\nnorth-albany,,,,,,\ncommercial,0,1,outside,,,\n";
    let run = batch(csv, "").exits(0).says(&["north-albany has no total"]);
    // 42.44 + 15.00; and the minimum for a 1-inch meter.
    assert_eq!(run.column("total"), ["38.20", "57.44", "", "37.27"]);
}

#[test]
fn a_day_picks_the_tariff() {
    let folder = Folder::new().with("in.csv", "class,usage\nresidential,8\n");
    // 13.33 + 6 × 2.74 + 2 × 1.69 = 33.15, less a tenth.
    assert_eq!(folder.run("batch albany-water in.csv --on 2003-08-31").exits(0).column("total"), ["29.83"]);
    folder.run("batch albany-water in.csv --on 2003-01-01").exits(0).says(&["January 1, 2003 is unknown"]);
}

#[test]
fn a_series_that_has_ended_says_so() {
    let folder = Folder::new().with("in.csv", "class,usage\nresidential,8\n");
    assert_eq!(
        folder.run("batch albany-water in.csv").exits(0).says(&["have been replaced"]).column("total"),
        ["38.20"]
    );
}

#[test]
fn a_doubtful_figure_is_mentioned() {
    let folder = Folder::new().with("in.csv", "class,usage,units\nmulti-family,100,4\n");
    folder.run("batch albany-sewer in.csv").exits(0).says(&["multi-family has a doubtful figure"]);
}

#[test]
fn formulas_stay_text_and_negative_numbers_stay_numbers() {
    let notes = [
        "=1+1", "+1+cmd|x", "-2+3", "@SUM(A1)", " =A1", "\t=A1", "-A1", "-e1", "-12.50", "+7", "-1e3", "-",
        "007",
    ];
    let rows = notes.map(|note| format!("{note},8\n")).concat();
    let run = houses(format!("=head,usage\n{rows}\"=A1,B1\",8\n"), "").exits(0);
    let guarded =
        notes.iter().enumerate().map(|(at, note)| format!("{}{note}", if at < 8 { "'" } else { "" }));
    assert_eq!(run.column("'=head"), guarded.chain(["'=A1,B1".to_owned()]).collect::<Vec<_>>());
}

#[test]
fn a_billing_systems_own_total_is_kept_under_another_name() {
    let run = houses("usage,Total,input_total\n8,38.21,x\n", "--bom").exits(0);
    assert_eq!(run.stdout, "\u{feff}usage,input_input_Total,input_total,total,error\n8,38.21,x,38.20,\n");
}

#[test]
fn a_long_file_keeps_its_order_and_its_line_numbers() {
    let rows = 60_000;
    let row = |number| match number {
        50_000 => "\"a bad\r\none\",abc\r\n".to_owned(),
        _ => format!("\"{number},\r\nnée \"\"x\"\"\",{}\r\n", number % 100 * 2),
    };
    let csv = format!("name,usage\r\n{}", (0..rows).map(row).collect::<String>());
    let run = Folder::new().with("town.toml", FLAT).with("in.csv", csv).run("batch town.toml in.csv");
    let run = run.exits(1).says(&["in.csv:100002: usage", "1 of 60000 rows"]);
    let (names, totals) = (run.column("name"), run.column("total"));
    assert_eq!(names.len(), rows);
    for number in (0..rows).filter(|&number| number != 50_000) {
        assert_eq!(names[number], format!("{number},\r\nnée \"x\""));
        assert_eq!(totals[number], format!("{}.00", 10 + number % 100 * 5));
    }
}

#[test]
fn standard_input_is_rated_before_it_ends() {
    let folder = Folder::new().with("town.toml", FLAT);
    let mut child = folder.command("batch town.toml -").stdin(Stdio::piped()).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (seen, has_been_seen) = mpsc::channel();
    // It gives up in the end, so that a command that waits for the whole input fails rather than hangs.
    let feeder = thread::spawn(move || {
        let rows = format!("{},2\n", "x".repeat(100)).repeat(100);
        stdin.write_all(b"name,usage\n").unwrap();
        (0..10_000).any(|_| has_been_seen.try_recv().is_ok() || stdin.write_all(rows.as_bytes()).is_err())
    });
    let mut lines = BufReader::new(stdout).lines().skip(1).map(Result::unwrap);
    assert!(lines.next().unwrap().ends_with(",2,15.00,"));
    seen.send(()).unwrap();
    assert!(lines.all(|line| line.ends_with(",2,15.00,")));
    assert!(feeder.join().unwrap());
    assert!(child.wait().unwrap().success());
}
