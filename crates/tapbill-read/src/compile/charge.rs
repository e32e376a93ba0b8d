//! `[charges.NAME]` and `[fees.NAME]`.

use tapbill_core::{Charge, Exact, Formula, Literal, Op, Place, Section, Shape, Text, Unit};

use super::class::Scope;
use super::header;
use super::types::Want;
use crate::keys::{self, IN_BLOCKS, OF_A_SUM, SHAPES};
use crate::tree::{Entry, Node};

impl Scope<'_, '_> {
    /// Adds the charge, with errors or not, so that the charges below can still name it.
    pub fn add_charge(&mut self, entry: &Entry, fee: bool) {
        let node = &entry.node;
        let known = self.context.table(
            node,
            if fee { "a fee" } else { "a charge" },
            &[keys::CHARGE, if fee { keys::AUDIENCE } else { &[] }],
        );
        self.context.id(&entry.key, entry.key_span);
        if self.charges.iter().any(|earlier| earlier.name == entry.key) {
            let problem = self
                .context
                .problems
                .error(entry.key_span, format!("a class has two charges called `{}`", entry.key));
            problem.hint("rename one, or take it out of `also`");
        }
        let label = self.context.label(node, &entry.key);
        let places = [("total", Place::Total), ("beside", Place::Beside), ("working", Place::Working)];
        let place =
            self.context.one_of(node.get("place"), "a place on the bill", &places).unwrap_or(Place::Total);
        let cite = self.context.words(node.get("cite")).or(self.cite.filter(|_| !fee));
        self.charge_cite = cite;
        let section = self.section(node.get("section"));
        let charge = Charge {
            section,
            name: entry.key.clone(),
            label,
            cite,
            when: node.get("when").and_then(|when| self.wanted(when, Want::Truth, label)),
            shape: known
                .and_then(|()| self.shape(entry, label))
                .unwrap_or(Shape::Amount(Formula::Billed(Vec::new()))),
            share: node.get("share").and_then(|share| self.wanted(share, Want::In(Unit::Plain), label)),
            rounding: header::rounding(
                self.context,
                node.get("round"),
                self.line_rounding.filter(|_| place != Place::Working),
            ),
            place,
            fee,
        };
        self.charge_cite = None;
        self.warn_of_other_sections(&charge, entry);
        self.charges.push(charge);
    }

    /// The position of the section that `node` names, which is added if it is new.
    fn section(&mut self, node: Option<&Node>) -> Option<usize> {
        let label = self.context.words(node)?;
        self.section_called(&self.context.texts[label.0]).or_else(|| {
            self.sections.push(Section { label, service: None });
            Some(self.sections.len() - 1)
        })
    }

    fn section_called(&self, name: &str) -> Option<usize> {
        self.sections
            .iter()
            .position(|section| self.context.texts[section.label.0].eq_ignore_ascii_case(name))
    }

    /// A tax under "Sewer" looks as if it were of that section, but without `of` it is of all above it.
    fn warn_of_other_sections(&mut self, charge: &Charge, entry: &Entry) {
        let is_of_a_sum =
            matches!(charge.shape, Shape::Percent(..) | Shape::Minimum(..) | Shape::Maximum(..));
        let Some(own) = charge.section.filter(|_| is_of_a_sum && entry.node.get("of").is_none()) else {
            return;
        };
        let sections: Vec<_> = self.subtotal().into_iter().map(|above| self.charges[above].section).collect();
        if sections.contains(&Some(own)) && sections.iter().any(|&other| other != Some(own)) {
            let name = &self.context.texts[self.sections[own].label.0];
            (self.context.problems)
                .warning(
                    entry.key_span,
                    format!("`{}` stands under “{name}”, but applies to all the charges above it", entry.key),
                )
                .hint(format!("add of = \"{name}\" for that section alone, or of = \"subtotal\" to confirm"));
        }
    }

    /// The charges above that `of` means by `name`: one charge, or else a section's.
    fn charges_in(&mut self, name: &str, item: &Node) -> Option<Vec<usize>> {
        let is_a_charge = self.charge_names.contains(&name);
        match self.section_called(name).filter(|_| !is_a_charge) {
            Some(section) => {
                let mut above = self.subtotal();
                above.retain(|&charge| self.charges[charge].section == Some(section));
                Some(above)
            }
            None => self.charges_named(name, item.span),
        }
    }

    fn shape(&mut self, entry: &Entry, label: Text) -> Option<Shape> {
        let node = &entry.node;
        let mut given = SHAPES.iter().filter_map(|(key, companions)| Some((node.entry(key)?, companions)));
        let names = SHAPES.map(|(key, _)| key).join(", ");
        let Some((shape, companions)) = given.next() else {
            // A misspelt key is already reported.
            if node
                .entries()
                .iter()
                .all(|entry| [keys::CHARGE, keys::AUDIENCE].concat().contains(&entry.key.as_str()))
            {
                self.context
                    .problems
                    .error(entry.key_span, format!("`{}` doesn't say what it comes to", entry.key))
                    .hint(format!("add one of: {names}"));
            }
            return None;
        };
        let others = given.map(|(rival, _)| rival);
        let strays = IN_BLOCKS
            .iter()
            .chain(OF_A_SUM)
            .filter(|key| !companions.contains(key))
            .filter_map(|key| node.entry(key));
        for stray in others.chain(strays) {
            let problem = self
                .context
                .problems
                .error(stray.key_span, format!("`{}` doesn't go with `{}`", stray.key, shape.key));
            problem.hint(format!(
                "a charge has one of {names}; `per` goes with price and blocks, `of` with the last four"
            ));
        }
        let unit = match shape.key.as_str() {
            "price" | "blocks" => return Some(Shape::Blocks(Box::new(self.blocks(node, label)?))),
            "percent" | "discount" => Unit::Percent,
            _ => Unit::Money,
        };
        let value = self.wanted(&shape.node, Want::In(unit), label);
        if shape.key == "amount" {
            return value.map(Shape::Amount);
        }
        let (sum, value) = (self.sum(node)?, value?);
        if shape.key == "discount" && self.constants(&value).iter().any(|(_, rate)| rate.is_negative()) {
            self.context
                .problems
                .error(shape.node.span, "a discount is already taken off")
                .hint("write it without the minus");
        }
        if shape.key == "discount" && self.constants(&value).iter().any(|(_, rate)| *rate > Exact::ONE) {
            let problem = self.context.problems.error(shape.node.span, "this discount is more than 100%");
            problem.hint("`discount` is a percentage; for a sum of money, use a negative `amount`");
        }
        Some(match (shape.key.as_str(), value) {
            ("percent", rate) => Shape::Percent(rate, sum),
            ("discount", Formula::Number(Literal(rate, unit))) => {
                Shape::Percent(Formula::Number(Literal(-rate, unit)), sum)
            }
            ("discount", rate) => Shape::Percent(Formula::Call(Op::Negate, vec![rate]), sum),
            ("minimum", least) => Shape::Minimum(least, sum),
            (_, most) => Shape::Maximum(most, sum),
        })
    }

    /// The charges that a percentage or a limit applies to.
    fn sum(&mut self, node: &Node) -> Option<Formula> {
        let mut charges = Vec::new();
        match node.get("of") {
            None => charges = self.subtotal(),
            Some(names) => {
                self.context.within(names.items().len(), tapbill_core::MAX_CHARGES, "charges", names.span)?;
                for item in names.items() {
                    let name = self.context.scalar(item)?;
                    charges.extend(self.charges_in(name, item)?);
                }
            }
        }
        charges.sort_unstable();
        charges.dedup();
        if charges.is_empty() {
            self.context
                .problems
                .error(node.span, "there are no charges above this to apply it to")
                .hint("move it below them");
        }
        Some(if self.context.flag(node, "unrounded") == Some(true) {
            Formula::Unrounded(charges)
        } else {
            Formula::Billed(charges)
        })
    }
}
