//! Sections in `--summary`.

use serde_json::json;

use crate::support::{FLAT, Folder, each};

fn with_sections() -> String {
    FLAT.replace("label = ", "section = \"Drinking water\", label = ")
        + r#"
        classes.home.charges.sewer = { section = "Sewer", label = "Treatment", per = "usage", round_blocks = "together", blocks = [{ up_to = 3, price = 1 }, { price = 2 }] }
        classes.home.charges.postage = { label = "Postage", amount = 1 }
        classes.shop.charges.sewer = { section = "Sewer", label = "Treatment", amount = 7 }
        "#
}

const CUSTOMERS: &str = "class,usage\nhome,2\nhome,4\nshop,\n";

#[test]
fn lines_stand_under_their_sections_subtotal() {
    let folder = Folder::new().with("town.toml", with_sections()).with("in.csv", CUSTOMERS);
    let revenue = &folder.run("batch town.toml in.csv --summary --json").json()["revenue"];
    let home = &revenue["classes"][0];
    // 20 + 15; and 2 + (3 + 2).
    assert_eq!(each(&home["sections"], "total"), ["35.00", "7.00"]);
    assert_eq!((&home["lines"][2]["section"], &home["lines"][3]["section"]), (&json!("Sewer"), &json!(null)));
    assert_eq!(revenue["sections"][1], json!({ "label": "Sewer", "bills": 3, "total": "14.00" }));
    folder.run("batch town.toml in.csv --summary").exits(0).prints(&[
        "Drinking water 2 $35.00 Base 2 $20.00 Water 2 $15.00 Sewer 2 $7.00 Treatment 2 $7.00 Postage 2 $2.00",
        "All bills 3 $51.00 Drinking water 2 $35.00 Sewer 3 $14.00",
    ]);
}

#[test]
fn a_comparison_gives_each_sections_change() {
    let other = with_sections().replace("amount = 7", "amount = 14");
    let folder =
        Folder::new().with("town.toml", with_sections()).with("other.toml", other).with("in.csv", CUSTOMERS);
    let line = "batch town.toml in.csv --compare other.toml --summary";
    let sections = &folder.run(&format!("{line} --json")).json()["changes"]["sections"];
    assert_eq!(sections[1], json!({ "label": "Sewer", "amount": "7.00", "percent": "50.0" }));
    folder.run(line).prints(&["Sewer +$7.00 +50.0%"]);
}

#[test]
fn a_combined_bill_is_summed_by_service_under_each_days_rates() {
    let water = format!(
        "{FLAT}rate_change = \"prorate\"\nsteps = [{{ from = 2026-01-01, set = {{ base = 40 }} }}]\n"
    );
    let sewer = FLAT
        .replace("service = \"Water\"", "service = \"Sewer\"")
        .replace("month", "quarter")
        .replace("2.50", "1");
    let bill = r#"
        format = 1
        period = "month"
        services = { water = "water", sewer = { rates = "sewer", average = true, separate = "usage" } }
        classes.home.services = { water = "home", sewer = "home" }
    "#;
    let csv = "usage,sewer_usage,start,end\n2,5,2025-11-01,2025-12-01\n2,5,2025-12-17,2026-01-16\n2,5,2026-02-01,2026-03-01\n";
    let folder = Folder::new()
        .with("water.toml", water)
        .with("sewer.toml", sewer)
        .with("bill.toml", bill)
        .with("in.csv", csv);
    // Sewer is a third of 10 + 5. Water is 15 and then 45, and half of each in between.
    let by_end = folder.run("batch bill.toml in.csv --column on=end");
    assert_eq!(by_end.exits(0).column("total"), ["20.00", "50.00", "50.00"]);
    let line = "batch bill.toml in.csv --column on.from=start --column on.to=end";
    assert_eq!(folder.run(line).exits(0).column("total"), ["20.00", "35.00", "50.00"]);
    let class = &folder.run(&format!("{line} --summary --json")).json()["revenue"]["classes"][0];
    assert_eq!(each(&class["sections"], "total"), ["90.00", "15.00"]);
    assert_eq!(each(&class["lines"], "amount"), ["75.00", "15.00", "30.00", "15.00", "-30.00"]);
}
