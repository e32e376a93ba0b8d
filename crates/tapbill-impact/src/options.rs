//! What staff choose for a report.

use crate::error::{Error, Setting};

/// More rows or tables than a report can use.
const MOST_ITEMS: usize = 40;

/// Each is text as a person typed it, and empty where they leave it to the report.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The class of the typical bills.
    pub class: String,
    /// The typical customer's use in one bill.
    pub typical: String,
    /// The volumes to show bills at, parted by commas.
    pub usages: String,
    /// The meter sizes to show them for, parted by commas.
    pub meters: String,
    /// The typical customer's other answers: an input's name, and its answer.
    pub answers: Vec<(String, String)>,
    /// The median household income, a year.
    pub income: String,
    /// The minimum wage, an hour.
    pub wage: String,
    /// The time that the customer file covers, in words, where it has no dates.
    pub covers: String,
}

/// The items of a list, which semicolons part if it has any.
pub(crate) fn items(list: &str, setting: Setting) -> Result<Vec<&str>, Error> {
    let separator = if list.contains(';') { ';' } else { ',' };
    // `3,000` is one figure, or two with the second written oddly. After a space it can only be another.
    let is_thousands =
        |item: &str| item.starts_with('0') && item.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let parted_by_spaces = separator == ',' && list.contains(", ");
    let items: Vec<&str> =
        if parted_by_spaces { list.split(", ").collect() } else { list.split(separator).collect() };
    let is_split = |pair: &[&str]| {
        let digits = |item: &str| item.bytes().take_while(u8::is_ascii_digit).count();
        is_thousands(pair[1])
            || (digits(pair[1]) == 3 && (1..=2).contains(&pair[0].len()) && pair[1].contains("gal"))
    };
    if separator == ',' && !parted_by_spaces && items.windows(2).any(is_split) {
        return Err(setting.wrong("Commas part the items of this list, so write 3000 for 3,000."));
    }
    let items: Vec<&str> = items
        .into_iter()
        .map(|item| item.trim().trim_end_matches(','))
        .filter(|item| !item.is_empty())
        .collect();
    if items.len() > MOST_ITEMS {
        Err(setting.wrong(format!("Give {MOST_ITEMS} or fewer.")))
    } else {
        Ok(items)
    }
}
