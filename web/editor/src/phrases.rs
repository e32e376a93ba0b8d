//! The editor's own words, from the files in `phrases/`.

use std::collections::HashMap;
use std::sync::LazyLock;

use tapbill_core::{Language, Tariff};
use toml::{Table, Value};

const FILES: [&str; 3] = [
    include_str!("../phrases/desk.toml"),
    include_str!("../phrases/forms.toml"),
    include_str!("../phrases/impact.toml"),
];
const RESIDENTS_PAGE: &str = include_str!("../../languages/en/page.toml");

static PHRASES: LazyLock<HashMap<String, String>> =
    LazyLock::new(|| FILES.into_iter().flat_map(read).collect());
static ENGLISH: LazyLock<Language> = LazyLock::new(|| Language {
    phrases: read(RESIDENTS_PAGE),
    decimal: String::new(),
    group: String::new(),
    ..Language::english()
});

fn read(file: &str) -> Vec<(String, String)> {
    let table: Table = file.parse().expect("a test reads every phrase file");
    table.into_iter().flat_map(|(key, value)| flatten(key, value)).collect()
}

fn flatten(key: String, value: Value) -> Vec<(String, String)> {
    match value {
        Value::String(phrase) => vec![(key, phrase)],
        Value::Table(table) => {
            table.into_iter().flat_map(|(name, value)| flatten(format!("{key}.{name}"), value)).collect()
        }
        _ => Vec::new(),
    }
}

/// The phrase with this key, or the key itself if there is none.
pub fn say(key: &str) -> String {
    PHRASES.get(key).map_or(key, String::as_str).to_owned()
}

/// The phrase with each `{name}` filled in. Braces in a value stay as they are.
pub fn fill(key: &str, values: &[(&str, &str)]) -> String {
    let phrase = say(key);
    let mut pieces = phrase.split('{');
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let value = |(name, rest)| Some((values.iter().find(|(known, _)| *known == name)?.1, rest));
        let (value, rest) = piece.split_once('}').and_then(value).unwrap_or(("{", piece));
        filled.extend([value, rest]);
    }
    filled
}

/// A count, with its thousands parted.
pub fn count(count: u64) -> String {
    Language::english().number(count.into())
}

/// A count with its noun: the phrase `key.one` or `key.other`.
pub fn counted(key: &str, number: u64) -> String {
    fill(&format!("{key}.{}", if number == 1 { "one" } else { "other" }), &[("count", &count(number))])
}

/// The English in which a resident reads this tariff's bills.
pub fn language(tariff: &Tariff) -> Language {
    ENGLISH.for_tariff(tariff)
}
