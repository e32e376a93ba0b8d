//! Things that the format allows, but that nobody means.

use tapbill_core::{Exact, Formula, Literal, Op, Unit};

use super::class::Scope;
use crate::diagnostic::Span;
use crate::formula::{lone_literal, volume_in};
use crate::tree::Node;

impl Scope<'_, '_> {
    /// Warns of a bare number among `figures` that is read in another unit than its neighbours are written in,
    /// as the 1800 of `"1700 cf", 1800` is. `implied` is the unit that their key gives them, if it gives one.
    pub fn warn_of_lost_units<'n>(&mut self, figures: impl Iterator<Item = &'n Node>, implied: Option<Unit>) {
        let volumes = self.context.volumes;
        let nodes: Vec<&Node> = figures.collect();
        let figures: Vec<_> =
            nodes.iter().filter_map(|node| Some((lone_literal(node.scalar()?)?, node))).collect();
        let differs = |written: Unit| {
            // A sum of money under a price's key is a price in that key's unit.
            written != Unit::Plain
                && written != Unit::Money
                && volumes.held(Exact::ONE, written)
                    != volumes.held(Exact::ONE, implied.unwrap_or(Unit::Plain))
        };
        // `$0.53/100 gal` is a quotient, not one number.
        let is_for_another_volume = |node: &&&Node| {
            let Some((count, unit)) =
                node.scalar().filter(|text| text.contains(['/', 'p'])).and_then(volume_in)
            else {
                return false;
            };
            matches!(implied, Some(Unit::MoneyPer(own)) if volumes.convert(count.into(), unit, own) != Some(Exact::ONE))
        };
        let model = figures.iter().find(|(literal, _)| differs(literal.1)).map(|(_, node)| *node);
        let Some(model) = model.or_else(|| nodes.iter().find(is_for_another_volume)) else { return };
        for (Literal(number, unit), node) in &figures {
            if *unit == Unit::Plain && !number.is_zero() {
                let message =
                    format!("{number} is not read in the unit of `{}`", model.scalar().unwrap_or_default());
                let problem = self.context.problems.warning(node.span, message);
                problem.related(model.span, "this one has a unit").hint("write its own unit too, in quotes");
            }
        }
    }

    /// Warns of `month >= 'November' and month <= 'April'`, which would leave a charge off every bill.
    pub fn warn_of_empty_range(&mut self, both: &[Formula], span: Span) {
        let bound = |ops: [Op; 2]| {
            both.iter().find_map(|side| match side {
                Formula::Call(op, parts) if ops.contains(op) => match parts.as_slice() {
                    [Formula::Input(input), Formula::Number(Literal(number, unit))] => {
                        Some((*input, self.context.volumes.held((*number).into(), *unit)?))
                    }
                    _ => None,
                },
                _ => None,
            })
        };
        if let (Some((input, least)), Some((same, most))) =
            (bound([Op::AtLeast, Op::Greater]), bound([Op::AtMost, Op::Less]))
            && input == same
            && least > most
        {
            let message = format!("no `{}` meets both of these conditions", self.inputs[input].name);
            self.context
                .problems
                .warning(span, message)
                .hint("for a season that runs past December, use `or`");
        }
    }
}
