//! Number marks and dates follow the tariff's country, not the reader's language.

use tapbill_core::{Date, Language, Wording};

use crate::support::{exact, written};

fn unmarked(code: &str) -> Language {
    let phrases = vec![("units.kl".to_owned(), "kiloliters".to_owned())];
    Language {
        code: code.into(),
        decimal: String::new(),
        group: String::new(),
        phrases,
        ..Language::english()
    }
}

fn money(top: &str, language: &Language) -> String {
    let tariff = written(&format!("{top}\nclasses.home.charges.base.amount = 1"));
    Wording::new(&tariff, &language.for_tariff(&tariff)).money(exact("1238.2")).replace('\u{a0}', " ")
}

#[test]
fn marks_are_those_of_the_paper_bill() {
    for (top, code, expected) in [
        ("", "es", "$1,238.20"),
        ("currency = 'MXN'", "es", "$1,238.20"),
        ("currency = 'ARS'\ncurrency_symbol = '$'", "en", "$1.238,20"),
        ("country = 'EC'", "es", "$1.238,20"),
        ("currency = 'EUR'\ncountry = 'fr'", "en", "1 238,20 €"),
        ("currency = 'EUR'\ncountry = 'IE'", "es", "€1,238.20"),
        ("currency = 'EUR'", "es", "1.238,20 €"),
        ("currency = 'EUR'", "en", "€1,238.20"),
    ] {
        assert_eq!(money(top, &unmarked(code)), expected, "{top} in {code}");
    }
}

#[test]
fn a_language_that_sets_its_own_marks_keeps_them() {
    assert_eq!(
        money("", &Language { decimal: ",".into(), group: ".".into(), ..unmarked("vi") }),
        "$1.238,20"
    );
}

#[test]
fn thousands_typed_in_spanish_are_thousands_in_the_united_states() {
    let tariff = written("classes.home.charges.base.amount = 1");
    assert_eq!(unmarked("es").for_tariff(&tariff).to_link_notation("45,000"), "45,000");
}

#[test]
fn english_outside_the_united_states_has_its_own_dates_and_units() {
    for (top, date, unit) in
        [("", "July 1, 2025", "kiloliters"), ("currency = 'AUD'", "1 July 2025", "kilolitres")]
    {
        let english =
            unmarked("en").for_tariff(&written(&format!("{top}\nclasses.home.charges.base.amount = 1")));
        assert_eq!(
            (&*english.date(Date::new(2025, 7, 1).unwrap()), english.phrase("units.kl")),
            (date, unit)
        );
    }
}
