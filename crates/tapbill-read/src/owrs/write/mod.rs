//! What a class means, as a class of the tariff format.

mod charges;
mod inputs;
mod notes;
mod tiers;
mod values;

use std::collections::{HashMap, HashSet};

use tapbill_core::VolumeUnit;

pub(super) use self::notes::{LineNumbers, notice};
use super::fault::{Effort, Outcome};
use super::metadata::BillUnit;
use super::read::{Input, Reading};
use super::vocabulary;
use crate::diagnostic::Span;
use crate::tree::{Entry, Node};

struct Writer<'a> {
    /// The name of the file's unit of volume, if it is one that can be converted.
    volume: Option<&'static str>,
    /// The name of any other unit, for people to read.
    other_unit: Option<&'a str>,
    effort: &'a Effort,
    inputs: &'a [Input],
    inputs_used: HashSet<String>,
    /// Inputs, figures, tables and charges share one set of names. Each has the next number to try.
    names: HashMap<String, usize>,
    /// By the field's number, as is `charges_of`.
    figure_of: HashMap<usize, String>,
    /// The charges that add up to a field, on every bill.
    charges_of: HashMap<usize, Vec<String>>,
    /// The figures that give the number that a table's key stands for, by input.
    numbers_of: HashMap<String, String>,
    figures: Vec<Entry>,
    tables: Vec<Entry>,
    charges: Vec<Entry>,
}

/// The class that the file calls `entry.key`.
pub(super) fn class(
    entry: &Entry,
    reading: &Reading,
    unit: &BillUnit,
    lines: &LineNumbers,
    effort: &Effort,
) -> Outcome<Node> {
    let (inputs, span) = (&reading.found.inputs, entry.key_span);
    let taken = inputs.iter().map(|input| input.name.as_str()).chain(["subtotal", "and", "or", "not"]);
    let mut writer = Writer {
        volume: unit.volume().map(VolumeUnit::name),
        other_unit: if let BillUnit::Other(name) = unit { name.as_deref() } else { None },
        effort,
        inputs,
        inputs_used: HashSet::new(),
        names: taken.map(|name| (name.to_owned(), 1)).collect(),
        figure_of: HashMap::new(),
        charges_of: HashMap::new(),
        numbers_of: HashMap::new(),
        figures: Vec::new(),
        tables: Vec::new(),
        charges: Vec::new(),
    };
    writer.bill(&reading.bill)?;
    let notes = writer.notes(&reading.found, lines)?;
    let mut class = Node::table(span);
    class.set_text("label", &vocabulary::class_label(&entry.key));
    class.set_text("cite", &entry.key);
    if vocabulary::is_household(&entry.key) {
        class.set("household", Node::truth(true, span));
    }
    let inputs = writer.declared_inputs()?;
    let Writer { figures, tables, charges, .. } = writer;
    let sections = [
        ("inputs", inputs),
        ("figures", figures),
        ("tables", tables),
        ("charges", charges),
        ("notes", notes),
    ];
    for (key, entries) in sections.into_iter().filter(|(_, entries)| !entries.is_empty()) {
        class.set(key, Node::table_of(entries, span));
    }
    Ok(class)
}

impl Writer<'_> {
    /// `wanted` as a name that formulas can use and that nothing else in the class has.
    fn fresh_name(&mut self, wanted: &str) -> String {
        let mut base = wanted.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if !base.starts_with(|c: char| c.is_ascii_alphabetic()) {
            base.insert_str(0, "field");
        }
        let mut name = base.clone();
        while self.names.contains_key(&name) {
            let number = self.names.entry(base.clone()).and_modify(|number| *number += 1).or_insert(2);
            name = format!("{base}_{number}");
        }
        self.names.insert(name.clone(), 1);
        name
    }

    /// Adds a figure, and returns its name.
    fn add_figure(
        &mut self,
        wanted: &str,
        label: &str,
        unit: Option<&str>,
        value: Node,
        span: Span,
    ) -> String {
        let name = self.fresh_name(wanted);
        let mut figure = Node::table(span);
        figure.set_text("label", label);
        unit.into_iter().for_each(|unit| figure.set_text("unit", unit));
        if value.is_table() {
            value.entries().iter().for_each(|entry| figure.set(&entry.key, entry.node.clone()));
        } else {
            figure.set("value", value);
        }
        self.figures.push(Entry::new(&name, figure));
        name
    }
}
