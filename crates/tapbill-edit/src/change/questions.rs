//! Adding questions, and changing their choices.

use tapbill_core::{VolumeUnit, month_key, parse_month};
use tapbill_read::outline::names_in;

use crate::names::fresh_id;
use crate::path::Path;
use crate::rates::{Outcome, Rates};
use crate::value::Value;

/// A question that many utilities ask, which a menu offers before the file has it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stock {
    Usage,
    Winter,
    Dwellings,
    Meter,
    Month,
    Location,
}

/// Each with its usual name, which is also the key of its label, and its kind.
pub(crate) const STOCK: [(Stock, &str, &str); 6] = [
    (Stock::Usage, "usage", "volume"),
    (Stock::Winter, "winter_average", "volume"),
    (Stock::Dwellings, "dwellings", "count"),
    (Stock::Meter, "meter", "size"),
    (Stock::Month, "month", "month"),
    (Stock::Location, "location", "choice"),
];

impl Stock {
    pub fn name(self) -> &'static str {
        STOCK[self as usize].1
    }
}

impl Rates {
    pub(crate) fn stock_label(&self, stock: Stock) -> String {
        self.say(&format!("question.stock.{}", stock.name()))
    }

    /// Whether a menu should offer this question: the file has nothing of its name, nor one that serves.
    pub(crate) fn lacks(&self, stock: Stock) -> bool {
        let (_, name, kind) = STOCK[stock as usize];
        let serves = |question: &Path| match stock {
            Stock::Winter => self.has(&question.key("winter")),
            Stock::Meter | Stock::Month => self.kind(question) == kind,
            _ => false,
        };
        self.fresh_name(name) == name && !self.questions(&Path::default()).iter().any(serves)
    }

    /// The unit that the file's bills show use in.
    fn asked_unit(&self) -> VolumeUnit {
        let volume =
            self.questions(&Path::default()).into_iter().find(|question| self.kind(question) == "volume");
        self.volume_unit(&volume.unwrap_or_default())
    }

    /// Adds a usual question, and returns its name.
    pub(crate) fn add_stock(&mut self, stock: Stock) -> Outcome<String> {
        let (_, name, kind) = STOCK[stock as usize];
        let question = Path::of(&["inputs", &self.fresh_name(name)]);
        self.declare(&question, &self.stock_label(stock), kind)?;
        match stock {
            Stock::Winter => self.set_winter(&question, &["dec", "jan", "feb"])?,
            Stock::Location => {
                let choice = |id| {
                    Value::table([
                        ("id", Value::text(id)),
                        ("label", Value::Text(self.say(&format!("question.stock.{id}")))),
                    ])
                };
                self.set(&question.key("choices"), Value::List(vec![choice("inside"), choice("outside")]))?;
                self.set(&question.key("default"), Value::text("inside"))?;
            }
            _ => {}
        }
        Ok(question.name().to_owned())
    }

    /// Adds whichever usual questions `formula` names and the file lacks.
    pub(crate) fn add_stock_for(&mut self, formula: &str) -> Outcome {
        let names = names_in(formula).unwrap_or_default();
        for (stock, name, _) in STOCK {
            if names.iter().any(|(_, used)| used == name) && self.lacks(stock) {
                self.add_stock(stock)?;
            }
        }
        Ok(())
    }

    fn declare(&mut self, question: &Path, label: &str, kind: &str) -> Outcome {
        let unit = match kind {
            "volume" => Some(self.asked_unit().name()),
            "size" => Some(if self.asked_unit().is_metric() { "mm" } else { "inch" }),
            _ => None,
        };
        let keys = [("kind", kind), ("label", label)].into_iter().chain(unit.map(|unit| ("unit", unit)));
        self.set(question, Value::table(keys.map(|(key, text)| (key, Value::text(text)))))
    }

    /// Adds a question of one of the format's kinds, or of the kind `yes_no`.
    pub(crate) fn add_question(&mut self, label: &str, kind: &str) -> Outcome {
        let label = self.required(label)?;
        let question = Path::of(&["inputs", &self.fresh_name(label)]);
        self.declare(&question, label, if kind == "yes_no" { "choice" } else { kind })?;
        match kind {
            "yes_no" => self.set(&question.key("choices"), Value::texts(&["yes", "no"])),
            "choice" => self.set(&question.key("choices"), Value::List(Vec::new())),
            _ => Ok(()),
        }
    }

    /// Has a volume follow from these months, put in the order that they pass.
    pub(crate) fn set_winter(&mut self, question: &Path, months: &[&str]) -> Outcome {
        let months: Vec<u8> = months.iter().filter_map(|month| parse_month(month)).collect();
        let first =
            (1..=12).find(|month| months.contains(month) && !months.contains(&((month + 10) % 12 + 1)));
        let passing = (0..12)
            .map(|later| (first.unwrap_or(1) + later - 1) % 12 + 1)
            .filter(|month| months.contains(month));
        match passing.map(month_key).collect::<Vec<_>>() {
            months if months.is_empty() => self.remove(&question.key("winter")),
            months => self.set(&question.key("winter").key("months"), Value::texts(&months)),
        }
    }

    pub(crate) fn add_choice(&mut self, question: &Path, label: &str) -> Outcome {
        let (label, choices) = (self.required(label)?, self.choices(question));
        let id = fresh_id(label, |id| choices.iter().any(|(known, _)| known == id));
        let choice = Value::table([("id", Value::Text(id)), ("label", Value::text(label))]);
        self.set(&question.key("choices").index(choices.len()), choice)
    }

    /// Removes a choice that no condition or real bill names, with its rows in tables.
    pub(crate) fn remove_choice(&mut self, question: &Path, position: usize) -> Outcome {
        let (name, (id, _)) = (question.name(), self.choices(question).swap_remove(position));
        let names_it = |text: &str| {
            let mut words = text.split(|c: char| !c.is_alphanumeric() && !"_-".contains(c));
            words.clone().any(|word| word == name) && words.any(|word| word == id)
        };
        let (mut uses, mut dependents) = (self.uses(question, names_it), Vec::new());
        Path::default().walk(&self.outline.written, &mut |path, node| {
            let is_chosen = node.scalar() == Some(&id);
            if is_chosen && path.key_at(0) == "examples" && path.name() == name {
                uses.push(path.clone());
            } else if (is_chosen && path.name() == "default" && path.parent().name() == name)
                || (path.name() == id && self.row_question(path).as_deref() == Some(name))
            {
                dependents.push(path.clone());
            }
        });
        self.require_unused(&uses)?;
        self.keeping_translations(|rates| {
            dependents.iter().try_for_each(|path| rates.remove(path))?;
            rates.remove(&question.key("choices").index(position))
        })
    }
}
