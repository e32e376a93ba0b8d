//! The TOML that `import` writes. Every other test here checks that it gives the same bills.

use crate::support::{BUDGET, TIERED, UNTIDY, assert_has, class, imported, tariff, total};

#[test]
fn it_uses_the_declared_shapes_and_writes_each_rate_once() {
    let toml = imported(TIERED);
    assert_has(
        &toml,
        &[
            "from = 2025-07-01\nperiod = \"two-months\"",
            "{ up_to = 14, price = 2 },\n  { up_to = 40, price = 3.25 },\n  { price = 5 },",
            "like = \"RESIDENTIAL_SINGLE\"",
            "percent = 2\nof = [\"service_charge\", \"commodity_charge\"]",
            "# Not carried over, because `bill` doesn't use them: fixed_drought_surcharge.",
        ],
    );
    for once in ["30.5", "3.25", "kind = \"volume\""] {
        assert_eq!(toml.matches(once).count(), 1, "{once}");
    }
}

#[test]
fn units_are_checked_unless_the_file_mixes_them() {
    assert!([TIERED, BUDGET, UNTIDY].iter().all(|file| !imported(file).contains("check_units")));
    assert_has(&imported(&class("bill: usage_ccf*usage_ccf")), &["check_units = false"]);
}

#[test]
fn it_says_what_it_left_out() {
    assert_has(
        &imported(UNTIDY),
        &["# Left out: class IRRIGATION (line 29:", "# Left out: a row of class RESIDENTIAL_SINGLE"],
    );
}

#[test]
fn a_shared_figure_never_shows_through_a_class_that_differs() {
    let table = |rows| format!("{{size: {{depends_on: meter_size, values: {{{rows}}}}}, bill: size/2}}");
    let (both, one) = (table("1: 10, 2: 20"), table("1: 30"));
    let file = class("bill: 1")
        + &format!("  B: {both}\n  C: {both}\n  D: {one}\n  E: {{size: 8, bill: size+size/2}}\n");
    assert_eq!(
        [total(&file, "C; meter_size=2"), total(&file, "D; meter_size=1"), total(&file, "E")],
        ["10.00", "15.00", "12.00"]
    );
    assert_has(&total(&file, "D; meter_size=2"), &["meter_size"]);
}

#[test]
fn text_from_the_file_stays_text() {
    let name = "\"x'\\\"\\\\\\nformat = 2 # ]\"";
    let file = class(&format!("{name}: 3\nbill:\n  depends_on: kind\n  values: {{{name}: 4, b: 5}}"))
        .replace("U,", &format!("{name},"));
    assert_eq!(total(&file, "A; kind=x'\"\\\nformat = 2 # ]"), "4.00");
    let read_back = tapbill_read::check_text("x.toml", &imported(&file)).tariff.unwrap();
    assert_eq!(read_back.text(read_back.utility, "en"), "x'\"\\ format = 2 # ]");
    assert_eq!(read_back.texts.len(), tariff(&file).texts.len());
}
