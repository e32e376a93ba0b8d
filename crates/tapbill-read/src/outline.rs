//! A rate file as it is written, before it is checked: what an editor needs to show one that still has errors.

use std::ops::Range;

use tapbill_core::{Decimal, Literal, Unit, VolumeUnit};

pub use crate::compile::humanized;
use crate::compile::{Context, class_outline, header};
use crate::diagnostic::{Problems, Source};
use crate::files::Files;
use crate::formula::{self, Form, Syntax, Vocabulary};
use crate::origin::Origin;
use crate::schedule;
pub use crate::tree::{Entry, Node, Value};

/// A file's keys over those that it inherits. Its spans are those of the file's [`Report`](crate::Report).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline {
    /// The file, laid over the one that it extends.
    pub written: Node,
    /// The same, with each class laid over the one that it is like.
    pub whole: Node,
    /// Each class's id, and the names of its own and shared charges in the order of the bill.
    pub bills: Vec<(String, Vec<String>)>,
    /// The rates that the file extends or replaces.
    pub earlier: Option<Node>,
    /// The sign of its currency.
    pub currency_symbol: String,
}

impl Outline {
    /// Reads the file called `name` among `files`. There is none if it, or one that it extends, can't be parsed.
    pub fn among(files: &[Source], name: &str) -> Option<Self> {
        let position = files.iter().position(|file| file.name == name)?;
        let mut reader = Files::default();
        let written = reader.tree(&Origin::Memory(files.into(), position), None)?;
        let (mut whole, mut bills, mut problems) = (written.clone(), Vec::new(), Problems::default());
        let mut context = Context::new(&mut problems, &[], Vocabulary::default());
        for class in whole.get_mut("classes").map_or(&mut [][..], Node::entries_mut) {
            let (node, charges) = class_outline(&mut context, &written, class);
            class.node = node;
            bills.push((class.key.clone(), charges));
        }
        let currency_symbol = header::currency(&mut context, &written).symbol;
        Some(Self { written, whole, bills, currency_symbol, earlier: reader.earlier.map(|(tree, _)| tree) })
    }

    /// The rates as [written](Self::written) at the top of the file, and then as each sound step leaves them.
    pub fn steps(&self) -> Vec<Node> {
        schedule::steps(self.written.clone(), "rates", &mut Problems::default())
    }
}

/// The number and unit of a lone figure, such as `3.25`, `600 cf` or `$0.53/100 gal`; nothing for a formula.
pub fn figure(text: &str) -> Option<Literal> {
    formula::lone_literal(text).or_else(|| {
        let (count, unit) = formula::volume_in(text)?;
        let unit: VolumeUnit = unit.scaled(u64::try_from(count).ok().filter(|_| count.is_integer())?)?;
        let Literal(price, Unit::Money) = formula::lone_literal(text.split('/').next()?)? else {
            return None;
        };
        Some(Literal(price, Unit::MoneyPer(unit)))
    })
}

/// A [`figure`] with `number` in the place of its own, and its unit as it was written.
pub fn with_figure(text: &str, number: Decimal) -> Option<String> {
    let unsigned = formula::with_figure(text.trim_start_matches('-'), number.abs())?;
    Some(if number.is_sign_negative() { format!("-{unsigned}") } else { unsigned })
}

/// The names that a formula uses, each with its bytes, in order. Nothing if it is no formula.
pub fn names_in(text: &str) -> Option<Vec<(Range<usize>, String)>> {
    fn collect(syntax: Syntax, text: &str, names: &mut Vec<(Range<usize>, String)>) {
        match syntax.form {
            Form::Name(name) => {
                // A name's range takes in any brackets around it.
                let start = text.get(syntax.range.clone()).and_then(|written| written.find(&name));
                let start = start.map(|start| syntax.range.start + start);
                names.extend(start.map(|start| (start..start + name.len(), name)));
            }
            Form::Operator(_, parts) | Form::Function(_, parts) => {
                parts.into_iter().for_each(|part| collect(part, text, names));
            }
            Form::Number(_) | Form::Quoted(_) => {}
        }
    }
    let mut names = Vec::new();
    collect(formula::parse(text).ok()?, text, &mut names);
    names.sort_by_key(|(bytes, _)| bytes.start);
    Some(names)
}
