//! Tables as they come off the clipboard: parted by tabs from Excel and Word, and only by spaces from a PDF.

use tapbill_core::{Decimal, Size, VolumeUnit, leading_number, parse_month};

const SIGNS: [char; 4] = ['$', '£', '€', '¥'];
/// What rate sheets print for use that the base charge covers.
const FREE: [&str; 4] = ["included", "no charge", "free", "minimum"];

/// One line of a table.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    /// The cells before the first figure.
    pub heading: Vec<String>,
    /// The figures, without their signs. They may still have a unit after them.
    pub figures: Vec<String>,
    /// Whether the first figure had a currency's sign, and so can't be part of the heading.
    pub is_signed: bool,
}

impl Row {
    pub fn label(&self) -> String {
        self.heading.join(" ")
    }

    pub fn is_free(&self) -> bool {
        self.figures.is_empty() && FREE.iter().any(|word| self.label().to_lowercase().contains(word))
    }
}

/// A cell as a figure. Accountants write a zero as `$ -`, and a credit in brackets.
fn figure(cell: &str) -> Option<String> {
    let is_signed = cell.contains(SIGNS);
    let bare = cell.replace(SIGNS, "");
    let bare = bare.trim().trim_end_matches('*').trim();
    let (sign, digits) = match bare
        .strip_prefix(['-', '−'])
        .or(bare.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')))
    {
        Some("") if is_signed => return Some("0".to_owned()),
        Some(digits) => ("-", digits.trim()),
        None if bare.eq_ignore_ascii_case("n/a") => return Some("n/a".to_owned()),
        None => ("", bare),
    };
    let Ok((number, rest)) = leading_number(digits) else {
        // Left as it is, so that the box refuses it by name.
        return (digits.contains(|c: char| c.is_ascii_digit())
            && digits.chars().all(|c| c.is_ascii_digit() || ",.".contains(c)))
        .then(|| digits.to_owned());
    };
    let per = rest.trim().strip_prefix('/').or(rest.trim().strip_prefix("per ")).and_then(VolumeUnit::parse);
    match per {
        Some(unit) => Some(format!("{sign}${number}/{}", unit.name())),
        None if rest.trim() == "%" => Some(format!("{sign}{number}%")),
        None => (rest.trim().is_empty() || is_signed).then(|| format!("{sign}{number}")),
    }
}

/// The cells of a line that has only spaces between them.
fn spaced_cells(line: &str) -> Vec<String> {
    let line = line.replace("..", "  ").replace(" . ", "   ").replace(" .$", "  $").replace('…', " ");
    if let Some(first) = line.find(SIGNS) {
        let starts: Vec<usize> = line.match_indices(SIGNS).map(|(at, _)| at).chain([line.len()]).collect();
        let figures = starts.windows(2).map(|cell| line[cell[0]..cell[1]].to_owned());
        return [line[..first].to_owned()].into_iter().chain(figures).collect();
    }
    let words: Vec<&str> = line.split_whitespace().collect();
    let is_decimal = |word: &&&str| word.contains('.') && figure(word).is_some();
    let last_is_figure = words.last().is_some_and(|word| figure(word).is_some());
    let count = words.iter().skip(1).rev().take_while(is_decimal).count().max(usize::from(last_is_figure));
    let (heading, figures) = words.split_at(words.len() - count);
    [heading.join(" ")].into_iter().chain(figures.iter().map(|&word| word.to_owned())).collect()
}

fn row(line: &str) -> Row {
    let mut cells: Vec<String> = Vec::new();
    let parted = if line.contains(['\t', '|']) {
        line.split(['\t', '|']).map(str::to_owned).collect()
    } else {
        spaced_cells(line)
    };
    for cell in parted {
        // Excel puts quotes around a cell that has an inch mark, and doubles the mark.
        let cell = cell.trim();
        let cell = cell
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .map_or(cell.to_owned(), |inner| inner.replace("\"\"", "\""));
        match cells.last_mut() {
            Some(sign) if sign.trim_matches(SIGNS).is_empty() => sign.push_str(&cell),
            _ if cell.is_empty() => {}
            _ => cells.push(cell),
        }
    }
    let signed = cells.iter().position(|cell| cell.contains(SIGNS) && figure(cell).is_some());
    let trailing = cells.iter().rev().take_while(|cell| figure(cell).is_some()).count();
    let first = signed.unwrap_or((cells.len() - trailing).max(usize::from(cells.len() > 1)));
    let figures = cells[first..].iter().filter_map(|cell| figure(cell)).collect();
    Row { heading: cells[..first].to_vec(), figures, is_signed: signed.is_some() }
}

/// The lines of a pasted table.
pub(crate) fn rows(pasted: &str) -> Vec<Row> {
    let pasted = pasted.replace(['\u{a0}', '\u{202f}'], " ");
    let mut rows: Vec<Row> = Vec::new();
    let lines: Vec<Row> =
        pasted.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).map(row).collect();
    // Some readers of PDFs put each cell on a line of its own.
    let is_price = |row: &Row| row.heading.is_empty() && row.is_signed;
    let from_first_price = || lines.iter().skip_while(|row| !is_price(row));
    let last_price = from_first_price().collect::<Vec<_>>().iter().rposition(|row| is_price(row));
    let is_stacked = from_first_price().take(last_price.unwrap_or(0)).any(|row| !row.is_signed);
    for line in lines {
        match rows.last_mut() {
            Some(above) if is_stacked && is_price(&line) => {
                above.figures.extend(line.figures);
                above.is_signed = true;
            }
            _ if is_stacked && !line.is_signed => {
                rows.push(Row {
                    heading: [line.heading, line.figures].concat(),
                    figures: Vec::new(),
                    is_signed: false,
                });
            }
            _ => rows.push(line),
        }
    }
    rows
}

/// A row's heading as the key of a table by a question of this kind, such as `3/4 or less` or `May to October`.
pub(crate) fn row_key(kind: &str, heading: &str) -> Option<String> {
    let mut text = heading.trim().trim_end_matches([':', '*']).replace(['–', '—'], "-");
    for (sign, fraction) in [('¼', "1/4"), ('½', "1/2"), ('¾', "3/4"), ('⅝', "5/8")] {
        text = text.replace(sign, &format!(" {fraction}"));
    }
    if kind == "month" {
        let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| parse_month(word).is_some());
        let months: Vec<&str> = words.collect();
        let is_range = months.len() == 2 && !text.contains([',', '&']) && !text.contains(" and ");
        return (months.len() == 1 || is_range).then(|| months.join(" to "));
    }
    let text = text.to_lowercase();
    let words = text.split_whitespace().filter(|word| !["meter", "meters", "size"].contains(word));
    let text = words.collect::<Vec<_>>().join(" ");
    let one = |text: &str| match kind {
        "size" => {
            let size = Size::parse(text).filter(|size| size.nominal < Decimal::from(1500))?;
            let in_millimetres = text.contains("mm") || text.contains("dn");
            Some(format!(
                "{}{}",
                size.name().trim_end_matches(" mm"),
                if in_millimetres { " mm" } else { "" }
            ))
        }
        _ => tapbill_read::outline::figure(text).map(|_| text.trim().to_owned()),
    };
    let open_ended = |before: &[&str], after: &[&str]| {
        let suffixes =
            after.iter().flat_map(|word| ["or", "and", "&"].map(|joint| format!(" {joint} {word}")));
        let mut ends = suffixes.filter_map(|suffix| text.strip_suffix(&suffix));
        one(ends.next().or_else(|| before.iter().find_map(|prefix| text.strip_prefix(prefix)))?)
    };
    let range = |joint: &&str| {
        text.split_once(joint).and_then(|(from, to)| Some(format!("{} to {}", one(from)?, one(to)?)))
    };
    let least = || {
        open_ended(&[], &["more", "greater", "larger", "up", "over", "above"])
            .or_else(|| one(text.strip_suffix('+')?))
    };
    (one(&text))
        .or_else(|| {
            open_ended(&["up to ", "≤", "<="], &["less", "smaller", "under", "below"])
                .map(|most| format!("{most} or less"))
        })
        .or_else(|| least().map(|least| format!("{least} or greater")))
        .or_else(|| [" to ", " through ", " & ", " and ", " or ", " - ", "-"].iter().find_map(range))
}

/// The use that one pasted block covers.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Span {
    pub from: Option<Decimal>,
    pub to: Option<Decimal>,
    /// Whether `to` is the block's own size, as in "next 8,000".
    pub is_size: bool,
    pub unit: Option<VolumeUnit>,
}

/// Reads a heading such as `0 - 2,000 gallons`, `Tier 2: next 8 ccf` or `Over 10,000`.
pub(crate) fn span(heading: &str) -> Option<Span> {
    let heading = heading.to_lowercase();
    let mut rest = heading.as_str();
    for title in ["tier", "block", "step", "level"] {
        rest = rest
            .strip_prefix(title)
            .map_or(rest, |rest| rest.trim_start().trim_start_matches(|c: char| c.is_ascii_digit()));
    }
    // What follows is the unit of the price.
    let words = rest.split(" per ").next().unwrap_or_default().replace('³', "3");
    let (mut numbers, mut unit, mut rest) = (Vec::new(), None, words.as_str());
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let digits = &rest[start..];
        let end = digits.find(|c: char| !c.is_ascii_digit() && !",.".contains(c)).unwrap_or(digits.len());
        numbers.push(leading_number(digits[..end].trim_end_matches([',', '.'])).ok()?.0);
        rest = digits[end..].trim_start();
        let stops =
            rest.char_indices().filter(|(_, c)| !c.is_alphanumeric()).map(|(at, _)| at).chain([rest.len()]);
        let named = stops.take(3).filter_map(|stop| Some((stop, VolumeUnit::parse(&rest[..stop])?))).last();
        if let Some((stop, named)) = named {
            (unit, rest) = (Some(named), &rest[stop..]);
        }
    }
    let says = |signs: &[&str]| signs.iter().any(|sign| words.contains(sign));
    let is_open = says(&[
        "over",
        "above",
        "more",
        "greater",
        "excess",
        "+",
        ">",
        "and up",
        "additional",
        "remain",
        "thereafter",
    ]);
    let (from, to) = match numbers[..] {
        [from, to] if from <= to => (Some(from), Some(to)),
        [from] if is_open => (Some(from), None),
        [] if is_open => (None, None),
        [to] if says(&["first", "next", "up to", "less", "under", "<", "≤"]) => (None, Some(to)),
        _ => return None,
    };
    Some(Span { from, to, is_size: says(&["next"]), unit })
}
