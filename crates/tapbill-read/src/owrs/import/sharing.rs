//! Moves what several classes have in common to the top of the file, so that each rate is written once.

use std::collections::HashSet;

use super::print::inline;
use crate::merge;
use crate::owrs::fault::grouped;
use crate::owrs::term::USAGE;
use crate::tree::{Entry, Node};

pub(super) fn share(tariff: &mut Node) {
    let Some(mut classes) = tariff.remove("classes") else { return };
    let span = classes.span;
    let price_unit =
        tariff.get("unit").and_then(Node::scalar).map_or("$".to_owned(), |unit| format!("$/{unit}"));
    let inputs = share_section(classes.entries_mut(), "inputs");
    let mut figures = share_section(classes.entries_mut(), "figures");
    let tables = share_section(classes.entries_mut(), "tables");
    let mut taken: HashSet<String> = (classes.entries().iter())
        .flat_map(|class| ["inputs", "figures", "tables", "charges"].map(|key| class.node.section(key)))
        .chain([&inputs[..], &figures, &tables])
        .flatten()
        .map(|entry| entry.key.clone())
        .collect();
    figures.extend(share_tables_of_charges(classes.entries_mut(), &price_unit, &mut taken));
    for (key, entries) in [("inputs", inputs), ("figures", figures), ("tables", tables)] {
        if !entries.is_empty() {
            tariff.set(key, Node::table_of(entries, span));
        }
    }
    tariff.set("classes", classes);
}

/// Takes from the classes the commonest form of each entry of a section. A class with another keeps its own.
fn share_section(classes: &mut [Entry], section: &str) -> Vec<Entry> {
    let least_users = if section == "inputs" { 1 } else { 2 };
    // A shared figure would hide a charge of the same name from the formulas of its class.
    let charges: HashSet<&str> =
        classes.iter().flat_map(|class| class.node.section("charges")).map(|charge| &*charge.key).collect();
    let all = classes.iter().flat_map(|class| class.node.section(section));
    let mut shared = Vec::new();
    for (name, forms) in grouped(all.map(|entry| (entry.key.as_str(), entry))) {
        let alike = grouped(forms.iter().map(|entry| (inline(&entry.node), *entry)));
        let Some((_, commonest)) = alike.iter().rev().max_by_key(|(_, users)| users.len()) else { continue };
        // A class's own entry is laid over the shared one, so nothing of that may show through.
        let is_hidden_by = |own: &Node| {
            let mut merged = commonest[0].node.clone();
            merge::overlay(&mut merged, own);
            merged.is_same(own)
        };
        let is_other_kind = |class: &Entry| {
            let others = ["inputs", "figures"].into_iter().filter(|other| *other != section);
            others.filter_map(|other| class.node.get(other)).any(|other| other.get(name).is_some())
        };
        if commonest.len() >= least_users
            && !charges.contains(name)
            && !classes.iter().any(is_other_kind)
            && alike.iter().all(|(_, users)| is_hidden_by(&users[0].node))
        {
            shared.push(commonest[0].clone());
        }
    }
    shared.sort_by_key(|entry| entry.key != USAGE);
    let by_name: std::collections::HashMap<&str, &Node> =
        shared.iter().map(|it| (&*it.key, &it.node)).collect();
    for class in classes {
        let Some(own) = class.node.get_mut(section) else { continue };
        own.retain(|entry| !by_name.get(&*entry.key).is_some_and(|shared| shared.is_same(&entry.node)));
        if own.entries().is_empty() {
            class.node.remove(section);
        }
    }
    shared
}

/// Makes a figure of each table that is the amount or the price of a charge in several classes.
fn share_tables_of_charges(
    classes: &mut [Entry],
    price_unit: &str,
    taken: &mut HashSet<String>,
) -> Vec<Entry> {
    let charges =
        classes.iter_mut().filter_map(|class| class.node.get_mut("charges")).flat_map(Node::entries_mut);
    let tables = charges.filter_map(|charge| {
        let is_per_usage = charge.node.get("per").and_then(Node::scalar) == Some(USAGE);
        let (unit, label) =
            (if is_per_usage { price_unit } else { "$" }, charge.node.get("label")?.scalar()?.to_owned());
        let key = if charge.node.get("price").is_some() { "price" } else { "amount" };
        let table = charge.node.get_mut(key).filter(|value| value.is_table())?;
        Some(((charge.key.clone(), label, unit, inline(table)), table))
    });
    let mut figures = Vec::new();
    for ((charge, label, unit, _), users) in grouped(tables).into_iter().filter(|(_, users)| users.len() > 1)
    {
        let by = users[0].get("by").map_or(&[][..], Node::items).iter().filter_map(Node::scalar);
        let base = format!("{charge}_by_{}", by.collect::<Vec<_>>().join("_and_"));
        let numbered = (2..).map(|number| format!("{base}_{number}"));
        let name =
            [base.clone()].into_iter().chain(numbered).find(|name| !taken.contains(name)).unwrap_or_default();
        let mut figure = Node::table(users[0].span);
        figure.set_text("label", &label);
        figure.set_text("unit", unit);
        users[0].entries().iter().for_each(|entry| figure.set(&entry.key, entry.node.clone()));
        users.into_iter().for_each(|table| *table = Node::text(&name, table.span));
        figures.push(Entry::new(&name, figure));
        taken.insert(name);
    }
    figures
}
