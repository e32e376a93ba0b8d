//! Which column is read as what. No column meant for an input is ever passed over in silence.

use super::{batch, houses};
use crate::support::assert_has;

#[test]
fn a_near_miss_of_an_input_with_a_default_stops_the_run() {
    for header in ["locaton", "Locations", "loc", "service_location", "ServiceLocation"] {
        let csv = format!("usage,{header}\n8,outside\n");
        houses(&csv, "").refuses(&[&format!("--column \"location={header}\""), "--pass"]);
        assert_eq!(houses(&csv, &format!("--column location={header}")).exits(0).column("total"), ["42.44"]);
        assert_eq!(houses(&csv, &format!("--pass {header}")).exits(0).column("total"), ["38.20"]);
    }
}

#[test]
fn a_near_miss_fails_the_rows_of_a_class_that_comes_late_in_the_file() {
    let csv = format!("class,usage,locaton\n{}residential,8,outside\n", "north-albany,,\n".repeat(6000));
    let run = batch(csv, "").exits(1);
    assert_has(run.column("error").last().unwrap(), &["“locaton”"]);
}

#[test]
fn columns_that_only_resemble_an_input_pass_through_and_the_default_is_said() {
    let run = houses("account,amount,usage,meter_no,Meter #,zone\n1,2,8,88213,17,north\n", "").exits(0);
    assert_eq!(
        run.says(&["no `meter` column, so 3/4 was assumed", "no `location` column"]).column("total"),
        ["38.20"]
    );
}

#[test]
fn a_near_miss_of_a_needed_input_is_named_in_the_row() {
    assert_has(
        &batch("class,usgae\nresidential,8\n", "").exits(1).column("error")[0],
        &["usage", "Is it “usgae”?"],
    );
}

#[test]
fn a_label_serves_as_a_name() {
    let run = batch("Customer Class,Water used,Meter size\nResidential,0,1\n", "").exits(0);
    // 22.50, less a tenth.
    assert_eq!(run.says(&["“Meter size” was read as `meter`"]).column("total"), ["20.25"]);
}

#[test]
fn a_unit_may_be_given_in_many_places() {
    for (csv, options) in [
        ("usage\n5984 gal\n", ""),
        ("Usage (gallons)\n5984\n", ""),
        ("usage_cf\n800\n", ""),
        ("id,usage\n,[kgal]\n1,5.984\n", ""),
        ("usage,usage unit\n800,cu ft\n", "--unit gal"),
        ("usage,usage.unit\n5984,\n", "--unit gal"),
        ("consumption_gal\n5984\n", "--column usage=consumption_gal"),
        ("usage.previous,usage.current\n120000,120800\n", "--unit cf"),
    ] {
        assert_eq!(houses(csv, options).exits(0).column("total"), ["38.20"], "{csv}");
    }
}

#[test]
fn units_that_would_be_ignored_or_that_disagree_stop_the_run() {
    houses("usage,uom\n5984,gal\n", "").refuses(&["--column \"usage.unit=uom\""]);
    houses("usage.previous (cf),usage.current (gal)\n1,2\n", "").refuses(&["different units"]);
}

#[test]
fn two_columns_for_one_input_stop_the_run() {
    houses("usage,Usage\n8,9\n", "").refuses(&["columns 1 and 2", "`usage`"]);
    assert_eq!(houses("usage,Usage\n8,9\n", "--pass Usage").exits(0).column("total"), ["38.20"]);
}

#[test]
fn the_class_comes_from_a_column_or_an_option() {
    batch("usage\n8\n", "").refuses(&["no `class` column", "--class", "residential"]);
    batch("usage\n8\n", "--class residental").refuses(&["--class", "Did you mean residential?"]);
    assert_eq!(
        batch("type,usage\nresidential,8\n", "--column class=type").exits(0).column("total"),
        ["38.20"]
    );
    let csv = "class,usage\n,8\nnorth-albany,8\n";
    assert_eq!(houses(csv, "").says(&["--pass class"]).column("total"), ["38.20", ""]);
    assert_eq!(houses(csv, "--pass class").column("total"), ["38.20", "38.20"]);
}

#[test]
fn an_option_that_names_nothing_is_refused() {
    houses("usage\n8\n", "--column usage=volume").refuses(&["no column “volume”", "“usage”"]);
    houses("usage\n8\n", "--column colour=usage").refuses(&["no input “colour”"]);
    houses("usage\n8\n", "--pass volume").refuses(&["--pass", "“volume”"]);
    houses("usage\n8\n", "--unit buckets").refuses(&["kgal"]);
    houses("usage\n8\n", "--encoding morse").refuses(&["“morse”"]);
}
