//! Volumes given as readings, winter months or people, and answers that can't be used.

use tapbill_core::{Code, Wording};

use crate::support::{ENGLISH, account, notice, refusal, total};

const HOUSE: &str = "albany-water-4862 residential";
const SUMMER: &str = "sweet-home-sewer-2017-24 residential month=7";

#[test]
fn eight_ccf_can_be_given_in_many_ways() {
    for answers in [
        "usage=8.",
        "usage=800cf",
        "usage=5,984gal",
        "usage=5.984KGAL",
        "usage=800 usage.unit=cf",
        "usage=8ccf usage.unit=gal",
        "usage.previous=1,204 usage.current=1,212",
        "usage.previous=120400 usage.current=121200 usage.unit=cf",
        "usage.previous=9995 usage.current=0003 usage.rollover=yes",
        "usage.previous=0100 usage.current=0108 usage.rollover=yes",
        "usage.previous=99,950.5 usage.current=750.5 usage.rollover=yes usage.unit=cf",
    ] {
        assert_eq!(total(&format!("{HOUSE} {answers}")), "38.20", "{answers}");
    }
}

#[test]
fn winter_months_are_averaged_or_added_as_the_tariff_says() {
    let months =
        ["nov=4", "dec=5", "jan=6", "feb=6", "mar=7", "apr=9"].map(|month| format!("winter_average.{month}"));
    // 37 ÷ 6 − 3 = 3.1666…, which at 9.78 is exactly 30.97.
    assert_eq!(total(&format!("{SUMMER} {}", months.join(" "))), "71.84");
    let error = refusal(&format!("{SUMMER} {}", months[..5].join(" ")));
    assert_eq!((error.code, error.field.as_str()), (Code::Missing, "winter_average.apr"));
    assert_eq!(total("albany-sewer-3969 residential usage.jan=5 usage.feb=7 usage.mar=8"), "50.98");
}

#[test]
fn a_guess_from_people_covers_the_whole_period_and_shows_its_assumption() {
    // 3 × 60 × 30 ÷ 748 = 7.219…: 17.06 + 21.06 + 2.59, less 4.07.
    let monthly = format!("{HOUSE} usage.people=3");
    assert_eq!(total(&monthly), "36.64");
    assert!(notice(&monthly, "rough guess: 7.2 ccf, from 60 gal a person a day for 30 days").is_some());
    assert!(
        notice(
            "albany-sewer-3969 residential usage.people=3",
            "21.7 ccf, from 60 gal a person a day for 90 days"
        )
        .is_some()
    );
    assert!(
        notice("litres home usage.people=2", "27,000 L, from 150 L a person a day for 90 days").is_some()
    );
}

#[test]
fn only_a_home_with_an_unlikely_figure_is_asked_about_its_unit() {
    let hint = |command: String| notice(&command, "unusual for one home");
    assert!(hint(format!("{HOUSE} usage=4500")).unwrap().ends_with("4,500 cu ft or 4,500 gal?"));
    assert!(hint(format!("{HOUSE} usage=6gal")).unwrap().ends_with("6 ccf or 6 kgal?"));
    assert!(hint("litres home usage=30".to_owned()).unwrap().ends_with("30 m³?"));
    for answers in ["residential usage=0", "residential usage=60", "commercial meter=2 usage=600"] {
        assert_eq!(hint(format!("albany-water-4862 {answers}")), None, "{answers}");
    }
}

#[test]
fn a_bad_answer_names_its_field_and_what_would_do() {
    for (answers, code, field, said) in [
        ("usage=", Code::Missing, "usage", "Enter a volume from 0 to"),
        ("meter=1", Code::Missing, "usage", "is needed"),
        ("usage=-1", Code::Negative, "usage", "can’t be negative"),
        ("usage=abc", Code::NotANumber, "usage", "“abc”"),
        ("usage=1e9", Code::NotANumber, "usage", "“1e9”"),
        ("usage=999999999", Code::TooLarge, "usage", "to 100,000 ccf"),
        ("usage=6galons", Code::UnknownUnit, "usage", "Did you mean 6gal"),
        ("usage=6 usage=7", Code::Repeated, "usage", "more than once"),
        ("usage=6 usage.people=2", Code::Repeated, "usage", "one way only"),
        ("usage.previous=6", Code::Missing, "usage.current", "is needed"),
        ("usage.people=2.5", Code::NotWhole, "usage.people", "from 1 to 30"),
        ("usgae=6", Code::UnknownInput, "usgae", "Did you mean usage?"),
        ("usage=6 meter=3", Code::NotInTable, "meter", "3/4 or less, 1, 1-1/4, 1-1/2 or 2"),
        ("usage=6 meter=", Code::Missing, "meter", "Choose 5/8, 3/4, 1,"),
        ("usage=6 location=outsde", Code::UnknownChoice, "location", "Did you mean outside?"),
    ] {
        let command = format!("{HOUSE} {answers}");
        let error = refusal(&command);
        let words = Wording::new(account(&command).tariff, &ENGLISH).error(&error);
        assert_eq!((error.code, error.field.as_str()), (code, field), "{words}");
        assert!(words.contains(said), "{words}");
    }
}

#[test]
fn a_period_that_ends_before_it_starts_or_has_no_days_is_refused() {
    let error = refusal("season-change home usage=1 start=2025-05-02 end=2025-05-01");
    assert_eq!((error.code, error.field.as_str()), (Code::DatesReversed, "end"));
    let error = refusal("season-change home usage=1 start=2025-05-01 end=2025-05-01");
    assert_eq!((error.code, error.field.as_str()), (Code::DivisionByZero, "winter"));
}
