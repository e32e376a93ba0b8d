//! The unit of one volume's figures, row by row.

use std::sync::Arc;

use tapbill_core::{Decimal, VolumeUnit};

use super::codes::CodeTable;
use crate::text::Row;
use crate::units::{Measure, Said, volume_alone};

/// What the header and the lines around it say of a volume.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Stated {
    pub unit: Option<Measure>,
    /// Hundreds or thousands, of `unit` or of whatever unit a row gives.
    pub scale: Option<Decimal>,
}

impl Stated {
    /// The measure of figures whose row gives `unit`.
    pub fn with(self, unit: Measure) -> Option<Measure> {
        self.scale.map_or(Some(unit), |by| unit.scaled(by))
    }
}

pub struct Volume {
    /// Its position among the class's inputs.
    pub input: usize,
    /// The input's unit, which the core needn't be told.
    pub own: VolumeUnit,
    pub stated: Stated,
    /// The measure in a row that gives none, or why there is none.
    pub usual: Result<Measure, String>,
    pub unit_column: Option<usize>,
    /// The billing system's own names for units.
    pub codes: Option<Arc<CodeTable>>,
    /// The cells of that column in the first rows, which spare most rows the parsing.
    pub known: Vec<(String, Measure)>,
}

impl Volume {
    /// The measure of the row's bare figures, unless it is unknown.
    #[inline]
    pub fn measure_in(&self, row: &Row) -> Option<Measure> {
        match self.unit_column.map_or("", |column| row.cell(column)) {
            "" => self.usual.as_ref().ok().copied(),
            cell => self.measure_named(cell),
        }
    }

    /// The unit of the row's bare figures, if it is known, and whether they are in just that unit.
    #[inline]
    pub fn unit_in(&self, row: &Row) -> Option<(VolumeUnit, bool)> {
        let parts = |measure: &Measure| (measure.unit, measure.factor.is_none());
        match self.unit_column {
            None => self.usual.as_ref().ok().map(parts),
            Some(_) => self.measure_in(row).as_ref().map(parts),
        }
    }

    /// The measure that a cell of the column of units comes to.
    #[inline]
    pub fn measure_named(&self, cell: &str) -> Option<Measure> {
        if let Some((_, measure)) = self.known.iter().find(|(known, _)| known == cell) {
            return Some(*measure);
        }
        match volume_alone(self.codes.as_ref().and_then(|codes| codes.meaning(cell)).unwrap_or(cell)) {
            Said::Unit(unit) => self.stated.with(unit),
            _ => None,
        }
    }
}
