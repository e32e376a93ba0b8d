//! Bills, errors and rate sheets in words.

mod dates;
mod english;
mod errors;
mod facts;
mod formula;
mod language;
mod price;
mod schedule;
mod sheet;
mod working;

use rust_decimal::Decimal;

pub use english::ENGLISH;
pub use facts::InputFacts;
pub use language::Language;
pub use schedule::RateRow;
pub use sheet::{Sheet, SheetEntry, SheetTable};

use crate::{Date, Exact, Input, Key, Kind, Literal, Period, Tariff, Text, Unit};

/// Writes a tariff's words and figures in one language.
#[derive(Clone, Copy, Debug)]
pub struct Wording<'a> {
    /// The tariff.
    pub tariff: &'a Tariff,
    /// The language.
    pub language: &'a Language,
}

/// A figure for reading: whole if it ends within ten places, as any price does, and otherwise to four.
pub(crate) fn readable(value: Exact) -> Decimal {
    let whole = value.to_places(10).filter(|&decimal| Exact::from(decimal) == value);
    whole.or_else(|| value.to_places(4)).unwrap_or_default().normalize()
}

impl<'a> Wording<'a> {
    /// Writes `tariff` in `language`.
    pub fn new(tariff: &'a Tariff, language: &'a Language) -> Self {
        Self { tariff, language }
    }

    /// The tariff's own words.
    pub fn text(&self, text: Text) -> &'a str {
        self.tariff.text(text, &self.language.code)
    }

    pub(crate) fn say(&self, key: &str, values: &[(&str, &str)]) -> String {
        self.language.say(key, values)
    }

    /// An amount or a price, with at least the currency's places and never fewer than it has.
    pub fn money(&self, amount: impl Into<Exact>) -> String {
        self.money_to(amount.into(), self.tariff.currency.places)
    }

    /// An amount without the zeros after its point, for the marks of a chart.
    pub fn whole_money(&self, amount: Exact) -> String {
        self.money_to(amount, 0)
    }

    fn money_to(&self, amount: Exact, least_places: u32) -> String {
        let shortest = readable(amount);
        let padded = Exact::from(shortest).to_places(shortest.scale().max(least_places));
        let digits = self.language.number(padded.unwrap_or(shortest).abs());
        let money = self.say("form.money", &[("symbol", &self.tariff.currency.symbol), ("amount", &digits)]);
        if shortest.mantissa() < 0 { format!("−{money}") } else { money }
    }

    /// A unit's short name; nothing for a bare number, money or a date.
    pub fn unit(&self, unit: Unit) -> String {
        match unit {
            Unit::Volume(unit) => self.language.word("unit", unit.name()),
            Unit::Named(name) => self.text(name).to_owned(),
            _ => String::new(),
        }
    }

    /// A value as calculations hold it, written in `unit`.
    pub fn value(&self, held: Exact, unit: Unit) -> String {
        self.written(self.tariff.volumes.written(held, unit).unwrap_or(held), unit)
    }

    /// Like [`Wording::value`], to so many decimal places at most.
    pub fn about(&self, held: Exact, unit: Unit, places: u32) -> String {
        let written = self.tariff.volumes.written(held, unit).and_then(|written| written.to_places(places));
        self.written(written.map_or(held, Exact::from), unit)
    }

    /// A figure as the tariff writes it.
    pub fn literal(&self, Literal(number, unit): Literal) -> String {
        self.written(number.into(), unit)
    }

    fn written(&self, value: Exact, unit: Unit) -> String {
        let number = self.language.number(readable(value));
        match unit {
            Unit::Plain => number,
            Unit::Percent => self.say("form.percent", &[("number", &number)]),
            Unit::Money => self.money(value),
            Unit::MoneyPer(volume) => {
                self.per(&self.money(value), Literal(Decimal::ONE, Unit::Volume(volume)))
            }
            Unit::Volume(_) | Unit::Named(_) => format!("{number} {}", self.unit(unit)),
            Unit::Date => {
                value.to_whole().and_then(Date::from_number).map_or(number, |date| self.language.date(date))
            }
        }
    }

    /// An input's value in words: a choice's label, a month's name, a size as a fraction.
    pub fn answer(&self, input: &Input, value: Exact, unit: Unit) -> String {
        match input.kind {
            Kind::Choice => match input.chosen(value).and_then(|choice| choice.label) {
                Some(label) => self.text(label).to_owned(),
                None => match self.as_typed(input, value) {
                    id if id == "yes" || id == "no" => self.language.word("choice", &id),
                    id => id,
                },
            },
            Kind::Month => {
                self.language.month(value.to_whole().and_then(|month| month.try_into().ok()).unwrap_or(0))
            }
            Kind::Size => {
                format!("{} {}", self.as_typed(input, value), self.unit(unit)).trim_end().to_owned()
            }
            _ => self.value(value, unit),
        }
    }

    /// An input's value as a link or a command would give it.
    pub fn as_typed(&self, input: &Input, value: Exact) -> String {
        let number = readable(self.tariff.volumes.written(value, input.unit).unwrap_or(value));
        match input.kind {
            Kind::Choice => input.chosen(value).map(|choice| choice.id.clone()).unwrap_or_default(),
            Kind::Size => input.size_name(value.to_decimal().unwrap_or(number)),
            Kind::Date => value.to_whole().and_then(Date::from_number).map(String::from).unwrap_or_default(),
            _ => number.to_string(),
        }
    }

    /// A value as the bare number that a link would give for it in `unit`.
    pub fn in_link_notation(&self, held: Exact, unit: Unit) -> String {
        readable(self.tariff.volumes.written(held, unit).unwrap_or(held)).to_string()
    }

    /// The answers that a table's row covers, in words.
    pub fn key(&self, input: &Input, key: &Key) -> String {
        self.range(key, &|value| self.answer(input, value, input.unit))
    }

    pub(crate) fn key_as_typed(&self, input: &Input, key: &Key) -> String {
        self.range(key, &|value| self.as_typed(input, value))
    }

    fn range(&self, key: &Key, write: &dyn Fn(Exact) -> String) -> String {
        match (key.from.map(|from| write(from.into())), key.to.map(|to| write(to.into()))) {
            (Some(from), Some(to)) if from == to => from,
            (Some(from), Some(to)) => self.say("form.range", &[("from", &from), ("to", &to)]),
            (Some(value), None) => self.say("form.or-more", &[("value", &value)]),
            (None, value) => self.say("form.or-less", &[("value", &value.unwrap_or_default())]),
        }
    }

    /// How the tariff turns winter months or meter readings into this input, where that isn't plain addition.
    fn rules(&self, input: &Input) -> Vec<String> {
        let mut rules = Vec::new();
        if let Some(winter) = &input.winter {
            let months: Vec<String> = winter.months.iter().map(|&month| self.language.month(month)).collect();
            if !winter.total {
                rules.push(self.say("sheet.winter", &[("months", &self.language.list(&months, "form.and"))]));
            }
            for (key, count) in
                [("sheet.drop-highest", winter.drop_highest), ("sheet.drop-lowest", winter.drop_lowest)]
            {
                if count > 0 {
                    rules.push(self.say(key, &[("count", &count.to_string())]));
                }
            }
        }
        if let Some(step) = input.reading_step {
            rules.push(self.say("sheet.readings", &[("step", &self.literal(step))]));
        }
        rules
    }

    /// "a month", to follow an amount.
    pub fn period(&self, period: Period) -> String {
        self.language.word("period", period.name())
    }

    /// The source, and the section of it if there is one.
    pub fn cite(&self, section: Option<Text>) -> String {
        let source = self.text(self.tariff.source);
        match section.map(|section| self.text(section)) {
            None => source.to_owned(),
            Some(whole) if self.tariff.combined => whole.to_owned(),
            Some(section) => format!("{source}, {section}"),
        }
    }
}
