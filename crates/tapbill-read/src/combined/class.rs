//! A class of each service into one class, with each service as a section.

use tapbill_core::{
    Charge, Class, Decimal, MAX_CHARGES, MAX_DOUBTS, MAX_INPUTS, Mode, Period, Rounding, Section, Service,
    Volumes,
};

use super::inputs::{Member, Questions};
use super::plan::{ClassPlan, Plan};
use super::renumber::Renumbering;
use super::words::{Phrase, Words};
use crate::diagnostic::Problems;

/// There is at least one member.
pub(super) fn join(
    plan: &Plan,
    own: &ClassPlan,
    members: &[Member],
    volumes: Volumes,
    words: &mut Words,
    problems: &mut Problems,
) -> Option<Class> {
    let (first, period) = (members[0], period(plan, own, members, problems)?);
    let mut class = Class {
        id: own.id.clone(),
        label: words
            .add(plan.phrase(own.label).unwrap_or_else(|| Phrase::of(first.tariff, first.class.label))),
        help: plan.phrase(own.help).map(|help| words.add(help)),
        cite: None,
        period,
        household: members.iter().any(|member| member.class.household),
        no_total: None,
        total_rounding: Rounding { to: Decimal::new(1, first.tariff.currency.places), mode: Mode::HalfUp },
        inputs: Vec::new(),
        used_volumes: Vec::new(),
        figures: Vec::new(),
        doubts: Vec::new(),
        charges: Vec::new(),
        notes: Vec::new(),
        asking: Vec::new(),
        sections: members.iter().map(|member| section(*member, words)).collect(),
    };
    // Every service's fees come after all of the charges.
    let charge_count =
        members.iter().flat_map(|member| &member.class.charges).filter(|charge| !charge.fee).count();
    let (mut questions, mut fees) = (Questions::default(), Vec::new());
    for (section, &member) in members.iter().enumerate() {
        let (source, switch) = (member.class, questions.add_switch(plan, member, words));
        let inputs = questions.add(member, period, words);
        let (own_count, first_fee) =
            (source.charges.len() - source.fees().count(), charge_count + fees.len());
        let charges =
            (class.charges.len()..).take(own_count).chain(first_fee..).take(source.charges.len()).collect();
        let (first_figure, first_doubt) = (class.figures.len(), class.doubts.len());
        let mut moved = Renumbering {
            member,
            words,
            volumes,
            inputs: &inputs,
            charges,
            first_figure,
            first_doubt,
            switch,
        };
        class.figures.extend(source.figures.iter().map(|figure| moved.figure(figure)));
        class.doubts.extend(source.doubts.iter().map(|doubt| moved.doubt(doubt)));
        class.notes.extend(source.notes.iter().map(|note| moved.note(note)));
        for charge in &source.charges {
            if charge.fee { &mut fees } else { &mut class.charges }.push(moved.charge(charge, section));
        }
        for used in source.used_volumes.iter().map(|&input| inputs[input].position) {
            if !class.used_volumes.contains(&used) {
                class.used_volumes.push(used);
            }
        }
    }
    tell_apart(&mut fees, members, words);
    class.charges.append(&mut fees);
    (class.inputs, class.asking) = (questions.inputs, questions.asking);
    let mut used = std::mem::take(&mut class.used_volumes);
    used.sort_by_key(|&input| {
        (class.period_of(&class.inputs[input]) != period, class.inputs[input].winter.is_some())
    });
    class.used_volumes = used;
    if !class.is_sound() {
        let limits =
            format!("{MAX_CHARGES} charges and fees, {MAX_INPUTS} inputs or {MAX_DOUBTS} doubtful figures");
        problems
            .error(
                own.span,
                format!("the services of class `{}` are together past the limit of {limits}", own.id),
            )
            .hint("combine fewer of them");
        return None;
    }
    Some(class)
}

fn section(member: Member, words: &mut Words) -> Section {
    let Member { tariff, class, .. } = member;
    let service = Service {
        tariff: tariff.id.clone(),
        source: words.take(tariff, tariff.source),
        dates: tariff.dates,
        proposed: tariff.proposed,
        period: class.period,
        rounding: class.total_rounding,
        rate_change: tariff.rate_change,
    };
    Section { label: words.add(member.label.clone()), service: Some(service) }
}

/// The page lists fees without their sections, so two of one name each take their service's.
fn tell_apart(fees: &mut [Charge], members: &[Member], words: &mut Words) {
    let labels: Vec<String> = fees.iter().map(|fee| words.get(fee.label).written().to_owned()).collect();
    for (fee, label) in fees.iter_mut().zip(&labels) {
        if let Some(section) =
            fee.section.filter(|_| labels.iter().filter(|other| *other == label).count() > 1)
        {
            fee.label = words
                .add(Phrase::join(&[members[section].label.clone(), words.get(fee.label).clone()], ": "));
        }
    }
}

/// The period of the combined bill. A service with another is refused, unless the file says to average it.
fn period(plan: &Plan, own: &ClassPlan, members: &[Member], problems: &mut Problems) -> Option<Period> {
    let period = plan
        .period
        .unwrap_or(members.iter().find(|member| !member.plan.average).unwrap_or(&members[0]).class.period);
    let can_average =
        |member: &Member| member.plan.average && member.class.period.months().and(period.months()).is_some();
    let Some(unlike) = members.iter().find(|member| member.class.period != period && !can_average(member))
    else {
        return Some(period);
    };
    let (name, theirs, ours) = (&unlike.plan.name, unlike.class.period.name(), period.name());
    problems
        .error(unlike.plan.span, format!("in class `{}`, the period of `{name}` is `{theirs}` and the bill's is `{ours}`", own.id))
        .hint(format!("give `{name}` average = true to count what it averages over the bill's period, or leave it out of this class"));
    None
}
