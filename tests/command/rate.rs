//! `tapbill rate`

use serde_json::Value;

use crate::support::{FLAT, Folder, each, tapbill};

#[test]
fn the_resolutions_own_example_is_itemised_with_working_and_citations() {
    tapbill("rate sweet-home-sewer-2017-24 residential usage=6 month=1").exits(0).prints(&[
        "$40.87",
        "3 ccf (after the first 3 ccf) × $9.78",
        "Resolution 24 for 2017",
        "Total, a month $70.21",
        "took effect on November 18, 2017",
    ]);
}

#[test]
fn json_has_amounts_as_strings() {
    let bill = tapbill("rate albany-water-4862 residential usage=8 --json").json();
    // 17.06 + 6 × 3.51 + 2 × 2.16 = 42.44, less a tenth.
    assert_eq!(each(&bill["lines"], "amount"), ["17.06", "21.06", "4.32", "-4.24"]);
    assert_eq!(bill["total"], "38.20");
    assert!(each(&bill["lines"], "label").iter().all(|label| !label.is_empty()));
    assert!(bill["notices"].to_string().contains("September 1, 2003"));
}

#[test]
fn flags_may_stand_anywhere() {
    for line in [
        "rate --json --on 2004-01-01 albany-water residential usage=8 meter=3/4",
        "rate albany-water --on 2004-01-01 residential --json usage=8 meter=3/4",
        "rate albany-water residential usage=8 --on=2004-01-01 meter=3/4 --json",
    ] {
        assert_eq!(tapbill(line).json()["total"], "38.20", "{line}");
    }
}

#[test]
fn a_volume_may_be_in_any_unit_or_be_two_readings() {
    for usage in
        ["usage=800cf", "usage=5,984gal", "usage=5.984kgal", "usage.previous=1200 usage.current=1208"]
    {
        assert_eq!(
            tapbill(&format!("rate albany-water residential {usage} --json")).json()["total"],
            "38.20"
        );
    }
}

#[test]
fn fees_are_added_after_the_discount() {
    let bill = tapbill("rate albany-water residential usage=8 fees=activation,returned-check --json").json();
    assert_eq!(bill["total"], "73.20"); // 38.20 + 15 + 20
}

#[test]
fn a_deposit_stands_beside_the_total() {
    let deposit =
        format!("{FLAT}classes.home.charges.bond = {{ label = \"Bond\", amount = 75, place = \"beside\" }}");
    let run = Folder::new().with("town.toml", deposit).run("rate town.toml home usage=2");
    run.exits(0).prints(&["Total, a month $15.00 Not in the total Bond $75.00"]);
}

#[test]
fn a_class_with_no_total_says_why() {
    assert_eq!(tapbill("rate albany-water north-albany --json").json().get("total"), Some(&Value::Null));
    let run = tapbill("rate albany-water north-albany").exits(0).prints(&["no total", "district"]);
    assert!(!run.stdout.contains("Total"));
}

#[test]
fn an_input_that_the_bill_does_not_need_is_accepted() {
    let run =
        tapbill("rate sweet-home-sewer residential usage=6 month=1 winter_average=40 strength=low --json");
    assert_eq!(run.json()["total"], "70.21");
}

#[test]
fn the_only_class_of_a_file_need_not_be_named() {
    assert_eq!(
        Folder::new().with("town.toml", FLAT).run("rate town.toml usage=4 --json").json()["total"],
        "20.00"
    );
}
