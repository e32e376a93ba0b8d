//! Editing rate files through the library.

mod splices;
