//! The usual quantities and conditions as menus. Any other is a formula, with labels for its names.

use tapbill_core::{Literal, Unit, month_key, parse_month};
use tapbill_read::outline;

use super::fields::months;
use super::item::{Choice, Control, Item};
use crate::change::Stock;
use crate::figure::Measure;
use crate::path::Path;
use crate::rates::{Outcome, Rates};
use crate::value::Value;

/// The choice that turns a menu into a formula's box.
const FORMULA: &str = "#formula";
const SEASON: &str = "#season";

/// A quantity of the usual form: `80% * round_down(usage, 100 cf)`, where only the `basis` is needed.
#[derive(Clone, Default)]
struct Quantity {
    share: String,
    rounding: String,
    basis: String,
    step: String,
}

impl Quantity {
    fn read(formula: &str) -> Self {
        let is_percent = |text: &str| matches!(outline::figure(text), Some(Literal(_, Unit::Percent)));
        let (share, rest) = match formula.split_once('*') {
            Some((share, rest)) if is_percent(share) => (share, rest),
            Some((rest, share)) if is_percent(share) => (share, rest),
            _ => ("", formula),
        };
        let rounded = rest.trim().strip_suffix(')').and_then(|call| call.split_once('(')).and_then(
            |(rounding, inside)| {
                let (basis, step) = inside.rsplit_once(", ")?;
                (["round", "round_up", "round_down"].contains(&rounding) && outline::figure(step).is_some())
                    .then_some((rounding, basis, step))
            },
        );
        let (rounding, basis, step) = rounded.unwrap_or(("", rest, ""));
        let [share, rounding, basis, step] =
            [share, rounding, basis, step].map(|part| part.trim().to_owned());
        Self { share, rounding, basis, step }
    }

    fn written(&self) -> Value {
        let Self { share, rounding, basis, step } = self;
        let rounded =
            if rounding.is_empty() { basis.clone() } else { format!("{rounding}({basis}, {step})") };
        Value::Text(if share.is_empty() { rounded } else { format!("{share} * {rounded}") })
    }
}

/// Whether two formulas differ only in their spaces and quotes.
fn same(one: &str, other: &str) -> bool {
    one.replace([' ', '\''], "") == other.replace([' ', '\''], "")
}

/// The first and last month of a condition such as `month >= 'may' and month <= 'oct'`.
fn season_in(formula: &str, month: &str) -> Option<(u8, u8)> {
    let (from, to) = formula.split_once(" and ").or_else(|| formula.split_once(" or "))?;
    let bound = |part: &str, sign| {
        parse_month(part.trim().strip_prefix(month)?.trim().strip_prefix(sign)?.trim().trim_matches('\''))
    };
    let (from, to) = (bound(from, ">=")?, bound(to, "<=")?);
    ((from <= to) == formula.contains(" and ")).then_some((from, to))
}

fn season(month: &str, from: u8, to: u8) -> String {
    format!(
        "{month} >= '{}' {} {month} <= '{}'",
        month_key(from),
        if from <= to { "and" } else { "or" },
        month_key(to)
    )
}

impl Rates {
    pub(super) fn formula_box(&self, at: &Path, key: &str) -> Item {
        let path = at.clone();
        let field = self.field(key, Control::Words, &self.formula_in_words(at, self.scalar(at)));
        field.at(at).hinted(self.say("value.formula_hint")).on(move |rates, typed| {
            let formula = rates.read_formula(&path, rates.required(typed)?)?;
            rates.set(&path, formula)
        })
    }

    /// Writes what a menu picked. Brackets keep a formula's meaning, and take it off the menu.
    fn pick_formula(&mut self, at: &Path, formula: Value, picked: &str, blank: &str) -> Outcome {
        if picked == FORMULA {
            let old = Some(self.scalar(at)).filter(|old| !old.is_empty()).unwrap_or(blank);
            return self.set(at, Value::Text(format!("({old})")));
        }
        self.add_stock_for(formula.scalar().unwrap_or_default())?;
        self.set_or_remove(at, (!picked.is_empty()).then_some(formula))
    }

    /// What a quantity can be, the usual questions that the file still lacks included.
    fn bases(&self, at: &Path) -> Vec<Choice> {
        let questions = self.questions(at);
        let of_kind = |is_it: &dyn Fn(&Path) -> bool, stock: Stock| {
            let mut found =
                self.named(&questions.iter().filter(|question| is_it(question)).cloned().collect::<Vec<_>>());
            found.extend(
                (found.is_empty() && self.lacks(stock))
                    .then(|| (stock.name().to_owned(), self.stock_label(stock))),
            );
            found
        };
        let is_winter = |question: &Path| self.has(&question.key("winter"));
        let used = of_kind(&|question| self.kind(question) == "volume" && !is_winter(question), Stock::Usage);
        let (winters, counts) = (
            of_kind(&is_winter, Stock::Winter),
            of_kind(&|question| ["count", "number"].contains(&self.kind(question)), Stock::Dwellings),
        );
        let lesser = used.first().into_iter().flat_map(|(usage, one)| {
            winters.iter().map(move |(winter, other)| {
                (
                    format!("min({usage}, {winter})"),
                    self.fill("charge.lesser", &[("one", one), ("other", other)]),
                )
            })
        });
        [used.clone(), winters.clone(), lesser.collect(), counts].concat()
    }

    /// The fields for what a charge prices: the main one, and those that refine it.
    pub(super) fn quantity(&self, charge: &Path) -> (Vec<Item>, Vec<Item>) {
        let at = charge.key("per");
        if self.get(&at).is_some_and(|per| per.is_table()) {
            return (self.value(&at, &self.say("charge.per")), Vec::new());
        }
        let (quantity, mut choices) = (Quantity::read(self.scalar(&at)), self.bases(&at));
        let known =
            choices.iter().find(|(basis, _)| same(basis, &quantity.basis)).map(|(basis, _)| basis.clone());
        choices.push((FORMULA.to_owned(), self.say("value.formula")));
        let (path, kept) = (at.clone(), if known.is_some() { quantity.clone() } else { Quantity::default() });
        let menu = self.field("charge.per", Control::Menu(choices), known.as_deref().unwrap_or(FORMULA));
        let menu = menu.on(move |rates, picked| {
            rates.pick_formula(
                &path,
                Quantity { basis: picked.to_owned(), ..kept.clone() }.written(),
                picked,
                "1",
            )
        });
        if known.is_none() {
            return (
                vec![menu.at(&at.key("#menu")), self.formula_box(&at, "charge.per_formula")],
                Vec::new(),
            );
        }
        let (measure, percent) = (self.quantity_measure(charge), Measure::from(Unit::Percent));
        let (path, kept) = (at.clone(), quantity.clone());
        let share = self.field(
            "charge.share_of_use",
            Control::Figure(String::new(), "%".to_owned()),
            &self.in_box(&at, &quantity.share),
        );
        let share = share.on(move |rates, typed| {
            let share = rates
                .read_rise(typed)?
                .and_then(|share| Some(format!("{}%", share.scalar()?.trim_end_matches('%'))));
            rates.set(&path, Quantity { share: share.unwrap_or_default(), ..kept.clone() }.written())
        });
        let one =
            if let Unit::Volume(unit) = measure.unit { format!("1 {}", unit.name()) } else { "1".to_owned() };
        let (path, kept) = (
            at.clone(),
            Quantity {
                step: Some(quantity.step.clone()).filter(|step| !step.is_empty()).unwrap_or(one),
                ..quantity.clone()
            },
        );
        let roundings = self.options("charge.use_rounding", &["", "round_down", "round_up", "round"]);
        let rounding = (self.field("charge.round_use", Control::Menu(roundings), &quantity.rounding)).on(
            move |rates, picked| {
                rates.set(&path, Quantity { rounding: picked.to_owned(), ..kept.clone() }.written())
            },
        );
        let mut refinements = vec![share, rounding];
        if !quantity.rounding.is_empty() {
            let ((before, after), path) = (self.affixes(&measure, &quantity.step), at.clone());
            let step = self.field(
                "charge.round_step",
                Control::Figure(before, after),
                &self.in_box(&at, &quantity.step),
            );
            refinements.push(step.on(move |rates, typed| {
                let step = rates.read_figure(&path, &percent, &quantity.step, rates.required(typed)?)?;
                // A comma would part the function's arguments.
                let step = step.scalar().unwrap_or_default().replace(',', "");
                rates.set(&path, Quantity { step, ..quantity.clone() }.written())
            }));
        }
        (vec![menu.at(&at)], refinements)
    }

    /// Whether a charge's quantity is more than one of the menu's.
    pub(super) fn is_refined(&self, charge: &Path) -> bool {
        let quantity = Quantity::read(self.scalar(&charge.key("per")));
        !quantity.share.is_empty() || !quantity.rounding.is_empty()
    }

    fn conditions(&self, at: &Path) -> Vec<Choice> {
        let mut questions: Vec<_> = self
            .questions(at)
            .iter()
            .filter(|question| self.kind(question) == "choice")
            .map(|question| (question.name().to_owned(), self.label(question), self.choices(question)))
            .collect();
        if self.lacks(Stock::Location) {
            questions.push((
                Stock::Location.name().to_owned(),
                self.stock_label(Stock::Location),
                self.options("question.stock", &["inside", "outside"]),
            ));
        }
        let mut conditions = vec![(String::new(), self.say("charge.always"))];
        for (name, question, choices) in &questions {
            for (sign, phrase) in [("=", "charge.is"), ("!=", "charge.is_not")] {
                for (id, answer) in choices {
                    let is_word = id.starts_with(|c: char| c.is_ascii_alphabetic()) && !id.contains('-');
                    let formula =
                        if is_word { format!("{name} {sign} {id}") } else { format!("{name} {sign} '{id}'") };
                    if sign == "=" || choices.len() > 2 || same(&formula, self.scalar(at)) {
                        conditions.push((
                            formula,
                            self.fill(phrase, &[("question", question), ("answer", answer)]),
                        ));
                    }
                }
            }
        }
        conditions
    }

    /// The fields for a charge's or a note's `when`.
    pub(super) fn condition(&self, at: &Path) -> Vec<Item> {
        let (written, mut choices) = (self.scalar(at), self.conditions(at));
        let month = self.questions(at).into_iter().find(|question| self.kind(question) == "month");
        let month = month.map_or(Stock::Month.name().to_owned(), |question| question.name().to_owned());
        let (known, months_of) =
            (choices.iter().find(|(formula, _)| same(formula, written)).cloned(), season_in(written, &month));
        let chosen = known
            .map_or(if months_of.is_some() { SEASON } else { FORMULA }.to_owned(), |(formula, _)| formula);
        choices.extend([
            (SEASON.to_owned(), self.say("charge.season")),
            (FORMULA.to_owned(), self.say("value.formula")),
        ]);
        let (path, summer) = (at.clone(), season(&month, 5, 10));
        let menu = self.field("charge.when", Control::Menu(choices), &chosen);
        let menu = menu.on(move |rates, picked| {
            rates.pick_formula(
                &path,
                Value::text(if picked == SEASON { &summer } else { picked }),
                picked,
                "1 = 1",
            )
        });
        let mut items = vec![menu.at(&at.key("#menu"))];
        if let Some((from, to)) = months_of {
            let bound = |key, is_first: bool| {
                let (path, month) = (at.clone(), month.clone());
                self.field(key, Control::Menu(months()), month_key(if is_first { from } else { to })).on(
                    move |rates, picked| {
                        let picked = parse_month(picked).unwrap_or(from);
                        rates.set(
                            &path,
                            Value::Text(if is_first {
                                season(&month, picked, to)
                            } else {
                                season(&month, from, picked)
                            }),
                        )
                    },
                )
            };
            items.push(
                Item::row(vec![bound("charge.first_month", true), bound("charge.last_month", false)]).at(at),
            );
        } else if chosen == FORMULA {
            items.push(self.formula_box(at, "charge.when_formula"));
        }
        items
    }
}
