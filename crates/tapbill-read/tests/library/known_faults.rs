//! Faults that people have met in other bill estimators.

use std::path::Path;

use tapbill_core::{Accepts, Code, Unit, VolumeUnit};

use crate::support::{account, amounts, bill, check, exact, notice, problems, refusal, total};

#[test]
fn included_use_is_not_priced() {
    assert_eq!(total("included-use home usage=400cf"), "45.90");
    assert_eq!(total("included-use home usage=499cf"), "45.90");
    assert_eq!(total("included-use home usage=500cf"), "59.51");
}

#[test]
fn a_last_block_with_a_ceiling_is_refused() {
    let report = check(Path::new("tests/mistakes/last-block-has-a-ceiling.toml"));
    assert!(report.tariff.is_none());
    assert!(problems(&report)[0].contains("use above it would have no price"));
}

#[test]
fn a_unit_out_by_100_is_billed_and_questioned() {
    let command = "included-use home usage=600";
    // 45.90 + 596 × (5.95 + 7.66)
    assert_eq!(total(command), "8157.46");
    assert!(notice(command, "600 ccf is unusual for one home. Did you mean 600 cu ft").is_some());
    assert_eq!(account(command).likelier_units(0)[0], (VolumeUnit::Cf, exact("6")));
}

#[test]
fn a_winter_total_is_not_taken_for_the_average() {
    let months = "winter_average.dec=7000 winter_average.jan=6800 winter_average.feb=6900";
    assert_eq!(total(&format!("winter-average home {months}")), "31.76");
}

#[test]
fn a_dial_that_rolls_over_is_asked_about_and_never_billed_as_negative() {
    let command = "included-use home usage.previous=9998 usage.current=0004";
    let error = refusal(command);
    assert_eq!(
        (error.code, error.accepts),
        (Code::Rollover, Accepts::Volume(exact("6"), Unit::Volume(VolumeUnit::Ccf)))
    );
    assert_eq!(total(&format!("{command} {}", error.suggestion.unwrap())), "73.12");
}

#[test]
fn days_count_one_end_unless_the_tariff_counts_both() {
    let sewer = &bill("daily-charges home usage=116.2 start=2019-04-15 end=2019-08-05").lines[1];
    assert_eq!(sewer.quantity, Some(112.into()));
    let old_rate = &bill("rate-change home usage=1 start=2019-04-15 end=2019-08-05").lines[0];
    assert!(
        old_rate.steps.contains(&"113 days from April 15, 2019 to August 5, 2019".to_owned()),
        "{old_rate:?}"
    );
}

#[test]
fn the_lines_add_up_to_the_total() {
    let command = "rounding each-line usage=4 discharge=3.14";
    assert_eq!((amounts(command).as_str(), total(command).as_str()), ("5.78 7.71", "13.49"));
}

#[test]
fn a_rate_is_shown_in_full() {
    let line = &bill("yearly-charge home usage=45 days=90").lines[0];
    assert_eq!(line.working, "45 m³ × £1.0685 = £48.0825, rounded to £48.08");
    assert_eq!(line.price.unwrap().to_string(), "1.0685");
}

#[test]
fn a_default_meter_size_is_stated_as_one() {
    assert_eq!(
        notice("water-2025 home usage=8", "Assumed").unwrap(),
        "Assumed, since you didn’t say: Meter size: 3/4 inch."
    );
    assert_eq!(notice("water-2025 home usage=8 meter=3/4", "Assumed"), None);
}

#[test]
fn a_bill_says_what_it_leaves_out() {
    for id in ["albany-water-4862", "albany-sewer-3969"] {
        assert!(notice(&format!("{id} residential usage=8"), "stormwater, the city services fee").is_some());
    }
}
