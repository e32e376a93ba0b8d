//! The HTML pages. web/js/types.d.ts has the shapes of the JSON inside them.

mod context;
pub(super) mod estimator;
pub(super) mod naming;
pub(super) mod sheets;
pub(super) mod snippet;

pub(super) use context::Context;
