//! Tariffs to test on, and short ways to rate them.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use tapbill_core::{Account, Bill, Date, Decimal, Error, Exact, Language, Line, Tariff};
use tapbill_read::{Report, keys};

pub static ENGLISH: LazyLock<Language> = LazyLock::new(Language::english);

/// What came of checking each built-in tariff and each of the cookbook's.
pub static CHECKED: LazyLock<Vec<Report>> = LazyLock::new(|| {
    let cookbook = files(&in_repository("docs/cookbook"), "toml");
    let built_in = tapbill_read::built_in_ids().map(tapbill_read::check);
    built_in.chain(cookbook.iter().map(|path| check(path))).collect()
});

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// The files directly in `folder` whose names end in `extension`. There is at least one.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|end| end == extension));
    paths.sort();
    assert!(!paths.is_empty(), "no .{extension} file in {}", folder.display());
    paths
}

/// Every key of the format, wherever it may stand.
pub fn every_key() -> Vec<&'static str> {
    [
        keys::TARIFF,
        keys::MISSING,
        keys::STEP,
        keys::RISES,
        keys::COMBINED,
        keys::SERVICE,
        keys::COMBINED_CLASS,
        keys::CLASS,
        keys::INPUT,
        keys::CHOICE,
        keys::WINTER,
        keys::FIGURE,
        keys::TABLE,
        keys::COLUMN,
        keys::CHARGE,
        keys::BLOCK,
        keys::NOTE,
        keys::AUDIENCE,
        keys::ROUNDING,
        keys::RULE,
        keys::EXAMPLE,
    ]
    .concat()
}

pub fn check(path: &Path) -> Report {
    tapbill_read::check(path.to_str().unwrap())
}

pub fn problems(report: &Report) -> Vec<String> {
    report.diagnostics.iter().map(|diagnostic| report.describe(diagnostic)).collect()
}

pub fn passed(report: &Report) -> &Tariff {
    report.tariff.as_ref().unwrap_or_else(|| panic!("{:#?}", problems(report)))
}

/// A built-in or cookbook tariff.
pub fn tariff(id: &str) -> &'static Tariff {
    CHECKED
        .iter()
        .flat_map(Report::tariffs)
        .find(|tariff| tariff.id == id)
        .unwrap_or_else(|| panic!("no tariff {id}"))
}

/// Answers written as in a command: `class name=value …`.
pub fn account_of<'t>(tariff: &'t Tariff, words: &str) -> Account<'t> {
    let mut words = words.split_whitespace();
    let mut account = Account::new(tariff, tariff.class(words.next().unwrap()).unwrap());
    account.answer(&words.map(|word| word.split_once('=').unwrap()).collect::<Vec<_>>());
    account
}

/// The account of a command: `tariff class name=value …`.
pub fn account(command: &str) -> Account<'static> {
    let (id, rest) = command.split_once(' ').unwrap();
    account_of(tariff(id), rest)
}

pub fn bill(command: &str) -> Bill {
    account(command).bill(&ENGLISH).unwrap_or_else(|errors| panic!("{command}: {errors:?}"))
}

pub fn total(command: &str) -> String {
    bill(command).total.unwrap().to_string()
}

/// The amounts of a bill's lines, parted by spaces.
pub fn amounts(command: &str) -> String {
    bill(command).lines.iter().map(|line| line.amount.to_string()).collect::<Vec<_>>().join(" ")
}

pub fn refusal(command: &str) -> Error {
    *account(command).total().expect_err(command)
}

/// The bill's first notice that holds `words`.
pub fn notice(command: &str, words: &str) -> Option<String> {
    bill(command).notices.into_iter().find(|notice| notice.contains(words))
}

pub fn exact(number: &str) -> Exact {
    number.parse::<Decimal>().unwrap().into()
}

/// The top of a monthly tariff, to which a test adds its own lines.
pub const HEAD: &str =
    "format = 1\nutility = 'U'\nservice = 'Water'\nsource = 'R'\nfrom = 2025-01-01\nperiod = 'month'\n";

/// The tariff of [`HEAD`] and `lines`.
pub fn written(lines: &str) -> Tariff {
    passed(&tapbill_read::check_text("water.toml", &format!("{HEAD}{lines}"))).clone()
}

/// The total for `answers` in the first class, or the name of the field that is refused.
pub fn outcome(tariff: &Tariff, answers: &[(&str, &str)]) -> String {
    let mut account = Account::new(tariff, &tariff.classes[0]);
    account.answer(answers);
    account
        .total()
        .map_or_else(|error| format!("refused {}", error.field), |total| total.unwrap().to_string())
}

pub fn day(text: &str) -> Date {
    Date::parse(text).unwrap()
}

/// Every tariff of [`HEAD`] and `lines`.
pub fn series(lines: &str) -> Vec<Tariff> {
    all_of(tapbill_read::check_text("water.toml", &format!("{HEAD}{lines}")))
}

pub fn all_of(report: Report) -> Vec<Tariff> {
    passed(&report);
    report.tariffs().cloned().collect()
}

/// A bill's lines as `section|label amount`.
pub fn outline(bill: &Bill) -> Vec<String> {
    let line = |line: &Line| {
        format!("{}|{} {}", line.section.as_deref().unwrap_or_default(), line.label, line.amount)
    };
    bill.lines.iter().map(line).collect()
}
