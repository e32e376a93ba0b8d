//! What a file that extends another keeps and drops.

use crate::support::{ENGLISH, account_of, passed};

/// The total and notices of a bill, under a built-in tariff with `changes`.
fn rate(base: &str, changes: &str, answers: &str) -> (String, String) {
    let text =
        format!("format = 1\nextends = '{base}'\nsource = 'Resolution 9'\nfrom = 2030-01-01\n{changes}");
    let report = tapbill_read::check_text("next.toml", &text);
    let bill = account_of(passed(&report), answers).bill(&ENGLISH).unwrap();
    (bill.total.unwrap().to_string(), bill.notices.join(" "))
}

#[test]
fn a_row_that_is_not_mentioned_keeps_its_figure() {
    let changes = "classes.residential.charges.base.amount.rows.1 = 30";
    let total = |meter| {
        rate("albany-water-4862", changes, &format!("residential usage=0 location=outside meter={meter}")).0
    };
    assert_eq!([total("1"), total("2")], ["30.00", "89.56"]);
}

#[test]
fn a_charge_can_change_its_shape() {
    // Unchanged, the bill is 6.66 and 10.16 of water.
    for (change, total) in [
        ("water.price = 2", "22.66"),
        ("water.amount = 25", "31.66"),
        ("base = { per = 'usage', price = 1 }", "18.16"),
        ("base.amount = { by = 'location', rows = { inside = 10, outside = 20 } }", "30.16"),
        ("base.amount = 15", "25.16"),
    ] {
        let changes = format!("classes.residential.charges.{change}");
        assert_eq!(
            rate("albany-water-2841", &changes, "residential usage=8 location=outside").0,
            total,
            "{change}"
        );
    }
}

#[test]
fn a_new_figure_drops_the_old_ones_doubt_and_dates() {
    let changes = "classes.laundry.charges.use.price = 0.60";
    let (total, notices) = rate("albany-sewer-3969", changes, "laundry usage=80 residential_average=24");
    // 96.72 + 72 × 0.60 + 5.46
    assert_eq!(total, "145.38");
    assert!(notices.contains("January 1, 2030 (Resolution 9)") && !notices.contains("doubtful"), "{notices}");
}
