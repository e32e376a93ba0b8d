//! Exact water and sewer bills from a checked [`Tariff`].
//!
//! ```
//! use tapbill_core::{Account, Language, Tariff, Wording};
//!
//! fn print_bill(tariff: &Tariff, class: &str, usage: &str) {
//!     let english = Language::english();
//!     let wording = Wording::new(tariff, &english);
//!     let class = match tariff.class(class) {
//!         Ok(class) => class,
//!         Err(error) => return println!("{}", wording.error(&error)),
//!     };
//!     let mut account = Account::new(tariff, class);
//!     account.answer(&[("usage", usage)]);
//!     match account.bill(&english) {
//!         Ok(bill) => bill.lines.iter().for_each(|line| println!("{}: {}", line.label, line.working)),
//!         Err(errors) => errors.iter().for_each(|error| println!("{}", wording.error(error))),
//!     }
//! }
//! ```
//!
//! | to | call |
//! |---|---|
//! | get a tariff | `tapbill_read::load`; or deserialize one and [`Tariff::verify`] it |
//! | pick today's of a series | [`current`], then [`Wording::standing`] |
//! | pick one by date | [`in_force`], then [`Wording::on_date`] |
//! | bill a period that spans a change | [`Stretch`] |
//! | ask only what a bill needs | [`Account::questions`] |
//! | rate many customers | [`Tariff::field`] once, then [`Account::answer_fields`] and [`Account::total`] |
//! | list the rates | [`Wording::sheet`] |
//! | explain a bill | [`Account::explain`], [`Account::breakdown`], [`Account::year`], [`Bill::compare`] |
//!
//! The crate has no I/O, no clock and no floats.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod account;
mod answers;
mod bill;
mod country;
mod date;
mod error;
mod exact;
mod insight;
mod rating;
mod stretch;
mod suggest;
mod tariff;
mod text;
mod unit;

pub use account::{Account, Question};
pub use answers::{
    Answer, DAYS_IN_A_MONTH, Field, Origin, Part, Size, SizeSystem, Unread, leading_number, month_key,
    parse_month, parse_size, size_name,
};
pub use bill::{Bill, Line, Subtotal};
pub use country::Country;
pub use date::Date;
pub use error::{Accepts, Code, Error};
pub use exact::{Exact, Mode};
pub use insight::*;
pub use rust_decimal::Decimal;
pub use stretch::{Stretch, StretchError, touched};
pub use suggest::nearest;
pub use tariff::*;
pub use text::{ENGLISH, InputFacts, Language, RateRow, Sheet, SheetEntry, SheetTable, Wording};
pub use unit::{Unit, VolumeUnit, Volumes};
