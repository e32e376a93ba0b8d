//! A header or a title as words, however they are run together: `Usage_100CF`, `kGalUsed`, `(1,000 gal)`.

/// The signs that bear on a unit. Each is a word by itself.
const SIGNS: &str = "/=*%\"$€£¥#";
const POWERS: [(&str, &str); 12] = [
    ("10^2", "100"),
    ("10²", "100"),
    ("10^3", "1000"),
    ("10³", "1000"),
    ("1e3", "1000"),
    ("10^6", "1000000"),
    ("1e6", "1000000"),
    ("^", ""),
    ("²", "2"),
    ("³", "3"),
    ("×", "*"),
    ("”", "\""),
];

/// A run of letters in lower case, a number without its thousands marks, or a sign.
#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub text: String,
    /// Which pair of brackets it stands in, counting from 1.
    pub brackets: Option<usize>,
}

impl Word {
    pub fn is_bracketed(&self) -> bool {
        self.brackets.is_some()
    }

    pub fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether it is among `list`, whose words are parted by spaces.
    pub fn is_in(&self, list: &str) -> bool {
        list.split(' ').any(|word| word == self.text)
    }
}

pub fn words(text: &str) -> Vec<Word> {
    /// No header that names a unit is longer, and a cell can be very long.
    const LONGEST: usize = 400;
    let start = text[..text.floor_char_boundary(LONGEST)].to_owned();
    let text = POWERS.iter().fold(
        start,
        |text, (sign, plain)| {
            if text.contains(sign) { text.replace(sign, plain) } else { text }
        },
    );
    let (mut words, mut depth, mut rest) = (Vec::new(), 0_usize, text.as_str());
    let mut opened = 0;
    while let Some(first) = rest.chars().next() {
        let (word, length) = match first {
            '0'..='9' => number(rest),
            _ if first.is_alphabetic() => {
                let length = letters(rest);
                (rest[..length].to_lowercase(), length)
            }
            _ if SIGNS.contains(first) => (first.to_string(), first.len_utf8()),
            _ => (String::new(), first.len_utf8()),
        };
        match first {
            '(' | '[' | '{' => (depth, opened) = (depth + 1, opened + 1),
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if word.is_empty() => {}
            _ => words.push(Word { text: word, brackets: (depth > 0).then_some(opened) }),
        }
        rest = &rest[length..];
    }
    words
}

/// The length of the first word of `text`. A capital starts another in `UsageCcf` and in `CCFUsage`.
fn letters(text: &str) -> usize {
    let run: Vec<(usize, char)> = text.char_indices().take_while(|(_, c)| c.is_alphabetic()).collect();
    let is_lower = |at: usize| run.get(at).is_some_and(|(_, c)| c.is_lowercase());
    let starts_word = |&at: &usize| {
        run[at].1.is_uppercase() && (is_lower(at - 1) || (is_lower(at + 1) && is_lower(at + 2)))
    };
    match (1..run.len()).find(starts_word) {
        Some(at) => run[at].0,
        None => run.last().map_or(0, |(at, last)| at + last.len_utf8()),
    }
}

/// The number that `text` starts with, and its length there.
fn number(text: &str) -> (String, usize) {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits(text);
    let mut number = text[..end].to_owned();
    while let Some(mark) = text[end..].chars().next() {
        let after = &text[end + mark.len_utf8()..];
        let group = &after[..digits(after)];
        let is_round = group == "000" && number.trim_end_matches('0') == "1";
        match mark {
            ',' if group.len() == 3 && number != "0" => {}
            '.' | ' ' | '\'' | '’' | '\u{a0}' | '\u{202f}' if is_round => {}
            '.' | ',' if !group.is_empty() && !number.contains('.') => number.push('.'),
            _ => break,
        }
        number.push_str(group);
        end += mark.len_utf8() + group.len();
    }
    (number, end)
}

/// Whether a cell starts with a figure, however badly written. `(1000 gal)` doesn't.
pub fn starts_with_figure(cell: &str) -> bool {
    cell.chars().find(|&c| c.is_alphanumeric() || c == '(' || c == '[').is_some_and(char::is_numeric)
}
