//! A file's own words in a message.

/// The start of a cell, for a message.
pub fn excerpt(cell: &str) -> String {
    tapbill_core::Error::new(tapbill_core::Code::Missing, "", cell).given
}
