//! A formula in words. The working and the rate sheet differ only in how they write its leaves.

use super::Wording;
use crate::{Class, Formula, Kind, Literal, Mode, Op};

/// Text, and how tightly it holds together: a piece is bracketed inside one that binds tighter.
pub(super) type Piece = (String, u8);

/// A phrase in words, which is bracketed inside any operation.
pub(super) const LOOSE: u8 = 0;
/// A single figure or name.
pub(super) const TIGHT: u8 = 9;

pub(super) trait Writer<'a> {
    fn wording(&self) -> Wording<'a>;
    fn class(&self) -> &'a Class;

    /// Writes what isn't a call, and any call that this writer treats its own way.
    fn leaf(&mut self, formula: &Formula) -> Option<Piece>;

    fn write(&mut self, formula: &Formula) -> String {
        self.piece(formula).0
    }

    /// The formula as an operand of something that binds as tightly as `binding`.
    fn operand(&mut self, formula: &Formula, binding: u8) -> String {
        let (text, own) = self.piece(formula);
        if own < binding { format!("({text})") } else { text }
    }

    fn piece(&mut self, formula: &Formula) -> Piece {
        if let Some((money, volume)) = self.class().quotation(formula) {
            return (self.wording().per(&self.write(money), volume), TIGHT);
        }
        match (self.leaf(formula), formula) {
            (Some(piece), _) => piece,
            (None, Formula::Call(op, operands)) => self.call(*op, operands),
            (None, _) => (String::new(), TIGHT),
        }
    }

    /// The right side of a comparison with an input, as that input's answers are written: May, not 5.
    fn compared_answer(&self, operands: &[Formula]) -> Option<String> {
        let [Formula::Input(input), Formula::Number(Literal(value, unit))] = operands else { return None };
        let (wording, input) = (self.wording(), &self.class().inputs[*input]);
        let answer = wording.answer(input, wording.tariff.volumes.held((*value).into(), *unit)?, *unit);
        Some(if input.kind == Kind::Choice { format!("“{answer}”") } else { answer })
    }

    fn call(&mut self, op: Op, operands: &[Formula]) -> Piece {
        let wording = self.wording();
        if let Some((sign, binding)) = sign(op) {
            let a = self.operand(&operands[0], binding);
            let compared = self.compared_answer(operands).filter(|_| binding == COMPARISON);
            let b = compared.unwrap_or_else(|| self.operand(&operands[1], binding + 1));
            return (format!("{a}{sign}{b}"), binding);
        }
        let inner = match op {
            Op::Negate | Op::Not | Op::Power | Op::Round(_) => TIGHT,
            // Readers don't agree on whether "and" or "or" binds first.
            Op::Or if operands.iter().any(|operand| matches!(operand, Formula::Call(Op::And, _))) => {
                COMPARISON
            }
            _ => 2,
        };
        let mut parts: Vec<String> = operands.iter().map(|operand| self.operand(operand, inner)).collect();
        match (op, operands) {
            (Op::Equal | Op::Unequal, _) if let Some(answer) = self.compared_answer(operands) => {
                parts[1] = answer
            }
            (Op::DaysInSeason, [_, _, Formula::Number(from), Formula::Number(to)]) => {
                (parts[2], parts[3]) = (day_of_year(wording, *from), day_of_year(wording, *to));
            }
            _ => {}
        }
        let say = |key, names: &[&str]| {
            let values: Vec<_> = names.iter().copied().zip(parts.iter().map(String::as_str)).collect();
            wording.say(key, &values)
        };
        let days = |key, names: [&str; 2]| {
            let last = parts.last().map_or("", String::as_str);
            wording.say(
                key,
                &[("days", &say("formula.days", &["start", "end"])), (names[0], &parts[2]), (names[1], last)],
            )
        };
        let list = |key| wording.say(key, &[("list", &wording.language.list(&parts, "form.and"))]);
        match op {
            Op::Negate => (format!("−{}", parts[0]), TIGHT),
            Op::Equal => (say("formula.is", &["a", "b"]), COMPARISON),
            Op::Unequal => (say("formula.is-not", &["a", "b"]), COMPARISON),
            Op::Not => (say("formula.not", &["a"]), COMPARISON),
            Op::And => (say("form.and", &["a", "b"]), 2),
            Op::Or => (say("form.or", &["a", "b"]), 1),
            Op::If => (say("formula.if", &["condition", "then", "otherwise"]), LOOSE),
            Op::Min => (list("formula.min"), LOOSE),
            Op::Max => (list("formula.max"), LOOSE),
            Op::Round(Mode::Down) => (say("formula.round-down", &["value", "step"]), LOOSE),
            Op::Round(Mode::Up) => (say("formula.round-up", &["value", "step"]), LOOSE),
            Op::Round(_) => (say("formula.round", &["value", "step"]), LOOSE),
            Op::Power => (say("formula.power", &["base", "exponent"]), LOOSE),
            Op::DaysBefore => (days("formula.days-before", ["date", ""]), LOOSE),
            Op::DaysFrom => (days("formula.days-from", ["date", ""]), LOOSE),
            Op::DaysInSeason => (days("formula.days-in-season", ["from", "to"]), LOOSE),
            _ => (say("formula.days", &["start", "end"]), LOOSE),
        }
    }
}

const COMPARISON: u8 = 3;
/// The binding of a sum, which is what several charges named together make.
pub(super) const SUM: u8 = 4;
/// The binding of a product.
pub(super) const PRODUCT: u8 = 6;

fn sign(op: Op) -> Option<(&'static str, u8)> {
    Some(match op {
        Op::Less => (" < ", COMPARISON),
        Op::AtMost => (" ≤ ", COMPARISON),
        Op::Greater => (" > ", COMPARISON),
        Op::AtLeast => (" ≥ ", COMPARISON),
        Op::Add => (" + ", SUM),
        Op::Subtract => (" − ", SUM),
        Op::Multiply => (" × ", PRODUCT),
        Op::Divide => (" ÷ ", PRODUCT),
        _ => return None,
    })
}

fn day_of_year(wording: Wording, Literal(number, _): Literal) -> String {
    let number = u16::try_from(number.mantissa()).unwrap_or(0);
    let month = wording.language.month(u8::try_from(number / 100).unwrap_or(0));
    wording.say("form.day", &[("month", &month), ("day", &(number % 100).to_string())])
}
