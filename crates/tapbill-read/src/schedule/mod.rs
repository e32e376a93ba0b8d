//! `steps`: several years' rates in one file. Each step becomes the whole tree of a tariff of its own.

mod money;
mod rise;
mod set;

use tapbill_core::Date;

use self::rise::Rises;
use crate::compile::{self, Compiled, Context};
use crate::diagnostic::{Problems, Source};
use crate::formula::Vocabulary;
use crate::tree::{Entry, Node, Value};
use crate::{inherited, keys, limits, merge};

/// A tree's first day, if it gives one.
pub(crate) fn start(tree: &Node) -> Option<Date> {
    Date::parse(tree.get("from")?.scalar()?)
}

/// Each tariff of a file, with its tree.
pub(crate) fn compiled(
    root: Node,
    id: &str,
    sources: &[Source],
    problems: &mut Problems,
) -> Vec<(Compiled, Node)> {
    let (mut tariffs, mut values) = (Vec::new(), 0);
    for step in steps(root, id, problems) {
        let (compiled, spent) = compile::compile_fully(&step, id, sources, problems);
        values += spent;
        if values > limits::SCHEDULE_VALUES && !tariffs.is_empty() {
            report_size(&step, problems);
            break;
        }
        tariffs.extend(compiled.map(|compiled| (compiled, step)));
    }
    tariffs
}

fn report_size(step: &Node, problems: &mut Problems) {
    let message = format!("these steps are past the limit of {} values in all", limits::SCHEDULE_VALUES);
    problems
        .error(step.get("from").map(|from| from.span), message)
        .hint("move the later ones to a file that extends this one");
}

/// The tree of each tariff of a file, oldest first. There is at least one.
pub(crate) fn steps(mut root: Node, file_id: &str, problems: &mut Problems) -> Vec<Node> {
    let Some(list) = root
        .get_mut("steps")
        .map(|list| std::mem::replace(list, Node { value: Value::List(Vec::new()), span: list.span }))
    else {
        return vec![root];
    };
    let mut context = Context::new(problems, &[], Vocabulary::default());
    if !matches!(list.value, Value::List(_)) {
        context
            .problems
            .error(list.span, "`steps` is a list")
            .hint("head each one with [[steps]], in double brackets");
        return vec![root];
    }
    context.within(list.items().len(), limits::STEPS, "steps", list.span);
    // These are of the whole schedule, and so of its last step.
    let endings: Vec<Entry> =
        ["until", "repealed"].iter().filter_map(|key| root.entry(key).cloned()).collect();
    endings.iter().for_each(|ending| _ = root.remove(&ending.key));
    let name = name_first_step(&mut root, file_id);
    let mut rises = Rises::read(&mut context, &root, list.items());
    let (mut size, mut trees) = (root.size(), vec![root]);
    for step in list.items().iter().take(limits::STEPS) {
        let Some(tree) = next_tree(&mut context, &trees, step, &name, &mut rises) else { continue };
        size += tree.size();
        if size > limits::SCHEDULE_VALUES {
            report_size(&tree, context.problems);
            break;
        }
        trees.push(tree);
    }
    if let Some(last) = trees.last_mut() {
        endings.into_iter().for_each(|ending| last.replace(ending));
    }
    trees
}

/// Returns what the steps' ids start with. The file's name is left to the series, so that it means today's step.
fn name_first_step(root: &mut Node, file_id: &str) -> String {
    let name = root.get("id").and_then(Node::scalar).unwrap_or(file_id).to_owned();
    if root.get("series").is_none() {
        root.set_text("series", &name);
    }
    if root.get("series").and_then(Node::scalar) == Some(&name) {
        let day = start(root).map_or("first".to_owned(), String::from);
        root.replace(Entry::new("id", Node::text(&format!("{name}-{day}"), root.span)));
    }
    name
}

/// The tree of `step`, which follows `earlier`.
fn next_tree(
    context: &mut Context,
    earlier: &[Node],
    step: &Node,
    name: &str,
    rises: &mut Rises,
) -> Option<Node> {
    let before = earlier.last()?;
    context.table(step, "a step", &[keys::STEP])?;
    let from = context.required(step, "from", "a step", "2026-07-01")?;
    let errors_before = context.problems.errors;
    let Some(day) = context.date(Some(from)).filter(|&day| Some(day) > start(before)) else {
        if context.problems.errors == errors_before {
            let problem =
                context.problems.error(from.span, "a step must start on a day after the one before it");
            problem.hint("list the steps in order; the top of the file is the first");
        }
        return None;
    };
    let is_proposed = |tree: &Node| tree.get("proposed").map(|flag| flag.value == Value::Truth(true));
    if is_proposed(before) == Some(true) && is_proposed(step) == Some(false) {
        let problem = context
            .problems
            .error(from.span, "this step is adopted, but builds on one that is only proposed");
        problem.hint("put the proposal in a file of its own, which extends this one");
    }
    let mut tree = before.clone();
    if step.get("source").is_some() || is_proposed(step) == Some(true) {
        ["url", "adopted"].iter().for_each(|key| _ = tree.remove(key));
    }
    tree.replace(Entry::new("id", Node::text(&format!("{name}-{day}"), from.span)));
    if let Some(paths) = step.get("remove") {
        merge::remove_paths(&mut tree, paths, context.problems);
    }
    if let Some(rise) = step.get("rise") {
        rises.apply(context, &mut tree, rise);
    }
    if let Some(figures) = step.get("set") {
        set::apply(context, &mut tree, figures);
    }
    let mut changes = step.clone();
    changes.retain(|entry| {
        keys::STEP.contains(&&*entry.key) && !["set", "rise", "remove"].contains(&&*entry.key)
    });
    inherited::warn_of_additions(&tree, &changes, context.problems);
    merge::overlay(&mut tree, &changes);
    tree.span = before.span;
    inherited::warn_of_leaps(before, &tree, context.problems);
    if let Some(id) = step
        .get("id")
        .filter(|id| earlier.iter().any(|other| other.get("id").is_some_and(|known| known.is_same(id))))
    {
        context
            .problems
            .error(id.span, "an earlier step has this id")
            .hint("give each its own, or leave `id` out");
    }
    Some(tree)
}
