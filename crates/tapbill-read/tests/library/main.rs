//! The reader and the core together, on whole tariffs. One binary, to keep the build short.

mod answers;
mod dates;
mod docs;
mod examples;
mod frozen;
mod homes;
mod insights;
mod known_faults;
mod limits;
mod marks;
mod mistakes;
mod next_year;
mod pairs;
mod properties;
mod questions;
mod schema;
mod shipped;
mod shipped_bills;
mod shipped_words;
mod sizes;
mod support;
mod units;
mod wording;
