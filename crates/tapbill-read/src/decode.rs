//! Text as editors on any system save it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The encoding that a file's first bytes declare or give away, and the length of its byte order mark.
///
/// `None` leaves UTF-8 and Windows-1252, which only the rest of the file can tell apart.
pub fn marked_encoding(start: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(start).or(match start {
        [1..=255, 0, _, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=255, 0, _, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

/// Decodes UTF-8, UTF-16 or Windows-1252, with or without a byte order mark, and ends each line with `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let unmarked = || (if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }, 0);
    let (encoding, mark) = marked_encoding(bytes).unwrap_or_else(unmarked);
    let text = encoding.decode_without_bom_handling(&bytes[mark..]).0;
    // Control-Z is how DOS tools end a file.
    text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n")
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_way_notepad_saves_gives_the_same_text() {
        let utf16 = |mark: &[u8], order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            mark.iter().copied().chain("a = \"é\"\r\n".encode_utf16().flat_map(order)).collect()
        };
        for bytes in [
            b"\xef\xbb\xbfa = \"\xc3\xa9\"\r\n".to_vec(),
            b"a = \"\xe9\"\r\n".to_vec(),
            utf16(b"\xff\xfe", u16::to_le_bytes),
            utf16(b"\xfe\xff", u16::to_be_bytes),
            utf16(b"", u16::to_le_bytes),
        ] {
            assert_eq!(decode(&bytes), "a = \"é\"\n");
        }
    }
}
