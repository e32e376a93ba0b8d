//! The project's record of how its customer file is read.

use tapbill_batch::Mapping;
use yew::Callback;

use crate::edit::Edit;
use crate::project::{MAPPING, Project};
use crate::state::Action;

/// A change to it.
pub type Remap = Box<dyn FnOnce(&mut Mapping)>;

/// One that can't be read is taken as empty, and the first menu that is used replaces it.
pub fn read(project: &Project) -> Mapping {
    project.text(MAPPING).and_then(|text| Mapping::parse(text).ok()).unwrap_or_default()
}

/// Each change is an edit of the work, so it is kept and can be undone.
pub fn remapper(mapping: &Mapping, send: &Callback<Action>) -> Callback<Remap> {
    let mapping = mapping.clone();
    send.reform(move |change: Remap| {
        let mut mapping = mapping.clone();
        change(&mut mapping);
        Action::Edit(Edit::write(MAPPING, mapping.to_text()))
    })
}

/// For a menu whose pick `change` records.
pub fn on_pick(
    onremap: &Callback<Remap>,
    change: impl Fn(&mut Mapping, String) + Clone + 'static,
) -> Callback<String> {
    onremap.reform(move |picked: String| -> Remap {
        let change = change.clone();
        Box::new(move |mapping| change(mapping, picked))
    })
}
