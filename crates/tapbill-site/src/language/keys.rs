//! What a language file may rely on from one release to the next.

use std::collections::BTreeSet;

/// Each phrase of every release: its key, then its placeholders.
pub(super) fn released() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = include_str!("released.txt").lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.split_once(' ').unwrap_or((line, "")))
}

/// `None` stands for a brace that is never closed.
pub(super) fn placeholders(text: &str) -> BTreeSet<Option<&str>> {
    text.split('{').skip(1).map(|piece| piece.split_once('}').map(|(name, _)| name)).collect()
}
