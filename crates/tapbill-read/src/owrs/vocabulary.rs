//! Readable words for the names that OWRS files commonly use, from `vocabulary.toml`.

use std::sync::LazyLock;

use crate::diagnostic::{Problems, Span};
use crate::limits;
use crate::tree::{self, Entry, Node};

static VOCABULARY: LazyLock<Node> = LazyLock::new(|| {
    let parsed = tree::from_toml(include_str!("vocabulary.toml"), 0, &mut Problems::default());
    parsed.expect("vocabulary.toml is valid TOML")
});

/// Names are listed in small letters, with `_` between their words.
fn find(section: &str, name: &str) -> Option<&'static Node> {
    VOCABULARY.get(section)?.get(&name.to_ascii_lowercase().replace([' ', '-'], "_"))
}

fn words(section: &str, name: &str) -> Option<&'static str> {
    let node = find(section, name)?;
    node.get("label").unwrap_or(node).scalar()
}

fn list(key: &str) -> impl Iterator<Item = &'static str> {
    VOCABULARY.get(key).map_or(&[][..], Node::items).iter().filter_map(Node::scalar)
}

/// `WRAM_charge` as "WRAM charge".
fn readable(name: &str) -> String {
    let spaced = name.replace('_', " ");
    let mut letters = spaced.trim().chars();
    let label: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    if label.is_empty() { name.to_owned() } else { label }
}

pub(super) fn class_label(name: &str) -> String {
    words("classes", name).map_or_else(|| readable(&name.to_lowercase()), str::to_owned)
}

pub(super) fn is_household(class: &str) -> bool {
    let name = class.to_ascii_lowercase().replace([' ', '-'], "_");
    list("households").any(|words| name.contains(words))
        && !list("not_households").any(|words| name.contains(words))
}

pub(super) fn names_the_unit(key: &str) -> bool {
    list("unit_keys").any(|known| known.eq_ignore_ascii_case(&key.replace([' ', '-'], "_")))
}

pub(super) fn field_label(name: &str) -> String {
    let known = words("fields", name).or_else(|| words("fields", name.strip_suffix("_commodity")?));
    known.or_else(|| words("inputs", name)).map_or_else(|| readable(name), str::to_owned)
}

pub(super) fn is_money(field: &str) -> bool {
    list("money").any(|known| known == field)
}

/// Whether a name is that of a charge or a price rather than of a fact about a customer.
pub(super) fn names_a_rate(name: &str) -> bool {
    name.split('_').any(|word| list("rate_words").any(|known| known.eq_ignore_ascii_case(word)))
}

pub(super) fn about_input(name: &str, key: &str) -> Option<&'static str> {
    find("inputs", name)?.get(key)?.scalar()
}

pub(super) fn input_kind(name: &str) -> Option<&'static str> {
    about_input(name, "kind")
}

pub(super) fn input_label(name: &str) -> String {
    words("inputs", name).map_or_else(|| readable(name), str::to_owned)
}

/// The inputs that any customer file may have, whether or not these rates use them.
pub(super) fn usual_inputs() -> impl Iterator<Item = &'static str> {
    list("usual_inputs")
}

pub(super) fn choice_label(key: &str) -> String {
    words("choices", key).map_or_else(|| readable(key), str::to_owned)
}

/// The format's name for a `bill_frequency` or a `bill_unit`, however that is spaced.
pub(super) fn spelling(section: &str, written: &str) -> Option<&'static str> {
    words(section, &written.replace(|c: char| !c.is_ascii_alphanumeric(), ""))
}

pub(super) fn phrase(key: &str) -> &'static str {
    words("phrases", key).unwrap_or_default()
}

/// `[translations]` for a tariff's texts. Names that only the file knows stay as they are.
pub(super) fn translations(texts: &[String], span: Span) -> Node {
    let language = |language: &Entry| {
        let translated = |text: &str| {
            let number: String = text.chars().filter(char::is_ascii_digit).collect();
            let pattern = if number.is_empty() { text.to_owned() } else { text.replace(&number, "{n}") };
            let known = language.node.get(text).or_else(|| language.node.get(&pattern));
            Some(known?.scalar()?.replace("{n}", &number))
        };
        let entry =
            |text: &String| Entry::new(text, Node::text(translated(text).as_ref().unwrap_or(text), span));
        Entry::new(
            &language.key,
            Node::table_of(texts.iter().take(limits::ENTRIES).map(entry).collect(), span),
        )
    };
    Node::table_of(VOCABULARY.section("translations").iter().map(language).collect(), span)
}

#[cfg(test)]
mod tests {
    use super::VOCABULARY;

    #[test]
    fn every_text_is_in_every_language_and_nothing_else_is() {
        let mut texts = Vec::new();
        for section in ["classes", "inputs", "fields", "choices", "phrases"] {
            for entry in VOCABULARY.section(section) {
                let parts = ["label", "help", "unit"].map(|key| entry.node.get(key));
                texts.extend(
                    parts.into_iter().flatten().chain([&entry.node]).filter_map(|node| node.scalar()),
                );
            }
        }
        assert!(!VOCABULARY.section("translations").is_empty());
        for language in VOCABULARY.section("translations") {
            let missing: Vec<_> = texts.iter().filter(|text| language.node.get(text).is_none()).collect();
            assert!(missing.is_empty(), "not in {}: {missing:?}", language.key);
            let stale: Vec<_> =
                language.node.entries().iter().filter(|it| !texts.contains(&&*it.key)).collect();
            assert!(stale.is_empty(), "only in {}: {stale:?}", language.key);
        }
    }
}
