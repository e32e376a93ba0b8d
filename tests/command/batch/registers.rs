//! `--sum-by`: a compound meter's registers as one bill.

use super::houses;
use crate::support::{FLAT, Folder};

#[test]
fn an_accounts_water_is_added_wherever_its_rows_stand_and_in_whatever_units() {
    let csv = "account,usage,meter,location\nA,5,3/4,\nB,6.5,3/4,inside\nA,300 cf,,outside\nTotal,14.5,,\n,8,,\n,8,,\n";
    let run = houses(csv, "--sum-by account").exits(0).says(&["added to the bill", "line 4"]);
    assert_eq!(run.column("total"), ["42.44", "35.28", "38.20", "38.20"]);
    assert_eq!(run.column("usage")[0], "5 + 300 cf");
}

#[test]
fn each_register_has_its_own_readings_and_multiplier() {
    let csv = "account,usage.previous,usage.current,usage.multiplier\nA,100,103,1\nA,20,20.5,10\n";
    assert_eq!(houses(csv, "--sum-by account").exits(0).column("total"), ["38.20"]);
}

#[test]
fn the_bills_of_different_dates_stay_apart() {
    let csv = "account,Read Date,usage\nA,2004-01-15,4\nA,2004-01-15,4\nA,2004-02-15,6.5\n";
    let run = houses(csv, "--sum-by account").exits(0).says(&["the same “Read Date”"]);
    assert_eq!(run.column("total"), ["38.20", "35.28"]);
}

#[test]
fn an_account_whose_rows_disagree_or_lack_a_reading_has_no_bill() {
    let csv = "account,usage,meter\nA,4,3/4\nA,4,2\nB,4,\nB,,\nC,4,\nC,four,\nD,8,\n";
    let run = houses(csv, "--sum-by account").exits(1).says(&[
        "“3/4” on line 2, and “2” on line 3",
        "is blank on one",
        "four",
    ]);
    assert_eq!(run.column("total"), ["", "", "", "38.20"]);
}

#[test]
fn a_winter_average_that_each_row_repeats_is_not_doubled() {
    let tariff = FLAT.replace(
        "inputs.usage.kind",
        "inputs.winter = { kind = \"volume\", winter.months = [\"jan\"] }\nclasses.home.charges.sewer = { per = \"winter\", price = 1 }\ninputs.usage.kind",
    );
    let folder = Folder::new()
        .with("t.toml", tariff)
        .with("in.csv", "account,usage,winter\nA,1,7\nA,3,\nB,1,7\nB,3,7\n");
    let run = folder.run("batch t.toml in.csv --sum-by account").exits(1).says(&["on one row only"]);
    // 10.00 + 4 × 2.50 + 7.00.
    assert_eq!(run.column("total"), ["27.00", ""]);
}
