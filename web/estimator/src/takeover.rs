//! Taking over from the prerendered form, which a person may have been using while the engine loaded.
//!
//! What they entered there is entered again in the app's own controls, so it takes the same path as any keystroke.

use wasm_bindgen::JsCast;
use web_sys::{
    Element, Event, EventInit, HtmlElement, HtmlInputElement, HtmlOptionElement, HtmlSelectElement,
};
use yew::prelude::*;

use crate::host::Host;

const CONTROLS: &str = "input, select, button, a";

/// Shows the app in place of the prerendered page, as soon as it is `ready` and has caught up with it.
#[hook]
pub fn use_takeover(host: &Host, ready: bool) {
    let (host, shown, redraw) = (host.clone(), use_mut_ref(|| false), use_force_update());
    use_effect(move || {
        if *shown.borrow() {
            return;
        }
        match host.early() {
            Some(_) if !ready => {}
            // More may be typed before the next render, so that one looks again.
            Some(early) if hand_over(&early, &host.root()) => redraw.force_update(),
            early => {
                *shown.borrow_mut() = true;
                swap(&host, early.as_ref());
            }
        }
    });
}

fn all(root: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(found) = root.query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|at| found.item(at)?.dyn_into().ok()).collect()
}

/// The app's own copy of a prerendered control.
fn twin(control: &Element, root: &Element) -> Option<HtmlElement> {
    let identity = |element: &Element| match element.dyn_ref::<HtmlInputElement>() {
        _ if let Some(id) = element.get_attribute("id").or(element.get_attribute("data-id")) => id,
        Some(input) => format!("{}={}", input.name(), input.value()),
        None => element.text_content().unwrap_or_default(),
    };
    let wanted = identity(control);
    all(root, CONTROLS).into_iter().find(|each| identity(each) == wanted)
}

/// Repeats in `root` what has been done in `early` since the last call, and says whether there was anything.
fn hand_over(early: &Element, root: &Element) -> bool {
    // The answers go first, so that they are carried to another class or tariff as they would have been.
    let in_order = [
        "input",
        "select:not([name=class], [name=tariff])",
        "[name=class]",
        "[name=tariff]",
        "[data-pressed]",
    ];
    let mut any = false;
    for control in in_order.into_iter().flat_map(|selector| all(early, selector)) {
        let Some(change) = take_change(&control) else { continue };
        any = true;
        if let Some(twin) = twin(&control, root) {
            repeat(&change, &twin);
        }
    }
    any
}

enum Change {
    Typed(String),
    Picked(String),
    Clicked,
}

/// How a control differs from its markup, which is then brought up to date so that the change is taken once.
fn take_change(control: &HtmlElement) -> Option<Change> {
    if let Some(input) = control.dyn_ref::<HtmlInputElement>() {
        let (was_ticked, was) = (input.default_checked(), input.default_value());
        input.set_default_checked(input.checked());
        if input.checked() && !was_ticked {
            return Some(Change::Clicked);
        }
        input.set_default_value(&input.value());
        (input.value() != was).then(|| Change::Typed(input.value()))
    } else if let Some(menu) = control.dyn_ref::<HtmlSelectElement>() {
        let (picked, mut is_new) = (menu.value(), false);
        for option in all(menu, "option").into_iter().map(HtmlElement::unchecked_into::<HtmlOptionElement>) {
            let is_picked = option.value() == picked;
            if is_picked != option.default_selected() {
                option.set_default_selected(is_picked);
                is_new = true;
            }
        }
        is_new.then_some(Change::Picked(picked))
    } else {
        control.remove_attribute("data-pressed").ok().map(|()| Change::Clicked)
    }
}

fn repeat(change: &Change, control: &HtmlElement) {
    let kind = match change {
        Change::Clicked => return control.click(),
        Change::Typed(text) => {
            control.unchecked_ref::<HtmlInputElement>().set_value(text);
            "input"
        }
        Change::Picked(value) => {
            let menu = control.unchecked_ref::<HtmlSelectElement>();
            menu.set_value(value);
            // The rates of the day may not offer what the published ones did.
            if menu.value() != *value {
                return;
            }
            "change"
        }
    };
    let bubbling = EventInit::new();
    bubbling.set_bubbles(true);
    let _ = Event::new_with_event_init_dict(kind, &bubbling).and_then(|event| control.dispatch_event(&event));
}

/// Shows the app, with the focus and the caret where they were.
fn swap(host: &Host, early: Option<&Element>) {
    let focused = gloo::utils::document().active_element();
    let focused = focused.filter(|focused| early.is_some_and(|early| early.contains(Some(focused))));
    let caret = focused.as_ref().and_then(|focused| {
        let input = focused.dyn_ref::<HtmlInputElement>()?;
        Some((
            input.selection_start().ok()??,
            input.selection_end().ok()??,
            input.selection_direction().ok()??,
        ))
    });
    let _ = host.show();
    let Some(twin) = focused.and_then(|focused| twin(&focused, &host.root())) else { return };
    let _ = twin.focus();
    if let Some(((start, end, direction), input)) = caret.zip(twin.dyn_ref::<HtmlInputElement>()) {
        let _ = input.set_selection_range_with_direction(start, end, &direction);
    }
}
