//! One household under two tariffs.

use tapbill_core::{Comparison, Wording};

use crate::support::{ENGLISH, account, bill, exact};

fn compare(before: &str, after: &str) -> Comparison {
    bill(before).compare(&bill(after), Wording::new(account(after).tariff, &ENGLISH))
}

#[test]
fn new_rates_are_compared_line_by_line() {
    let comparison =
        compare("albany-water-4771 residential usage=8", "albany-water-4862 residential usage=8");
    let changes: Vec<_> = comparison.lines.iter().map(|line| line.change.unwrap().amount).collect();
    assert_eq!(changes, ["3.73", "4.62", "0.94", "-0.92"].map(exact));
    let change = comparison.change.unwrap();
    // 8.37 on 29.83.
    assert_eq!(
        (change.amount, change.ratio.unwrap().to_places(4).unwrap().into()),
        (exact("8.37"), exact("0.2806"))
    );
}

#[test]
fn a_line_on_only_one_bill_keeps_its_place() {
    let labels = |comparison: Comparison| -> Vec<_> {
        comparison
            .lines
            .into_iter()
            .map(|line| (line.label, line.before.is_some(), line.after.is_some()))
            .collect()
    };
    let dropped =
        labels(compare("tax-on-tax-2017 home usage=14.5 fittings=3", "tax-on-tax-2018 home usage=14.5"));
    assert_eq!(dropped[3..], [("Fee for fittings".to_owned(), true, false), ("GST".to_owned(), true, true)]);
    let added = labels(compare(
        "albany-water-2841 commercial meter=1 usage=11",
        "albany-water-4862 commercial meter=1 usage=11",
    ));
    assert_eq!(
        added[..2],
        [
            ("Base charge".to_owned(), false, true),
            ("Water, first 18 ccf (before: Water, first 12 ccf)".to_owned(), true, true),
        ]
    );
}

#[test]
fn unlike_periods_are_compared_over_a_year_and_unlike_money_not_at_all() {
    let comparison = compare(
        "albany-sewer-3969 residential usage=20",
        "sweet-home-sewer-2017-24 residential month=1 usage=6",
    );
    // 12 × 70.21 − 4 × 50.98
    assert_eq!(comparison.change.unwrap().amount, exact("638.60"));
    assert!(comparison.lines.iter().all(|line| line.change.is_none()));
    assert_eq!(compare("water-2025 home usage=8", "litres home usage=8").change, None);
}

#[test]
fn water_and_sewer_are_summed_only_over_the_same_period() {
    let water = bill("albany-water-4862 residential usage=8");
    let unlike = water.combine(&bill("albany-sewer-3969 residential usage=20")).unwrap();
    // 12 × 38.20 + 4 × 50.98
    assert_eq!((unlike.sum, unlike.monthly, unlike.yearly), (None, exact("55.19"), exact("662.32")));
    let like = water.combine(&bill("sweet-home-sewer-2017-24 residential month=1 usage=6")).unwrap();
    assert_eq!(like.sum, Some(exact("108.41")));
    for other in
        ["litres home usage=8", "albany-water-2841 hydrant-meter usage=1", "albany-water-4862 north-albany"]
    {
        assert_eq!(water.combine(&bill(other)), None, "{other}");
    }
}

/// The inputs of `second` that `first` answers, and its total then.
fn share(first: &str, second: &str) -> (String, Option<String>) {
    let mut second = account(second);
    let shared = second.share_answers(&mut account(first));
    let names: Vec<_> = shared.iter().map(|&position| second.class.inputs[position].name.as_str()).collect();
    (names.join(" "), second.total().ok().flatten().map(|total| total.to_string()))
}

#[test]
fn the_same_question_is_asked_once() {
    let shared = share(
        "albany-water-4862 residential usage=800cf meter=1 location=outside",
        "albany-water-4771 residential",
    );
    // 17.58 + 16.44 + 3.38
    assert_eq!(shared, ("usage meter location".to_owned(), Some("37.40".to_owned())));
}

#[test]
fn a_months_use_is_not_taken_for_a_winter_quarters() {
    let water = "albany-water-4862 residential usage=8 location=outside";
    assert_eq!(share(water, "albany-sewer-3969 residential"), ("location".to_owned(), None));
    assert_eq!(share(water, "albany-sewer-3969 residential usage=20").1.unwrap(), "76.47");
}

#[test]
fn a_shared_volume_is_converted_to_the_other_tariffs_unit() {
    // 10 ccf is 7.48 kgal: 19.50 + 21.15 + 26.20 + 2.78.
    assert_eq!(share("water-2025 home usage=10", "falling-blocks member").1.unwrap(), "69.63");
}

#[test]
fn a_size_in_inches_is_not_taken_for_millimetres() {
    let text = "format = 1\nextends = 'albany-water-4862'\nsource = 'Metric'\nfrom = 2030-01-01\ninputs.meter.unit = 'mm'";
    let report = tapbill_read::check_text("metric.toml", text);
    let mut metric = crate::support::account_of(crate::support::passed(&report), "residential");
    let shared = metric.share_answers(&mut account("albany-water-4862 residential usage=8 meter=1"));
    assert!(!shared.contains(&metric.class.input("meter").unwrap()));
}
