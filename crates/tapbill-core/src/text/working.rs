//! Each line's arithmetic in the person's own numbers, from the same pass that gave its amount.

use super::formula::{PRODUCT, Piece, TIGHT, Writer};
use super::{Wording, readable};
use crate::rating::{Detail, Entry, Portion, Rating};
use crate::{Blocks, Class, Decimal, End, Exact, Formula, Line, Literal, Op, Origin, Place, Shape, Unit};

/// Bytes of working in one bill, shared out among its lines. No real bill comes near it, but every line of a
/// contrived one could repeat thousands of steps.
const ROOM_IN_A_BILL: usize = 4_000_000;
/// What one figure takes of that room, besides its text.
const ROOM_FOR_A_FIGURE: usize = 50;

struct Working<'a, 'r> {
    wording: Wording<'a>,
    class: &'a Class,
    rating: Rating<'r>,
    /// What has to be worked out before the line itself.
    steps: Vec<String>,
    explained_figures: Vec<usize>,
    explained_charges: Vec<usize>,
    /// Once this runs out, values are shown without the steps behind them.
    room: usize,
}

impl<'a> Wording<'a> {
    /// The line for one entry of a finished rating.
    pub(crate) fn line(self, class: &'a Class, rating: Rating, entry: &Entry) -> Line {
        let mut working = Working {
            wording: self,
            class,
            room: ROOM_IN_A_BILL / rating.ledger.entries.len().max(1),
            rating,
            steps: Vec::new(),
            explained_figures: Vec::new(),
            explained_charges: Vec::new(),
        };
        let charge = &class.charges[entry.charge];
        let amount = entry.billed.to_places(self.tariff.currency.places).unwrap_or_default();
        let mut label = self.entry_label(class, entry);
        if let Portion::Days { days, of, from } = working.rating.ledger.portion(entry.charge) {
            let (days, all, date) = (days.to_string(), of.to_string(), self.language.date(from));
            label =
                self.say("line.days", &[("label", &label), ("days", &days), ("all", &all), ("date", &date)]);
        }
        let mut line = Line {
            name: charge.name.clone(),
            label,
            section: class.section_of(charge).map(|section| self.text(section.label).to_owned()),
            working: working.equation(entry, amount.into()),
            steps: working.steps,
            cite: self.cite(charge.cite),
            amount,
            one_off: charge.fee,
            ..Line::default()
        };
        if let (Shape::Blocks(blocks), Detail::Block { block, quantity, price, .. }) =
            (&charge.shape, entry.detail)
        {
            let volumes = &self.tariff.volumes;
            line.block = (blocks.blocks.len() > 1).then_some(block + 1);
            line.quantity = volumes.written(quantity, blocks.unit).map(readable);
            line.unit = Some(self.unit(blocks.unit)).filter(|unit| !unit.is_empty());
            line.price = volumes.written(price, price_unit(blocks)).map(readable);
        }
        line
    }

    pub(crate) fn entry_label(self, class: &Class, entry: &Entry) -> String {
        let charge = &class.charges[entry.charge];
        let label = self.text(charge.label);
        let (Shape::Blocks(blocks), Detail::Block { block, from, to, .. }) = (&charge.shape, entry.detail)
        else {
            return label.to_owned();
        };
        let size = |size| self.about(size, blocks.unit, 2);
        match (blocks.blocks[block].label, to) {
            (Some(own), _) if self.text(own).to_lowercase().contains(&label.to_lowercase()) => {
                self.text(own).to_owned()
            }
            (Some(own), _) => self.say("line.block", &[("label", label), ("block", self.text(own))]),
            _ if blocks.blocks.len() == 1 => label.to_owned(),
            (_, Some(to)) if from.is_zero() => {
                self.say("line.first", &[("label", label), ("size", &size(to))])
            }
            (_, Some(to)) => {
                let from = self.about(
                    self.tariff.volumes.written(from, blocks.unit).unwrap_or(from),
                    Unit::Plain,
                    2,
                );
                self.say("line.between", &[("label", label), ("from", &from), ("to", &size(to))])
            }
            (_, None) => self.say("line.over", &[("label", label), ("from", &size(from))]),
        }
    }
}

/// Marks a figure that is shown to fewer places than it was used with, so that the arithmetic isn't taken for wrong.
fn marked(mut text: String, written: Exact) -> String {
    if Exact::from(readable(written)) != written
        && let Some(start) = text.find(|c: char| c.is_ascii_digit())
    {
        let length = text[start..].find(|c: char| !c.is_ascii_digit() && !".,".contains(c));
        text.insert(length.map_or(text.len(), |length| start + length), '…');
    }
    text
}

fn price_unit(blocks: &Blocks) -> Unit {
    match blocks.unit {
        Unit::Volume(unit) => Unit::MoneyPer(unit),
        _ => Unit::Money,
    }
}

impl Working<'_, '_> {
    fn step(&mut self, step: String) {
        if self.room > 0 && !self.steps.contains(&step) {
            self.room = self.room.saturating_sub(step.len());
            self.steps.push(step);
        }
    }

    fn written(&self, held: Exact, unit: Unit) -> Exact {
        self.wording.tariff.volumes.written(held, unit).unwrap_or(held)
    }

    fn value(&self, held: Exact, unit: Unit) -> String {
        marked(self.wording.value(held, unit), self.written(held, unit))
    }

    fn quoted(&self, price: Exact, per: Literal) -> String {
        let cost = self.wording.cost_of(per, price);
        self.wording.per(&marked(self.wording.money(cost), cost), per)
    }

    /// The value of `formula`, which if it is a price stays per the volume that it is quoted for.
    fn value_of(&self, formula: &Formula, held: Exact, unit: Unit) -> String {
        match unit {
            Unit::MoneyPer(_) if let Some(per) = self.class.quoted_per(formula) => self.quoted(held, per),
            _ => self.value(held, unit),
        }
    }

    fn equation(&mut self, entry: &Entry, amount: Exact) -> String {
        let (wording, charge) = (self.wording, &self.class.charges[entry.charge]);
        let money = |amount: Exact| marked(wording.money(amount), amount);
        let limit = |key, limit, sum| wording.say(key, &[("limit", &money(limit)), ("sum", &money(sum))]);
        let mut portion = self.rating.ledger.portion(entry.charge);
        let mut sum = match (&charge.shape, entry.detail) {
            (Shape::Amount(formula), _) => {
                let is_multiplied = charge.share.is_some() || portion != Portion::All;
                self.operand(formula, if is_multiplied { PRODUCT } else { 0 })
            }
            (Shape::Blocks(blocks), Detail::Blocks) => {
                let sum = self.sum_of_blocks(blocks, entry.charge);
                if charge.share.is_some() || portion != Portion::All { format!("({sum})") } else { sum }
            }
            (Shape::Blocks(blocks), detail) => self.priced_block(blocks, detail),
            (
                Shape::Percent(rate, of) | Shape::Minimum(rate, of) | Shape::Maximum(rate, of),
                Detail::Applied(value, sum),
            ) => {
                let is_rate = matches!(charge.shape, Shape::Percent(..));
                self.explain(rate, if is_rate { Unit::Percent } else { Unit::Money });
                self.explain(of, Unit::Money);
                // The lines that it applies to show their own days' part.
                let fraction = std::mem::replace(&mut portion, Portion::All).fraction();
                let part =
                    |whole: Exact| fraction.and_then(|fraction| whole.times(fraction)).unwrap_or(whole);
                match charge.shape {
                    Shape::Minimum(..) => limit("working.minimum", part(value), part(sum)),
                    Shape::Maximum(..) => limit("working.maximum", part(value), part(sum)),
                    _ => wording.say(
                        "working.percent",
                        &[("rate", &self.value(value, Unit::Percent)), ("sum", &money(part(sum)))],
                    ),
                }
            }
            _ => String::new(),
        };
        if let Some(share) = &charge.share {
            sum = format!("{sum} × {}", self.operand(share, PRODUCT));
        }
        if let Portion::Days { days, of, .. } = portion {
            sum = format!("{sum} × {days} ÷ {of}");
        }
        let (unrounded, amount) = (money(entry.unrounded), money(amount));
        if sum == amount {
            let entered = matches!(charge.shape, Shape::Amount(Formula::Input(_)));
            return wording
                .say(if entered { "working.entered" } else { "working.fixed" }, &[("amount", &amount)]);
        }
        if unrounded == amount {
            return format!("{sum} = {amount}");
        }
        let rounded = wording.say("working.rounded", &[("unrounded", &unrounded), ("amount", &amount)]);
        if sum == unrounded { rounded } else { format!("{sum} = {rounded}") }
    }

    /// One block's quantity times its price.
    fn priced_block(&mut self, blocks: &Blocks, detail: Detail) -> String {
        let Detail::Block { block, from, quantity, price, .. } = detail else { return String::new() };
        self.explain_block(blocks, block);
        let price = match self.class.quoted_per(&blocks.blocks[block].price) {
            Some(per)
                if per != Literal(Decimal::ONE, blocks.unit) && matches!(blocks.unit, Unit::Volume(_)) =>
            {
                self.convert(quantity, blocks.unit, per.1);
                self.quoted(price, per)
            }
            // The quantity already shows what the price is per.
            _ => self.value(self.written(price, price_unit(blocks)), Unit::Money),
        };
        let mut quantity = self.value(quantity, blocks.unit);
        if blocks.at_block_reached {
            self.step(self.wording.say("sheet.block-reached", &[]));
            if let Some(above) = &blocks.above {
                let size = self.write(above);
                self.step(self.wording.say("sheet.above", &[("size", &size)]));
            }
        } else if !from.is_zero() {
            let from = self.value(from, blocks.unit);
            quantity = self.wording.say("working.above", &[("quantity", &quantity), ("from", &from)]);
        }
        format!("{quantity} × {price}")
    }

    /// The blocks that were used, of a charge that is billed as one line.
    fn sum_of_blocks(&mut self, blocks: &Blocks, charge: usize) -> String {
        let is_used =
            |detail: &Detail| matches!(detail, Detail::Block { quantity, .. } if !quantity.is_zero());
        let own = self.rating.ledger.entries.iter().filter(|entry| entry.charge == charge);
        let mut details: Vec<Detail> = own.map(|entry| entry.detail).collect();
        if details.iter().any(is_used) {
            details.retain(is_used)
        } else {
            details.truncate(1)
        }
        details.into_iter().map(|detail| self.priced_block(blocks, detail)).collect::<Vec<_>>().join(" + ")
    }

    fn explain_deduction(&mut self, blocks: &Blocks) -> Option<()> {
        let deducted =
            self.rating.value(blocks.deduct.as_ref()?).ok().filter(|deducted| !deducted.is_zero())?;
        let used = self.rating.value(&blocks.quantity).ok()?;
        let [used, deducted, left] = [used, deducted, used.minus(deducted)?.max(Exact::ZERO)]
            .map(|volume| self.value(volume, blocks.unit));
        self.step(
            self.wording.say("working.deduct", &[("used", &used), ("deducted", &deducted), ("left", &left)]),
        );
        Some(())
    }

    fn explain_block(&mut self, blocks: &Blocks, block: usize) {
        self.explain(&blocks.quantity, blocks.unit);
        if let (Formula::Input(input), Unit::Volume(_)) = (&blocks.quantity, blocks.unit)
            && let Some(answer) = self.rating.answers.values[*input]
        {
            self.explain_answer(*input);
            self.convert(answer.value, answer.unit, blocks.unit);
        }
        self.explain_deduction(blocks);
        let (before, own) = (&blocks.blocks[block.saturating_sub(1)], &blocks.blocks[block]);
        let ends = before.end.iter().chain(&own.end).map(|(End::UpTo(end) | End::Next(end))| end);
        for size in blocks.above.iter().chain(ends) {
            self.explain(size, blocks.unit);
        }
        if let Some(scale) = &blocks.scale {
            let scale = self.write(scale);
            self.step(self.wording.say("sheet.scale", &[("scale", &scale)]));
        }
        self.explain(&own.price, price_unit(blocks));
    }

    /// Adds the steps behind a value that the equation shows only as a figure.
    fn explain(&mut self, formula: &Formula, unit: Unit) {
        if self.room == 0 || matches!(formula, Formula::Number(_) | Formula::Input(_)) {
            return;
        }
        let (written, binding) = self.piece(formula);
        if let (true, Ok(value)) = (binding < TIGHT, self.rating.value(formula)) {
            self.step(format!("{written} = {}", self.value_of(formula, value, unit)));
        }
    }

    fn convert(&mut self, volume: Exact, from: Unit, to: Unit) {
        if from != to && matches!(from, Unit::Volume(_)) {
            self.step([self.value(volume, from), self.value(volume, to)].join(" = "));
        }
    }

    /// Says how the tariff made a volume of the winter months or meter readings given.
    fn explain_answer(&mut self, position: usize) {
        let Some(answer) = self.rating.answers.values[position] else { return };
        let input = &self.class.inputs[position];
        if matches!(answer.origin, Origin::Months | Origin::Readings) {
            self.wording.rules(input).into_iter().for_each(|rule| self.step(rule));
        }
    }

    /// One of the tariff's figures. Where a volume is in another unit than the tariff's, a step relates the two.
    fn in_unit(&mut self, value: Exact, unit: Unit) -> String {
        let own = Unit::Volume(self.wording.tariff.volumes.unit);
        // "1 ccf = 748 gal" says more than "15 gal = 0.0201 ccf".
        if matches!(unit, Unit::Volume(_)) && (value < Exact::ONE || Exact::from(readable(value)) != value) {
            self.convert(Exact::ONE, own, unit);
        } else {
            self.convert(value, unit, own);
        }
        self.value(value, unit)
    }

    fn figure(&mut self, position: usize, value: Exact) -> String {
        let figure = &self.class.figures[position];
        let shown = self.value_of(&figure.value, value, figure.unit);
        if self.room > 0 && !self.explained_figures.contains(&position) {
            self.explained_figures.push(position);
            let (written, binding) = self.piece(&figure.value);
            if binding < TIGHT {
                self.step(format!("{}: {written} = {shown}", self.wording.text(figure.label)));
            }
        }
        if matches!(figure.unit, Unit::MoneyPer(_)) { shown } else { self.in_unit(value, figure.unit) }
    }

    /// A charge that has no line of its own shows its lines as steps of the charge that uses it.
    fn explain_hidden(&mut self, charge: usize) {
        let is_hidden = self.class.charges[charge].place == Place::Working;
        if self.room == 0 || !is_hidden || self.explained_charges.contains(&charge) {
            return;
        }
        self.explained_charges.push(charge);
        let entries =
            self.rating.ledger.entries.iter().filter(|entry| entry.charge == charge && entry.reached);
        for entry in &entries.copied().collect::<Vec<_>>() {
            let equation = self.equation(entry, entry.billed);
            self.step([self.wording.entry_label(self.class, entry), equation].join(": "));
        }
    }
}

impl<'a> Writer<'a> for Working<'a, '_> {
    fn wording(&self) -> Wording<'a> {
        self.wording
    }

    fn class(&self) -> &'a Class {
        self.class
    }

    fn leaf(&mut self, formula: &Formula) -> Option<Piece> {
        let (wording, value) = (self.wording, self.rating.value(formula).ok()?);
        self.room = self.room.saturating_sub(ROOM_FOR_A_FIGURE);
        if self.room == 0 && matches!(formula, Formula::Call(..)) {
            return Some((self.value(value, Unit::Plain), TIGHT));
        }
        let text = match formula {
            Formula::Number(literal) => self.in_unit(value, literal.1),
            Formula::Doubt(doubt) => wording.literal(self.class.doubts[*doubt].printed),
            Formula::Input(input) => {
                let unit = self.rating.answers.values[*input]?.unit;
                self.explain_answer(*input);
                self.convert(value, unit, Unit::Volume(wording.tariff.volumes.unit));
                marked(wording.answer(&self.class.inputs[*input], value, unit), self.written(value, unit))
            }
            Formula::Figure(figure) => self.figure(*figure, value),
            Formula::Billed(charges) | Formula::Unrounded(charges) => {
                charges.iter().for_each(|&charge| self.explain_hidden(charge));
                marked(wording.money(value), value)
            }
            Formula::Lookup(input, rows) => {
                let (row, input) = (self.rating.row(*input, rows).ok()?, &self.class.inputs[*input]);
                self.step(format!("{}: {}", wording.text(input.label), wording.key(input, &row.0)));
                return Some(self.piece(&row.1));
            }
            Formula::Call(Op::If, operands) => {
                let taken = if self.rating.holds(operands.first()).ok()? { 1 } else { 2 };
                return Some(self.piece(&operands[taken]));
            }
            Formula::Call(op @ (Op::Days | Op::DaysBefore | Op::DaysFrom | Op::DaysInSeason), operands) => {
                let (days, count) = (self.call(*op, operands).0, wording.value(value, Unit::Plain));
                self.step(format!("{count} {days}"));
                count
            }
            Formula::Given(_) | Formula::Call(..) => return None,
        };
        Some((text, TIGHT))
    }
}
