//! Real files and RateParser's bills for them, from the folder that `TAPBILL_SHARED` names.

use std::collections::HashMap;
use std::path::PathBuf;

use serde_json::Value;
use tapbill_core::{Account, Decimal, Language, Tariff, Wording};

fn folder() -> PathBuf {
    PathBuf::from(std::env::var_os("TAPBILL_SHARED").expect("TAPBILL_SHARED names the reference data"))
        .join("owrs")
}

/// Each file's name and path.
fn files() -> Vec<(String, String)> {
    let entries = std::fs::read_dir(folder().join("files")).unwrap().map(Result::unwrap);
    let files: Vec<_> = entries
        .map(|file| (file.file_name().display().to_string(), file.path().display().to_string()))
        .collect();
    assert!(files.len() > 300);
    files
}

/// The total is rounded once, so it is within half a cent of the unrounded reference.
fn assert_reference_bills(read: impl Fn(&str) -> Option<Tariff>) {
    let tariffs: HashMap<_, _> = files().into_iter().map(|(name, path)| (name, read(&path))).collect();
    let rows = std::fs::read_to_string(folder().join("bills.jsonl")).unwrap();
    let english = Language::english();
    let disagreement = |line: &str| {
        let row: Value = serde_json::from_str(line).unwrap();
        let text = |value: &'_ Value| value.as_str().unwrap().to_owned();
        let Some(tariff) = &tariffs[&text(&row["file"])] else { return Some(format!("no tariff: {line}")) };
        let inputs = row["inputs"].as_object().into_iter().flatten();
        let answers: Vec<_> =
            inputs.map(|(name, answer)| (name.as_str(), answer.as_str().unwrap())).collect();
        let total = tariff.class(&text(&row["class"])).and_then(|class| {
            let mut account = Account::new(tariff, class);
            account.answer(&answers);
            account.total()?;
            Ok(account.bill(&english).unwrap().total.unwrap())
        });
        let expected: Decimal = text(&row["bill"]).parse().unwrap();
        match total {
            Ok(total) if (total - expected).abs() <= Decimal::new(5001, 6) => None,
            Ok(total) => Some(format!("{total}: {line}")),
            Err(error) => Some(format!("{}: {line}", Wording::new(tariff, &english).error(&error))),
        }
    };
    let wrong: Vec<String> = rows.lines().filter_map(disagreement).collect();
    assert!(rows.lines().count() > 6000);
    assert!(wrong.is_empty(), "{} rows differ:\n{}", wrong.len(), wrong.join("\n"));
}

#[test]
#[ignore = "needs TAPBILL_SHARED"]
fn every_reference_bill_comes_out() {
    assert_reference_bills(|path| tapbill_read::load(path).tariff);
}

#[test]
#[ignore = "needs TAPBILL_SHARED"]
fn every_reference_bill_comes_out_of_the_imported_file() {
    assert_reference_bills(|path| {
        let report = tapbill_read::check_text("imported.toml", &tapbill_read::import(path).toml?);
        let problems: Vec<_> = report.diagnostics.iter().map(|found| report.describe(found)).collect();
        // These warnings are about the rates themselves, not about how they were written out.
        let of_the_rates = |problem: &String| {
            problem.contains("falls as") || problem.contains("never used") || is_a_slip(problem)
        };
        assert!(problems.iter().all(of_the_rates), "{path}: {problems:#?}");
        report.tariff
    });
}

#[test]
#[ignore = "needs TAPBILL_SHARED"]
fn every_file_gives_rate_sheets_or_names_a_line_and_a_cause() {
    for (name, path) in files() {
        let report = tapbill_read::check(&path);
        assert!(report.tariff.is_some() || report.has_errors(), "{name}");
        for problem in &report.diagnostics {
            assert!(problem.span.is_some_and(|span| report.line(span) > 1), "{}", report.describe(problem));
        }
        let english = Language::english();
        for (tariff, class) in
            report.tariff.iter().flat_map(|it| it.classes.iter().map(move |class| (it, class)))
        {
            assert!(!Wording::new(tariff, &english).sheet(class).charges.is_empty(), "{name} {}", class.id);
        }
    }
}

fn is_a_slip(problem: &str) -> bool {
    let signs =
        ["ordinary home", "no home could", "every home uses", "and may have", "as a fraction", "both start"];
    signs.iter().any(|sign| problem.contains(sign))
}

/// Each of these was compared with the figures around it. Any other file that is warned of is a false alarm.
#[test]
#[ignore = "needs TAPBILL_SHARED"]
fn only_the_files_with_a_slip_are_warned_of_one_directly_and_once_imported() {
    let with_slips = [
        "anderson-2015",     // prices for a cubic foot
        "australia-2019",    // litres a day as kilolitres
        "montecito-2017",    // 13379 between 74.34 and 237.84
        "red-bluff-2012",    // 4833 between 25.78 and 60.24
        "sacramento-2017",   // 00.68 between 66.42 and 132.94
        "soquel-creek-2018", // 10023 between 55.68 and 194.89
        "woodland-2018",     // tiers in cubic feet, as in the next two
        "woodland-2019",
        "woodland-2020",
    ];
    for (name, path) in files() {
        let expected = with_slips.contains(&name.trim_end_matches(".owrs"));
        let imported =
            tapbill_read::import(&path).toml.map(|toml| tapbill_read::check_text("imported.toml", &toml));
        for report in imported.into_iter().chain([tapbill_read::check(&path)]) {
            let slips: Vec<_> = report.diagnostics.iter().filter(|found| is_a_slip(&found.message)).collect();
            assert_eq!(!slips.is_empty(), expected, "{name}: {slips:#?}");
            assert!(
                report.findings.iter().flat_map(|found| &found.homes).all(|home| home.total.is_some()),
                "{name}"
            );
        }
    }
}
