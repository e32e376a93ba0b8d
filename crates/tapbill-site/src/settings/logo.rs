//! The utility's logo.

use std::path::Path;

use crate::document::read_bytes;

const LARGEST: u64 = 256 << 10;
/// Every visitor downloads the logo before the first bill.
const HEAVY: usize = 20 << 10;

#[derive(Clone, Debug)]
pub(crate) struct Logo {
    pub bytes: Vec<u8>,
    /// From the content, because a browser won't show an SVG under the wrong name.
    pub extension: &'static str,
}

impl Logo {
    /// The error follows the file's name in a sentence.
    pub fn read(path: &Path) -> Result<Self, String> {
        let bytes = read_bytes(path, LARGEST)?;
        let extension = match bytes.as_slice() {
            [0x89, b'P', b'N', b'G', ..] => "png",
            [0xff, 0xd8, 0xff, ..] => "jpg",
            [b'G', b'I', b'F', b'8', ..] => "gif",
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => "webp",
            text if text.windows(4).any(|tag| tag == b"<svg") => "svg",
            _ => return Err("is not an SVG, PNG, JPEG, WebP or GIF picture".to_owned()),
        };
        Ok(Self { bytes, extension })
    }

    pub fn warning(&self) -> Option<String> {
        let (size, advised) = (self.bytes.len() >> 10, HEAVY >> 10);
        (self.bytes.len() > HEAVY)
            .then(|| format!("this {size} KB logo slows the page on a phone; under {advised} KB is best"))
    }
}
