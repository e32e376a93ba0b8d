//! Hooks that wait for the browser.

use std::cell::Cell;
use std::rc::Rc;

use gloo::render::request_animation_frame;
use gloo::timers::callback::Timeout;
use yew::prelude::*;

/// `value` as it was when the browser last painted. What is drawn from it doesn't delay what is drawn from `value`.
#[hook]
pub fn use_deferred<T: Clone + PartialEq + 'static>(value: T) -> T {
    let shown = use_state_eq(|| value.clone());
    let setter = shown.setter();
    use_effect_with(value, move |value| {
        let (value, after_paint) = (value.clone(), Rc::new(Cell::new(None)));
        let frame = request_animation_frame({
            let after_paint = after_paint.clone();
            move |_| after_paint.set(Some(Timeout::new(0, move || setter.set(value))))
        });
        // Dropping either cancels it.
        move || drop((frame, after_paint))
    });
    (*shown).clone()
}
