//! `tapbill schema`

use crate::failure::Outcome;
use crate::output;

const SCHEMA: &str = include_str!("../../../../docs/tariff.schema.json");

pub fn run() -> Outcome {
    output::print(SCHEMA)
}
