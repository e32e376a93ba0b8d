//! `[translations.CODE]`: each of the tariff's texts, and its translation.

use tapbill_core::Translation;

use super::context::Context;
use crate::limits;
use crate::tree::Node;

pub(crate) fn read(context: &mut Context, root: &Node) -> Vec<Translation> {
    let Some(section) = root.get("translations") else { return Vec::new() };
    let languages = context.section(root, "translations");
    if context.within(languages.len(), limits::LANGUAGES, "languages", section.span).is_none() {
        return Vec::new();
    }
    // With a class missing through an error, every one of its texts would be reported too.
    let complete = context.problems.errors == 0;
    let mut translations = Vec::new();
    for language in languages {
        let mut texts = vec![String::new(); context.texts.len()];
        for entry in context.section(section, &language.key) {
            let original = entry.key.split_whitespace().collect::<Vec<_>>().join(" ");
            let translated = context.scalar(&entry.node).unwrap_or_default();
            match context.positions.get(&original) {
                Some(&position) => texts[position] = translated.to_owned(),
                // An inherited translation may be of a text that this file replaced, and a schedule's of another step's.
                None if complete && root.get("steps").is_none() && entry.key_span.source == 0 => {
                    let problem =
                        context.problems.warning(entry.key_span, "the tariff has no such text to translate");
                    problem.hint("the left side must be the text exactly as it stands above");
                }
                None => {}
            }
        }
        let missing = context.texts.iter().zip(&texts).filter(|(_, translated)| translated.is_empty());
        let lines: Vec<String> = missing.map(|(original, _)| format!("{original:?} = \"…\"")).collect();
        if complete && !lines.is_empty() {
            let message = format!("texts without a translation into `{}`: {}", language.key, lines.len());
            context.problems.warning(language.key_span, message).hint(format!("add:\n{}", lines.join("\n")));
        }
        translations.extend(
            context.id(&language.key, language.key_span).map(|language| Translation { language, texts }),
        );
    }
    translations
}
