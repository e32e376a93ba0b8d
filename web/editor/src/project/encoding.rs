//! Saves a text the way that its file was saved before, so that an edit changes only its own lines.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use tapbill_read::{decode, marked_encoding};

/// `text` with the encoding, byte order mark and line ends of `original`.
pub fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
    if decode(original) == text {
        return original.to_vec();
    }
    let unmarked = || (if str::from_utf8(original).is_ok() { UTF_8 } else { WINDOWS_1252 }, 0);
    let (encoding, mark) = marked_encoding(original).unwrap_or_else(unmarked);
    let before = encoding.decode_without_bom_handling(&original[mark..]).0;
    let ended = text.replace('\n', line_end(&before));
    let body: Vec<u8> = if encoding == UTF_16LE {
        ended.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        ended.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        encoding.encode(&ended).0.into_owned()
    };
    let bytes = [&original[..mark], &body].concat();
    // Windows-1252 lacks most letters, and UTF-8 has them all.
    if decode(&bytes) == text { bytes } else { ended.into_bytes() }
}

fn line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

#[cfg(test)]
mod tests {
    use super::encode_like;

    #[test]
    fn an_edit_keeps_the_way_that_the_file_was_saved() {
        let utf16 = |text: &str| {
            [0xff, 0xfe].into_iter().chain(text.encode_utf16().flat_map(u16::to_le_bytes)).collect()
        };
        let cases: [(Vec<u8>, Vec<u8>); 4] = [
            ("# é\na = 1\n".into(), "# é\na = 2\n".into()),
            ("\u{feff}# é\r\na = 1\r\n".into(), "\u{feff}# é\r\na = 2\r\n".into()),
            (b"# \xe9\r\na = 1\r\n".into(), b"# \xe9\r\na = 2\r\n".into()),
            (utf16("# é\r\na = 1\r\n"), utf16("# é\r\na = 2\r\n")),
        ];
        for (before, after) in cases {
            assert_eq!(encode_like(&before, "# é\na = 1\n"), before);
            assert_eq!(encode_like(&before, "# é\na = 2\n"), after);
        }
    }

    #[test]
    fn a_letter_that_the_encoding_lacks_is_not_lost() {
        assert_eq!(encode_like(b"# \xe9\r\n", "# é ước\n"), "# é ước\r\n".as_bytes());
    }
}
