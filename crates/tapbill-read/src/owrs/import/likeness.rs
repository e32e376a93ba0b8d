//! Writes a class as `like` an earlier one, where they differ little.

use crate::diagnostic::Problems;
use crate::merge;
use crate::tree::{Entry, Node};

/// How many classes, of those written in full, are tried as the model for a later one.
const MODELS_TRIED: usize = 12;
/// More removals than this are harder to read than the class in full.
const MOST_REMOVED: usize = 2;

pub(super) fn liken(tariff: &mut Node) {
    let Some(classes) = tariff.get_mut("classes") else { return };
    let mut models: Vec<Entry> = Vec::new();
    for class in classes.entries_mut() {
        let candidates = models.iter().take(MODELS_TRIED).filter_map(|model| as_like(model, &class.node));
        match candidates.min_by_key(Node::size).filter(|short| 3 * short.size() <= 2 * class.node.size()) {
            Some(short) => class.node = short,
            None => models.push(class.clone()),
        }
    }
}

/// `class` as its differences from `model`, if reading those back gives exactly `class`.
fn as_like(model: &Entry, class: &Node) -> Option<Node> {
    let mut inherited = model.node.clone();
    inherited.remove("label");
    let mut removed = Vec::new();
    let changes = differences(&inherited, class, "", &mut removed)?;
    let paths = Node::texts(&removed, class.span);
    if removed.len() > MOST_REMOVED {
        return None;
    }
    merge::remove_paths(&mut inherited, &paths, &mut Problems::default());
    merge::overlay(&mut inherited, &changes);
    let kept = |entry: &Entry| inherited.get(&entry.key).is_some_and(|node| node.is_same(&entry.node));
    if inherited.entries().len() != class.entries().len() || !class.entries().iter().all(kept) {
        return None;
    }
    let mut short = Node::table(class.span);
    short.set_text("like", &model.key);
    if !removed.is_empty() {
        short.set("remove", paths);
    }
    changes.entries().iter().for_each(|entry| short.set(&entry.key, entry.node.clone()));
    Some(short)
}

/// What `new` has that `old` doesn't, noting the paths of what only `old` has. `None` if there is nothing.
fn differences(old: &Node, new: &Node, path: &str, removed: &mut Vec<String>) -> Option<Node> {
    // A table of rates is easier to check whole than as a patch.
    if !old.is_table() || !new.is_table() || new.get("rows").is_some() {
        return (!old.is_same(new)).then(|| new.clone());
    }
    let gone = old.entries().iter().filter(|entry| new.get(&entry.key).is_none());
    removed.extend(gone.map(|entry| format!("{path}{}", entry.key)));
    let changed = |entry: &Entry| {
        let node = match old.get(&entry.key) {
            Some(old) => differences(old, &entry.node, &format!("{path}{}.", entry.key), removed)?,
            None => entry.node.clone(),
        };
        Some(Entry::new(&entry.key, node))
    };
    let entries: Vec<Entry> = new.entries().iter().filter_map(changed).collect();
    (!entries.is_empty()).then(|| Node::table_of(entries, new.span))
}
