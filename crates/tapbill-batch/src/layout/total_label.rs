//! How much a cell reads like the label of a row of totals.

use std::ops::Range;
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, MatchKind};
use tapbill_core::parse_month;

use crate::text::{Word, words};

const TOTAL: &str = "total totals totale totales totaux totaal grandtotal";
const SUBTOTAL: &str =
    "subtotal subtotals subtotales subtot subttl zwischensumme gesamtsumme 合计 合計 小计 小計 总计";
const SUM: &str = "tot ttl sum sums suma summe gesamt insgesamt";
/// These label rows that must not be billed, but are also ordinary answers: a reading may be an average.
const OTHER_FIGURE: &str = "average averages avg count summary overall all";
/// What reports put beside those words.
const REPORTING: &str = "grand sub sous general running final net for of the by per in and to de del la por für no \
                         route rte ruta cycle book zone district area group class category type page report batch \
                         section period month monthly quarter year annual ytd date city town system \
                         account acct customer meter bill billed billing record row classes this amount \
                         water sewer usage use used consumption volume gallons gal ccf cf above / # * =";
/// A part of each of the words above, in the letter cases that they are written in.
const STEMS: [&str; 29] = [
    "tot", "Tot", "TOT", "ttl", "Ttl", "TTL", "sum", "Sum", "SUM", "esamt", "ESAMT", "verage", "VERAGE",
    "avg", "Avg", "AVG", "count", "Count", "COUNT", "verall", "VERALL", "all ", "All ", "ALL ", "合计",
    "合計", "小计", "小計", "总计",
];

static FINDER: LazyLock<AhoCorasick> = LazyLock::new(|| {
    let finder = AhoCorasick::builder().match_kind(MatchKind::LeftmostFirst).build(STEMS);
    finder.expect("a few short patterns are within the builder's limits")
});

/// Where `text` may have a label. Searching a whole block at once costs its other rows almost nothing.
pub fn stems(text: &str) -> impl Iterator<Item = usize> {
    FINDER.find_iter(text).filter(|found| is_whole_word(text, found.range())).map(|found| found.start())
}

/// A quick test that spares the rows of Summers, Marshall and County Road the slow one.
fn is_whole_word(text: &str, stem: Range<usize>) -> bool {
    const ENDINGS: [&str; 11] = ["", "s", "al", "als", "ale", "ales", "aux", "aal", "a", "me", "mary"];
    let (before, after) = (&text.as_bytes()[..stem.start], &text.as_bytes()[stem.end..]);
    let stem = &text.as_bytes()[stem];
    let is_capital = stem.last().is_some_and(u8::is_ascii_uppercase);
    let is_same_case = |byte: &&u8| byte.is_ascii_alphabetic() && byte.is_ascii_uppercase() == is_capital;
    let ending = &after[..after.iter().take_while(is_same_case).count()];
    let starts_word = !before.last().is_some_and(u8::is_ascii_alphabetic);
    match stem {
        [.., b' '] => starts_word,
        [b'c' | b'C', ..] => starts_word && ending.is_empty(),
        [b'e' | b'E', ..] => true,
        _ => ENDINGS.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(ending)),
    }
}

/// Where the word stands, and so what else the cell could be.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// `Subtotal North`, `Totals for North`, `Total:`, `Grand total`. Nobody is called that.
    Marked,
    /// `Total`.
    Alone,
    /// `North Total`.
    Last,
    /// `Total North`, but also `Total Fitness`.
    Within,
    /// `Average`, `Route 1 count`, `All accounts`.
    OtherFigure,
}

pub struct Label {
    pub form: Form,
    /// Its words that reports don't use of themselves: `north`, `fitness`.
    pub names: Vec<String>,
}

impl Label {
    pub fn read(cell: &str) -> Option<Self> {
        let lists = [TOTAL, SUBTOTAL, SUM, OTHER_FIGURE];
        let is_keyword = |word: &Word| lists.iter().any(|list| word.is_in(list));
        // An address such as total@example.com is somebody's.
        stems(cell).next().filter(|_| !cell.contains('@'))?;
        let mut words = words(cell);
        words.retain(|word| !word.is_in("* ="));
        words.iter().find(|word| is_keyword(word))?;
        // The letter of a code such as `R12` is no name.
        let is_name = |word: &&Word| {
            !(is_keyword(word)
                || REPORTING.split(' ').any(|known| {
                    word.text.strip_suffix('s').unwrap_or(&word.text) == known || word.text == known
                })
                || word.is_number()
                || word.text.len() == 1
                || parse_month(&word.text).is_some())
        };
        let names: Vec<String> = words.iter().filter(is_name).map(|word| word.text.clone()).collect();
        let has = |list| words.iter().any(|word| word.is_in(list));
        let has_pair =
            |first, second| words.windows(2).any(|pair| pair[0].is_in(first) && pair[1].is_in(second));
        let is_marked = has(SUBTOTAL)
            || has("totals")
            || has_pair("sub sous", TOTAL)
            || has_pair(TOTAL, "for")
            || (has(TOTAL) && (cell.contains(':') || cell.starts_with('*')))
            || (has_pair("grand", TOTAL) && names.is_empty());
        let form = match () {
            _ if is_marked => Form::Marked,
            _ if !has(TOTAL) && !has(SUM) => Form::OtherFigure,
            _ if words.len() == 1 => Form::Alone,
            _ if words.last().is_some_and(|last| last.is_in(TOTAL)) => Form::Last,
            _ => Form::Within,
        };
        Some(Self { form, names })
    }
}
