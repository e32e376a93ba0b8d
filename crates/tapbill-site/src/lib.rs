//! A static estimator site from checked tariffs.
//!
//! ```no_run
//! use std::path::Path;
//! use tapbill_core::{Date, Tariff};
//! use tapbill_site::{Engine, Problem, Settings, Site};
//!
//! fn publish(engine: &Engine, tariffs: &[Tariff], today: Date) -> Result<(), Vec<Problem>> {
//!     let settings = Settings::read(Path::new("site.toml"))?;
//!     let site = Site::build(engine, tariffs, &settings, today)?;
//!     site.write(Path::new("public"))
//! }
//! ```
//!
//! A [`Site`] is built whole in memory, so every refusal comes before the first byte is written.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod compression;
mod digest;
mod document;
mod engine;
mod language;
mod output;
mod problem;
mod settings;
mod shelf;
mod site;

pub use engine::Engine;
pub use language::translation_template;
pub use problem::Problem;
pub use settings::Settings;
pub use site::{File, Site, escape_html, media_type, printable_sheet};
