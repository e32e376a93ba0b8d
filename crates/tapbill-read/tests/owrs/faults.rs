//! Each fault names its line and cause, and sinks only what depends on it.

use crate::support::{UNTIDY, assert_has, check, class, problems, rate, tariff, total};

#[test]
fn a_broken_class_is_refused_with_its_line_and_the_others_stand() {
    for (fields, line, cause) in [
        ("a: 1", 3, "has no `bill`"),
        ("a: 1\nbill: a+conservation_charge", 5, "never defines"),
        ("turn-on_charge: 1\nbill: turn-on_charge", 5, "never defines"),
        ("Extra: 1\nbill: extra", 5, "never defines"),
        ("a: 1\na: 2\nbill: a", 5, "repeated with a different value"),
        ("a:\nbill: a", 4, "a value is missing"),
        ("a: b\nb: a\nbill: a", 5, "depends on itself"),
        ("bill: rate*usage_ccf rate:4", 4, "can't be read at `:`"),
        ("bill: 5%", 4, "no meaning"),
        ("bill: exp(1)", 4, "no meaning"),
        ("bill: 1/0", 4, "divides by zero"),
        ("bill: [1, 2]", 4, "a list of 2"),
        ("bill: 2*meter_size", 4, "used in arithmetic"),
        ("bill: 2*year", 4, "can't be called `year`"),
        ("bill: Tiered", 4, "no `tier_starts`"),
        (
            "tier_starts_commodity: 0\ntier_prices_commodity: 1\nx_charge: Tiered\nbill: x_charge",
            6,
            "of its own",
        ),
        ("tier_starts: [0, 5]\ntier_prices: [1]\nbill: Tiered", 5, "2 tier starts but 1 prices"),
        ("tier_starts: [0, 9, 5]\ntier_prices: [1, 2, 3]\nbill: Tiered", 4, "go down"),
        ("bill:\n  depends_on: area\n  area_starts: [1, 9]\n  values: [1, 2]", 6, "`area_starts`"),
        ("bill:\n  depends_on: area\n  values: [1, 2]", 6, "a key before each value"),
        ("bill:\n  depends_on: [a, b]\n  values: {x: 1}", 6, "one part for each"),
        ("a: 1\nbill:\n  depends_on: a\n  values: {1: 1}", 6, "can't depend on `a`"),
        ("bill:\n  values: {1: 1}", 5, "incomplete"),
    ] {
        let file = class(fields) + "  B: {bill: 7}\n";
        let (report, place) = (check(&file), format!("x.owrs:{line}: "));
        assert!(report.has_errors(), "{fields}");
        assert_has(&problems(&report).concat(), &[&place, cause]);
        assert_has(&rate(&tariff(&file), "a"), &[&place, cause]);
        assert_eq!(total(&file, "B"), "7.00");
        assert_eq!(check(&class(fields)).tariff, None);
    }
}

#[test]
fn a_class_given_twice_is_neither() {
    let file = class("bill: 1") + "  A: {bill: 2}\n  B: {bill: 3}\n";
    assert_has(&rate(&tariff(&file), "A"), &["x.owrs:5: `A` is repeated"]);
}

#[test]
fn a_broken_row_refuses_only_its_own_customers() {
    // The comment on the file's first line has a character of two bytes.
    let refusal = total(UNTIDY, "RESIDENTIAL_SINGLE; usage_ccf=1; season=winter; meter_size=2\"");
    assert_has(&refusal, &["meter_size", "line 15: `2\"` is repeated"]);
    let report = check(UNTIDY);
    let span = report.diagnostics[0].span.unwrap();
    assert_eq!(&report.sources[0].text[span.start..span.end], "2\"");

    let months = class("bill:\n  depends_on: usage_month\n  values: {1: 5, 2: }");
    assert_eq!(total(&months, "A; usage_month=1"), "5.00");
    assert_has(&total(&months, "A; usage_month=2"), &["line 6: a value is missing"]);

    let file = class(
        "tier_starts:\n  depends_on: zone\n  values: {1: [0], 2: [0, 5], 3: [0, 9, 5]}\ntier_prices: 2\nbill: Tiered",
    );
    assert_eq!(total(&file, "A; usage_ccf=10; zone=1"), "20.00");
    assert_has(&total(&file, "A; usage_ccf=10; zone=2"), &["line 7: there are 2 tier starts"]);
    assert_has(&total(&file, "A; usage_ccf=10; zone=3"), &["line 6: the tier starts go down"]);
}

#[test]
fn a_customer_with_a_price_but_no_starts_is_refused() {
    let file = class(
        "tier_starts: {depends_on: zone, values: {a: 0}}\ntier_prices: {depends_on: zone, values: {a: 1, b: 2}}\nbill: Tiered",
    );
    assert_eq!(total(&file, "A; usage_ccf=3; zone=a"), "3.00");
    assert_has(&total(&file, "A; usage_ccf=3; zone=b"), &["zone", "no figure"]);
}

#[test]
fn a_file_that_is_not_owrs_is_refused_whole() {
    for (file, expected) in [
        (class("a: 1\n  b: 2\nbill: a"), "x.owrs:5: this is not valid YAML"),
        (class("bill: 1") + "\tB: 1\n", "x.owrs:5: this is not valid YAML"),
        (class("bill: 1") + "---\na: 1\n", "x.owrs:6: a second document"),
        ("a: &a [*a]".to_owned(), "x.owrs:1: this alias is inside"),
        ("[a]: 1".to_owned(), "x.owrs:1: a key must be"),
        (String::new(), "x.owrs:1: this file has no classes"),
        ("format = 1".to_owned(), "x.owrs:1: this file has no classes"),
    ] {
        assert_eq!(check(&file).tariff, None);
        assert_has(&problems(&check(&file)).concat(), &[expected]);
    }
}
