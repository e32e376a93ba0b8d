//! A language: its phrases, and how it writes numbers and dates.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::ENGLISH;
use crate::{Date, Tariff, leading_number, month_key};

/// A language, as compiled from a language file. A phrase that it lacks is said in [`ENGLISH`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Language {
    /// Its BCP 47 code, which also picks a tariff's translation.
    pub code: String,
    /// Its name for itself.
    pub name: String,
    /// The decimal mark. If it is empty, [`Language::for_tariff`] takes both marks from the tariff's country.
    pub decimal: String,
    /// The mark between thousands.
    pub group: String,
    /// Keys and phrases. A phrase holds `{placeholders}`.
    pub phrases: Vec<(String, String)>,
}

impl Language {
    /// English, with the core's own phrases only.
    pub fn english() -> Self {
        Self {
            code: "en".into(),
            name: "English".into(),
            decimal: ".".into(),
            group: ",".into(),
            phrases: Vec::new(),
        }
    }

    /// This language as the tariff's paper bill would have it. Number marks belong to the country, since a
    /// resident of Texas reads 45,000 gallons in Spanish too. English also takes the country's order of
    /// day and month, and its spelling of units.
    pub fn for_tariff(&self, tariff: &Tariff) -> Self {
        let mut local = self.clone();
        let (country, is_english) = (tariff.country(), self.code.split('-').next() == Some("en"));
        if local.decimal.is_empty() {
            // The euro's countries all write a decimal comma, but for the two that speak English.
            let of_the_euro = if is_english && tariff.language == "en" { (".", ",") } else { (",", ".") };
            let (decimal, group) = country.map_or(of_the_euro, |country| country.marks());
            (local.decimal, local.group) = (decimal.to_owned(), group.to_owned());
        }
        if tariff.currency.code == "EUR" && local.decimal == "," {
            local.replace_usual("form.money", "{amount}\u{a0}{symbol}");
        }
        if is_english && !country.is_some_and(|country| country.writes_american()) {
            local.replace_usual("form.date", "{day} {month} {year}");
            local.replace_usual("form.day", "{day} {month}");
            for (_, name) in local.phrases.iter_mut().filter(|(key, _)| key.starts_with("units.")) {
                *name = name.replace("liter", "litre").replace("meter", "metre");
            }
        }
        local
    }

    /// Replaces a phrase, unless this language has worded it its own way.
    fn replace_usual(&mut self, key: &str, phrase: &str) {
        if self.phrase(key) == Self::english().phrase(key) {
            self.phrases.insert(0, (key.to_owned(), phrase.to_owned()));
        }
    }

    /// The phrase for `key`, or the key itself if there is none.
    pub fn phrase<'a>(&'a self, key: &'a str) -> &'a str {
        let own = self.phrases.iter().find(|(known, _)| known == key).map(|(_, phrase)| phrase.as_str());
        own.or_else(|| ENGLISH.iter().find(|(known, _)| *known == key).map(|(_, phrase)| *phrase))
            .unwrap_or(key)
    }

    /// The phrase for `key` with its placeholders filled. What is filled in is never read as a placeholder.
    pub fn say(&self, key: &str, values: &[(&str, &str)]) -> String {
        let mut pieces = self.phrase(key).split('{');
        let mut said = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, after) = piece.split_once('}').unwrap_or(("", piece));
            said.push_str(values.iter().find(|(known, _)| *known == name).map_or(name, |(_, value)| value));
            said.push_str(after);
        }
        said
    }

    /// The phrase whose key is `section.name`.
    pub fn word(&self, section: &str, name: &str) -> String {
        self.say(&format!("{section}.{name}"), &[])
    }

    /// A number with this language's marks and all of its decimal places.
    pub fn number(&self, number: Decimal) -> String {
        let (decimal, group) =
            if self.decimal.is_empty() { (".", ",") } else { (&*self.decimal, &*self.group) };
        let digits = number.abs().to_string();
        let (whole, places) = digits.split_once('.').unwrap_or((&digits, ""));
        let mut written = String::from(if number.mantissa() < 0 { "−" } else { "" });
        for (position, digit) in whole.char_indices() {
            if position > 0 && (whole.len() - position).is_multiple_of(3) {
                written.push_str(group);
            }
            written.push(digit);
        }
        if !places.is_empty() {
            written.push_str(decimal);
            written.push_str(places);
        }
        written
    }

    /// A month's name, as inside a sentence.
    pub fn month(&self, month: u8) -> String {
        self.word("month", month_key(month))
    }

    /// A date in words.
    pub fn date(&self, date: Date) -> String {
        let (day, year) = (date.day().to_string(), date.year().to_string());
        self.say("form.date", &[("day", &day), ("month", &self.month(date.month())), ("year", &year)])
    }

    /// "a, b or c", with the phrase `last` (`form.or`, `form.and`) joining the last two.
    pub fn list(&self, items: &[String], last: &str) -> String {
        match items {
            [] => String::new(),
            [only] => only.clone(),
            [most @ .., end] => self.say(last, &[("a", &most.join(", ")), ("b", end)]),
        }
    }

    /// Text typed in this language, in the notation of links and commands, where the decimal mark is a point.
    /// Text that isn't a number in this language is left as it is.
    pub fn to_link_notation(&self, typed: &str) -> String {
        let swapped = self.swap_marks(typed);
        let readable =
            leading_number(swapped.trim_start_matches(|c: char| !c.is_ascii_digit() && !".,-".contains(c)));
        // A decimal mark alone is half typed, whatever it would mean in a link.
        if readable.is_ok() || swapped == "." { swapped } else { typed.to_owned() }
    }

    /// The reverse of [`Language::to_link_notation`].
    pub fn from_link_notation(&self, text: &str) -> String {
        if leading_number(text).is_ok() { self.swap_marks(text) } else { text.to_owned() }
    }

    fn swap_marks(&self, text: &str) -> String {
        let swapped = |c| match c {
            ',' if self.decimal == "," => '.',
            '.' if self.decimal == "," => ',',
            other => other,
        };
        text.chars().map(swapped).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spanish() -> Language {
        Language { code: "es".into(), decimal: ",".into(), group: ".".into(), ..Language::english() }
    }

    #[test]
    fn numbers_follow_the_language() {
        let number = "-1234567.50".parse().unwrap();
        assert_eq!(Language::english().number(number), "−1,234,567.50");
        assert_eq!(spanish().number(number), "−1.234.567,50");
    }

    #[test]
    fn typed_marks_follow_the_language_and_links_do_not() {
        for (typed, link) in [
            ("1,5", "1.5"),
            ("1.200", "1,200"),
            ("4.500 gal", "4,500 gal"),
            ("6.5", "6.5"),
            ("6.", "6."),
            ("$1,5", "$1.5"),
        ] {
            assert_eq!(spanish().to_link_notation(typed), link);
            assert_eq!(Language::english().to_link_notation(typed), typed);
        }
        assert_eq!(spanish().from_link_notation("1.200"), "1,200");
    }

    #[test]
    fn a_value_is_not_searched_for_placeholders() {
        assert_eq!(Language::english().say("form.or", &[("a", "{b}"), ("b", "x")]), "{b} or x");
    }
}
