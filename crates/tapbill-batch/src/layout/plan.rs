//! Which column gives each input of one class.

use tapbill_core::{Class, Field, Input, Part, Tariff, Unit, VolumeUnit};

use super::columns::Columns;
use super::names::{FEES, Names, key};
use super::near_miss;
use crate::Batch;
use crate::cell::Spelling;
use crate::text::Row;

/// One column as one answer.
pub struct Reading {
    pub column: usize,
    pub field: Field,
    pub spelling: Spelling,
}

#[derive(Default)]
pub struct Plan {
    pub readings: Vec<Reading>,
    /// The unit of a volume, where it isn't the tariff's and the row doesn't give one.
    pub units: Vec<(Field, &'static str)>,
    /// The inputs that have no column, each with any column that may be meant for it.
    pub absent: Vec<(usize, Option<usize>)>,
    /// Why no row of the class can be trusted to be read rightly.
    pub unclear: Option<String>,
    /// To be said if any row of the class is billed.
    pub warnings: Vec<String>,
}

/// What plans are made from.
pub struct Context<'a> {
    pub columns: &'a Columns,
    pub names: &'a Names,
    pub sample: &'a [Row<'a>],
    pub batch: &'a Batch<'a>,
}

impl Context<'_> {
    pub fn plan(&self, tariff: &Tariff, class: &Class) -> Plan {
        let mut plan = Plan::default();
        plan.unclear = self.fill(&mut plan, tariff, class).err();
        plan
    }

    fn fill(&self, plan: &mut Plan, tariff: &Tariff, class: &Class) -> Result<(), String> {
        let mut absent = Vec::new();
        for (position, input) in class.inputs.iter().enumerate() {
            let first = plan.readings.len();
            if let Some(column) = self.column_of(tariff, input, &mut plan.warnings)? {
                plan.readings.push(Reading {
                    column,
                    field: Field::Input(position),
                    spelling: Spelling::of(tariff, input),
                });
            }
            // An input called `usage_current` keeps its column from `usage.current`.
            let is_free =
                |part: &Part| class.inputs.iter().all(|other| key(&other.name) != key(&part.of(input)));
            for part in class.parts(input).into_iter().filter(is_free) {
                let spelling = if matches!(part, Part::Unit | Part::Rollover) {
                    Spelling::Text
                } else {
                    Spelling::Number
                };
                let field = Field::Part(position, part);
                plan.readings.extend(self.columns.named(&part.of(input))?.map(|column| Reading {
                    column,
                    field,
                    spelling,
                }));
            }
            let readings = &plan.readings[first..];
            if readings.is_empty() {
                absent.push(position);
            } else if let Unit::Volume(own) = input.unit {
                let unit = self.unit_of(class, input, readings)?.filter(|&unit| unit != own);
                plan.units.extend(unit.map(|unit| (Field::Part(position, Part::Unit), unit.name())));
            }
        }
        let fees = self.columns.named(FEES)?;
        plan.readings.extend(fees.map(|column| Reading {
            column,
            field: Field::Fees,
            spelling: Spelling::Text,
        }));

        let is_spare = |column: &usize| {
            let key = &self.columns.0[*column].key;
            !key.is_empty()
                && !self.names.has(key)
                && plan.readings.iter().all(|reading| reading.column != *column)
        };
        let spare: Vec<usize> = (0..self.columns.0.len()).filter(is_spare).collect();
        near_miss::refuse_stray_units(self, class, plan, &spare)?;
        for position in absent {
            let input = &class.inputs[position];
            let meant = near_miss::meant_for(self, tariff, input, &spare);
            plan.absent.push((position, meant));
            match (meant, &input.default) {
                (Some(column), _) if input.default.is_some() || input.optional => {
                    return Err(near_miss::question(self.columns, column, &input.name));
                }
                (_, Some(default)) => {
                    plan.warnings
                        .push(format!("there is no `{}` column, so {default} was assumed", input.name));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// By the input's name, or else by its label.
    fn column_of(
        &self,
        tariff: &Tariff,
        input: &Input,
        warnings: &mut Vec<String>,
    ) -> Result<Option<usize>, String> {
        let (named, label) = (self.columns.named(&input.name)?, tariff.text(input.label, ""));
        if self.names.has(&key(label)) {
            return Ok(named);
        }
        let labelled = self.columns.named(label)?;
        let quoted = |column| self.columns.quoted(column);
        warnings.extend(match (named, labelled) {
            (None, Some(column)) => {
                Some(format!("the column {} was read as `{}`", quoted(column), input.name))
            }
            (Some(read), Some(ignored)) => {
                Some(format!("`{}` was read from {}, not from {}", input.name, quoted(read), quoted(ignored)))
            }
            (_, None) => None,
        });
        Ok(named.or(labelled))
    }

    /// A bare number is the same water under both tariffs, even if they bill in different units.
    fn unit_of(
        &self,
        class: &Class,
        input: &Input,
        readings: &[Reading],
    ) -> Result<Option<VolumeUnit>, String> {
        let first_tariffs = || {
            let class = self.batch.tariff.class(&class.id).ok()?;
            match class.inputs[class.input(&input.name)?].unit {
                Unit::Volume(unit) => Some(unit),
                _ => None,
            }
        };
        let usual = self.batch.options.unit.or_else(first_tariffs);
        let is_volume = |reading: &&Reading| {
            reading.spelling == Spelling::Number && !matches!(reading.field, Field::Part(_, Part::People))
        };
        let mut units =
            readings.iter().filter(is_volume).map(|reading| self.columns.0[reading.column].unit.or(usual));
        let unit = units.next().unwrap_or(usual);
        if units.any(|other| other != unit) {
            return Err(format!(
                "the columns of `{}` are in different units. Give them all the same one",
                input.name
            ));
        }
        Ok(unit)
    }
}
