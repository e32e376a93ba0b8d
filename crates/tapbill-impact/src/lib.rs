//! What a change of rates raises, and who pays more.
//!
//! ```
//! use tapbill_impact::{Comparison, Options};
//!
//! let tariff = |from: &str, price: &str| {
//!     let text = format!(r#"
//!         format = 1
//!         utility = "City of Example"
//!         service = "Water"
//!         source = "Resolution 12"
//!         from = {from}
//!         period = "month"
//!         inputs.usage.kind = "volume"
//!         classes.home.household = true
//!         classes.home.charges.water = {{ per = "usage", price = {price} }}
//!     "#);
//!     tapbill_read::check_text("water.toml", &text).tariff.unwrap()
//! };
//! let (now, next) = (tariff("2025-07-01", "4.00"), tariff("2026-07-01", "4.25"));
//! let comparison = Comparison::new(&now, [&next])?;
//! let impact = comparison.impact(&Options::default(), None, "2026-03-01".to_owned().try_into().unwrap())?;
//!
//! assert_eq!(
//!     impact.sentence,
//!     "A typical home that uses 8 ccf pays $32.00 a month now. From July 1, 2026 it will pay $34.00, \
//!      which is $2.00 or 6.3% more."
//! );
//! assert!(comparison.html(&impact).contains(&impact.sentence));
//! # Ok::<(), tapbill_impact::Error>(())
//! ```
//!
//! [`Comparison::study`] turns a customer file into a [`Town`], which holds sums and counts and no customer's row.
//! With one, the [`Impact`] also tells revenue and how the changes fall.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod assumptions;
mod burden;
mod comparison;
mod error;
mod histogram;
mod household;
mod html;
mod impact;
mod options;
mod rates;
mod row;
mod sentence;
mod town;
mod typical;

pub use burden::Burden;
pub use comparison::{Comparison, steps_after};
pub use error::{Error, Setting};
pub use histogram::Bin;
pub use impact::{Edition, Impact};
pub use options::Options;
pub use rates::{Cited, ClassRates, Rate};
pub use row::{Moved, Row};
pub use town::{Check, ClassRevenue, LeftOut, Spread, Town};
pub use typical::{Basis, Bills, Point, Typical};
