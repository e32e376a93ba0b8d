//! One kind of account: its charges in the order of the bill, and what else is its own.

use super::item::{Control, Item, Style, answers};
use super::utility::PERIODS;
use crate::names::fresh_id;
use crate::path::Path;
use crate::rates::{Outcome, Rates, Refusal};
use crate::value::Value;

/// With more than this, a list of cards starts closed.
pub(super) const MOST_OPEN: usize = 4;

impl Rates {
    pub(super) fn class(&self, class: &Path) -> Vec<Item> {
        let mut items = vec![
            self.name_field(class, "account.name"),
            self.tick(&class.key("household"), "account.household"),
        ];
        if self.has(&class.key("like")) {
            let model = Path::of(&["classes", self.scalar(&class.key("like"))]);
            items.push(Item::text(self.fill("account.like", &[("account", &self.label(&model))])));
        }
        let order = self.bill_order(class);
        let charges: Vec<Path> = order.iter().map(|name| self.charge_path(class, name)).collect();
        let mut cards: Vec<Item> =
            (0..charges.len()).map(|position| self.charge_card(class, &charges, position)).collect();
        cards.push(self.charge_adder(&class.key("charges"), "charge.add"));
        items.push(self.group("account.charges", Style::Headed, cards));
        if self.has(&class.key("figures")) || self.has(&class.key("tables")) {
            items.push(self.group("account.figures", Style::Headed, self.named_figures(class)));
        }
        let mut more = vec![
            self.sentences(&class.key("help"), "account.help"),
            self.words(&class.key("cite"), "charge.cite"),
            self.menu(
                &class.key("period"),
                "account.period",
                self.options("period", &[&[""], &PERIODS[..]].concat()),
            ),
            self.sentences(&class.key("no_total"), "account.no_total"),
        ];
        more.extend(
            self.children(&class.key("inputs")).iter().map(|question| self.question_card(question, false)),
        );
        more.extend(self.notes(class));
        items.push(self.more("account.more", class, &["no_total"], more));
        if self.classes().len() > 1 {
            let path = class.clone();
            items.push(self.button("account.remove", "", move |rates| rates.remove_class(&path)));
        }
        items
    }

    fn charge_card(&self, class: &Path, charges: &[Path], position: usize) -> Item {
        let (charge, mut others) = (&charges[position], self.classes());
        let (label, mut items) = (self.label(charge), self.charge(charge, &charges[..position]));
        let (own, name) = (class.clone(), charge.name().to_owned());
        // A class that is like this one has its own charges already.
        others.retain(|other| {
            other != class && (charge.class().is_none() || !self.bill_order(other).contains(&name))
        });
        if !others.is_empty() {
            let payers = self.payers(charge).iter().map(|payer| payer.name().to_owned()).collect();
            let (own, name) = (own.clone(), name.clone());
            let ticks = self.field("charge.payers", Control::Ticks(self.named(&others), payers), "");
            items.push(ticks.on_all(move |rates, ticked| rates.share_charge(&own, &name, ticked)));
        }
        let mover = |key, position| {
            let class = class.clone();
            self.button(key, &label, move |rates| rates.move_up(&class, position))
        };
        let up = (position > 0).then(|| mover("charge.up", position));
        let down = (position + 1 < charges.len()).then(|| mover("charge.down", position + 1));
        let remove = self.button("form.remove", &label, move |rates| rates.remove_charge(&own, &name));
        items.push(Item::row(up.into_iter().chain(down).chain([remove]).collect()));
        self.card(charge, label, charges.len() <= MOST_OPEN, items).hinted(self.summary(charge))
    }

    /// Adds a class with `label` and these other keys.
    pub(super) fn add_class(&mut self, label: &str, keys: Vec<(&str, Value)>) -> Outcome<Path> {
        let (label, classes) = (self.required(label).map_err(Refusal::of(0))?, self.classes());
        let class = Path::of(&[
            "classes",
            &fresh_id(label, |id| classes.iter().any(|class| class.name().eq_ignore_ascii_case(id))),
        ]);
        self.set(&class, Value::table([("label", Value::text(label))].into_iter().chain(keys)))?;
        Ok(class)
    }

    pub(super) fn class_adder(&self) -> Vec<Item> {
        let like = |(id, label): (String, String)| (id, self.fill("account.same_as", &[("account", &label)]));
        let models = [(String::new(), self.say("account.no_charges"))]
            .into_iter()
            .chain(self.named(&self.classes()).into_iter().map(like));
        let fields = vec![
            self.field("account.name", Control::Words, ""),
            self.field("account.start", Control::Menu(models.collect()), ""),
            self.field("account.household", Control::Tick, ""),
        ];
        vec![self.ask("account.add", fields, |rates, given| {
            let [label, model, household] = answers(given);
            let like = (!model.is_empty()).then(|| ("like", Value::text(model)));
            rates
                .add_class(
                    label,
                    like.into_iter().chain([("household", Value::Truth(!household.is_empty()))]).collect(),
                )
                .map(drop)
        })]
    }
}
