//! The usual items, each made from the key of its phrase. The phrase `KEY_hint`, if there is one, is its hint.

use tapbill_core::{Date, Language, VolumeUnit, month_key};

use super::item::{Change, Choice, Control, Item, Kind, Style};
use crate::path::Path;
use crate::rates::{Outcome, Rates};
use crate::value::Value;

pub(super) fn months() -> Vec<Choice> {
    (1..=12).map(|month| (month_key(month).to_owned(), Language::english().month(month))).collect()
}

impl Rates {
    pub(super) fn item(&self, key: &str, kind: Kind) -> Item {
        Item::new(self.say(key), kind).hinted(self.say_if_known(&format!("{key}_hint")))
    }

    /// A field that changes nothing until it is told what to do.
    pub(super) fn field(&self, key: &str, control: Control, value: &str) -> Item {
        self.item(key, Kind::Field { control, value: value.to_owned(), change: Change::new(|_, _| Ok(())) })
    }

    pub(super) fn group(&self, key: &str, style: Style, items: Vec<Item>) -> Item {
        self.item(key, Kind::Group(style, items))
    }

    pub(super) fn card(&self, at: &Path, label: String, open: bool, items: Vec<Item>) -> Item {
        Item::new(label, Kind::Group(Style::Card(open), items)).at(at)
    }

    /// Seldom-needed fields, which start in sight if any of `keys` is written at `at`.
    pub(super) fn more(&self, key: &str, at: &Path, keys: &[&str], items: Vec<Item>) -> Item {
        self.group(key, Style::Folded(keys.iter().any(|key| self.has(&at.key(key)))), items)
    }

    pub(super) fn ask(
        &self,
        key: &str,
        fields: Vec<Item>,
        change: impl Fn(&mut Self, &[&str]) -> Outcome + 'static,
    ) -> Item {
        self.item(key, Kind::Ask(fields, Change::new(change)))
    }

    /// A button, and the name of what it acts on.
    pub(super) fn button(
        &self,
        key: &str,
        name: &str,
        change: impl Fn(&mut Self) -> Outcome + 'static,
    ) -> Item {
        self.item(key, Kind::Button(Change::new(move |rates, _| change(rates)))).hinted(name.to_owned())
    }

    /// Each of `values`, labelled by the phrase of its name in `section`. A blank one's name is `none`.
    pub(super) fn options(&self, section: &str, values: &[&str]) -> Vec<Choice> {
        let label =
            |value: &str| self.say(&format!("{section}.{}", if value.is_empty() { "none" } else { value }));
        values.iter().map(|&value| (value.to_owned(), label(value))).collect()
    }

    pub(super) fn named(&self, paths: &[Path]) -> Vec<Choice> {
        paths.iter().map(|path| (path.name().to_owned(), self.label(path))).collect()
    }

    pub(super) fn unit_options(&self, section: &str) -> Vec<Choice> {
        self.options(section, &VolumeUnit::ALL.map(VolumeUnit::name))
    }

    fn typed(&self, at: &Path, key: &str, control: Control) -> Item {
        let path = at.clone();
        self.field(key, control, self.scalar(at))
            .at(at)
            .on(move |rates, typed| rates.type_words(&path, typed))
    }

    pub(super) fn words(&self, at: &Path, key: &str) -> Item {
        self.typed(at, key, Control::Words)
    }

    pub(super) fn sentences(&self, at: &Path, key: &str) -> Item {
        self.typed(at, key, Control::Sentences)
    }

    /// Words that can't be left blank, which are `value` now.
    pub(super) fn needed(&self, at: &Path, key: &str, control: Control, value: &str) -> Item {
        let path = at.clone();
        self.field(key, control, value)
            .at(at)
            .on(move |rates, typed| rates.type_words(&path, rates.required(typed)?))
    }

    /// The label of the class, charge, question or figure at `at`.
    pub(super) fn name_field(&self, at: &Path, key: &str) -> Item {
        self.needed(&at.key("label"), key, Control::Words, &self.label(at))
    }

    /// A day. One that is `needed` is "unknown" while it is blank.
    pub(super) fn day(&self, at: &Path, key: &str, needed: bool) -> Item {
        let (path, day) =
            (at.clone(), Date::parse(self.scalar(at)).map(|day| day.to_string()).unwrap_or_default());
        self.field(key, Control::Day, &day).at(at).on(move |rates, typed| match typed.trim() {
            "" => rates.set_or_remove(&path, needed.then(|| Value::text("unknown"))),
            typed => rates.set(&path, Value::Bare(rates.read_day(typed)?.to_string())),
        })
    }

    /// A menu whose blank choice leaves the key out.
    pub(super) fn menu(&self, at: &Path, key: &str, choices: Vec<Choice>) -> Item {
        self.menu_showing(at, key, choices, self.scalar(at))
    }

    pub(super) fn menu_showing(&self, at: &Path, key: &str, choices: Vec<Choice>, value: &str) -> Item {
        let path = at.clone();
        (self.field(key, Control::Menu(choices), value).at(at)).on(move |rates, picked| {
            rates.set_or_remove(&path, (!picked.is_empty()).then(|| Value::text(picked)))
        })
    }

    pub(super) fn unit_menu(&self, owner: &Path, key: &str, section: &str) -> Item {
        self.menu_showing(&owner.key("unit"), key, self.unit_options(section), self.volume_unit(owner).name())
    }

    pub(super) fn tick(&self, at: &Path, key: &str) -> Item {
        let path = at.clone();
        let field = self.field(key, Control::Tick, if self.is_true(at) { "yes" } else { "" });
        field.at(at).on(move |rates, ticked| rates.set(&path, Value::Truth(!ticked.is_empty())))
    }

    /// A list of ids, which is left out while none is ticked.
    pub(super) fn ticks(&self, at: &Path, key: &str, choices: Vec<Choice>) -> Item {
        let path = at.clone();
        let field = self.field(key, Control::Ticks(choices, self.scalars(at)), "");
        field.at(at).on_all(move |rates, ticked| rates.set_texts(&path, ticked))
    }

    /// A figure that must be given. While it is blank, the file has an error there.
    pub(super) fn figure(&self, at: &Path, key: &str) -> Item {
        let (path, written) = (at.clone(), self.scalar(at));
        let (before, after) = self.affixes(&self.measure(at), written);
        let field = self.field(key, Control::Figure(before, after), &self.in_box(at, written));
        field.at(at).on(move |rates, typed| rates.type_figure(&path, typed))
    }

    /// A figure that is left out while it is blank.
    pub(super) fn optional_figure(&self, at: &Path, key: &str) -> Item {
        let path = at.clone();
        (self.figure(at, key)).on(move |rates, typed| {
            if typed.trim().is_empty() { rates.remove(&path) } else { rates.type_figure(&path, typed) }
        })
    }

    /// A rule for rounding. One with a step of its own keeps it.
    pub(super) fn rounding(&self, at: &Path, key: &str) -> Item {
        let modes = ["", "half-up", "half-even", "down", "up", "none"];
        let options = |modes: &[&str]| -> Vec<Choice> {
            modes
                .iter()
                .map(|&mode| {
                    (
                        mode.to_owned(),
                        self.say(&format!("rounding.{}", if mode.is_empty() { "usual" } else { mode })),
                    )
                })
                .collect()
        };
        match self.get(at).filter(|rule| rule.is_table()) {
            Some(_) => Item::row(vec![
                self.menu(&at.key("mode"), key, options(&modes[..5])),
                self.optional_figure(&at.key("to"), "rounding.step"),
            ]),
            None => self.menu(at, key, options(&modes)),
        }
    }
}
