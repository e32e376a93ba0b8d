//! The number formats of an `.xls` workbook's cells, from its records as [MS-XLS] describes them.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use super::error::{WorkbookError, damaged};
use super::format::Format;
use super::marks::{Markings, Marks};

const BEGINNING: u16 = 0x0809;
const END: u16 = 0x000a;
const SHEET: u16 = 0x0085;
const FORMAT: u16 = 0x041e;
const CELL_STYLE: u16 = 0x00e0;
const FORMULA: u16 = 0x0006;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027e;
const SHORT_NUMBERS: u16 = 0x00bd;
/// Excel 97 and later.
const BIFF8: u16 = 0x0600;

pub fn markings(bytes: &[u8]) -> Result<Markings, WorkbookError> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.exists("EncryptedPackage") {
        return Err(WorkbookError::Password);
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| file.exists(name));
    let mut stream = Vec::new();
    let book = file.open_stream(name.ok_or(WorkbookError::OtherKind("a document"))?).map_err(damaged)?;
    book.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;

    let (mut codes, mut markings, mut starts) = (HashMap::new(), Markings::default(), Vec::new());
    let is_biff8 = records(&stream).next().and_then(|(_, data)| number(data, 0)) == Some(BIFF8);
    for (kind, data) in records(&stream) {
        match (kind, number(data, 0), number(data, 2)) {
            (FORMAT, Some(id), _) => _ = codes.insert(id, Format::parse(&text(&data[2..], is_biff8))),
            (CELL_STYLE, _, Some(id)) => {
                markings.formats.push(codes.get(&id).cloned().unwrap_or_else(|| Format::built_in(id.into())));
            }
            (SHEET, Some(low), Some(high)) => starts.push(usize::from(high) << 16 | usize::from(low)),
            _ => {}
        }
    }
    // Sheets follow one another, so a file whose sheets all start in one place is read only once.
    let end =
        |start: usize| starts.iter().copied().filter(|&other| other > start).min().unwrap_or(stream.len());
    let is_first = |position: usize| !starts[..position].contains(&starts[position]);
    let sheet = |(position, &start): (usize, &usize)| {
        let own = stream.get(start..end(start)).filter(|_| is_first(position));
        marks(own.unwrap_or_default(), &markings.formats)
    };
    markings.sheets = starts.iter().enumerate().map(sheet).collect();
    Ok(markings)
}

fn marks(sheet: &[u8], formats: &[Format]) -> Marks {
    let mut marks = Marks::default();
    for (kind, data) in records(sheet) {
        let Some((row, first)) = number(data, 0).zip(number(data, 2)) else { continue };
        let count = match kind {
            FORMULA | NUMBER | SHORT_NUMBER => 1,
            SHORT_NUMBERS => data.len().saturating_sub(6) / 6,
            _ => 0,
        };
        for nth in 0..count {
            let style = number(data, 4 + 6 * nth).map(usize::from);
            if let Some(style) =
                style.filter(|&style| formats.get(style).is_some_and(|format| !format.is_plain()))
            {
                marks.formatted.insert((row.into(), u32::from(first) + nth as u32), style);
            }
        }
    }
    marks
}

/// The records of the part that starts here, without those of any chart inside it.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    let all = std::iter::from_fn(move || {
        let (kind, length) = number(rest, 0).zip(number(rest, 2))?;
        let (data, after) = rest[4..].split_at_checked(length.into())?;
        rest = after;
        depth += i32::from(kind == BEGINNING) - i32::from(kind == END);
        (depth > 0).then_some((depth, kind, data))
    });
    all.filter_map(|(depth, kind, data)| (depth == 1).then_some((kind, data)))
}

fn number(data: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*data.get(at..)?.first_chunk()?))
}

/// A string after its length, and in Excel 97 a byte that says whether its letters take two bytes.
fn text(data: &[u8], is_biff8: bool) -> String {
    match data {
        [_, _, flags, letters @ ..] if is_biff8 && flags & 1 == 1 => {
            encoding_rs::UTF_16LE.decode_without_bom_handling(letters).0.into_owned()
        }
        _ => data.iter().skip(if is_biff8 { 3 } else { 1 }).copied().map(char::from).collect(),
    }
}
