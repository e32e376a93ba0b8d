//! Which tariff a date picks, and how sure the bill then sounds.

use tapbill_core::{Date, Summary, Wording, current, in_force, newest};

use crate::support::{CHECKED, ENGLISH, notice, passed, tariff, written};

fn summaries() -> Vec<Summary> {
    CHECKED.iter().map(|report| passed(report).summary()).collect()
}

/// The id of the tariff picked, and the warning that goes with it.
fn on(series: &str, day: &str) -> Option<(String, Option<String>)> {
    let (summaries, day) = (summaries(), Date::parse(day).unwrap());
    let id = &in_force(&summaries, series, day)?.id;
    Some((id.clone(), Wording::new(tariff(id), &ENGLISH).on_date(&summaries, day)))
}

#[test]
fn a_day_that_the_texts_cover_gets_its_tariff_without_a_warning() {
    for (series, day, number) in [
        ("albany-sewer", "1984-07-01", "2458"),
        ("albany-sewer", "1985-06-30", "2458"),
        ("albany-sewer", "1985-07-01", "2548"),
        ("albany-sewer", "1998-07-01", "3969"),
        ("albany-water", "2003-08-31", "4771"),
        ("albany-water", "2003-09-01", "4862"),
        ("albany-water", "2004-10-12", "4862"),
        ("sweet-home-sewer", "2017-11-18", "2017-24"),
    ] {
        assert_eq!(on(series, day), Some((format!("{series}-{number}"), None)), "{day}");
    }
}

#[test]
fn a_day_that_the_texts_leave_open_is_said_to_be_unknown() {
    for (series, day, number, other) in [
        ("albany-sewer", "1990-01-01", "2548", Some("Resolution 3879")),
        ("albany-water", "1988-10-01", "2809", None),
        ("albany-water", "1989-06-01", "2841", None),
        ("albany-water", "2003-01-01", "4771", None),
    ] {
        let (id, warning) = on(series, day).unwrap();
        let warning = warning.unwrap();
        assert_eq!(id, format!("{series}-{number}"));
        assert!(warning.contains("is unknown"), "{warning}");
        assert_eq!(warning.ends_with("is also possible."), other.is_some(), "{warning}");
        assert!(other.is_none_or(|other| warning.contains(other)), "{warning}");
    }
}

#[test]
fn a_day_before_all_the_texts_has_no_tariff() {
    assert_eq!(on("albany-sewer", "1984-06-30"), None);
    assert_eq!(on("albany-water", "1988-09-13"), None);
    assert_eq!(on("sweet-home-sewer", "2017-11-17"), None);
}

#[test]
fn a_day_of_a_resolution_that_is_not_built_in_has_no_tariff_and_names_it() {
    for (series, day, number) in [
        ("albany-sewer", "1998-06-30", "3879"),
        ("albany-water", "1989-12-13", "2922"),
        ("albany-water", "2002-11-17", "2922"),
        ("albany-water", "2004-10-13", "5053"),
        ("albany-water", "2023-04-11", "5053"),
        ("albany-water", "2023-04-12", "7194"),
    ] {
        assert_eq!(on(series, day), None, "{day}");
        let why = ENGLISH.no_rates(&summaries(), series, Date::parse(day).unwrap());
        assert!(why.contains(&format!("Resolution {number}")), "{why}");
    }
}

#[test]
fn a_tariff_asked_for_on_another_ones_day_says_so() {
    let warning = Wording::new(tariff("albany-water-4771"), &ENGLISH)
        .on_date(&summaries(), Date::new(2003, 9, 1).unwrap());
    assert!(warning.unwrap().contains("were not in force on September 1, 2003"));
}

#[test]
fn next_years_rates_take_over_on_their_first_day() {
    assert_eq!(on("water-2025", "2026-06-30"), Some(("water-2025".to_owned(), None)));
    assert_eq!(on("water-2025", "2026-07-01"), Some(("water-2026".to_owned(), None)));
    for (series, id) in [("albany-water", "albany-water-4862"), ("albany-sewer", "albany-sewer-3969")] {
        assert_eq!(newest(&summaries(), series).unwrap().id, id);
    }
}

#[test]
fn a_bill_says_what_is_known_of_its_dates() {
    for (id, start, end) in [
        ("albany-water-4862", "took effect on September 1, 2003", "repealed on October 13, 2004"),
        ("albany-sewer-3969", "took effect on July 1, 1998", "may have changed them since"),
        ("albany-sewer-2548", "took effect on July 1, 1985", "replaced on an unknown date"),
        ("albany-water-4771", "adopted on November 18, 2002", "last day is August 31, 2003"),
        ("albany-water-2841", "adopted on December 21, 1988", "repealed on December 13, 1989"),
        ("albany-water-2809", "adopted on September 14, 1988", "repealed on December 21, 1988"),
    ] {
        let said = notice(&format!("{id} residential usage=1"), start).unwrap();
        assert!(said.contains(end), "{said}");
    }
}

#[test]
fn a_day_that_missing_rates_cover_has_no_tariff_and_names_them() {
    let tariff = written(
        "missing = [
          { source = 'Bylaw 7', from = 2020-01-01, until = 2024-12-31 },
          { source = 'Bylaw 9', adopted = 2026-03-01 },
          { source = 'Bylaw 12', adopted = 2028-03-01 },
        ]
        classes.home.charges.base.amount = 1",
    );
    let (summaries, day) = ([tariff.summary()], |text| Date::parse(text).unwrap());
    assert!(in_force(&summaries, "water", day("2026-02-28")).is_some());
    for (asked, named) in [
        ("2021-05-05", "set by Bylaw 7, which"),
        ("2026-03-01", "Bylaw 9 or something later"),
        ("2030-01-01", "Bylaw 12 or something later"),
        ("2019-12-31", "none of those on record"),
    ] {
        assert_eq!(in_force(&summaries, "water", day(asked)), None, "{asked}");
        let why = ENGLISH.no_rates(&summaries, "water", day(asked));
        assert!(why.contains(named), "{why}");
    }
    assert_eq!(current(&summaries, "water", day("2030-01-01")).unwrap().id, "water");
    let standing = |today| Wording::new(&tariff, &ENGLISH).standing(&summaries, day(today));
    assert_eq!(standing("2026-02-28"), None);
    assert!(standing("2030-01-01").unwrap().contains("replaced by Bylaw 9"));
}
