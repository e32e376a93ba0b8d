//! From a part of a compiled class back to where the file has it.

use tapbill_core::Decimal;

use super::effort::Allowance;
use crate::diagnostic::Span;
use crate::formula::lone_literal;
use crate::limits;
use crate::tree::{Entry, Node, Value};

pub(super) struct Places<'a> {
    /// The class, the classes that it is `like`, and the top of the file: where a name is looked for, in order.
    scopes: Vec<&'a Node>,
    class: Option<Span>,
    allowance: &'a Allowance,
}

impl<'a> Places<'a> {
    pub fn new(root: &'a Node, class: &str, allowance: &'a Allowance) -> Self {
        let named = |id: &str| root.get("classes")?.entry(id);
        let own = named(class);
        let likes = std::iter::successors(own, |class| named(class.node.get("like")?.scalar()?));
        let scopes = likes.take(limits::CHAIN).map(|class| &class.node).chain([root]).collect();
        Self { scopes, class: own.or(root.entry("services")).map(|class| class.key_span), allowance }
    }

    pub fn class(&self) -> Option<Span> {
        self.class
    }

    /// Everything called `name` in one of `sections`, nearest first.
    fn named(&self, sections: [&str; 2], name: &str) -> Vec<&'a Entry> {
        let sections = self.scopes.iter().flat_map(|scope| sections.map(|key| scope.section(key)));
        let searched = sections.take_while(|entries| self.allowance.spend(1 + entries.len() / 10).is_some());
        searched.filter_map(|entries| entries.iter().find(|entry| entry.key == name)).collect()
    }

    /// A charge's name, or else its class's.
    pub fn charge(&self, name: &str) -> Option<Span> {
        self.named(["charges", "fees"], name).first().map(|charge| charge.key_span).or(self.class)
    }

    /// The value of whichever of `keys` a charge has.
    pub fn key(&self, charge: &str, keys: &[&str]) -> Option<&'a Node> {
        let charges = self.named(["charges", "fees"], charge);
        charges.into_iter().find_map(|charge| keys.iter().find_map(|key| charge.node.get(key)))
    }

    /// Like [`Places::key`], in one of a charge's blocks. A charge with one price is its own block.
    pub fn in_block(&self, charge: &str, block: usize, keys: &[&str]) -> Option<&'a Node> {
        match self.key(charge, &["blocks", "price"])? {
            Node { value: Value::List(blocks), .. } => {
                keys.iter().find_map(|key| blocks.get(block)?.get(key))
            }
            _ => self.key(charge, keys),
        }
    }

    /// The place of `number` in a value, or in the figures and tables that it names; failing that, the value.
    pub fn figure(&self, value: Option<&'a Node>, number: Option<Decimal>) -> Option<&'a Node> {
        value.zip(number).and_then(|(value, number)| self.search(value, number, 0)).or(value)
    }

    fn search(&self, node: &'a Node, number: Decimal, depth: usize) -> Option<&'a Node> {
        self.allowance.spend(1).filter(|()| depth < limits::NESTING)?;
        let inside = |node| self.search(node, number, depth + 1);
        match &node.value {
            Value::List(items) => items.iter().find_map(inside),
            Value::Table(entries) => {
                let words = ["label", "cite", "unit", "by", "columns", "or", "why"];
                let figures = entries.iter().filter(|entry| !words.contains(&&*entry.key));
                figures.map(|entry| &entry.node).find_map(inside)
            }
            _ => {
                let text = node.scalar()?;
                self.allowance.spend(text.len() / limits::BYTES_IN_A_VALUE)?;
                if let Some(literal) = lone_literal(text) {
                    return (literal.0.abs() == number.abs()).then_some(node);
                }
                let names =
                    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|name| !name.is_empty());
                names
                    .flat_map(|name| self.named(["figures", "tables"], name))
                    .find_map(|named| inside(&named.node))
            }
        }
    }
}
