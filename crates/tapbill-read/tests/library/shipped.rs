//! What holds for every built-in tariff.

use std::fs;
use std::path::{Path, PathBuf};

use tapbill_core::{Account, Formula, Language, Literal, Tariff, Unit, Wording};
use tapbill_read::Report;

use crate::examples::examples;
use crate::support::{CHECKED, ENGLISH, in_repository, passed, problems};

fn shipped() -> &'static [Report] {
    &CHECKED[..tapbill_read::built_in_ids().count()]
}

#[test]
fn the_only_warning_is_a_fall_that_the_resolution_really_has() {
    let found: Vec<_> = shipped().iter().flat_map(problems).collect();
    assert_eq!(found.len(), 1, "{found:#?}");
    // 37.32 + 8.40 + 5.46 as General; 32.25 + 8.40 + 5.46 as High Volume.
    assert!(found[0].starts_with("albany-sewer-3969:"), "{found:?}");
    assert!(
        found[0].contains("`commercial` falls as `usage` rises: $51.18 at 24 ccf, then $46.11"),
        "{found:?}"
    );
}

#[test]
fn every_class_has_an_example_in_their_own_file() {
    let mut classes = 0;
    for report in shipped() {
        let examples = examples(&report.sources[0].text);
        assert_eq!(report.examples_passed, examples.len());
        for class in &passed(report).classes {
            let is_for_it = |example: &&crate::examples::Example| example.class.as_ref() == Some(&class.id);
            let billed = examples
                .iter()
                .filter(is_for_it)
                .any(|example| example.total.is_some() || class.no_total.is_some());
            assert!(billed, "{} {}", report.sources[0].name, class.id);
            classes += 1;
        }
    }
    // 64 with a total, and North Albany twice.
    assert_eq!((shipped().len(), classes), (8, 66));
}

#[test]
fn every_charge_fee_and_note_cites_its_section() {
    for tariff in shipped().iter().map(passed) {
        for class in &tariff.classes {
            let sheet = Wording::new(tariff, &ENGLISH).sheet(class);
            for entry in [sheet.charges, sheet.fees, sheet.notes].concat() {
                assert_ne!(entry.cite, tariff.text(tariff.source, "en"), "{} {entry:?}", class.id);
            }
        }
    }
}

#[test]
fn every_text_has_its_spanish() {
    for tariff in shipped().iter().map(passed) {
        let spanish = tariff.translations.iter().find(|translation| translation.language == "es").unwrap();
        assert_eq!(spanish.texts.len(), tariff.texts.len());
        for (english, spanish) in tariff.texts.iter().zip(&spanish.texts) {
            let copied = english == spanish && english.split(' ').count() > 2;
            assert!(!spanish.is_empty() && !copied, "{}: {english}", tariff.id);
        }
    }
}

#[test]
fn every_example_gives_the_same_bill_through_json() {
    let spanish = Language { code: "es".into(), ..Language::english() };
    for (report, read) in CHECKED.iter().flat_map(|report| report.tariffs().map(move |read| (report, read))) {
        let carried: Tariff = serde_json::from_str(&serde_json::to_string(read).unwrap()).unwrap();
        carried.verify().unwrap();
        for example in examples(&report.sources[0].text) {
            let rate = |tariff: &Tariff, language| {
                let class = example.class.as_ref().unwrap_or(&tariff.classes[0].id);
                let mut account = Account::new(tariff, tariff.class(class).unwrap());
                account.answer(&example.answers());
                account.bill(language)
            };
            let total = rate(&carried, &ENGLISH).ok().and_then(|bill| bill.total);
            if !example.is_dated && read.id == passed(report).id {
                assert_eq!(total.map(|total| total.to_string()), example.total, "{}", read.id);
            }
            for language in [&ENGLISH, &spanish] {
                assert_eq!(rate(&carried, language), rate(read, language), "{}", read.id);
            }
        }
    }
}

fn rust_files(folder: &Path, found: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        if ["tests", "tests.rs", "target", "node_modules"].contains(&name) || name.starts_with('.') {
            continue;
        }
        if path.is_dir() {
            rust_files(&path, found);
        } else if name.ends_with(".rs") {
            found.push(path);
        }
    }
}

/// The places, classes and prices of the shipped tariffs, in lower case.
fn local_words() -> Vec<String> {
    let mut words = vec!["oregon".to_owned(), "sweet-home".to_owned()];
    for tariff in shipped().iter().map(passed) {
        words.extend(tariff.text(tariff.utility, "en").split(',').next().map(str::to_lowercase));
        for class in &tariff.classes {
            // This one is also the plain word for what a server accepts.
            words.extend(Some(class.id.clone()).filter(|id| id != "connection"));
            let charges = class.charges.iter().flat_map(|charge| charge.formulas());
            for formula in
                Formula::with_parts(class.figures.iter().map(|figure| &figure.value).chain(charges).collect())
            {
                // A round figure such as 0.35 or 22.50 may be anybody's.
                if let Formula::Number(Literal(rate, Unit::Money | Unit::MoneyPer(_))) = formula
                    && rate.normalize().scale() >= 2
                    && rate.normalize().mantissa() >= 100
                {
                    words.push(rate.normalize().to_string());
                }
            }
        }
    }
    words.sort();
    words.dedup();
    words
}

#[test]
fn rust_outside_tests_names_no_city_class_or_rate() {
    let (words, mut files, mut found) = (local_words(), Vec::new(), Vec::new());
    assert!(
        ["albany", "sweet home", "millersburg", "9.78"]
            .iter()
            .all(|word| words.iter().any(|known| known == word))
    );
    ["crates", "web"].iter().for_each(|folder| rust_files(&in_repository(folder), &mut files));
    assert!(files.iter().any(|path| path.ends_with("tapbill-core/src/bill/mod.rs")));
    for path in files {
        let text = fs::read_to_string(&path).unwrap().to_lowercase();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let whole = |(start, word): (usize, &str)| {
            let joins = |c: char| c.is_ascii_alphanumeric();
            !code[..start].ends_with(joins) && !code[start + word.len()..].starts_with(joins)
        };
        let named = words.iter().filter(|word| code.match_indices(word.as_str()).any(whole));
        found.extend(named.map(|word| format!("{}: {word}", path.display())));
    }
    assert!(found.is_empty(), "{found:#?}");
}
