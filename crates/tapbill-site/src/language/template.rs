//! A language file to start a translation from.

use tapbill_core::Language;
use toml::{Table, Value};

const INSTRUCTIONS: &str = "\
# Set `code` and `name` for your language, then translate the text in quotes.
# Keep each {placeholder} as it is; it may move within its phrase.
# A phrase that you delete is shown in English.
# Numbers are written as the tariff's country writes them, in every language.
";

/// The file that gives `language`'s phrase for each of `keys`.
pub(super) fn write<'a>(language: &Language, keys: impl Iterator<Item = &'a str>) -> String {
    let header = [("code", &language.code), ("name", &language.name)];
    let mut file: Table =
        header.into_iter().map(|(key, text)| (key.to_owned(), text.as_str().into())).collect();
    for key in keys {
        let (section, name) = key.split_once('.').unwrap_or((key, ""));
        if let Value::Table(section) = file.entry(section).or_insert_with(|| Table::new().into()) {
            section.insert(name.to_owned(), language.phrase(key).into());
        }
    }
    format!("{INSTRUCTIONS}{file}")
}
