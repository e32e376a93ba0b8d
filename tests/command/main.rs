//! The `tapbill` command, run as a user runs it.
//!
//! Expected totals are worked out from the resolutions' figures, beside each case.

mod bad_input;
mod batch;
mod check;
mod dates;
mod doubts;
mod impact;
mod new;
mod owrs;
mod rate;
mod reference_bills;
mod schedules;
mod show;
mod streams;
mod support;
#[cfg(unix)]
mod terminal;
