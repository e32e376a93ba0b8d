//! Files as spreadsheets really save them.

use super::{batch, houses};
use crate::support::{FLAT, Folder, assert_has};

const PLAIN: &str =
    "name,class,usage,location\nJosé,residential,6.5,inside\n\"Lee, Ann\",residential,1200,outside\n";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn every_encoding_and_layout_gives_the_same_output() {
    let parted_by =
        |separator: &str| PLAIN.replace(',', separator).replace(&format!("Lee{separator}"), "Lee,");
    let expected = batch(PLAIN, "").exits(0);
    assert_eq!(expected.column("total"), ["35.28", "2617.16"]);
    let texts = [
        format!("\u{feff}{PLAIN}"),
        PLAIN.replace('\n', "\r\n"),
        PLAIN.replace('\n', "\r"),
        PLAIN.trim_end().to_owned(),
        format!("{PLAIN}\u{1a}"),
        PLAIN.replace('\n', "\n\n  \n,,,\n"),
        parted_by(";"),
        parted_by("\t"),
        parted_by("|"),
        format!("sep=~\r\n{}", parted_by("~")),
        format!("Billing register; \"June\",,,\nClass:,residential,,\n,,,\n{PLAIN}"),
        format!("{PLAIN}----,----,----,----\nTotal,,1206.5,\n"),
        PLAIN.replace("inside\n", "inside,,\n"),
        PLAIN.replace("\"Lee, Ann\"", "  \"Lee, Ann\" ").replace("José", "\"José\""),
    ];
    let encoded = [
        utf16(&format!("\u{feff}{}", parted_by("\t")), u16::to_le_bytes),
        utf16(&format!("\u{feff}{PLAIN}"), u16::to_be_bytes),
        utf16(PLAIN, u16::to_le_bytes),
        PLAIN.chars().map(|latin| latin as u8).collect(),
    ];
    for file in texts.map(String::into_bytes).into_iter().chain(encoded) {
        assert_eq!(batch(&file, "").exits(0).stdout, expected.stdout, "{}", file.escape_ascii());
    }
}

#[test]
fn what_was_guessed_or_left_out_is_said() {
    houses(b"name,usage\nJos\xe9,8\n", "").says(&["Windows-1252", "--encoding"]);
    assert_eq!(houses(b"name,usage\n\xc8\xe2\xe0\xed,8\n", "--encoding cp1251").column("name"), ["Иван"]);
    houses("June\n\nid,usage\n1,8\nTotal:,8\n", "").exits(0).says(&[
        "header is on line 3",
        "totals",
        "(line 5)",
    ]);
    houses("id;usage\n1;6,5\n", "").exits(0).says(&["decimal commas"]);
    houses("usage\n", "").exits(0).says(&["no rows"]);
}

#[test]
fn letter_case_spaces_and_protected_cells_do_not_matter() {
    let run = batch(
        " CLASS , Usage ,METER,Location\n Residential ,\u{a0}８ ,'3/4,OUTSIDE.\nresidential,8.0,\"=\"\"3/4\"\"\", inside\nｒｅｓｉｄｅｎｔｉａｌ.,8,,\n",
        "",
    );
    assert_eq!(run.exits(0).column("total"), ["42.44", "38.20", "38.20"]);
}

#[test]
fn numbers_are_read_in_the_files_notation() {
    for csv in [
        "id,usage\n1,6.5\n2,\"1,200\"\n",
        "id,usage\n1,6.50E+00\n2,1.200e3\n",
        "id,usage\n1,\"6,5\"\n2,\"1.200,0\"\n",
        "id;usage\n1;6,5\n2;1.200\n",
        "id;usage\n1;6.5\n2;1,200\n",
        "id;usage\n1;6,50 ccf\n2;1\u{a0}200,00\n",
        "id;usage\n1;6.5\n2;1'200\n",
        "id\tusage\n1\t6,5\n2\t120.000 cf\n",
    ] {
        assert_eq!(houses(csv, "").exits(0).column("total"), ["35.28", "2355.44"], "{csv}");
    }
}

#[test]
fn a_number_that_could_be_read_two_ways_is_not_guessed() {
    for csv in [
        "id;usage\n1;1.200\n",
        "id\tusage\n1\t1,200\n",
        "id;usage\n1;1.200\n2;6,5\n3;6.5\n",
        "id,usage\n1,\"1,200\"\n2,\"6,5\"\n",
    ] {
        assert_has(&houses(csv, "").exits(1).column("error")[0], &["usage: “1", "--decimal"]);
    }
    assert_eq!(houses("id;usage\n1;1.200\n", "--decimal comma").column("total"), ["2355.44"]);
    assert_eq!(houses("id;usage\n1;6.500\n", "--decimal point").column("total"), ["35.28"]);
    assert_eq!(houses("id,usage\n1,6.5\n2,\"6,5\"\n", "").exits(1).column("total"), ["35.28", ""]);
    assert_eq!(houses("id;usage\n1;6.5\n", "--decimal comma").exits(1).column("total"), [""]);
}

#[test]
fn a_size_that_became_a_date_is_restored_only_where_one_size_fits() {
    let sizes = [
        "4-Mar",
        "3-Apr",
        "Mar-04",
        "3/4/2025",
        "2025-04-03",
        "8-May",
        "1/1/2002",
        "01.01.04",
        "1,5",
        "1 1/2\"",
        "2/1/2002",
        "9-Jul",
    ];
    let run = houses(
        format!("usage;meter;location\n{}", sizes.map(|size| format!("0;{size};outside\n")).concat()),
        "",
    );
    let bases =
        ["17.06", "17.06", "17.06", "17.06", "17.06", "17.06", "50.69", "33.74", "50.69", "50.69", "", ""];
    assert_eq!(run.column("total"), bases);
    assert_has(&run.column("error")[10], &["meter: “2/1/2002” is a date", "as text"]);
    run.exits(1).says(&["turned into dates", "8 rows"]);
}

/// Its bill is $10.00, a dollar a day since 2025 began, and any arrears.
fn dated(csv: &str, options: &str) -> crate::support::Run {
    let more = "inputs.read.kind = \"date\"\ninputs.owed = { kind = \"money\", default = 0 }\n\
                classes.home.charges.more.amount = \"days(2025-01-01, read) * $1 + owed\"";
    let tariff = FLAT.replace("per = \"usage\", price = 2.50", "amount = 0") + more;
    Folder::new()
        .with("town.toml", tariff)
        .with("in.csv", csv)
        .run(&format!("batch town.toml in.csv {options}"))
}

#[test]
fn dates_are_read_in_every_spelling_that_has_one_meaning() {
    for date in [
        "2025-02-13",
        "2025/2/13 0:00",
        "2025-02-13T08:30:00",
        "20250213",
        "13/02/2025",
        "2/13/25",
        "13.02.2025",
        "13-Feb-25",
        "\"February 13, 2025\"",
    ] {
        assert_eq!(dated(&format!("read\n{date}\n"), "").exits(0).column("total"), ["53.00"], "{date}");
    }
}

#[test]
fn day_and_month_take_their_order_from_the_file_or_an_option() {
    assert_eq!(dated("read\n03/02/2025\n13/02/2025\n", "").column("total"), ["43.00", "53.00"]);
    assert_eq!(dated("read\n03/02/2025\n02/13/2025\n", "").column("total"), ["70.00", "53.00"]);
    assert_eq!(
        dated("read\n03/02/2025\n13/02/2025\n", "--dates month-first").exits(1).column("total"),
        ["70.00", ""]
    );
    dated("read\n03/02/2025\n", "").exits(1).says(&["“03/02/2025”", "--dates day-first"]);
    dated("read\n45701\n", "").exits(1).says(&["--dates serial"]);
    assert_eq!(dated("read\n45701\n", "--dates serial").column("total"), ["53.00"]);
    dated("read\n30/02/2025\n", "").exits(1).says(&["can’t be read as a date"]);
}

#[test]
fn money_may_have_its_own_sign_and_no_other() {
    let owed = ["$1.234,50", "1234,5 $", "$ 1 234,50", "1.234,50 USD", "€1234,50", "(1234,50)", "-$1234,50"];
    let run = dated(&format!("read;owed\n{}", owed.map(|owed| format!("2025-01-01;{owed}\n")).concat()), "");
    assert_eq!(run.column("total"), ["1244.50", "1244.50", "1244.50", "1244.50", "", "", ""]);
}

#[test]
fn a_month_may_be_a_name_or_a_date() {
    let months = [
        "201801",
        "012018",
        "Jan2018",
        "1",
        "01",
        "January",
        "Jan-18",
        "2018-01",
        "1/2018",
        "2018-01-31",
        "1/31/2018",
    ];
    let csv =
        format!("class,usage,month\n{}", months.map(|month| format!("residential,6,{month}\n")).concat());
    assert_eq!(
        Folder::new().with("in.csv", csv).run("batch sweet-home-sewer in.csv").exits(0).column("total"),
        ["70.21"; 11]
    );
}

#[test]
fn a_short_row_is_padded_and_a_shifted_one_fails() {
    let run = houses("id,usage,note\n1,8\n2,1,200,\n3,8,a,b\n4,8,,,\n", "")
        .exits(1)
        .says(&["taken as blank (line 2)"]);
    assert_eq!(run.column("total"), ["38.20", "", "", "38.20"]);
    assert_has(&run.column("error").concat(), &["“1,200” may be one number", "“b” is left over"]);
}
