//! The plain questions from which a first tariff is made. Its figures are left blank, to be typed in.

use tapbill_core::VolumeUnit;

use super::item::{Control, Item, answers};
use super::utility::PERIODS;
use crate::change::Stock;
use crate::names::slug;
use crate::path::Path;
use crate::rates::{Outcome, Rates, Refusal};
use crate::value::Value;

impl Rates {
    pub(super) fn starter(&self) -> Vec<Item> {
        let units = |section| {
            Control::Menu(
                [vec![(String::new(), self.say("form.choose"))], self.unit_options(section)].concat(),
            )
        };
        let radios = |section, values: &[&str]| Control::Radios(self.options(section, values));
        let neighbour = self
            .files()
            .iter()
            .filter_map(|file| self.neighbour(file.name.strip_prefix(self.folder())?))
            .find(|rates| rates.has(&Path::of(&["utility"])));
        let known = |key| neighbour.as_ref().map_or("", |rates| rates.scalar(&Path::of(&[key])));
        let fields = vec![
            self.field("utility.name", Control::Words, known("utility")),
            self.field("utility.service", Control::Words, ""),
            self.field("utility.source", Control::Words, ""),
            self.field("utility.from", Control::Day, ""),
            self.field("utility.period", Control::Menu(self.options("period", &PERIODS[..6])), PERIODS[0]),
            self.field("first.asked", units("measure.volume"), ""),
            self.field("first.priced", units("measure.priced"), ""),
            self.field("first.base", radios("first.bases", &["same", "meter", "no"]), "same"),
            self.field("first.included", Control::Figure(String::new(), String::new()), ""),
            self.field("first.use", radios("first.uses", &["price", "blocks", "no"]), "price"),
            self.field("first.basis", radios("first.measures", &["usage", "winter", "lesser"]), "usage"),
            self.field(
                "first.currency",
                Control::Words,
                Some(known("currency")).filter(|code| !code.is_empty()).unwrap_or("USD"),
            ),
        ];
        vec![self.ask("first.go", fields, |rates, given| rates.start(answers(given)))]
    }

    fn start(&mut self, given: [&str; 12]) -> Outcome {
        let [utility, service, source, from, period, asked, priced, base, included, shape, basis, currency] =
            given;
        for (position, words) in [utility, service, source].into_iter().enumerate() {
            self.required(words).map_err(Refusal::of(position))?;
        }
        let day = if from.is_empty() { None } else { Some(self.read_day(from).map_err(Refusal::of(3))?) };
        let unit = |name, position| {
            VolumeUnit::parse(name).ok_or_else(|| Refusal::of(position)(self.refusal("refusal.unit", &[])))
        };
        let units = if shape == "no" { None } else { Some((unit(asked, 5)?, unit(priced, 6)?)) };
        let currency = currency.trim().to_uppercase();
        if base == "no" && shape == "no" {
            return Err(Refusal::of(9)(self.refusal("refusal.no_charge", &[])));
        }
        if currency.len() != 3 || !currency.chars().all(|c| c.is_ascii_uppercase()) {
            return Err(Refusal::of(11)(self.refusal("refusal.currency", &[])));
        }
        let mut keys: Vec<_> = [("utility", utility), ("service", service), ("source", source)]
            .map(|(key, words)| (key, Value::text(words.trim())))
            .to_vec();
        keys.extend([
            ("from", day.map_or(Value::text("unknown"), |day| Value::Bare(day.to_string()))),
            ("period", Value::text(period)),
        ]);
        keys.extend(units.map(|(_, priced)| ("unit", Value::text(priced.name()))));
        keys.extend((currency != "USD").then_some(("currency", Value::Text(currency))));
        let stem = slug(service, "-", "rates");
        self.begin(&day.map_or(stem.clone(), |day| format!("{stem}-{}", day.year())), &keys)?;
        let mut names = Vec::new();
        for (stock, is_needed) in [(Stock::Usage, basis != "winter"), (Stock::Winter, basis != "usage")] {
            if let Some((asked, _)) = units.filter(|_| is_needed) {
                names.push(self.add_stock(stock)?);
                self.set(&Path::of(&["inputs", stock.name(), "unit"]), Value::text(asked.name()))?;
            }
        }
        let charges = self
            .add_class(&self.say("first.account"), vec![("household", Value::Truth(true))])?
            .key("charges");
        if base != "no" {
            let charge = self.add_charge(&charges, &self.say("first.base_charge"), "amount")?;
            if base == "meter" {
                self.set_dependence(&charge.key("amount"), &[Stock::Meter.name().to_owned()])?;
            }
        }
        if units.is_some() {
            let charge = self.add_charge(&charges, &self.say("first.use_charge"), shape)?;
            self.set(
                &charge.key("per"),
                Value::Text(if basis == "lesser" {
                    format!("min({})", names.join(", "))
                } else {
                    names.concat()
                }),
            )?;
            if !included.trim().is_empty() {
                self.type_figure(&charge.key("above"), included).map_err(Refusal::of(8))?;
            }
        }
        Ok(())
    }
}
