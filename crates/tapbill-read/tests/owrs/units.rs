//! A unit, a scale or a size is honoured or refused, wherever the file has it.

use crate::support::{assert_has, check, class, problems, total};

fn with_metadata(more: &str, fields: &str) -> String {
    class(fields).replace("U,", &format!("U, {more},"))
}

fn by_size(metadata: &str, rows: &str) -> String {
    with_metadata(metadata, &format!("bill: {{depends_on: meter_size, values: {{{rows}}}}}"))
}

const PRICED: &str = "bill: 2*usage_ccf";

#[test]
fn the_unit_is_read_with_its_scale_under_any_usual_name() {
    for (unit, expected) in [
        ("bill_unit: '1,000 gallons'", "6.00"),
        ("bill_unit: 100 gal", "60.00"),
        ("Billing Units: kgal", "6.00"),
        ("usage_unit: million gallons", "0.01"),
    ] {
        assert_eq!(total(&with_metadata(unit, PRICED), "A; usage_ccf=3000 gal"), expected, "{unit}");
    }
    assert_eq!(total(&with_metadata("bill_unit: Mcf", PRICED), "A; usage_ccf=500 cf"), "1.00");
    assert_eq!(total(&format!("bill_unit: kgal\n{}", class(PRICED)), "A; usage_ccf=3000 gal"), "6.00");
}

#[test]
fn a_unit_that_cannot_be_converted_is_shown_and_no_other_is_taken() {
    for (file, shown, warning) in [
        (with_metadata("bill_unit: acre-feet", PRICED), "acre-feet", "can't be read"),
        (with_metadata("bill_unit: ccf, billing_unit: kgal", PRICED), "", "only once"),
        (class(&format!("bill_unit: kgal\n{PRICED}")), "units of kgal", "a unit of its own"),
    ] {
        assert_eq!(total(&file, "A; usage_ccf=3"), "6.00");
        assert_has(&total(&file, "A; usage_ccf=3000 gal"), &["can’t be read as a number", shown]);
        assert_has(&problems(&check(&file)).concat(), &[warning]);
    }
}

#[test]
fn a_budget_in_ccf_is_doubted_in_any_other_unit() {
    let budget = "budget: 2992/748\ntier_prices: [1, 2]\ntier_starts: [0, 100%]\nbill: Budget";
    for unit in ["cgal", "mcf", "kilolitre"] {
        let file = with_metadata(&format!("bill_unit: {unit}"), budget);
        assert_has(&problems(&check(&file)).concat(), &["works out the water budget in ccf"]);
    }
}

#[test]
fn the_usual_house_meter_has_a_row_of_its_own() {
    let file = by_size("bill_unit: ccf", r#"5/8": 10, 5/8" x 3/4": 12, 3/4": 14"#);
    for (size, expected) in [("5/8", "10.00"), ("5/8x3/4", "12.00"), ("3/4", "14.00"), ("20mm", "14.00")] {
        assert_eq!(total(&file, &format!("A; meter_size={size}")), expected, "{size}");
    }
    let beside_a_word = by_size("bill_unit: ccf", r#"5/8": 10, 5/8x3/4": 12, none: 0"#);
    assert_eq!(total(&beside_a_word, "A; meter_size=5/8 x 3/4"), "12.00");
}

#[test]
fn millimetres_are_not_inches() {
    for file in
        [by_size("bill_unit: ccf", "20mm: 10, DN50: 30"), by_size("bill_unit: kilolitre", "20: 10, 50: 30")]
    {
        for (size, expected) in [("20", "10.00"), ("20 mm", "10.00"), ("3/4\"", "10.00"), ("2\"", "30.00")] {
            assert_eq!(total(&file, &format!("A; meter_size={size}")), expected, "{size}");
        }
        assert_has(&total(&file, "A; meter_size=20\""), &["meter_size"]);
    }
    let in_inches = by_size("bill_unit: ccf", r#"3/4": 10, 20": 900"#);
    assert_eq!(total(&in_inches, "A; meter_size=20mm"), "10.00");
    let mixed = by_size("bill_unit: ccf", r#"20mm: 10, 20": 900"#);
    assert_eq!(total(&mixed, "A; meter_size=20mm"), "10.00");
    assert_eq!(total(&mixed, "A; meter_size=20\""), "900.00");
}
