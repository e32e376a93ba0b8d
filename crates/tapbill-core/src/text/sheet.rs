//! The rate sheet: all of a class's rates, fees and notes, with no customer in view.

use super::Wording;
use super::formula::{LOOSE, PRODUCT, Piece, SUM, TIGHT, Writer};
use crate::{Blocks, Charge, Class, End, Figure, Formula, Op, Place, Row, Shape, Unit};

/// One class's rates in words.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    /// The charges, in the order of the bill.
    pub charges: Vec<SheetEntry>,
    /// The named figures that they use.
    pub figures: Vec<SheetEntry>,
    /// The tables that they use.
    pub tables: Vec<SheetTable>,
    /// The fees that can be added.
    pub fees: Vec<SheetEntry>,
    /// Rules that are not billed, and doubts. Each has its text as its label.
    pub notes: Vec<SheetEntry>,
}

/// One charge, figure, fee or note.
#[derive(Clone, Debug, PartialEq)]
pub struct SheetEntry {
    /// What it is called.
    pub label: String,
    /// What it comes to and when it applies, a line each.
    pub terms: Vec<String>,
    /// Where the source says so.
    pub cite: String,
}

/// Figures that depend on the same input, side by side.
#[derive(Clone, Debug, PartialEq)]
pub struct SheetTable {
    /// The input's label, then each figure's.
    pub head: Vec<String>,
    /// The row's key, then each figure's value.
    pub rows: Vec<Vec<String>>,
    /// Where the source says so.
    pub cite: String,
}

struct Naming<'a> {
    wording: Wording<'a>,
    class: &'a Class,
    /// The charges that a sum would cover if it covered all above the one being written.
    above: Vec<usize>,
}

impl<'a> Wording<'a> {
    /// The rate sheet of one of the tariff's classes.
    pub fn sheet(self, class: &'a Class) -> Sheet {
        let mut naming = Naming { wording: self, class, above: Vec::new() };
        let mut sheet = Sheet::default();
        let entry = |label, terms, cite| SheetEntry {
            label: self.text(label).to_owned(),
            terms,
            cite: self.cite(cite),
        };
        for (position, charge) in class.charges.iter().enumerate() {
            let list = if charge.fee { &mut sheet.fees } else { &mut sheet.charges };
            list.push(entry(charge.label, naming.terms(charge), charge.cite));
            if !charge.fee && charge.place == Place::Total {
                naming.above.push(position);
            }
        }
        for input in &class.inputs {
            let rules = self.rules(input);
            if !rules.is_empty() {
                sheet.figures.push(entry(input.label, rules, class.cite));
            }
        }
        for figure in &class.figures {
            match &figure.value {
                Formula::Lookup(input, rows) => naming.add_column(&mut sheet.tables, figure, *input, rows),
                // The charges already show a plain figure; it is listed only to cite it.
                Formula::Number(_) | Formula::Doubt(_) if figure.cite.is_none() => {}
                value => sheet.figures.push(entry(
                    figure.label,
                    vec![naming.write(value)],
                    figure.cite.or(class.cite),
                )),
            }
        }
        sheet.notes.extend(class.no_total.map(|reason| entry(reason, Vec::new(), class.cite)));
        for note in &class.notes {
            sheet.notes.push(entry(
                note.text,
                naming.condition(note.when.as_ref()).into_iter().collect(),
                note.cite,
            ));
        }
        sheet.notes.extend(class.doubts.iter().map(|doubt| entry(doubt.why, Vec::new(), class.cite)));
        sheet
    }

    /// The [sheet's](Wording::sheet) charges as the bill groups them, each run with its heading if it has one.
    pub fn sheet_sections(self, class: &'a Class) -> Vec<(Option<String>, Vec<SheetEntry>)> {
        let mut groups: Vec<(Option<String>, Vec<SheetEntry>)> = Vec::new();
        for (charge, entry) in
            class.charges.iter().filter(|charge| !charge.fee).zip(self.sheet(class).charges)
        {
            let heading = class.section_of(charge).map(|section| self.text(section.label).to_owned());
            let place = groups.iter().rposition(|(known, _)| *known == heading);
            match place.filter(|place| heading.is_some() || place + 1 == groups.len()) {
                Some(place) => groups[place].1.push(entry),
                None => groups.push((heading, vec![entry])),
            }
        }
        groups
    }
}

/// A deduct meter, without the test of whether the household has one.
fn deducted(deduct: &Formula) -> &Formula {
    match deduct {
        Formula::Call(Op::If, operands) if matches!(operands[0], Formula::Given(_)) => &operands[1],
        other => other,
    }
}

impl Naming<'_> {
    fn say(&mut self, key: &str, formulas: &[(&str, &Formula)]) -> String {
        // "10% + 5% of a + b" would be misread.
        let binding = |name: &str| if matches!(name, "rate" | "sum") { PRODUCT } else { LOOSE };
        let written: Vec<String> =
            formulas.iter().map(|(name, formula)| self.operand(formula, binding(name))).collect();
        let values: Vec<_> =
            formulas.iter().zip(&written).map(|((name, _), text)| (*name, text.as_str())).collect();
        self.wording.say(key, &values)
    }

    fn condition(&mut self, when: Option<&Formula>) -> Option<String> {
        when.map(|when| self.say("sheet.when", &[("condition", when)]))
    }

    fn terms(&mut self, charge: &Charge) -> Vec<String> {
        let mut terms = match &charge.shape {
            Shape::Amount(amount) => vec![self.write(amount)],
            Shape::Blocks(blocks) => self.block_terms(blocks),
            Shape::Percent(rate, sum) => vec![self.say("working.percent", &[("rate", rate), ("sum", sum)])],
            Shape::Minimum(limit, sum) => vec![self.say("sheet.minimum", &[("limit", limit), ("sum", sum)])],
            Shape::Maximum(limit, sum) => vec![self.say("sheet.maximum", &[("limit", limit), ("sum", sum)])],
        };
        terms.extend(charge.share.as_ref().map(|share| self.say("sheet.share", &[("share", share)])));
        terms.extend(self.condition(charge.when.as_ref()));
        match charge.place {
            Place::Total => {}
            Place::Beside => terms.push(self.say("sheet.beside", &[])),
            Place::Working => terms.push(self.say("sheet.working", &[])),
        }
        terms
    }

    fn block_terms(&mut self, blocks: &Blocks) -> Vec<String> {
        let (wording, by_volume) = (self.wording, matches!(blocks.unit, Unit::Volume(_)));
        let counted = blocks.unit == Unit::Plain && blocks.blocks.len() == 1;
        let mut terms = Vec::new();
        for (position, block) in blocks.blocks.iter().enumerate() {
            let mut price = self.operand(&block.price, if by_volume { LOOSE } else { PRODUCT });
            if counted {
                price = format!("{price} × {}", self.operand(&blocks.quantity, PRODUCT));
            } else if let Unit::Named(unit) = blocks.unit {
                price = wording.say("form.per", &[("price", &price), ("unit", wording.text(unit))]);
            }
            let (key, size) = match &block.end {
                None => ("sheet.rest", None),
                Some(End::UpTo(size) | End::Next(size)) if position == 0 && blocks.above.is_none() => {
                    ("sheet.first", Some(size))
                }
                Some(End::UpTo(size)) => ("sheet.up-to", Some(size)),
                Some(End::Next(size)) => ("sheet.next", Some(size)),
            };
            let size = size.map(|size| self.write(size)).unwrap_or_default();
            let term = if blocks.blocks.len() == 1 {
                price
            } else {
                wording.say(key, &[("size", &size), ("price", &price)])
            };
            terms.push(match block.label {
                Some(label) => format!("{term} ({})", wording.text(label)),
                None => term,
            });
        }
        if !counted {
            terms.push(self.say("sheet.priced", &[("quantity", &blocks.quantity)]));
        }
        terms.extend(
            blocks.deduct.as_ref().map(|deduct| self.say("sheet.deduct", &[("deduct", deducted(deduct))])),
        );
        terms.extend(blocks.at_block_reached.then(|| self.say("sheet.block-reached", &[])));
        terms.extend(blocks.one_line.then(|| self.say("sheet.one-line", &[])));
        terms.extend(blocks.above.as_ref().map(|above| self.say("sheet.above", &[("size", above)])));
        terms.extend(blocks.scale.as_ref().map(|scale| self.say("sheet.scale", &[("scale", scale)])));
        terms
    }

    fn add_column(&mut self, tables: &mut Vec<SheetTable>, figure: &Figure, input: usize, rows: &[Row]) {
        // More columns than this don't fit a phone.
        const MOST_COLUMNS: usize = 4;
        let (wording, input) = (self.wording, &self.class.inputs[input]);
        let fresh = SheetTable {
            head: vec![wording.text(input.label).to_owned()],
            rows: rows.iter().map(|row| vec![wording.key(input, &row.0)]).collect(),
            cite: wording.cite(figure.cite.or(self.class.cite)),
        };
        let has_room = tables.last().is_some_and(|table| {
            (table.head.len() < MOST_COLUMNS && table.head[0] == fresh.head[0] && table.cite == fresh.cite)
                && table.rows.iter().map(|row| &row[0]).eq(fresh.rows.iter().map(|row| &row[0]))
        });
        if !has_room {
            tables.push(fresh);
        }
        let Some(table) = tables.last_mut() else { return };
        table.head.push(wording.text(figure.label).to_owned());
        for (cells, row) in table.rows.iter_mut().zip(rows) {
            cells.push(self.write(&row.1));
        }
    }
}

impl<'a> Writer<'a> for Naming<'a> {
    fn wording(&self) -> Wording<'a> {
        self.wording
    }

    fn class(&self) -> &'a Class {
        self.class
    }

    fn leaf(&mut self, formula: &Formula) -> Option<Piece> {
        let (wording, class) = (self.wording, self.class);
        let quoted = |label| format!("“{}”", wording.text(label));
        let text = match formula {
            Formula::Number(literal) => wording.literal(*literal),
            Formula::Doubt(doubt) => {
                let doubt = &class.doubts[*doubt];
                let (printed, other) = (wording.literal(doubt.printed), wording.literal(doubt.other));
                wording.say("sheet.doubtful", &[("printed", &printed), ("other", &other)])
            }
            Formula::Input(input) => quoted(class.inputs[*input].label),
            Formula::Given(input) => {
                wording.say("formula.given", &[("a", &quoted(class.inputs[*input].label))])
            }
            Formula::Figure(figure) => match &class.figures[*figure] {
                Figure { value: plain @ (Formula::Number(_) | Formula::Doubt(_)), .. } => {
                    return self.leaf(plain);
                }
                Figure { value: Formula::Lookup(..), label, .. } => {
                    wording.say("sheet.table", &[("label", &quoted(*label))])
                }
                Figure { label, .. } => quoted(*label),
            },
            Formula::Unrounded(charges) => {
                let sum = self.operand(&Formula::Billed(charges.clone()), TIGHT);
                wording.say("formula.unrounded", &[("a", &sum)])
            }
            Formula::Billed(charges) if *charges == self.above => wording.say("formula.above", &[]),
            Formula::Billed(charges) => {
                let labels: Vec<String> =
                    charges.iter().map(|&charge| quoted(class.charges[charge].label)).collect();
                return Some((labels.join(" + "), if labels.len() > 1 { SUM } else { TIGHT }));
            }
            Formula::Lookup(input, rows) => {
                let cell =
                    |row: &Row| [wording.key(&class.inputs[*input], &row.0), self.write(&row.1)].join(": ");
                return Some((rows.iter().map(cell).collect::<Vec<_>>().join("; "), LOOSE));
            }
            Formula::Call(..) => return None,
        };
        Some((text, TIGHT))
    }
}
