//! One file a subcommand: its `Args`, and a `run` that takes them.

pub mod check;
pub mod phrases;
pub mod publish;
pub mod rate;
pub mod serve;
