//! `--map`: a billing system's own columns and codes.

use crate::support::{Folder, Run};

const MAP: &str = r#"
[columns]
class = "TYPE"
meter = "MTR"
location = "LOC"
usage = "CONS"

[codes]
class = { RES = "residential" }
meter = { 01 = "3/4", 02 = "1" }
location = { IN = "inside", O = "outside" }
"#;

fn mapped(csv: &str, map: impl AsRef<[u8]>, options: &str) -> Run {
    let folder = Folder::new().with("in.csv", csv).with("map.toml", map);
    folder.run(&format!("batch albany-water-4862 in.csv --map map.toml {options}"))
}

#[test]
fn a_code_is_read_in_any_letter_case_and_without_its_zeros_and_is_written_back_as_it_was() {
    let run =
        mapped("TYPE,MTR,LOC,CONS\nRES,01,IN,8\nres,1,o,8\nresidential,3/4,outside,8\nRES,02,O,0\n", MAP, "")
            .exits(0);
    assert_eq!(run.column("total"), ["38.20", "42.44", "42.44", "22.50"]);
    assert_eq!(run.column("MTR"), ["01", "1", "3/4", "02"]);
}

#[test]
fn a_number_that_is_not_among_the_codes_is_not_taken_for_a_size() {
    let run = mapped("TYPE,MTR,LOC,CONS\nRES,03,IN,8\nHYD,01,IN,8\n", MAP, "").exits(1);
    assert_eq!(
        run.says(&["in.csv:2: MTR: “03” is not among the codes", "in.csv:3: class"]).column("total"),
        ["", ""]
    );
}

#[test]
fn one_column_can_give_two_answers_and_a_unit_can_be_a_code() {
    let map = r#"
        columns = { class = "Rate", location = "Rate", "usage.unit" = "UM" }
        codes.class = { R1 = "residential", R2 = "residential" }
        codes.location = { R1 = "inside", R2 = "outside" }
        codes."usage.unit" = { H = "ccf", F = "cf" }
    "#;
    assert_eq!(
        mapped("Rate,usage,UM\nR1,8,H\nR2,800,F\n", map, "").exits(0).column("total"),
        ["38.20", "42.44"]
    );
}

#[test]
fn an_option_overrules_the_file_which_may_be_in_utf_16() {
    let utf16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(MAP.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let run = mapped("TYPE,MTR,LOC,CONS,REAL\nRES,01,IN,0,800\n", utf16, "--column usage=REAL --unit cf");
    assert_eq!(run.exits(0).column("total"), ["38.20"]);
}

#[test]
fn a_slip_in_the_file_stops_the_run() {
    let csv = "TYPE,MTR,LOC,CONS\nRES,01,IN,8\n";
    mapped(csv, MAP.replace("\"inside\"", "\"insid\""), "").refuses(&["“IN” is said to mean “insid”"]);
    mapped(csv, format!("\nunit = \"gallon jugs\"{MAP}"), "").refuses(&["map.toml:2:", "gallon jugs"]);
    mapped(csv, format!("shet = \"A\"{MAP}"), "").refuses(&["map.toml:1:", "shet"]);
    mapped(csv, format!("format = 2{MAP}"), "").refuses(&["later tapbill"]);
}
