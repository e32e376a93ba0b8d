//! A figure in a box: the unit that stands with it, and what typing there writes.

use tapbill_core::{Decimal, Language, Literal, Unit, VolumeUnit};
use tapbill_read::outline::{self, names_in};

use crate::names::owner;
use crate::path::{Path, Step};
use crate::rates::{Outcome, Rates};
use crate::value::Value;

/// The figure of a row that the utility doesn't offer.
const NOT_OFFERED: &str = "n/a";

/// What a figure written without a unit is in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Measure {
    pub unit: Unit,
    /// What is counted or priced, where that isn't a volume.
    pub of: String,
    /// The unit for a new figure, where the bills show use in another than the one that is priced.
    pub fresh: Option<VolumeUnit>,
}

impl From<Unit> for Measure {
    fn from(unit: Unit) -> Self {
        Self { unit, of: String::new(), fresh: None }
    }
}

impl Measure {
    /// The measure that a `unit` key gives.
    fn named(unit: &str, symbol: &str) -> Self {
        let after_sign = unit.strip_prefix(['$', '£', '€', '¥']).or(unit.strip_prefix(symbol));
        match (after_sign.map(|rest| rest.trim_start_matches('/')), VolumeUnit::parse(unit)) {
            (_, Some(volume)) => Unit::Volume(volume).into(),
            (Some(per), _) if let Some(volume) = VolumeUnit::parse(per) => Unit::MoneyPer(volume).into(),
            (Some(per), _) => Self { of: per.to_owned(), ..Unit::Money.into() },
            _ if unit == "%" => Unit::Percent.into(),
            _ => Self { of: unit.to_owned(), ..Unit::Plain.into() },
        }
    }

    /// The unit of a box that holds `written`.
    pub fn unit_of(&self, written: &str) -> Unit {
        match outline::figure(written) {
            Some(Literal(_, unit)) if !matches!(unit, Unit::Plain | Unit::Money) => unit,
            Some(Literal(_, Unit::Money)) if self.unit == Unit::Plain => Unit::Money,
            _ => self.fresh.filter(|_| written.is_empty()).map_or(self.unit, Unit::Volume),
        }
    }
}

/// A number as people write it.
pub(crate) fn grouped(number: Decimal) -> String {
    Language::english().number(number).replace('−', "-")
}

impl Rates {
    fn symbol(&self) -> &str {
        self.outline.currency_symbol.trim()
    }

    /// The measure of the figure at `path`.
    pub(crate) fn measure(&self, path: &Path) -> Measure {
        let owner = owner(path);
        let declared = |at: &Path| Some(self.scalar(&at.key("unit"))).filter(|unit| !unit.is_empty());
        let mut tables = (owner.len() + 1..path.len()).rev().map(|depth| path.first(depth));
        if let Some(unit) = tables.find_map(|table| declared(&table)) {
            return Measure::named(unit, self.symbol());
        }
        let shared = Path::of(&[owner.parent().name(), owner.name()]);
        let named =
            |unit: Option<&str>| unit.map_or(Unit::Plain.into(), |unit| Measure::named(unit, self.symbol()));
        let key = match path.key_at(owner.len()) {
            "blocks" => path.key_at(owner.len() + 2),
            key => key,
        };
        match (owner.parent().name(), key) {
            ("inputs", _) => self.answer_measure(&self.question(path, owner.name()).unwrap_or(shared)),
            ("figures", _) => named(declared(&owner).or(declared(&shared))),
            ("tables", _) => {
                let column = if let Some(Step::Index(column)) = path.0.last() { *column } else { 0 };
                named(self.columns(&owner).get(column).and_then(declared))
            }
            (_, "amount" | "minimum" | "maximum") => Unit::Money.into(),
            (_, "percent" | "discount") => Unit::Percent.into(),
            (_, "above" | "deduct" | "up_to" | "first" | "next") => self.quantity_measure(&owner),
            (_, "price" | "rider") => match self.quantity_measure(&owner) {
                Measure { unit: Unit::Volume(unit), .. } => Unit::MoneyPer(unit).into(),
                Measure { of, .. } if of.is_empty() => {
                    Measure { of: self.say("measure.one"), ..Unit::Money.into() }
                }
                counted => Measure { unit: Unit::Money, ..counted },
            },
            _ => Unit::Plain.into(),
        }
    }

    /// The columns of a table, which a class's own table may take from the shared one.
    pub(crate) fn columns(&self, table: &Path) -> Vec<Path> {
        let own = self.children(&table.key("columns"));
        if own.is_empty() { self.children(&Path::of(&["tables", table.name(), "columns"])) } else { own }
    }

    pub(crate) fn answer_measure(&self, question: &Path) -> Measure {
        match self.kind(question) {
            "volume" => Unit::Volume(self.volume_unit(question)).into(),
            "money" => Unit::Money.into(),
            _ => Measure::named(self.scalar(&question.key("unit")), self.symbol()),
        }
    }

    /// The measure of what a charge prices: that of the first thing its quantity names.
    pub(crate) fn quantity_measure(&self, charge: &Path) -> Measure {
        let names = names_in(self.scalar(&charge.key("per"))).unwrap_or_default();
        let figures = self.in_reach(charge, "figures");
        let measure_of = |(_, name): &(_, String)| match self.question(charge, name) {
            Some(question) => Some(self.answer_measure(&question)),
            None => {
                let figure = figures.iter().find(|figure| figure.name() == name)?;
                self.has(&figure.key("unit")).then(|| self.measure(figure))
            }
        };
        let measures: Vec<Measure> = names.iter().filter_map(measure_of).collect();
        let priced = self.volume_unit(charge);
        match measures.iter().find(|measure| matches!(measure.unit, Unit::Volume(_))).or(measures.first()) {
            Some(&Measure { unit: Unit::Volume(asked), .. }) => {
                Measure { fresh: Some(asked).filter(|&asked| asked != priced), ..Unit::Volume(priced).into() }
            }
            Some(counted) => counted.clone(),
            None => Unit::Volume(priced).into(),
        }
    }

    /// What stands before and after a box that holds `written`.
    pub(crate) fn affixes(&self, measure: &Measure, written: &str) -> (String, String) {
        let per = |what: &str| (self.symbol().to_owned(), self.fill("measure.per", &[("what", what)]));
        match measure.unit_of(written) {
            Unit::MoneyPer(unit) => per(&self.say(&format!("measure.priced.{}", unit.name()))),
            Unit::Money if !measure.of.is_empty() => per(&measure.of),
            Unit::Money => (self.symbol().to_owned(), String::new()),
            Unit::Percent => (String::new(), "%".to_owned()),
            Unit::Volume(unit) => (String::new(), self.say(&format!("measure.volume.{}", unit.name()))),
            _ => (String::new(), measure.of.clone()),
        }
    }

    /// The text of a box that holds `written`: its number alone, or its formula in words.
    pub(crate) fn in_box(&self, place: &Path, written: &str) -> String {
        match outline::figure(written) {
            Some(Literal(number, _)) => grouped(number),
            None if ["", NOT_OFFERED].contains(&written) => written.to_owned(),
            None => self.formula_in_words(place, written),
        }
    }

    /// A figure with its unit, for a sentence.
    pub(crate) fn in_full(&self, place: &Path, measure: &Measure, written: &str) -> String {
        let (shown, (before, after)) = (self.in_box(place, written), self.affixes(measure, written));
        match outline::figure(written) {
            None => shown,
            Some(_) if after.is_empty() || after == "%" => format!("{before}{shown}{after}"),
            Some(_) => format!("{before}{shown} {after}"),
        }
    }

    /// What to write for `typed`, in a box that held `old`. A bare number is in the unit that the box showed.
    pub(crate) fn read_figure(
        &self,
        place: &Path,
        measure: &Measure,
        old: &str,
        typed: &str,
    ) -> Outcome<Value> {
        let typed = typed.trim().replace(['\u{a0}', '\u{202f}'], " ").replace('−', "-");
        if typed.is_empty() || typed.eq_ignore_ascii_case(NOT_OFFERED) {
            return Ok(Value::Text(typed.to_lowercase()));
        }
        let signs = [self.symbol(), "$"];
        let unsigned = signs.iter().find_map(|sign| typed.strip_prefix(sign)).unwrap_or(&typed).trim();
        match outline::figure(unsigned).or_else(|| outline::figure(&typed)) {
            Some(Literal(number, Unit::Plain | Unit::Money)) => Ok(match outline::figure(old) {
                Some(Literal(same, _))
                    if same == number
                        && same.scale() == number.scale()
                        && old.parse::<Decimal>().is_err() =>
                {
                    Value::text(old)
                }
                Some(Literal(_, unit))
                    if unit != Unit::Plain
                        && let Some(text) = outline::with_figure(old, number) =>
                {
                    Value::Text(text)
                }
                _ => match measure.fresh.filter(|_| old.is_empty()) {
                    Some(unit) => Value::Text(format!("{} {}", grouped(number), unit.name())),
                    None => Value::Bare(number.to_string()),
                },
            }),
            Some(_) => Ok(Value::Text(typed)),
            None => self.read_formula(place, &typed),
        }
    }

    /// What to write for a formula typed in words.
    pub(crate) fn read_formula(&self, place: &Path, typed: &str) -> Outcome<Value> {
        let formula = (self.formula_from_words(place, typed.trim()))
            .map_err(|label| self.refusal("refusal.unknown_name", &[("name", label)]))?;
        let vocabulary = self.vocabulary(place);
        let is_known = |(_, name): &(_, String)| vocabulary.iter().any(|(known, _)| known == name);
        // Digits with only a dash or a comma between them are a slip, not a sum.
        let is_slip = typed.chars().all(|c| c.is_ascii_digit() || "-,.".contains(c));
        match names_in(&formula) {
            Some(names) if !is_slip && names.iter().all(is_known) => Ok(Value::Text(formula)),
            _ if typed.contains('[') => Err(self.refusal("refusal.formula", &[])),
            _ if is_slip && typed.contains(',') => Err(self.refusal("refusal.comma", &[])),
            _ => Err(self.refusal("refusal.figure", &[])),
        }
    }

    /// Puts `typed` in the box at `path`.
    pub(crate) fn type_figure(&mut self, path: &Path, typed: &str) -> Outcome {
        let old = self.scalar(path);
        if typed.trim() == self.in_box(path, old) && self.has(path) {
            return Ok(());
        }
        let value = self.read_figure(path, &self.measure(path), old, typed)?;
        self.set(path, value)
    }
}
