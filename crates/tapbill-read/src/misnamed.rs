//! Tells a tariff that was saved under the wrong name from the other files in a folder.

use crate::decode;

/// Whether a file that doesn't end in `.toml` or `.owrs` was probably meant to, going by its name and the
/// start of its content. Notepad saves `water.toml` as `water.toml.txt`, and Windows hides the ending.
///
/// ```
/// use tapbill_read::looks_like_a_tariff;
///
/// assert!(looks_like_a_tariff("water.toml.docx", b"PK"));
/// assert!(looks_like_a_tariff("water.txt", b"format = 1\nutility = \"City of Example\""));
/// assert!(!looks_like_a_tariff("notes.txt", b"Ask about the format."));
/// ```
pub fn looks_like_a_tariff(file_name: &str, start: &[u8]) -> bool {
    let name = file_name.to_lowercase();
    let after_the_stem = name.split_once('.').map_or("", |(_, endings)| endings);
    let mut endings = after_the_stem.split(|c: char| !c.is_alphabetic());
    endings.any(|ending| ["toml", "owrs", "tml", "tmol", "tom"].contains(&ending))
        || reads_like_one(&decode(start))
}

fn reads_like_one(text: &str) -> bool {
    let lines =
        || text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '`']));
    let key = |line: &str| Some(line.split_once('=')?.0.trim().to_owned());
    // A manual that quotes a tariff starts with prose.
    let opens_with = |sign| {
        let first = lines().find(|line| *line != "---").and_then(|line| line.split_once(sign));
        first.is_some_and(|(name, _)| !name.trim().contains(' '))
    };
    let usual = ["format", "utility", "service", "source", "from", "period", "extends"];
    let is_toml =
        opens_with('=') && lines().filter_map(key).filter(|key| usual.contains(&&**key)).count() >= 2;
    let is_owrs = opens_with(':') && lines().any(|line| line.starts_with("rate_structure"));
    is_toml || is_owrs || (text.starts_with("{\\rtf") && text.contains("format = 1"))
}
