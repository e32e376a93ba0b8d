//! `[[examples]]`: bills worked out by hand, which the tariff must match to the cent.

use std::collections::HashMap;

use tapbill_core::{Account, Bill, Date, Decimal, Error, Language, Stretch, Tariff, Unit, Wording};

use crate::diagnostic::{Problems, Span};
use crate::findings::Findings;
use crate::formula::lone_literal;
use crate::tree::{Node, Value};
use crate::{keys, limits};

pub(super) struct Example<'n> {
    node: &'n Node,
    /// The tariff's first class where none is named.
    pub class: Option<&'n str>,
    pub answers: Vec<(&'n str, &'n str)>,
    expected: Expected<'n>,
    expected_at: Span,
}

enum Expected<'n> {
    Total(Option<Decimal>),
    /// A refusal that blames this input.
    Refused(&'n str),
}

fn amount(node: &Node) -> Option<Decimal> {
    lone_literal(node.scalar()?)
        .filter(|literal| matches!(literal.1, Unit::Plain | Unit::Money))
        .map(|literal| literal.0)
}

pub(super) fn read<'n>(root: &'n Node, problems: &mut Problems) -> Vec<Example<'n>> {
    let Some(list) = root.get("examples") else { return Vec::new() };
    match &list.value {
        Value::List(items) if items.len() <= limits::ENTRIES => {
            items.iter().filter_map(|item| example(item, problems)).collect()
        }
        _ => {
            let problem = problems.error(
                list.span,
                format!("`examples` is a list, with a limit of {} entries", limits::ENTRIES),
            );
            problem.hint("head each one with [[examples]], in double brackets");
            Vec::new()
        }
    }
}

fn example<'n>(node: &'n Node, problems: &mut Problems) -> Option<Example<'n>> {
    let errors_before = problems.errors;
    for entry in node.entries().iter().filter(|entry| !keys::EXAMPLE.contains(&entry.key.as_str())) {
        let problem = problems.error(entry.key_span, format!("an example has no key `{}`", entry.key));
        problem.hint("answers go under `inputs`").suggest(&entry.key, keys::EXAMPLE.iter().copied());
    }
    if node.section("inputs").len() > limits::ENTRIES {
        problems.error(node.span, format!("this example is past the limit of {} entries", limits::ENTRIES));
        return None;
    }
    let mut answers = Vec::new();
    // `usage.previous = 5` is a table in TOML, and one dotted name in a link; quotes keep it whole.
    for entry in node.section("inputs") {
        match entry.node.scalar() {
            Some(text) => answers.push((entry.key.as_str(), text)),
            None => {
                let problem = problems.error(entry.node.span, "an answer is a number or some text");
                problem.hint("put a name with a dot in quotes, like \"usage.previous\" = 5");
            }
        }
    }
    let expected = match (node.get("total"), node.get("refused")) {
        (Some(total), None) if total.scalar() == Some("none") => Some((Expected::Total(None), total.span)),
        (Some(total), None) => amount(total).map(|amount| (Expected::Total(Some(amount)), total.span)),
        (None, Some(input)) => input.scalar().map(|name| (Expected::Refused(name), input.span)),
        _ => None,
    };
    if expected.is_none() && problems.errors == errors_before {
        let problem = problems
            .error(node.get("total").unwrap_or(node).span, "an example needs the bill it should come to");
        problem.hint("give one of total = 46.20, total = \"none\" and refused = \"meter\"");
    }
    let (expected, expected_at) = expected.filter(|_| problems.errors == errors_before)?;
    Some(Example { node, class: node.get("class").and_then(Node::scalar), answers, expected, expected_at })
}

/// An example's answers for each class.
pub(super) type Answers<'a> = HashMap<&'a str, &'a [(&'a str, &'a str)]>;

/// Those of each class's first example that expects a total.
pub(super) fn first_answers<'a>(tariff: &'a Tariff, examples: &'a [Example]) -> Answers<'a> {
    let billed = examples.iter().rev().filter(|example| matches!(example.expected, Expected::Total(Some(_))));
    let class = |example: &Example| example.class.map_or(tariff.classes.first(), |id| tariff.class(id).ok());
    billed.filter_map(|example| Some((&*class(example)?.id, &*example.answers))).collect()
}

impl Example<'_> {
    /// Whether the tariff gives this bill.
    pub fn run(&self, tariff: &Tariff, root: &Node, problems: &mut Problems) -> bool {
        let english = Language::english();
        let wording = Wording::new(tariff, &english);
        let Some(id) = self
            .class
            .or(root.section("classes").first().map(|class| class.key.as_str()))
            .or(tariff.classes.first().map(|class| &*class.id))
        else {
            return false;
        };
        let class = match tariff.class(id) {
            Ok(class) => class,
            // A class with errors is left out of the tariff, and they are already reported.
            Err(_) if root.section("classes").iter().any(|class| class.key == id) => return false,
            Err(error) => {
                let span = self.node.get("class").unwrap_or(self.node).span;
                problems.error(span, format!("there is no class `{id}`")).hint(wording.problem(&error));
                return false;
            }
        };
        let mut account = Account::new(tariff, class);
        account.answer(&self.answers);
        self.judge(account.bill(&english), &mut |error| wording.problem(error), problems)
    }

    /// Whether the bill, or the refusal, is the one expected.
    fn judge(
        &self,
        rated: Result<Bill, Vec<Error>>,
        problem: &mut dyn FnMut(&Error) -> String,
        problems: &mut Problems,
    ) -> bool {
        let errors_before = problems.errors;
        match (rated, &self.expected) {
            (Ok(bill), Expected::Total(total)) => self.compare(&bill, *total, problems),
            (Ok(bill), Expected::Refused(_)) => {
                problems
                    .error(self.expected_at, "this example should be refused, but it is billed")
                    .hint(itemised(&bill));
            }
            (Err(errors), Expected::Refused(name))
                if errors.iter().any(|error| error.input_name() == *name) => {}
            (Err(errors), _) => errors.iter().for_each(|error| self.report(error, problem(error), problems)),
        }
        problems.errors == errors_before
    }

    fn report(&self, error: &Error, problem: String, problems: &mut Problems) {
        let inputs = self.node.get("inputs").unwrap_or(self.node);
        let span = inputs.get(&error.field).unwrap_or(inputs).span;
        problems
            .error(span, format!("this example can't be billed because of `{}`", error.field))
            .hint(problem);
    }

    fn compare(&self, bill: &Bill, total: Option<Decimal>, problems: &mut Problems) {
        let shown = |total: Option<Decimal>| total.map_or("no total".to_owned(), |total| total.to_string());
        if bill.total != total {
            let message =
                format!("this example expects {}, but the tariff gives {}", shown(total), shown(bill.total));
            problems.error(self.expected_at, message).hint(itemised(bill));
        } else if let Some(lines) = self.node.get("lines")
            && !lines.items().iter().map(amount).eq(bill.lines.iter().map(|line| Some(line.amount)))
        {
            problems.error(lines.span, "the total is right, but the lines differ").hint(itemised(bill));
        }
    }
}

/// Runs the examples that have two dates, each under all the tariffs that it touches. They count for the last tariff.
pub(crate) fn run_across(
    tariffs: &[Tariff],
    examples: &[(Node, Date, Date)],
    findings: &mut Findings,
    problems: &mut Problems,
) {
    let (english, series) = (Language::english(), tariffs.iter().collect::<Vec<_>>());
    if let Some((extra, ..)) = examples.get(limits::STEPS) {
        problems
            .error(extra.span, format!("examples with two dates are past the limit of {}", limits::STEPS));
        return;
    }
    let mut run = |(node, first, last): &(Node, Date, Date)| {
        let example = example(node, problems)?;
        let class = example.class.or(Some(&tariffs.first()?.classes.first()?.id))?;
        let refuse = |problems: &mut Problems, why| {
            _ = problems.error(node.span, "this example's dates have no bill").hint(why)
        };
        let mut stretch = Stretch::new(&series, class, *first, *last)
            .map_err(|why| refuse(problems, why.message(&english)))
            .ok()?;
        if let (Expected::Total(Some(_)), Some(Ok(proved))) =
            (&example.expected, tariffs.last().map(|last| last.class(class)))
        {
            findings.classes_without_example.retain(|id| *id != proved.id);
        }
        stretch.answer(&example.answers);
        let rated = stretch.bill(&english, *last);
        example
            .judge(rated, &mut |error| stretch.wording(error, &english).problem(error), problems)
            .then_some(())
    };
    findings.examples_passed += examples.iter().filter_map(&mut run).count();
}

fn itemised(bill: &Bill) -> String {
    let lines: Vec<String> =
        bill.lines.iter().map(|line| format!("\n{}: {}", line.label, line.working)).collect();
    format!("the tariff's bill is:{}", lines.concat())
}
