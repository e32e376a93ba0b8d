//! `tapbill list`, `tapbill show` and `tapbill compile`

use crate::support::{FLAT, Folder, each, tapbill};

const IDS: [&str; 8] = [
    "albany-sewer-2458",
    "albany-sewer-2548",
    "albany-sewer-3969",
    "albany-water-2809",
    "albany-water-2841",
    "albany-water-4771",
    "albany-water-4862",
    "sweet-home-sewer-2017-24",
];

#[test]
fn list_gives_every_tariff_with_its_dates() {
    tapbill("list")
        .exits(0)
        .prints(&IDS)
        .prints(&["from 1984-07-01, until 1985-06-30", "adopted 1988-09-14"]);
    let list = tapbill("list --json").json();
    assert_eq!(each(&list, "id"), IDS);
    assert_eq!(list[6]["dates"]["from"], "2003-09-01");
    assert_eq!(list[6]["classes"][0], "residential");
}

#[test]
fn show_gives_a_tariffs_classes_and_the_inputs_of_their_bills() {
    let run = tapbill("show albany-water").exits(0);
    run.prints(&[
        "albany-water-4862",
        "residential: ",
        "Inputs: usage, meter, location commercial: ",
        "hydrant-meter",
    ]);
    let shown = tapbill("show sweet-home-sewer --json").json();
    let mut classes = each(&shown["classes"], "id");
    classes.sort_unstable();
    assert_eq!(
        classes,
        ["commercial", "commercial-unmetered", "late-payment", "residential", "residential-unmetered"]
    );
}

#[test]
fn show_gives_a_classes_inputs_rates_and_fees() {
    tapbill("show albany-water-4862 residential").exits(0).prints(&[
        "Enter a volume from 0 to 100,000 ccf",
        "usage.previous",
        "stamped on the meter",
        "The default is 3/4.",
        "Choose inside or outside.",
        "(only for a fee)",
        "$3.51 per ccf",
        "1-1/2 inch $50.69",
        "returned-check: Returned check $20.00",
    ]);
    let class = tapbill("show albany-water residential --json").json();
    assert_eq!(each(&class["inputs"], "name")[..3], ["usage", "meter", "location"]);
    assert_eq!(class["inputs"][2]["choices"], serde_json::json!(["inside", "outside"]));
    assert_eq!(class["inputs"][1]["default"], "3/4");
    assert!(each(&class["fees"], "name").contains(&"tampering"));
}

#[test]
fn show_takes_a_day_and_refuses_unknown_names() {
    tapbill("show albany-sewer --on 1992-01-01").exits(0).prints(&["albany-sewer-2548"]).says(&["unknown"]);
    tapbill("show albany-water comercial").refuses(&["Did you mean commercial?"]);
    tapbill("show atlantis").refuses(&["“atlantis”", "albany-water"]);
}

#[test]
fn compile_prints_only_a_tariff_that_passes_its_examples() {
    let wrong = format!("{FLAT}examples = [{{ inputs.usage = 2, total = 16 }}]");
    let folder = Folder::new().with("town.toml", FLAT).with("wrong.toml", wrong);
    let tariff: tapbill_core::Tariff =
        serde_json::from_value(folder.run("compile town.toml").json()).unwrap();
    assert_eq!((tariff.id.as_str(), tariff.verify()), ("town", Ok(())));
    assert_eq!(folder.run("compile wrong.toml").exits(1).says(&["15.00"]).stdout, "");
    folder.run("compile gone.toml").refuses(&["gone.toml"]);
}
