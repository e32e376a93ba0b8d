//! `--compare`

use super::batch;
use crate::support::{FLAT, Folder, Run, assert_has};

fn against(other: &str) -> Run {
    let folder = Folder::new().with("town.toml", FLAT).with("other.toml", other).with("in.csv", "usage\n2\n");
    folder.run("batch town.toml in.csv --compare other.toml")
}

#[test]
fn it_adds_the_other_total_and_the_change_to_it() {
    // Resolution 4771: 13.33 + 6 × 2.74 + 2 × 1.69 = 33.15, less a tenth.
    let run = batch("class,usage\nresidential,8\n", "--compare albany-water-4771").exits(0);
    assert_eq!(run.stdout, "class,usage,total,error,other_total,change\nresidential,8,38.20,,29.83,-8.37\n");
    assert_eq!(against(FLAT).exits(0).column("change"), ["0.00"]);
    assert_eq!(against(&FLAT.replace("2.50", "2.51")).column("change"), ["0.02"]);
}

#[test]
fn a_row_that_only_one_tariff_can_bill_keeps_that_total_and_fails() {
    let run = against(&FLAT.replace("home", "house")).exits(1);
    assert_eq!(
        [run.column("total"), run.column("other_total"), run.column("change")].concat(),
        ["15.00", "", ""]
    );
    assert_has(&run.column("error")[0], &["Under other: class"]);
}

#[test]
fn a_bare_number_is_the_same_water_under_both() {
    // 2 ccf is 1.496 kgal: 10 + 3.74.
    assert_eq!(against(&format!("{FLAT}unit = \"kgal\"")).exits(0).column("other_total"), ["13.74"]);
}

#[test]
fn unlike_periods_and_currencies_are_not_compared() {
    assert_eq!(
        against(&FLAT.replace("month", "quarter")).exits(1).says(&["month", "quarter"]).column("change"),
        [""]
    );
    against(&format!("{FLAT}currency = \"EUR\"")).refuses(&["USD", "EUR"]);
}
