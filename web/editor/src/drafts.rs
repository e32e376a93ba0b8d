//! Work that the browser keeps. Each piece has a key of its own in `localStorage`.

use std::cmp::Reverse;

use gloo::utils::window;
use serde::{Deserialize, Serialize};
use web_sys::Storage;

use crate::project::Project;

/// Every page at `file://` may share one storage.
const PREFIX: &str = "tapbill-editor-draft:";
/// Every later editor must go on reading each earlier version.
const VERSION: u32 = 1;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    version: u32,
    pub title: String,
    /// When it was last changed, in ISO 8601.
    pub changed: String,
    pub files: Project,
}

/// A draft as it stands in the storage.
#[derive(Clone, PartialEq)]
pub struct Kept {
    pub key: String,
    json: String,
}

/// Why a draft can't be opened. It is left as it is.
#[derive(Clone, Copy, PartialEq)]
pub enum Unreadable {
    Newer,
    Damaged,
}

/// Why work is not being kept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unkept {
    NoStorage,
    Full,
}

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

pub fn has_storage() -> bool {
    storage().is_some()
}

/// Every draft, the latest first.
pub fn all() -> Vec<(Kept, Result<Draft, Unreadable>)> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok().flatten());
    let read = |key: String| {
        let kept = Kept { json: storage.get_item(&key).ok()??, key };
        let draft = kept.read();
        Some((kept, draft))
    };
    let mut drafts: Vec<_> = keys.filter(|key| key.starts_with(PREFIX)).filter_map(read).collect();
    drafts.sort_by_key(|(_, draft)| Reverse(draft.as_ref().ok().map(|draft| draft.changed.clone())));
    drafts
}

/// Stores `files` in place of `earlier`. If another tab has changed that since, both are kept.
pub fn keep(files: &Project, title: String, earlier: Option<&Kept>) -> Result<Kept, Unkept> {
    let storage = storage().ok_or(Unkept::NoStorage)?;
    let changed = String::from(js_sys::Date::new_0().to_iso_string());
    let key = match earlier.filter(|kept| kept.is_stored()) {
        Some(kept) => kept.key.clone(),
        None => format!("{PREFIX}{changed}-{}", js_sys::Math::random().to_bits()),
    };
    let draft = Draft { version: VERSION, title, changed, files: files.clone() };
    let json = serde_json::to_string(&draft).expect("a draft is only strings and a number");
    storage.set_item(&key, &json).map_err(|_| Unkept::Full)?;
    Ok(Kept { key, json })
}

impl Kept {
    pub fn read(&self) -> Result<Draft, Unreadable> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        match serde_json::from_str(&self.json) {
            Ok(Versioned { version }) if version > VERSION => Err(Unreadable::Newer),
            _ => serde_json::from_str(&self.json).map_err(|_| Unreadable::Damaged),
        }
    }

    /// Whether the storage still holds exactly this.
    pub fn is_stored(&self) -> bool {
        storage().and_then(|storage| storage.get_item(&self.key).ok()?).is_some_and(|json| json == self.json)
    }

    pub fn delete(&self) {
        // A draft that can't be deleted stays in the list, for the person to see.
        let _ = storage().map(|storage| storage.remove_item(&self.key));
    }
}
