//! The values that a formula can have, as far as they can be told without a bill.

use tapbill_core::{Account, Class, Decimal, Exact, Formula, Kind, Literal, Op, Tariff};

use super::effort::Allowance;

#[derive(Clone, Copy)]
pub(super) struct Constant {
    /// As calculations hold it.
    pub value: Exact,
    /// The number as the file has it, unless it was worked out.
    pub written: Option<Decimal>,
}

impl Constant {
    /// Whether the file has it as a number with nothing after the point.
    pub fn is_whole(self) -> bool {
        self.written.is_some_and(|number| number.is_integer())
    }
}

pub(super) struct Constants<'a> {
    pub tariff: &'a Tariff,
    pub class: &'a Class,
    /// Gives the inputs their values. Without it, what is worked out from an input is unknown.
    pub home: Option<&'a Account<'a>>,
    pub allowance: &'a Allowance,
}

impl Constants<'_> {
    /// One for each row of a table and each side of an `if`, in order. What can't be told is left out.
    pub fn of(&self, formula: &Formula) -> Vec<Constant> {
        self.allowance.spend(1).and_then(|()| self.known(formula)).unwrap_or_default()
    }

    fn known(&self, formula: &Formula) -> Option<Vec<Constant>> {
        let literal = |Literal(number, unit)| {
            Some(vec![Constant {
                value: self.tariff.volumes.held(number.into(), unit)?,
                written: Some(number),
            }])
        };
        let answer = |input: usize| Some(self.home?.value(input)?.value);
        match formula {
            Formula::Number(number) => literal(*number),
            Formula::Doubt(doubt) => literal(self.class.doubts[*doubt].printed),
            Formula::Figure(figure) => Some(self.of(&self.class.figures[*figure].value)),
            Formula::Input(input) => Some(vec![Constant { value: answer(*input)?, written: None }]),
            Formula::Lookup(input, rows) => {
                self.allowance.spend(rows.len())?;
                // The rows for large meters and many dwellings are not a home's.
                let scales =
                    matches!(self.class.inputs[*input].kind, Kind::Size | Kind::Count | Kind::Number);
                let own = answer(*input).filter(|_| scales);
                let rows = rows.iter().filter(|row| own.is_none_or(|own| row.0.covers(own)));
                Some(rows.flat_map(|row| self.of(&row.1)).collect())
            }
            Formula::Call(op, operands) => self.call(*op, operands),
            _ => None,
        }
    }

    fn call(&self, op: Op, operands: &[Formula]) -> Option<Vec<Constant>> {
        let apply: fn(Exact, Exact) -> Option<Exact> = match (op, operands) {
            (Op::If, [_, sides @ ..]) => return Some(sides.iter().flat_map(|side| self.of(side)).collect()),
            (Op::Negate, [inner]) => {
                let negated = |found: Constant| Constant { value: found.value.negated(), ..found };
                return Some(self.of(inner).into_iter().map(negated).collect());
            }
            // This is how a bare figure is given the unit of the key that names it.
            (Op::Multiply, [bare, Formula::Number(Literal(one, unit))]) if *one == Decimal::ONE => {
                let held = |found: Constant| {
                    Some(Constant { value: self.tariff.volumes.held(found.value, *unit)?, ..found })
                };
                return self.of(bare).into_iter().map(held).collect();
            }
            // Near enough for telling a slip.
            (Op::Round(_), [inner, _]) => return Some(self.of(inner)),
            (Op::Add, _) => Exact::plus,
            (Op::Subtract, _) => Exact::minus,
            (Op::Multiply, _) => Exact::times,
            (Op::Divide, _) => Exact::over,
            (Op::Days, _) => |start, end| end.minus(start),
            _ => return None,
        };
        let (left, right) = (self.of(operands.first()?), self.of(operands.get(1)?));
        self.allowance.spend(left.len() * right.len())?;
        let pairs = left.iter().flat_map(|a| right.iter().filter_map(|b| apply(a.value, b.value)));
        Some(pairs.map(|value| Constant { value, written: None }).collect())
    }
}
