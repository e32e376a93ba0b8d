//! How the rows of one class are read.

use std::sync::Arc;

use tapbill_core::{Class, Decimal, Field, SizeSystem, Tariff};

use super::codes::CodeTable;
use super::volume::Volume;
use super::watch::Watch;
use crate::cell::{Spelling, plain_word};

/// One tariff, and how each of its classes reads the file.
pub struct Side<'t> {
    pub tariff: &'t Tariff,
    /// In the order of the classes.
    pub plans: Vec<Plan>,
}

impl Side<'_> {
    pub fn position_of(&self, class: &str) -> Option<usize> {
        let class: &Class =
            self.tariff.class(class).or_else(|_| self.tariff.class(&plain_word(class))).ok()?;
        self.tariff.classes.iter().position(|known| std::ptr::eq(known, class))
    }
}

#[derive(Default)]
pub struct Plan {
    pub readings: Vec<Reading>,
    /// The volumes that have columns.
    pub volumes: Vec<Volume>,
    pub watches: Vec<Watch>,
    /// The inputs that have no column, each with any column that may be meant for it.
    pub absent: Vec<(usize, Option<usize>)>,
    /// Those of them that take their defaults.
    pub defaults: Vec<usize>,
    /// Why no row of the class can be trusted to be read rightly.
    pub unclear: Option<String>,
    /// To be said if any row of the class is billed.
    pub warnings: Vec<String>,
}

/// One column as one answer.
pub struct Reading {
    pub column: usize,
    pub field: Field,
    pub spelling: Spelling,
    pub meaning: Meaning,
    pub codes: Option<Arc<CodeTable>>,
}

/// What the file says about a column's figures, apart from the cells themselves.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    AsWritten,
    /// They are figures of the volume at this position among [`Plan::volumes`].
    Volume(usize),
    /// They are sizes, in the unit that a column gives, or else in a system.
    Size {
        unit_column: Option<usize>,
        system: SizeSystem,
    },
    /// They are in hundreds, thousands or the like.
    Scaled(Decimal),
}

impl Reading {
    /// The position of the input that it answers, alone or with others.
    pub fn input(&self) -> Option<usize> {
        match self.field {
            Field::Input(input) | Field::Part(input, _) => Some(input),
            Field::Fees | Field::Unneeded => None,
        }
    }
}

impl Plan {
    /// The columns on which a row's bill depends.
    #[inline]
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.readings.iter().map(|reading| reading.column)
    }

    pub fn column_of(&self, field: Field) -> Option<usize> {
        self.readings.iter().find(|reading| reading.field == field).map(|reading| reading.column)
    }
}
