//! A change keeps units, references, order and translations right, or says what is in its way.

use crate::clerk::Clerk;

const RATES: &str = r#"format = 1
utility = "Town"
service = "Water"
source = "Order 1"
from = 2025-01-01
period = "month"
inputs.usage = { kind = "volume", label = "Use" }
inputs.zone = { kind = "choice", label = "Zone", choices = ["low", "mid", "high"], default = "low" }

[classes.home.charges]
base = { label = "Base", section = "Fixed", amount = { by = "zone", rows = { low = 10, mid = 11, high = 12 } } }
water = { label = "Water use", per = "usage", above = "200 cf", price = "$0.53/100 gal" }  # see table 2
tax = { label = "Tax", percent = 10, of = ["Fixed", "water"], when = "zone != high" }

[classes.shop.charges]
flat = { label = "Flat", amount = 50 }

[translations.es]
"Water use" = "Consumo"
"Flat" = "Fijo"
"#;

fn labels(clerk: &Clerk, class: &str) -> Vec<String> {
    let tariff = &clerk.tariffs()[0];
    tariff
        .class(class)
        .unwrap()
        .charges
        .iter()
        .map(|charge| tariff.text(charge.label, "").to_owned())
        .collect()
}

#[test]
fn a_bare_number_keeps_the_unit_that_its_box_shows() {
    let mut clerk = Clerk::with(RATES);
    clerk.fill("Price", "0.55").fill("Use included in another charge", "1,300");
    assert_eq!(clerk.rates.text(), RATES.replace("$0.53", "$0.55").replace("200 cf", "1300 cf"));
}

#[test]
fn a_slip_is_refused_and_changes_nothing() {
    let mut clerk = Clerk::with(RATES);
    for (typed, advice) in [
        ("4,20", "with a point"),
        ("four", "Type a figure"),
        ("4-20", "Type a figure"),
        ("[Nothing]", "“Nothing”"),
    ] {
        assert!(clerk.refusal("Price", &[typed]).contains(advice), "{typed}");
    }
    assert_eq!(clerk.rates.text(), RATES);
}

#[test]
fn a_new_name_keeps_its_translation_and_what_refers_to_it() {
    let mut clerk = Clerk::with(RATES);
    clerk.fill("Water use > Name on the bill", "Consumption").fill("Base > Heading on the bill", "Standing");
    assert_eq!(
        clerk.rates.text(),
        RATES
            .replace("\"Water use\" =", "Consumption =")
            .replace("Water use", "Consumption")
            .replace("Fixed", "Standing")
    );
}

#[test]
fn what_is_in_use_is_not_removed() {
    let mut clerk = Clerk::with(RATES);
    assert!(clerk.refusal("Remove: Water use", &[]).ends_with("“Tax” in Home."));
    assert!(clerk.go("Questions").refusal("Remove: Zone", &[]).ends_with("“Base” in Home, “Tax” in Home."));
    assert!(clerk.refusal("Remove: High", &[]).ends_with("“Tax” in Home."));
    clerk.press("Remove: Mid").go("Shop").press("Remove this kind of account");
    let expected =
        RATES.replace(" \"mid\",", "").replace(" mid = 11,", "").replace("\"Flat\" = \"Fijo\"\n", "");
    assert_eq!(
        clerk.rates.text(),
        expected.replace("\n[classes.shop.charges]\nflat = { label = \"Flat\", amount = 50 }\n", "")
    );
}

#[test]
fn one_charge_serves_two_classes_in_its_place_on_each_bill() {
    let mut clerk = Clerk::with(RATES);
    clerk.fill("Water use > Also charged to", "Shop").go("Shop").fill("Price", "$2/ccf");
    assert_eq!(
        (labels(&clerk, "home"), labels(&clerk, "shop")),
        (
            ["Base", "Water use", "Tax"].map(String::from).to_vec(),
            ["Flat", "Water use"].map(String::from).to_vec()
        )
    );
    assert_eq!(clerk.totals("home", &[("usage", "7")]), ["22.00"]);
    clerk.press("Move up: Water use").give("Add the charge", &["Last"]).fill("Last > Amount", "1");
    assert_eq!(labels(&clerk, "shop"), ["Water use", "Flat", "Last"]);
    clerk.press("Move up: Last").press("Move up: Last").press("Remove: Water use");
    assert_eq!(labels(&clerk, "shop"), ["Last", "Flat"]);
    assert_eq!(clerk.totals("home", &[("usage", "7")]), ["22.00"]);
}

#[test]
fn a_file_that_extends_another_writes_only_what_differs() {
    let mut clerk = Clerk::open("docs/tutorial/rates/water-2026.toml");
    let before = clerk.rates.text().to_owned();
    clerk.fill("Amount, 1", "29.00");
    assert_eq!(clerk.rates.text(), before.replace("= 28.50", "= 29.00"));
    clerk
        .fill("Percentage", "50")
        .go("Business")
        .press("Remove: Outside-city surcharge")
        .go("Fees")
        .press("Remove");
    // 19.00 + 1 × 4.40, and half as much again; a business pays 19.00 + 5.00.
    assert_eq!(clerk.totals("home", &[("usage", "3000"), ("location", "outside")]), ["35.10"]);
    assert_eq!(labels(&clerk, "business"), ["Base charge", "Water"]);
    assert_eq!(clerk.totals("business", &[("usage", "3000")]), ["24.00"]);
}

#[test]
fn a_translation_is_typed_beside_its_text() {
    let mut clerk = Clerk::with(RATES);
    clerk.go("Translations").fill("Tax", "Impuesto").fill("Flat", "");
    assert_eq!(clerk.rates.text(), RATES.replace("\"Flat\" = \"Fijo\"", "Tax = \"Impuesto\""));
}
