//! A tariff of each service into one tariff.

use tapbill_core::{Exact, Kind, Missing, Tariff, Text, VolumeUnit, Volumes};

use super::calendar::Step;
use super::class::join;
use super::inputs::Member;
use super::plan::{ClassPlan, Plan, ServicePlan};
use super::words::{Phrase, Words};
use crate::compile::Compiled;
use crate::diagnostic::Problems;

pub(super) fn link(plan: &Plan, step: &Step, problems: &mut Problems) -> Option<Tariff> {
    let tariffs: Vec<&Tariff> = step.members.iter().map(|member| &member.tariff).collect();
    let first = *tariffs.first()?;
    if let Some(other) = tariffs.iter().position(|other| {
        (&other.currency.code, other.currency.places) != (&first.currency.code, first.currency.places)
    }) {
        let message = format!("{} and {} are not in the same money", first.id, tariffs[other].id);
        problems.error(plan.services[other].span, message).hint("give both the same `currency`");
        return None;
    }
    let measured = measure(plan, &step.members, problems)?;
    let own_label = |(service, tariff): (&ServicePlan, &&Tariff)| {
        plan.phrase(service.label).unwrap_or_else(|| Phrase::of(tariff, tariff.service))
    };
    let labels: Vec<Phrase> = plan.services.iter().zip(&tariffs).map(own_label).collect();
    if let Some(twin) = (1..labels.len())
        .find(|&own| labels[..own].iter().any(|other| other.written() == labels[own].written()))
    {
        let message = format!("two services are called “{}”", labels[twin].written());
        problems.error(plan.services[twin].span, message).hint("give this one a `label` of its own");
        return None;
    }
    let mut words = Words::default();
    let mut classes = Vec::new();
    for class in class_plans(plan, &tariffs, problems) {
        let members = members_of(plan, &class, &tariffs, &labels, problems)?;
        classes.push(join(plan, &class, &members, measured.volumes, &mut words, problems)?);
    }
    let mut sources: Vec<Phrase> = tariffs.iter().map(|tariff| Phrase::of(tariff, tariff.source)).collect();
    sources.dedup();
    let mut own_or = |own: Option<Text>, otherwise: Phrase| words.add(plan.phrase(own).unwrap_or(otherwise));
    let utility = own_or(plan.utility, Phrase::of(first, first.utility));
    let service = own_or(plan.service, Phrase::join(&labels, ", "));
    let source = own_or(plan.source, Phrase::join(&sources, "; "));
    let leaves_out = plan.phrase(plan.leaves_out).map(|phrase| words.add(phrase));
    let missing = missing(step, &mut words);
    let (texts, translations) = words.finish(&plan.language);
    Some(Tariff {
        id: step.id.clone(),
        series: plan.id.clone(),
        utility,
        service,
        source,
        url: plan.url.clone(),
        dates: step.dates,
        leaves_out,
        currency: first.currency.clone(),
        volumes: measured.volumes,
        daily_use_per_person: measured.daily_use_per_person,
        counts_both_ends: counts_both_ends(plan, &tariffs, problems)?,
        ignored_inputs: tariffs.iter().flat_map(|tariff| tariff.ignored_inputs.clone()).collect(),
        classes: Some(classes).filter(|classes| !classes.is_empty())?,
        withheld: Vec::new(),
        language: plan.language.clone(),
        texts,
        translations,
        country: plan.country.or_else(|| tariffs.iter().find_map(|tariff| tariff.country)),
        missing,
        proposed: tariffs.iter().any(|tariff| tariff.proposed),
        rate_change: plan.rate_change,
        combined: true,
    })
}

fn asks_for(tariff: &Tariff, kind: Kind) -> bool {
    tariff.classes.iter().flat_map(|class| &class.inputs).any(|input| input.kind == kind)
}

/// The tariff whose way of measuring water serves for all of them.
fn measure<'a>(plan: &Plan, members: &[&'a Compiled], problems: &mut Problems) -> Option<&'a Tariff> {
    let metered = || members.iter().enumerate().filter(|(_, member)| asks_for(&member.tariff, Kind::Volume));
    let model = metered().find(|(_, member)| member.bound_to_unit).or_else(|| metered().next());
    let model = &model.map_or(*members.first()?, |(_, member)| member).tariff;
    for (position, member) in metered() {
        let (own, shared) = (member.tariff.volumes, model.volumes);
        let is_same_size =
            |unit: VolumeUnit| shared.convert(Exact::ONE, unit, shared.unit) == Some(Exact::ONE);
        let (message, hint) = if (Volumes { unit: shared.unit, ..own }) != shared {
            ("convert gallons differently", "give both the same `gallons_per_ccf` and `gallons_per_m3`")
        } else if member.bound_to_unit && !is_same_size(own.unit) {
            (
                "have different units, and formulas that depend on them",
                "give both the same `unit`, or write each price's unit with it",
            )
        } else {
            continue;
        };
        problems
            .error(plan.services[position].span, format!("{} and {} {message}", model.id, member.tariff.id))
            .hint(hint);
        return None;
    }
    Some(model)
}

fn counts_both_ends(plan: &Plan, tariffs: &[&Tariff], problems: &mut Problems) -> Option<bool> {
    let counts_days = |tariff: &&&Tariff| asks_for(tariff, Kind::Date) || tariff.rate_change.is_some();
    let mut ways = tariffs.iter().filter(counts_days).map(|tariff| tariff.counts_both_ends);
    let first = ways.next().unwrap_or(tariffs[0].counts_both_ends);
    if ways.any(|other| other != first) {
        problems
            .error(plan.span, "these services count days differently")
            .hint("give them the same `count_days`");
        return None;
    }
    Some(first)
}

/// A day that any service's missing rates cover has no combined bill either.
fn missing(step: &Step, words: &mut Words) -> Vec<Missing> {
    let mut all = Vec::new();
    for Compiled { tariff, .. } in step.series.iter().flatten() {
        for missing in &tariff.missing {
            let missing = Missing { source: words.take(tariff, missing.source), ..*missing };
            if !all.contains(&missing) {
                all.push(missing);
            }
        }
    }
    all
}

fn class_plans(plan: &Plan, tariffs: &[&Tariff], problems: &mut Problems) -> Vec<ClassPlan> {
    if !plan.classes.is_empty() {
        return plan.classes.clone();
    }
    let is_common =
        |id: &str| tariffs.iter().all(|tariff| tariff.class(id).is_ok_and(|class| class.no_total.is_none()));
    let common = tariffs[0].classes.iter().filter(|class| is_common(&class.id));
    let plans: Vec<_> = common
        .map(|class| ClassPlan {
            id: class.id.clone(),
            span: plan.span,
            label: None,
            help: None,
            members: None,
        })
        .collect();
    if plans.is_empty() {
        let problem = problems.error(plan.span, "these services have no class in common");
        problem.hint(
            "say which go together, like classes.home.services = { water = \"house\", sewer = \"home\" }",
        );
    }
    plans
}

fn members_of<'a>(
    plan: &'a Plan,
    class: &ClassPlan,
    tariffs: &[&'a Tariff],
    labels: &'a [Phrase],
    problems: &mut Problems,
) -> Option<Vec<Member<'a>>> {
    let by_own_id = || {
        (0..tariffs.len())
            .filter(|&service| tariffs[service].class(&class.id).is_ok())
            .map(|service| (service, class.id.clone(), class.span))
            .collect()
    };
    let named: Vec<_> = class.members.clone().unwrap_or_else(by_own_id);
    if named.is_empty() {
        let problem = problems.error(class.span, format!("no service has a class `{}`", class.id));
        problem.hint("name each service's, like services = { water = \"house\" }");
        return None;
    }
    let member = |(service, id, span): (usize, String, _)| {
        let tariff = tariffs[service];
        let found = tariff.class(&id).ok().filter(|class| class.no_total.is_none());
        if found.is_none() {
            let billed =
                tariff.classes.iter().filter(|class| class.no_total.is_none()).map(|class| class.id.as_str());
            problems
                .error(span, format!("{} has no class `{id}` with a total", tariff.id))
                .suggest(&id, billed);
        }
        Some(Member { plan: &plan.services[service], label: &labels[service], tariff, class: found? })
    };
    named.into_iter().map(member).collect()
}
