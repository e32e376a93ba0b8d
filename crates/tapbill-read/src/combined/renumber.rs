//! One service's figures, charges and notes, with every position changed to the combined class's.

use tapbill_core::{
    Block, Blocks, Charge, Decimal, Doubt, End, Exact, Figure, Formula, Key, Kind, Literal, Note, Op, Row,
    Shape, Text, Unit, Volumes,
};

use super::inputs::{Member, Moved, moved_unit};
use super::words::{Phrase, Words};

pub(super) struct Renumbering<'a> {
    pub member: Member<'a>,
    pub words: &'a mut Words,
    pub volumes: Volumes,
    pub inputs: &'a [Moved],
    pub charges: Vec<usize>,
    pub first_figure: usize,
    pub first_doubt: usize,
    /// The question whether the household has this service, if it may lack it.
    pub switch: Option<usize>,
}

impl Renumbering<'_> {
    fn text(&mut self, text: Text) -> Text {
        self.words.take(self.member.tariff, text)
    }

    /// A citation in full, since each service has its own source.
    fn cite(&mut self, section: Option<Text>) -> Option<Text> {
        let tariff = self.member.tariff;
        let parts: Vec<Phrase> =
            [tariff.source].into_iter().chain(section).map(|text| Phrase::of(tariff, text)).collect();
        Some(self.words.add(Phrase::join(&parts, ", ")))
    }

    fn unit(&mut self, unit: Unit) -> Unit {
        moved_unit(unit, self.member.tariff, self.words)
    }

    fn literal(&mut self, Literal(number, unit): Literal) -> Literal {
        Literal(number, self.unit(unit))
    }

    /// A value of one of the service's inputs, as the combined class holds it.
    fn answer(&self, input: usize, value: Decimal) -> Decimal {
        let moved = match self.member.class.inputs[input].kind {
            Kind::Choice => usize::try_from(value.mantissa())
                .ok()
                .and_then(|option| self.inputs[input].options.get(option))
                .map(|&option| option.into()),
            Kind::Volume => self
                .volumes
                .convert(value.into(), self.member.tariff.volumes.unit, self.volumes.unit)
                .and_then(Exact::to_decimal),
            _ => None,
        };
        moved.unwrap_or(value)
    }

    fn formula(&mut self, formula: &Formula) -> Formula {
        let charges = |own: &[usize]| own.iter().map(|&charge| self.charges[charge]).collect();
        match formula {
            Formula::Number(literal) => Formula::Number(self.literal(*literal)),
            Formula::Input(input) => Formula::Input(self.inputs[*input].position),
            Formula::Given(input) => Formula::Given(self.inputs[*input].position),
            Formula::Figure(figure) => Formula::Figure(self.first_figure + figure),
            Formula::Doubt(doubt) => Formula::Doubt(self.first_doubt + doubt),
            Formula::Billed(own) => Formula::Billed(charges(own)),
            Formula::Unrounded(own) => Formula::Unrounded(charges(own)),
            Formula::Lookup(input, rows) => {
                let row = |Row(key, value): &Row| {
                    let [from, to] =
                        [key.from, key.to].map(|edge| edge.map(|edge| self.answer(*input, edge)));
                    Row(Key { from, to }, self.formula(value))
                };
                let rows = rows.iter().map(row).collect();
                Formula::Lookup(self.inputs[*input].position, rows)
            }
            Formula::Call(op, operands) => match operands[..] {
                [Formula::Input(input), Formula::Number(Literal(option, unit))]
                    if self.member.class.inputs[input].kind == Kind::Choice =>
                {
                    let option = Formula::Number(self.literal(Literal(self.answer(input, option), unit)));
                    Formula::Call(*op, vec![self.formula(&operands[0]), option])
                }
                _ => Formula::Call(*op, operands.iter().map(|operand| self.formula(operand)).collect()),
            },
        }
    }

    fn optional(&mut self, formula: Option<&Formula>) -> Option<Formula> {
        formula.map(|formula| self.formula(formula))
    }

    /// A condition, and before it that the household has the service.
    fn when(&mut self, own: Option<&Formula>) -> Option<Formula> {
        let yes = Formula::Number(Literal(Decimal::ZERO, Unit::Plain));
        let has_service =
            self.switch.map(|switch| Formula::Call(Op::Equal, vec![Formula::Input(switch), yes]));
        has_service.into_iter().chain(self.optional(own)).reduce(|a, b| Formula::Call(Op::And, vec![a, b]))
    }

    pub fn figure(&mut self, figure: &Figure) -> Figure {
        // A plain figure with a citation gets an entry of its own on the rate sheet.
        let is_plain =
            matches!(figure.value, Formula::Number(_) | Formula::Doubt(_)) && figure.cite.is_none();
        Figure {
            label: self.text(figure.label),
            cite: if is_plain { None } else { self.cite(figure.cite.or(self.member.class.cite)) },
            unit: self.unit(figure.unit),
            value: self.formula(&figure.value),
        }
    }

    pub fn doubt(&mut self, doubt: &Doubt) -> Doubt {
        Doubt {
            printed: self.literal(doubt.printed),
            other: self.literal(doubt.other),
            why: self.text(doubt.why),
        }
    }

    pub fn note(&mut self, note: &Note) -> Note {
        Note {
            text: self.text(note.text),
            cite: self.cite(note.cite),
            when: self.when(note.when.as_ref()),
            notice: note.notice,
            refuses: note.refuses.map(|input| self.inputs[input].position),
        }
    }

    pub fn charge(&mut self, charge: &Charge, section: usize) -> Charge {
        Charge {
            name: format!("{}_{}", self.member.plan.name, charge.name),
            label: self.text(charge.label),
            cite: self.cite(charge.cite),
            when: self.when(charge.when.as_ref()),
            shape: match &charge.shape {
                Shape::Amount(amount) => Shape::Amount(self.formula(amount)),
                Shape::Blocks(blocks) => Shape::Blocks(Box::new(self.blocks(blocks))),
                Shape::Percent(rate, sum) => Shape::Percent(self.formula(rate), self.formula(sum)),
                Shape::Minimum(least, sum) => Shape::Minimum(self.formula(least), self.formula(sum)),
                Shape::Maximum(most, sum) => Shape::Maximum(self.formula(most), self.formula(sum)),
            },
            share: self.optional(charge.share.as_ref()),
            section: Some(section),
            ..*charge
        }
    }

    fn blocks(&mut self, blocks: &Blocks) -> Blocks {
        let block = |block: &Block| Block {
            label: block.label.map(|label| self.text(label)),
            end: block.end.as_ref().map(|end| match end {
                End::UpTo(end) => End::UpTo(self.formula(end)),
                End::Next(size) => End::Next(self.formula(size)),
            }),
            price: self.formula(&block.price),
        };
        Blocks {
            blocks: blocks.blocks.iter().map(block).collect(),
            quantity: self.formula(&blocks.quantity),
            unit: self.unit(blocks.unit),
            above: self.optional(blocks.above.as_ref()),
            scale: self.optional(blocks.scale.as_ref()),
            deduct: self.optional(blocks.deduct.as_ref()),
            ..*blocks
        }
    }
}
