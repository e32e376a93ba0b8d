//! The fields of one charge or fee.

use tapbill_core::Unit;
use tapbill_read::keys::SHAPES;

use super::item::{Choice, Control, Item, answers};
use crate::path::Path;
use crate::rates::{Rates, Refusal};

impl Rates {
    fn shape_options(&self) -> Vec<Choice> {
        self.options("charge.shapes", &SHAPES.map(|(shape, _)| shape))
    }

    /// The fields that add a charge or a fee to the table at `among`.
    pub(super) fn charge_adder(&self, among: &Path, key: &str) -> Item {
        let name = self.field(&format!("{key}_name"), Control::Words, "");
        let (shape, path) = (
            self.field(&format!("{key}_shape"), Control::Menu(self.shape_options()), "amount"),
            among.clone(),
        );
        self.ask(key, vec![name, shape], move |rates, given| {
            let [label, shape] = answers(given);
            rates.required(label).map_err(Refusal::of(0))?;
            rates.add_charge(&path, label, shape).map(drop)
        })
    }

    /// What a charge comes to, in a few words.
    pub(super) fn summary(&self, charge: &Path) -> String {
        let (shape, section) = (self.shape(charge), self.scalar(&charge.key("section")));
        let at = self.figure_path(&charge.key(shape));
        let by =
            self.depends_on(&charge.key(shape)).into_iter().filter_map(|name| self.question(charge, &name));
        let by: Vec<String> = by.map(|question| self.label(&question)).collect();
        let summary = match shape {
            "blocks" => self.fill("charge.in_blocks", &[("count", &self.items(&at).len().to_string())]),
            _ if !by.is_empty() => self.fill("charge.by", &[("questions", &by.join(", "))]),
            _ => self.in_full(&at, &self.measure(&at), self.scalar(&at)),
        };
        [section, &summary].iter().filter(|part| !part.is_empty()).copied().collect::<Vec<_>>().join(" · ")
    }

    /// A charge's fields. `above` are the charges that it can be a percentage of.
    pub(super) fn charge(&self, charge: &Path, above: &[Path]) -> Vec<Item> {
        let (shape, path) = (self.shape(charge), charge.clone());
        let (at, is_priced) = (charge.key(shape), ["price", "blocks"].contains(&shape));
        let kind = self.field("charge.shape", Control::Menu(self.shape_options()), shape);
        let mut items = vec![Item::row(vec![
            self.name_field(charge, "charge.name"),
            kind.on(move |rates, picked| rates.set_shape(&path, picked)),
        ])];
        let mut more = Vec::new();
        if is_priced {
            let (mut basis, refinements) = self.quantity(charge);
            if matches!(self.quantity_measure(charge).unit, Unit::Volume(_)) {
                basis.insert(1.min(basis.len()), self.unit_menu(charge, "charge.unit", "measure.priced"));
            }
            let rest = basis.split_off(basis.len().min(2));
            items.push(Item::row(basis));
            items.extend(rest);
            items.extend(self.optional_value(&charge.key("above"), "charge.above"));
            more.extend(refinements);
            for (key, phrase) in
                [("scale", "charge.scale"), ("deduct", "charge.deduct"), ("rider", "charge.rider")]
            {
                more.extend(self.optional_value(&charge.key(key), phrase));
            }
        }
        if shape == "blocks" {
            items.extend(self.blocks(charge));
            more.push(self.menu(
                &charge.key("pricing"),
                "blocks.pricing",
                self.options("blocks.pricings", &["", "block-reached"]),
            ));
            more.push(self.menu(
                &charge.key("round_blocks"),
                "blocks.rounding",
                self.options("blocks.roundings", &["", "together"]),
            ));
        } else if !shape.is_empty() {
            items.extend(self.dependence(vec![at.clone()], "value.by"));
            items.extend(self.value(&at, &self.say(&format!("charge.{shape}"))));
        }
        if !is_priced && !["amount", ""].contains(&shape) {
            items.push(self.ticks(&charge.key("of"), "charge.of", self.sum_options(charge, above)));
            more.push(self.tick(&charge.key("unrounded"), "charge.unrounded"));
        }
        items.extend(self.condition(&charge.key("when")));
        items.push(Item::row(vec![
            self.words(&charge.key("cite"), "charge.cite"),
            self.words(&charge.key("section"), "charge.section"),
        ]));
        more.extend(self.optional_value(&charge.key("share"), "charge.share"));
        more.push(self.rounding(&charge.key("round"), "charge.round"));
        more.push(self.menu(
            &charge.key("place"),
            "charge.place",
            self.options("charge.places", &["", "beside", "working"]),
        ));
        let seldom =
            ["scale", "deduct", "rider", "pricing", "round_blocks", "unrounded", "share", "round", "place"];
        let keys = if is_priced && self.is_refined(charge) { &["per"][..] } else { &seldom };
        items.push(self.more("charge.more", charge, keys, more));
        items
    }

    /// The charges and sections that a percentage or a limit can be of.
    fn sum_options(&self, charge: &Path, above: &[Path]) -> Vec<Choice> {
        let section_of = |charge: &Path| self.scalar(&charge.key("section")).to_owned();
        let titled = |charge: &Path| match section_of(charge) {
            section if section.is_empty() => self.label(charge),
            section => format!("{section}: {}", self.label(charge)),
        };
        let mut options: Vec<Choice> =
            above.iter().map(|charge| (charge.name().to_owned(), titled(charge))).collect();
        let sections = above.iter().map(section_of).filter(|section| !section.is_empty());
        let sections =
            sections.map(|section| (self.fill("charge.whole_section", &[("section", &section)]), section));
        let everything = sections.clone().next().map(|_| (self.say("value.subtotal"), "subtotal".to_owned()));
        let listed = self
            .scalars(&charge.key("of"))
            .into_iter()
            .map(|name| (self.formula_in_words(charge, &name), name));
        for (label, name) in sections.chain(everything).chain(listed) {
            if options.iter().all(|(known, _)| *known != name) {
                options.push((name, label));
            }
        }
        options
    }
}
