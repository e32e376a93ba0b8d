//! A language file to start a translation from.

use toml::{Table, Value};

use super::{built_in, english};

const INSTRUCTIONS: &str = "\
# Set the first four lines for your language, then translate the text in quotes.
# Keep each {placeholder} as it is; it may move within its phrase.
# A phrase that you delete is shown in English.
";

/// A whole language file, with the phrases of the built-in language `code`.
///
/// # Errors
/// If there is no such language; the error is the codes that there are.
pub fn translation_template(code: &str) -> Result<String, Vec<String>> {
    let languages = built_in();
    let Some(language) = languages.iter().find(|language| language.code.eq_ignore_ascii_case(code)) else {
        return Err(languages.into_iter().map(|language| language.code).collect());
    };
    let header = [
        ("code", &language.code),
        ("name", &language.name),
        ("decimal", &language.decimal),
        ("group", &language.group),
    ];
    let mut file: Table =
        header.into_iter().map(|(key, text)| (key.to_owned(), text.as_str().into())).collect();
    for (key, _) in english() {
        let (section, name) = key.split_once('.').unwrap_or((key, ""));
        if let Value::Table(section) = file.entry(section).or_insert_with(|| Table::new().into()) {
            section.insert(name.to_owned(), language.phrase(key).into());
        }
    }
    Ok(format!("{INSTRUCTIONS}{file}"))
}
