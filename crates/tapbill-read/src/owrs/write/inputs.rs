//! The questions that a class asks.

use tapbill_core::SizeSystem;

use super::Writer;
use crate::formula::lone_literal;
use crate::owrs::fault::{Outcome, fault};
use crate::owrs::read::{Input, Key, KeyKind};
use crate::owrs::term::USAGE;
use crate::owrs::vocabulary;
use crate::tree::{Entry, Node, Value};

impl Input {
    /// Sizes of one system, or months, if every key is one; otherwise a choice of words.
    pub(super) fn kind(&self) -> KeyKind {
        let first = self.keys.first().map_or(KeyKind::Word, |key| key.kind);
        if self.keys.iter().all(|key| key.kind == first) { first } else { KeyKind::Word }
    }
}

fn choice(key: &Key, input: &Input) -> Node {
    let label = match key.kind {
        KeyKind::Size(SizeSystem::Inches) => format!("{}\"", key.id),
        KeyKind::Size(SizeSystem::Millimetres) => key.id.clone(),
        _ => vocabulary::choice_label(&key.written),
    };
    if label == key.id {
        return Node::text(&key.id, input.span);
    }
    let mut choice = Node::table(input.span);
    choice.set_text("id", &key.id);
    choice.set_text("label", &label);
    choice
}

impl<'a> Writer<'a> {
    pub fn input(&self, name: &str) -> &'a Input {
        let input = self.inputs.iter().find(|input| input.name == name);
        input.expect("every input in a term was recorded when the term was read")
    }

    /// The name under which a formula gets an input as a number.
    pub fn number_of_input(&mut self, name: &str) -> Outcome<String> {
        let input = self.input(name);
        let span = input.as_number.unwrap_or(input.span);
        self.inputs_used.insert(name.to_owned());
        if let Some(figure) = self.numbers_of.get(name) {
            return Ok(figure.clone());
        }
        let is_number = |key: &Key| {
            !matches!(key.kind, KeyKind::Size(_))
                && lone_literal(&key.id).is_some_and(|it| it.1 == tapbill_core::Unit::Plain)
        };
        if !input.keys.iter().all(is_number)
            || matches!(vocabulary::input_kind(name), Some("size" | "choice"))
        {
            let message = format!("`{name}` is used in arithmetic, but its answers are names or sizes");
            return fault(span, message, format!("use a table with `depends_on: {name}`"));
        }
        if input.keys.is_empty() || input.kind() == KeyKind::Month {
            return Ok(name.to_owned());
        }
        let cells = input.keys.iter().map(|key| (std::slice::from_ref(&key.id), Node::text(&key.id, span)));
        let table = self.table_of(std::slice::from_ref(&input.name), cells.collect(), span)?;
        let figure =
            self.add_figure(&format!("{name}_number"), &vocabulary::input_label(name), None, table, span);
        self.numbers_of.insert(name.to_owned(), figure.clone());
        Ok(figure)
    }

    /// The inputs that the class uses, the water used first.
    pub fn declared_inputs(&self) -> Outcome<Vec<Entry>> {
        let mut used: Vec<&Input> =
            self.inputs.iter().filter(|input| self.inputs_used.contains(&input.name)).collect();
        used.sort_by_key(|input| input.name != USAGE);
        used.into_iter().map(|input| Ok(Entry::new(&input.name, self.declared(input)?))).collect()
    }

    fn declared(&self, input: &Input) -> Outcome<Node> {
        self.effort.spend(input.keys.len(), input.span)?;
        let usual = |key| vocabulary::about_input(&input.name, key);
        let (kind, unit) = match input.kind() {
            _ if input.name == USAGE => {
                (if self.volume.is_some() { "volume" } else { "number" }, self.other_unit)
            }
            _ if input.keys.is_empty() => (usual("kind").unwrap_or("number"), usual("unit")),
            KeyKind::Size(SizeSystem::Inches) => ("size", Some("inch")),
            KeyKind::Size(SizeSystem::Millimetres) => ("size", Some("mm")),
            KeyKind::Month => ("month", None),
            KeyKind::Word => ("choice", None),
        };
        let mut node = Node::table(input.span);
        node.set_text("kind", kind);
        node.set_text("label", &vocabulary::input_label(&input.name));
        usual("help").into_iter().for_each(|help| node.set_text("help", help));
        unit.into_iter().for_each(|unit| node.set_text("unit", unit));
        if kind == "choice" {
            let choices = input.keys.iter().map(|key| choice(key, input)).collect();
            node.set("choices", Node { value: Value::List(choices), span: input.span });
        }
        Ok(node)
    }
}
