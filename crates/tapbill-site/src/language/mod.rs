//! Language files: the built-in ones, and those that a site adds.

mod file;
mod template;

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;

use tapbill_core::{ENGLISH, Language};

pub use template::translation_template;

use crate::Problem;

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

/// Adds a language, or rewords the one that has its code. Warns if a new one is incomplete.
pub(crate) fn add(
    languages: &mut Vec<Language>,
    path: &Path,
    text: &str,
) -> Result<Option<Problem>, Vec<Problem>> {
    let mut added = file::read(path, text, file::agrees_with_english)?;
    if let Some(known) = languages.iter_mut().find(|known| known.code.eq_ignore_ascii_case(&added.code)) {
        fill(&mut added, known);
        *known = Language { code: known.code.clone(), ..added };
        return Ok(None);
    }
    let missing = untranslated(&added);
    let warning = missing.first().map(|first| {
        Problem::at(
            path,
            format!("{} phrases will be shown in English, starting with `{first}`", missing.len()),
        )
    });
    languages.push(added);
    Ok(warning)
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
            let language = file::read(Path::new(name), text, file::agrees_with_english).unwrap();
            assert_eq!(untranslated(&language), [""; 0], "{name} lacks these");
        }
    }

    #[test]
    fn no_key_is_both_the_pages_and_the_cores() {
        let mut seen = BTreeSet::new();
        let repeated: Vec<_> = english().map(|(key, _)| key).filter(|key| !seen.insert(*key)).collect();
        assert_eq!(repeated, [""; 0]);
    }
}
