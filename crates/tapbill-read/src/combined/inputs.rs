//! The questions of a combined class. What two services ask alike is asked once.

use tapbill_core::{Asking, Choice, Class, Decimal, Exact, Input, Kind, Period, Tariff, Unit};

use super::plan::{Plan, ServicePlan};
use super::words::{Phrase, Words};

/// One service's part in a combined class.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub plan: &'a ServicePlan,
    pub label: &'a Phrase,
    pub tariff: &'a Tariff,
    pub class: &'a Class,
}

/// Where one of a service's inputs went.
pub(super) struct Moved {
    pub position: usize,
    /// For a choice, the new position of each option.
    pub options: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Questions<'a> {
    pub inputs: Vec<Input>,
    pub asking: Vec<Asking>,
    /// For each input that a service brought, that service and the input as it has it.
    origins: Vec<Option<(Member<'a>, &'a Input)>>,
}

pub(super) fn moved_unit(unit: Unit, tariff: &Tariff, words: &mut Words) -> Unit {
    if let Unit::Named(name) = unit { Unit::Named(words.take(tariff, name)) } else { unit }
}

/// A month's use is not a winter quarter's, though both may be called `usage`.
fn ask_alike((a, first): (Member, &Input), (b, second): (Member, &Input)) -> bool {
    let is_separate = |member: Member| member.plan.separate.contains(&first.name);
    let has_options_of = |a: &Input, b: &Input| {
        a.choices.iter().all(|own| {
            b.choices
                .iter()
                .any(|other| (&own.id, own.below, own.up_to) == (&other.id, other.below, other.up_to))
        })
    };
    let same_unit = match (first.unit, second.unit) {
        (Unit::Named(own), Unit::Named(other)) => a.tariff.text(own, "") == b.tariff.text(other, ""),
        (own, other) => own == other,
    };
    (first.name == second.name && first.kind == second.kind && !is_separate(a) && !is_separate(b))
        && match first.kind {
            Kind::Volume => {
                (a.class.period, &first.winter, first.reading_step)
                    == (b.class.period, &second.winter, second.reading_step)
            }
            Kind::Size => first.size_system(a.tariff) == second.size_system(b.tariff),
            Kind::Choice => has_options_of(first, second) && has_options_of(second, first) && same_unit,
            _ => same_unit,
        }
}

impl<'a> Questions<'a> {
    /// Adds a service's inputs to those of a bill for `period`.
    pub fn add(&mut self, member: Member<'a>, period: Period, words: &mut Words) -> Vec<Moved> {
        let mut add = |input: &'a Input| {
            let shared = self
                .origins
                .iter()
                .position(|origin| origin.is_some_and(|origin| ask_alike(origin, (member, input))));
            let position = match shared {
                Some(position) => self.share(position, member.tariff, input),
                None => self.push(member, input, period, words),
            };
            let options = &self.inputs[position].choices;
            let moved = |option: &Choice| options.iter().position(|own| own.id == option.id);
            Moved {
                position,
                options: input
                    .choices
                    .iter()
                    .filter(|_| input.kind == Kind::Choice)
                    .filter_map(moved)
                    .collect(),
            }
        };
        member.class.inputs.iter().map(&mut add).collect()
    }

    /// Narrows the input at `position` to what `other` takes too.
    fn share(&mut self, position: usize, tariff: &Tariff, other: &Input) -> usize {
        let own = &mut self.inputs[position];
        let in_own_unit = |bound: Decimal| match (other.unit, own.unit) {
            (Unit::Volume(from), Unit::Volume(to)) => tariff
                .volumes
                .convert(bound.into(), from, to)
                .and_then(|bound| bound.to_places(4))
                .map_or(bound, |bound| bound.normalize()),
            _ => bound,
        };
        (own.min, own.max) = (own.min.max(in_own_unit(other.min)), own.max.min(in_own_unit(other.max)));
        own.optional &= other.optional;
        if own.kind == Kind::Size && other.choices.len() > own.choices.len() {
            own.choices = other.choices.iter().map(|size| Choice { label: None, ..size.clone() }).collect();
        }
        let value = |input: &Input| -> Option<Exact> {
            Some(own.read(tariff, input.default.as_ref()?, input.unit).ok()?.0)
        };
        // Where the services would assume different things, neither is assumed.
        if own.default != other.default && (matches!(own.unit, Unit::Named(_)) || value(own) != value(other))
        {
            own.default = None;
        }
        position
    }

    fn push(&mut self, member: Member<'a>, input: &'a Input, period: Period, words: &mut Words) -> usize {
        let tariff = member.tariff;
        let option = |option: &Choice| Choice {
            label: option.label.map(|label| words.take(tariff, label)),
            ..option.clone()
        };
        let mut own = Input {
            choices: input.choices.iter().map(option).collect(),
            label: words.take(tariff, input.label),
            help: input.help.map(|help| words.take(tariff, help)),
            unit: moved_unit(input.unit, tariff, words),
            ..input.clone()
        };
        if self.has(&own.name) {
            own.name = self.unused(format!("{}_{}", member.plan.name, own.name));
            own.label =
                words.add(Phrase::join(&[member.label.clone(), Phrase::of(tariff, input.label)], ": "));
            // Whoever answers the first question of this name would take this one to be answered too.
            own.default = own.default.filter(|_| input.kind == Kind::Volume);
        }
        let (menu_unit, period) =
            (member.class.menu_unit(input), Some(member.class.period).filter(|own| *own != period));
        if input.kind == Kind::Volume && (menu_unit.is_some() || period.is_some()) {
            self.asking.push(Asking { input: own.name.clone(), menu_unit, period });
        }
        self.inputs.push(own);
        self.origins.push(Some((member, input)));
        self.inputs.len() - 1
    }

    /// Adds the question whether a household has a service, if it may lack it. "Yes" is its first option.
    pub fn add_switch(&mut self, plan: &Plan, member: Member, words: &mut Words) -> Option<usize> {
        let default = if member.plan.optional? { "yes" } else { "no" };
        let option = |id: &str| Choice { id: id.to_owned(), label: None, below: None, up_to: None };
        self.inputs.push(Input {
            name: self.unused(format!("has_{}", member.plan.name)),
            label: words.add(plan.phrase(member.plan.ask).unwrap_or_else(|| member.label.clone())),
            help: None,
            kind: Kind::Choice,
            unit: Unit::Plain,
            min: Decimal::ZERO,
            max: Decimal::ONE,
            default: Some(default.to_owned()),
            optional: false,
            choices: vec![option("yes"), option("no")],
            winter: None,
            reading_step: None,
        });
        self.origins.push(None);
        Some(self.inputs.len() - 1)
    }

    fn has(&self, name: &str) -> bool {
        self.inputs.iter().any(|input| input.name.eq_ignore_ascii_case(name))
    }

    fn unused(&self, mut name: String) -> String {
        while self.has(&name) {
            name.push('_');
        }
        name
    }
}
