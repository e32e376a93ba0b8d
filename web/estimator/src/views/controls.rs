//! The form controls and small pieces that every view shares.

use super::Page;
use crate::fragment::Patch;
use crate::markup::{Element, el, text};

/// One labelled control: label, hint, error and the control, tied together for screen readers.
#[derive(Clone, Copy, Default)]
pub struct Field<'a> {
    /// Its key in the fragment.
    pub name: &'a str,
    pub label: &'a str,
    pub hint: Option<&'a str>,
    pub error: Option<&'a str>,
    /// How the answer was read. `Some("")` keeps the line's room, so that nothing jumps while typing.
    pub reading: Option<&'a str>,
}

/// A value and its label.
pub type Choice = (String, String);

pub fn field_id(name: &str) -> String {
    ["field-", name].concat()
}

impl Field<'_> {
    fn id_of(&self, part: &str) -> String {
        [part, "-", self.name].concat()
    }

    fn described(&self, control: Element) -> Element {
        let parts = [("hint", self.hint), ("error", self.error), ("reading", self.reading)];
        let ids: Vec<String> =
            parts.iter().filter(|(_, words)| words.is_some()).map(|(part, _)| self.id_of(part)).collect();
        control.attr_if(!ids.is_empty(), "aria-describedby", &ids.join(" "))
    }

    fn named(&self, control: Element) -> Element {
        let control = control.attr("id", &field_id(self.name)).attr("name", self.name);
        self.described(control).attr_if(self.error.is_some(), "aria-invalid", "true")
    }

    fn note(&self, name: &'static str, part: &str, words: Option<&str>) -> Option<Element> {
        words.map(|words| text(name, words).attr("id", &self.id_of(part)))
    }

    pub fn error_note(&self) -> Option<Element> {
        self.note("p.error", "error", self.error)
    }

    /// The error goes under the control, so that its coming and going never moves the control mid-tap.
    fn stack(&self, outer: Element, label: Element, control: Element) -> Element {
        outer
            .key(self.name)
            .child(label)
            .maybe(self.note("p.hint", "hint", self.hint))
            .child(control)
            .maybe(self.error_note())
            .maybe(self.note("p.reading", "reading", self.reading.filter(|_| self.error.is_none())))
    }

    /// The label and notes around `control`, which holds this field's input.
    pub fn around(&self, control: Element) -> Element {
        self.stack(el("div.field"), text("label", self.label).attr("for", &field_id(self.name)), control)
    }

    /// The label and notes around several controls.
    pub fn group(&self, controls: Element) -> Element {
        self.stack(self.described(el("fieldset.field")), text("legend", self.label), controls)
    }

    pub fn input(&self, kind: &str, value: &str) -> Element {
        self.named(el("input")).attr("type", kind).attr("autocomplete", "off").value(value)
    }

    /// A text field, not `type="number"`, which would turn away commas and units.
    pub fn number_input(&self, page: &Page, fallback: &str) -> Element {
        let typed = page.state.text(self.name, fallback, page.language);
        self.input("text", &typed).attr("inputmode", "decimal").attr("maxlength", "64")
    }

    /// A whole field for a number, with its unit beside it.
    pub fn number(&self, page: &Page, fallback: &str, unit: &str) -> Element {
        let named = if unit.is_empty() {
            self.label.to_owned()
        } else {
            [self.label, " (", unit.trim(), ")"].concat()
        };
        Field { label: &named, ..*self }.around(el("div.entry").child(self.number_input(page, fallback)))
    }

    /// A list. It offers a blank only while `chosen` isn't among the choices.
    pub fn select(&self, page: &Page, choices: &[Choice], chosen: &str) -> Element {
        let option = |value: &str, label: &str| {
            text("option", label).key(value).attr("value", value).selected(value == chosen)
        };
        let mut options: Vec<Element> = choices.iter().map(|(value, label)| option(value, label)).collect();
        if !choices.iter().any(|(value, _)| value == chosen) {
            options.insert(
                0,
                option(chosen, if chosen.is_empty() { page.phrase("ask.choose") } else { chosen }),
            );
        }
        self.named(el("select")).list(options)
    }

    pub fn list(&self, page: &Page, choices: &[Choice], chosen: &str) -> Element {
        self.around(self.select(page, choices, chosen))
    }

    pub fn radios(&self, choices: &[Choice], chosen: &str) -> Element {
        let radio = |(value, label): &Choice| {
            tick("radio", self.name, value, value == chosen).child(text("span", label))
        };
        self.group(el("div.options").list(choices.iter().map(radio)))
    }
}

/// A radio button or a checkbox, inside the label that the caller goes on to fill.
pub fn tick(kind: &str, name: &str, value: &str, checked: bool) -> Element {
    el("label.option")
        .key(value)
        .child(el("input").attr("type", kind).attr("name", name).value(value).checked(checked))
}

pub fn button(name: &'static str, label: &str) -> Element {
    text(name, label).attr("type", "button")
}

pub fn patch_button(name: &'static str, label: &str, patch: &[(&str, Option<&str>)]) -> Element {
    button(name, label).attr("data-patch", &Patch(patch).to_string())
}

/// A part of the page whose content is built only while it is open.
pub fn fold(page: &Page, part: &str, at_first: bool, content: &dyn Fn() -> Element) -> Element {
    let open = page.state.is_open(part, at_first);
    let toggle =
        button("button.fold", page.phrase(part)).attr("data-fold", part).state("aria-expanded", open);
    el("div").child(toggle).maybe(open.then(content))
}

pub fn alert(message: &str, way_out: Option<Element>) -> Element {
    el("div.notice problem").attr("role", "alert").child(text("p", message)).maybe(way_out)
}

pub fn bullets(name: &'static str, items: &[String]) -> Element {
    el(name).list(items.iter().map(|item| text("li", item)))
}

/// A row whose first cell heads it.
pub fn row(cells: &[&str]) -> Element {
    let cell = |(position, words): (usize, &&str)| {
        if position == 0 { text("th", words).attr("scope", "row") } else { text("td", words) }
    };
    el("tr").list(cells.iter().enumerate().map(cell))
}

pub fn table(
    name: &'static str,
    caption: &str,
    head: &[&str],
    rows: impl IntoIterator<Item = Element>,
) -> Element {
    headed(name, caption, head).child(el("tbody").list(rows))
}

fn headed(name: &'static str, caption: &str, head: &[&str]) -> Element {
    let head = el("tr").list(head.iter().map(|words| text("th", words).attr("scope", "col")));
    el(name).child(text("caption", caption)).child(el("thead").child(head))
}
