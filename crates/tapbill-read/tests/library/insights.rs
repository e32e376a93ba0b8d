//! Is it right, why is it so high, and what would a year cost.

use tapbill_core::{Exact, Explanation, Wording};

use crate::support::{ENGLISH, account, exact};

fn explain(command: &str, billed: &str) -> Explanation {
    let mut account = account(command);
    let volume = account.priced_volume().unwrap();
    account.explain(volume, exact(billed)).unwrap()
}

#[test]
fn a_billed_amount_is_traced_to_the_roundest_use_that_gives_it() {
    assert_eq!(explain("albany-water-4862 residential usage=3", "38.20"), Explanation::Volume(exact("8")));
    // 17.06 + 21.06 + 1.08, less 3.92.
    assert_eq!(
        explain("albany-water-4862 residential usage=300cf", "35.28"),
        Explanation::Volume(exact("6.5"))
    );
    assert_eq!(
        explain("sweet-home-sewer-2017-24 residential month=7 winter_average=4", "70.21"),
        Explanation::Volume(exact("6"))
    );
}

#[test]
fn an_amount_that_no_use_gives_is_said_to_be_so() {
    let winter = "sweet-home-sewer-2017-24 residential month=1 usage=6";
    assert_eq!(explain(winter, "30"), Explanation::BelowLeast(exact("40.87")));
    assert_eq!(explain(winter, "99999999"), Explanation::Beyond);
    // Whole units only: 59.51 at 5 ccf and 73.12 at 6.
    assert_eq!(explain("included-use home usage=5", "65"), Explanation::Near(exact("6"), exact("73.12")));
    assert_eq!(explain("minimum-and-cap home usage=5", "211"), Explanation::Beyond);
}

#[test]
fn an_amount_inside_a_minimum_fits_any_use_up_to_its_end() {
    assert_eq!(explain("minimum-and-cap home usage=9", "35"), Explanation::AnyUpTo(exact("5")));
    let Explanation::AnyUpTo(most) = explain("sweet-home-sewer-2017-24 residential month=1 usage=6", "40.87")
    else {
        panic!()
    };
    // Less than half a cent's worth above the 3 ccf included.
    assert!((exact("3")..exact("3.00052")).contains(&most), "{most:?}");
}

#[test]
fn an_amount_is_found_where_the_bill_falls_as_use_rises() {
    // The bill drops from 51.18 to 46.11 just above the average.
    assert_eq!(
        explain("albany-sewer-3969 commercial usage=9 residential_average=24", "86.74"),
        Explanation::Volume(exact("48"))
    );
    assert_eq!(
        explain("albany-sewer-3969 commercial usage=9 residential_average=24", "49.78"),
        Explanation::Volume(exact("20"))
    );
}

#[test]
fn an_amount_is_traced_where_the_tariff_covers_only_some_volumes() {
    assert_eq!(explain("drought-stages home usage=17", "131.70"), Explanation::Volume(exact("20")));
    // 21.90 + 16 × 5.49 is the least that the tariff covers.
    assert_eq!(explain("drought-stages home usage=17", "49.35"), Explanation::BelowLeast(exact("109.74")));
}

#[test]
fn a_breakdown_parts_fixed_from_use_and_fills_every_block() {
    let mut account = account("albany-water-4862 commercial meter=1 usage=20 location=outside");
    let breakdown = account.breakdown(0, Wording::new(account.tariff, &ENGLISH)).unwrap();
    // 16.95 + 63.18 + 4.94 = 85.07, of which the minimum of 37.27 is due with no use.
    assert_eq!(
        [breakdown.fixed, breakdown.usage, breakdown.step, breakdown.next],
        ["37.27", "47.80", "1", "2.47"].map(exact)
    );
    let blocks: Vec<_> =
        breakdown.blocks.iter().map(|block| (block.price.as_str(), block.size, block.filled)).collect();
    let size = Some(exact("18"));
    assert_eq!(
        blocks,
        [
            ("$3.51 per ccf", size, exact("18")),
            ("$2.47 per ccf", size, exact("2")),
            ("$2.01 per ccf", None, Exact::ZERO)
        ]
    );
}

#[test]
fn the_next_unit_is_one_that_suits_the_unit_typed() {
    let mut account = account("tax-on-some-lines home usage=3000");
    let breakdown = account.breakdown(0, Wording::new(account.tariff, &ENGLISH)).unwrap();
    // A thousand gallons: 1.92 of water, 5.40 of sewer, and tax from 0.84 to 0.94.
    assert_eq!([breakdown.step, breakdown.next], ["1", "7.42"].map(exact));
}

/// The bills of a year, and their sum.
fn year(command: &str, usage: &[i64]) -> (Vec<Exact>, Exact) {
    let year = account(command).year(&usage.iter().copied().map(Exact::whole).collect::<Vec<_>>()).unwrap();
    (year.bills.iter().map(|bill| bill.total).collect(), year.total)
}

#[test]
fn a_winter_leak_costs_all_summer_and_summer_watering_costs_nothing() {
    let home = "sweet-home-sewer-2017-24 residential";
    assert_eq!(account(home).year_periods()[0], (11, 11));
    assert_eq!(year(home, &[6, 6, 6, 6, 6, 6, 30, 30, 30, 30, 30, 30]).1, exact("842.52"));
    // Twelve more in January is two more on the average.
    let (bills, total) = year(home, &[6, 6, 18, 6, 6, 6, 6, 6, 6, 6, 6, 6]);
    assert_eq!(
        [bills[2], bills[5], bills[6], bills[11], total],
        ["187.57", "70.21", "89.77", "89.77", "1077.24"].map(exact)
    );
}

#[test]
fn a_winter_quarter_sets_all_four_bills() {
    assert_eq!(
        year("albany-sewer-3969 residential", &[20, 40, 90, 30]),
        (vec![exact("50.98"); 4], exact("203.92"))
    );
}

#[test]
fn a_year_follows_the_seasons_and_leaves_out_one_off_fees() {
    assert_eq!(year("seasons home", &[10; 12]).1, exact("450"));
    assert_eq!(year("albany-water-4862 residential fees=activation", &[8; 12]).1, exact("458.40"));
    // 46 of May and June's 61 days are summer, and 15 of September and October's.
    assert_eq!(year("season-change home", &[10; 6]).0, ["40", "40", "43.02", "44", "40.98", "40"].map(exact));
}

#[test]
fn there_is_no_year_of_a_one_off_bill_or_from_too_few_figures() {
    assert_eq!(account("albany-water-2841 hydrant-meter usage=1").year_periods(), []);
    assert_eq!(account("albany-water-4862 residential").year(&[Exact::ONE; 11]), None);
}
