//! What each form of field comes to.

use crate::support::{BUDGET, TIERED, assert_has, check, class, problems, total};

#[test]
fn a_tier_ends_one_unit_before_the_next_starts() {
    let home = |usage| total(TIERED, &format!("RESIDENTIAL_SINGLE; meter_size=5/8\"; usage_ccf={usage}"));
    // 20 + 14 × 2; then + 0.5 × 3.25 = 49.625; then + 26 × 3.25 + 10 × 5.
    assert_eq!([0, 14, 50].map(|usage| home(usage.to_string())), ["20.00", "48.00", "182.50"]);
    assert_eq!(home("14.5".to_owned()), "49.63");
}

#[test]
fn a_start_may_be_a_fraction_or_a_formula() {
    let file = class("tier_starts: [1, 2.5, 5*units]\ntier_prices: [1, 10, 100]\nbill: Tiered");
    // Ends at 1.5 and 9: 1.5 + 75 + 100.
    assert_eq!(total(&file, "A; usage_ccf=10; units=2"), "176.50");
}

#[test]
fn a_budget_is_in_whole_units_and_each_charge_has_its_own_tiers() {
    let answers = "RESIDENTIAL_SINGLE; hhsize=4; days_in_period=30; et_amount=5; irr_area=1000; usage_ccf=25";
    // Indoor 8.82 is 9, outdoor 3.32 is 3, 150% is 18: 9 + 6 + 18 + 28, and 5 × 0.5 for drought.
    assert_eq!(total(BUDGET, answers), "63.50");
}

#[test]
fn halves_of_a_budget_go_to_the_even_number_and_a_lower_end_empties_its_tier() {
    let fields =
        "indoor: 2.5\noutdoor: 3.5\nbudget: indoor+outdoor\ntier_prices: [1, 10, 100, 1000]\nbill: Budget";
    // Ends at 2, at 6 × 0.75 = 4.5 as 4, and at 6.
    let rising = class(&format!("{fields}\ntier_starts: [0, indoor, 75%, 100%]"));
    assert_eq!(total(&rising, "A; usage_ccf=7"), "1222.00");
    // Ends at 4, 2 and 6.
    let falling = class(&format!("{fields}\ntier_starts: [0, outdoor, indoor, 100%]"));
    assert_eq!(total(&falling, "A; usage_ccf=7"), "1204.00");
}

#[test]
fn sewer_tiers_may_be_named_with_a_word_in_front() {
    let file = class(
        "tier_starts: [0, 6]\ntier_prices: [1, 2]\nsewer_tier_starts: [0, 9]\nsewer_tier_prices: [10, 0]\n\
         commodity_charge: Tiered\nsewer_charge: Tiered\nbill: commodity_charge+sewer_charge",
    );
    // 5 + 10, and 8 × 10.
    assert_eq!(total(&file, "A; usage_ccf=10"), "95.00");
}

#[test]
fn formulas_keep_their_meaning_when_taken_apart_into_lines() {
    let fields =
        "a: 12\nb: 0.5*usage_ccf\nt: Tiered\ntier_starts: [0, 5]\ntier_prices: [1, 2]\nshare: (a+t)*0.1";
    // At 10 units, a = 12, b = 5, t = 16 and share = 2.8.
    for (bill, expected) in [
        ("share+a+t", "30.80"),
        ("a-(b-t)", "23.00"),
        ("a-t", "-4.00"),
        ("0.9*(a+t)", "25.20"),
        ("((a+t)*1.5)*0.5", "21.00"),
        ("t+t+t*2", "64.00"),
        ("a/(b-1)/3", "1.00"),
        ("a-(b+1)*-2", "24.00"),
        ("(a+t)/4", "7.00"),
        ("max(t, 20)+min(a, b)", "25.00"),
        ("a+(a+a)*0.5", "24.00"),
        ("90", "90.00"),
    ] {
        assert_eq!(total(&class(&format!("{fields}\nbill: {bill}")), "A; usage_ccf=10"), expected, "{bill}");
    }
}

#[test]
fn only_the_total_is_rounded() {
    assert_eq!(total(&class("a: 0.004\nb: 0.004\nbill: a+b"), "A"), "0.01");
}

#[test]
fn a_table_may_have_several_keys_and_a_size_may_hold_the_sign_that_joins_them() {
    let shop = |answers| total(TIERED, &format!("COMMERCIAL; usage_ccf=10; {answers}"));
    // 1.02 × (50 + 40), and 1.02 × (60 + 30).
    assert_eq!(shop("meter_size=1\"; city_limits=outside_city; season=Summer"), "91.80");
    assert_eq!(shop("meter_size=1|1/2\"; city_limits=inside_city; season=winter"), "91.80");
    assert_has(
        &shop("meter_size=1|1/2\"; city_limits=outside_city; season=Winter"),
        &["city_limits", "inside_city"],
    );
    let zones = class("bill:\n  depends_on: [zone, meter_size]\n  values: {1|1/2\": 7, 1|1|1/2\": 9}");
    assert_eq!(
        [total(&zones, "A; zone=1; meter_size=1/2"), total(&zones, "A; zone=1; meter_size=1.5")],
        ["7.00", "9.00"]
    );
}

#[test]
fn rows_may_be_priced_in_different_ways() {
    let file = class(
        "tier_starts: [0, 5]\ntier_prices: [1, 2]\nbill:\n  depends_on: usage_month\n  values: {7: Tiered, 8: 3*usage_ccf}",
    );
    assert_eq!(total(&file, "A; usage_ccf=10; usage_month=7"), "16.00");
    assert_eq!(total(&file, "A; usage_ccf=10; usage_month=August"), "30.00");
    assert_has(&total(&file, "A; usage_ccf=10; usage_month=9"), &["usage_month"]);
}

#[test]
fn an_input_may_be_both_a_key_and_a_number() {
    let file = class("each:\n  depends_on: hhsize\n  values: {1: 10, 3: 8}\nbill: each*hhsize");
    assert_eq!(total(&file, "A; hhsize=3"), "24.00");
}

#[test]
fn a_missing_answer_is_never_zero_and_a_usual_one_is_never_in_the_way() {
    assert_has(&total(TIERED, "RESIDENTIAL_SINGLE; meter_size=1"), &["usage_ccf (Water used)"]);
    assert_has(
        &total(BUDGET, "RESIDENTIAL_SINGLE; usage_ccf=1; hhsize=1; days_in_period=30; irr_area=0"),
        &["et_amount"],
    );
    let flat = class("unused:\n  depends_on: stage\n  values: {1: 2}\nbill: 5");
    assert_eq!(total(&flat, "A; usage_ccf=3; meter_size=TEMP; hhsize=2; stage=1"), "5.00");
    assert_has(&total(&flat, "A; colour=red"), &["colour"]);
}

#[test]
fn what_is_billed_as_written_but_looks_wrong_says_so_on_the_bill() {
    let tiers = "tier_prices: [1, 2]\nbudget: 10";
    for (file, expected, notice) in [
        (
            class(
                "service_charge: 3\ncommodity_charge: 2*usage_ccf\nbill: commodity_charge*service_charge*usage_ccf",
            ),
            "600.00",
            "mix units",
        ),
        (class(&format!("{tiers}\ntier_starts: [0, 4]\nbill: Budget")), "16.00", "two ways"),
        (class(&format!("{tiers}\ntier_starts: [3, 5]\nbill: Tiered")), "16.00", "doesn't start at 0 or 1"),
        (
            class("budget: 2992/748\ntier_prices: [1, 2]\ntier_starts: [0, 100%]\nbill: Budget")
                .replace("U,", "U, bill_unit: kgal,"),
            "16.00",
            "bills in gallons",
        ),
    ] {
        assert_eq!(total(&file, "A; usage_ccf=10"), expected);
        let report = check(&file);
        assert_has(&problems(&report).concat(), &[notice]);
        let tariff = report.tariff.unwrap();
        let note = &tariff.classes[0].notes[0];
        assert!(note.notice && tariff.text(note.text, "en").contains(notice));
    }
}
