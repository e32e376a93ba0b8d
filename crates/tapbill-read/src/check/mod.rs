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

use tapbill_core::{Language, Tariff, Wording};

use self::bill::Other;
use self::effort::Allowance;
use self::examples::Example;
pub(crate) use self::examples::run_across;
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

    look_for_slips(written, &examples, earlier, &mut findings, problems);
    findings
}

fn look_for_slips(
    Written { tariff, root }: Written,
    examples: &[Example],
    earlier: Option<Written>,
    findings: &mut Findings,
    problems: &mut Problems,
) {
    let english = Language::english();
    let shown = examples::first_answers(tariff, examples);
    // What is wrong with these is for the earlier tariff's own check to say.
    let earlier_examples = earlier.map_or(Vec::new(), |Written { tariff, root }| {
        let examples = examples::read(root, &mut Problems::default());
        if effort::of_examples(tariff, &examples) > limits::EXAMPLE_VALUES { Vec::new() } else { examples }
    });
    let earlier =
        earlier.map(|earlier| (earlier.tariff, examples::first_answers(earlier.tariff, &earlier_examples)));
    for class in tariff.classes.iter().filter(|class| class.no_total.is_none()) {
        let example = shown.get(&*class.id).copied();
        findings.classes_without_example.extend(example.is_none().then(|| class.id.clone()));
        let allowance = Allowance::for_a_class_of(tariff);
        let home = class.household.then(|| Home::new(tariff, class, example.unwrap_or_default()));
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
        let earlier = earlier.as_ref().map(|(tariff, shown)| Other {
            tariff,
            answers: shown.get(&*class.id).copied().unwrap_or_default(),
        });
        findings
            .homes
            .extend(home.as_ref().map(|home| bill::review(home, earlier, &subject.places, problems)));
    }
}
