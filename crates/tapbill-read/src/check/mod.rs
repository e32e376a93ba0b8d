//! Checks that need the compiled tariff: its examples, an ordinary home's bill, and figures that look like slips.

mod bill;
mod constants;
mod currency;
mod effort;
mod examples;
mod falling;
mod home;
mod percentages;
mod places;
mod prices;
mod reach;
mod series;
mod subject;

use std::collections::HashMap;

use tapbill_core::{Language, Tariff, Wording};

use self::effort::Allowance;
use self::home::Home;
use self::places::Places;
pub use self::series::check_together;
use self::subject::Subject;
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
pub(crate) fn run(written: Written, earlier: Option<Written>, problems: &mut Problems) -> Findings {
    let Written { tariff, root } = written;
    // A file may borrow another's structure for a series of its own.
    let earlier = earlier.filter(|earlier| earlier.tariff.series == tariff.series);
    let mut findings = Findings {
        tariff: tariff.id.clone(),
        follows: earlier.map(|earlier| earlier.tariff.id.clone()),
        start_at: root.get("from").map(|from| from.span),
        ..Findings::default()
    };
    if let Some(earlier) = earlier
        && let Some(mut warning) = series::same_start(tariff, findings.start_at, earlier.tariff)
    {
        warning.related =
            earlier.root.get("from").map(|from| (from.span, "the other's first day".to_owned()));
        problems.push(warning);
    }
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

    let english = Language::english();
    let first_examples: HashMap<&str, _> = examples
        .iter()
        .rev()
        .filter_map(|example| Some((&*example.billed_class(tariff)?.id, example)))
        .collect();
    for class in tariff.classes.iter().filter(|class| class.no_total.is_none()) {
        let example = first_examples.get(&*class.id);
        findings.classes_without_example.extend(example.is_none().then(|| class.id.clone()));
        let allowance = Allowance::for_a_class_of(tariff);
        let home = class
            .household
            .then(|| Home::new(tariff, class, example.map_or(&[], |example| &example.answers)));
        let subject = Subject {
            wording: Wording::new(tariff, &english),
            class,
            home: home.as_ref().map(|home| &home.account),
            places: Places::new(root, &class.id, &allowance),
            allowance: &allowance,
        };
        reach::warn(&subject, problems);
        prices::warn(&subject, problems);
        percentages::warn(&subject, problems);
        let earlier = earlier.map(|earlier| earlier.tariff);
        findings
            .homes
            .extend(home.as_ref().map(|home| bill::review(home, earlier, &subject.places, problems)));
    }
    findings
}
