//! A parsed formula's names, operators and functions, resolved and checked.

use tapbill_core::{
    Date, Decimal, Formula, Kind, Literal, MAX_DEPTH, Mode, Op, Place, Unit, VolumeUnit, parse_month,
};

use super::class::Scope;
use super::context::Context;
use super::types::{COUNT, MONEY, Type, Typed, Want};
use crate::diagnostic::{Diagnostic, Span};
use crate::formula::{Form, Syntax};
use crate::limits;
use crate::tree::Node;

/// Each function, its operator, and how it is written.
const FUNCTIONS: &[(&str, Option<Op>, &str)] = &[
    ("min", Some(Op::Min), "min(a, b, …)"),
    ("max", Some(Op::Max), "max(a, b, …)"),
    ("if", Some(Op::If), "if(condition, then, otherwise)"),
    ("round", Some(Op::Round(Mode::HalfUp)), "round(value, step)"),
    ("round_even", Some(Op::Round(Mode::HalfEven)), "round_even(value, step)"),
    ("round_down", Some(Op::Round(Mode::Down)), "round_down(value, step)"),
    ("round_up", Some(Op::Round(Mode::Up)), "round_up(value, step)"),
    ("power", Some(Op::Power), "power(base, whole number)"),
    ("days", Some(Op::Days), "days(start, end)"),
    ("days_before", Some(Op::DaysBefore), "days_before(start, end, 2025-07-01)"),
    ("days_from", Some(Op::DaysFrom), "days_from(start, end, 2025-07-01)"),
    ("days_in_season", Some(Op::DaysInSeason), "days_in_season(start, end, 'May 1', 'October 31')"),
    ("given", None, "given(input)"),
    ("unrounded", None, "unrounded(charge)"),
];

pub(super) fn report_depth(context: &mut Context, span: Span) {
    let message = format!("figures built on figures are past the limit on depth, {MAX_DEPTH} operations");
    context.problems.error(span, message).hint("shorten the chain of figures");
}

impl Scope<'_, '_> {
    /// Compiles a number or a formula in text.
    pub fn formula(&mut self, node: &Node) -> Option<Typed> {
        let text = self.context.scalar(node)?;
        match self.context.vocabulary.parse(text) {
            Ok(syntax) => self.expression(node, &syntax),
            Err(error) => {
                let span = self.context.place_in(node, error.range);
                self.context.problems.error(span, error.message).hint(error.hint);
                None
            }
        }
    }

    fn span(&self, node: &Node, syntax: &Syntax) -> Span {
        self.context.place_in(node, syntax.range.clone())
    }

    fn fault(&mut self, node: &Node, syntax: &Syntax, message: String) -> &mut Diagnostic {
        self.context.problems.error(self.span(node, syntax), message)
    }

    fn expression(&mut self, node: &Node, syntax: &Syntax) -> Option<Typed> {
        self.context.spend(1)?;
        if self.depth >= MAX_DEPTH {
            report_depth(self.context, node.span);
            return None;
        }
        self.depth += 1;
        let typed = match &syntax.form {
            Form::Number(literal) => Some(Typed::literal(*literal)),
            Form::Name(name) => self.name(node, syntax, name),
            Form::Quoted(_) => {
                let problem =
                    self.fault(node, syntax, "text in quotes can only be compared with an input".to_owned());
                problem.hint("like meter = '1-1/2'");
                None
            }
            Form::Operator(op, operands) => self.operation(node, *op, operands),
            Form::Function(name, arguments) => self.function(node, syntax, name, arguments),
        };
        self.depth -= 1;
        typed
    }

    fn name(&mut self, node: &Node, syntax: &Syntax, name: &str) -> Option<Typed> {
        if let Some(position) = self.input(name) {
            let input = &self.inputs[position];
            self.context.spend_repeating([input.label])?;
            let measures =
                if input.kind == Kind::Choice { Type::Choice(position) } else { Type::of(input.unit) };
            return Some(Typed { formula: Formula::Input(position), measures, unit: input.unit });
        }
        if self.broken_inputs.iter().any(|broken| broken == name) {
            return None;
        }
        let columns: usize = self.table_entries.iter().map(|table| table.node.section("columns").len()).sum();
        self.context
            .spend_searching(2, self.figure_entries.len() + 4 * self.table_entries.len() + columns)?;
        if self.has_figure(name) {
            let figure = self.figure(name, self.span(node, syntax))?;
            if let Formula::Figure(position) = figure.formula {
                self.context.spend_repeating([self.figures[position].label])?;
            }
            return Some(figure);
        }
        let charges = self.charges_named(name, self.span(node, syntax))?;
        self.context.spend_repeating(charges.iter().map(|&charge| self.charges[charge].label))?;
        Some(Typed { formula: Formula::Billed(charges), measures: MONEY, unit: Unit::Money })
    }

    /// The charges above this one that count toward the total.
    pub fn subtotal(&self) -> Vec<usize> {
        let counted =
            |&position: &usize| self.charges[position].place == Place::Total && !self.charges[position].fee;
        (0..self.charges.len()).filter(counted).collect()
    }

    /// The position of the earlier charge called `name`, or those of `subtotal`.
    pub fn charges_named(&mut self, name: &str, span: Span) -> Option<Vec<usize>> {
        let earlier = self.charges.iter().position(|charge| charge.name == name);
        let (message, hint) = if name != "subtotal" && !self.charge_names.contains(&name) {
            let figures = self.figure_names();
            self.context.spend(
                figures.iter().map(|name| 1 + name.len() / limits::BYTES_IN_A_VALUE).sum::<usize>() / 10,
            )?;
            let inputs = self.inputs.iter().map(|input| input.name.as_str());
            let known =
                inputs.chain(figures.iter().map(String::as_str)).chain(self.charge_names.iter().copied());
            let near = tapbill_core::nearest(name, known.chain(["subtotal"]));
            let hint = match near {
                _ if VolumeUnit::parse(name).is_some() => {
                    format!("a price needs its sign, like $3.25/{name}")
                }
                Some(near) => format!("did you mean `{near}`?"),
                None => "declare it under [inputs] or [figures]".to_owned(),
            };
            (format!("nothing here is called `{name}`"), hint)
        } else if !self.in_progress.is_empty() {
            (format!("a figure can't use the charge `{name}`"), "put this formula in a charge".to_owned())
        } else if name == "subtotal" {
            self.context.spend(self.charges.len() / 8)?;
            return Some(self.subtotal());
        } else if let Some(position) = earlier {
            return Some(vec![position]);
        } else {
            (
                format!("`{name}` isn't worked out yet at this point"),
                "a charge can only use the charges above it".to_owned(),
            )
        };
        self.context.problems.error(span, message).hint(hint);
        None
    }

    /// Compiles every operand, so that each one's errors are reported.
    fn operands(&mut self, node: &Node, operands: &[Syntax]) -> Option<Vec<(Typed, Span)>> {
        let each: Vec<_> = operands
            .iter()
            .map(|operand| Some((self.expression(node, operand)?, self.span(node, operand))))
            .collect();
        each.into_iter().collect()
    }

    fn wanted_operands(&mut self, node: &Node, operands: &[Syntax], want: Want) -> Option<Vec<Formula>> {
        let values = self.operands(node, operands)?;
        values.into_iter().map(|(value, span)| Some(self.expect(value, want, span)?.formula)).collect()
    }

    fn numbers(&mut self, node: &Node, operands: &[Syntax]) -> Option<Vec<(Typed, Span)>> {
        let values = self.operands(node, operands)?;
        let Some((value, span)) = values.iter().find(|(value, _)| !value.measures.is_number()) else {
            return Some(values);
        };
        let problem = self
            .context
            .problems
            .error(*span, format!("this is {}, but a number is needed here", value.measures.describe()));
        problem.hint("use if(…), a table with `by`, or days(start, end) to get a number from it");
        None
    }

    fn operation(&mut self, node: &Node, op: Op, operands: &[Syntax]) -> Option<Typed> {
        self.context.spend(limits::extra_values(op))?;
        let call = |values: Vec<(Typed, Span)>| {
            Formula::Call(op, values.into_iter().map(|(value, _)| value.formula).collect())
        };
        match op {
            Op::And | Op::Or | Op::Not => {
                let conditions = self.wanted_operands(node, operands, Want::Truth)?;
                if op == Op::And {
                    self.warn_of_empty_range(&conditions, node.span);
                }
                Some(Typed::truth(Formula::Call(op, conditions)))
            }
            Op::Multiply | Op::Divide => {
                let [(a, _), (b, span)] = <[_; 2]>::try_from(self.numbers(node, operands)?).ok()?;
                self.refuse_zero(&b, span, op == Op::Divide)?;
                Some(self.product(a, b, if op == Op::Multiply { 1 } else { -1 }))
            }
            Op::Less | Op::AtMost | Op::Greater | Op::AtLeast | Op::Equal | Op::Unequal => {
                let mut values = self.compared(node, op, operands)?;
                self.alike(&mut values, "compare")?;
                Some(Typed::truth(call(values)))
            }
            Op::If => {
                let (condition, branches) = (
                    self.wanted_operands(node, &operands[..1], Want::Truth),
                    self.operands(node, &operands[1..]),
                );
                let (mut parts, mut branches) = (condition?, branches?);
                let (measures, unit) = self.alike(&mut branches, "choose between")?;
                parts.extend(branches.into_iter().map(|(value, _)| value.formula));
                Some(Typed { formula: Formula::Call(op, parts), measures, unit })
            }
            Op::Power => {
                let formula = Formula::Call(op, self.wanted_operands(node, operands, Want::In(Unit::Plain))?);
                Some(Typed { formula, measures: COUNT, unit: Unit::Plain })
            }
            Op::Days | Op::DaysBefore | Op::DaysFrom | Op::DaysInSeason => {
                let (dates, days_of_year) =
                    operands.split_at(if op == Op::DaysInSeason { 2 } else { operands.len() });
                let mut parts = self.wanted_operands(node, dates, Want::In(Unit::Date))?;
                for day in days_of_year {
                    parts.push(self.day_of_year(node, day)?);
                }
                Some(Typed { formula: Formula::Call(op, parts), measures: COUNT, unit: Unit::Plain })
            }
            _ => {
                let mut values = self.numbers(node, operands)?;
                let (last, span) = values.last()?;
                self.refuse_zero(last, *span, matches!(op, Op::Round(_)))?;
                // What is rounded to whole gallons reads best in gallons.
                let step_unit =
                    Some(last.unit).filter(|unit| matches!((op, unit), (Op::Round(_), Unit::Volume(_))));
                let (measures, unit) = self.alike(
                    &mut values,
                    if matches!(op, Op::Add | Op::Subtract) { "add or subtract" } else { "mix" },
                )?;
                Some(Typed { formula: call(values), measures, unit: step_unit.unwrap_or(unit) })
            }
        }
    }

    fn refuse_zero(&mut self, value: &Typed, span: Span, is_divisor: bool) -> Option<()> {
        let zero =
            is_divisor && self.constants(&value.formula).iter().any(|(_, constant)| constant.is_zero());
        if zero {
            self.context.problems.error(span, "this divides by zero").hint("check the figure");
        }
        (!zero).then_some(())
    }

    /// The two sides of a comparison, where the right may be a word that only the left gives meaning to.
    fn compared(&mut self, node: &Node, op: Op, operands: &[Syntax]) -> Option<Vec<(Typed, Span)>> {
        let [left, right] = operands else { return None };
        let mut values = self.operands(node, &operands[..1])?;
        let (subject, _) = &values[0];
        let input =
            if let Formula::Input(input) = subject.formula { Some(self.inputs[input].clone()) } else { None };
        self.context.spend(input.as_ref().map_or(0, |input| input.choices.len() / 10))?;
        let word = match &right.form {
            Form::Name(word) | Form::Quoted(word) => word.clone(),
            Form::Number(Literal(number, Unit::Plain)) => number.to_string(),
            _ => String::new(),
        };
        let number = match input {
            Some(input) if input.kind == Kind::Choice && matches!(op, Op::Equal | Op::Unequal) => {
                let position = input.choices.iter().position(|choice| choice.id == word);
                if position.is_none() {
                    let problem =
                        self.fault(node, right, format!("`{word}` is not a choice of `{}`", input.name));
                    problem.suggest(&word, input.choices.iter().map(|choice| choice.id.as_str()));
                }
                Some(Decimal::from(position?))
            }
            _ if matches!(subject.measures, Type::Choice(_) | Type::Truth) => {
                let problem = self.fault(
                    node,
                    left,
                    format!("{} can't be compared like this", subject.measures.describe()),
                );
                problem.hint("write location = outside, and join conditions with `and` or `or`");
                return None;
            }
            Some(input) if input.kind == Kind::Month && !self.has_figure(&word) => {
                parse_month(&word).map(Decimal::from)
            }
            Some(input) if input.kind == Kind::Size => self.context.compared_size(&input, &word),
            _ => None,
        };
        let value = match number {
            Some(number) => {
                Typed { formula: Formula::Number(Literal(number, subject.unit)), ..subject.clone() }
            }
            None => self.expression(node, right)?,
        };
        values.push((value, self.span(node, right)));
        Some(values)
    }

    /// `'May 1'` as 501.
    fn day_of_year(&mut self, node: &Node, syntax: &Syntax) -> Option<Formula> {
        const LEAP_YEAR: u16 = 2000;
        let read = |text: &str| {
            let (month, day) = text.trim().split_once(' ')?;
            Date::new(LEAP_YEAR, parse_month(month)?, day.trim().parse().ok()?)
        };
        let date = if let Form::Quoted(text) = &syntax.form { read(text) } else { None };
        if date.is_none() {
            self.fault(node, syntax, "this is not a day of the year".to_owned())
                .hint("write it in quotes, like 'May 1'");
        }
        date.map(|date| {
            Formula::Number(Literal(
                (u16::from(date.month()) * 100 + u16::from(date.day())).into(),
                Unit::Plain,
            ))
        })
    }

    fn function(&mut self, node: &Node, syntax: &Syntax, name: &str, arguments: &[Syntax]) -> Option<Typed> {
        let Some(&(_, op, usage)) = FUNCTIONS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name))
        else {
            let problem = self.fault(node, syntax, format!("there is no function `{name}`"));
            problem.suggest(name, FUNCTIONS.iter().map(|(known, ..)| *known));
            return None;
        };
        match (op, arguments) {
            (Some(op), _) if op.takes(arguments.len()) => return self.operation(node, op, arguments),
            (None, [argument @ Syntax { form: Form::Name(named), .. }])
                if name.eq_ignore_ascii_case("unrounded") =>
            {
                let charges = self.charges_named(named, self.span(node, argument))?;
                return Some(Typed {
                    formula: Formula::Unrounded(charges),
                    measures: MONEY,
                    unit: Unit::Money,
                });
            }
            (None, [Syntax { form: Form::Name(named), .. }]) => {
                if let Some(input) = self.input(named).filter(|&input| self.inputs[input].optional) {
                    return Some(Typed::truth(Formula::Given(input)));
                }
                self.fault(node, syntax, format!("`{named}` is not an optional input"))
                    .hint("declare it with optional = true");
            }
            _ => {
                self.fault(node, syntax, format!("`{name}` isn't given what it needs"))
                    .hint(format!("write {usage}"));
            }
        }
        None
    }
}
