//! Numbers and formulas. OWRS formulas are a subset of the tariff format's, so they share its parser.

use tapbill_core::{Decimal, Literal, Op, Unit, VolumeUnit};

use super::Reader;
use super::names::Scope;
use crate::diagnostic::Span;
use crate::formula::{self, Form as Written, Syntax};
use crate::limits;
use crate::owrs::fault::{Outcome, fault};
use crate::owrs::term::Term;

const GALLONS_IN_A_CCF: Decimal = Decimal::from_parts(748, 0, 0, false, 0);

/// `1.5e-3` with all its digits. YAML has that form; formulas don't.
fn without_exponent(text: &str) -> Option<String> {
    let (digits, exponent) = text.split_once(['e', 'E'])?;
    let (mut number, exponent) = (Decimal::from_str_exact(digits).ok()?, exponent.parse::<i8>().ok()?);
    if exponent < 0 {
        number.set_scale(number.scale() + u32::from(exponent.unsigned_abs())).ok()?;
    }
    (0..exponent).try_fold(number, |number, _| number.checked_mul(Decimal::TEN)).map(|all| all.to_string())
}

impl<'a> Reader<'a> {
    pub fn formula(&mut self, text: &str, span: Span, scope: Scope<'a>) -> Outcome<Term> {
        self.effort.spend(text.len() / limits::BYTES_IN_A_VALUE, span)?;
        let in_full = without_exponent(text);
        let text = in_full.as_deref().unwrap_or(text);
        match formula::parse(text) {
            Ok(syntax) => self.expression(&syntax, text, span, scope),
            Err(error) => {
                let part = text.get(error.range).filter(|part| !part.is_empty() && part.len() < 40);
                let part = part.map(|part| format!(" at `{part}`")).unwrap_or_default();
                let message = format!("`{}` can't be read{part}: {}", scope.field, error.message);
                fault(span, message, "write a number, or one formula of names, numbers, + - * / and brackets")
            }
        }
    }

    fn expression(&mut self, syntax: &Syntax, text: &str, span: Span, scope: Scope<'a>) -> Outcome<Term> {
        self.deeper(span, |reader| {
            let (op, operands) = match &syntax.form {
                Written::Number(Literal(number, Unit::Plain | Unit::Money)) => {
                    let other_unit = reader.volume.filter(|unit| *unit != VolumeUnit::Ccf);
                    if let Some(unit) = other_unit.filter(|_| *number == GALLONS_IN_A_CCF && scope.is_budget_part()) {
                        let in_gallons = unit.name().ends_with("gal");
                        reader.caution(if in_gallons { "budget_in_ccf" } else { "budget_in_another_unit" }, span);
                    }
                    return Ok(Term::number(*number, span));
                }
                Written::Name(name) => return reader.name(name, span, scope),
                Written::Operator(op @ (Op::Add | Op::Subtract | Op::Multiply | Op::Divide | Op::Negate), parts) => {
                    (*op, parts)
                }
                Written::Function(name, parts) if parts.len() > 1 && ["min", "pmin"].contains(&&**name) => {
                    (Op::Min, parts)
                }
                Written::Function(name, parts) if parts.len() > 1 && ["max", "pmax"].contains(&&**name) => {
                    (Op::Max, parts)
                }
                _ => {
                    let part = text.get(syntax.range.clone()).unwrap_or(text);
                    let hint = "use names, plain numbers, + - * / and brackets; a percentage only starts a Budget tier";
                    return fault(span, format!("`{part}` has no meaning in `{}`", scope.field), hint);
                }
            };
            let operands = operands.iter().map(|operand| reader.expression(operand, text, span, scope));
            Ok(Term::call(op, operands.collect::<Outcome<_>>()?, span))
        })
    }
}
