//! One file into its tariffs: one for most, and several for a schedule or a combined bill.

use tapbill_core::{Date, Tariff};

use crate::check::{self, Written};
use crate::diagnostic::{Diagnostic, Problems, Report, Severity};
use crate::files::Files;
use crate::findings::Findings;
use crate::origin::Origin;
use crate::tree::{Node, Value};
use crate::{combined, compile, schedule};

/// `rate` says whether to run the examples, and the other checks that work out bills.
pub(crate) fn read(origin: &Origin, rate: bool) -> Report {
    let mut files = Files::default();
    let root = files.tree(origin, None);
    let Files { mut sources, mut problems, mut left_out, earlier, .. } = files;
    let (tariffs, roots): (Vec<Tariff>, Vec<Node>) = match root {
        Some(root) if root.get("services").is_some() => {
            let tariffs = combined::tariffs(&root, origin, &mut sources, &mut problems);
            tariffs.into_iter().map(|tariff| (tariff, root.clone())).unzip()
        }
        Some(root) => {
            let steps = schedule::compiled(root, &origin.id(), &sources, &mut problems);
            steps.into_iter().map(|(compiled, root)| (compiled.tariff, root)).unzip()
        }
        None => Default::default(),
    };
    let mut findings = Vec::new();
    if rate {
        // Whatever is wrong with the earlier tariff is for its own check to say.
        let earlier = earlier.and_then(|(root, id)| {
            Some((compile::compile(&root, &id, &sources, &mut Problems::default())?, root))
        });
        findings = check_each(
            &tariffs,
            roots,
            earlier.as_ref().map(|(tariff, root)| Written { tariff, root }),
            &mut problems,
        );
    }
    let mut tariffs = tariffs.into_iter().filter(|_| problems.errors == 0);
    let (tariff, later) = (tariffs.next(), tariffs.collect());
    if let Some(tariff) = &tariff {
        // A file that extends an OWRS file may have written the class anew, or removed it.
        left_out.retain(|part| part.whole != tariff.classes.iter().any(|class| class.id == part.class));
    }
    for part in left_out.iter().filter(|_| rate) {
        let inherited = part.why.span.is_some_and(|span| span.source > 0);
        let severity = if inherited { Severity::Warning } else { Severity::Error };
        problems.push(Diagnostic { severity, ..part.why.clone() });
    }
    let examples_passed = findings.iter().map(|found| found.examples_passed).sum();
    let mut report = Report {
        tariff,
        later,
        diagnostics: problems.finish(),
        sources,
        examples_passed,
        left_out,
        findings,
    };
    report.withhold_classes();
    report
}

fn check_each(
    tariffs: &[Tariff],
    mut roots: Vec<Node>,
    earlier: Option<Written>,
    problems: &mut Problems,
) -> Vec<Findings> {
    let across = share_out_examples(tariffs, &mut roots, problems);
    let written: Vec<_> = tariffs.iter().zip(&roots).map(|(tariff, root)| Written { tariff, root }).collect();
    let mut findings = check::run(&written, earlier, problems);
    if let Some(last) = findings.last_mut() {
        check::run_across(tariffs, &across, last, problems);
    }
    findings
}

/// Leaves each tariff's tree the examples whose `on` is its own, and returns those that have two dates.
fn share_out_examples(
    tariffs: &[Tariff],
    roots: &mut [Node],
    problems: &mut Problems,
) -> Vec<(Node, Date, Date)> {
    let Some(Node { value: Value::List(examples), span }) =
        roots.first().and_then(|root| root.get("examples")).cloned()
    else {
        return Vec::new();
    };
    let (mut shares, mut across) = (vec![Vec::new(); roots.len()], Vec::new());
    for example in examples {
        let Some(on) = example.get("on") else {
            shares[0].push(example);
            continue;
        };
        let days: Option<Vec<Date>> = on.items().iter().map(|day| Date::parse(day.scalar()?)).collect();
        let latest = |day| {
            (0..tariffs.len())
                .filter(|&step| tariffs[step].dates.start() <= Some(day))
                .max_by_key(|&step| (tariffs[step].dates.start(), !tariffs[step].proposed))
        };
        match days.as_deref() {
            Some(&[first, last]) => across.push((example, first, last)),
            Some(&[day]) if let Some(step) = latest(day) => shares[step].push(example),
            Some(&[day]) => {
                _ = problems
                    .error(on.span, format!("these rates have not started on {day}"))
                    .hint("check the example's date")
            }
            _ => {
                let problem = problems.error(on.span, "`on` is the day of the bill, or its two dates");
                problem.hint("write on = 2026-01-31, or on = [2025-12-15, 2026-01-15]");
            }
        }
    }
    for (root, share) in roots.iter_mut().zip(shares) {
        if let Some(examples) = root.get_mut("examples") {
            *examples = Node { value: Value::List(share), span };
        }
    }
    across
}
