//! What rating takes for granted about a tariff. The reader ensures it; JSON from elsewhere is tested for it.

use super::{Class, Formula, Kind, Tariff};
use crate::error::{Code, Error};

/// Inputs in one class.
pub const MAX_INPUTS: usize = 64;
/// Charges and fees in one class.
pub const MAX_CHARGES: usize = 128;
/// Doubtful figures in one class.
pub const MAX_DOUBTS: usize = 64;
/// Operations inside one another, counted through the figures that a formula uses.
pub const MAX_DEPTH: usize = 200;

impl Tariff {
    /// Tests a tariff that was deserialized rather than read, so that rating it can't panic or recurse
    /// without end.
    ///
    /// # Errors
    /// If it has no class, refers to something that it lacks, or is past a limit.
    pub fn verify(&self) -> Result<(), Box<Error>> {
        let web_address = |url: &String| url.starts_with("https://") || url.starts_with("http://");
        let sound = !self.classes.is_empty()
            && self.currency.places <= 4
            && self.url.iter().all(web_address)
            && self.classes.iter().all(Class::is_sound);
        if sound { Ok(()) } else { Err(Error::new(Code::DamagedTariff, "tariff", &self.id)) }
    }
}

impl Class {
    /// Whether every position in the class points at something earlier, within the limits.
    pub fn is_sound(&self) -> bool {
        let mut depths = Vec::new();
        for figure in &self.figures {
            match self.depth(&figure.value, &depths, 0) {
                Some(depth) => depths.push(depth),
                None => return false,
            }
        }
        let sound = |formula: &Formula, charges_above| self.depth(formula, &depths, charges_above).is_some();
        self.inputs.len() <= MAX_INPUTS
            && self.used_volumes.iter().all(|&input| input < self.inputs.len())
            && self.charges.len() <= MAX_CHARGES
            && self.sections.len() <= MAX_CHARGES
            && self
                .charges
                .iter()
                .all(|charge| charge.section.is_none_or(|section| section < self.sections.len()))
            && self.doubts.len() <= MAX_DOUBTS
            && self.inputs.iter().all(|input| {
                input.winter.iter().all(|winter| {
                    input.kind == Kind::Volume
                        && winter.months.iter().all(|month| (1..=12).contains(month))
                        && winter.drop_highest.saturating_add(winter.drop_lowest) < winter.months.len()
                })
            })
            && (self.charges.iter().enumerate())
                .all(|(above, charge)| charge.formulas().into_iter().all(|formula| sound(formula, above)))
            && self.notes.iter().all(|note| {
                note.refuses.is_none_or(|input| input < self.inputs.len())
                    && note.when.iter().all(|when| sound(when, self.charges.len()))
            })
    }

    fn depth(&self, formula: &Formula, figures: &[usize], charges_above: usize) -> Option<usize> {
        let deeper = |deepest: usize, part| Some(deepest.max(self.depth(part, figures, charges_above)?));
        let inner = match formula {
            Formula::Number(_) => 0,
            Formula::Input(input) | Formula::Given(input) => self.inputs.get(*input).map(|_| 0)?,
            Formula::Doubt(doubt) => self.doubts.get(*doubt).map(|_| 0)?,
            Formula::Figure(figure) => *figures.get(*figure)?,
            Formula::Billed(charges) | Formula::Unrounded(charges) => {
                charges.iter().all(|&charge| charge < charges_above).then_some(0)?
            }
            Formula::Lookup(input, rows) => {
                self.inputs.get(*input)?;
                rows.iter().map(|row| &row.1).try_fold(0, deeper)?
            }
            Formula::Call(op, operands) if op.takes(operands.len()) => operands.iter().try_fold(0, deeper)?,
            Formula::Call(..) => return None,
        };
        (inner < MAX_DEPTH).then_some(inner + 1)
    }
}
