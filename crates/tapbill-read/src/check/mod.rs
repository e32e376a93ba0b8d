//! Checks that need the tariff to be rated: its examples, and bills that fall as use rises.

mod examples;
mod falling;

use tapbill_core::Tariff;

use crate::diagnostic::Problems;
use crate::tree::Node;

/// Returns how many examples came out right.
pub(crate) fn run(tariff: &Tariff, root: &Node, problems: &mut Problems) -> usize {
    let examples = examples::read(root, problems);
    let passed = examples.iter().filter(|example| example.run(tariff, root, problems)).count();
    falling::warn(tariff, root, &examples, problems);
    passed
}
