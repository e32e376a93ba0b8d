//! Numbers as people type them, in the notation of links and commands: `1,200.5`.

use rust_decimal::Decimal;

use crate::error::Code;

/// Why text is not a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unread {
    /// The reason.
    pub code: Code,
    /// Whether more digits could mend it.
    pub unfinished: bool,
}

const NOT_A_NUMBER: Unread = Unread { code: Code::NotANumber, unfinished: false };
const UNFINISHED: Unread = Unread { code: Code::NotANumber, unfinished: true };
const MOST_DIGITS: u32 = 28;

/// Reads the unsigned number that `text` starts with, and returns it with the trimmed rest.
///
/// # Errors
/// If it starts with no number, with a negative one, or with commas anywhere but between thousands.
#[inline]
pub fn leading_number(text: &str) -> Result<(Decimal, &str), Unread> {
    plain_number(text).map_or_else(|| any_leading_number(text), |number| Ok((number, "")))
}

/// Digits with at most one point among them, which is nearly every cell of a customer file.
#[inline]
pub(super) fn plain_number(text: &str) -> Option<Decimal> {
    const DIGITS_IN_64_BITS: usize = 18;
    let (mut digits, mut places) = (0, None);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' if at < DIGITS_IN_64_BITS => digits = digits * 10 + i64::from(byte - b'0'),
            b'.' if at > 0 && places.is_none() => places = Some(text.len() - at - 1),
            _ => return None,
        }
    }
    (!text.is_empty()).then(|| Decimal::new(digits, places.unwrap_or(0) as u32))
}

fn any_leading_number(text: &str) -> Result<(Decimal, &str), Unread> {
    let text = text.trim();
    if let Some(rest) = text.strip_prefix(['-', '−']) {
        let digit_follows = rest.bytes().any(|byte| byte.is_ascii_digit());
        return Err(Unread {
            code: if digit_follows { Code::Negative } else { Code::NotANumber },
            unfinished: false,
        });
    }
    let bytes = text.as_bytes();
    let digits_at = |at: usize| bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let lead = digits_at(0);
    let mut end = lead;
    while let Some(rest) = text[end..].strip_prefix([',', ' ', '\u{a0}', '\u{202f}', '’', '\'']) {
        let start = text.len() - rest.len();
        let (group, can_group) = (digits_at(start), (1..=3).contains(&lead) && bytes[0] != b'0');
        if can_group && group == 3 {
            end = start + group;
        } else if bytes[end] == b',' || group > 0 {
            return Err(if can_group && group < 3 && group == rest.len() {
                UNFINISHED
            } else {
                NOT_A_NUMBER
            });
        } else {
            break;
        }
    }
    let mut places = 0;
    if bytes.get(end) == Some(&b'.') {
        places = digits_at(end + 1);
        end += 1 + places;
    }
    if lead + places == 0 {
        return Err(if text == "." { UNFINISHED } else { NOT_A_NUMBER });
    }
    let rest = text[end..].trim_start();
    let exponent = rest.strip_prefix(['e', 'E']).unwrap_or(rest);
    if exponent.starts_with(|c: char| c.is_ascii_digit() || "+-.,".contains(c)) {
        return Err(NOT_A_NUMBER);
    }
    let mut mantissa: i128 = 0;
    for digit in bytes[..end].iter().filter(|byte| byte.is_ascii_digit()) {
        mantissa = mantissa * 10 + i128::from(digit - b'0');
        if mantissa >= const { 10_i128.pow(MOST_DIGITS) } {
            let too_large = end - places > MOST_DIGITS as usize / 2;
            return Err(if too_large {
                Unread { code: Code::TooLarge, unfinished: false }
            } else {
                NOT_A_NUMBER
            });
        }
    }
    let scale = u32::try_from(places).map_err(|_| NOT_A_NUMBER)?;
    Ok((Decimal::try_from_i128_with_scale(mantissa, scale).map_err(|_| NOT_A_NUMBER)?, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_people_type_them() {
        for (typed, number, rest) in [
            ("1,200", "1200", ""),
            (" 6 ", "6", ""),
            ("6.", "6", ""),
            (".5", "0.5", ""),
            ("0004", "4", ""),
            ("1.200", "1.200", ""),
            ("4,500 gal", "4500", "gal"),
            ("1 234 567.5cf", "1234567.5", "cf"),
        ] {
            let (read, left) = leading_number(typed).unwrap();
            assert_eq!((read.to_string().as_str(), left), (number, rest), "{typed}");
        }
    }

    #[test]
    fn half_typed_numbers_differ_from_wrong_ones() {
        for typed in [".", "1,", "1,2", "1,20", "1,200,0"] {
            assert_eq!(leading_number(typed), Err(UNFINISHED), "{typed}");
        }
        for typed in ["abc", "1e9", "1E+3", "0,500", "1,2345", "1234,567", "1.2.3", "1.200,5", "6 7 8", "+"] {
            assert_eq!(leading_number(typed), Err(NOT_A_NUMBER), "{typed}");
        }
        assert_eq!(leading_number("-3").unwrap_err().code, Code::Negative);
        assert_eq!(leading_number(&"9".repeat(40)).unwrap_err().code, Code::TooLarge);
    }
}
