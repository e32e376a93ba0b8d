//! What `check` says an ordinary home pays, and when it doubts that.

use tapbill_read::{Report, check_text, check_together};

use crate::support::{CHECKED, problems};

/// A household class with these top keys and charges.
fn town(name: &str, top: &str, charges: &str) -> Report {
    let default = |key: &str, value| {
        if top.lines().any(|line| line.starts_with(key)) {
            String::new()
        } else {
            format!("{key} = {value}\n")
        }
    };
    let defaults =
        [default("from", "2025-07-01"), default("period", "'month'"), default("utility", "'Town'")].concat();
    let text = format!(
        "format = 1\nservice = 'Water'\nsource = 'R'\n{defaults}{top}\ninputs.usage.kind = 'volume'\n\
         classes.home.household = true\n[classes.home.charges]\n{charges}"
    );
    check_text(&format!("{name}.toml"), &text)
}

fn total(report: &Report) -> String {
    assert_eq!(problems(report), [""; 0]);
    report.findings[0].homes[0].total.unwrap().to_string()
}

#[track_caller]
fn assert_warns(report: &Report, words: &str) {
    let found = problems(report);
    assert!(report.tariff.is_some() && found.len() == 1 && found[0].contains(words), "{found:#?}");
    assert!(report.diagnostics[0].span.is_some());
}

#[test]
fn ordinary_use_is_a_round_figure_in_the_tariffs_unit_for_the_whole_period() {
    let priced = "water = { per = 'usage', price = 2 }";
    assert_eq!(total(&town("a", "", priced)), "16.00");
    assert_eq!(total(&town("a", "unit = 'kgal'\nperiod = 'two-months'", priced)), "24.00");
    assert_eq!(total(&town("a", "unit = 'm3'\nperiod = 'year'", priced)), "360.00");
    assert_eq!(total(&town("a", "unit = 'kl'", priced)), "30.00");
    assert_eq!(total(&town("a", "unit = 'mcf'", priced)), "1.60");
}

#[test]
fn the_built_in_homes_pay_what_the_resolutions_say() {
    let summary = |id: &str| {
        let mut findings = CHECKED.iter().flat_map(|report| &report.findings);
        &findings.find(|found| found.tariff == id).unwrap().homes[0].summary
    };
    // 17.06 + 21.06 + 4.32, less a tenth; 15.72 + 24 × 0.201 + 7.08; 40.87 + 5 × 9.78.
    assert!(summary("albany-water-4862").contains("$38.20 a month (Water used: 8 ccf; Meter size: 3/4 inch"));
    assert!(summary("albany-sewer-2548").contains("$27.62 a quarter"));
    assert!(summary("sweet-home-sewer-2017-24").contains("$89.77 a month"));
}

#[test]
fn other_answers_are_the_smallest_meter_a_whole_period_and_what_the_class_accepts() {
    let inputs = "inputs.meter = { kind = 'size', unit = 'inch' }
        inputs.zone = { kind = 'choice', choices = ['none', 'hill'] }
        inputs.start.kind = 'date'
        inputs.end.kind = 'date'
        inputs.deduct = { kind = 'volume', default = 0 }
        inputs.area.kind = 'number'
        examples = [{ inputs = { usage = 0, meter = 2, zone = 'hill', start = 2025-07-01, end = 2025-07-02, area = 300 }, total = 58.10 }]";
    let charges = "base.amount = { by = 'meter', rows = { '2' = 50, '5/8' = 10 } }
        pumping.amount = { by = 'zone', rows = { none = 'n/a', hill = 5 } }
        daily = { per = 'days(start, end)', price = 0.10 }
        water = { per = 'usage - deduct', price = 2 }
        storm = { per = 'area', price = 0.01 }";
    // 10 + 5 + 30 × 0.10 + 8 × 2 + 300 × 0.01
    assert_eq!(total(&town("a", inputs, charges)), "37.00");
}

#[test]
fn a_bill_is_judged_by_its_currency_and_its_period() {
    let flat = |top: &str, amount: &str| town("a", top, &format!("base.amount = {amount}"));
    assert_warns(&flat("", "2450"), "$2,450.00 a month, which is implausibly high in USD");
    assert_warns(&flat("currency = 'GBP'", "0.24"), "implausibly low in GBP");
    assert_warns(&flat("currency = 'JPY'", "24"), "implausibly low in JPY");
    assert_eq!(total(&flat("currency = 'JPY'", "2450")), "2450");
    assert_eq!(total(&flat("period = 'year'", "2450")), "2450.00");
    assert_eq!(total(&flat("currency = 'INR'", "0")), "0.00");
    assert_eq!(total(&flat("currency = 'UZS'", "90000")), "90000.00");
}

#[test]
fn a_bill_that_lacks_an_area_is_not_called_low() {
    let report = town("a", "inputs.area.kind = 'number'", "storm = { per = 'area', price = 0.004 }");
    assert_eq!(total(&report), "0.00");
}

#[test]
fn a_comma_is_doubted_where_the_currency_is_unknown_but_not_where_thousands_are_usual() {
    let priced = |currency| {
        town(
            "a",
            &format!("unit = 'm3'\ncurrency = '{currency}'"),
            "water = { per = 'usage', price = '1,260' }",
        )
    };
    assert_warns(&priced("TND"), "may have a decimal comma");
    assert_eq!(total(&priced("CLP")), "18900.00");
}

#[test]
fn a_bill_far_from_that_of_the_extended_tariff_is_doubted() {
    let next = |from: &str, base: &str| {
        let text = format!(
            "format = 1\nextends = 'sweet-home-sewer-2017-24'\nsource = 'R'\nfrom = {from}\n\
             translations.es.R = 'R'\nfigures.customer_charge = '${base}'"
        );
        check_text("next.toml", &text)
    };
    // Use adds 48.90 to each, and the old bill is 89.77.
    assert_warns(&next("2018-07-01", "104.87"), "$153.77 a month, 71.3% more than the $89.77 under");
    assert_warns(&next("2018-07-01", "8.87"), "$57.77 a month, 35.6% less than");
    assert_eq!(total(&next("2018-07-01", "60.87")), "109.77");
    assert_eq!(total(&next("2027-07-01", "104.87")), "153.77");
    assert_warns(&next("2017-11-18", "41.87"), "both start on 2017-11-18");
}

#[test]
fn files_of_one_series_are_compared_though_neither_names_the_other() {
    let together = |top: &str, amount: &str| {
        let new = town("new", &format!("series = 'water'\n{top}"), &format!("base.amount = {amount}"));
        let mut reports = [new, town("old", "series = 'water'\nfrom = 2024-07-01", "base.amount = 30")];
        check_together(&mut reports);
        let [new, old] = reports;
        if old.diagnostics.is_empty() { new } else { old }
    };
    assert_warns(&together("", "63"), "110% more than the $30.00 under `old`");
    assert_warns(&together("from = 2024-07-01", "31"), "both start on 2024-07-01");
    assert_eq!(total(&together("period = 'two-months'", "63")), "63.00");
    assert_eq!(total(&together("from = 2024-07-01\nutility = 'City'", "63")), "63.00");
    assert!(
        together("", "33").findings[0].homes[0].summary.ends_with("10% more than the $30.00 under `old`")
    );
}

#[test]
fn a_refusal_is_no_example_of_a_class() {
    let lacking = |example: &str| {
        let report = town("a", &format!("examples = [{example}]"), "water = { per = 'usage', price = 2 }");
        report.findings[0].classes_without_example.clone()
    };
    assert_eq!(lacking("{ inputs.usage = -1, refused = 'usage' }"), ["home"]);
    assert_eq!(lacking("{ inputs.usage = 1, total = 2 }"), [""; 0]);
}

#[test]
fn what_only_the_earlier_tariff_asks_is_answered_by_its_own_example() {
    let top = "series = 'water'\nfrom = 2024-07-01\ninputs.taps.kind = 'count'\nexamples = [{ inputs.taps = 4, total = 40 }]";
    let old = town("old", top, "taps = { per = 'taps', price = 10 }");
    let mut reports = [old, town("new", "series = 'water'", "base.amount = 42")];
    check_together(&mut reports);
    assert!(reports[1].findings[0].homes[0].summary.ends_with("5% more than the $40.00 under `old`"));
}

#[test]
fn a_proposal_may_share_its_day_and_is_never_last_years_bill() {
    let file = |name, top: &str, amount: &str| {
        town(name, &format!("series = 'water'\n{top}"), &format!("base.amount = {amount}"))
    };
    let mut reports = [
        file("now", "", "30"),
        file("plan", "proposed = true", "40"),
        file("next", "from = 2026-07-01", "33"),
    ];
    check_together(&mut reports);
    assert_eq!(reports.each_ref().map(total), ["30.00", "40.00", "33.00"]);
    assert!(reports[2].findings[0].homes[0].summary.ends_with("under `now`"));
}

#[test]
fn a_price_with_a_trillion_branches_is_still_checked() {
    let doubling: String =
        (1..=40).map(|n| format!("figures.p{n} = 'if(usage > 1, p{0}, p{0})'\n", n - 1)).collect();
    let report =
        town("a", &format!("figures.p0 = '$2/ccf'\n{doubling}"), "water = { per = 'usage', price = 'p40' }");
    assert_eq!(total(&report), "16.00");
}

const RISING: &str = "rises = { round = 'half-up', build_on = 'rounded' }
    steps = [{ from = 2026-07-01, rise = 10 }, { from = 2027-07-01, rise = 10 }]";

#[test]
fn a_slip_that_every_step_carries_is_warned_of_once() {
    assert_warns(&town("a", RISING, "base.amount = 2450"), "$2,450.00 a month, which is implausibly high");
    assert_warns(&town("a", RISING, "base.amount = 20\ntax.percent = 0.05"), "written as a fraction");
    assert_warns(
        &town("a", RISING, "base.amount = 20\nwater = { per = 'usage', above = 500, price = 2 }"),
        "500 ccf",
    );
}

#[test]
fn each_step_is_compared_with_the_one_before_at_its_own_date() {
    let steps = "steps = [
        { from = 2026-07-01, set.base = 21 },
        { from = 2027-07-01, set.base = 63 },
        { from = 2028-07-01, set.base = 66 },
    ]";
    let report = town("a", steps, "base.amount = 20");
    assert_warns(&report, "$63.00 a month, 200% more than the $21.00");
    let span = report.diagnostics[0].span.unwrap();
    assert_eq!(&report.sources[0].text[span.start..span.end], "2027-07-01");
}

#[test]
fn one_example_answers_for_the_home_in_every_step() {
    let top =
        format!("{RISING}\ninputs.area.kind = 'number'\nexamples = [{{ inputs.area = 100, total = 100 }}]");
    let report = town("a", &top, "storm = { per = 'area', price = 1.00 }");
    let totals: Vec<_> =
        report.findings.iter().map(|found| found.homes[0].total.unwrap().to_string()).collect();
    assert_eq!(totals, ["100.00", "110.00", "121.00"]);
}
