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

use std::collections::HashSet;

use tapbill_core::{Language, Tariff, Wording};

use self::bill::Other;
use self::effort::Allowance;
pub(crate) use self::examples::run_across;
use self::examples::{Answers, Example};
pub use self::home::Home;
use self::places::Places;
pub use self::series::check_together;
use self::subject::Subject;
use crate::diagnostic::{Problems, Span};
use crate::findings::{Findings, OrdinaryHome};
use crate::limits;
use crate::tree::Node;

/// A tariff, and the merged tree that it was compiled from.
#[derive(Clone, Copy)]
pub(crate) struct Written<'a> {
    pub tariff: &'a Tariff,
    pub root: &'a Node,
}

/// One tariff of a file, with its examples.
struct Step<'a> {
    written: Written<'a>,
    examples: Vec<Example<'a>>,
}

impl<'a> Step<'a> {
    fn read(written: Written<'a>, problems: &mut Problems) -> Self {
        let Written { tariff, root } = written;
        let mut examples = examples::read(root, problems);
        if effort::of_examples(tariff, &examples) > limits::EXAMPLE_VALUES {
            let message =
                format!("running these examples is past the limit of {} values", limits::EXAMPLE_VALUES);
            problems
                .error(root.entry("examples").map(|entry| entry.key_span), message)
                .hint("keep fewer of them");
            examples.clear();
        }
        Self { written, examples }
    }

    fn start_at(&self) -> Option<Span> {
        self.written.root.get("from").map(|from| from.span)
    }

    fn answers(&self) -> Answers<'_> {
        examples::first_answers(self.written.tariff, &self.examples)
    }
}

/// Checks the tariffs of one file, oldest first. `earlier` is the one that the file replaces or extends.
pub(crate) fn run(tariffs: &[Written], earlier: Option<Written>, problems: &mut Problems) -> Vec<Findings> {
    let steps: Vec<Step> = tariffs.iter().map(|&written| Step::read(written, problems)).collect();
    // What is wrong with the earlier tariff's examples is for its own check to say.
    let earlier = earlier.map(|written| Step::read(written, &mut Problems::default()));
    // The same home is followed through every step, so the first example of each class serves for all.
    let answers: Answers = earlier.iter().chain(steps.iter().rev()).flat_map(Step::answers).collect();
    let befores = [earlier.as_ref()].into_iter().chain(steps.iter().map(Some));
    let mut said = HashSet::new();
    let check = |(step, before): (&Step, Option<&Step>)| {
        let Written { tariff, root } = step.written;
        let passed = step
            .examples
            .iter()
            .filter(|example| !problems.is_swamped() && example.run(tariff, root, problems));
        let examples_passed = passed.count();
        // A file may borrow another's structure for a series of its own. A combined bill's services are each
        // compared with their own earlier rates.
        let before =
            before.filter(|before| before.written.tariff.series == tariff.series && !tariff.combined);
        let mut doubts = Problems::default();
        falling::warn(tariff, root, &step.examples, steps.len(), &mut doubts);
        let homes = look_for_slips(step, before, &answers, steps.len(), &mut doubts);
        for doubt in doubts.finish() {
            if said.insert((doubt.span, without_figures(&doubt.message))) {
                problems.push(doubt);
            }
        }
        let proved = step.answers();
        let unproved = tariff
            .classes
            .iter()
            .filter(|class| class.no_total.is_none() && !proved.contains_key(&*class.id));
        Findings {
            tariff: tariff.id.clone(),
            start: tariff.dates.start(),
            proposed: tariff.proposed,
            examples_passed,
            classes_without_example: unproved.map(|class| class.id.clone()).collect(),
            homes,
            follows: before.map(|before| before.written.tariff.id.clone()),
            start_at: step.start_at(),
        }
    };
    steps.iter().zip(befores).map(check).collect()
}

/// A slip that each step's rise carries on is still one slip, though its figures differ. Names keep their digits.
fn without_figures(message: &str) -> String {
    let is_of_a_figure = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let parts = message.split('`').enumerate();
    parts
        .map(|(at, part)| if at % 2 == 0 { part.replace(is_of_a_figure, "") } else { part.to_owned() })
        .collect()
}

/// `steps` is how many tariffs share the work that is allowed.
fn look_for_slips(
    step: &Step,
    before: Option<&Step>,
    answers: &Answers,
    steps: usize,
    problems: &mut Problems,
) -> Vec<OrdinaryHome> {
    let (Written { tariff, root }, english) = (step.written, Language::english());
    if let Some(before) = before
        && let Some(mut warning) = series::same_start(tariff, step.start_at(), before.written.tariff)
    {
        warning.related = before.start_at().map(|span| (span, "the other's first day".to_owned()));
        problems.push(warning);
    }
    let answers_before = before.map(Step::answers).unwrap_or_default();
    let mut homes = Vec::new();
    for class in tariff.classes.iter().filter(|class| class.no_total.is_none()) {
        let example = answers.get(&*class.id).copied().unwrap_or_default();
        let allowance = Allowance::shared_by(tariff.classes.len() * steps);
        let home = class.household.then(|| Home::new(tariff, class, example));
        let subject = Subject {
            wording: Wording::new(tariff, &english),
            class,
            home: home.as_ref().map(|home| &home.account),
            places: Places::new(root, &class.id, &allowance),
            allowance: &allowance,
        };
        // A combined bill has no figures of its own. Its services' files are searched instead.
        if !tariff.combined {
            reach::warn(&subject, problems);
            prices::warn(&subject, problems);
            percentages::warn(&subject, problems);
        }
        let earlier = before.map(|before| Other {
            tariff: before.written.tariff,
            answers: answers_before.get(&*class.id).copied().unwrap_or(example),
            span: step.start_at(),
        });
        homes.extend(home.as_ref().map(|home| bill::review(home, earlier, &subject.places, problems)));
    }
    homes
}
