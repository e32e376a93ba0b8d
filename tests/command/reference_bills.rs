//! Every bill of the reference data, which is kept outside the repository.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::{env, fs};

use serde::Deserialize;

use crate::support::{Folder, Run};

#[derive(Deserialize)]
struct Case {
    tariff: String,
    class: String,
    inputs: BTreeMap<String, String>,
    total: Option<String>,
}

fn cases() -> Vec<Case> {
    let shared = env::var_os("TAPBILL_SHARED").expect("TAPBILL_SHARED names the folder of reference data");
    let lines = fs::read_to_string(Path::new(&shared).join("cases/resolution-bills.jsonl")).unwrap();
    let cases: Vec<Case> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(cases.len(), 320);
    cases
}

#[test]
#[ignore = "needs TAPBILL_SHARED"]
fn rate_is_exact_on_each() {
    let folder = Folder::new();
    for Case { tariff, class, inputs, total } in cases() {
        let mut command = folder.command(&format!("rate {tariff} {class} --json"));
        command.args(inputs.iter().map(|(name, answer)| format!("{name}={answer}")));
        let bill = Run::from(command.output().unwrap()).json();
        assert_eq!(bill["total"].as_str(), total.as_deref(), "{tariff} {class} {inputs:?}");
    }
}

#[test]
#[ignore = "needs TAPBILL_SHARED"]
fn batch_is_exact_on_a_file_of_each_tariffs() {
    let all = cases();
    for tariff in all.iter().map(|case| &case.tariff).collect::<BTreeSet<_>>() {
        let cases = || all.iter().filter(|case| case.tariff == *tariff);
        let names: BTreeSet<&str> = cases().flat_map(|case| case.inputs.keys()).map(String::as_str).collect();
        let mut file = csv::Writer::from_writer(Vec::new());
        file.write_record(["class"].iter().chain(&names)).unwrap();
        for case in cases() {
            let answers = names.iter().map(|&name| case.inputs.get(name).map_or("", String::as_str));
            file.write_record([case.class.as_str()].into_iter().chain(answers)).unwrap();
        }
        let folder = Folder::new().with("cases.csv", file.into_inner().unwrap());
        let totals = folder.run(&format!("batch {tariff} cases.csv")).exits(0).column("total");
        assert_eq!(
            totals,
            cases().map(|case| case.total.clone().unwrap_or_default()).collect::<Vec<_>>(),
            "{tariff}"
        );
    }
}
