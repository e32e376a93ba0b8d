//! Files of several tariffs, today's rates, and a bill's two dates.

use crate::support::{FLAT, Folder, each, tapbill};

/// $10 a month until the year 2000, $20 since, and $40 from a day that no test will see.
fn folder() -> Folder {
    let steps = "rate_change = 'prorate'\nsteps = [{ from = 2000-01-01, set.base = 20 }, { from = 2900-01-01, set.base = 40 }]";
    Folder::new().with("water.toml", format!("{}{steps}", FLAT.replace("2025-07-01", "1990-01-01")))
}

#[test]
fn a_file_or_a_folder_means_todays_rates_and_not_the_newest() {
    for name in ["water.toml", "."] {
        let bill = folder().run(&format!("rate {name} home usage=0 --json")).json();
        assert_eq!((&bill["tariff"], &bill["total"]), (&"water-2000-01-01".into(), &"20.00".into()));
    }
}

#[test]
fn a_step_is_named_by_its_day_or_its_id_and_says_how_it_stands() {
    assert_eq!(folder().run("rate water.toml home usage=0 --on 1995-05-05 --json").json()["total"], "10.00");
    folder()
        .run("rate water.toml#2900-01-01 home usage=0")
        .exits(0)
        .prints(&["$40.00 These are coming rates, from January 1, 2900"]);
    folder()
        .run("rate water.toml#water-1990-01-01 home usage=0")
        .exits(0)
        .prints(&["$10.00 These rates have been replaced"]);
    folder()
        .run("rate water.toml#2001 home usage=0")
        .refuses(&["no rates called “2001”", "water-2000-01-01"]);
}

#[test]
fn a_series_that_has_ended_bills_on_its_last_tariff_and_says_so_by_the_total() {
    let ended = Folder::new().with("rates/old.toml", format!("{FLAT}until = 2025-12-31"));
    ended.run("rate rates home usage=2").exits(0).prints(&["$15.00 These rates have been replaced"]);
}

#[test]
fn two_dates_split_the_bill() {
    // Ten days at $10 a month and twenty at $20.
    let bill = folder().run("rate water.toml home usage=0 --from 1999-12-22 --to 2000-01-21 --json").json();
    assert_eq!(each(&bill["lines"], "amount"), ["3.33", "13.33", "0.00", "0.00"]);
    folder()
        .run("rate water.toml home usage=0 --from 2000-01-21 --to 1999-12-22")
        .refuses(&["ends before it starts"]);
    folder().run("rate water.toml home --from 1999-12-22 --to 2000-01-21").refuses(&["usage (Usage)"]);
}

#[test]
fn show_lists_the_steps_and_compile_prints_them_all() {
    folder().run("show water.toml").exits(0).prints(&["water-2900-01-01 From January 1, 2900"]);
    folder().run("show water.toml home").exits(0).prints(&["Year by year Base From January 1, 1990: $10.00"]);
    assert_eq!(
        each(&folder().run("compile water.toml").json(), "id"),
        ["water-1990-01-01", "water-2000-01-01", "water-2900-01-01"]
    );
}

#[test]
fn a_folder_with_a_combined_bill_means_that_bill_and_prints_its_subtotals() {
    let folder = Folder::new()
        .with("rates/water.toml", FLAT)
        .with("rates/sewer.toml", FLAT.replace("service = \"Water\"", "service = \"Sewer\""))
        .with("rates/bill.toml", "format = 1\nservices = { water = 'water', sewer = 'sewer' }");
    folder
        .run("rate rates home usage=2")
        .exits(0)
        .prints(&["Water subtotal $15.00 Sewer Base", "Total, a month $30.00"]);
    assert_eq!(
        each(&folder.run("show rates home --json").json()["charges"], "section"),
        ["Water", "Water", "Sewer", "Sewer"]
    );
}

#[test]
fn a_fee_is_said_to_be_one_off() {
    let folder = Folder::new().with("water.toml", format!("{FLAT}fees.deposit.amount = 95"));
    let said = [
        "Total, this time $110.00 $95.00 of this is charged only once. Without it the bill is $15.00 a month.",
    ];
    folder.run("rate water.toml home usage=2 fees=deposit").exits(0).prints(&said);
    tapbill("rate albany-water-4862 residential usage=8").exits(0).prints(&["Total, a month $38.20"]);
}
