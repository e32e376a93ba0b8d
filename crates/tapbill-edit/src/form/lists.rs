//! Fees, notes and named figures.

use super::class::MOST_OPEN;
use super::item::{Control, Item, answers};
use crate::names::fresh_id;
use crate::path::Path;
use crate::rates::{Rates, Refusal};
use crate::value::Value;

impl Rates {
    /// The classes that a fee or a shared note concerns, if there is more than one to choose from.
    fn audience(&self, at: &Path) -> Option<Item> {
        let (classes, path) = (self.named(&self.classes()), at.clone());
        let (only, except) = (self.scalars(&at.key("classes")), self.scalars(&at.key("except")));
        let concerns = |id: &&String| (only.is_empty() || only.contains(id)) && !except.contains(id);
        let (ticked, count) =
            (classes.iter().map(|(id, _)| id).filter(concerns).cloned().collect(), classes.len());
        let field = self.field("fee.classes", Control::Ticks(classes, ticked), "").at(&at.key("classes"));
        (count > 1).then(|| {
            field.on_all(move |rates, ticked| {
                if ticked.is_empty() {
                    return Err(rates.refusal("refusal.no_account", &[]));
                }
                rates.remove(&path.key("except"))?;
                rates.set_texts(&path.key("classes"), if ticked.len() == count { &[] } else { ticked })
            })
        })
    }

    pub(super) fn fees(&self) -> Vec<Item> {
        let among = Path::of(&["fees"]);
        let (fees, mut items) = (self.children(&among), vec![Item::text(self.say("fee.intro"))]);
        for fee in &fees {
            let (label, path, mut fields) = (self.label(fee), fee.clone(), self.charge(fee, &[]));
            fields.extend(self.audience(fee));
            fields.push(self.button("form.remove", &label, move |rates| rates.remove_named(&path)));
            items.push(self.card(fee, label, fees.len() <= MOST_OPEN, fields).hinted(self.summary(fee)));
        }
        items.push(self.charge_adder(&among, "fee.add"));
        items
    }

    /// The notes of `owner`, which is a class or the top of the file.
    pub(super) fn notes(&self, owner: &Path) -> Vec<Item> {
        const TITLE_LENGTH: usize = 60;
        let among = owner.key("notes");
        let (notes, mut items) = (self.children(&among), Vec::new());
        for (position, note) in notes.iter().enumerate() {
            let at = if self.has(&note.key("text")) { note.key("text") } else { note.clone() };
            let (text, path) = (self.scalar(&at), note.clone());
            let mut details = vec![
                self.words(&note.key("cite"), "charge.cite"),
                self.tick(&note.key("notice"), "rule.notice"),
            ];
            details.extend(self.condition(&note.key("when")));
            details.extend(self.audience(note).filter(|_| owner.len() == 0));
            let details = details.into_iter().map(|field| field.written_out(note, "text"));
            let mut fields: Vec<Item> = [self.needed(&at, "rule.text", Control::Sentences, text)]
                .into_iter()
                .chain(details)
                .collect();
            let title = self.fill("rule.numbered", &[("number", &(position + 1).to_string())]);
            fields.push(self.button("form.remove", &title, move |rates| {
                rates.keeping_translations(|rates| rates.remove(&path))
            }));
            let start: String = text.chars().take(TITLE_LENGTH).collect();
            let summary = if start.len() < text.len() { format!("{}…", start.trim_end()) } else { start };
            items.push(
                self.card(note, title, notes.len() <= MOST_OPEN && owner.len() == 0, fields).hinted(summary),
            );
        }
        items.push(self.ask(
            "rule.add",
            vec![self.field("rule.add_text", Control::Sentences, "")],
            move |rates, given| {
                let text = rates.required(answers::<1>(given)[0]).map_err(Refusal::of(0))?;
                let note = among.key(&fresh_id(text, |id| rates.has(&among.key(id))));
                rates.type_words(&note.key("text"), text)
            },
        ));
        items
    }

    /// The figures and tables of `owner`, which is a class or the top of the file.
    pub(super) fn named_figures(&self, owner: &Path) -> Vec<Item> {
        let (figures, tables) = (self.children(&owner.key("figures")), self.children(&owner.key("tables")));
        let (open, mut items) = (figures.len() + tables.len() <= MOST_OPEN, Vec::new());
        for at in tables.iter().chain(&figures) {
            let (label, path, columns) = (self.label(at), at.clone(), self.columns(at));
            let is_table = tables.contains(at);
            let mut fields = Vec::new();
            if is_table {
                fields.extend(self.rows(&at.key("rows"), &self.depends_on(at), &label, &columns));
            } else {
                fields.extend(self.has(&at.key("label")).then(|| self.name_field(at, "figure.name")));
                fields.extend(self.dependence(vec![at.clone()], "value.by"));
                fields.extend(self.value(at, &label));
            }
            if self.get(at).is_some_and(|node| node.is_table()) {
                fields.push(self.words(&at.key("cite"), "charge.cite"));
            }
            let title = if is_table {
                self.named(&columns).into_iter().map(|(_, label)| label).collect::<Vec<_>>().join(", ")
            } else {
                label
            };
            fields.push(self.button("form.remove", &title, move |rates| rates.remove_named(&path)));
            items.push(self.card(at, title, open, fields));
        }
        items
    }

    pub(super) fn shared_figures(&self) -> Vec<Item> {
        let mut items = vec![Item::text(self.say("figure.intro"))];
        items.extend(self.named_figures(&Path::default()));
        let unit = self.volume_unit(&Path::default()).name();
        let mut units =
            vec![("$".to_owned(), self.say("figure.money")), (format!("$/{unit}"), self.say("figure.price"))];
        units.extend([
            (unit.to_owned(), self.say("figure.volume")),
            ("%".to_owned(), self.say("figure.percent")),
            (String::new(), self.say("figure.plain")),
        ]);
        let fields = vec![
            self.field("figure.add_name", Control::Words, ""),
            self.field("figure.add_unit", Control::Menu(units), "$"),
        ];
        items.push(self.ask("figure.add", fields, |rates, given| {
            let [label, unit] = answers(given);
            let label = rates.required(label).map_err(Refusal::of(0))?;
            let keys = [("label", label), ("unit", unit), ("value", "")]
                .into_iter()
                .filter(|(key, text)| *key == "value" || !text.is_empty());
            rates.set(
                &Path::of(&["figures", &rates.fresh_name(label)]),
                Value::table(keys.map(|(key, text)| (key, Value::text(text)))),
            )
        }));
        items
    }
}
