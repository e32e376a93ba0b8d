//! How much work rating takes, so that checking a tariff of any shape ends soon.

use std::cell::Cell;

use tapbill_core::{Class, Formula, Tariff};

use super::examples::Example;
use crate::limits;

/// Every formula of the class, and all that each is made of.
pub(super) fn formulas(class: &Class) -> Vec<&Formula> {
    let charges = class.charges.iter().flat_map(|charge| charge.formulas());
    let notes = class.notes.iter().filter_map(|note| note.when.as_ref());
    Formula::with_parts(
        class.figures.iter().map(|figure| &figure.value).chain(charges).chain(notes).collect(),
    )
}

/// The most values that one total can take to work out.
pub(super) fn of_a_total(class: &Class) -> usize {
    let values = formulas(class).into_iter().map(|formula| match formula {
        Formula::Call(op, _) => 1 + limits::extra_values(*op),
        Formula::Billed(charges) | Formula::Unrounded(charges) => 1 + charges.len(),
        _ => 1,
    });
    1 + class.notes.len() + values.sum::<usize>()
}

/// Each example is a bill with its working, and each of its answers may be looked for in every class.
pub(super) fn of_examples(tariff: &Tariff, examples: &[Example]) -> usize {
    let words: usize = tariff.texts.iter().map(String::len).sum();
    let heaviest =
        tariff.classes.iter().map(of_a_total).max().unwrap_or(0) + words / limits::COMPARISONS_IN_A_VALUE;
    let names =
        tariff.ignored_inputs.len() + tariff.classes.iter().map(|class| class.inputs.len()).sum::<usize>();
    let answers: usize = examples.iter().map(|example| example.answers.len()).sum();
    examples.len() * heaviest + answers * (100 + names / 10)
}

/// The work left for one search through a class. When it runs out, the search finds nothing more.
pub(super) struct Allowance(Cell<usize>);

impl Allowance {
    /// Values looked at, over all the classes of all the tariffs of a file.
    const WHOLE: usize = 2_000_000;

    pub fn shared_by(classes: usize) -> Self {
        Self(Cell::new(Self::WHOLE / classes.max(1)))
    }

    /// Pays for wording a warning and finding its place.
    pub fn spend_on_a_warning(&self) -> Option<()> {
        self.spend(200)
    }

    pub fn spend(&self, values: usize) -> Option<()> {
        let left = self.0.get().checked_sub(values);
        self.0.set(left.unwrap_or(0));
        left.map(drop)
    }
}
