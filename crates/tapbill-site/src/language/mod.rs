//! Language files: the built-in ones, and those that a site adds.

mod file;
mod keys;
mod marks;
mod template;

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;

use tapbill_core::{ENGLISH, Language};

pub(crate) use marks::Marks;

use crate::Problem;
use crate::document::did_you_mean;
use keys::{placeholders, released};

const ENGLISH_FILE: &str = concat!(
    include_str!("../../../../web/languages/en/shell.toml"),
    include_str!("../../../../web/languages/en/page.toml"),
);
const TRANSLATED_FILES: [(&str, &str); 1] = [(
    "es.toml",
    concat!(
        include_str!("../../../../web/languages/es/shell.toml"),
        include_str!("../../../../web/languages/es/page.toml"),
        include_str!("../../../../web/languages/es/bill.toml"),
    ),
)];

/// The page's English. The core's phrases are already in the wasm, so they are not repeated here.
static PAGE_ENGLISH: LazyLock<Language> = LazyLock::new(|| read_built_in("en.toml", ENGLISH_FILE));

/// Whether their keys and placeholders agree with English is a test's business, not a publisher's.
fn read_built_in(name: &str, text: &str) -> Language {
    file::read(Path::new(name), text, |_, _| Ok(())).unwrap_or_else(|problems| panic!("{problems:?}"))
}

/// Every phrase there is, in English.
fn english() -> impl Iterator<Item = (&'static str, &'static str)> {
    PAGE_ENGLISH
        .phrases
        .iter()
        .map(|(key, text)| (key.as_str(), text.as_str()))
        .chain(ENGLISH.iter().copied())
}

/// English first.
pub(crate) fn built_in() -> Vec<Language> {
    let translated = TRANSLATED_FILES.map(|(name, text)| read_built_in(name, text));
    [PAGE_ENGLISH.clone()].into_iter().chain(translated).collect()
}

/// A whole language file, with the phrases of the built-in language `code`.
///
/// # Errors
/// If there is no such language; the error is the codes that there are.
pub fn translation_template(code: &str) -> Result<String, Vec<String>> {
    let languages = built_in();
    match languages.iter().find(|language| language.code.eq_ignore_ascii_case(code)) {
        Some(language) => Ok(template::write(language, english().map(|(key, _)| key))),
        None => Err(languages.into_iter().map(|language| language.code).collect()),
    }
}

/// Reads a site's own language file, less the phrases that only an earlier release said.
pub(crate) fn read(path: &Path, text: &str) -> Result<Language, Vec<Problem>> {
    let mut language = file::read(path, text, agrees_with_english)?;
    language.phrases.retain(|(key, _)| english().any(|(known, _)| known == key));
    Ok(language)
}

/// The check for a translation: English has the key or once had it, with the same placeholders.
fn agrees_with_english(key: &str, text: &str) -> Result<(), String> {
    match english().find(|(known, _)| *known == key) {
        Some((_, original)) if placeholders(text) != placeholders(original) => {
            Err(format!("must have the same {{placeholders}} as the English: \"{original}\""))
        }
        None if released().all(|(known, _)| known != key) => {
            let hint = did_you_mean(key, english().map(|(known, _)| known));
            Err(format!("is not a phrase; {}", hint.as_deref().unwrap_or("`tapbill phrases` lists them")))
        }
        _ => Ok(()),
    }
}

/// Adds a language, or rewords the one that has its code. Warns if a new one is incomplete.
pub(crate) fn add(languages: &mut Vec<Language>, mut added: Language, path: &Path) -> Option<Problem> {
    if let Some(known) = languages.iter_mut().find(|known| known.code.eq_ignore_ascii_case(&added.code)) {
        fill(&mut added, known);
        *known = Language { code: known.code.clone(), ..added };
        return None;
    }
    let missing = untranslated(&added);
    let warning = missing.first().map(|first| {
        Problem::at(
            path,
            format!("{} phrases will be shown in English, starting with `{first}`", missing.len()),
        )
    });
    languages.push(added);
    warning
}

/// The language with the page's English in its gaps.
pub(crate) fn completed(language: &Language) -> Language {
    let mut whole = language.clone();
    fill(&mut whole, &PAGE_ENGLISH);
    whole
}

fn keys(language: &Language) -> BTreeSet<&str> {
    language.phrases.iter().map(|(key, _)| key.as_str()).collect()
}

fn fill(language: &mut Language, from: &Language) {
    let own = keys(language);
    let gaps: Vec<_> = from.phrases.iter().filter(|(key, _)| !own.contains(key.as_str())).cloned().collect();
    language.phrases.extend(gaps);
}

fn untranslated(language: &Language) -> Vec<&'static str> {
    let own = keys(language);
    english().map(|(key, _)| key).filter(|key| !own.contains(key)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_translations_have_every_phrase_and_its_placeholders() {
        for (name, text) in TRANSLATED_FILES {
            let language = file::read(Path::new(name), text, agrees_with_english).unwrap();
            assert_eq!(untranslated(&language), [""; 0], "{name} lacks these");
        }
    }

    #[test]
    fn no_released_phrase_has_changed_its_placeholders() {
        for (key, text) in released() {
            assert_eq!(agrees_with_english(key, text), Ok(()), "{key}");
        }
    }

    #[test]
    fn no_key_is_both_the_pages_and_the_cores() {
        let mut seen = BTreeSet::new();
        let repeated: Vec<_> = english().map(|(key, _)| key).filter(|key| !seen.insert(*key)).collect();
        assert_eq!(repeated, [""; 0]);
    }
}
