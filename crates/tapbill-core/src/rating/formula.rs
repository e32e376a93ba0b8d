//! The value of a formula, and the inputs that it needed.

use super::{OrOverflow, Outcome, Rating, Stop, Touched};
use crate::{Exact, Formula, Literal, Op, Row, Unit, VolumeUnit};

/// A century of months.
const LARGEST_EXPONENT: i64 = 1200;
/// Stands for the figure until the lookup's stop reaches the figure that holds it.
const FIGURE_UNKNOWN: usize = usize::MAX;

/// Of two stops, the one to report: a wrong answer matters more than a missing one.
pub(super) fn graver<T>(earlier: Outcome<T>, stop: Stop) -> Outcome<T> {
    match earlier {
        Err(first) if first != Stop::Unanswered => Err(first),
        _ => Err(stop),
    }
}

impl Rating<'_> {
    #[inline]
    pub fn value(&mut self, formula: &Formula) -> Outcome {
        match formula {
            Formula::Number(literal) => self.literal(*literal),
            Formula::Input(input) => self.input(*input),
            _ => self.compound(formula),
        }
    }

    /// Kept out of line, so that a plain figure or answer doesn't pay for its large stack frame.
    #[inline(never)]
    fn compound(&mut self, formula: &Formula) -> Outcome {
        match formula {
            Formula::Number(literal) => self.literal(*literal),
            Formula::Input(input) => self.input(*input),
            Formula::Given(input) => Ok(self.input(*input).is_ok().into()),
            Formula::Figure(figure) => self.figure(*figure),
            Formula::Doubt(position) => {
                let doubt = &self.class.doubts[*position];
                self.ledger.touched.doubts |= 1 << position;
                self.literal(if self.ledger.other_reading == Some(*position) {
                    doubt.other
                } else {
                    doubt.printed
                })
            }
            Formula::Billed(charges) | Formula::Unrounded(charges) => {
                charges.iter().try_fold(Exact::ZERO, |sum, &charge| {
                    let Some(sums) = self.ledger.sums.get(charge) else { return Ok(sum) };
                    let sums = sums.ok_or(Stop::Unanswered)?;
                    sum.plus(if matches!(formula, Formula::Billed(_)) { sums.billed } else { sums.unrounded })
                        .or_overflow()
                })
            }
            Formula::Lookup(input, rows) => match self.row(*input, rows) {
                Ok(row) => self.value(&row.1),
                Err(stop) => self.undecided(&mut rows.iter().map(|row| &row.1), stop),
            },
            Formula::Call(op, operands) => self.call(*op, operands),
        }
    }

    #[inline]
    pub fn holds(&mut self, condition: Option<&Formula>) -> Outcome<bool> {
        condition.map_or(Ok(true), |condition| Ok(!self.value(condition)?.is_zero()))
    }

    /// Works out both, even if the first stops, so that the inputs of both are asked for.
    #[inline]
    pub(super) fn both(&mut self, a: &Formula, b: &Formula) -> Outcome<(Exact, Exact)> {
        let a = self.value(a);
        match self.value(b) {
            Ok(b) => Ok((a?, b)),
            Err(stop) => graver(a.map(|a| (a, a)), stop),
        }
    }

    pub fn row<'r>(&mut self, input: usize, rows: &'r [Row]) -> Outcome<&'r Row> {
        let answer = self.input(input)?;
        rows.iter().find(|row| row.0.covers(answer)).ok_or(Stop::NotInTable { input, figure: FIGURE_UNKNOWN })
    }

    #[inline]
    fn literal(&self, Literal(number, unit): Literal) -> Outcome {
        let volumes = &self.tariff.volumes;
        match unit {
            Unit::Money | Unit::Plain => Ok(number.into()),
            Unit::Volume(unit) | Unit::MoneyPer(unit) if unit == volumes.unit => Ok(number.into()),
            _ => self.converted(Literal(number, unit)),
        }
    }

    #[cold]
    fn converted(&self, Literal(number, unit): Literal) -> Outcome {
        let volumes = &self.tariff.volumes;
        match unit {
            // Block ends in cubic feet need no gallons to convert them.
            Unit::Volume(VolumeUnit::Cf) if volumes.unit == VolumeUnit::Ccf => {
                Exact::from(number).times(Exact::ratio(1, 100)).or_overflow()
            }
            _ => volumes.held(number.into(), unit).or_overflow(),
        }
    }

    #[inline]
    fn input(&mut self, input: usize) -> Outcome {
        self.ledger.touched.inputs |= 1 << input;
        self.answers.values[input].map(|answer| answer.value).ok_or(Stop::Unanswered)
    }

    /// Works out a formula apart from all that came before, to learn what it alone touches.
    fn isolated(&mut self, formula: &Formula) -> (Outcome, Touched) {
        let before = std::mem::take(&mut self.ledger.touched);
        let value = self.value(formula);
        (value, std::mem::replace(&mut self.ledger.touched, before))
    }

    fn figure(&mut self, figure: usize) -> Outcome {
        let (value, touched) = self.ledger.figures[figure].unwrap_or_else(|| {
            let (mut value, touched) = self.isolated(&self.class.figures[figure].value);
            if let Err(Stop::NotInTable { figure: holder @ FIGURE_UNKNOWN, .. }) = &mut value {
                *holder = figure;
            }
            *self.ledger.figures[figure].insert((value, touched))
        });
        self.ledger.touched.inputs |= touched.inputs;
        self.ledger.touched.doubts |= touched.doubts;
        value
    }

    /// While it is open which branch applies, only the inputs that all of them need are asked for.
    #[cold]
    fn undecided(&mut self, branches: &mut dyn Iterator<Item = &Formula>, stop: Stop) -> Outcome {
        let needed = branches.map(|branch| self.isolated(branch).1.inputs).reduce(|a, b| a & b);
        self.ledger.touched.inputs |= needed.unwrap_or(0);
        Err(stop)
    }

    fn call(&mut self, op: Op, operands: &[Formula]) -> Outcome {
        let first = &operands[0];
        match op {
            Op::Negate => Ok(self.value(first)?.negated()),
            Op::Not => Ok((!self.holds(Some(first))?).into()),
            Op::And => Ok((self.holds(Some(first))? && self.holds(operands.get(1))?).into()),
            Op::Or => Ok((self.holds(Some(first))? || self.holds(operands.get(1))?).into()),
            Op::If => match self.holds(Some(first)) {
                Ok(holds) => self.value(&operands[if holds { 1 } else { 2 }]),
                Err(stop) => self.undecided(&mut operands[1..].iter(), stop),
            },
            Op::Days | Op::DaysBefore | Op::DaysFrom | Op::DaysInSeason => self.days(op, operands),
            _ => {
                let mut so_far = self.value(first);
                for operand in &operands[1..] {
                    so_far = match self.value(operand) {
                        Ok(next) => so_far.and_then(|so_far| apply(op, so_far, next)),
                        Err(stop) => graver(so_far, stop),
                    };
                }
                so_far
            }
        }
    }
}

fn apply(op: Op, a: Exact, b: Exact) -> Outcome {
    match op {
        Op::Divide | Op::Round(_) if b.is_zero() => return Err(Stop::DivisionByZero),
        Op::Add => a.plus(b),
        Op::Subtract => a.minus(b),
        Op::Multiply => a.times(b),
        Op::Divide => a.over(b),
        Op::Round(mode) => a.rounded(b, mode),
        Op::Min => Some(a.min(b)),
        Op::Max => Some(a.max(b)),
        Op::Power => {
            let exponent = b.to_whole().filter(|exponent| (0..=LARGEST_EXPONENT).contains(exponent));
            exponent.and_then(|exponent| (0..exponent).try_fold(Exact::ONE, |power, _| power.times(a)))
        }
        Op::Less => Some((a < b).into()),
        Op::AtMost => Some((a <= b).into()),
        Op::Greater => Some((a > b).into()),
        Op::AtLeast => Some((a >= b).into()),
        Op::Equal => Some((a == b).into()),
        Op::Unequal => Some((a != b).into()),
        _ => None,
    }
    .or_overflow()
}
