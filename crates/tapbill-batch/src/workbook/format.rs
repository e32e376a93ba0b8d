//! A number as its cell shows it.
//!
//! A format's rounding and thousands marks are only a view, and are left aside. What changes a figure's meaning
//! is kept: leading zeros, a percent sign, a scale, and words such as a unit.

use tapbill_core::Decimal;

/// A spreadsheet shows no more digits than this. What a double has past them is noise.
const SIGNIFICANT_DIGITS: usize = 15;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Format {
    before: String,
    /// For a code such as `000-0000`: zeros, and the signs between them.
    mask: String,
    after: String,
    /// The power of ten that the figure is shown multiplied by.
    shift: i32,
}

impl Format {
    /// Reads an Excel format code.
    pub fn parse(code: &str) -> Self {
        let code = without_conditions(code);
        let (mut format, mut literal, mut letters) =
            (Self::default(), String::new(), code.chars().peekable());
        let (mut has_digits, mut in_places, mut commas) = (false, false, 0);
        while let Some(letter) = letters.next() {
            match letter {
                '"' => literal.extend(letters.by_ref().take_while(|&next| next != '"')),
                '\\' => literal.extend(letters.next()),
                '_' | '*' => _ = letters.next(),
                '[' => _ = letters.by_ref().find(|&next| next == ']'),
                // A fraction or an exponent is another view of the same figure.
                '/' | 'E' | 'e'
                    if has_digits && letters.peek().is_some_and(|next| "?#+-123456789".contains(*next)) =>
                {
                    return Self::default();
                }
                '0' | '#' | '?' => {
                    let between = std::mem::take(&mut literal);
                    if !has_digits {
                        format.before = between;
                    } else if !in_places && !format.mask.is_empty() {
                        format.mask += &between;
                    }
                    format.mask.extend((letter == '0' && !in_places).then_some('0'));
                    (has_digits, commas) = (true, 0);
                }
                '.' if !in_places => in_places = true,
                ',' if has_digits && literal.is_empty() => commas += 1,
                '%' => {
                    format.shift += 2;
                    literal.push('%');
                }
                '@' => {}
                _ => literal.push(letter),
            }
        }
        format.shift -= 3 * commas;
        format.after = literal;
        for words in [&mut format.before, &mut format.after] {
            if !words.contains(|c: char| c.is_alphanumeric() || c == '%') {
                words.clear();
            }
        }
        if format.mask.len() < 2 {
            format.mask.clear();
        }
        format
    }

    /// The format that Excel knows by this number, where it matters.
    pub fn built_in(id: u32) -> Self {
        if matches!(id, 9 | 10) { Self::parse("0%") } else { Self::default() }
    }

    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    /// Adds `value` to `text`, with `point` as its decimal mark.
    #[inline]
    pub fn write(&self, value: f64, point: char, text: &mut String) {
        let mut buffer = zmij::Buffer::new();
        let shortest = buffer.format(value);
        let shortest = shortest.strip_suffix(".0").unwrap_or(shortest);
        let is_digits = || shortest.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        // Nearly every figure was typed, and its shortest digits are then the ones that were.
        if self.shift == 0 && shortest.len() <= SIGNIFICANT_DIGITS && is_digits() {
            return self.write_digits(shortest, point, text);
        }
        let scientific = format!("{value:.*e}", SIGNIFICANT_DIGITS - 1);
        let shifted = scientific.split_once('e').and_then(|(digits, power)| {
            let digits = digits.parse::<Decimal>().ok()?.normalize();
            Decimal::from_scientific(&format!("{digits}e{}", power.parse::<i32>().ok()? + self.shift)).ok()
        });
        let Some(figure) = shifted.map(|figure| figure.normalize()) else {
            return text.extend(scientific.chars().map(|sign| if sign == '.' { point } else { sign }));
        };
        text.extend((figure.mantissa() < 0).then_some('-'));
        self.write_digits(&figure.abs().to_string(), point, text);
    }

    /// `digits` has no sign or exponent.
    fn write_digits(&self, digits: &str, point: char, text: &mut String) {
        let (whole, places) = digits.split_at(digits.bytes().take_while(u8::is_ascii_digit).count());
        let zeros = self.mask.bytes().filter(|&sign| sign == b'0').count();
        let (beyond, within) = whole.split_at(whole.len().saturating_sub(zeros));
        text.push_str(&self.before);
        text.push_str(beyond);
        let mut padded = std::iter::repeat_n('0', zeros - within.len()).chain(within.chars());
        text.extend(
            self.mask.chars().filter_map(|sign| if sign == '0' { padded.next() } else { Some(sign) }),
        );
        if let Some(places) = places.strip_prefix('.') {
            text.push(point);
            text.push_str(places);
        }
        text.push_str(&self.after);
    }
}

/// The section for figures above zero, with `General` as digits.
fn without_conditions(code: &str) -> String {
    let mut in_quotes = false;
    let ends = |letter: char| {
        in_quotes ^= letter == '"';
        letter == ';' && !in_quotes
    };
    let first = code.split(ends).next().unwrap_or_default();
    ["General", "GENERAL", "general"].iter().fold(first.to_owned(), |code, word| code.replace(word, "#"))
}

#[cfg(test)]
mod tests {
    use super::Format;

    #[test]
    fn a_number_keeps_what_its_format_says_it_means() {
        for (value, code, shown) in [
            ("0.30000000000000004", "General", "0.3"),
            ("8.099999999999994", "0.00", "8.09999999999999"),
            ("8.456", "0.0", "8.456"),
            ("1234567890123456789", "0", "1234567890123460000"),
            ("0.00001234", "0.00E+00", "0.00001234"),
            ("123", "000000", "000123"),
            ("1234567", "00000", "1234567"),
            ("12345", "000\\-0000", "001-2345"),
            ("42", "\"A\"0000", "A0042"),
            ("4500", "#,##0\" gal\"", "4500 gal"),
            ("4500", "General\\ \"gal\"", "4500 gal"),
            ("4500", "#,##0,", "4.5"),
            ("0.075", "0.0%", "7.5%"),
            ("0.75", "# ?/?", "0.75"),
            ("-1234.5", "_(\"$\"* #,##0.00_);_(\"$\"* \\(#,##0.00\\);_(@_)", "-1234.5"),
            ("38.2", "#,##0.00\\ [$€-407]", "38.2"),
            ("7", "@", "7"),
            ("0", "000", "000"),
            ("-0", "General", "0"),
            ("-12", "0000", "-0012"),
            ("1.5", "000.00", "001.5"),
            ("0.00000001", "General", "0.00000001"),
            ("999999999999999", "0", "999999999999999"),
        ] {
            let mut text = String::new();
            Format::parse(code).write(value.parse().unwrap(), '.', &mut text);
            assert_eq!(text, shown, "{code}");
        }
    }

    #[test]
    fn a_decimal_comma_leaves_the_points_of_a_code_or_a_unit_alone() {
        for (value, code, shown) in
            [("8.5", "0.0\" cu. ft\"", "8,5 cu. ft"), ("8", "0\" cu. ft\"", "8 cu. ft")]
        {
            let mut text = String::new();
            Format::parse(code).write(value.parse().unwrap(), ',', &mut text);
            assert_eq!(text, shown, "{code}");
        }
    }
}
