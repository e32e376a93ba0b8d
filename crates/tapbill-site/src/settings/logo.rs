//! The utility's logo.

use std::path::Path;

use crate::shelf::Shelf;

pub(super) const LARGEST: u64 = 256 << 10;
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
    pub fn read(shelf: Shelf, path: &Path) -> Result<Self, String> {
        let bytes = shelf.bytes(path, LARGEST)?;
        let extension = extension(&bytes).ok_or("is not an SVG, PNG, JPEG, WebP or GIF picture")?;
        Ok(Self { bytes, extension })
    }

    pub fn warning(&self) -> Option<String> {
        let (size, advised) = (self.bytes.len() >> 10, HEAVY >> 10);
        (self.bytes.len() > HEAVY)
            .then(|| format!("this {size} KB logo slows the page on a phone; under {advised} KB is best"))
    }
}

pub(super) fn extension(picture: &[u8]) -> Option<&'static str> {
    match picture {
        [0x89, b'P', b'N', b'G', ..] => Some("png"),
        [0xff, 0xd8, 0xff, ..] => Some("jpg"),
        [b'G', b'I', b'F', b'8', ..] => Some("gif"),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some("webp"),
        text => text.windows(4).any(|tag| tag == b"<svg").then_some("svg"),
    }
}
