//! Checks that need the tariff to be rated: its examples, and bills that fall as use rises.

mod effort;
mod examples;
mod falling;

use tapbill_core::Tariff;

use crate::diagnostic::Problems;
use crate::limits;
use crate::tree::Node;

/// Returns how many examples came out right.
pub(crate) fn run(tariff: &Tariff, root: &Node, problems: &mut Problems) -> usize {
    let examples = examples::read(root, problems);
    if effort::of_examples(tariff, &examples) > limits::EXAMPLE_VALUES {
        let message =
            format!("running these examples is past the limit of {} values", limits::EXAMPLE_VALUES);
        problems
            .error(root.entry("examples").map(|entry| entry.key_span), message)
            .hint("keep fewer of them");
        return 0;
    }
    let passed = examples
        .iter()
        .filter(|example| !problems.is_swamped() && example.run(tariff, root, problems))
        .count();
    falling::warn(tariff, root, &examples, problems);
    passed
}
