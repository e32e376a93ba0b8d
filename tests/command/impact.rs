//! `tapbill impact`. A whole town is in `tests/browser/editor/town.test.mjs`.

use serde_json::{Value, json};

use crate::support::{FLAT, Folder, assert_has, each, tapbill};

/// $10.00 and $2.50 a ccf now; then $11.00 and $2.75; then $12.10 and $3.03.
fn schedule() -> Folder {
    let home = FLAT.replace("inputs.usage", "classes.home.household = true\ninputs.usage");
    let steps =
        "[[steps]]\nfrom = 2050-07-01\nrise = 10\n[[steps]]\nfrom = 2051-07-01\nrise = 10\nproposed = true\n";
    Folder::new().with("now.toml", &home).with(
        "plan.toml",
        format!("{home}rises = {{ round = \"half-up\", build_on = \"rounded\" }}\n{steps}"),
    )
}

fn amounts(row: &Value) -> Vec<&str> {
    [row["now"].as_str().unwrap()].into_iter().chain(each(&row["steps"], "amount")).collect()
}

#[test]
fn every_step_of_a_schedule_is_shown_unless_one_is_named() {
    for now in ["now.toml", "plan.toml"] {
        let impact = schedule().run(&format!("impact {now} plan.toml --usage 0,400cf --json")).json();
        assert_eq!(
            impact["sentence"],
            "A typical home that uses 8 ccf pays $30.00 a month now. From July 1, 2050 it will pay $33.00, which is $3.00 or \
             10.0% more. From July 1, 2051, after 2 steps, it would pay $36.34, which is $6.34 or 21.1% more than now."
        );
        let rows = &impact["typical"]["tables"][0]["rows"];
        assert_eq!(
            [amounts(&rows[0]), amounts(&rows[1])],
            [["10.00", "11.00", "12.10"], ["20.00", "22.00", "24.22"]]
        );
        assert_eq!(impact["customers"], Value::Null);
    }
    let one = schedule().run("impact now.toml plan.toml#2051-07-01 --typical 4 --json").json();
    assert_eq!(
        one["typical"]["bill"]["steps"],
        json!([{ "amount": "24.22", "change": "4.22", "percent": "21.1" }])
    );
}

#[test]
fn built_in_rates_are_set_side_by_side_with_their_citations() {
    let impact = tapbill("impact albany-water-4771 albany-water-4862 --json").json();
    assert_eq!(amounts(&impact["typical"]["bill"]), ["29.83", "38.20"]);
    let rates = impact["rates"][0]["rates"].as_array().unwrap();
    let base = rates.iter().find(|rate| rate["terms"][1]["rate"] == "$17.06").unwrap();
    assert_has(&each(&base["terms"], "cite").join(" | "), &["Resolution 4771", "| Resolution 4862"]);
    let outside =
        tapbill("impact albany-water-4771 albany-water-4862 --answer location=outside --json").json();
    assert_eq!(outside["typical"]["bill"]["steps"][0]["amount"], "42.44");
}

#[test]
fn rates_in_another_unit_and_period_bill_the_same_water_over_the_same_time() {
    let other = FLAT.replace("\"month\"", "\"two-months\"\nunit = \"kgal\"").replace("2025", "2050");
    let impact = schedule().with("other.toml", other).run("impact now.toml other.toml --json").json();
    // (10.00 + 11.968 × 2.50) ÷ 2.
    assert_eq!(amounts(&impact["typical"]["bill"]), ["30.00", "19.96"]);
    assert_has(&impact["assumptions"].to_string(), &["another period"]);
}

#[test]
fn a_years_bills_follow_the_seasons() {
    let seasonal = |summer: &str| {
        let price =
            format!("{{ by = \"month\", rows = {{ \"jun to aug\" = {summer}, \"sep to may\" = 2.50 }} }}");
        FLAT.replace("2.50", &price).replace("inputs.usage", "inputs.month.kind = \"month\"\ninputs.usage")
    };
    let folder = Folder::new().with("a.toml", seasonal("3")).with("b.toml", seasonal("4"));
    let burden = &folder.run("impact a.toml b.toml --income 50000 --wage 16 --json").json()["burden"];
    // 9 × 30.00, and 3 × 34.00 or 3 × 42.00.
    assert_eq!(burden["year"], json!(["372.00", "396.00"]));
    assert_eq!(
        [&burden["percent_of_income"], &burden["hours_a_month"]],
        [&json!(["0.74", "0.79"]), &json!(["1.94", "2.06"])]
    );
}

#[test]
fn past_bills_are_checked_under_their_own_rates_and_costed_under_todays() {
    let csv = "class,usage,day,due\nresidential,8,2003-08-15,29.83\nresidential,8,2003-10-15,38.20\n";
    let line = "impact albany-water-4862 albany-water-4771 in.csv --column on=day --billed due --json";
    let town = &Folder::new().with("in.csv", csv).run(line).json()["customers"];
    assert_eq!(amounts(&town["revenue"]), ["76.40", "59.66"]);
    assert_eq!(
        [&town["check"]["matched"], &town["from"], &town["to"]],
        [&json!(2), &json!("2003-08-15"), &json!("2003-10-15")]
    );
}

#[test]
fn the_report_says_what_was_left_out_and_quotes_no_cell() {
    let csv = "Report for Jane Doe\naccount,usage\n9901,4\n9902,Jane Doe\n9903,8,Doe\n";
    let folder = schedule().with("doe.csv", csv);
    folder
        .run("impact now.toml plan.toml doe.csv --covers <b>2025 --out report.html")
        .exits(1)
        .prints(&["uses 4 ccf pays $20.00"]);
    let report = std::fs::read_to_string(folder.path("report.html")).unwrap();
    assert_has(&report, &["Left out of every figure: 2 rows", "covers &lt;b&gt;2025"]);
    assert!(!["Doe", "doe.csv", "9901", "9902", "<script"].iter().any(|private| report.contains(private)));
    folder.run("impact now.toml plan.toml --out report.html").exits(0);
    folder.run("impact now.toml plan.toml --out doe.csv").refuses(&["already exists"]);
}

#[test]
fn a_slip_is_refused_with_its_option() {
    let folder = schedule()
        .with("euros.toml", format!("currency = \"EUR\"\n{FLAT}"))
        .with("shop.toml", FLAT.replace("home", "shop"));
    for (options, said) in [
        ("plan.toml --usage 3,000,6,000", "--usage: Commas part"),
        ("plan.toml --usage 4,lots", "--usage: Usage: “lots”"),
        ("plan.toml --meter 1", "--meter:"),
        ("plan.toml --income 0", "--income:"),
        ("plan.toml --answer colour=red", "--answer: The bill doesn’t ask for “colour”"),
        ("euros.toml", "USD, and the new ones in EUR"),
        ("shop.toml", "no kind of account in common"),
    ] {
        folder.run(&format!("impact now.toml {options}")).refuses(&[said]);
    }
    tapbill("impact albany-water-4771 albany-water-4862 --meter 3/4,7/8").refuses(&["--meter: Meter size"]);
}

#[test]
fn the_sentence_says_when_a_figure_that_the_bill_needs_was_not_given() {
    let by_area = format!(
        "{FLAT}classes.home.household = true\ninputs.area = {{ kind = \"number\", unit = \"sq ft\" }}\n\
         classes.home.charges.storm = {{ label = \"Storm\", per = \"area\", price = 0.01 }}\n"
    );
    let folder = Folder::new().with("now.toml", &by_area).with("new.toml", by_area.replace("2025", "2050"));
    let sentence =
        |flags| folder.run(&format!("impact now.toml new.toml --json{flags}")).json()["sentence"].to_string();
    assert_has(&sentence(""), &["$30.00", "figures that were not given"]);
    let answered = sentence(" --answer area=1000");
    assert!(answered.contains("$40.00") && !answered.contains("not given"), "{answered}");
}
