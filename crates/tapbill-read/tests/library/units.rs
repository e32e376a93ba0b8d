//! Whatever says what a volume or a price means is honoured, or stops the bill.

use tapbill_core::{Line, Tariff, VolumeUnit, Wording};

use crate::support::{
    ENGLISH, HEAD, account, account_of, bill, exact, outcome, problems, refusal, total, written,
};

fn priced(top: &str, charge: &str) -> Tariff {
    written(&format!(
        "{top}\ninputs.usage.kind = 'volume'\nclasses.home.charges.water = {{ per = 'usage', {charge} }}"
    ))
}

fn first_line(tariff: &Tariff, usage: &str) -> Line {
    account_of(tariff, &format!("home usage={usage}")).bill(&ENGLISH).unwrap().lines.remove(0)
}

#[test]
fn hundreds_of_gallons_and_thousands_of_cubic_feet_are_units() {
    for usage in ["0.8mcf", "0.8MCF", "0.8kcf", "59.84cgal"] {
        assert_eq!(total(&format!("albany-water-4862 residential usage={usage}")), "38.20", "{usage}");
    }
    for (text, unit) in
        [("1,000 gallons", "kgal"), ("100 cu ft", "ccf"), ("hundreds of gallons", "cgal"), ("1000 L", "m3")]
    {
        assert_eq!(VolumeUnit::parse(text).map(VolumeUnit::name), Some(unit), "{text}");
    }
    assert_eq!(VolumeUnit::parse("750 gal"), None);
}

#[test]
fn a_price_is_shown_per_the_volume_that_is_quoted() {
    for (unit, price, usage, working, sheet) in [
        (
            "cf",
            "$45.99/1,000 cf",
            "500",
            "500 cu ft × $45.99 per 1,000 cu ft = $22.995, rounded to $23.00",
            "$45.99 per 1,000 cu ft",
        ),
        ("cf", "$45.99/mcf", "2000", "2 Mcf × $45.99 = $91.98", "$45.99 per Mcf"),
        ("gal", "$0.54/100 gal", "4500", "4,500 gal × $0.54 per 100 gal = $24.30", "$0.54 per 100 gal"),
        (
            "gal",
            "$4 per 1,000 gallons",
            "4500",
            "4,500 gal × $4.00 per 1,000 gal = $18.00",
            "$4.00 per 1,000 gal",
        ),
        ("ccf", "$2 per 100 cubic feet", "3", "3 ccf × $2.00 per 100 cu ft = $6.00", "$2.00 per 100 cu ft"),
        ("kl", "$2/kl", "3", "3 kL × $2.00 = $6.00", "$2.00 per kL"),
    ] {
        let tariff = priced(&format!("unit = '{unit}'"), &format!("price = '{price}'"));
        assert_eq!(first_line(&tariff, usage).working, working);
        assert_eq!(Wording::new(&tariff, &ENGLISH).sheet(&tariff.classes[0]).charges[0].terms[0], sheet);
    }
}

#[test]
fn a_price_for_a_hundred_gallons_leaves_block_ends_in_the_tariffs_unit() {
    let tariff =
        priced("unit = 'gal'", "blocks = [{ up_to = 2000, price = '$1/100 gal' }, { price = '$2/100 gal' }]");
    assert_eq!(outcome(&tariff, &[("usage", "2500")]), "30.00");
}

#[test]
fn a_figures_unit_keeps_its_scale() {
    for unit in ["$/100 gal", "$ per cgal"] {
        let tariff = priced("unit = 'gal'", &format!("price = {{ unit = '{unit}', value = 0.54 }}"));
        assert_eq!(outcome(&tariff, &[("usage", "4500")]), "24.30");
    }
    let text = format!(
        "{HEAD}inputs.usage.kind = 'volume'\nclasses.home.charges.water = {{ per = 'usage', price = {{ unit = '$/750 gal', value = 3 }} }}"
    );
    assert!(problems(&tapbill_read::check_text("water.toml", &text)).concat().contains("is not a unit"));
}

#[test]
fn a_file_with_its_own_meaning_for_a_newer_unit_keeps_it() {
    assert_eq!(outcome(&priced("figures.mcf = '2 ccf'", "price = '$10/mcf'"), &[("usage", "4")]), "20.00");
    let counted = written(
        "inputs.gas = { kind = 'number', unit = 'mcf' }\nclasses.home.charges.gas = { per = 'gas', price = 3 }",
    );
    assert_eq!(outcome(&counted, &[("gas", "4 mcf")]), "12.00");
    let rand = written("currency_symbol = 'R'\nfigures.R5 = '$7'\nclasses.home.charges.base.amount = 'R5'");
    assert_eq!(outcome(&rand, &[]), "7.00");
}

#[test]
fn a_formula_takes_the_tariffs_own_currency_sign() {
    for (top, price) in [
        ("currency = 'INR'", "₹18.15/kl"),
        ("currency = 'CHF'", "CHF 18.15 per m3"),
        ("currency_symbol = 'R'", "R18/kl + R0.15/kl"),
        ("currency = 'EUR'", "18.15 €/m3"),
    ] {
        assert_eq!(
            outcome(&priced(top, &format!("price = '{price}'")), &[("usage", "2 m3")]),
            "36.30",
            "{price}"
        );
    }
}

#[test]
fn no_unit_of_another_size_is_suggested() {
    let suggested = |usage| refusal(&format!("albany-water-4862 residential usage={usage}")).suggestion;
    for usage in ["5mmcf", "5dgal", "5ml", "5hl", "5m2", "5cff", "5mmgal", "5millilitres", "5megalitres"] {
        assert_eq!(suggested(usage), None, "{usage}");
    }
    assert_eq!(suggested("5galons").as_deref(), Some("5gallons"));
    assert_eq!(suggested("5gla").as_deref(), Some("5gal"));
}

#[test]
fn a_utilitys_own_gallon_does_not_change_cubic_feet_into_other_cubic_metres() {
    let total = |top| outcome(&priced(&format!("unit = 'm3'\n{top}"), "price = 1"), &[("usage", "1000 cf")]);
    // A thousand cubic feet are 28.3 cubic metres.
    assert_eq!(total(""), "28.31");
    assert_eq!(total("gallons_per_m3 = 220"), "28.31");
    assert_eq!(total("gallons_per_m3 = 220\ngallons_per_ccf = 623"), "28.32");
    assert_eq!(
        outcome(&priced("unit = 'm3'\ngallons_per_m3 = 220", "price = 1"), &[("usage", "440 gal")]),
        "2.00"
    );
}

#[test]
fn a_multiplier_applies_to_the_difference_of_two_readings_and_to_nothing_else() {
    let tariff = priced("", "price = 2");
    let readings = |previous, current, multiplier| {
        let parts = [
            ("usage.previous", previous),
            ("usage.current", current),
            ("usage.multiplier", multiplier),
            ("usage.rollover", "yes"),
        ];
        outcome(&tariff, &parts)
    };
    assert_eq!(readings("100", "104", "10"), "80.00");
    assert_eq!(readings("998", "004", "x100"), "1200.00");
    assert_eq!(readings("100", "104", "0.5"), "4.00");
    for multiplier in ["0", "-1", "ten", "10 gal"] {
        assert_eq!(readings("100", "104", multiplier), "refused usage.multiplier");
    }
    assert_eq!(outcome(&tariff, &[("usage", "4"), ("usage.multiplier", "10")]), "refused usage.multiplier");
    assert_eq!(outcome(&tariff, &[("usage", "4"), ("usage.multiplier", "1")]), "8.00");
}

#[test]
fn a_homes_figure_that_may_be_a_dial_reading_is_noticed() {
    for (usage, expected) in
        [("8", false), ("60", false), ("4521", true), ("1234567gal", true), ("9000gal", false)]
    {
        let home = account(&format!("albany-water-4862 residential usage={usage}"));
        assert_eq!(home.looks_like_reading(home.class.usage().unwrap()), expected, "{usage}");
    }
}

#[test]
fn a_fee_is_in_the_total_and_is_said_to_be_one_off() {
    let tariff = written("classes.home.charges.base.amount = 38.20\nfees.deposit.amount = 95");
    let mut home = account_of(&tariff, "home fees=deposit");
    let with_fee = home.bill(&ENGLISH).unwrap();
    assert_eq!(
        (with_fee.total.map(Into::into), with_fee.one_off.map(Into::into)),
        (Some(exact("133.20")), Some(exact("95")))
    );
    assert_eq!(
        Wording::new(&tariff, &ENGLISH).one_off(&with_fee).unwrap(),
        "$95.00 of this is charged only once. Without it the bill is $38.20 a month."
    );
    assert_eq!(home.recurring().total().unwrap().unwrap().to_string(), "38.20");
    assert_eq!(bill("albany-water-4862 residential usage=8").one_off, None);
}
