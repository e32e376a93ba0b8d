//! Small OWRS files, and their bills both as they stand and once imported.

use tapbill_core::{Account, Language, Tariff, Wording};
use tapbill_read::Report;

pub const TIERED: &str = include_str!("samples/tiered.owrs");
pub const BUDGET: &str = include_str!("samples/budget.owrs");
pub const UNTIDY: &str = include_str!("samples/untidy.owrs");

/// A file whose class `A` has these fields, from line 4 on.
pub fn class(fields: &str) -> String {
    let fields: String = fields.lines().map(|line| format!("    {line}\n")).collect();
    let metadata = "metadata: {utility_name: U, effective_date: 2025-01-01, bill_frequency: monthly}";
    format!("{metadata}\nrate_structure:\n  A:\n{fields}")
}

pub fn check(text: &str) -> Report {
    tapbill_read::check_text("x.owrs", text)
}

pub fn problems(report: &Report) -> Vec<String> {
    report.diagnostics.iter().map(|diagnostic| report.describe(diagnostic)).collect()
}

pub fn tariff(text: &str) -> Tariff {
    let report = check(text);
    report.tariff.clone().unwrap_or_else(|| panic!("{:#?}", problems(&report)))
}

pub fn imported(text: &str) -> String {
    let import = tapbill_read::import_text("x.owrs", text);
    import.toml.unwrap_or_else(|| panic!("{:#?}", problems(&import.report)))
}

/// The total, or the refusal, for `class; name=value; …`.
pub fn rate(tariff: &Tariff, words: &str) -> String {
    let english = Language::english();
    let mut words = words.split("; ");
    let total = tariff.class(words.next().unwrap()).and_then(|class| {
        let mut account = Account::new(tariff, class);
        account.answer(&words.map(|word| word.split_once('=').unwrap()).collect::<Vec<_>>());
        account.total()
    });
    total
        .map_or_else(|error| Wording::new(tariff, &english).error(&error), |total| total.unwrap().to_string())
}

/// What the file gives, which its import must give too.
#[track_caller]
pub fn total(text: &str, words: &str) -> String {
    let toml = imported(text);
    let report = tapbill_read::check_text("x.toml", &toml);
    assert!(problems(&report).iter().all(|problem| problem.contains("falls as")), "{:#?}", problems(&report));
    let direct = rate(&tariff(text), words);
    assert_eq!(direct, rate(&report.tariff.unwrap(), words), "{toml}");
    direct
}

#[track_caller]
pub fn assert_has(text: &str, expected: &[&str]) {
    expected.iter().for_each(|expected| assert!(text.contains(expected), "no {expected:?} in:\n{text}"));
}
