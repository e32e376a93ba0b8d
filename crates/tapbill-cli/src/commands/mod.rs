//! One file a subcommand: its `Args`, and a `run` that takes them.

pub mod check;
pub mod rate;
