//! "Did you mean".

const LONGEST: usize = 64;
const MOST_EDITS: usize = 3;

/// The candidate nearest to `given`, if it is near enough to be what was meant.
pub fn nearest<'a>(given: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let given = plain(given);
    if given.is_empty() || given.len() > LONGEST {
        return None;
    }
    let allowed = (given.len() / 3).clamp(1, MOST_EDITS);
    let distance = |candidate: &str| {
        let candidate = plain(candidate);
        match edits(&given, &candidate) {
            edits if edits <= allowed && edits < given.len().max(candidate.len()) => Some(edits),
            _ => (given.len() >= 3 && candidate.starts_with(&given)).then_some(allowed + 1),
        }
    };
    // A list can be as long as a file allows, and a suggestion isn't worth a wait.
    const MOST_TRIED: usize = 200;
    let plausible =
        |candidate: &&str| (given.len().saturating_sub(allowed)..=2 * LONGEST).contains(&candidate.len());
    let near = candidates
        .into_iter()
        .filter(plausible)
        .take(MOST_TRIED)
        .filter_map(|candidate| Some((distance(candidate)?, candidate)));
    near.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// Whether `given` is `word` with two neighbours swapped or, in a long word, with one wrong letter after
/// its first two.
pub(crate) fn is_slip_of(given: &str, word: &str) -> bool {
    const LONG: usize = 6;
    let (given, word) = (given.as_bytes(), word.as_bytes());
    if given.len() > LONGEST || edits(given, word) > 1 {
        return false;
    }
    let same_letters =
        given.len() == word.len() && given.iter().all(|letter| count(given, letter) == count(word, letter));
    same_letters || (word.len() >= LONG && given.starts_with(&word[..2]))
}

fn count(word: &[u8], letter: &u8) -> usize {
    word.iter().filter(|other| *other == letter).count()
}

fn plain(text: &str) -> Vec<u8> {
    text.trim()
        .bytes()
        .map(|byte| if b"_ ".contains(&byte) { b'-' } else { byte.to_ascii_lowercase() })
        .collect()
}

/// Insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. Above [`MOST_EDITS`] the
/// count is only known to be above it, which spares all of the table but a band along its diagonal.
fn edits(a: &[u8], b: &[u8]) -> usize {
    const FAR: [u8; 2 * LONGEST + 1] = [MOST_EDITS as u8 + 1; _];
    let (mut before_last, mut last) = (FAR, FAR);
    (0..=MOST_EDITS).for_each(|j| last[j] = j as u8);
    for i in 0..a.len() {
        let mut row = FAR;
        row[0] = last[0] + 1;
        for j in i.saturating_sub(MOST_EDITS)..b.len().min(i + MOST_EDITS + 1) {
            let mut best = (last[j] + u8::from(a[i] != b[j])).min(last[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(before_last[j - 1] + 1);
            }
            row[j + 1] = best;
        }
        before_last = std::mem::replace(&mut last, row);
    }
    last[b.len()].into()
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn near_misses_are_found_and_strangers_are_not() {
        let names = ["usage", "meter", "winter_average"];
        assert_eq!(nearest("usgae", names), Some("usage"));
        assert_eq!(nearest("Winter Average", names), Some("winter_average"));
        assert_eq!(nearest("winter", names), Some("winter_average"));
        assert_eq!(nearest("colour", names), None);
        assert_eq!(nearest("7", ["1", "2"]), None);
    }
}
