//! The working and the rate sheet, as a resident reads them.

use tapbill_core::Wording;

use crate::support::{ENGLISH, bill, tariff};

/// A line's steps, then its arithmetic.
fn working(command: &str, line: usize) -> Vec<String> {
    let line = bill(command).lines.swap_remove(line);
    [line.steps, vec![line.working]].concat()
}

/// What a class's rate sheet says under `label`.
fn terms(id: &str, class: &str, label: &str) -> String {
    let tariff = tariff(id);
    let sheet = Wording::new(tariff, &ENGLISH).sheet(tariff.class(class).unwrap());
    let entry = [sheet.charges, sheet.figures].concat().into_iter().find(|entry| entry.label == label);
    entry.unwrap().terms.join(" | ")
}

#[test]
fn the_working_uses_the_persons_own_figures() {
    assert_eq!(
        working("sweet-home-sewer-2017-24 residential month=1 usage=600cf", 1),
        ["600 cu ft = 6 ccf", "300 cu ft = 3 ccf", "3 ccf (after the first 3 ccf) × $9.78 = $29.34"]
    );
    assert_eq!(
        working("albany-water-4862 commercial meter=1 usage=20", 2),
        ["Meter size: 1 inch", "1,800 cu ft = 18 ccf", "2 ccf (after the first 18 ccf) × $2.47 = $4.94"]
    );
}

#[test]
fn a_figure_cut_short_is_marked() {
    let steps = working("rate-change home usage=1000 start=2025-04-01 end=2025-04-30", 0);
    assert_eq!(steps.last().unwrap(), "1,000 ccf × $3.00 × 0.6667… = $2,000.00");
    assert_eq!(
        working("yearly-charge home usage=45 days=90", 1),
        ["£28.76 × 90 ÷ 365 = £7.0915…, rounded to £7.09"]
    );
}

#[test]
fn a_small_volume_is_related_to_the_tariffs_unit_by_a_whole_one() {
    let steps = working(
        "albany-sewer-3969 industrial-domestic employees=187 working_days=64 residential_average=24",
        1,
    );
    assert_eq!(steps[..2], ["1 ccf = 748 gal", "Estimated domestic discharge: 187 × 64 × 15 gal = 240 ccf"]);
}

#[test]
fn a_rounded_volume_is_shown_in_the_unit_of_its_step() {
    let steps = working("daily-charges home usage=116.2 start=2019-04-15 end=2019-08-05", 0);
    assert!(
        steps.contains(&"Average use a day: (116.2 m³ ÷ 112) to the nearest 1 gal = 228 gal".to_owned()),
        "{steps:#?}"
    );
    assert!(
        steps.iter().any(|step| step.ends_with("8 gal (after the first 220 gal) × $0.00759 = $0.06072")),
        "{steps:#?}"
    );
}

#[test]
fn the_working_says_how_months_and_readings_were_used() {
    let steps = working("winter-lowest home winter.dec=9 winter.jan=5 winter.feb=7 winter.mar=6", 0);
    assert_eq!(
        steps[..2],
        ["The average of December, January, February and March", "Highest months left out: 2"]
    );
    assert_eq!(working("winter-lowest home winter=5.5", 0), ["5.5 ccf × $8.00 = $44.00"]);
    let steps = working("whole-readings home usage.previous=5990 usage.current=9530", 0);
    assert_eq!(steps[0], "Each meter reading is rounded down to a multiple of 1 kgal");
}

#[test]
fn the_rate_sheet_states_each_rule() {
    for (id, class, label, said) in [
        (
            "sweet-home-sewer-2017-24",
            "residential",
            "Summer",
            "“Month of the bill” ≥ May and “Month of the bill” ≤ October",
        ),
        (
            "albany-water-4862",
            "millersburg-residential",
            "Millersburg debt service",
            "(10% + 7.4% + 7.4%) of the charges above",
        ),
        ("albany-water-2841", "connection", "Installed at cost", "> 1 inch or (“Drop-in meter” is “No” and"),
        ("albany-sewer-3969", "industrial", "Use charge: BOD", "$0.071 per lb | Charged on “Biochemical"),
        (
            "albany-sewer-3969",
            "multi-family",
            "Demand charge",
            "$37.31 (doubtful: may be $37.32) × “Dwellings”",
        ),
        ("tax-on-tax-2018", "home", "Conservation tax", "50% of the charges above before rounding"),
        ("discount", "home", "Senior discount", "−30% of “Fixed charge” | When"),
        ("water-budget", "home", "Water", "All the rest: $6.00 per ccf (Over budget)"),
        (
            "winter-drop-extremes",
            "home",
            "Average monthly use last winter",
            "Highest months left out: 1 | Lowest months left out: 1",
        ),
        ("scaled-blocks", "apartments", "Water", "Block sizes are multiplied by “Dwellings”"),
    ] {
        let terms = terms(id, class, label);
        assert!(terms.contains(said), "{terms}");
    }
}

#[test]
fn figures_by_the_same_input_share_a_table() {
    let tariff = tariff("albany-water-4862");
    let tables = Wording::new(tariff, &ENGLISH).sheet(tariff.class("commercial").unwrap()).tables;
    assert_eq!(tables.len(), 1);
    assert_eq!(tables[0].head, ["Meter size", "Base charge", "Block size", "Minimum charge"]);
    assert_eq!(tables[0].rows[9], ["10 inch or more", "$447.50", "9,200 cu ft", "$894.98"]);
}

#[test]
fn a_table_inside_a_charge_cites_the_charges_section() {
    let tariff = tariff("water-2025");
    let tables = Wording::new(tariff, &ENGLISH).sheet(&tariff.classes[0]).tables;
    assert_eq!(tables[0].cite, "Resolution 12, section 2");
}
