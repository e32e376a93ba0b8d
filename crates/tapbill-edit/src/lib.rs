//! Changes to a rate file's text that touch only their own lines.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod document;
mod path;
mod value;

pub use document::{Document, Unreadable};
pub use path::{Path, Step};
pub use value::Value;
