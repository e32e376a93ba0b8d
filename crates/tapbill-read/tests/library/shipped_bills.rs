//! The awkward bills of the shipped tariffs. Each figure is worked out from the resolution.

use tapbill_core::{Accepts, Code};

use crate::support::{amounts, bill, notice, refusal, total};

#[test]
fn a_block_holds_its_edge_and_the_next_starts_just_past_it() {
    for (usage, lines) in [
        ("0", "17.06 0.00"),
        ("599cf", "17.06 21.02"),
        ("6", "17.06 21.06"),
        ("4488gal", "17.06 21.06"),
        ("601cf", "17.06 21.06 0.02"),
    ] {
        assert_eq!(amounts(&format!("albany-water-4862 residential location=outside usage={usage}")), lines);
    }
    for (usage, lines) in
        [("25", "63.49 87.75"), ("50", "63.49 87.75 61.75"), ("50.01", "63.49 87.75 61.75 0.02")]
    {
        let command = format!("albany-water-4862 commercial meter=2 location=outside usage={usage}");
        assert_eq!(amounts(&command), lines);
    }
}

#[test]
fn blocks_given_per_inch_are_not_multiplied_again() {
    assert_eq!(
        amounts("albany-water-2841 commercial meter=4 location=outside usage=200"),
        "117.60 43.68 61.36"
    );
}

#[test]
fn a_minimum_tops_up_before_the_discount_or_surcharge() {
    assert_eq!(amounts("albany-water-4862 commercial meter=3/4 usage=2"), "11.92 7.02 9.25 -2.82");
    assert_eq!(
        amounts("albany-sewer-3969 restaurant usage=10 location=outside"),
        "0.00 27.80 5.46 9.96 21.61"
    );
    assert_eq!(amounts("albany-sewer-3969 residential usage=0"), "37.32 0.00 5.46");
    assert_eq!(
        amounts("albany-sewer-3969 commercial usage=0 residential_average=24"),
        "37.32 0.00 5.46 0.44"
    );
}

#[test]
fn a_bill_exactly_at_the_minimum_has_no_top_up_line() {
    assert_eq!(amounts("albany-sewer-2548 commercial usage=0 residential_average=24"), "15.72 0.00 7.08");
}

#[test]
fn half_a_cent_rounds_away_from_zero() {
    // 5 × 0.201 = 1.005, and a tenth of 33.15 is 3.315.
    assert_eq!(amounts("albany-sewer-2548 residential usage=5"), "15.72 1.01 7.08");
    assert_eq!(amounts("albany-water-4771 residential usage=8"), "13.33 16.44 3.38 -3.32");
}

#[test]
fn half_a_cent_rounds_up_after_a_division_that_does_not_end() {
    // 25 ÷ 24 × 15.72 = 16.375, and 29 ÷ 24 × 37.32 = 45.095.
    assert_eq!(amounts("albany-sewer-2548 commercial usage=25 residential_average=24"), "16.38 5.03 7.08");
    assert_eq!(amounts("albany-sewer-3969 motel usage=29 residential_average=24"), "45.10 12.18 5.46");
    // 5 gallons is 0.00668… ccf, and at 0.073 a gallon it is 0.365.
    assert_eq!(amounts("albany-sewer-3969 waste-hauler holding_tank=5gal septic=0"), "0.37 0.00");
}

#[test]
fn a_doubtful_figure_gives_the_total_read_the_other_way() {
    for (command, billed, otherwise) in [
        (
            "albany-sewer-3969 multi-family usage=100 units=4",
            "212.08",
            "Read as $37.32, the total would be $212.12.",
        ),
        (
            "albany-sewer-3969 laundry usage=80 residential_average=24",
            "141.78",
            "$0.35 per ccf, the total would be $127.38.",
        ),
        (
            "albany-sewer-3969 industrial flow=1000 bod=0 ss=0 location=outside",
            "628.23",
            "$0.337 per ccf, the total would be $598.23.",
        ),
        (
            "albany-water-4771 commercial meter=5/8 usage=10",
            "33.07",
            "Read as $9.31, the total would be $33.04.",
        ),
    ] {
        assert_eq!(total(command), billed);
        let said = notice(command, "doubtful").unwrap();
        assert!(said.ends_with(otherwise), "{said}");
    }
}

#[test]
fn a_bill_that_uses_no_doubtful_figure_says_nothing_of_one() {
    for command in [
        "albany-water-4771 commercial meter=1 usage=10",
        "albany-water-4771 millersburg-commercial meter=3/4 usage=10",
        "albany-water-4862 commercial meter=3/4 usage=10",
        "albany-sewer-3969 residential usage=10",
    ] {
        assert_eq!(notice(command, "doubtful"), None, "{command}");
    }
}

#[test]
fn the_1984_general_minimum_is_explained_only_where_it_matters() {
    let command = |usage| format!("albany-sewer-2458 commercial residential_average=24 usage={usage}");
    assert_eq!(total(&command(0)), "21.18");
    // 14.10 + 1.52 + 7.08 is under 22.80; with 1.71 it is over.
    assert!(notice(&command(8), "$22.80").is_some());
    assert_eq!(notice(&command(9), "$22.80"), None);
}

#[test]
fn the_bill_says_which_commercial_rate_applied() {
    for (answers, said) in [
        ("commercial usage=24", "Billed as General Commercial"),
        ("commercial usage=24.01", "Billed as High Volume"),
        ("motel usage=24", "so this is billed as General Commercial"),
    ] {
        assert!(
            notice(&format!("albany-sewer-3969 {answers} residential_average=24"), said).is_some(),
            "{answers}"
        );
    }
}

#[test]
fn strength_in_mg_per_litre_falls_in_its_band() {
    let command = |strength| format!("sweet-home-sewer-2017-24 commercial usage=1 strength={strength}");
    for (strength, expected) in
        [("274.9", "49.40"), ("275", "51.10"), ("450mg/L", "51.10"), ("450.1", "54.00"), ("750", "54.00")]
    {
        assert_eq!(total(&command(strength)), expected, "{strength}");
    }
    assert_eq!(refusal(&command("750.1")).code, Code::TooLarge);
}

#[test]
fn a_size_that_a_table_lacks_is_refused_with_the_sizes_it_has() {
    let error = refusal("albany-water-2841 standpipe size=3 count=1");
    assert_eq!((error.code, error.field.as_str()), (Code::NotInTable, "size"));
    assert_eq!(error.accepts, Accepts::Options(["2 or less", "4", "6", "8"].map(String::from).into()));
}

#[test]
fn ten_years_of_compound_interest_are_right_to_the_cent() {
    // From a month-by-month loop in Python's fractions.
    assert_eq!(
        amounts("sweet-home-sewer-2017-24 late-payment balance=100 months=120"),
        "100.00 240.00 919.51"
    );
}

#[test]
fn a_refundable_deposit_stands_beside_the_total() {
    let bill = bill("albany-water-4862 hydrant-meter usage=0 months=1 relocations=0");
    assert_eq!(bill.total.unwrap().to_string(), "88.49");
    assert_eq!(bill.beside.iter().map(|line| line.amount.to_string()).collect::<Vec<_>>(), ["75.00"]);
}

#[test]
fn each_fee_adds_its_price_untouched_by_discount_or_surcharge() {
    let water = "residential usage=8 main_extension_cost=1000 fire_extension_cost=200";
    for (fee, in_1988, in_2003) in [
        ("deposit", "50.00", "80.00"),
        ("activation", "15.00", "15.00"),
        ("activation-after-hours", "45.00", "50.00"),
        ("past-due", "20.00", "20.00"),
        ("past-due-after-hours", "45.00", "50.00"),
        ("tampering", "50.00", "50.00"),
        ("hydrant-misuse", "50.00", "50.00"),
        ("meter-removal", "15.00", "15.00"),
        ("meter-test-small", "15.00", "15.00"),
        ("meter-test-medium", "25.00", "25.00"),
        ("meter-reduction-small", "50.00", "50.00"),
        ("meter-reduction-medium", "85.00", "85.00"),
        ("main-extension", "1150.00", "1150.00"),
        ("fire-extension", "230.00", "230.00"),
    ] {
        assert_eq!(
            amounts(&format!("albany-water-2841 {water} fees={fee}")),
            format!("6.66 8.70 1.46 -1.68 {in_1988}")
        );
        assert_eq!(
            amounts(&format!("albany-water-4862 {water} fees={fee}")),
            format!("17.06 21.06 4.32 -4.24 {in_2003}")
        );
    }
    assert_eq!(total("albany-water-4862 residential usage=8 fees=returned-check"), "58.20");
    let sewer = "sweet-home-sewer-2017-24 residential-unmetered units=2 location=outside visits=2";
    assert_eq!(
        amounts(&format!("{sewer} fees=vacation-visit,late-fee,deposit")),
        "140.42 70.21 32.00 2.00 50.00"
    );
    assert_eq!(
        refusal("albany-water-4862 residential usage=8 fees=commercial-deposit").code,
        Code::UnknownFee
    );
}
