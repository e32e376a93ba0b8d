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
fn plain_number(text: &str) -> Option<Decimal> {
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
    while let Some(rest) = text[end..].strip_prefix([',', ' ', '\u{a0}', '\u{202f}']) {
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

/// Reads a meter or pipe size: `3/4`, `1-1/2`, `1 1/2"`, `1½`, `1.5 inch`, `20 mm`.
///
/// A fraction must be of a power of two, as pipe sizes are, so that it is an exact decimal.
pub fn parse_size(text: &str) -> Option<Decimal> {
    // The commonest sizes, without the search for a unit.
    match text {
        "3/4" => return Some(Decimal::new(75, 2)),
        "5/8" => return Some(Decimal::new(625, 3)),
        "1-1/2" => return Some(Decimal::new(15, 1)),
        _ if let Some(size) = plain_number(text) => return Some(size),
        _ => {}
    }
    let size = text.trim().trim_end_matches(|c: char| c.is_ascii_alphabetic() || "\"”″'. -".contains(c));
    let unit = text.trim()[size.len()..].trim_matches(|c: char| !c.is_ascii_alphabetic());
    if !["", "in", "inch", "inches", "mm"].iter().any(|known| known.eq_ignore_ascii_case(unit)) {
        return None;
    }
    let whole =
        |digits: &str| digits.trim().parse::<u16>().ok().filter(|_| !digits.contains('+')).map(i64::from);
    let signs = [('¼', 1, 4), ('½', 1, 2), ('¾', 3, 4), ('⅝', 5, 8)];
    let (units, above, below) = if let Some((before, below)) = size.split_once('/') {
        let (units, above) = before.trim().rsplit_once(['-', ' ', '|', '_']).unwrap_or(("0", before));
        (units, whole(above)?, whole(below)?)
    } else if let Some((sign, above, below)) = signs.into_iter().find(|(sign, ..)| size.ends_with(*sign)) {
        let units = size.strip_suffix(sign)?;
        (if units.is_empty() { "0" } else { units }, above, below)
    } else {
        return leading_number(size).ok().filter(|(_, rest)| rest.is_empty()).map(|(size, _)| size);
    };
    const PLACES: u32 = 6;
    let one = 10_i64.pow(PLACES);
    if above >= below || below > 64 || below.count_ones() != 1 {
        return None;
    }
    Some(
        Decimal::new(whole(units.trim_end_matches([' ', '-']))? * one + above * (one / below), PLACES)
            .normalize(),
    )
}

/// Writes a size as plumbers do: `1-1/2`.
pub fn size_name(size: Decimal) -> String {
    let sixty_fourths =
        crate::Exact::from(size).times(crate::Exact::whole(64)).and_then(crate::Exact::to_whole);
    let Some(parts) = sixty_fourths.filter(|parts| parts % 64 > 0) else {
        return size.normalize().to_string();
    };
    let shared = 1 << parts.trailing_zeros();
    let fraction = format!("{}/{}", parts % 64 / shared, 64 / shared);
    if parts < 64 { fraction } else { format!("{}-{fraction}", parts / 64) }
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

    #[test]
    fn sizes_are_read_in_every_usual_spelling() {
        for typed in
            ["1-1/2", "1 1/2\"", "1|1/2\"", "1_1/2", "1½", "1 ½ in.", "1.5", "1.50 inches", "1-1/2-inch"]
        {
            assert_eq!(parse_size(typed).map(size_name).as_deref(), Some("1-1/2"), "{typed}");
        }
        assert_eq!(parse_size("5/8").map(size_name).as_deref(), Some("5/8"));
        assert_eq!(parse_size("20 mm").map(size_name).as_deref(), Some("20"));
        for typed in ["", "big", "1/0", "11/2", "1/3", "-1", "-3/4", "2 feet", "1e1"] {
            assert_eq!(parse_size(typed), None, "{typed}");
        }
    }
}
