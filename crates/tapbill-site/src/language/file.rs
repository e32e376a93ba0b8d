//! Reads one language file.

use std::collections::BTreeSet;
use std::path::Path;

use tapbill_core::Language;

use super::english;
use crate::Problem;
use crate::document::{Document, any_text, did_you_mean};

const HEADER: [&str; 4] = ["code", "name", "decimal", "group"];

/// `check` is given each phrase's key and text; its error follows the key in a sentence.
pub(super) fn read(
    path: &Path,
    text: &str,
    check: fn(&str, &str) -> Result<(), String>,
) -> Result<Language, Vec<Problem>> {
    let (document, table) = Document::parse(path, text)?;
    for key in HEADER.into_iter().filter(|key| !table.contains_key(*key)) {
        document
            .add([Problem::at(path, format!("`{key}` is missing; `tapbill phrases` prints a whole file"))]);
    }
    let decimal = document.optional(&table, "decimal", decimal_mark).unwrap_or_default();
    // Not `optional`, which takes a space for an empty value.
    let group = table.get("group").map(|value| {
        let mark = value.get_ref().as_str().unwrap_or_default();
        if !matches!(mark, "." | "," | "'" | "’" | " " | "\u{a0}" | "\u{202f}") || mark == decimal {
            let why = "`group` must be a point, comma, apostrophe or space, and differ from `decimal`";
            document.refuse(value.span(), why);
        }
        mark.to_owned()
    });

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
    document.finish(Language { code, name, decimal, group: group.unwrap_or_default(), phrases })
}

/// The check for a translation: English has the key, and the same placeholders.
pub(super) fn agrees_with_english(key: &str, text: &str) -> Result<(), String> {
    let Some((_, original)) = english().find(|(known, _)| *known == key) else {
        let hint = did_you_mean(key, english().map(|(known, _)| known));
        return Err(format!(
            "is not a phrase; {}",
            hint.as_deref().unwrap_or("`tapbill phrases` lists them")
        ));
    };
    if placeholders(text) != placeholders(original) {
        return Err(format!("must have the same {{placeholders}} as the English: \"{original}\""));
    }
    Ok(())
}

/// `None` stands for a brace that is never closed.
fn placeholders(text: &str) -> BTreeSet<Option<&str>> {
    text.split('{').skip(1).map(|piece| piece.split_once('}').map(|(name, _)| name)).collect()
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

fn decimal_mark(text: &str) -> Result<String, String> {
    if matches!(text, "." | ",") { Ok(text.to_owned()) } else { Err("must be \".\" or \",\"".to_owned()) }
}
