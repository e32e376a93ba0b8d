//! What a file says about its figures outside the header: in titles, and in notes among the rows.

use super::columns::Columns;
use super::names::Names;
use super::sample::Sample;
use crate::text::{Row, excerpt, starts_with_figure};
use crate::units::{Said, SizeSaid, size_in_title, volume_alone, volume_in_header, volume_in_title};

/// One thing that is said, and where.
#[derive(Clone)]
pub struct Remark<T> {
    pub said: T,
    /// For a message: `line 1, “Use in gallons”,`.
    pub place: String,
    /// The column that it is about, if not all.
    pub column: Option<usize>,
}

#[derive(Default)]
pub struct Remarks {
    /// Above the header.
    pub volumes: Vec<Remark<Said>>,
    pub sizes: Vec<Remark<SizeSaid>>,
    /// What follows `Class:`.
    pub classes: Vec<Remark<String>>,
    /// Below the header, where there is no telling which rows they are about.
    pub notes: Vec<Remark<Said>>,
}

impl Remarks {
    pub fn gather(titles: &[Row], sample: &Sample, separator: u8, columns: &Columns, names: &Names) -> Self {
        let mut remarks = Self::default();
        let volumes: Vec<usize> =
            (0..columns.0.len()).filter(|&at| names.is_volume(&columns.0[at].key)).collect();
        for row in titles {
            let text = sentence(row, separator);
            let place = place(row, &text);
            // Units set over several columns are each their own column's.
            let units: Vec<Said> =
                (0..columns.0.len()).map(|column| volume_alone(row.cell(column))).collect();
            if units.iter().filter(|said| matches!(said, Said::Unit(_))).count() > 1 {
                let over = volumes.iter().map(|&at| Remark {
                    said: units[at],
                    place: place.clone(),
                    column: Some(at),
                });
                remarks.volumes.extend(over);
            } else {
                let mut said = volume_in_title(&text);
                if let Some(unit) = units.iter().find(|said| matches!(said, Said::Unit(_)))
                    && matches!(said[..], [] | [Said::Unclear])
                    && volumes.iter().any(|&at| units[at] == *unit && !row.cell(at).starts_with("00"))
                {
                    said = vec![*unit];
                }
                remarks.volumes.extend(said.into_iter().map(|said| Remark {
                    said,
                    place: place.clone(),
                    column: None,
                }));
            }
            remarks.sizes.push(Remark { said: size_in_title(&text), place: place.clone(), column: None });
            remarks.classes.extend(class_in(&text).map(|said| Remark { said, place, column: None }));
        }
        remarks.volumes.retain(|remark| remark.said != Said::Nothing);
        remarks.sizes.retain(|remark| remark.said != SizeSaid::Nothing);
        for row in &sample.rows {
            let has_figure = |&column: &usize| starts_with_figure(row.cell(column));
            if volumes.iter().any(has_figure) {
                continue;
            }
            // A header that comes again, as where two files were joined; or a line of words by itself.
            for &column in &volumes {
                let (said, rest) = volume_in_header(row.cell(column));
                if matches!(said, Said::Unit(_))
                    && (rest.is_empty() || rest == volume_in_header(&columns.0[column].header).1)
                {
                    remarks.notes.push(Remark {
                        said,
                        place: place(row, row.cell(column)),
                        column: Some(column),
                    });
                }
            }
            if row.filled().count() == 1 && !starts_with_figure(row.raw) {
                let text = sentence(row, separator);
                let said = volume_in_title(&text).into_iter().filter(|said| *said != Said::Unclear);
                remarks.notes.extend(said.map(|said| Remark {
                    said,
                    place: place(row, &text),
                    column: None,
                }));
            }
        }
        remarks
    }
}

fn place(row: &Row, text: &str) -> String {
    format!("line {} (“{}”)", row.line, excerpt(text))
}

/// A title's cells as one text. One that wasn't quoted has been split at its commas, even in `1,000`.
fn sentence(row: &Row, separator: u8) -> String {
    let mut text = String::new();
    for cell in row.cells.iter().filter(|cell| !cell.trim().is_empty()) {
        let is_split =
            separator == b',' && text.ends_with(|c: char| c.is_ascii_digit()) && cell.starts_with("000");
        let is_value = text.ends_with([':', '=']) || row.filled().count() == 2 && !cell.starts_with(' ');
        text.push_str(match () {
            _ if text.is_empty() => "",
            _ if is_split => ",",
            _ if is_value => " ",
            _ => ", ",
        });
        text.push_str(cell.trim());
    }
    text
}

fn class_in(title: &str) -> Option<String> {
    title.split([',', ';', '|']).find_map(|clause| {
        let (name, value) = clause.split_once([':', '='])?;
        name.trim().to_lowercase().ends_with("class").then(|| value.trim().to_owned())
    })
}
