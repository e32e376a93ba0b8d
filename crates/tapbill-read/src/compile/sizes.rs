//! The meter and pipe sizes that a class names, and those that its inputs then offer.

use std::collections::HashSet;

use tapbill_core::{Choice, Decimal, Figure, Input, Kind, Size, SizeSystem, Unit, size_name};

use super::context::Context;
use super::lookup::{order, tables_by};

/// What the tables of the class being compiled name, each size with its input's name.
#[derive(Default)]
pub(super) struct Sizes {
    plain: HashSet<(String, Decimal)>,
    with_connection: Vec<(String, Size)>,
    /// Whether all of the class's tables have been seen.
    pub complete: bool,
    /// Whether any size of the tariff was written in the other system than its input's.
    pub converted: bool,
}

impl Sizes {
    pub fn start_class(&mut self) {
        *self = Self { converted: self.converted, ..Self::default() };
    }

    /// `5/8 x 3/4` is a 5/8 meter, unless the class prices the two apart.
    fn held(&self, input: &str, size: Size) -> Decimal {
        let apart = || {
            self.plain.contains(&(input.to_owned(), size.nominal))
                && self
                    .with_connection
                    .iter()
                    .any(|(name, other)| name == input && other.held_apart() == size.held_apart())
        };
        if size.connection.is_some() && (!self.complete || apart()) {
            size.held_apart()
        } else {
            size.nominal
        }
    }
}

impl Context<'_> {
    pub fn size_system(&self, unit: Unit) -> Option<SizeSystem> {
        if let Unit::Named(name) = unit { SizeSystem::named(&self.texts[name.0]) } else { None }
    }

    /// The size in `text`, by its name in the system of `unit`.
    pub fn size(&mut self, text: &str, unit: Unit) -> Option<Size> {
        let size = Size::parse(text)?;
        let Some(system) = self.size_system(unit).filter(|_| !self.vocabulary.first_only) else {
            return Some(size);
        };
        self.sizes.converted |= size.system.is_some_and(|written| written != system);
        size.names_in(system).first().copied()
    }

    /// The value of a size that a formula compares `input` with.
    pub fn compared_size(&mut self, input: &Input, text: &str) -> Option<Decimal> {
        let size = self.size(text, input.unit)?;
        Some(self.sizes.held(&input.name, size))
    }

    /// The value of a size in a row's key.
    pub fn row_size(&mut self, input: &Input, text: &str) -> Option<Decimal> {
        let (size, name) = (self.size(text, input.unit)?, input.name.clone());
        self.spend_searching(2, self.sizes.with_connection.len());
        if size.connection.is_none() {
            self.sizes.plain.insert((name, size.nominal));
        } else if !self.sizes.with_connection.contains(&(name.clone(), size)) {
            self.sizes.with_connection.push((name, size));
        }
        Some(self.sizes.held(&input.name, size))
    }

    /// Has each size input offer the sizes that the class's tables name, and those of its own that they cover.
    pub fn offer_sizes(&mut self, inputs: &mut [Input], figures: &[Figure]) -> Option<()> {
        for (position, input) in inputs.iter_mut().enumerate().filter(|(_, input)| input.kind == Kind::Size) {
            let mut keys = tables_by(figures, position);
            keys.sort_by_key(|key| order(key));
            keys.dedup();
            // Sizes take several times as long to compare as names.
            self.spend_searching(input.choices.len() + self.sizes.with_connection.len(), 8 * keys.len())?;
            let held = |size| self.sizes.held(&input.name, size);
            let declared: Vec<_> = input
                .choices
                .iter()
                .filter_map(|choice| Some((held(Size::parse(&choice.id)?), choice)))
                .collect();
            let covered = (declared.iter().map(|(size, _)| *size))
                .filter(|&size| keys.is_empty() || keys.iter().any(|key| key.covers(size.into())));
            let mut sizes: Vec<Decimal> =
                keys.iter().flat_map(|key| key.from.into_iter().chain(key.to)).chain(covered).collect();
            sizes.sort();
            sizes.dedup();
            let choice = |value: Decimal| {
                let mut in_rows = self.sizes.with_connection.iter().filter(|(name, _)| *name == input.name);
                let id = in_rows
                    .find(|(_, size)| held(*size) == value)
                    .map_or_else(|| size_name(value), |(_, size)| size.name());
                let declared = declared.iter().find(|(size, _)| *size == value);
                declared.map_or(Choice { id, label: None, below: None, up_to: None }, |(_, choice)| {
                    (*choice).clone()
                })
            };
            input.choices = sizes.into_iter().map(choice).collect();
        }
        Some(())
    }
}
