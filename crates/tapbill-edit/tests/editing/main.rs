//! Editing rate files through the library.

mod any_edits;
mod changes;
mod clerk;
mod entering;
mod pasting;
mod problems;
mod splices;
mod untouched;
mod years;
