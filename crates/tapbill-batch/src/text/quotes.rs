//! Which quotes enclose a cell. Cutting blocks and splitting rows both ask here, so they always agree.

use memchr::memchr;

use crate::limits::CELL_BYTES;

/// What a quote at the start of a cell turns out to be.
pub enum Quote {
    /// It is closed at `close`, and the cell ends at `end`.
    Encloses { close: usize, end: usize },
    /// Nothing closes it properly within the limit on a cell, so it is only text.
    Stray,
    /// Only more of the file can tell.
    Undecided,
}

pub fn ends_cell(byte: u8, separator: u8) -> bool {
    byte == separator || byte == b'\n' || byte == b'\r'
}

/// Whether only spaces stand between the start of a cell and `at`.
pub fn starts_cell(bytes: &[u8], at: usize, separator: u8) -> bool {
    bytes[..at].iter().rfind(|&&byte| byte != b' ').is_none_or(|&byte| ends_cell(byte, separator))
}

/// Follows the quote at `open`. `complete` says that nothing comes after `bytes`.
pub fn follow(bytes: &[u8], open: usize, separator: u8, complete: bool) -> Quote {
    let reach = open + CELL_BYTES + 2;
    let mut from = open + 1;
    while let Some(found) = bytes.get(from..reach.min(bytes.len())).and_then(|rest| memchr(b'"', rest)) {
        let close = from + found;
        if bytes.get(close + 1) == Some(&b'"') {
            from = close + 2;
            continue;
        }
        let end = close + 1 + bytes[close + 1..].iter().take_while(|&&byte| byte == b' ').count();
        return match bytes.get(end) {
            None if !complete => Quote::Undecided,
            Some(&next) if !ends_cell(next, separator) => Quote::Stray,
            _ => Quote::Encloses { close, end },
        };
    }
    if complete || bytes.len() >= reach { Quote::Stray } else { Quote::Undecided }
}
