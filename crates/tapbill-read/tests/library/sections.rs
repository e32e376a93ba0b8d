//! Headings with subtotals, and the shapes of a charge in blocks.

use tapbill_core::Wording;

use crate::support::{
    ENGLISH, HEAD, account, account_of, bill, notice, outcome, outline, problems, tariff, written,
};

#[test]
fn a_bill_of_four_services_has_four_subtotals() {
    let json = serde_json::to_value(bill("sections-2022-01-01 home usage=16")).unwrap();
    let expected =
        [("Water", "41.35"), ("Wastewater", "47.04"), ("Stormwater", "18.00"), ("Solid waste", "32.62")];
    assert_eq!(
        json["sections"],
        serde_json::json!(
            expected.map(|(label, total)| serde_json::json!({ "label": label, "total": total }))
        )
    );
    assert_eq!(json["lines"][3]["section"], "Wastewater");
    let mut home = account("sections-2022-01-01 home usage=16");
    home.total().unwrap();
    let totals: Vec<_> = home.section_totals().iter().map(|(_, total)| total.to_string()).collect();
    assert_eq!(totals, expected.map(|(_, total)| total));
}

#[test]
fn a_sections_lines_stand_together_wherever_they_are_written() {
    let tariff = written(
        "[classes.home.charges]
        a = { section = 'Water', amount = 10 }
        b = { section = 'Sewer', amount = 20 }
        c = { section = 'water', discount = 50, of = 'Water' }
        d = { percent = 10 }",
    );
    let bill = account_of(&tariff, "home").bill(&ENGLISH).unwrap();
    assert_eq!(outline(&bill), ["Water|A 10.00", "Water|C -5.00", "Sewer|B 20.00", "|D 2.50"]);
    let sheet = Wording::new(&tariff, &ENGLISH).sheet_sections(&tariff.classes[0]);
    let sizes: Vec<_> = sheet.iter().map(|(heading, entries)| (heading.as_deref(), entries.len())).collect();
    assert_eq!(sizes, [(Some("Water"), 2), (Some("Sewer"), 1), (None, 1)]);
}

#[test]
fn a_tax_under_one_heading_that_covers_another_is_questioned() {
    let charges = "a = { section = 'Water', amount = 10 }\nb = { section = 'Sewer', amount = 20 }\ntax = { section = 'Sewer', percent = 5 }";
    let said = problems(&tapbill_read::check_text(
        "water.toml",
        &format!("{HEAD}[classes.home.charges]\n{charges}"),
    ));
    assert!(said[0].contains("of = \"Sewer\""), "{said:?}");
}

#[test]
fn a_comparison_has_each_sections_change() {
    let (before, after) =
        (bill("sections-2022-01-01 home usage=16"), bill("sections-2023-01-01 home usage=16"));
    let comparison = before.compare(&after, Wording::new(tariff("sections-2023-01-01"), &ENGLISH));
    // 11.98 + 29.60 + 1.77
    let water = &comparison.sections[0];
    assert_eq!((&*water.label, water.after.unwrap().to_string()), ("Water", "43.35".to_owned()));
    assert_eq!((comparison.sections.len(), comparison.lines.len()), (4, 12));
}

#[test]
fn a_labelled_block_keeps_its_charges_name() {
    let tariff = written(
        "inputs.usage.kind = 'volume'
        classes.home.charges.sewer = { per = 'usage', blocks = [{ label = 'Tier 1', first = 1, price = 1 }, { label = 'Excess sewer', price = 2 }] }",
    );
    assert_eq!(
        outline(&account_of(&tariff, "home usage=2").bill(&ENGLISH).unwrap()),
        ["|Sewer: Tier 1 1.00", "|Excess sewer 2.00"]
    );
}

#[test]
fn all_the_use_can_take_the_price_of_the_block_reached() {
    let tariff = written(
        "inputs.usage.kind = 'volume'
        [classes.home.charges.water]
        per = 'usage'\nabove = 2\npricing = 'block-reached'
        blocks = [{ up_to = 10, price = 1 }, { up_to = 20, price = 2 }, { price = 3 }]",
    );
    for (usage, total) in
        [("0", "0.00"), ("2", "0.00"), ("10", "8.00"), ("10.5", "17.00"), ("20", "36.00"), ("21", "57.00")]
    {
        assert_eq!(outcome(&tariff, &[("usage", usage)]), total, "{usage}");
        assert_eq!(
            account_of(&tariff, &format!("home usage={usage}")).bill(&ENGLISH).unwrap().lines.len(),
            1
        );
    }
}

#[test]
fn a_rider_and_a_deduction_are_in_the_working() {
    let water = &bill("rider home usage=500").lines[0];
    assert_eq!(water.working, "0.5 Mcf × $46.68 = $23.34");
    assert!(
        water.steps.contains(&"$45.99 per Mcf + $0.69 per Mcf = $46.68 per Mcf".to_owned()),
        "{:?}",
        water.steps
    );
    let sewer = &bill("deduct-meter home usage=10 garden=4").lines[0];
    assert_eq!(sewer.working, "3 ccf × $4.115 + 3 ccf (after the first 3 ccf) × $5.225 = $28.02");
    assert!(sewer.steps.contains(&"10 ccf less 4 ccf on the deduct meter leaves 6 ccf".to_owned()));
    assert!(notice("deduct-meter home usage=2 garden=5", "more than the main meter").is_some());
    assert!(notice("deduct-meter home usage=5 garden=5", "more than the main meter").is_none());
}
