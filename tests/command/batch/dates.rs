//! `--column on`, and `on.from` with `on.to`.

use serde_json::json;

use super::batch;
use crate::support::{FLAT, Folder, Run, assert_has, each};

/// At 2 ccf the bill is $15.00 from July 2025, $26.00 from January 2026, and would be $38.00 from January 2027.
const STEPS: &str = "steps = [
    { from = 2026-01-01, set = { base = 20, water = 3 } },
    { from = 2027-01-01, set = { base = 30, water = 4 }, proposed = true },
]\n";

fn town(more: &str, csv: &str) -> Folder {
    Folder::new().with("town.toml", format!("{FLAT}{STEPS}{more}")).with("in.csv", csv)
}

fn on(csv: &str, options: &str) -> Run {
    town("", csv).run(&format!("batch town.toml in.csv --column on=day {options}"))
}

fn between(rule: &str, rows: &str, options: &str) -> Run {
    town(rule, &format!("usage,start,end\n{rows}"))
        .run(&format!("batch town.toml in.csv --column on.from=start --column on.to=end {options}"))
}

#[test]
fn each_row_takes_the_rates_of_its_own_day_and_never_proposed_ones() {
    let run = on("usage,day\n2,2025-12-31\n2,2026-01-01\n2,2025-12-31\n2,2027-06-01\n", "").exits(0);
    assert_eq!(run.column("total"), ["15.00", "26.00", "15.00", "26.00"]);
}

#[test]
fn a_built_in_series_serves_under_its_own_name_or_a_tariffs() {
    let csv = "class,usage,read\nresidential,8,8/31/2003\nresidential,8,9/1/2003\n";
    // Resolution 4771: 13.33 + 6 × 2.74 + 2 × 1.69 = 33.15, less a tenth.
    let by_series = Folder::new().with("in.csv", csv).run("batch albany-water in.csv --column on=read");
    for run in [by_series, batch(csv, "--column on=read")] {
        let run = run.exits(0).says(&["billed under albany-water-4771 and albany-water-4862"]);
        assert_eq!(run.column("total"), ["29.83", "38.20"]);
    }
    let uncertain =
        batch("class,usage,read\nresidential,8,2003-09-01\nresidential,8,2003-06-01\n", "--column on=read");
    uncertain.exits(0).says(&["not certain (line 3)", "June 1, 2003"]);
}

#[test]
fn a_folder_serves_and_its_tariffs_may_differ_in_classes_and_units() {
    let old = format!("{FLAT}series = \"town\"\n");
    let new = old.replace("2025-07-01", "2026-07-01").replace("home", "house").replace("2.50", "3");
    let folder = Folder::new().with("rates/old.toml", &old).with("rates/new.toml", &new);
    let folder =
        folder.with("in.csv", "class,usage,day\nhome,2,2026-06-30\nhouse,2,2026-07-01\nhouse,2,2026-06-30\n");
    let run = folder.run("batch rates in.csv --column on=day").exits(1);
    assert_eq!(run.column("total"), ["15.00", "16.00", ""]);
    assert_has(&run.column("error")[2], &["Under old: class"]);

    let folder = folder.with("rates/new.toml", new + "unit = \"kgal\"\n");
    folder.run("batch rates in.csv --column on=day").refuses(&["ccf", "kgal", "--unit"]);
    // 2 ccf is 1.496 kgal: 10 + 4.49.
    assert_eq!(
        folder.run("batch rates in.csv --column on=day --unit ccf").column("total"),
        ["15.00", "14.49", ""]
    );
}

#[test]
fn a_row_without_a_day_or_without_rates_fails_with_the_reason() {
    let run = on("usage,day\n2,2025-06-30\n2,\n2,soon\n2,03/04/2026\n2,2026-01-01\n", "").exits(1);
    assert_eq!(run.column("total"), ["", "", "", "", "26.00"]);
    let reasons = ["June 30, 2025", "day: A date is needed", "“soon” can’t be read as a date", "--dates"];
    run.column("error").iter().zip(reasons).for_each(|(error, reason)| assert_has(error, &[reason]));
}

#[test]
fn a_month_serves_as_a_day_unless_the_rates_change_in_it() {
    let rows = "usage,day\n2,202512\n2,2026-01\n2,Feb 2026\n";
    assert_eq!(on(rows, "").exits(0).column("total"), ["15.00", "26.00", "26.00"]);
    let folder =
        town("", rows).with("town.toml", format!("{FLAT}{}", STEPS.replace("2026-01-01", "2026-01-15")));
    let run =
        folder.run("batch town.toml in.csv --column on=day").exits(1).says(&["in which the rates change"]);
    assert_eq!(run.column("total"), ["15.00", "", "26.00"]);
}

#[test]
fn the_same_column_may_also_give_an_input() {
    let folder = Folder::new().with("in.csv", "class,usage,day\nresidential,6,2018-01-31\n");
    let run = folder.run("batch sweet-home-sewer in.csv --column on=day --column month=day");
    assert_eq!(run.exits(0).column("total"), ["70.21"]);
}

#[test]
fn dates_that_are_asked_for_wrongly_or_not_at_all_are_mentioned() {
    let csv = "usage,day\n2,2026-01-01\n";
    on(csv, "--on 2026-01-01").refuses(&["--on", "only one"]);
    on(csv, "--column on.to=day").refuses(&["both `on.from` and `on.to`"]);
    on("usage\n2\n", "").refuses(&["no column “day”"]);
    let run = town("", "usage,on\n2,2025-08-01\n").run("batch town.toml in.csv --on 2026-01-01");
    assert_eq!(run.says(&["--column on=on"]).column("total"), ["26.00"]);
}

#[test]
fn past_bills_are_compared_with_one_tariff_and_summed_by_their_own() {
    let (csv, compare) =
        ("usage,day\n2,2025-12-01\n2,2026-01-01\n4,2026-02-01\n", "--compare town.toml#2027-01-01");
    let run = on(csv, compare).exits(0).says(&["are proposed"]);
    assert_eq!(run.column("change"), ["23.00", "12.00", "14.00"]);

    let summary = on(csv, &format!("{compare} --summary --json")).json();
    let (revenue, other) = (&summary["revenue"], &summary["other"]);
    assert_eq!(
        [&revenue["total"], &other["total"], &summary["changes"]["all"]["amount"]],
        ["73.00", "122.00", "49.00"]
    );
    assert_eq!((&revenue["proposed"], &other["proposed"]), (&json!(false), &json!(true)));
    assert_eq!(each(&revenue["tariffs"], "total"), ["15.00", "58.00"]);
    assert_eq!(each(&revenue["classes"][0]["lines"], "amount"), ["50.00", "23.00"]);
    assert_eq!(each(&summary["changes"]["classes"], "amount"), ["49.00"]);
    on(csv, &format!("{compare} --summary")).prints(&[
        "By the tariff in force",
        "2 $58.00",
        "2027-01-01 (proposed)",
    ]);
}

/// Ten days before the change and twenty after; then a period on each side of it.
const PERIODS: &str =
    "6,2025-12-22,2026-01-21\n6,2025-11-01,2025-12-01\n6,2026-01-01,2026-02-01\n3,2025-12-22,2026-01-21\n";

#[test]
fn a_bill_that_spans_a_change_follows_the_tariffs_rule() {
    // 3.33 + 5.00 + 13.33 + 12.00, and 3.33 + 2.50 + 13.33 + 6.00.
    for (rule, totals) in [
        ("prorate", ["33.66", "25.00", "38.00", "25.16"]),
        ("first-day", ["25.00", "25.00", "38.00", "17.50"]),
        ("last-day", ["38.00", "25.00", "38.00", "29.00"]),
    ] {
        assert_eq!(
            between(&format!("rate_change = \"{rule}\""), PERIODS, "").exits(0).column("total"),
            totals
        );
    }
    let unsaid = between("", PERIODS, "").exits(1).says(&["January 1, 2026"]);
    assert_eq!(unsaid.column("total"), ["", "25.00", "38.00", ""]);
    let bad = "6,2026-02-01,2026-01-01\n6,2025-06-15,2025-07-15\nx,2025-12-22,2026-01-21\n";
    between("rate_change = \"prorate\"", bad, "").exits(1).says(&[
        "in.csv:2: start, end",
        "June 15, 2025",
        "“x”",
        "3 of 3",
    ]);
}

#[test]
fn a_bill_that_spans_a_change_is_one_bill_in_the_sums() {
    let revenue = &between("rate_change = \"prorate\"", PERIODS, "--summary --json").json()["revenue"];
    assert_eq!((&revenue["total"], &revenue["bills"]), (&json!("121.82"), &json!(4)));
    let lines = &revenue["classes"][0]["lines"];
    assert_eq!(each(lines, "amount"), ["63.32", "58.50"]);
    assert_eq!([&lines[0]["bills"], &lines[1]["bills"]], [4, 4]);
}
