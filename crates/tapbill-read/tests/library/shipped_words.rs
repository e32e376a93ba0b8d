//! The built-in tariffs say what their resolutions say, in words that fit a phone.

use tapbill_core::{Unit, VolumeUnit};

use crate::support::{bill, notice, tariff, total};

#[test]
fn volumes_that_the_texts_give_in_gallons_start_there_but_a_bare_number_is_ccf() {
    for (id, class, inputs) in [
        ("albany-sewer-3969", "waste-hauler", &["holding_tank", "septic"][..]),
        ("albany-sewer-3969", "millersburg", &["flow"]),
        ("albany-sewer-2548", "millersburg", &["flow", "previous_flow"]),
        ("albany-sewer-2458", "millersburg", &["flow", "previous_flow"]),
    ] {
        let class = tariff(id).class(class).unwrap();
        for input in inputs.iter().map(|name| &class.inputs[class.input(name).unwrap()]) {
            assert_eq!(
                (class.menu_unit(input), input.unit),
                (Some(VolumeUnit::Gal), Unit::Volume(VolumeUnit::Ccf))
            );
        }
    }
    // 748,000 gallons at 0.082.
    assert_eq!(total("albany-sewer-3969 waste-hauler holding_tank=0 septic=1000"), "61336.00");
}

#[test]
fn todays_other_charges_are_not_named_on_earlier_bills() {
    for id in ["sewer-2458", "sewer-2548", "water-2809", "water-2841", "water-4771"] {
        let said = notice(&format!("albany-{id} residential usage=8"), "left out").unwrap();
        assert!(!said.contains("storm") && !said.contains("services fee"), "{id}: {said}");
    }
}

#[test]
fn a_millersburg_home_is_told_of_the_franchise_fee_and_of_its_sewer() {
    let home = "albany-water-4862 millersburg-residential usage=8";
    assert!(!notice(home, "franchise fee").unwrap().contains("Millersburg’s"));
    assert!(notice(home, "For sewer, Millersburg is not inside the city").is_some());
}

#[test]
fn only_a_small_motel_is_told_that_winter_use_counts() {
    let motel = |usage| format!("albany-sewer-3969 motel usage={usage} residential_average=24");
    let follows_the_quarter =
        |usage| bill(&motel(usage)).notes.iter().any(|note| note.contains("really used"));
    assert!(notice(&motel(24), "(III.D) counts winter use").is_some() && !follows_the_quarter(24));
    assert!(notice(&motel(25), "winter").is_none() && follows_the_quarter(25));
}

#[test]
fn an_eru_is_explained() {
    let notes = bill("sweet-home-sewer-2017-24 residential-unmetered units=2").notes;
    assert!(notes.iter().any(|note| note.contains("ERU, or equivalent residential unit")));
}

/// A customer file may have a label in place of an id, so these can't be reworded.
#[test]
fn a_choice_still_answers_to_its_label() {
    let tariff = tariff("albany-sewer-3969");
    let mut account = tapbill_core::Account::new(tariff, tariff.class("residential").unwrap());
    account.answer(&[("usage", "20"), ("location", "Outside the city")]);
    // 50.98, and half again.
    assert_eq!(account.total().unwrap().unwrap().to_string(), "76.47");
}

#[test]
fn spanish_writes_each_figure_as_english_does() {
    let figures = |text: &str| {
        let runs = text.split(|c: char| !c.is_ascii_digit() && c != ',' && c != '.');
        let mut figures: Vec<_> = runs.map(|run| run.trim_matches([',', '.']).to_owned()).collect();
        figures.retain(|figure| !figure.is_empty());
        figures.sort();
        figures
    };
    for tariff in tapbill_read::built_in_ids().map(tariff) {
        for (english, spanish) in tariff.texts.iter().zip(&tariff.translations[0].texts) {
            assert_eq!(figures(english), figures(spanish), "{spanish}");
        }
    }
}

#[test]
fn class_labels_fit_a_menu_on_a_phone() {
    for tariff in tapbill_read::built_in_ids().map(tariff) {
        for label in
            tariff.classes.iter().flat_map(|class| ["en", "es"].map(|code| tariff.text(class.label, code)))
        {
            assert!(label.chars().count() <= 32, "{label}");
        }
    }
}
