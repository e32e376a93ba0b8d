//! A bill whose two dates span a change of rates.

use tapbill_core::{Bill, Stretch, StretchError, Tariff};

use crate::support::{ENGLISH, day, outline, series};

/// The price doubles on February 1, 2026.
fn rates(top: &str, charges: &str) -> Vec<Tariff> {
    series(&format!(
        "{top}\ninputs.usage.kind = 'volume'\nsteps = [{{ from = 2026-02-01, set.water = 2 }}]
        fees.turn_on.amount = 25
        [classes.home.charges]\nwater = {{ per = 'usage', price = 1 }}\n{charges}"
    ))
}

fn billed(
    tariffs: &[Tariff],
    first: &str,
    last: &str,
    answers: &[(&str, &str)],
) -> Result<Bill, StretchError> {
    let mut stretch = Stretch::new(&tariffs.iter().collect::<Vec<_>>(), "home", day(first), day(last))?;
    stretch.answer(answers);
    let bill = stretch.bill(&ENGLISH, day("2026-06-01")).unwrap();
    assert_eq!(stretch.total().unwrap(), bill.total);
    assert_eq!(Some(bill.lines.iter().map(|line| line.amount).sum()), bill.total);
    Ok(bill)
}

fn total(top: &str, first: &str, last: &str) -> String {
    billed(&rates(top, ""), first, last, &[("usage", "30")]).unwrap().total.unwrap().to_string()
}

#[test]
fn each_rule_picks_its_days() {
    // Ten days of January and twenty of February.
    let (first, last) = ("2026-01-22", "2026-02-21");
    assert_eq!(total("rate_change = 'prorate'", first, last), "50.00");
    assert_eq!(total("rate_change = 'first-day'", first, last), "30.00");
    assert_eq!(total("rate_change = 'last-day'", first, last), "60.00");
    assert_eq!(total("rate_change = 'prorate'\ncount_days = 'both-ends'", first, "2026-02-20"), "50.00");
}

#[test]
fn a_period_that_only_touches_the_change_is_not_split() {
    assert_eq!(total("rate_change = 'prorate'", "2026-01-01", "2026-02-01"), "30.00");
    assert_eq!(total("rate_change = 'last-day'", "2026-01-01", "2026-02-01"), "60.00");
    assert_eq!(total("", "2026-02-01", "2026-03-01"), "60.00");
    assert_eq!(total("", "2026-01-05", "2026-01-05"), "30.00");
}

#[test]
fn a_tax_and_a_minimum_are_on_the_lines_shown_and_a_fee_is_charged_once() {
    let tariffs = rates("rate_change = 'prorate'", "least.minimum = 15\ntax.percent = 10");
    let bill = billed(&tariffs, "2026-01-22", "2026-02-21", &[("usage", "9"), ("fees", "turn_on")]).unwrap();
    assert_eq!(
        outline(&bill),
        [
            "|Water (10 of 30 days, from January 22, 2026) 3.00",
            "|Water (20 of 30 days, from February 1, 2026) 12.00",
            "|Least (10 of 30 days, from January 22, 2026) 2.00",
            "|Tax (10 of 30 days, from January 22, 2026) 0.50",
            "|Tax (20 of 30 days, from February 1, 2026) 1.20",
            "|Turn on 25.00",
        ]
    );
    assert_eq!(bill.lines[0].working, "9 ccf × $1.00 × 10 ÷ 30 = $3.00");
    assert_eq!(bill.lines[4].working, "10% of $12.00 = $1.20");
    assert_eq!(bill.one_off.unwrap().to_string(), "25.00");
    assert!(bill.notices[0].contains("split by days"));
}

#[test]
fn a_bill_can_span_two_changes() {
    let tariffs = series(
        "rate_change = 'prorate'\nsteps = [{ from = 2026-02-01, set.base = 60 }, { from = 2026-02-11, set.base = 90 }]
        classes.home.charges.base.amount = 30",
    );
    assert_eq!(
        billed(&tariffs, "2026-01-22", "2026-02-21", &[]).unwrap().total.unwrap().to_string(),
        "60.00"
    );
}

#[test]
fn dates_that_have_no_bill_say_why() {
    for (first, last, why) in [
        ("2026-01-22", "2026-02-21", "change on February 1, 2026, and the utility’s rates don’t say"),
        ("2026-02-21", "2026-01-22", "ends before it starts"),
        ("2024-12-20", "2025-01-20", "December 20, 2024 is unknown"),
        ("2026-01-01", "2062-01-01", "more than 5 years"),
    ] {
        let said = billed(&rates("", ""), first, last, &[]).unwrap_err().message(&ENGLISH);
        assert!(said.contains(why), "{said}");
    }
}
