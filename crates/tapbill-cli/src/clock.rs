//! The one place where the command asks what day it is.

use tapbill_core::Date;

use crate::failure::{Failure, Outcome};

/// The date on this computer, in its own time zone.
pub fn today() -> Outcome<Date> {
    let now = jiff::ZonedDateTime::now();
    let date =
        || Date::new(now.year().try_into().ok()?, now.month().try_into().ok()?, now.day().try_into().ok()?);
    date().ok_or_else(|| Failure::bad_input("this computer's clock is not set to a year from 1000 to 9999"))
}
