//! Checks that need the tariff to be rated: its examples, and bills that fall as use rises.

mod effort;
mod examples;
mod falling;

use tapbill_core::Tariff;

use crate::diagnostic::Problems;
use crate::findings::Findings;
use crate::limits;
use crate::tree::Node;

/// A tariff, and the merged tree that it was compiled from.
#[derive(Clone, Copy)]
pub(crate) struct Written<'a> {
    pub tariff: &'a Tariff,
    pub root: &'a Node,
}

/// Checks one tariff. `earlier` is the one that it follows: the file that it replaces or extends, or the step before.
pub(crate) fn run(written: Written, _earlier: Option<Written>, problems: &mut Problems) -> Findings {
    let Written { tariff, root } = written;
    let mut findings = Findings { tariff: tariff.id.clone(), ..Findings::default() };
    let examples = examples::read(root, problems);
    if effort::of_examples(tariff, &examples) > limits::EXAMPLE_VALUES {
        let message =
            format!("running these examples is past the limit of {} values", limits::EXAMPLE_VALUES);
        problems
            .error(root.entry("examples").map(|entry| entry.key_span), message)
            .hint("keep fewer of them");
        return findings;
    }
    findings.examples_passed = examples
        .iter()
        .filter(|example| !problems.is_swamped() && example.run(tariff, root, problems))
        .count();
    falling::warn(tariff, root, &examples, problems);
    findings
}
