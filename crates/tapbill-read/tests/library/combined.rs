//! Several series as one bill.

use tapbill_core::{Stretch, Tariff, in_force};
use tapbill_read::{Report, Source};

use crate::examples::examples;
use crate::support::{
    CHECKED, ENGLISH, HEAD, account_of, all_of, bill, day, outcome, outline, passed, problems,
};

const WATER: &str =
    "inputs.usage.kind = 'volume'\nclasses.home.charges.use = { cite = '§1', per = 'usage', price = 2 }";

/// `bill.toml`, of the services `water` and `sewer`, and any `more` files.
fn combine(bill: &str, water: &str, sewer: &str, more: &[(&str, &str)]) -> Report {
    let sewer_head = HEAD.replace("'Water'", "'Sewer'").replace("'R'", "'S'");
    let sewer_head =
        if sewer.starts_with("period") { sewer_head.replace("period = 'month'\n", "") } else { sewer_head };
    let own = [
        ("bill.toml", format!("format = 1\n{bill}")),
        ("water.toml", format!("{HEAD}{water}")),
        ("sewer.toml", format!("{sewer_head}{sewer}")),
    ];
    let files = own.into_iter().chain(more.iter().map(|(name, text)| (*name, (*text).to_owned())));
    tapbill_read::check_among(
        &files.map(|(name, text)| Source { name: name.to_owned(), text }).collect::<Vec<_>>(),
        "bill.toml",
    )
}

const BOTH: &str = "services = { water = 'water', sewer = 'sewer' }";

fn both(water: &str, sewer: &str) -> Tariff {
    all_of(combine(BOTH, water, sewer, &[])).remove(0)
}

fn asked(tariff: &Tariff) -> Vec<&str> {
    tariff.classes[0].inputs.iter().map(|input| &*input.name).collect()
}

#[test]
fn four_services_combined_give_the_bill_of_one_file() {
    for year in ["2022", "2023"] {
        let [whole, one] =
            ["whole-bill", "sections"].map(|name| bill(&format!("{name}-{year}-01-01 home usage=16")));
        assert_eq!((outline(&whole), whole.sections), (outline(&one), one.sections));
    }
    let without = bill("whole-bill-2022-01-01 home usage=16 has_waste=no");
    assert_eq!(without.sections.len(), 3);
    assert!(!without.notices.concat().contains("Solid waste"));
}

#[test]
fn every_tariff_keeps_its_examples_as_a_service_beside_another_in_litres() {
    let other = format!(
        "{}unit = 'l'\ninputs.flow = {{ kind = 'volume', default = 0 }}\nclasses.any.charges.x = {{ per = 'flow', price = 1 }}",
        HEAD.replace("'Water'", "'Other'")
    );
    let mut compared = 0;
    for report in CHECKED.iter().filter(|report| report.later.is_empty() && report.sources.len() == 1) {
        let tariff = passed(report);
        if tariff.currency.code != "USD" {
            continue;
        }
        let billed =
            tariff.classes.iter().filter(|class| class.no_total.is_none() && class.period.months().is_some());
        let classes: String = billed
            .map(|class| format!("classes.{0}.services = {{ other = 'any', own = '{0}' }}\n", class.id))
            .collect();
        let files = [
            ("bill.toml", format!("format = 1\nservices = {{ other = {{ rates = 'other', average = true, separate = 'flow' }}, own = 'own' }}\n{classes}").replace("flow", "spare")),
            ("other.toml", other.replace("flow", "spare")),
            ("own.toml", report.sources[0].text.clone()),
        ];
        let files = files.map(|(name, text)| Source { name: name.to_owned(), text });
        let combined = all_of(tapbill_read::check_among(&files, "bill.toml")).pop().unwrap();
        for example in examples(&report.sources[0].text) {
            let class = example.class.clone().unwrap_or_else(|| tariff.classes[0].id.clone());
            let mut answers = example.answers();
            answers.retain(|(name, _)| *name != "fees");
            let total = |tariff: &Tariff| {
                let mut account = tapbill_core::Account::new(tariff, tariff.class(&class).ok()?);
                account.answer(&answers);
                Some(account.bill(&ENGLISH).ok().map(|bill| bill.total))
            };
            if let Some(together) = total(&combined) {
                assert_eq!(Some(together), total(tariff), "{} {class} {answers:?}", tariff.id);
                compared += 1;
            }
        }
    }
    assert!(compared > 80, "{compared}");
}

#[test]
fn a_shared_question_is_asked_once_whatever_its_unit_and_the_order_of_its_options() {
    let water = "inputs.usage.kind = 'volume'\ninputs.place = { kind = 'choice', choices = ['in', 'out'], default = 'in' }
        classes.home.charges.use = { per = 'usage', price = { by = 'place', rows = { in = 1, out = 2 } } }";
    let sewer = "unit = 'gal'\ninputs.usage.kind = 'volume'\ninputs.place = { kind = 'choice', choices = ['out', 'in'], default = 'in' }
        [classes.home.charges]
        size.amount = { by = 'usage', rows = { '0 to 1000' = 10, '1000 or more' = 20 } }
        far = { when = 'place = out', amount = { by = 'place', rows = { in = 0, out = 100 } } }";
    let tariff = both(water, sewer);
    assert_eq!(asked(&tariff), ["usage", "place"]);
    assert_eq!(outcome(&tariff, &[("usage", "1")]), "11.00");
    assert_eq!(outcome(&tariff, &[("usage", "2"), ("place", "out")]), "124.00");
}

#[test]
fn questions_that_differ_are_asked_apart_and_nothing_is_assumed() {
    let with = |choices| {
        format!(
            "inputs.place = {{ kind = 'choice', choices = {choices}, default = 'in' }}\nclasses.home.charges.a = {{ when = 'place = in', amount = 1 }}"
        )
    };
    let tariff = both(&with("['in', 'out']"), &with("['in', 'out', 'far']"));
    assert_eq!(asked(&tariff), ["place", "sewer_place"]);
    assert_eq!(outcome(&tariff, &[("place", "out")]), "refused sewer_place");
}

#[test]
fn each_service_keeps_its_citations_dates_rounding_and_fees() {
    let sewer = "rounding = { lines = 'none', total = { to = 1, mode = 'down' } }\nclasses.home.charges.flat.amount = 10.75\nfees.deposit.amount = '2 * subtotal'";
    let tariff = both(WATER, sewer);
    let bill = account_of(&tariff, "home usage=1.1 fees=sewer_deposit").bill(&ENGLISH).unwrap();
    assert_eq!(
        outline(&bill),
        ["Water|Use 2.20", "Sewer|Flat 10.75", "Sewer|Rounding -0.75", "Sewer|Deposit 21.50"]
    );
    assert_eq!((&*bill.lines[0].cite, &*bill.lines[1].cite), ("R, §1", "S"));
    assert_eq!(bill.total.unwrap().to_string(), "33.70");
    assert!(
        bill.notices[1].starts_with("Sewer: These rates took effect on January 1, 2025 (S)"),
        "{:?}",
        bill.notices
    );
}

#[test]
fn unlike_periods_are_refused_unless_the_file_says_to_average() {
    let sewer = "period = 'quarter'\ninputs.usage.kind = 'volume'\nclasses.home.charges.use = { per = 'usage', price = 10 }";
    assert!(problems(&combine(BOTH, WATER, sewer, &[]))[0].contains("the period of `sewer` is `quarter`"));
    let tariff = all_of(combine(
        "services = { water = 'water', sewer = { rates = 'sewer', average = true } }",
        WATER,
        sewer,
        &[],
    ))
    .remove(0);
    assert_eq!(outcome(&tariff, &[("usage", "5")]), "refused sewer_usage");
    let bill = account_of(&tariff, "home usage=5 sewer_usage=10").bill(&ENGLISH).unwrap();
    assert_eq!(
        outline(&bill),
        ["Water|Use 10.00", "Sewer|Use 100.00", "Sewer|From $100.00 a quarter to $33.33 a month -66.67"]
    );
    assert!(bill.notices[0].contains("won’t match one paper bill"));
}

#[test]
fn it_changes_on_each_services_own_days_and_each_follows_its_own_rule() {
    let water = format!("rate_change = 'prorate'\nsteps = [{{ from = 2026-02-01, set.use = 4 }}]\n{WATER}");
    let next = "format = 1\nextends = 'sewer'\nsource = 'T'\nfrom = 2026-02-11\nclasses.home.charges.flat.amount = 20";
    let idea = "format = 1\nextends = 'next'\nsource = 'P'\nproposed = true\nfrom = 2027-01-01\nclasses.home.charges.flat.amount = 30";
    let sewer = "rate_change = 'last-day'\nclasses.home.charges.flat.amount = 10";
    let tariffs = all_of(combine(BOTH, &water, sewer, &[("next.toml", next), ("idea.toml", idea)]));
    let steps: Vec<_> = tariffs
        .iter()
        .map(|tariff| format!("{} {}", tariff.id, outcome(tariff, &[("usage", "3")])))
        .collect();
    assert_eq!(
        steps,
        [
            "bill-2025-01-01 16.00",
            "bill-2026-02-01 22.00",
            "bill-2026-02-11 32.00",
            "bill-2027-01-01-proposed 42.00"
        ]
    );
    let summaries: Vec<_> = tariffs.iter().map(Tariff::summary).collect();
    assert_eq!(in_force(&summaries, "bill", day("2030-01-01")).unwrap().id, "bill-2026-02-11");

    let mut stretch =
        Stretch::new(&tariffs.iter().collect::<Vec<_>>(), "home", day("2026-01-22"), day("2026-02-21"))
            .unwrap();
    stretch.answer(&[("usage", "3")]);
    let bill = stretch.bill(&ENGLISH, day("2026-06-01")).unwrap();
    assert_eq!(
        outline(&bill),
        [
            "Water|Use (10 of 30 days, from January 22, 2026) 2.00",
            "Water|Use (20 of 30 days, from February 1, 2026) 8.00",
            "Sewer|Flat 20.00"
        ]
    );
    assert_eq!(
        stretch.section_totals().iter().map(|(_, total)| total.to_string()).collect::<Vec<_>>(),
        ["10.00", "20.00"]
    );
}

#[test]
fn what_cannot_be_combined_is_named() {
    let flat = "classes.home.charges.flat.amount = 1";
    for (bill, sewer, complaint) in [
        ("services = { water = 'water', sewer = 'sewr' }", flat, "did you mean `sewer`"),
        ("services = { water = 'water', again = 'bill' }", flat, "itself a combined bill"),
        ("services = { water = 'water', more = 'water' }", flat, "two services are called “Water”"),
        (BOTH, "classes.home.charges.flat.amont = 1", "sewer.toml:7"),
        (BOTH, "classes.house.charges.flat.amount = 1", "no class in common"),
        (BOTH, "currency = 'CAD'\nclasses.home.charges.flat.amount = 1", "not in the same money"),
        (BOTH, &format!("gallons_per_ccf = 750\n{WATER}"), "convert gallons differently"),
        (&format!("{BOTH}\nclasses.home.services.sewer = 'hom'"), flat, "did you mean `home`"),
        (&format!("{BOTH}\nfrom = 2025-01-01"), flat, "a combined bill has no key `from`"),
    ] {
        let report = combine(bill, WATER, sewer, &[]);
        assert!(
            report.tariff.is_none() && problems(&report).concat().contains(complaint),
            "{complaint}: {:?}",
            problems(&report)
        );
    }
}
