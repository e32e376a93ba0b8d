//! All that the page stores, and the one place where it changes.

use tapbill_core::{Language, leading_number};

use crate::fragment::{Fragment, belongs_to};

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// A keystroke in a text field. A number follows the page's language.
    Type { name: String, text: String, is_number: bool },
    /// A pick from a list.
    Choose { name: String, value: String },
    /// A tick or untick of one item of a list.
    Tick { name: String, item: String },
    /// A button's [`Patch`](crate::fragment::Patch).
    Patch(String),
    /// The person has left the field, or paused.
    Settle,
    /// Opens or closes a part of the page that isn't worth a place in a link.
    Fold(String),
    /// The address changed from outside: back, forward, a link, or the page around a frame.
    Arrive(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    pub fragment: Fragment,
    /// The last field typed in and its text as typed, which the fragment holds only in link notation.
    draft: Option<(String, String)>,
    typing: bool,
    toggled: Vec<String>,
}

impl State {
    /// Applies the action, and says whether Back should undo it.
    pub fn apply(&mut self, action: Action, language: &Language) -> bool {
        self.typing = false;
        let before = self.fragment.clone();
        match action {
            Action::Settle => return false,
            Action::Fold(part) => {
                match self.toggled.iter().position(|known| *known == part) {
                    Some(position) => _ = self.toggled.remove(position),
                    None => self.toggled.push(part),
                }
                return false;
            }
            Action::Arrive(text) => {
                (self.fragment, self.draft) = (Fragment::parse(&text), None);
                return false;
            }
            Action::Type { name, text, is_number } => {
                self.fragment
                    .set(&name, &if is_number { language.to_link_notation(&text) } else { text.clone() });
                // "The dial passed zero" was said of the readings as they were.
                if let Some(volume) = name.strip_suffix(".previous").or(name.strip_suffix(".current")) {
                    self.fragment.remove(&[volume, ".rollover"].concat());
                }
                (self.draft, self.typing) = (Some((name, text)), true);
            }
            Action::Choose { name, value } => self.choose(&name, &value),
            Action::Tick { name, item } => {
                let listed = self.fragment.get(&name).unwrap_or_default().split(',').map(str::trim);
                let mut items: Vec<&str> =
                    listed.filter(|other| !other.is_empty() && *other != item).collect();
                items.extend((!before.lists(&name, &item)).then_some(item.as_str()));
                match items.join(",") {
                    list if list.is_empty() => self.fragment.remove(&name),
                    list => self.fragment.set(&name, &list),
                }
            }
            Action::Patch(patch) => {
                self.fragment.patch(&patch);
                self.draft = None;
            }
        }
        // What could be read of a damaged link is now on the page, and the person has gone on from it.
        self.fragment.damage = None;
        let changed = |key| before.get(key) != self.fragment.get(key);
        !self.typing && ["tariff", "class", "view"].into_iter().any(changed)
    }

    fn choose(&mut self, name: &str, value: &str) {
        self.draft = None;
        match name {
            "tariff" => self.fragment.remove("on"),
            "compare" | "with" => self.fragment.remove(name),
            _ => {}
        }
        // A unit picked from the list replaces one typed after the figure.
        if let Some(volume) = name.strip_suffix(".unit") {
            for (key, text) in self.fragment.clone().pairs().filter(|(key, _)| belongs_to(key, volume)) {
                if let Ok((_, unit)) = leading_number(text) {
                    self.fragment.set(key, text.trim().strip_suffix(unit).unwrap_or(text).trim());
                }
            }
        }
        if value.is_empty() { self.fragment.remove(name) } else { self.fragment.set(name, value) }
    }

    /// What a field shows: the very text typed in it, else its number in the page's language.
    pub fn text(&self, name: &str, fallback: &str, language: &Language) -> String {
        match &self.draft {
            Some((field, text)) if field == name => text.clone(),
            _ => language.from_link_notation(self.fragment.get(name).unwrap_or(fallback)),
        }
    }

    /// Whether the person is still typing in this field, so that a half-typed number isn't scolded.
    pub fn is_typing(&self, name: &str) -> bool {
        self.typing && self.draft.as_ref().is_some_and(|(field, _)| field == name)
    }

    /// Whether a part of the page is open, given how it starts.
    pub fn is_open(&self, part: &str, at_first: bool) -> bool {
        self.toggled.iter().any(|known| known == part) != at_first
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(start: &str, action: Action) -> (String, bool) {
        let mut state = State { fragment: Fragment::parse(start), ..State::default() };
        let pushes = state.apply(action, &Language::english());
        (state.fragment.to_string(), pushes)
    }

    fn typed(name: &str, text: &str) -> Action {
        Action::Type { name: name.into(), text: text.into(), is_number: true }
    }

    fn chosen(name: &str, value: &str) -> Action {
        Action::Choose { name: name.into(), value: value.into() }
    }

    #[test]
    fn only_a_change_of_tariff_class_or_view_adds_to_history() {
        assert_eq!(after("usage=1", typed("usage", "12")), ("usage=12".into(), false));
        assert_eq!(after("", chosen("meter", "1")), ("meter=1".into(), false));
        assert_eq!(after("tariff=a&on=2001-01-01", chosen("tariff", "b")), ("tariff=b".into(), true));
        assert_eq!(after("view=why", Action::Patch("view".into())), (String::new(), true));
    }

    #[test]
    fn a_link_holds_the_number_meant_while_the_field_keeps_the_text_typed() {
        let spanish = Language { decimal: ",".into(), group: ".".into(), ..Language::english() };
        let mut state = State::default();
        state.apply(typed("usage", "1,50"), &spanish);
        assert_eq!(state.fragment.to_string(), "usage=1.50");
        assert_eq!(state.text("usage", "", &spanish), "1,50");
        state.apply(Action::Patch("lang=en".into()), &spanish);
        assert_eq!(state.text("usage", "", &Language::english()), "1.50");
    }

    #[test]
    fn a_picked_unit_replaces_a_typed_one() {
        assert_eq!(after("usage=4,500+gal", chosen("usage.unit", "cf")).0, "usage=4,500&usage.unit=cf");
    }

    #[test]
    fn a_new_reading_asks_about_rollover_again() {
        assert_eq!(
            after("usage.current=4&usage.rollover=yes", typed("usage.current", "5")).0,
            "usage.current=5"
        );
    }

    #[test]
    fn ticking_adds_and_removes_one_item() {
        let tick = |item: &str| Action::Tick { name: "fees".into(), item: item.into() };
        assert_eq!(after("fees=a", tick("b")).0, "fees=a,b");
        assert_eq!(after("fees=a", tick("a")).0, "");
    }
}
