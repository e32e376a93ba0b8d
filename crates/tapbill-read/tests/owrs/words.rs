//! What a resident reads.

use tapbill_core::{Account, Language};

use crate::support::{BUDGET, TIERED, class, tariff};

#[test]
fn usual_names_have_labels_and_help_in_both_languages() {
    let tariff = tariff(BUDGET);
    let home = &tariff.classes[0];
    assert_eq!(
        ["en", "es"].map(|code| tariff.text(home.label, code)),
        ["Single-family home", "Vivienda unifamiliar"]
    );
    assert_eq!(home.inputs[home.usage().unwrap()].name, "usage_ccf");
    for text in home.inputs.iter().flat_map(|input| [input.label, input.help.unwrap()]) {
        assert_ne!(tariff.text(text, "en"), tariff.text(text, "es"));
    }
}

#[test]
fn only_single_family_classes_are_households() {
    let file =
        TIERED.to_owned() + "  NON_RESIDENTIAL_SINGLE: {bill: 1}\n  RESIDENTIAL_SINGLE_HILL: {bill: 1}\n";
    let households: Vec<bool> = tariff(&file).classes.iter().map(|class| class.household).collect();
    assert_eq!(households, [true, false, false, false, true]);
}

#[test]
fn each_part_of_the_bill_is_a_line_with_a_readable_label() {
    let file =
        class("service_charge: 10\nWRAM_charge: 0.5*usage_ccf\nbill: 1.1*(service_charge+WRAM_charge)");
    let tariff = tariff(&file);
    let mut account = Account::new(&tariff, &tariff.classes[0]);
    account.answer(&[("usage_ccf", "4")]);
    let bill = account.bill(&Language::english()).unwrap();
    let lines: Vec<String> =
        bill.lines.iter().map(|line| format!("{} {}", line.label, line.amount)).collect();
    assert_eq!(lines, ["Service charge 10.00", "WRAM charge 2.00", "Surcharge 1.20"]);
}
