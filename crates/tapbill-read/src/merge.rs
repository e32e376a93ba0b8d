//! New figures over an old structure: `extends` between files, `like` between classes.

use tapbill_core::Exact;

use crate::diagnostic::Problems;
use crate::formula::lone_literal;
use crate::tree::{Entry, Node, Value};

/// Keys that settle the same thing in different ways, so that giving one drops the inherited others.
const RIVALS: &[&[&str]] =
    &[&["amount", "price", "blocks", "percent", "discount", "minimum", "maximum"], &["value", "by"]];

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
    let (Value::Table(entries), Value::Table(changes)) = (&mut old.value, &new.value) else {
        return old.clone_from(new);
    };
    let given = |key: &str| !named && new.get(key).is_some();
    let rivals: Vec<_> =
        RIVALS.iter().filter(|rivals| rivals.iter().any(|key| given(key))).copied().flatten().collect();
    // A doubt is about one printed figure, and rows are about one set of keys.
    let (new_value, new_keys) = (given("value") || given("by"), given("value"));
    entries.retain(|entry| {
        let key = entry.key.as_str();
        given(key)
            || !(rivals.contains(&&key)
                || (new_value && ["or", "why"].contains(&key))
                || (new_keys && key == "rows"))
    });
    let mut positions: std::collections::HashMap<String, usize> =
        entries.iter().enumerate().map(|(position, entry)| (entry.key.clone(), position)).collect();
    for change in changes {
        match positions.remove(&change.key) {
            Some(position) => {
                let holds_names = !named && crate::keys::NAMED_SECTIONS.contains(&change.key.as_str());
                entries[position].key_span = change.key_span;
                merge(&mut entries[position].node, &change.node, holds_names);
            }
            None => entries.push(change.clone()),
        }
    }
    old.span = new.span;
}

/// Takes out of `old` what `paths` name, such as `classes.laundry`.
pub(crate) fn remove_paths(old: &mut Node, paths: &Node, problems: &mut Problems) {
    for path in paths.items() {
        let written = path.scalar().unwrap_or_default();
        let (parents, last) = written.rsplit_once('.').unwrap_or(("", written));
        let parent = parents
            .split('.')
            .filter(|key| !key.is_empty())
            .try_fold(&mut *old, |node, key| node.get_mut(key));
        let known: Vec<String> =
            parent.iter().flat_map(|parent| parent.entries()).map(|entry| entry.key.clone()).collect();
        if parent.and_then(|parent| parent.remove(last)).is_none() {
            problems
                .error(path.span, format!("there is no inherited `{written}` to remove"))
                .hint("name it by its path, like \"classes.hotel\" or \"fees.tampering\"")
                .suggest(last, known.iter().map(String::as_str));
        }
    }
}

/// Warns of figures that differ from the ones they replace by about a slipped decimal point.
pub(crate) fn warn_of_leaps(old: &Node, new: &Node, problems: &mut Problems) {
    // Under ten, so that a slipped point is still caught when the rate also changed by a third.
    const LEAP: Exact = Exact::whole(7);
    let (old, new) = (old.get("value").unwrap_or(old), new.get("value").unwrap_or(new));
    if let (Value::List(before), Value::List(after)) = (&old.value, &new.value) {
        before.iter().zip(after).for_each(|(old, new)| warn_of_leaps(old, new, problems));
    }
    let not_rates = ["examples", "translations", "inputs", "cite", "label", "source", "id"];
    for entry in new
        .entries()
        .iter()
        .take(crate::limits::ENTRIES)
        .filter(|entry| !not_rates.contains(&entry.key.as_str()))
    {
        if let Some(old) = old.get(&entry.key) {
            warn_of_leaps(old, &entry.node, problems);
        }
    }
    let (Some(before), Some(after)) =
        (old.scalar().and_then(lone_literal), new.scalar().and_then(lone_literal))
    else {
        return;
    };
    let comparable = before.1 == after.1 || [before.1, after.1].contains(&tapbill_core::Unit::Plain);
    let leaps = |small: Exact, large: Exact| large.over(small).is_some_and(|ratio| ratio >= LEAP);
    let how = match (before.0.into(), after.0.into()) {
        (before, after) if comparable && leaps(before, after) => "about ten times, or more,",
        (before, after) if comparable && leaps(after, before) => "about a tenth, or less, of",
        _ => return,
    };
    problems
        .warning(new.span, format!("{} is {how} the {} that it replaces", after.0, before.0))
        .related(old.span, "the figure it replaces")
        .hint("check the decimal point and the unit");
}
