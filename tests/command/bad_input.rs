//! Each mistake gets status 2, a message with the field and what it accepts, and no total.

use crate::support::{FLAT, Folder, tapbill};

#[test]
fn a_bad_volume_names_the_field_and_its_range() {
    for (usage, cause) in [
        ("-3", "negative"),
        ("99999999999", "more than"),
        (&"9".repeat(400), "more than"),
        ("abc", "“abc” can’t be read as a number"),
        ("1e9", "“1e9” can’t be read as a number"),
        ("NaN", "can’t be read as a number"),
        ("1,5", "Did you mean 1.5?"),
        ("", "needed"),
        ("8buckets", "“buckets” is not a unit"),
        ("800galons", "Did you mean 800gal"),
    ] {
        let run = tapbill(&format!("rate albany-water residential usage={usage} --json"));
        run.refuses(&["usage", cause, "from 0 to 100,000 ccf"]);
    }
}

#[test]
fn an_unknown_name_gets_the_nearest_and_the_list() {
    for (line, expected) in [
        (
            "albany-watr residential usage=8",
            ["tariff", "Did you mean albany-water?", "sweet-home-sewer-2017-24"],
        ),
        ("albany-water residental usage=8", ["class", "Did you mean residential?", "standpipe"]),
        ("albany-water residential usgae=8", ["usgae", "Did you mean usage?", "meter"]),
        ("albany-water residential usage=8 locaton=outside", ["locaton", "Did you mean location?", "meter"]),
        ("albany-water residential usage=8 location=outsde", ["location", "Did you mean outside?", "inside"]),
        ("albany-water residential usage=8 fees=tamperng", ["fees", "Did you mean tampering?", "activation"]),
        ("albany-water residential usage=8 meter=huge", ["meter", "“huge”", "1-1/2"]),
        ("albany-water residential usage=8 meter=4", ["meter", "no figure for 4", "1-1/2 or 2"]),
    ] {
        tapbill(&format!("rate {line}")).refuses(&expected);
    }
}

#[test]
fn a_missing_input_is_never_zero() {
    tapbill("rate albany-water residential").refuses(&["usage", "needed"]);
    tapbill("rate sweet-home-sewer residential month=7 usage=6").refuses(&["winter_average", "needed"]);
    tapbill("rate albany-water residential usage=8 location=").refuses(&["location", "inside or outside"]);
}

#[test]
fn every_mistake_is_reported_at_once() {
    let run = tapbill("rate albany-water commercial usage=abc colour=red gal location=moon");
    run.refuses(&[
        "“abc”",
        "“colour”",
        "“gal” is not an answer",
        "“moon”",
        "meter (Meter size): This is needed",
    ]);
}

#[test]
fn an_answer_given_twice_is_refused() {
    tapbill("rate albany-water residential usage=8 usage=9").refuses(&["usage", "more than once"]);
}

#[test]
fn a_lower_later_reading_needs_confirming() {
    let line = "rate albany-water residential usage.previous=9995 usage.current=0003";
    tapbill(line).refuses(&["8 ccf", "usage.rollover=yes"]);
    tapbill(&format!("{line} usage.rollover=yes")).exits(0).prints(&["$38.20"]);
}

#[test]
fn a_missing_class_lists_the_classes() {
    tapbill("rate albany-water usage=8").refuses(&["class", "residential, commercial"]);
}

#[test]
fn bad_usage_exits_with_two() {
    tapbill("").refuses(&["Usage"]);
    tapbill("rat").refuses(&["rate"]);
    tapbill("rate albany-water residential --jsno").refuses(&["--json"]);
}

#[test]
fn a_tariff_file_that_is_missing_or_broken_gives_no_bill() {
    let folder = Folder::new().with("town.toml", FLAT.replace("price", "prise"));
    folder.run("rate gone.toml home usage=1").refuses(&["can't read gone.toml"]);
    folder.run("rate town.toml home usage=1").refuses(&["town.toml:9", "did you mean `price`"]);
}
