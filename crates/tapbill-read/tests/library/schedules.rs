//! Several years in one file, and which of them a series means.

use tapbill_core::{Standing, Summary, Tariff, Wording, current, in_force, next_change};
use tapbill_read::Source;

use crate::support::{
    ENGLISH, HEAD, account_of, all_of, check, day, exact, in_repository, outcome, problems, series,
};

const USAGE: &str = "inputs.usage.kind = 'volume'\n";
const ROUNDED: &str = "rises = { round = 'half-up', build_on = 'rounded' }\n";

fn totals(lines: &str, answers: &[(&str, &str)]) -> Vec<String> {
    series(lines).iter().map(|tariff| outcome(tariff, answers)).collect()
}

fn complaints(lines: &str) -> String {
    problems(&tapbill_read::check_text("water.toml", &format!("{HEAD}{lines}"))).join("\n")
}

fn summaries(tariffs: &[Tariff]) -> Vec<Summary> {
    tariffs.iter().map(Tariff::summary).collect()
}

fn six_years() -> Vec<Tariff> {
    all_of(check(&in_repository("docs/cookbook/schedule.toml")))
}

#[test]
fn six_years_fit_in_under_forty_lines_and_each_has_an_id_that_lasts() {
    assert!(
        std::fs::read_to_string(in_repository("docs/cookbook/schedule.toml")).unwrap().lines().count() < 40
    );
    let ids: Vec<_> =
        six_years().into_iter().map(|tariff| format!("{} {}", tariff.series, tariff.id)).collect();
    assert_eq!(ids, (2025..=2030).map(|year| format!("schedule schedule-{year}-01-01")).collect::<Vec<_>>());
}

#[test]
fn a_series_means_the_tariff_of_the_day() {
    let all = summaries(&six_years());
    for (today, now, next) in [
        ("2024-06-01", 2025, Some(2026)),
        ("2026-12-31", 2026, Some(2027)),
        ("2027-01-01", 2027, Some(2028)),
        ("2041-01-01", 2030, None),
    ] {
        let year = |found: Option<&Summary>| found.map(|summary| summary.dates.from.unwrap().year());
        assert_eq!(
            (year(current(&all, "schedule", day(today))), year(next_change(&all, "schedule", day(today)))),
            (Some(now), next)
        );
    }
    let standings: Vec<_> =
        all[..3].iter().map(|summary| summary.standing(&all, day("2026-05-05"))).collect();
    assert_eq!(standings, [Standing::Past, Standing::Current, Standing::Coming]);
}

#[test]
fn coming_rates_are_called_coming() {
    let tariffs = six_years();
    let bill = account_of(&tariffs[3], "home usage=4500").bill_as_of(&ENGLISH, day("2026-05-05")).unwrap();
    assert!(bill.notices[0].contains("coming: they start on January 1, 2028"), "{:?}", bill.notices);
    assert!(!bill.notices.concat().contains("took effect"));
}

#[test]
fn proposed_rates_are_labelled_and_never_become_todays() {
    let tariffs = all_of(check(&in_repository("docs/cookbook/planned-rise.toml")));
    let (all, later) = (summaries(&tariffs), day("2040-01-01"));
    assert_eq!(current(&all, "planned-rise", later).unwrap().id, "planned-rise-2024-01-01");
    assert_eq!(in_force(&all, "planned-rise", later).unwrap().id, "planned-rise-2024-01-01");
    assert_eq!(all[0].standing(&all, later), Standing::Current);
    assert!(next_change(&all, "planned-rise", later).unwrap().proposed);
    assert!(account_of(&tariffs[1], "home usage=6").bill(&ENGLISH).unwrap().notices[0].contains("proposed"));
    let table = Wording::new(&tariffs[0], &ENGLISH).schedule("home", &tariffs.iter().collect::<Vec<_>>());
    assert_eq!(table.head, ["Charge", "From January 1, 2024", "From January 1, 2025 (proposed)"]);
}

#[test]
fn the_rate_sheet_has_the_years_as_columns() {
    let tariffs = six_years();
    let table =
        Wording::new(&tariffs[0], &ENGLISH).schedule("home", &tariffs.iter().rev().collect::<Vec<_>>());
    assert_eq!(table.rows[0][1..], ["$22.50", "$23.40", "$24.34", "$25.31", "$26.32", "$27.37"]);
    assert_eq!(table.rows[1][..3], ["Water", "$0.53 per 100 gal", "$0.54 per 100 gal"]);
}

#[test]
fn a_rise_builds_on_rounded_or_unrounded_prices_as_the_file_says() {
    let steps = "steps = [{ from = 2026-01-01, rise = 4 }, { from = 2027-01-01, rise = 4 }, { from = 2028-01-01, rise = '4%' }]";
    let with = |rules: &str| {
        totals(
            &format!(
                "rises = {{ {rules} }}\n{steps}\n{USAGE}classes.home.charges.water = {{ per = 'usage', price = 1.10 }}"
            ),
            &[("usage", "100")],
        )
    };
    // 1.144, 1.18976 and 1.2373504; or 1.14, 1.1856 and 1.2376.
    assert_eq!(with("round = 'none'"), ["110.00", "114.40", "118.98", "123.74"]);
    assert_eq!(with("round = 'half-up', build_on = 'rounded'"), ["110.00", "114.00", "119.00", "124.00"]);
    // 1.14, then 1.1856 to 1.18, then 1.2272 to 1.22.
    assert_eq!(with("round = 'down', build_on = 'rounded'"), ["110.00", "114.00", "118.00", "122.00"]);
    assert_eq!(with("round = 'down', build_on = 'unrounded'"), ["110.00", "114.00", "118.00", "123.00"]);
    assert_eq!(
        with("round = 'half-up', to = 0.05, build_on = 'unrounded'"),
        ["110.00", "115.00", "120.00", "125.00"]
    );
}

#[test]
fn a_rise_reaches_money_wherever_it_is_written_and_nothing_else() {
    let lines = format!(
        "{ROUNDED}{USAGE}steps = [{{ from = 2026-01-01, rise = 100 }}]
        inputs.meter.kind = 'size'
        inputs.units.kind = 'count'
        figures = {{ each = '$3', months = 2 }}
        tables.by_meter = {{ by = 'meter', columns = {{ base.unit = '$', block.unit = 'cf' }}, rows = {{ '1' = [10, 500] }} }}
        fees.turn_on.amount = 50
        [classes.home.charges]
        base.amount = 'by_meter.base'
        water = {{ per = 'usage', blocks = [{{ first = 'by_meter.block', price = 1 }}, {{ price = '$0.20/10 cf' }}] }}
        dwellings.amount = 'units * each * months + min($1, $7) - $0.50'
        rider.amount = '10% * water'
        tax.percent = 10"
    );
    let answers = [("usage", "8"), ("meter", "1"), ("units", "2"), ("fees", "turn_on")];
    // 10 + 5 + 6 + 12.50 + 1.10 = 34.60, and its tax is 3.46. The fee stays as it is.
    assert_eq!(totals(&lines, &answers), ["88.06", "126.12"]);
}

#[test]
fn a_rise_can_be_on_chosen_classes_sections_charges_and_fees() {
    let with = |rise: &str| {
        let tariffs = series(&format!(
            "{ROUNDED}steps = [{{ from = 2026-01-01, rise = {{ {rise} }} }}]
            fees.turn_on.amount = 1000
            classes.home.charges = {{ a = {{ section = 'Water', amount = 100 }}, b = {{ section = 'Water', amount = 10 }}, c.amount = 1 }}
            classes.shop.charges.a.amount = 200"
        ));
        ["home fees=turn_on", "shop"]
            .map(|words| account_of(&tariffs[1], words).total().unwrap().unwrap().to_string())
    };
    assert_eq!(with("a = 10"), ["1121.00", "220.00"]);
    assert_eq!(with("home.a = 10"), ["1121.00", "200.00"]);
    assert_eq!(with("home = 10"), ["1122.10", "200.00"]);
    assert_eq!(with("Water = 10, b = 50"), ["1126.00", "200.00"]);
    assert_eq!(with("turn_on = -10"), ["1011.00", "200.00"]);
}

#[test]
fn new_figures_fill_blocks_and_tables_and_a_step_can_add_a_charge() {
    let lines = format!(
        "{USAGE}inputs.meter.kind = 'size'
        [classes.home.charges]
        base.amount = {{ by = 'meter', rows = {{ '3/4' = 10, '1' = 20 }} }}
        water = {{ per = 'usage', blocks = [{{ up_to = 5, price = '$1/ccf' }}, {{ price = 2 }}] }}
        [[steps]]
        from = 2026-01-01
        set = {{ base = [11, 22], water = [1.5, 2.5] }}
        [[steps]]
        from = 2027-01-01
        set.home.base.1 = 30
        classes.home.charges.lead = {{ label = 'Lead pipes', amount = 4 }}"
    );
    assert_eq!(totals(&lines, &[("usage", "6"), ("meter", "1")]), ["27.00", "32.00", "44.00"]);
}

#[test]
fn a_slip_in_a_schedule_is_named() {
    let classes = "figures.shared = '$5'\nclasses.home.charges = { a.amount = 'shared', b.amount = 'shared', c.amount = 0.01 }\nclasses.shop.charges.c.amount = 2";
    for (top, step, complaint) in [
        ("", "from = 2026-01-01, rise = 4", "doesn't say how raised prices are rounded"),
        ("", "from = 2025-01-01", "must start on a day after"),
        ("", "from = 2026-01-01, set.shard = 4", "did you mean `shared`"),
        ("", "from = 2026-01-01, set.c = 4", "different figures in different classes"),
        ("", "from = 2026-01-01, set.shared = [4, 5]", "replaces a single figure"),
        ("", "from = 2026-01-01, set.shared = 51", "about ten times"),
        ("", "from = 2026-01-01, until = 2027-01-01", "a step has no key `until`"),
        ("proposed = true\n", "from = 2026-01-01, proposed = false", "only proposed"),
        (ROUNDED, "from = 2026-01-01, rise.a = 4", "share this price"),
        (ROUNDED, "from = 2026-01-01, rise.z = 4", "`z` is no class, section, charge or fee"),
        (ROUNDED, "from = 2026-01-01, rise = 0.04", "for 4%, write 4"),
        (ROUNDED, "from = 2026-01-01, rise = 4", "lost in the rounding of 0.01"),
        (ROUNDED, "from = 2026-01-01, rise = -100", "can't fall"),
        (
            "rises.round = 'up'\n",
            "from = 2026-01-01, rise = 4 }, { from = 2027-01-01, rise = 4",
            "needs `build_on`",
        ),
    ] {
        let said = complaints(&format!("{top}steps = [{{ {step} }}]\n{classes}"));
        assert!(said.contains(complaint), "{step}: {said}");
    }
}

#[test]
fn a_file_that_extends_a_schedule_builds_on_the_step_before_it() {
    let file = |name: &str, text: String| Source { name: name.to_owned(), text };
    let steps = "steps = [{ from = 2026-01-01, set.a = 2 }, { from = 2028-01-01, set.a = 3 }]";
    let files = [
        file("water.toml", format!("{HEAD}{steps}\nclasses.home.charges = {{ a.amount = 1, b.amount = 10 }}")),
        file("next.toml", "format = 1\nextends = 'water'\nsource = 'S'\nfrom = 2027-01-01\nclasses.home.charges.b.amount = 20".into()),
    ];
    let [next] = &all_of(tapbill_read::check_among(&files, "next.toml"))[..] else { panic!() };
    assert_eq!((&*next.id, &*next.series, &*outcome(next, &[])), ("next", "water", "22.00"));
}

#[test]
fn the_same_household_is_billed_under_every_step() {
    let tariffs = six_years();
    let home = account_of(&tariffs[1], "home usage=4.5kgal");
    let totals: Vec<_> = tariffs
        .iter()
        .map(|tariff| home.under(tariff).unwrap().total().unwrap().unwrap().to_string())
        .collect();
    assert_eq!(totals, ["68.04", "71.13", "74.62", "78.02", "81.84", "85.58"]);
}

#[test]
fn a_year_of_bills_takes_each_periods_own_rates() {
    let year = |rule: &str| {
        let tariffs = series(&format!(
            "{rule}\n{USAGE}steps = [{{ from = 2026-04-11, set.water = 4 }}]\nclasses.home.charges.water = {{ per = 'usage', price = 1 }}"
        ));
        let year = account_of(&tariffs[0], "home usage=1").dated_year(
            &[exact("10"); 12],
            &tariffs.iter().collect::<Vec<_>>(),
            day("2026-02-02"),
        );
        year.unwrap().bills[2..5].iter().map(|bill| bill.total).collect::<Vec<_>>()
    };
    // April has 10 days at $1 and 20 at $4.
    assert_eq!(year("rate_change = 'prorate'"), ["10", "30", "40"].map(exact));
    assert_eq!(year("rate_change = 'last-day'"), ["10", "40", "40"].map(exact));
    assert_eq!(year(""), ["10", "10", "40"].map(exact));
}
