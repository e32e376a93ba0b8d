//! OWRS files wherever a tariff goes, and `import`.

use std::fs;

use crate::support::{Folder, tapbill};

/// A home pays $10 and $2 a ccf. Line 11 uses a rate that isn't there.
const RATES: &str = "metadata:
  utility_name: Example Water
  effective_date: 07/01/2025
  bill_frequency: Monthly
rate_structure:
  RESIDENTIAL_SINGLE:
    service_charge: {depends_on: meter_size, values: {5/8\": 10}}
    commodity_charge: 2*usage_ccf
    bill: service_charge+commodity_charge
  IRRIGATION:
    bill: flat_rate*usage_ccf
";
const HOME: &str = "RESIDENTIAL_SINGLE usage_ccf=12 meter_size=5/8\" hhsize=3 --json";
const CAUSE: &str = "x.owrs:11: `flat_rate` is used, but this class never defines it";

fn folder() -> Folder {
    Folder::new().with("x.owrs", RATES)
}

#[test]
fn a_good_class_is_rated_without_a_word_about_the_broken_one() {
    let run = folder().run(&format!("rate x.owrs {HOME}"));
    assert_eq!(run.stderr, "");
    assert_eq!(run.json()["total"], "34.00");
}

#[test]
fn the_broken_class_gives_its_line_and_cause_to_every_command() {
    let folder =
        folder().with("a.csv", "class,usage_ccf,meter_size\nIRRIGATION,1,\nRESIDENTIAL_SINGLE,1,5/8\n");
    folder.run("rate x.owrs IRRIGATION usage_ccf=1").refuses(&[CAUSE]);
    folder.run("show x.owrs irrigation").refuses(&[CAUSE]);
    folder.run("check x.owrs").exits(1).says(&["x.owrs:11", "never defines"]);
    assert_eq!(folder.run("batch x.owrs a.csv").exits(1).prints(&[CAUSE]).column("total"), ["", "12.00"]);
}

#[test]
fn the_last_good_class_is_not_taken_for_the_only_one() {
    folder().run("rate x.owrs usage_ccf=1 meter_size=5/8").refuses(&["Give the kind of account"]);
}

#[test]
fn import_writes_a_tariff_that_passes_and_says_what_it_left_out() {
    let folder = folder();
    folder.run("import x.owrs --out x.toml").exits(0).says(&["left out class IRRIGATION", CAUSE]);
    assert_eq!(folder.run("check x.toml").exits(0).stderr, "");
    assert_eq!(folder.run(&format!("rate x.toml {HOME}")).json()["total"], "34.00");
    assert_eq!(
        folder.run("import x.owrs").exits(0).stdout,
        fs::read_to_string(folder.path("x.toml")).unwrap()
    );
}

#[test]
fn import_never_overwrites_nor_writes_after_an_error() {
    let folder = folder().with("x.toml", "mine").with("bad.owrs", "a: b: c");
    folder.run("import x.owrs --out x.toml").refuses(&["x.toml already exists"]);
    assert_eq!(fs::read_to_string(folder.path("x.toml")).unwrap(), "mine");
    folder.run("import x.owrs --out y.owrs").refuses(&["End its name with .toml"]);
    folder.run("import bad.owrs --out y.toml").refuses(&["bad.owrs:1", "not valid YAML"]);
    folder.run("import none.owrs --out y.toml").refuses(&["can't read none.owrs"]);
    assert!(!folder.path("y.toml").exists());
}

#[test]
fn next_years_rates_can_extend_an_owrs_file() {
    let next = "format = 1\nextends = 'x.owrs'\nsource = 'R'\nfrom = 2026-07-01\n\
        classes.RESIDENTIAL_SINGLE.charges.commodity_charge.price = 3\n";
    let folder = folder().with("next.toml", next);
    assert_eq!(folder.run(&format!("rate next.toml {HOME}")).json()["total"], "46.00");
    folder.run("check next.toml").exits(0).says(&["warning: `flat_rate` is used"]);
}

#[test]
fn schema_prints_the_published_schema() {
    assert_eq!(tapbill("schema").exits(0).stdout, include_str!("../../docs/tariff.schema.json"));
}
