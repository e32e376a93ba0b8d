//! Changes that reach further than one value, each of which leaves the file's references right or is refused.

mod blocks;
mod charges;
mod questions;
mod references;
mod tables;
mod words;
mod years;

pub(crate) use blocks::ENDS;
pub(crate) use questions::{STOCK, Stock};
pub(crate) use years::figures_in;
