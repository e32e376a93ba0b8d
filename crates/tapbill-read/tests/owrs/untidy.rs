//! Files as people really write them.

use tapbill_core::{Date, Period, VolumeUnit};

use crate::support::{TIERED, UNTIDY, assert_has, check, class, problems, tariff, total};

#[test]
fn every_spelling_of_a_size_finds_its_row() {
    for size in ["1|1/2\"", "1 1/2\"", "1_1/2\"", "1-1/2", "1.5", "1½ inch"] {
        assert_eq!(total(TIERED, &format!("RESIDENTIAL_SINGLE; usage_ccf=0; meter_size={size}")), "45.00");
    }
    for (size, expected) in [("3/4\"", "10.00"), ("0.75", "10.00"), ("1", "15.00"), ("TEMP", "99.00")] {
        let answers = format!("RESIDENTIAL_SINGLE; usage_ccf=0; season=winter; meter_size={size}");
        assert_eq!(total(UNTIDY, &answers), expected);
    }
}

#[test]
fn a_size_that_is_no_number_is_matched_as_written() {
    let file = class("bill:\n  depends_on: [meter_size, zone]\n  values: {5/8|3/4\"|a: 1, 1\"|a: 2}");
    assert_eq!(total(&file, "A; zone=a; meter_size=5/8|3/4\""), "1.00");
    assert_eq!(total(&file, "A; zone=a; meter_size=1 inch"), "2.00");
}

#[test]
fn the_number_of_tiers_may_depend_on_the_customer() {
    let home =
        |season| total(UNTIDY, &format!("RESIDENTIAL_SINGLE; usage_ccf=12; meter_size=1\"; season={season}"));
    // 15 + 5 + 10 + 6, and 15 + 12 × 1.5.
    assert_eq!([home("Summer"), home("summer"), home("Winter")], ["36.00", "36.00", "33.00"]);
}

#[test]
fn a_class_may_merge_another_and_have_any_sign_in_its_name() {
    assert_eq!(total(UNTIDY, "Parks/Schools; usage_ccf=2; season=winter"), "8.00");
}

#[test]
fn rows_may_be_listed_or_nested() {
    assert_eq!(total(UNTIDY, "COMMERCIAL; usage_ccf=10; senior=Yes"), "23.00");
    assert_eq!(total(UNTIDY, "COMMERCIAL; usage_ccf=10; senior=No"), "25.00");
    let nested = class("bill:\n  depends_on: [a, b]\n  values: {x: {p: 1, q: 2}, y: {p: 3}}");
    assert_eq!(total(&nested, "A; a=x; b=q"), "2.00");
    let inner = class("bill:\n  depends_on: a\n  values: {False: 4, True: {depends_on: b, values: {p: 5}}}");
    assert_eq!([total(&inner, "A; a=False"), total(&inner, "A; a=True; b=p")], ["4.00", "5.00"]);
}

#[test]
fn numbers_are_read_from_their_text() {
    for (written, expected) in
        [(".8", "0.80"), ("'1,200.5'", "1200.50"), ("$3", "3.00"), ("15e-1", "1.50"), ("010", "10.00")]
    {
        assert_eq!(total(&class(&format!("bill: {written}")), "A"), expected);
    }
    // The nearest float is below the half.
    assert_eq!(total(&class("bill: 1.005"), "A"), "1.01");
}

#[test]
fn a_repeat_that_no_bill_depends_on_does_no_harm() {
    let file = class("a: 1\na: 1.00\nb: 1\nb: 2\nbill: a") + "rate_structure:\n  B: {bill: 7}\n";
    assert_eq!([total(&file, "A"), total(&file, "B")], ["1.00", "7.00"]);
    assert!(!check(&file).has_errors());
    assert_has(
        &problems(&check(&file)).concat(),
        &["x.owrs:7: `b` is repeated", "x.owrs:9: `rate_structure`"],
    );
}

#[test]
fn metadata_is_read_in_its_usual_spellings() {
    let with =
        |metadata: &str| format!("metadata: {{{metadata}}}\nrate_structure: {{A: {{bill: 2*usage_ccf}}}}");
    for date in ["2025-07-13", "07/13/2025", "7/13/25", "07-13-2025", "2025-7-13", "13/07/2025"] {
        assert_eq!(tariff(&with(&format!("effective_date: {date}"))).dates.from, Date::new(2025, 7, 13));
    }
    assert_eq!(tariff(&with("effective_date: 02/03/2025")).dates.from, Date::new(2025, 2, 3));
    for frequency in ["Bi-Monthly", "bimonthly"] {
        assert_eq!(
            tariff(&with(&format!("bill_frequency: {frequency}"))).classes[0].period,
            Period::TwoMonths
        );
    }
    assert_eq!(tariff(&with("bill_unit: kilolitre")).volumes.unit, VolumeUnit::Kl);
    assert_eq!(total(&with("bill_unit: kgal"), "A; usage_ccf=1500 gal"), "3.00");
    assert_eq!(tariff(&with("prop_218_link: 'javascript:alert(1)'")).url, None);

    let unreadable = with("effective_date: soon, bill_unit: acre-feet");
    assert_has(
        &problems(&check(&unreadable)).concat(),
        &["`effective_date` can't", "`bill_unit` can't", "no `utility_name`"],
    );
    assert_eq!(total(&unreadable, "A; usage_ccf=3"), "6.00");
    assert_has(&total(&unreadable, "A; usage_ccf=3 ccf"), &["usage_ccf"]);
}

#[test]
fn no_break_spaces_are_spaces() {
    let pasted = TIERED.replace(' ', "\u{a0}");
    assert_eq!(total(&pasted, "RESIDENTIAL_SINGLE; usage_ccf=0; meter_size=1"), "30.50");
}

#[test]
fn any_ending_and_line_end_will_do() {
    for name in ["x.OWRS", "x.yaml", "x.Yml"] {
        assert!(tapbill_read::check_text(name, &TIERED.replace('\n', "\r\n")).tariff.is_some(), "{name}");
    }
}
