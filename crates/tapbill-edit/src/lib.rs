//! A rate file's text seen as forms, and changes to it that touch only their own lines.
//!
//! The text is the only state. [`Rates::form`] describes one [`Part`] of it as labelled [`Item`]s, with each
//! problem that `check` found at its field. Every field and button carries the [`Change`] that it makes.
//!
//! ```
//! use tapbill_edit::{Kind, Part, Rates};
//! use tapbill_read::{Source, check_among};
//!
//! let text = "format = 1\nutility = 'City of Exmple'  # as on the letterhead\n";
//! let files = [Source { name: "water.toml".into(), text: text.into() }];
//! // With no phrases, each label is its key.
//! let rates = Rates::open(&files, "water.toml", |key, _| key.to_owned()).unwrap();
//! let form = rates.form(&Part::Utility, &check_among(&files, "water.toml"));
//! let name = form.all().into_iter().find(|item| item.label == "utility.name").unwrap();
//! let Kind::Field { change, .. } = &name.kind else { panic!() };
//! let mended = change.apply(&rates, &["City of Example"])?;
//! assert_eq!(mended.text(), "format = 1\nutility = \"City of Example\"  # as on the letterhead\n");
//! # Ok::<(), tapbill_edit::Refusal>(())
//! ```

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod change;
mod document;
mod figure;
mod form;
mod names;
mod paste;
mod path;
mod rates;
mod value;

pub use document::{Document, Unreadable};
pub use form::{Change, Choice, Control, Form, Item, Kind, Part, Problem, Style, Tone};
pub use path::{Path, Step};
pub use rates::{Phrases, Rates, Refusal};
pub use value::Value;
