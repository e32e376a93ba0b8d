//! Asking the worker about the customer file.

use std::cell::Cell;
use std::rc::Rc;

use serde::de::DeserializeOwned;
use tapbill_ui::Shared;
use web_sys::File;
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::customers::{Ask, Look, Order};
use crate::host;
use crate::jobs::Job;
use crate::phrases::fill;

/// A browser holds the file twice while it is handed to the worker.
const LARGEST_MEGABYTES: u32 = 300;

/// The error is a sentence for the person, or `None` if the job was stopped.
pub async fn ask(
    order: &Order,
    ask: Ask,
    file: &File,
    progress: impl Fn(u32, u32) + 'static,
) -> Result<Vec<u8>, Option<String>> {
    let refusal =
        |why: String| fill("file.refused", &[("file", &file.name()), ("why", why.trim_end_matches('.'))]);
    if file.size() as u64 > u64::from(LARGEST_MEGABYTES) * 1_000_000 {
        return Err(Some(refusal(fill("file.too_large", &[("most", &LARGEST_MEGABYTES.to_string())]))));
    }
    host::on_file(&Job::Customers(Box::new(order.clone()), ask), file, progress)
        .await
        .map_err(|why| why.map(refusal))
}

pub fn parsed<T: DeserializeOwned>(json: &[u8]) -> Shared<T> {
    Shared::new(serde_json::from_slice(json).expect("the worker runs the same code as the page"))
}

/// How the file was last read, and whether a newer reading is on its way.
pub type Looking = (Option<Result<Shared<Look>, String>>, bool);

/// The last reading of a file stays while the next is made, so that no menu is taken from under the person.
#[hook]
pub fn use_look(order: &Shared<Order>, file: &File) -> Looking {
    let last = use_state(|| None::<(Shared<Order>, File, Result<Shared<Look>, String>)>);
    use_effect_with((order.clone(), file.clone(), last.setter()), |given| {
        let ((order, file, last), is_wanted) = (given.clone(), Rc::new(Cell::new(true)));
        spawn_local({
            let is_wanted = is_wanted.clone();
            async move {
                // Cancelling a run stops the worker, and with it any reading that was waiting its turn.
                while is_wanted.get() {
                    let look = match ask(&order, Ask::Look, &file, |_, _| {}).await {
                        Ok(json) => Ok(parsed(&json)),
                        Err(Some(why)) => Err(why),
                        Err(None) => continue,
                    };
                    if is_wanted.replace(false) {
                        last.set(Some((order.clone(), file.clone(), look)));
                    }
                }
            }
        });
        move || is_wanted.set(false)
    });
    match last.as_ref().filter(|(_, read, _)| read == file) {
        Some((answered, _, look)) => (Some(look.clone()), answered != order),
        None => (None, true),
    }
}
