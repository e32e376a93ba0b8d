//! Texts of several tariffs, gathered with their translations into one.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use tapbill_core::{Tariff, Text, Translation};

/// A text as it was written, and in each language that it is known in.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Phrase {
    written: String,
    by_language: BTreeMap<String, String>,
}

impl Phrase {
    pub fn new(text: Text, texts: &[String], language: &str, translations: &[Translation]) -> Self {
        let translated =
            translations.iter().map(|translation| (&*translation.language, &translation.texts[text.0]));
        let known = translated.filter(|(_, words)| !words.is_empty()).chain([(language, &texts[text.0])]);
        let by_language = known.map(|(language, words)| (language.to_owned(), words.clone())).collect();
        Self { written: texts[text.0].clone(), by_language }
    }

    pub fn of(tariff: &Tariff, text: Text) -> Self {
        Self::new(text, &tariff.texts, &tariff.language, &tariff.translations)
    }

    pub fn written(&self) -> &str {
        &self.written
    }

    fn said_in(&self, language: &str) -> &str {
        self.by_language.get(language).unwrap_or(&self.written)
    }

    pub fn join(parts: &[Self], between: &str) -> Self {
        let joined = |language: &str| {
            parts.iter().map(|part| part.said_in(language)).collect::<Vec<_>>().join(between)
        };
        let languages = parts.iter().flat_map(|part| part.by_language.keys());
        Self {
            written: joined(""),
            by_language: languages.map(|language| (language.clone(), joined(language))).collect(),
        }
    }
}

#[derive(Default)]
pub(super) struct Words {
    phrases: Vec<Phrase>,
    positions: HashMap<Phrase, usize>,
}

impl Words {
    pub fn add(&mut self, phrase: Phrase) -> Text {
        Text(*self.positions.entry(phrase).or_insert_with_key(|phrase| {
            self.phrases.push(phrase.clone());
            self.phrases.len() - 1
        }))
    }

    pub fn take(&mut self, tariff: &Tariff, text: Text) -> Text {
        self.add(Phrase::of(tariff, text))
    }

    pub fn get(&self, text: Text) -> &Phrase {
        &self.phrases[text.0]
    }

    /// The texts in `language`, and their translations.
    pub fn finish(self, language: &str) -> (Vec<String>, Vec<Translation>) {
        let others: BTreeSet<&String> =
            self.phrases.iter().flat_map(|phrase| phrase.by_language.keys()).collect();
        let translation = |language: &String| Translation {
            language: language.clone(),
            texts: self
                .phrases
                .iter()
                .map(|phrase| phrase.by_language.get(language).cloned().unwrap_or_default())
                .collect(),
        };
        let texts = self.phrases.iter().map(|phrase| phrase.said_in(language).to_owned()).collect();
        (texts, others.into_iter().filter(|other| *other != language).map(translation).collect())
    }
}
