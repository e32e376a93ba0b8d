//! `set`: a step's new figures, each under the name of its charge, fee, figure or table.

use tapbill_core::{Literal, Unit};

use crate::compile::Context;
use crate::formula::{lone_literal, volume_in, with_figure};
use crate::keys;
use crate::tree::{Entry, Node, Value};

const SECTIONS: [&str; 4] = ["charges", "fees", "figures", "tables"];

pub(super) fn apply(context: &mut Context, tree: &mut Node, set: &Node) {
    if !set.is_table() {
        context
            .problems
            .error(set.span, "`set` names the figures that change")
            .hint("write set = { base = 17.85, water = 3.65 }");
    }
    for entry in set.entries() {
        let is_a_class = tree.get("classes").is_some_and(|classes| classes.get(&entry.key).is_some());
        if is_a_class && entry.node.is_table() && named(tree, None, &entry.key).is_empty() {
            entry.node.entries().iter().for_each(|own| set_named(context, tree, Some(&entry.key), own));
        } else {
            set_named(context, tree, None, entry);
        }
    }
}

/// Every entry of the sections that hold figures, with its section's key: one class's, or else all.
fn entries<'t>(tree: &'t mut Node, class: Option<&str>) -> Vec<(&'static str, &'t mut Entry)> {
    let mut sections = Vec::new();
    for top in tree.entries_mut() {
        if top.key == "classes" {
            let classes =
                top.node.entries_mut().iter_mut().filter(|own| class.is_none_or(|class| class == own.key));
            sections.extend(classes.flat_map(|class| class.node.entries_mut()));
        } else if class.is_none() {
            sections.push(top);
        }
    }
    let of_figures = |section: &'t mut Entry| {
        Some((*SECTIONS.iter().find(|key| **key == section.key)?, section.node.entries_mut()))
    };
    sections
        .into_iter()
        .filter_map(of_figures)
        .flat_map(|(key, entries)| entries.iter_mut().map(move |entry| (key, entry)))
        .collect()
}

/// The values that `name` stands for: of a charge, the one that gives it its shape.
fn named<'t>(tree: &'t mut Node, class: Option<&str>, name: &str) -> Vec<&'t mut Node> {
    let value = |(section, entry): (&str, &'t mut Entry)| match section {
        "charges" | "fees" => {
            let (shape, _) = keys::SHAPES.iter().find(|(shape, _)| entry.node.get(shape).is_some())?;
            // A charge whose amount is only the figure of the same name is set through that.
            entry.node.get_mut(shape).filter(|value| value.scalar() != Some(name))
        }
        _ => Some(&mut entry.node),
    };
    entries(tree, class).into_iter().filter(|(_, entry)| entry.key == name).filter_map(value).collect()
}

fn set_named(context: &mut Context, tree: &mut Node, class: Option<&str>, new: &Entry) {
    let (name, values) = (&new.key, named(tree, class, &new.key));
    if values.is_empty() {
        let known: Vec<String> =
            entries(tree, class).into_iter().map(|(_, entry)| entry.key.clone()).collect();
        let owner =
            class.map_or("the rates have".to_owned(), |class| format!("class `{class}` has of its own"));
        let problem =
            context.problems.error(new.key_span, format!("{owner} no charge, fee, figure or table `{name}`"));
        problem.suggest(name, known.iter().map(String::as_str));
    } else if values.iter().any(|value| !value.is_same(values[0])) {
        let problem = context
            .problems
            .error(new.key_span, format!("`{name}` has different figures in different classes"));
        problem.hint(format!("name the class too, like CLASS.{name} = …"));
    } else {
        values.into_iter().for_each(|old| replace(context, old, &new.node));
    }
}

/// Puts `new` in the place of `old`. A bare number keeps the unit of the figure that it replaces.
fn replace(context: &mut Context, old: &mut Node, new: &Node) {
    if let Some(inner) = ["price", "value", "rows"].into_iter().find(|key| old.get(key).is_some()) {
        // A doubt is about one printed figure.
        old.retain(|entry| !["or", "why"].contains(&&*entry.key));
        return old.get_mut(inner).into_iter().for_each(|inner| replace(context, inner, new));
    }
    let count = if old.is_table() { old.entries().len() } else { old.items().len() };
    match (&mut old.value, &new.value) {
        (Value::Table(rows), Value::Table(changes)) => {
            for change in changes {
                match rows.iter_mut().find(|row| row.key == change.key) {
                    Some(row) => replace(context, &mut row.node, &change.node),
                    None => rows.push(change.clone()),
                }
            }
        }
        (Value::Table(rows), Value::List(figures)) if figures.len() == count => {
            rows.iter_mut().zip(figures).for_each(|(row, new)| replace(context, &mut row.node, new));
        }
        (Value::List(items), Value::List(figures)) if figures.len() == count => {
            items.iter_mut().zip(figures).for_each(|(old, new)| replace(context, old, new));
        }
        (Value::Table(_) | Value::List(_), _) => {
            let problem = context
                .problems
                .error(new.span, format!("this needs {count} figures, one for each block, row or column"));
            problem.related(old.span, "they replace these").hint("list them in order, in square brackets");
        }
        (_, Value::Table(_) | Value::List(_)) => {
            let problem = context.problems.error(new.span, "this replaces a single figure");
            problem
                .related(old.span, "the figure it replaces")
                .hint("to change a charge's shape, give it under the step's `classes`");
        }
        _ => *old = in_unit_of(old, new),
    }
}

fn in_unit_of(old: &Node, new: &Node) -> Node {
    let written = old.scalar().unwrap_or_default();
    let has_unit =
        volume_in(written).is_some() || lone_literal(written).is_some_and(|literal| literal.1 != Unit::Plain);
    match new.scalar().and_then(lone_literal) {
        Some(Literal(number, Unit::Plain | Unit::Money))
            if has_unit && let Some(text) = with_figure(written.trim_start_matches('-'), number.abs()) =>
        {
            Node::text(&format!("{}{text}", if number.is_sign_negative() { "-" } else { "" }), new.span)
        }
        _ => new.clone(),
    }
}
