//! `--on`, and a series' name in place of an id.

use crate::support::{FLAT, Folder, assert_has, tapbill};

/// The tariff used, and the first notice.
fn on(tariff: &str, day: &str) -> (String, String) {
    let bill =
        tapbill(&format!("rate {tariff} --on {day} residential usage=8 location=inside --json")).json();
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    (text(&bill["tariff"]), text(&bill["notices"][0]))
}

#[test]
fn a_series_alone_is_its_newest_tariff() {
    for (series, id) in [("albany-water", "albany-water-4862"), ("albany-sewer", "albany-sewer-3969")] {
        assert_eq!(tapbill(&format!("rate {series} residential usage=8 --json")).json()["tariff"], id);
    }
}

#[test]
fn a_day_that_the_texts_support_picks_its_tariff_without_a_warning() {
    for (series, day, id) in [
        ("albany-water", "2003-08-31", "albany-water-4771"),
        ("albany-water", "2003-09-01", "albany-water-4862"),
        ("albany-water", "2003-10-01", "albany-water-4862"),
        ("albany-sewer", "1984-07-01", "albany-sewer-2458"),
        ("albany-sewer", "1985-06-30", "albany-sewer-2458"),
        ("albany-sewer", "1985-07-01", "albany-sewer-2548"),
        ("albany-sewer", "1998-07-01", "albany-sewer-3969"),
    ] {
        let (tariff, notice) = on(series, day);
        assert_eq!(tariff, id, "{day}");
        assert!(!notice.contains("in force on"), "{day}: {notice}");
    }
}

#[test]
fn a_day_that_the_texts_leave_open_is_said_to_be_first() {
    let (tariff, notice) = on("albany-sewer", "1992-01-01");
    assert_eq!(tariff, "albany-sewer-2548");
    assert_has(&notice, &["January 1, 1992 is unknown"]);
    assert_has(&notice, &["uses Resolution 2548", "3879"]);
    tapbill("rate albany-water --on 1990-01-01 residential usage=8").refuses(&["Resolution 2922"]);
    tapbill("rate albany-sewer --on 1992-01-01 residential usage=8")
        .exits(0)
        .prints(&["Notices - Which rates"]);
}

#[test]
fn a_day_before_every_tariff_gives_no_bill() {
    tapbill("rate albany-sewer --on 1984-06-30 residential usage=8").refuses(&["--on", "June 30, 1984"]);
    tapbill("rate sweet-home-sewer --on 2017-11-17 residential usage=6 month=1").refuses(&["none of those"]);
}

#[test]
fn an_id_is_billed_as_asked_with_a_warning_if_the_day_does_not_fit() {
    let (tariff, notice) = on("albany-water-2841", "2003-10-01");
    assert_eq!(tariff, "albany-water-2841");
    assert_has(&notice, &["not in force on October 1, 2003"]);
}

#[test]
fn a_day_that_is_no_date_is_refused() {
    for day in ["2003-02-30", "10/01/2003", "soon"] {
        tapbill(&format!("rate albany-water --on {day} residential usage=8")).refuses(&[
            "--on",
            day,
            "2025-07-31",
        ]);
    }
}

#[test]
fn a_folder_is_a_series_of_ones_own() {
    let next = "format = 1\nextends = \"old\"\nsource = \"Resolution 2\"\nfrom = 2026-07-01\nclasses.home.charges.base.amount = 12";
    let folder = Folder::new().with("rates/old.toml", FLAT).with("rates/new.toml", next);
    assert_eq!(folder.run("rate rates home usage=2 --on 2026-06-30 --json").json()["total"], "15.00");
    assert_eq!(folder.run("rate rates home usage=2 --json").json()["total"], "17.00");
    folder.with("rates/sewer.toml", FLAT).run("rate rates home usage=2").refuses(&["more than one series"]);
}
