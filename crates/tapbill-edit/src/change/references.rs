//! What names a class, a charge, a question or a figure, and so is in the way of its removal.

use tapbill_read::outline::{Node, names_in};

use super::words::is_text;
use crate::names::owner;
use crate::path::Path;
use crate::rates::{Outcome, Rates};

/// Keys whose values are words of the format, or ids that no formula uses.
const NOT_FORMULAS: [&str; 16] = [
    "kind",
    "unit",
    "place",
    "pricing",
    "round",
    "round_blocks",
    "before",
    "after",
    "classes",
    "except",
    "choices",
    "default",
    "winter",
    "also",
    "like",
    "remove",
];

impl Rates {
    /// Where a formula, a table or a list that can see `place` has a value that `names` it.
    pub(super) fn uses(&self, place: &Path, names: impl Fn(&str) -> bool) -> Vec<Path> {
        let mut uses = Vec::new();
        Path::default().walk(&self.outline.whole, &mut |path, node| {
            let is_in_reach = match path.key_at(0) {
                "classes" => place.class().is_none_or(|class| self.is_like(path.key_at(1), class)),
                section => ["charges", "fees", "figures", "tables", "notes"].contains(&section),
            };
            let is_formula = || {
                !is_text(path)
                    && !(2..path.len()).any(|depth| {
                        depth + 1 != owner(path).len() && NOT_FORMULAS.contains(&path.key_at(depth))
                    })
            };
            if is_in_reach && !path.starts_with(place) && node.scalar().is_some_and(&names) && is_formula() {
                uses.push(path.clone());
            }
        });
        uses
    }

    /// Whether `class` is `model`, or takes its charges from it.
    pub(crate) fn is_like(&self, class: &str, model: &str) -> bool {
        let like = |class: &&str| {
            Some(self.scalar(&Path::of(&["classes", class, "like"]))).filter(|like| !like.is_empty())
        };
        let count = self.outline.bills.len();
        std::iter::successors(Some(class), like).take(count + 1).any(|class| class == model)
    }

    /// Refuses, naming each of `uses`, unless there are none.
    pub(super) fn require_unused(&self, uses: &[Path]) -> Outcome {
        let mut names: Vec<String> = Vec::new();
        for path in uses {
            let name = match (path.key_at(0), owner(path).parent().name()) {
                ("examples", _) => self.say("refusal.a_bill"),
                ("steps", _) => self.say("refusal.a_year"),
                (_, "notes") => self.say("refusal.a_note"),
                _ if path.class().is_some() && path.len() >= 4 => self.fill(
                    "refusal.in_account",
                    &[("name", &self.label(&owner(path))), ("account", &self.label(&path.first(2)))],
                ),
                _ => format!("“{}”", self.label(&owner(path))),
            };
            if !names.contains(&name) {
                names.push(name);
            }
        }
        if names.is_empty() {
            Ok(())
        } else {
            Err(self.refusal("refusal.in_use", &[("names", &names.join(", "))]))
        }
    }

    /// Where classes that are like its own, or later steps, change what is at `path`.
    pub(super) fn changes_to(&self, path: &Path) -> Vec<Path> {
        let mut changes = Vec::new();
        if let Some(model) = path.class() {
            let heirs = self
                .classes()
                .into_iter()
                .filter(|heir| heir.name() != model && self.is_like(heir.name(), model));
            let inner = Path(path.0[2..].to_vec()).to_string();
            for heir in heirs {
                let own = heir.join(&path.0[2..]);
                let drops_part = self
                    .scalars(&heir.key("remove"))
                    .iter()
                    .any(|removed| format!("{removed}.").starts_with(&format!("{inner}.")));
                if drops_part || own.find(&self.outline.written).is_some() {
                    changes.push(own);
                }
            }
        }
        let steps = Path::of(&["steps"]);
        for (position, step) in self.items(&steps).iter().enumerate() {
            let names_it = |table: &Node| table.get(path.name()).is_some();
            let is_named = |table: &Node| {
                names_it(table) || path.class().and_then(|class| table.get(class)).is_some_and(names_it)
            };
            if path.find(step).is_some()
                || ["set", "rise"].iter().filter_map(|key| step.get(key)).any(is_named)
            {
                changes.push(steps.index(position));
            }
        }
        changes
    }

    /// Removes a charge, fee, question, figure or table that nothing else names.
    pub(crate) fn remove_named(&mut self, path: &Path) -> Outcome {
        let name = path.name();
        let names_it = |text: &str| {
            text.contains(name)
                && names_in(text)
                    .unwrap_or_default()
                    .iter()
                    .any(|(_, used)| used.split('.').next() == Some(name))
        };
        let mut uses = [self.uses(path, names_it), self.changes_to(path)].concat();
        let examples = Path::of(&["examples"]);
        for (position, example) in self.items(&examples).iter().enumerate() {
            let answers = example.section("inputs");
            let is_answered = path.parent().name() == "inputs"
                && answers.iter().any(|answer| answer.key.split('.').next() == Some(name));
            let fees =
                example.get("inputs").and_then(|inputs| inputs.get("fees")?.scalar()).unwrap_or_default();
            if is_answered || (path.key_at(0) == "fees" && fees.split(',').any(|fee| fee.trim() == name)) {
                uses.push(examples.index(position));
            }
        }
        self.require_unused(&uses)?;
        self.keeping_translations(|rates| {
            if path.key_at(0) == "inputs" {
                rates.classes().iter().try_for_each(|class| rates.remove(&class.key("inputs").key(name)))?;
            }
            rates.remove(path)
        })
    }

    /// Removes a class that no other is like, and takes it off the fees and notes that list it.
    pub(crate) fn remove_class(&mut self, class: &Path) -> Outcome {
        let (id, classes) = (class.name(), self.classes());
        let mut uses: Vec<Path> =
            classes.iter().filter(|other| self.scalar(&other.key("like")) == id).cloned().collect();
        uses.extend(self.changes_to(class));
        let examples = Path::of(&["examples"]);
        let first = classes.first().map(Path::name);
        let is_its = |example: &Node| example.get("class").and_then(Node::scalar).or(first) == Some(id);
        uses.extend(self.items(&examples).iter().position(is_its).map(|position| examples.index(position)));
        let shared = [self.children(&Path::of(&["fees"])), self.children(&Path::of(&["notes"]))].concat();
        uses.extend(shared.iter().filter(|entry| self.scalars(&entry.key("classes")) == [id]).cloned());
        self.require_unused(&uses)?;
        self.keeping_translations(|rates| {
            for list in shared.iter().flat_map(|entry| [entry.key("classes"), entry.key("except")]) {
                let mut listed = rates.scalars(&list);
                if listed.iter().any(|listed| listed == id) {
                    listed.retain(|listed| listed != id);
                    rates.set_texts(&list, &listed)?;
                }
            }
            rates.remove(class)
        })
    }
}
