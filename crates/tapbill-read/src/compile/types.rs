//! What a value measures, so that dollars are never added to gallons.

use tapbill_core::{Decimal, Exact, Formula, Literal, Op, Unit};

use super::class::Scope;
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Type {
    /// A number written without a unit. It takes the unit of whatever it is added to or used as.
    Bare,
    /// Money and volume, each to a power. A count has neither.
    Measure {
        money: i8,
        volume: i8,
    },
    Truth,
    Date,
    /// An answer to the choice at this position.
    Choice(usize),
}

pub(super) const COUNT: Type = Type::Measure { money: 0, volume: 0 };
pub(super) const MONEY: Type = Type::Measure { money: 1, volume: 0 };
pub(super) const VOLUME: Type = Type::Measure { money: 0, volume: 1 };
const PRICE: Type = Type::Measure { money: 1, volume: -1 };

const MIXED_MEASURES: &str =
    "multiply a volume by a price, like usage * $3.25/ccf, or a count by money, like units * $20";
const ADDED_PERCENTAGE: &str = "a percentage is multiplied, not added: $50 raised by 4% is \"$50 * 104%\"";

#[derive(Clone, Debug)]
pub(super) struct Typed {
    pub formula: Formula,
    pub measures: Type,
    /// How the value is best written.
    pub unit: Unit,
}

/// What a key needs its value to be.
#[derive(Clone, Copy, Debug)]
pub(super) enum Want {
    /// Something that can be written in this unit, which a bare number is then taken to be in.
    In(Unit),
    Truth,
}

impl Type {
    pub fn of(unit: Unit) -> Self {
        match unit {
            Unit::Plain | Unit::Percent | Unit::Named(_) => COUNT,
            Unit::Money => MONEY,
            Unit::Volume(_) => VOLUME,
            Unit::MoneyPer(_) => PRICE,
            Unit::Date => Self::Date,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Bare | Self::Measure { .. })
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Bare => "a number",
            COUNT => "a count",
            MONEY => "money",
            VOLUME => "a volume",
            PRICE => "a price per volume",
            Self::Measure { money: 1, volume: 1 } => "money times a volume",
            Self::Measure { money: 2, volume: 0 } => "money times money",
            Self::Measure { .. } => "a mix of money and volumes",
            Self::Truth => "a condition",
            Self::Date => "a date",
            Self::Choice(_) => "a choice",
        }
    }
}

impl Typed {
    pub fn literal(literal: Literal) -> Self {
        let measures = if literal.1 == Unit::Plain { Type::Bare } else { Type::of(literal.1) };
        Self { formula: Formula::Number(literal), measures, unit: literal.1 }
    }

    pub fn truth(formula: Formula) -> Self {
        Self { formula, measures: Type::Truth, unit: Unit::Plain }
    }
}

/// Advice for `55.74 + 20%`, which a calculator takes for a rise of a fifth.
fn as_a_product(formula: &Formula) -> Option<String> {
    let Formula::Call(op @ (Op::Add | Op::Subtract), operands) = formula else { return None };
    let [figure, Formula::Number(Literal(percent, Unit::Percent))] = operands.as_slice() else { return None };
    let Formula::Number(Literal(figure, _)) = figure else { return Some(ADDED_PERCENTAGE.to_owned()) };
    let whole = Decimal::ONE_HUNDRED + if *op == Op::Add { *percent } else { -*percent };
    Some(format!("a percentage is multiplied, not added: write \"${figure} * {whole}%\""))
}

impl Scope<'_, '_> {
    /// The product, or with `sign` −1 the quotient.
    pub fn product(&mut self, a: Typed, b: Typed, sign: i8) -> Typed {
        let powers =
            |measures| if let Type::Measure { money, volume } = measures { (money, volume) } else { (0, 0) };
        let (left, right) = (powers(a.measures), powers(b.measures));
        let add = |left: i8, right: i8| left.saturating_add(right.saturating_mul(sign));
        let measures = match (a.measures, b.measures) {
            (Type::Bare, Type::Bare) => Type::Bare,
            _ => Type::Measure { money: add(left.0, right.0), volume: add(left.1, right.1) },
        };
        let scaled = |kept: &Typed, other: &Typed| {
            kept.measures == measures && (measures != COUNT || other.unit == Unit::Plain)
        };
        let unit = match measures {
            _ if !self.context.check_units => Unit::Plain,
            _ if scaled(&a, &b) => a.unit,
            _ if sign > 0 && scaled(&b, &a) => b.unit,
            MONEY => Unit::Money,
            VOLUME => Unit::Volume(self.context.volumes.unit),
            PRICE => Unit::MoneyPer(self.context.volumes.unit),
            _ => Unit::Plain,
        };
        let op = if sign > 0 { Op::Multiply } else { Op::Divide };
        Typed { formula: Formula::Call(op, vec![a.formula, b.formula]), measures, unit }
    }

    /// Checks that values to be added, compared or chosen between measure the same thing, and says what.
    pub fn alike(&mut self, values: &mut [(Typed, Span)], doing: &str) -> Option<(Type, Unit)> {
        let Some((model, model_span)) = values.iter().find(|(value, _)| value.measures != Type::Bare) else {
            return Some((Type::Bare, Unit::Plain));
        };
        let (measures, unit, model_span) = (model.measures, model.unit, *model_span);
        for (value, span) in values {
            let numbers = measures.is_number() && value.measures.is_number();
            if value.measures == Type::Bare && numbers {
                // Beside a volume, a bare number is in the tariff's own unit, whatever the volume is written in.
                let shown = match unit {
                    Unit::Volume(_) => Unit::Volume(self.context.volumes.unit),
                    Unit::MoneyPer(_) => Unit::MoneyPer(self.context.volumes.unit),
                    Unit::Percent => Unit::Plain,
                    other => other,
                };
                self.relabel(&mut value.formula, shown);
            } else if value.measures != measures && (self.context.check_units || !numbers) {
                (self.context.problems)
                    .error(
                        *span,
                        format!("can't {doing} {} and {}", measures.describe(), value.measures.describe()),
                    )
                    .related(model_span, format!("this is {}", measures.describe()))
                    .hint(if unit == Unit::Percent || value.unit == Unit::Percent {
                        ADDED_PERCENTAGE
                    } else {
                        MIXED_MEASURES
                    });
                return None;
            }
        }
        Some((measures, unit))
    }

    pub fn expect(&mut self, value: Typed, want: Want, span: Span) -> Option<Typed> {
        let (wanted, unit) = match want {
            Want::Truth => (Type::Truth, Unit::Plain),
            Want::In(unit) => (Type::of(unit), unit),
        };
        let numbers = wanted.is_number() && value.measures.is_number();
        let takes_unit =
            numbers && (value.measures == Type::Bare || (value.measures == MONEY && wanted == PRICE));
        // Without its sign, `share * 10` would be read as ten wholes rather than ten percent.
        let unsigned_percent = unit == Unit::Percent && value.unit != Unit::Percent;
        let formula = if takes_unit {
            self.in_unit(value.formula, unit)
        } else if (value.measures == wanted && !unsigned_percent) || (numbers && !self.context.check_units) {
            value.formula
        } else {
            let needed = if unit == Unit::Percent { "a percentage" } else { wanted.describe() };
            let problem = self
                .context
                .problems
                .error(span, format!("this is {}, but {needed} is needed here", value.measures.describe()));
            if let Some(hint) = as_a_product(&value.formula) {
                problem.hint(hint);
                return None;
            }
            problem.hint(match wanted {
                Type::Truth => "compare two things, like usage > 10 ccf or location = outside",
                MONEY => {
                    "give each figure its unit, like $20 or $3.25/ccf; a volume or a count needs a price"
                }
                _ if unit == Unit::Percent => "write it with its sign, like 10%",
                _ => "give each figure its unit, like 600 cf, $20 or $3.25/ccf",
            });
            return None;
        };
        Some(Typed { formula, measures: wanted, unit })
    }

    /// A formula of bare numbers, read as being in `unit`.
    fn in_unit(&mut self, mut formula: Formula, unit: Unit) -> Formula {
        let same_value = self.context.volumes.held(Exact::ONE, unit) == Some(Exact::ONE);
        if same_value || matches!(formula, Formula::Number(_) | Formula::Doubt(_)) {
            self.relabel(&mut formula, unit);
            return formula;
        }
        Formula::Call(Op::Multiply, vec![formula, Formula::Number(Literal(Decimal::ONE, unit))])
    }

    /// Has bare numbers, and the figures and tables that hold them, written in `unit`.
    fn relabel(&mut self, formula: &mut Formula, unit: Unit) {
        match formula {
            Formula::Number(literal) => literal.1 = unit,
            Formula::Doubt(doubt) => {
                (self.doubts[*doubt].printed.1, self.doubts[*doubt].other.1) = (unit, unit)
            }
            Formula::Lookup(_, rows) => rows.iter_mut().for_each(|row| self.relabel(&mut row.1, unit)),
            Formula::Figure(figure) if self.figures[*figure].unit == Unit::Plain && unit != Unit::Plain => {
                let mut value =
                    std::mem::replace(&mut self.figures[*figure].value, Formula::Billed(Vec::new()));
                self.relabel(&mut value, unit);
                (self.figures[*figure].value, self.figures[*figure].unit) = (value, unit);
            }
            Formula::Figure(figure) if self.figures[*figure].unit == unit => {}
            _ => self.context.bound_to_unit |= matches!(unit, Unit::Volume(_) | Unit::MoneyPer(_)),
        }
    }
}
