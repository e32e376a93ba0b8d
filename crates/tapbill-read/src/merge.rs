//! New figures over an old structure: `extends` between files, `like` between classes.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Problems;
use crate::keys;
use crate::limits;
use crate::tree::{Entry, Node, Value};

/// Lays `new` over `old`. Tables merge key by key; any other value is replaced whole.
pub(crate) fn overlay(old: &mut Node, new: &Node) {
    merge(old, new, false);
}

/// `named` says that the keys are the author's own names, where `price` and `amount` are no rivals.
fn merge(old: &mut Node, new: &Node, named: bool) {
    if !named && !new.is_table() && old.get("value").is_some() {
        let value = Entry { key: "value".to_owned(), key_span: new.span, node: new.clone() };
        return merge(old, &Node { value: Value::Table(vec![value]), span: new.span }, false);
    }
    let by = |table: &Node| -> Option<Vec<_>> {
        Some(table.get("by")?.items().iter().map(|name| name.scalar().map(str::to_owned)).collect())
    };
    let other_keys = by(new).is_some_and(|keys| by(old) != Some(keys));
    let (Value::Table(entries), Value::Table(changes)) = (&mut old.value, &new.value) else {
        return old.clone_from(new);
    };
    if !named {
        let given: HashSet<&str> = changes.iter().map(|change| change.key.as_str()).collect();
        entries.retain(|entry| given.contains(entry.key.as_str()) || !superseded(&entry.key, &given));
        // Rows by one input mean nothing by another.
        entries.retain(|entry| !(other_keys && entry.key == "rows"));
    }
    let mut positions: HashMap<String, usize> =
        entries.iter().enumerate().map(|(position, entry)| (entry.key.clone(), position)).collect();
    for change in changes {
        match positions.remove(&change.key) {
            Some(position) => {
                let holds_names = !named && keys::NAMED_SECTIONS.contains(&change.key.as_str());
                entries[position].key_span = change.key_span;
                merge(&mut entries[position].node, &change.node, holds_names);
            }
            None => entries.push(change.clone()),
        }
    }
    old.span = new.span;
}

/// Whether an inherited `key` settles something that the `new` keys settle another way.
fn superseded(key: &str, new: &HashSet<&str>) -> bool {
    let given = |key: &str| new.contains(key);
    if let Some((_, companions)) = keys::SHAPES.iter().find(|(shape, _)| given(shape)) {
        let shapes_a_charge =
            keys::SHAPES.iter().any(|(shape, others)| *shape == key || others.contains(&key));
        return shapes_a_charge && !companions.contains(&key);
    }
    match key {
        // A doubt is about one printed figure.
        "value" | "or" | "why" => given("value") || given("by"),
        "by" | "rows" => given("value"),
        _ => false,
    }
}

/// Takes out of `old` what `paths` name, such as `classes.hotel`.
pub(crate) fn remove_paths(old: &mut Node, paths: &Node, problems: &mut Problems) {
    if paths.items().len() > limits::REMOVALS {
        let message = format!("{} removals is past the limit of {}", paths.items().len(), limits::REMOVALS);
        problems.error(paths.span, message).hint("write the tariff or the class out in full");
        return;
    }
    for path in paths.items() {
        let written = path.scalar().unwrap_or_default();
        let (parents, last) = written.rsplit_once('.').unwrap_or(("", written));
        let mut parent = parents
            .split('.')
            .filter(|key| !key.is_empty())
            .try_fold(&mut *old, |node, key| node.get_mut(key));
        if parent.as_mut().and_then(|parent| parent.remove(last)).is_none() {
            let known = parent.iter().flat_map(|parent| parent.entries()).take(limits::ENTRIES);
            problems
                .error(path.span, format!("there is no inherited `{written}` to remove"))
                .hint("name it by its path, like \"classes.hotel\" or \"fees.tampering\"")
                .suggest(last, known.map(|entry| entry.key.as_str()));
        }
    }
}
