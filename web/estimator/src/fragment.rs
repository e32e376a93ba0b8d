//! The page's state as the part of its address after `#`, which no server sees.

use std::fmt;

/// Far more than every field of any tariff filled in.
const LONGEST: usize = 16_000;
const MOST_PAIRS: usize = 400;
/// The keys that are the page's own. Each also owns the keys that start with it and a dot.
const PAGE_KEYS: [&str; 11] =
    ["tariff", "class", "lang", "theme", "view", "on", "compare", "with", "billed", "lock", "year"];

/// Names and values in the order given. Numbers are in the notation of links, whatever the page's language.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fragment {
    pairs: Vec<(String, String)>,
    /// The start of the first piece that couldn't be read.
    pub damage: Option<String>,
}

fn decode(text: &str) -> Option<String> {
    let mut bytes = Vec::new();
    let mut rest = text.bytes();
    while let Some(byte) = rest.next() {
        let mut digit = || char::from(rest.next()?).to_digit(16);
        bytes.push(match byte {
            b'%' => u8::try_from(digit()? * 16 + digit()?).ok()?,
            b'+' => b' ',
            other => other,
        });
    }
    String::from_utf8(bytes).ok()
}

fn encode(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    text.bytes().try_for_each(|byte| {
        if byte.is_ascii_alphanumeric() || b"-_./,".contains(&byte) {
            write!(f, "{}", char::from(byte))
        } else {
            write!(f, "%{byte:02X}")
        }
    })
}

/// Whether `key` is `name` or one of its parts, such as `name.unit`.
pub fn belongs_to(key: &str, name: &str) -> bool {
    key.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// Whether `key` answers an input, rather than being the page's own.
pub fn is_answer(key: &str) -> bool {
    !PAGE_KEYS.iter().any(|own| belongs_to(key, own))
}

impl Fragment {
    /// Keeps what can be read, and notes the first piece that can't, or that contradicts an earlier one.
    pub fn parse(text: &str) -> Self {
        let mut fragment = Self::default();
        let mut length = 0;
        for piece in text.split('&').filter(|piece| !piece.is_empty()) {
            let pair = piece.split_once('=').and_then(|(name, value)| decode(name).zip(decode(value)));
            length += pair.as_ref().map_or(piece.len(), |(name, value)| name.len() + value.len());
            let full = length > LONGEST || fragment.pairs.len() >= MOST_PAIRS;
            match pair {
                Some((name, value))
                    if !full && !name.is_empty() && fragment.get(&name).is_none_or(|said| said == value) =>
                {
                    fragment.set(&name, &value);
                }
                _ => _ = fragment.damage.get_or_insert_with(|| piece.chars().take(40).collect()),
            }
            if full {
                break;
            }
        }
        fragment
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.pairs().find(|(known, _)| *known == name).map(|(_, value)| value)
    }

    /// The value of `name`, unless it is empty.
    pub fn filled(&self, name: &str) -> Option<&str> {
        self.get(name).filter(|value| !value.trim().is_empty())
    }

    /// Whether the value of `name` is a list that holds `item`.
    pub fn lists(&self, name: &str, item: &str) -> bool {
        self.get(name).is_some_and(|list| list.split(',').any(|listed| listed.trim() == item))
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.pairs.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub fn set(&mut self, name: &str, value: &str) {
        match self.pairs.iter_mut().find(|(known, _)| known == name) {
            Some((_, old)) => value.clone_into(old),
            None => self.pairs.push((name.to_owned(), value.to_owned())),
        }
    }

    /// Sets `name` unless it has a value, and puts it first, so that a link reads from the general to the particular.
    pub fn pin(&mut self, name: &str, value: &str) {
        let value = self.get(name).unwrap_or(value).to_owned();
        self.retain(&|key| key != name);
        self.pairs.insert(0, (name.to_owned(), value));
    }

    pub fn retain(&mut self, keep: &dyn Fn(&str) -> bool) {
        self.pairs.retain(|(name, _)| keep(name));
    }

    /// Removes `name` and its parts.
    pub fn remove(&mut self, name: &str) {
        self.retain(&|key| !belongs_to(key, name));
    }

    /// Applies the text of a [`Patch`].
    pub fn patch(&mut self, patch: &str) {
        for piece in patch.split('&') {
            let (name, value) =
                piece.split_once('=').map_or((piece, None), |(name, value)| (name, decode(value)));
            let name = decode(name).unwrap_or_default();
            match value {
                Some(value) => self.set(&name, &value),
                None => self.remove(&name),
            }
        }
    }
}

/// Changes to a fragment, in order: a name with a value sets it, and one without removes it and its parts.
pub struct Patch<'a>(pub &'a [(&'a str, Option<&'a str>)]);

impl fmt::Display for Patch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, (name, value)) in self.0.iter().enumerate() {
            f.write_str(if position > 0 { "&" } else { "" })?;
            encode(name, f)?;
            if let Some(value) = value {
                f.write_str("=")?;
                encode(value, f)?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Fragment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Patch(&self.pairs().map(|(name, value)| (name, Some(value))).collect::<Vec<_>>()).fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    #[test]
    fn values_are_decoded_as_browsers_and_people_write_them() {
        let fragment =
            Fragment::parse("usage=4,500+gal&meter=5%2F8%22&&note=%C3%A9&empty=&usage=4,500%20gal");
        let expected = [("usage", "4,500 gal"), ("meter", "5/8\""), ("note", "é"), ("empty", "")];
        assert_eq!(fragment.pairs().collect::<Vec<_>>(), expected);
        assert_eq!(fragment.damage, None);
    }

    #[test]
    fn damage_is_named_and_the_rest_kept() {
        for piece in ["usage=%", "usage=%E0%A4%A", "usage=%FF", "usage", "=8", "class=b"] {
            let fragment = Fragment::parse(&format!("class=a&{piece}&meter=1"));
            assert_eq!(fragment.damage.as_deref(), Some(piece));
            assert_eq!(fragment.to_string(), "class=a&meter=1");
        }
        assert!(Fragment::parse(&format!("usage={}", "9".repeat(LONGEST))).damage.is_some());
    }

    #[test]
    fn a_patch_removes_a_name_with_its_parts_and_no_other() {
        let mut fragment = Fragment::parse("usage=1&usage.unit=cf&usage_ccf=2");
        fragment.patch(&Patch(&[("usage", None), ("usage.people", Some("a&b"))]).to_string());
        assert_eq!(fragment.to_string(), "usage_ccf=2&usage.people=a%26b");
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn any_text_survives_the_address(name in ".{1,12}", value in ".{0,24}") {
            let mut fragment = Fragment::default();
            fragment.set(&name, &value);
            prop_assert_eq!(Fragment::parse(&fragment.to_string()), fragment);
        }
    }
}
