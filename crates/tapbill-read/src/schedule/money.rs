//! Finds the sums of money that a charge is made of, which are what a rise changes.

use std::collections::HashMap;
use std::ops::Range;

use tapbill_core::{Decimal, Literal, Op, Unit};

use crate::diagnostic::Problems;
use crate::formula::{Form, Syntax, Vocabulary};
use crate::tree::Node;
use crate::{limits, merge};

/// A figure within the text of a value.
pub(super) struct Price<'n> {
    pub node: &'n Node,
    pub range: Range<usize>,
    pub number: Decimal,
}

/// A class with all that it takes from the classes that it is `like`, and from the top of the file.
/// What is wrong with those is for compiling to report.
pub(super) fn whole_class(root: &Node, class: &Node) -> Node {
    let model = |class: &&Node| root.get("classes")?.get(class.get("like")?.scalar()?);
    let chain: Vec<&Node> = std::iter::successors(Some(class), model).take(limits::CHAIN).collect();
    let shared = ["inputs", "figures", "tables"].iter().filter_map(|key| root.entry(key).cloned());
    let mut whole = Node::table_of(shared.collect(), class.span);
    for class in chain.into_iter().rev() {
        class
            .get("remove")
            .into_iter()
            .for_each(|paths| merge::remove_paths(&mut whole, paths, &mut Problems::default()));
        merge::overlay(&mut whole, class);
    }
    whole
}

pub(super) struct Search<'n> {
    class: &'n Node,
    vocabulary: &'n Vocabulary,
    /// The figures that have been opened, which ends any circle of them.
    opened: Vec<String>,
    is_money: HashMap<String, bool>,
    found: Vec<Price<'n>>,
}

impl<'n> Search<'n> {
    /// The prices of one charge of a [whole class](whole_class). A percentage has none: it follows what it is of.
    pub fn prices(class: &'n Node, charge: &'n Node, vocabulary: &'n Vocabulary) -> Vec<Price<'n>> {
        let mut search =
            Self { class, vocabulary, opened: Vec::new(), is_money: HashMap::new(), found: Vec::new() };
        let own = ["amount", "price", "minimum", "maximum", "rider"].iter().filter_map(|key| charge.get(key));
        let of_blocks =
            charge.get("blocks").into_iter().flat_map(Node::items).filter_map(|block| block.get("price"));
        for value in own.chain(of_blocks).flat_map(|value| texts(value, None)) {
            search.in_text(value);
        }
        search.found
    }

    fn in_text(&mut self, node: &'n Node) {
        if let Some(Ok(syntax)) = node.scalar().map(|text| self.vocabulary.parse(text)) {
            self.in_formula(node, &syntax);
        }
    }

    /// `syntax` is known to be money.
    fn in_formula(&mut self, node: &'n Node, syntax: &Syntax) {
        match &syntax.form {
            Form::Number(Literal(number, _)) => {
                self.found.push(Price { node, range: syntax.range.clone(), number: number.abs() })
            }
            Form::Name(name)
                if !self.opened.contains(name) && self.opened.len() < tapbill_core::MAX_DEPTH =>
            {
                self.opened.push(name.clone());
                self.figure(name)
                    .into_iter()
                    .flat_map(|(_, texts)| texts)
                    .for_each(|text| self.in_text(text));
            }
            Form::Operator(Op::Multiply, factors) => {
                let mut rank = |factor: &&Syntax| match &factor.form {
                    _ if self.holds_money(factor) => 0,
                    Form::Name(name) if self.figure(name).is_some() => 1,
                    Form::Name(_) => 3,
                    _ => 2,
                };
                factors
                    .iter()
                    .min_by_key(&mut rank)
                    .into_iter()
                    .for_each(|factor| self.in_formula(node, factor));
            }
            _ => terms(syntax).iter().for_each(|term| self.in_formula(node, term)),
        }
    }

    /// Whether a factor of a product says that it is the money in it.
    fn holds_money(&mut self, syntax: &Syntax) -> bool {
        match &syntax.form {
            Form::Number(Literal(_, unit)) => matches!(unit, Unit::Money | Unit::MoneyPer(_)),
            Form::Name(name) => self.names_money(name),
            Form::Function(name, _) if name == "unrounded" => true,
            Form::Operator(Op::Multiply, factors) => factors.iter().any(|factor| self.holds_money(factor)),
            // A sum of money over another is a ratio.
            Form::Operator(Op::Divide, parts) => self.holds_money(&parts[0]) && !self.holds_money(&parts[1]),
            _ => terms(syntax).iter().any(|term| self.holds_money(term)),
        }
    }

    fn names_money(&mut self, name: &str) -> bool {
        if let Some(input) = self.class.get("inputs").and_then(|inputs| inputs.get(name)) {
            return input.get("kind").and_then(Node::scalar) == Some("money");
        }
        // Any other name is an earlier charge's.
        let Some((unit, texts)) = self.figure(name) else { return true };
        if let Some(unit) = unit.and_then(Node::scalar) {
            return self.vocabulary.after_sign(unit).is_some();
        }
        if self.is_money.len() >= tapbill_core::MAX_DEPTH || self.is_money.contains_key(name) {
            return self.is_money.get(name) == Some(&true);
        }
        self.is_money.insert(name.to_owned(), false);
        let vocabulary = self.vocabulary;
        let found = texts
            .iter()
            .filter_map(|text| vocabulary.parse(text.scalar()?).ok())
            .any(|syntax| self.holds_money(&syntax));
        self.is_money.insert(name.to_owned(), found);
        found
    }

    /// The unit and the texts of a figure, or of a table's column.
    fn figure(&self, name: &str) -> Option<(Option<&'n Node>, Vec<&'n Node>)> {
        if let Some(figure) = self.class.get("figures").and_then(|figures| figures.get(name)) {
            return Some((figure.get("unit"), texts(figure, None)));
        }
        let (table, column) = name.split_once('.')?;
        let table = self.class.get("tables")?.get(table)?;
        let position = table.section("columns").iter().position(|own| own.key == column)?;
        Some((table.section("columns")[position].node.get("unit"), texts(table, Some(position))))
    }
}

/// The operands that are money if `syntax` is.
fn terms(syntax: &Syntax) -> &[Syntax] {
    match &syntax.form {
        Form::Operator(Op::Add | Op::Subtract | Op::Negate, operands) => operands,
        Form::Operator(Op::Divide, operands) => &operands[..1],
        Form::Function(name, arguments) => match name.to_ascii_lowercase().as_str() {
            "min" | "max" => arguments,
            "if" => &arguments[1..],
            name if name.starts_with("round") => &arguments[..1],
            _ => &[],
        },
        _ => &[],
    }
}

/// The numbers and formulas in a value, through any table; of rows that are lists, those in `column`.
fn texts(value: &Node, column: Option<usize>) -> Vec<&Node> {
    if value.scalar().is_some() {
        vec![value]
    } else if let Some(rows) = value.get("rows") {
        texts(rows, column)
    } else if value.get("value").is_some() {
        ["value", "or"].iter().filter_map(|key| value.get(key)).collect()
    } else if value.is_table() {
        value.entries().iter().flat_map(|row| texts(&row.node, column)).collect()
    } else {
        column.and_then(|column| value.items().get(column)).map_or(Vec::new(), |cell| texts(cell, None))
    }
}
