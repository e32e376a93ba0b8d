//! Reads one language file.

use std::path::Path;

use tapbill_core::Language;

use super::marks::Marks;
use crate::Problem;
use crate::document::{Document, any_text};

const HEADER: [&str; 4] = ["code", "name", "decimal", "group"];

/// `check` is given each phrase's key and text; its error follows the key in a sentence.
pub(super) fn read(
    path: &Path,
    text: &str,
    check: fn(&str, &str) -> Result<(), String>,
) -> Result<Language, Vec<Problem>> {
    let (document, table) = Document::parse(path, text)?;
    for key in ["code", "name"].into_iter().filter(|key| !table.contains_key(*key)) {
        document
            .add([Problem::at(path, format!("`{key}` is missing; `tapbill phrases` prints a whole file"))]);
    }
    let Marks { decimal, group } = Marks::read(&document, &table).unwrap_or_default();

    let mut phrases = Vec::new();
    for (section, value) in table.iter().filter(|(key, _)| !HEADER.contains(&key.get_ref().as_ref())) {
        for (name, value) in document.section(section.get_ref(), value).into_iter().flatten() {
            let key = format!("{}.{}", section.get_ref(), name.get_ref());
            let phrase = document.checked(&key, value, |text| check(&key, text).map(|()| text.to_owned()));
            phrases.extend(phrase.map(|phrase| (key, phrase)));
        }
    }

    let code = document.optional(&table, "code", language_code).unwrap_or_default();
    let name = document.optional(&table, "name", any_text).unwrap_or_default();
    document.finish(Language { code, name, decimal, group, phrases })
}

/// The code becomes a file name, so its shape matters.
fn language_code(text: &str) -> Result<String, String> {
    let plain =
        |part: &str| (2..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric());
    if text.len() <= 35 && text.split('-').all(plain) {
        Ok(text.to_owned())
    } else {
        Err("must be a language code such as \"vi\" or \"zh-Hant\"".to_owned())
    }
}
