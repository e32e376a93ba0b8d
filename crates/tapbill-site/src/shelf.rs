//! Where a settings file, and the files that it names, are read from.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

const LARGEST_DOCUMENT: u64 = 1 << 20;

#[derive(Clone, Copy)]
pub(crate) enum Shelf<'a> {
    Disk,
    /// Gives the bytes of each file that the caller holds.
    Memory(&'a dyn Fn(&Path) -> Option<Vec<u8>>),
}

impl Shelf<'_> {
    /// A file's bytes, unless there are more than `limit`.
    pub fn bytes(self, path: &Path, limit: u64) -> Result<Vec<u8>, String> {
        let bytes = match self {
            Self::Disk => read_start(path, limit + 1).map_err(|error| format!("can't be read: {error}"))?,
            Self::Memory(find) => find(path).ok_or("is not among the open files")?,
        };
        if bytes.len() as u64 > limit {
            return Err(format!("is larger than the limit of {} KB", limit >> 10));
        }
        Ok(bytes)
    }

    /// A TOML file's text, in any encoding that Notepad saves.
    pub fn text(self, path: &Path) -> Result<String, String> {
        self.bytes(path, LARGEST_DOCUMENT).map(|bytes| tapbill_read::decode(&bytes))
    }
}

fn read_start(path: &Path, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}
