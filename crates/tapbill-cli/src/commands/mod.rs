//! One file a subcommand: its `Args`, and a `run` that takes them.

pub mod batch;
pub mod check;
pub mod compile;
pub mod editor;
pub mod impact;
pub mod import;
pub mod list;
pub mod new;
pub mod phrases;
pub mod publish;
pub mod rate;
pub mod schema;
pub mod serve;
pub mod show;
