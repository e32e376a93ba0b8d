//! Adding, reshaping, ordering and sharing the charges of a class.

use tapbill_read::keys::SHAPES;

use super::questions::Stock;
use crate::path::Path;
use crate::rates::{Outcome, Rates};
use crate::value::Value;

impl Rates {
    /// The names of a class's charges, in the order of its bill.
    pub(crate) fn bill_order(&self, class: &Path) -> Vec<String> {
        let bill = self.outline.bills.iter().find(|(id, _)| id == class.name());
        bill.map(|(_, names)| names.clone()).unwrap_or_default()
    }

    /// Where a charge on a class's bill is written: in the class, or shared.
    pub(crate) fn charge_path(&self, class: &Path, name: &str) -> Path {
        Some(class.key("charges").key(name))
            .filter(|own| self.has(own))
            .unwrap_or_else(|| Path::of(&["charges", name]))
    }

    /// The key that says what a charge comes to.
    pub(crate) fn shape(&self, charge: &Path) -> &'static str {
        SHAPES.iter().map(|(shape, _)| *shape).find(|shape| self.has(&charge.key(shape))).unwrap_or_default()
    }

    /// Gives a charge another shape, whose figures are still to be typed.
    pub(crate) fn set_shape(&mut self, charge: &Path, shape: &str) -> Outcome {
        let Some((_, companions)) =
            SHAPES.iter().find(|(known, _)| *known == shape && shape != self.shape(charge))
        else {
            return Ok(());
        };
        let blank = || Value::text("");
        let value = match shape {
            "blocks" => {
                let price = self.get(&charge.key("price")).map_or_else(blank, Value::from);
                Value::List(vec![
                    Value::table([("up_to", blank()), ("price", price)]),
                    Value::table([("price", blank())]),
                ])
            }
            _ => blank(),
        };
        if companions.contains(&"per") && !self.has(&charge.key("per")) {
            let volume = self.questions(charge).into_iter().find(|question| self.kind(question) == "volume");
            let per = match volume {
                Some(question) => question.name().to_owned(),
                None => self.add_stock(Stock::Usage)?,
            };
            self.set(&charge.key("per"), Value::Text(per))?;
        }
        // Inherited keys that don't fit are dropped by the reader.
        let all = SHAPES.iter().flat_map(|(other, keys)| [other].into_iter().chain(*keys));
        let mut unfit = all.filter(|key| **key != shape && !companions.contains(key));
        self.write(|document| {
            document.set(&charge.key(shape), &value)?;
            unfit.try_for_each(|key| document.remove(&charge.key(key)))
        })
    }

    /// Adds a charge to the table at `among`, and returns its path.
    pub(crate) fn add_charge(&mut self, among: &Path, label: &str, shape: &str) -> Outcome<Path> {
        let label = self.required(label)?;
        let (class, charge) = (among.parent(), among.key(&self.fresh_name(label)));
        let order = [self.bill_order(&class), vec![charge.name().to_owned()]].concat();
        self.set(&charge, Value::table([("label", Value::text(label))]))?;
        self.set_shape(&charge, shape)?;
        if among.class().is_some() {
            self.arrange(&class, &order)?;
        }
        Ok(charge)
    }

    /// Has a class's bill run in `order`, with as few `before` and `after` as that takes.
    fn arrange(&mut self, class: &Path, order: &[String]) -> Outcome {
        let own: Vec<String> =
            self.entries(&class.key("charges")).iter().map(|entry| entry.key.clone()).collect();
        let shared: Vec<String> = order.iter().filter(|name| !own.contains(name)).cloned().collect();
        if self.scalars(&class.key("also")) != shared {
            let inherits = self.has(&class.key("like")) || !self.owns(&class.key("also"));
            self.set_or_remove(
                &class.key("also"),
                (inherits || !shared.is_empty()).then(|| Value::texts(&shared)),
            )?;
        }
        // The reader places them one by one, so each is set beside a charge that is already in its place.
        let (mut placed, mut standing) = (shared.clone(), [own.clone(), shared].concat());
        for name in &own {
            placed.push(name.clone());
            let among_placed = |all: &[String]| {
                all.iter().filter(|other| placed.contains(other)).cloned().collect::<Vec<_>>()
            };
            let wanted = among_placed(order);
            let position =
                wanted.iter().position(|other| other == name).filter(|_| among_placed(&standing) != wanted);
            let before = position.and_then(|position| wanted.get(position + 1));
            let after = position
                .filter(|_| before.is_none())
                .and_then(|position| wanted.get(position.checked_sub(1)?));
            if let Some(neighbour) = before.or(after) {
                standing.retain(|other| other != name);
                let beside = standing.iter().position(|other| other == neighbour).unwrap_or_default();
                standing.insert(beside + usize::from(after.is_some()), name.clone());
            }
            for (key, neighbour) in [("before", before), ("after", after)] {
                self.set_or_remove(
                    &class.key("charges").key(name).key(key),
                    neighbour.map(|name| Value::text(name)),
                )?;
            }
        }
        Ok(())
    }

    /// Swaps the charge at `position` on a class's bill with the one above it.
    pub(crate) fn move_up(&mut self, class: &Path, position: usize) -> Outcome {
        let mut order = self.bill_order(class);
        order.swap(position - 1, position);
        self.arrange(class, &order)
    }

    /// The classes that have the charge at `charge` on their bills.
    pub(crate) fn payers(&self, charge: &Path) -> Vec<Path> {
        let pays = |class: &Path| match charge.class() {
            Some(own) => own == class.name(),
            None => self.scalars(&class.key("also")).iter().any(|name| name == charge.name()),
        };
        self.classes().into_iter().filter(pays).collect()
    }

    /// Takes a charge off one class's bill. A shared charge goes when no class has it.
    pub(crate) fn remove_charge(&mut self, class: &Path, name: &str) -> Outcome {
        let (charge, mut order) = (self.charge_path(class, name), self.bill_order(class));
        order.retain(|other| other != name);
        if charge.class().is_none() {
            let names_it = |text: &str| {
                tapbill_read::outline::names_in(text).unwrap_or_default().iter().any(|(_, used)| used == name)
            };
            let mut uses = self.uses(&charge, names_it);
            uses.retain(|path| path.class().is_some_and(|user| user == class.name()));
            self.require_unused(&uses)?;
            self.arrange(class, &order)?;
        }
        if charge.class().is_some() || self.payers(&charge).is_empty() {
            self.remove_named(&charge)?;
        }
        if self.has(class) { self.arrange(class, &order) } else { self.set(class, Value::table([])) }
    }

    /// Has exactly `payers` pay a charge of `class`, from one set of figures.
    pub(crate) fn share_charge(&mut self, class: &Path, name: &str, payers: &[&str]) -> Outcome {
        let (charge, shared) = (self.charge_path(class, name), Path::of(&["charges", name]));
        let mut orders: Vec<_> =
            self.classes().into_iter().map(|class| (self.bill_order(&class), class)).collect();
        let is_paid = |other: &Path, order: &[String]| {
            order.iter().any(|known| known == name)
                && if charge.class().is_some() {
                    self.is_like(other.name(), class.name())
                } else {
                    self.charge_path(other, name) == shared
                }
        };
        let mut dropped = Vec::new();
        for (order, other) in &mut orders {
            let (had, wants) = (is_paid(other, order), payers.contains(&other.name()) || other == class);
            if wants && !had {
                if order.iter().any(|known| known == name) {
                    return Err(self.refusal("refusal.has_own", &[("account", &self.label(other))]));
                }
                // It goes before the next charge that the two bills have in common, so that a tax stays last.
                let own = self.bill_order(class);
                let next = own
                    .iter()
                    .skip_while(|known| *known != name)
                    .find_map(|next| order.iter().position(|known| known == next));
                order.insert(next.unwrap_or(order.len()), name.to_owned());
            } else if had && !wants && charge.class().is_none() {
                dropped.push(other.clone());
            }
        }
        if let Some(figures) = self.get(&charge).filter(|_| charge.class().is_some()) {
            if self.has(&shared) {
                return Err(self.refusal("refusal.shared_twice", &[]));
            }
            self.require_unused(&self.changes_to(&charge))?;
            let kept =
                figures.entries().iter().filter(|entry| !["before", "after"].contains(&entry.key.as_str()));
            let figures = Value::table(kept.map(|entry| (entry.key.as_str(), Value::from(&entry.node))));
            self.set(
                &class.key("also"),
                Value::texts(&[self.scalars(&class.key("also")), vec![name.to_owned()]].concat()),
            )?;
            self.remove(&charge)?;
            self.set(&shared, figures)?;
        }
        for (order, other) in &orders {
            if self.bill_order(other) != *order {
                self.arrange(other, order)?;
            }
        }
        dropped.iter().try_for_each(|other| self.remove_charge(other, name))
    }
}
