//! Next year's rates, and the years of a schedule.

use crate::clerk::Clerk;

#[test]
fn a_rise_makes_a_new_file_with_old_beside_new() {
    let mut clerk = Clerk::open("docs/tutorial/rates/water-2025.toml");
    let old = clerk.rates.files().to_vec();
    clerk.go("Next year’s rates");
    assert!(
        clerk
            .refusal("Add next year’s rates", &["2025-07-01", "Resolution 2"])
            .contains("after July 1, 2025")
    );
    clerk.give("Add next year’s rates", &["2027-07-01", "Resolution 2", "4"]);
    assert_eq!(
        (clerk.rates.name(), &clerk.rates.files()[..old.len()]),
        ("docs/tutorial/rates/water-2027.toml", &old[..])
    );
    // 18.72 + 8 × 4.37 + 2.5 × 5.82, and the fee as it was.
    assert_eq!(clerk.totals("home", &[("usage", "12500"), ("fees", "reconnection")]), ["108.23"]);
    assert_eq!(clerk.texts("House")[..2], ["Base charge, 3/4 or less", "$18.00"]);
    clerk.fill("House > Water, Block 2", "6.00");
    assert_eq!(clerk.totals("home", &[("usage", "12500")]), ["68.68"]);
}

#[test]
fn every_built_in_tariff_can_be_raised() {
    for file in crate::clerk::files_in("tariffs") {
        let mut clerk = Clerk::open(&file.name);
        clerk.go("Next year’s rates").give("Add next year’s rates", &["2040-01-01", "Resolution 2", "4"]);
        assert!(clerk.tariffs().len() == 1 && clerk.rates.text().contains("\n["), "{}", file.name);
    }
}

/// Prescott Estates: 4,500 gallons cost 68.04 in 2025 and 85.58 in 2030.
#[test]
fn a_step_is_changed_where_it_is_written_and_another_is_added() {
    let mut clerk = Clerk::open("docs/cookbook/schedule.toml");
    let before = clerk.rates.text().to_owned();
    clerk.go("Later years").fill("From January 1, 2030 > Sewer", "44.21");
    assert_eq!(clerk.rates.text(), before.replace("43.21", "44.21"));
    clerk.fill("Add the year", "2031-01-01").fill("From January 1, 2031 > Water", "0.70");
    clerk.fill("Add the year", "2032-01-01").fill("From January 1, 2032 > Rise", "10");
    // 27.37 + 25 × 0.70 + 44.21; then 30.11 + 25 × 0.77 + 48.63.
    assert_eq!(clerk.totals("home", &[("usage", "4500")])[5..], ["86.58", "89.08", "97.99"]);
}
