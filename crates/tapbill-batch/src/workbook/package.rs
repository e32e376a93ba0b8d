//! A first look inside a zipped workbook: its kind, its true size, and what will need a second reading.

use std::io::{Cursor, Read};

use memchr::memmem::Finder;
use zip::ZipArchive;
use zip::result::ZipError;

use super::error::{WorkbookError, damaged};
use crate::limits::UNPACKED_BYTES;

pub type Zip<'b> = ZipArchive<Cursor<&'b [u8]>>;

const CHUNK_BYTES: u64 = 256 * 1024;
/// More than a `<mergeCell>` element takes, so that none is lost between two chunks.
const OVERLAP: usize = 64;

pub struct Package<'b> {
    pub zip: Zip<'b>,
    pub is_ods: bool,
    /// Whether any cells are merged over several rows.
    pub has_merged_rows: bool,
    /// Whether any formula may lack its result, as in a file that no spreadsheet has opened.
    pub has_bare_formulas: bool,
}

impl<'b> Package<'b> {
    pub fn open(bytes: &'b [u8]) -> Result<Self, WorkbookError> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(refusal)?;
        let has = |ending: &str| (0..zip.len()).any(|at| name_at(&zip, at).ends_with(ending));
        let is_ods = match () {
            _ if has("workbook.xml") => false,
            _ if has("content.xml") => true,
            _ if has("workbook.bin") => return Err(WorkbookError::OtherKind("a binary .xlsb workbook")),
            _ => return Err(WorkbookError::OtherKind("an archive or a document")),
        };
        if zip.decompressed_size().is_some_and(|size| size > UNPACKED_BYTES as u128) {
            return Err(WorkbookError::TooLargeUnpacked);
        }
        let mut package = Self { zip, is_ods, has_merged_rows: false, has_bare_formulas: false };
        package.look_through()?;
        Ok(package)
    }

    /// Bytes are counted as they arrive, since a zip can misstate them.
    fn look_through(&mut self) -> Result<(), WorkbookError> {
        let (merge, formula) = (Finder::new("mergeCell ref=\""), Finder::new("</f>"));
        let (mut unpacked, mut chunk) = (0, Vec::new());
        for at in 0..self.zip.len() {
            let mut part = self.zip.by_index(at).map_err(refusal)?;
            loop {
                chunk.drain(..chunk.len().saturating_sub(OVERLAP));
                let read = part.by_ref().take(CHUNK_BYTES).read_to_end(&mut chunk).map_err(damaged)?;
                unpacked += read;
                if unpacked > UNPACKED_BYTES {
                    return Err(WorkbookError::TooLargeUnpacked);
                } else if read == 0 {
                    break;
                } else if self.is_ods {
                    continue;
                }
                let after = |finder: &Finder, at: usize| &chunk[at + finder.needle().len()..];
                self.has_merged_rows |= merge.find_iter(&chunk).any(|at| spans_rows(after(&merge, at)));
                self.has_bare_formulas |= formula.find_iter(&chunk).any(|at| {
                    ["</c>", "<v></v>", "<v/>", "<v />"]
                        .iter()
                        .any(|bare| after(&formula, at).starts_with(bare.as_bytes()))
                });
            }
        }
        Ok(())
    }
}

fn name_at(zip: &Zip, at: usize) -> String {
    zip.name_for_index(at).and_then(Result::ok).map(|name| name.to_lowercase()).unwrap_or_default()
}

/// Whether a range such as `A1:C2"` has two row numbers.
fn spans_rows(range: &[u8]) -> bool {
    let Some(end) = range.iter().position(|&byte| byte == b'"') else { return false };
    let mut rows = range[..end].split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
    rows.next() != rows.next_back()
}

fn refusal(error: ZipError) -> WorkbookError {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => WorkbookError::Password,
        other => damaged(other),
    }
}
