//! One class, with all that it takes from the top of the file.

use std::collections::HashMap;

use tapbill_core::{
    Charge, Class, Doubt, Figure, Input, MAX_CHARGES, MAX_DOUBTS, MAX_INPUTS, Note, Period, Rounding,
    Section, Text,
};

use super::context::Context;
use super::types::{Typed, Want};
use super::{header, input, order, usage};
use crate::diagnostic::Span;
use crate::tree::{Entry, Node};
use crate::{inherited, keys, limits, merge};

/// What a class's formulas can name, and what they have used so far.
pub(super) struct Scope<'c, 'a> {
    pub context: &'c mut Context<'a>,
    pub inputs: Vec<Input>,
    pub inputs_used: Vec<bool>,
    /// Inputs that are declared but have errors. Using one is no further error.
    pub broken_inputs: &'c [String],
    pub figure_entries: &'c [Entry],
    pub table_entries: &'c [Entry],
    pub figures: Vec<Figure>,
    /// `None` for a figure with errors.
    pub figures_by_name: HashMap<String, Option<Typed>>,
    /// The figures being compiled, outermost first.
    pub in_progress: Vec<String>,
    pub depth: usize,
    pub doubts: Vec<Doubt>,
    pub charges: Vec<Charge>,
    pub sections: Vec<Section>,
    /// Every charge of the class, whether compiled yet or not.
    pub charge_names: Vec<&'c str>,
    pub cite: Option<Text>,
    /// The citation of the charge being compiled, which a table written inside it shares.
    pub charge_cite: Option<Text>,
    pub line_rounding: Option<Rounding>,
}

/// The class, and where each of its inputs' defaults is written.
pub(super) fn compile(
    context: &mut Context,
    root: &Node,
    entry: &Entry,
    period: Period,
) -> Option<(Class, Vec<Option<Span>>)> {
    let errors_before = context.problems.errors;
    let id = context.id(&entry.key, entry.key_span);
    let node = &resolve_likeness(context, root, entry, &mut Vec::new())?;
    context.table(node, "a class", &[keys::CLASS])?;
    let household = context.flag(node, "household").unwrap_or(false);
    let [input_entries, figure_entries, table_entries] =
        ["inputs", "figures", "tables"].map(|key| own_over_shared(context, root, node, key));
    let (mut inputs, mut broken_inputs) = (Vec::new(), Vec::new());
    for entry in &input_entries {
        match input::read(context, entry, household) {
            Some(input) => inputs.push(input),
            None => broken_inputs.push(entry.key.clone()),
        }
    }
    let (line_rounding, total_rounding) = rounding(context, root, node);
    let no_total = context.words(node.get("no_total"));
    let charges = charges_of(context, root, node, entry, no_total.is_some());
    let notes = notes_of(context, root, node, &entry.key);
    context.within(charges.len(), MAX_CHARGES, "charges and fees in a class", entry.key_span)?;
    let cite = context.words(node.get("cite"));
    // The first pass finds the inputs that the class uses. The second numbers only those, in the order declared.
    context.sizes.start_class();
    let mut pass = |inputs: Vec<Input>| {
        let mut scope = Scope {
            context,
            inputs_used: inputs
                .iter()
                .map(|input| node.get("inputs").is_some_and(|own| own.get(&input.name).is_some()))
                .collect(),
            inputs,
            broken_inputs: &broken_inputs,
            figure_entries: &figure_entries,
            table_entries: &table_entries,
            figures: Vec::new(),
            figures_by_name: HashMap::new(),
            in_progress: Vec::new(),
            depth: 0,
            doubts: Vec::new(),
            charges: Vec::new(),
            sections: Vec::new(),
            charge_names: charges.iter().map(|(entry, _)| entry.key.as_str()).collect(),
            cite,
            charge_cite: None,
            line_rounding,
        };
        charges.iter().for_each(|&(entry, fee)| scope.add_charge(entry, fee));
        let notes: Vec<Note> = notes.iter().filter_map(|&(note, shared)| scope.note(note, shared)).collect();
        scope.context.sizes.complete = true;
        let used =
            scope.inputs.into_iter().zip(scope.inputs_used).filter_map(|(input, used)| used.then_some(input));
        (used.collect::<Vec<_>>(), scope.figures, scope.doubts, scope.charges, scope.sections, notes)
    };
    let used = pass(inputs).0;
    let (mut inputs, figures, doubts, charges, sections, notes) = pass(used);
    context.within(inputs.len(), MAX_INPUTS, "inputs in a class", entry.key_span)?;
    context.offer_sizes(&mut inputs, &figures)?;
    context.within(doubts.len(), MAX_DOUBTS, "doubtful figures in a class", entry.key_span);
    let default_of = |input: &Input| {
        input_entries.iter().find(|entry| entry.key == input.name)?.node.get("default").map(|node| node.span)
    };
    let defaults = inputs.iter().map(default_of).collect();
    let class = Class {
        id: id?,
        label: context.label(node, &entry.key),
        help: context.words(node.get("help")),
        cite,
        period: header::period(context, node.get("period")).unwrap_or(period),
        household,
        no_total,
        total_rounding,
        used_volumes: usage::used_volumes(&inputs, &figures, &charges),
        inputs,
        figures,
        doubts,
        charges,
        notes,
        sections,
        asking: input_entries.iter().filter_map(|entry| input::asking(context, entry)).collect(),
    };
    if context.problems.errors == errors_before && !class.is_sound() {
        super::expression::report_depth(context, entry.key_span);
    }
    (context.problems.errors == errors_before).then_some((class, defaults))
}

/// The class with what it takes from the one that it is like, and the names of its charges in the order of the bill.
pub(crate) fn outline(context: &mut Context, root: &Node, entry: &Entry) -> (Node, Vec<String>) {
    let node = resolve_likeness(context, root, entry, &mut Vec::new()).unwrap_or_else(|| entry.node.clone());
    let charges = charges_of(context, root, &node, entry, false);
    let names = charges.iter().filter(|(_, is_fee)| !is_fee).map(|(charge, _)| charge.key.clone()).collect();
    (node, names)
}

/// The class's own keys over those of the class that it is `like`.
fn resolve_likeness<'n>(
    context: &mut Context,
    root: &'n Node,
    entry: &'n Entry,
    chain: &mut Vec<&'n str>,
) -> Option<Node> {
    context.spend(entry.node.size())?;
    let Some(like) = entry.node.get("like") else {
        if let Some(stray) = entry.node.entry("remove") {
            context
                .problems
                .error(stray.key_span, "there is nothing to remove from")
                .hint("`remove` goes with `like`");
        }
        return Some(entry.node.clone());
    };
    let (name, classes) = (context.scalar(like)?, root.section("classes"));
    chain.push(&entry.key);
    if chain.contains(&name) {
        let message =
            format!("these classes are like one another in a circle: {} → {name}", chain.join(" → "));
        context.problems.error(like.span, message).hint("write one of them out in full");
        return None;
    }
    context.within(chain.len(), limits::CHAIN, "classes in a chain of `like`", like.span)?;
    let Some(model) = classes.iter().find(|class| class.key == name) else {
        let problem = context.problems.error(like.span, format!("there is no class `{name}`"));
        problem.suggest(name, classes.iter().map(|class| class.key.as_str()));
        return None;
    };
    let mut node = resolve_likeness(context, root, model, chain)?;
    for own in ["label", "help", "remove"] {
        node.remove(own);
    }
    if let Some(paths) = entry.node.get("remove") {
        merge::remove_paths(&mut node, paths, context.problems);
    }
    inherited::warn_of_additions(&node, &entry.node, context.problems);
    merge::overlay(&mut node, &entry.node);
    Some(node)
}

fn own_over_shared(context: &mut Context, root: &Node, class: &Node, key: &str) -> Vec<Entry> {
    if context.spend(root.get(key).map_or(0, Node::size)).is_none() {
        return Vec::new();
    }
    let (mut entries, own_entries) = (context.section(root, key).to_vec(), context.section(class, key));
    context.spend_searching(own_entries.len(), entries.len() + own_entries.len());
    for own in own_entries {
        match entries.iter_mut().find(|shared| shared.key == own.key) {
            Some(shared) => {
                context.used.insert(std::mem::replace(&mut shared.key_span, own.key_span));
                merge::overlay(&mut shared.node, &own.node);
            }
            None => entries.push(own.clone()),
        }
    }
    entries
}

/// The rule for lines, and the rule for the total.
fn rounding(context: &mut Context, root: &Node, class: &Node) -> (Option<Rounding>, Rounding) {
    let usual = header::usual_rounding(context);
    let (mut lines, mut total) = (Some(usual), Some(usual));
    for rules in [root, class].into_iter().filter_map(|node| node.get("rounding")) {
        context.table(rules, "`rounding`", &[keys::ROUNDING]);
        lines = header::rounding(context, rules.get("lines"), lines);
        total = header::rounding(context, rules.get("total"), total);
    }
    (lines, total.unwrap_or(usual))
}

/// The class's own charges, then the shared ones that it lists, then its fees (marked `true`).
fn charges_of<'n>(
    context: &mut Context,
    root: &'n Node,
    class: &'n Node,
    entry: &Entry,
    no_total: bool,
) -> Vec<(&'n Entry, bool)> {
    let mut charges: Vec<_> =
        context.section(class, "charges").iter().map(|charge| (charge, false)).collect();
    let shared = context.section(root, "charges");
    for item in class.get("also").map_or(&[][..], Node::items).iter().take(MAX_CHARGES + 1) {
        let name = context.scalar(item).unwrap_or_default();
        match shared.iter().find(|charge| charge.key == name) {
            Some(charge) => {
                context.used.insert(charge.key_span);
                charges.push((charge, false));
            }
            None => {
                let problem =
                    context.problems.error(item.span, format!("there is no shared charge `{name}`"));
                problem
                    .hint(format!("define it as [charges.{name}]"))
                    .suggest(name, shared.iter().map(|charge| charge.key.as_str()));
            }
        }
    }
    order::place(context, &mut charges);
    match (charges.is_empty(), no_total) {
        (true, false) => {
            let problem =
                context.problems.error(entry.key_span, format!("class `{}` has no charges", entry.key));
            problem.hint(format!("add [classes.{}.charges.base], or say why not with `no_total`", entry.key));
        }
        (false, true) => {
            context
                .problems
                .error(entry.key_span, "a class with `no_total` can't have charges")
                .hint("remove one or the other");
        }
        (false, false) => {
            let fees = context.section(root, "fees").iter().filter(|fee| concerns(&fee.node, &entry.key));
            charges.extend(fees.map(|fee| (fee, true)));
        }
        (true, true) => {}
    }
    charges
}

/// The class's own notes, then the shared ones (marked `true`) that concern it.
fn notes_of<'n>(context: &mut Context, root: &'n Node, class: &'n Node, id: &str) -> Vec<(&'n Node, bool)> {
    let own = context.section(class, "notes").iter().map(|note| (&note.node, false));
    let shared = context.section(root, "notes").iter().filter(|note| concerns(&note.node, id));
    own.chain(shared.map(|note| (&note.node, true))).collect()
}

fn concerns(node: &Node, class: &str) -> bool {
    let lists = |list: &Node| list.items().iter().any(|item| item.scalar() == Some(class));
    node.get("classes").is_none_or(lists) && !node.get("except").is_some_and(lists)
}

/// Checks the classes that fees and shared notes name.
pub(super) fn check_audiences(context: &mut Context, root: &Node) {
    let classes = || root.section("classes").iter().map(|class| class.key.as_str());
    let nodes = root.section("fees").iter().chain(root.section("notes")).map(|entry| &entry.node);
    let lists = nodes.flat_map(|node| keys::AUDIENCE.iter().filter_map(|key| node.get(key)));
    // An inherited list may name a class that this file removed.
    for item in lists.flat_map(Node::items).filter(|item| item.span.source == 0) {
        if context.spend(1).is_none() {
            return;
        }
        if let Some(name) = context.scalar(item).filter(|name| !classes().any(|class| class == *name)) {
            context.problems.error(item.span, format!("there is no class `{name}`")).suggest(name, classes());
        }
    }
}

impl Scope<'_, '_> {
    fn note(&mut self, node: &Node, shared: bool) -> Option<Note> {
        self.context.spend(1)?;
        let mut text = Some(node);
        if node.is_table() {
            self.context.table(node, "a note", &[keys::NOTE, if shared { keys::AUDIENCE } else { &[] }])?;
            text = self.context.required(node, "text", "a note", "\"…\"");
        }
        let text = self.context.words(text)?;
        let refuses = node.get("refuses").and_then(|name| {
            self.context.required(node, "when", "a note that refuses a bill", "\"units > 100\"");
            self.named_input(name)
        });
        Some(Note {
            text,
            cite: self.context.words(node.get("cite")).or(self.cite.filter(|_| !shared)),
            when: node.get("when").and_then(|when| self.wanted(when, Want::Truth, text)),
            notice: self.context.flag(node, "notice").unwrap_or(false),
            refuses,
        })
    }

    /// The position of the input called `name`, which the class then uses.
    pub fn input(&mut self, name: &str) -> Option<usize> {
        self.context.spend_searching(1, self.inputs.len());
        let position = self.inputs.iter().position(|input| input.name == name)?;
        self.inputs_used[position] = true;
        Some(position)
    }

    /// Like [`Scope::input`], for a key whose value must be an input's name.
    pub fn named_input(&mut self, node: &Node) -> Option<usize> {
        let name = self.context.scalar(node)?;
        let position = self.input(name);
        if position.is_none() && !self.broken_inputs.iter().any(|broken| broken == name) {
            let problem = self.context.problems.error(node.span, format!("there is no input `{name}`"));
            problem.hint(format!("declare it as [inputs.{name}]"));
            if let Some(near) =
                tapbill_core::nearest(name, self.inputs.iter().map(|input| input.name.as_str()))
            {
                problem.suggest(name, [near]);
            }
        }
        position
    }
}
