//! `--summary`

use serde_json::json;

use super::batch;
use crate::support::{FLAT, Folder, each};

const MIXED: &str =
    "class,usage,meter,location\nresidential,8,,\nresidential,0,,outside\ncommercial,0,1,outside\n";

#[test]
fn revenue_is_given_by_class_and_line() {
    let revenue = &batch(MIXED, "--summary --json").json()["revenue"];
    assert_eq!(each(&revenue["classes"], "class"), ["residential", "commercial"]);
    assert_eq!(each(&revenue["classes"][0]["lines"], "amount"), ["34.12", "21.06", "4.32", "-4.24"]);
    // The base charge, no water, and the top-up to the minimum of 37.27.
    assert_eq!(each(&revenue["classes"][1]["lines"], "amount"), ["16.95", "0.00", "20.32"]);
    assert_eq!(each(&revenue["classes"], "total"), ["55.26", "37.27"]);
    assert_eq!((&revenue["total"], &revenue["bills"]), (&json!("92.53"), &json!(3)));
    batch(MIXED, "--summary").exits(0).prints(&[
        "Base charge 2 $34.12",
        "Water, block 2 1 $4.32",
        "All bills 3 $92.53",
    ]);
}

#[test]
fn rows_left_out_of_the_sums_are_counted_and_named() {
    let run =
        batch(format!("{MIXED}north-albany,,,\n{}", "residential,x,,\n".repeat(12)), "--summary").exits(1);
    let run = run.prints(&["Rows: 16. In these sums: 3.", "12 with an error, 1 for which", "$92.53"]);
    run.says(&["in.csv:6: usage", "in.csv:15: usage", "12 of 16 rows failed; the first 10"]);
}

#[test]
fn lines_still_add_up_where_only_the_total_is_rounded() {
    let tariff = FLAT.replace("amount = 10", "amount = 10.004")
        + "rounding = { lines = \"none\", total = \"half-up\" }";
    let folder = Folder::new()
        .with("town.toml", tariff)
        .with("in.csv", format!("usage\n{}", "1.0016\n".repeat(70_000)));
    // Each bill is 10.004 + 2.504 = 12.51, shown as 10.00 + 2.50 + 0.01.
    let class = &folder.run("batch town.toml in.csv --summary --json").json()["revenue"]["classes"][0];
    assert_eq!(each(&class["lines"], "name"), ["base", "water", "rounding"]);
    assert_eq!(each(&class["lines"], "amount"), ["700000.00", "175000.00", "700.00"]);
    assert_eq!(class["total"], "875700.00");
}

#[test]
fn changes_are_summed_and_spread_over_bands() {
    let other = FLAT.replace("amount = 10", "amount = 9").replace("2.50", "3.00");
    let folder = Folder::new()
        .with("town.toml", FLAT)
        .with("other.toml", other)
        .with("in.csv", "usage\n0\n2\n4\n20\n20\n");
    // 10 to 9, 15 to 15, 20 to 21, and twice 60 to 69.
    let line = "batch town.toml in.csv --compare other.toml --summary";
    let summary = folder.run(&format!("{line} --json")).json();
    assert_eq!([&summary["revenue"]["total"], &summary["other"]["total"]], ["165.00", "183.00"]);
    let changes = &summary["changes"];
    assert_eq!(
        changes["all"],
        json!({ "class": null, "amount": "18.00", "percent": "10.9", "mean": "3.60" })
    );
    assert_eq!(changes["largest_fall"], json!({ "line": 2, "amount": "-1.00" }));
    assert_eq!(changes["largest_rise"], json!({ "line": 5, "amount": "9.00" }));
    folder.run(line).exits(0).prints(&[
        "All bills +$18.00 +10.9% +$3.60",
        "down over 5% to 10% 1 unchanged 1 up over 2% to 5% 1 up over 10% to 20% 2 Largest fall",
    ]);
}
