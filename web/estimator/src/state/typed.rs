//! What the person has typed and picked.

use tapbill_core::{Class, Code, Error, Input, Language, Part, Unit, VolumeUnit, leading_number};
use tapbill_ui::Entry;

use crate::action::{Action, View};
use crate::fragment::{Fragment, belongs_to};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Typed {
    pub fragment: Fragment,
    /// The last field typed in and its text as typed, which the fragment holds only in link notation.
    draft: Option<Entry>,
    /// Whether the typing in that field is still going on.
    pub typing: bool,
}

impl Typed {
    pub fn new(fragment: Fragment) -> Self {
        Self { fragment, ..Self::default() }
    }

    /// The answers after an action of the person's.
    pub fn after(&self, action: Action, language: &Language) -> Self {
        let mut next = Self::new(self.fragment.clone());
        let fragment = &mut next.fragment;
        match action {
            Action::TypeText(entry) => next.type_in(entry.value.clone(), entry),
            Action::TypeNumber(entry) => next.type_in(language.to_link_notation(&entry.value), entry),
            Action::Choose(Entry { name, value }) => choose(fragment, &name, &value),
            Action::ToggleFee(fee) => toggle_fee(fragment, &fee),
            Action::GiveBy { volume, parts } => give_by(fragment, &volume, &parts),
            Action::TakeAsReading { volume } => {
                let [previous, current] = ["previous", "current"].map(|part| format!("{volume}.{part}"));
                give_by(fragment, &volume, &[previous]);
                fragment.set(&current, self.get(&volume).unwrap_or_default());
            }
            Action::Rename { from, to } => {
                fragment.remove(&from);
                fragment.set(&to, self.get(&from).unwrap_or_default());
            }
            Action::Remove(name) => fragment.remove(&name),
            Action::Show(Some(view)) => fragment.set("view", view.name()),
            Action::Show(None) => fragment.remove("view"),
            _ => {}
        }
        // What could be read of a damaged link is now on the page, and the person has gone on from it.
        next.fragment.damage = None;
        next
    }

    pub fn settled(&self) -> Self {
        Self { typing: false, ..self.clone() }
    }

    fn type_in(&mut self, in_link: String, entry: Entry) {
        self.fragment.set(&entry.name, &in_link);
        // "The dial passed zero" was said of the readings as they were.
        if let Some(volume) = entry.name.strip_suffix(".previous").or(entry.name.strip_suffix(".current")) {
            self.fragment.remove(&format!("{volume}.rollover"));
        }
        // A bill has one date or two.
        if belongs_to(&entry.name, "on") {
            self.fragment.retain(&|key| !belongs_to(key, "on") || (key == "on") == (entry.name == "on"));
        }
        (self.draft, self.typing) = (Some(entry), true);
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.fragment.get(name)
    }

    pub fn view(&self) -> Option<View> {
        self.get("view").and_then(View::parse)
    }

    /// What a figure's box shows: the very text typed in it, else its number with the page's marks.
    pub fn figure(&self, name: &str, fallback: &str, language: &Language) -> String {
        match &self.draft {
            Some(draft) if draft.name == name => draft.value.clone(),
            _ => language.from_link_notation(self.get(name).unwrap_or(fallback)),
        }
    }

    /// Whether the person is still typing in this field, so that a half-typed number isn't scolded.
    pub fn is_typing(&self, name: &str) -> bool {
        self.typing && self.draft.as_ref().is_some_and(|draft| draft.name == name)
    }

    /// Whether to show an error now. One for a field not yet filled in, or still being typed, waits.
    pub fn is_due(&self, name: &str, error: &Error) -> bool {
        let untouched = self.get(name).is_none() || error.field.contains('.');
        !(error.unfinished && self.is_typing(name) || error.code == Code::Missing && untouched)
    }

    /// The unit that the menu of the volume `name` stands at. A figure without one is in the input's own unit.
    pub fn menu_unit(&self, name: &str, class: &Class, input: &Input) -> Unit {
        let picked = self.get(&format!("{name}.{}", Part::Unit.name())).and_then(VolumeUnit::parse);
        let has_figure = input.default.is_some()
            || self.fragment.pairs().any(|(key, text)| belongs_to(key, name) && !text.trim().is_empty());
        picked.or(class.menu_unit(input).filter(|_| !has_figure)).map_or(input.unit, Unit::Volume)
    }
}

fn choose(fragment: &mut Fragment, name: &str, value: &str) {
    match name {
        "tariff" => fragment.remove("on"),
        "compare" | "with" => fragment.remove(name),
        _ => {}
    }
    // A unit picked from the list replaces one typed after the figure.
    if let Some(volume) = name.strip_suffix(".unit") {
        for (key, text) in fragment.clone().pairs().filter(|(key, _)| belongs_to(key, volume)) {
            if let Ok((_, unit)) = leading_number(text) {
                fragment.set(key, text.trim().strip_suffix(unit).unwrap_or(text).trim());
            }
        }
    }
    if value.is_empty() { fragment.remove(name) } else { fragment.set(name, value) }
}

fn toggle_fee(fragment: &mut Fragment, fee: &str) {
    let listed = fragment.get("fees").unwrap_or_default().split(',').map(str::trim);
    let mut fees: Vec<&str> = listed.filter(|other| !other.is_empty() && *other != fee).collect();
    if !fragment.lists("fees", fee) {
        fees.push(fee);
    }
    let fees = fees.join(",");
    choose(fragment, "fees", &fees);
}

/// Empties a volume, but for its unit. A part that is present, though empty, has its field shown.
fn give_by(fragment: &mut Fragment, volume: &str, parts: &[String]) {
    let unit = format!("{volume}.unit");
    fragment.retain(&|key| key == unit || !belongs_to(key, volume));
    for part in parts {
        fragment.set(part, "");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(start: &str, action: Action) -> String {
        Typed::new(Fragment::parse(start)).after(action, &Language::english()).fragment.to_string()
    }

    fn typing(name: &str, text: &str) -> Action {
        Action::TypeNumber(Entry { name: name.into(), value: text.into() })
    }

    #[test]
    fn a_link_holds_the_number_meant_while_the_field_keeps_the_text_typed() {
        let spanish = Language { decimal: ",".into(), group: ".".into(), ..Language::english() };
        let typed = Typed::default().after(typing("usage", "1,50"), &spanish);
        assert_eq!(typed.fragment.to_string(), "usage=1.50");
        assert_eq!(typed.figure("usage", "", &spanish), "1,50");
        let typed = typed.after(Action::choose("lang", "en"), &spanish);
        assert_eq!(typed.figure("usage", "", &Language::english()), "1.50");
    }

    #[test]
    fn a_picked_unit_replaces_a_typed_one() {
        assert_eq!(after("usage=4,500+gal", Action::choose("usage.unit", "cf")), "usage=4,500&usage.unit=cf");
    }

    #[test]
    fn a_new_reading_asks_about_rollover_again() {
        assert_eq!(
            after("usage.current=4&usage.rollover=yes", typing("usage.current", "5")),
            "usage.current=5"
        );
    }

    #[test]
    fn a_figure_taken_as_a_reading_keeps_its_unit() {
        assert_eq!(
            after("usage=4821&usage.unit=cf", Action::TakeAsReading { volume: "usage".into() }),
            "usage.unit=cf&usage.previous=&usage.current=4821"
        );
    }

    #[test]
    fn ticking_adds_and_removes_one_fee() {
        assert_eq!(after("fees=a", Action::ToggleFee("b".into())), "fees=a,b");
        assert_eq!(after("fees=a", Action::ToggleFee("a".into())), "");
    }
}
