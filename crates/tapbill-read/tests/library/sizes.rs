//! A meter's size means the same in either system, or is refused.

use tapbill_core::{Account, Tariff, Wording};

use crate::support::{ENGLISH, outcome, tariff, written};

fn by_size(input: &str, rows: &str) -> Tariff {
    written(&format!(
        "inputs.meter = {{ {input} }}\nclasses.home.charges.base.amount = {{ by = 'meter', rows = {{ {rows} }} }}"
    ))
}

#[track_caller]
fn gives(tariff: &Tariff, cases: &[(&str, &str)]) {
    for (meter, total) in cases {
        assert_eq!(outcome(tariff, &[("meter", meter)]), *total, "{meter}");
    }
}

#[test]
fn millimetres_are_read_on_a_tariff_in_inches() {
    let albany = tariff("albany-water-4862");
    for (metric, inches) in
        [("20mm", "3/4"), ("DN25", "1"), ("40 mm", "1-1/2"), ("50 millimetres", "2"), ("15mm", "5/8")]
    {
        let total = |meter| outcome(albany, &[("usage", "8"), ("meter", meter)]);
        assert_eq!(total(metric), total(inches));
        assert!(!total(metric).starts_with("refused"), "{metric}");
    }
    assert_eq!(outcome(albany, &[("usage", "8"), ("meter", "2mm")]), "refused meter");
    assert_eq!(outcome(albany, &[("usage", "8"), ("meter", "22mm")]), "refused meter");
}

#[test]
fn inches_are_read_on_a_metric_tariff_whether_or_not_it_names_its_unit() {
    for input in
        ["kind = 'size', unit = 'mm'", "kind = 'size', unit = 'Millimetres'", "kind = 'size', max = 200"]
    {
        let metric = by_size(input, "'20 or less' = 1, '25' = 2, '50' = 3, '75' = 4");
        gives(
            &metric,
            &[("2\"", "3.00"), ("3/4", "1.00"), ("1 inch", "2.00"), ("3 in", "4.00"), ("25", "2.00")],
        );
        // Nothing says whether these are inches.
        gives(&metric, &[("2", "refused meter"), ("1.5", "refused meter"), ("7/8", "refused meter")]);
    }
}

#[test]
fn a_size_with_two_names_that_are_priced_apart_is_refused() {
    gives(
        &by_size("kind = 'size'", "'1/2' = 1, '5/8' = 2, '1' = 3"),
        &[("15mm", "refused meter"), ("13mm", "1.00")],
    );
    gives(&by_size("kind = 'size', unit = 'mm'", "'75' = 1, '80' = 2"), &[("3\"", "refused meter")]);
}

#[test]
fn a_row_in_the_other_system_is_read_as_its_name() {
    let mixed = by_size("kind = 'size', unit = 'inch'", "'20 mm' = 1, '1' = 2, '10 or greater' = 9");
    gives(&mixed, &[("3/4", "1.00"), ("20mm", "1.00"), ("20", "9.00")]);
}

#[test]
fn the_usual_house_meter_is_a_five_eighths_unless_it_is_priced_apart() {
    let (plain, own) = ("'5/8' = 1, '3/4' = 2", "'5/8\" X 3/4\"' = 1, '3/4' = 2");
    for rows in [plain, own] {
        gives(&by_size("kind = 'size'", rows), &[("5/8x3/4", "1.00"), ("5/8", "1.00"), ("3/4", "2.00")]);
    }
    let apart = by_size("kind = 'size'", "'5/8' = 1, '5/8 x 3/4' = 1.5, '3/4' = 2");
    gives(&apart, &[("⅝ × ¾", "1.50"), ("5/8", "1.00"), ("3/4", "2.00")]);
    for (tariff, offered) in [(by_size("kind = 'size'", own), "5/8 x 3/4|3/4"), (apart, "5/8|5/8 x 3/4|3/4")]
    {
        let class = &tariff.classes[0];
        assert_eq!(
            class.inputs[0].choices.iter().map(|choice| &*choice.id).collect::<Vec<_>>().join("|"),
            offered
        );
        let rows = &Wording::new(&tariff, &ENGLISH).sheet(class).tables[0].rows;
        assert_eq!(rows.iter().map(|row| &*row[0]).collect::<Vec<_>>().join("|"), offered);
    }
}

#[test]
fn a_condition_on_the_house_meter_agrees_with_its_row() {
    let tariff = written(
        "inputs.meter.kind = 'size'
        [classes.home.charges]
        base.amount = { by = 'meter', rows = { '5/8 x 3/4' = 1, '1' = 2 } }
        small = { when = \"meter <= '5/8'\", amount = 10 }",
    );
    gives(&tariff, &[("5/8 x 3/4", "11.00"), ("1", "2.00")]);
}

#[test]
fn choices_that_are_sizes_honour_a_unit_and_suggest_no_other_size() {
    let tariff =
        by_size("kind = 'choice', choices = ['3/4\"', '2\"', '20\"']", "'3/4\"' = 1, '2\"' = 2, '20\"' = 3");
    gives(&tariff, &[("20mm", "1.00"), ("50 mm", "2.00"), ("2mm", "refused meter"), ("20 in", "3.00")]);
    let mut account = Account::new(&tariff, &tariff.classes[0]);
    account.answer(&[("meter", "3/8\"")]);
    assert_eq!(account.total().unwrap_err().suggestion, None);
}
