//! Picking from a list: a menu, radio buttons and checkboxes.

use tapbill_core::{Exact, Input, Kind, Wording};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::field::{Entry, Prompt, field_id};
use crate::text::text;

/// One thing that can be picked.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// What picking it reports.
    pub value: String,
    /// What people see.
    pub label: String,
}

impl Choice {
    /// A choice of `value`, shown as `label`.
    pub fn new(value: &str, label: &str) -> Self {
        Self { value: value.to_owned(), label: label.to_owned() }
    }
}

/// What can be picked as the answer to a choice, a size or a month. Other inputs have nothing.
pub fn choices_of(wording: Wording, input: &Input) -> Vec<Choice> {
    let worded = |id: &str| {
        let value = input.read(wording.tariff, id, input.unit).map_or(Exact::ZERO, |(value, _)| value);
        Choice::new(id, &wording.answer(input, value, input.unit))
    };
    if input.kind == Kind::Month {
        return (1..=12_u8).map(|month| worded(&month.to_string())).collect();
    }
    let named = |choice: &tapbill_core::Choice| match choice.label {
        Some(label) => Choice::new(&choice.id, wording.text(label)),
        None => worded(&choice.id),
    };
    input.choices.iter().map(named).collect()
}

/// Properties of [`Select`].
#[derive(PartialEq, Properties)]
pub struct SelectProps {
    /// The prompt of the field around it.
    pub prompt: Prompt,
    /// Whether it has no label of its own on the page, and so carries the prompt's for screen readers.
    #[prop_or_default]
    pub unlabelled: bool,
    /// What it offers.
    pub choices: Vec<Choice>,
    /// The value picked. One that isn't offered is shown as it is.
    pub chosen: AttrValue,
    /// What it shows while nothing is picked.
    #[prop_or_default]
    pub blank: AttrValue,
    /// Called with each pick.
    pub onchange: Callback<Entry>,
}

/// A menu.
#[component]
pub fn Select(SelectProps { prompt, unlabelled, choices, chosen, blank, onchange }: &SelectProps) -> Html {
    let menu = use_node_ref();
    // Once a person has used a menu, the `selected` attribute no longer moves it.
    use_effect({
        let (menu, chosen) = (menu.clone(), chosen.clone());
        move || {
            if let Some(menu) = menu.cast::<HtmlSelectElement>() {
                menu.set_value(&chosen);
            }
        }
    });
    let offered = choices.iter().any(|choice| *chosen == choice.value);
    let stray = (!offered).then(|| Choice::new(chosen, if chosen.is_empty() { blank } else { chosen }));
    let onchange = onchange.reform(|event: Event| {
        let menu: HtmlSelectElement = event.target_unchecked_into();
        Entry { name: menu.name(), value: menu.value() }
    });
    html! {
        <select
            ref={menu}
            id={field_id(&prompt.name)}
            name={prompt.name.clone()}
            aria-label={unlabelled.then(|| prompt.label.clone())}
            aria-describedby={prompt.described_by()}
            aria-invalid={prompt.invalid()}
            {onchange}
        >
            // An option can hold no element, so its own key follows its words, as in `text`.
            for Choice { value, label } in stray.iter().chain(choices) {
                <option key={format!("{value} {label}")} value={value.clone()} selected={*chosen == *value}>
                    { label }
                </option>
            }
        </select>
    }
}

/// Properties of [`Radios`].
#[derive(PartialEq, Properties)]
pub struct RadiosProps {
    /// The name that the buttons share.
    pub name: AttrValue,
    /// What they offer.
    pub choices: Vec<Choice>,
    /// The value picked.
    pub chosen: AttrValue,
    /// Called with each pick.
    pub onchange: Callback<Entry>,
}

/// A short list as radio buttons, for a [`Field`](crate::Field) that is a group.
#[component]
pub fn Radios(RadiosProps { name, choices, chosen, onchange }: &RadiosProps) -> Html {
    html! {
        <div class="options">
            for choice in choices {
                <Tick
                    key={choice.value.as_str()}
                    radio=true
                    {name}
                    choice={choice.clone()}
                    checked={*chosen == choice.value}
                    {onchange}
                />
            }
        </div>
    }
}

/// Properties of [`Tick`].
#[derive(PartialEq, Properties)]
pub struct TickProps {
    /// The name of the list that it is in.
    pub name: AttrValue,
    /// Its value and label.
    pub choice: Choice,
    /// Small print under the label.
    #[prop_or_default]
    pub detail: Option<AttrValue>,
    /// Whether it is a radio button.
    #[prop_or_default]
    pub radio: bool,
    /// Whether it is ticked.
    pub checked: bool,
    /// Called when it is ticked or unticked.
    pub onchange: Callback<Entry>,
}

/// A checkbox or a radio button, with its label.
#[component]
pub fn Tick(TickProps { name, choice, detail, radio, checked, onchange }: &TickProps) -> Html {
    html! {
        <label class="option">
            <input
                type={if *radio { "radio" } else { "checkbox" }}
                {name}
                value={choice.value.clone()}
                checked={*checked}
                onchange={onchange.reform(|event: Event| Entry::of_input(&event))}
            />
            <span>
                { text(&choice.label) }
                if let Some(detail) = detail {
                    <small>{ text(detail) }</small>
                }
            </span>
        </label>
    }
}
