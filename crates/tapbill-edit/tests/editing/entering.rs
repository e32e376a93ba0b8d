//! Rates entered from nothing give the bills that were worked out by hand.

use crate::clerk::Clerk;

const BY_METER: &str = "Yes, and it depends on the meter size";
const FLAT: &str = "Yes, the same for every meter";

fn start(answers: &[&str]) -> Clerk {
    let mut clerk = Clerk::new();
    let top = ["City of Example", "Water", "Resolution 1", "2025-07-01", "Every month"];
    clerk.give("Go on to the figures", &[&top, answers].concat()).go("Residential");
    clerk
}

#[test]
fn the_tutorials_rates() {
    let mut clerk = start(&["gallons", "1,000 gallons", BY_METER, "2,000", "In blocks, or tiers"]);
    assert_eq!(clerk.problems("Price in block 1"), ["Fill this in."]);
    clerk.fill("Meter size, row 1", "3/4\" or less").fill("Amount, 3/4 or less", "$18.00");
    clerk.press("Add a row").fill("Meter size, row 2", "1").fill("Amount, 1", "27.00");
    clerk.fill("End of block 1", "10,000").fill("Price in block 1", "4.20").fill("Price in block 2", "5.60");
    assert_eq!(clerk.texts("Blocks"), ["2,000 to 10,000 gallons", "Over 10,000 gallons", "No limit"]);
    clerk.give("Add the charge", &["Outside", "A percentage added"]).fill("Percentage", "25");
    clerk.fill("Outside > When it applies", "Location: Outside the city");
    clerk
        .go("Add a kind of account")
        .give("Add the kind of account", &["Business", "The same charges as Residential"]);
    clerk.go("Business").fill("Usage charge > Kind of charge", "One price for use").fill("Price", "4.75");
    clerk.go("Fees").give("Add the fee", &["Turning the water back on"]).fill("Amount", "40");
    clerk
        .go("Notes")
        .fill("Add the note", "Bills are due in 20 days.")
        .fill("Where the document says so", "section 6");
    clerk
        .go("Real bills")
        .press("Type in a real bill")
        .fill("Water used", "12,500")
        .fill("Meter size", "3/4 inch");
    clerk.fill("Total on the bill", "65.60").press("Type in a real bill");
    for (label, answer) in [
        ("Water used", "30000"),
        ("Meter size", "1 inch"),
        ("Location", "Outside the city"),
        ("Total on the bill", "200"),
    ] {
        clerk.fill(&format!("Bill 2: Business > {label}"), answer);
    }
    clerk.assert_clean();
    assert_eq!((clerk.rates.name(), clerk.report().examples_passed), ("rates/water-2025.toml", 2));
}

/// Santa Rosa's rule: 7, 5 and 6 thousand gallons cap the use at 6, and 6 × 12.79 = 76.74.
#[test]
fn the_lesser_of_the_use_and_the_winter_average() {
    let mut clerk = start(&[
        "thousand gallons",
        "1,000 gallons",
        "No base charge",
        "",
        "At one price",
        "Whichever of the two is less",
    ]);
    clerk.fill("Price", "12.79").go("Questions");
    clerk
        .give("Months that it is worked out from", &[])
        .give("Winter average > Months that it is worked out from", &["January", "November", "December"]);
    assert!(clerk.rates.text().contains(r#"["nov", "dec", "jan"]"#));
    let answers = [
        ("usage", "9"),
        ("winter_average.nov", "7"),
        ("winter_average.dec", "5"),
        ("winter_average.jan", "6"),
    ];
    assert_eq!(clerk.totals("residential", &answers), ["76.74"]);
}

#[test]
fn seasons_a_minimum_and_a_discount_with_its_condition() {
    let mut clerk = start(&["cubic feet", "100 cubic feet", FLAT, "", "At one price"]);
    clerk.fill("Amount", "10").fill("Usage charge > Depends on", "Month of the bill");
    clerk.fill("Price, May to October", "4.50").fill("Price, November to April", "3");
    clerk.fill("Rounding of the use", "Down");
    clerk.give("Add the charge", &["Minimum", "A minimum bill"]).fill("Least to pay", "20");
    clerk
        .go("Questions")
        .give("Add the question", &["Senior", "Yes or no"])
        .fill("Senior > Usual answer", "No");
    clerk
        .go("Residential")
        .give("Add the charge", &["Senior discount", "A percentage taken off"])
        .fill("Discount", "30%");
    clerk
        .fill("Senior discount > Applies to", "Base charge")
        .fill("Senior discount > When it applies", "Senior: Yes");
    clerk
        .give("Add the charge", &["Snow"])
        .fill("Snow > Amount", "1")
        .fill("Snow > When it applies", "In some months");
    clerk.fill("First month", "December").fill("Last month", "February");
    // 10 + 10 × 4.50; then 10 + 2 × 3, raised to 20, less 3, and 1 for snow.
    assert_eq!(clerk.totals("residential", &[("usage", "1099"), ("month", "July")]), ["55.00"]);
    assert_eq!(
        clerk.totals("residential", &[("usage", "200"), ("month", "January"), ("senior", "yes")]),
        ["18.00"]
    );
}

#[test]
fn a_table_by_two_questions_and_a_formula_in_labels() {
    let mut clerk = start(&["cubic meters", "cubic meter", BY_METER, "", "At one price"]);
    clerk.fill("Meter size, row 1", "20 mm").fill("And also on", "Location");
    clerk.fill("Amount, 20 mm, Inside the city", "10").fill("Amount, 20 mm, Outside the city", "15");
    clerk
        .go("Named figures")
        .give("Add the figure", &["Pumping", "A price for use"])
        .fill("Pumping > Pumping", "0.25");
    clerk.go("Residential").fill("Price", "[pumping] + $2/m3");
    assert!(clerk.rates.text().contains("price = \"pumping + $2/m3\""));
    assert_eq!(
        clerk.totals("residential", &[("usage", "4"), ("meter", "20"), ("location", "outside")]),
        ["24.00"]
    );
}

#[test]
fn two_services_on_one_bill() {
    let mut clerk = Clerk::open("docs/cookbook/services/water.toml");
    clerk.go("Services on one bill").give("Combine them on one bill", &["", "yes", "", "yes"]);
    // St. Albert's water and stormwater in 2022: 41.35 + 18.00.
    assert_eq!(clerk.totals("home", &[("usage", "16")])[0], "59.35");
    clerk.fill("Stormwater > Some households don’t have this service", "yes");
    assert_eq!(clerk.totals("home", &[("usage", "16"), ("has_stormwater", "no")])[0], "41.35");
}

#[test]
fn a_real_bill_that_differs_says_by_how_much_and_where() {
    let mut clerk = start(&["ccf (100 cubic feet)", "100 cubic feet", FLAT, "", "At one price"]);
    clerk
        .fill("Amount", "10")
        .fill("Price", "4.02")
        .go("Real bills")
        .press("Type in a real bill")
        .fill("Water used", "10");
    // Until the real total is typed, nothing on the card gives away the rates' own.
    assert!(!format!("{:?}", clerk.form()).contains("50.2"));
    clerk
        .fill("Total on the bill", "$52.00")
        .fill("Base charge on the bill", "10")
        .fill("Usage charge on the bill", "42");
    assert_eq!(
        clerk.texts("Bill 1: Residential")[0],
        "It doesn’t match. The rates come to $1.80 less than this bill."
    );
    let differences: Vec<_> = clerk
        .item("The bill’s lines")
        .inner()
        .iter()
        .skip(1)
        .step_by(3)
        .map(|cell| cell.hint.clone().unwrap())
        .collect();
    assert_eq!(differences, ["Same", "$1.80 less"]);
    clerk.go("Residential").fill("Price", "4.20").assert_clean();
}
