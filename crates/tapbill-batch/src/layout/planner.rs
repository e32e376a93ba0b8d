//! Finds the column of each input of one class, and what its figures mean.

use tapbill_core::{Class, Decimal, Field, Input, Part, SizeSystem, Tariff, Unit, VolumeUnit};

use super::context::Context;
use super::looks::Look;
use super::names::{FEES, is_size, is_volume, key};
use super::plan::{Meaning, Plan, Reading};
use super::volume::{Stated, Volume};
use super::watch::Watch;
use super::{near_miss, notation, stated};
use crate::cell::{Notation, Spelling};
use crate::text::words;
use crate::units::{Measure, Said, volume_alone};

pub fn plan(context: &Context, tariff: &Tariff, class: &Class, is_compared: bool) -> Plan {
    let mut planner = Planner { context, tariff, class, is_compared, plan: Plan::default() };
    planner.plan.unclear = planner.fill().err();
    planner.plan
}

struct Planner<'a> {
    context: &'a Context<'a>,
    tariff: &'a Tariff,
    class: &'a Class,
    is_compared: bool,
    plan: Plan,
}

impl<'a> Planner<'a> {
    fn fill(&mut self) -> Result<(), String> {
        let (inputs, mut absent) = (&self.class.inputs, Vec::new());
        for (position, input) in inputs.iter().enumerate() {
            let before = self.plan.readings.len();
            self.find_columns(position, input)?;
            absent.extend((self.plan.readings.len() == before).then_some(position));
        }
        let fees = self.context.columns.named(FEES)?;
        self.read(fees, Field::Fees, Spelling::Text);
        for (position, input) in inputs.iter().enumerate() {
            match (input.unit, self.plan.column_of(Field::Input(position))) {
                (Unit::Volume(own), _) => self.settle_volume(position, own)?,
                (_, Some(column)) if is_size(input) => self.settle_size(position, column)?,
                (_, Some(column)) if Spelling::of(self.tariff, input) == Spelling::Number => {
                    let scale = stated::figure(self.context, column, self.tariff, input)?;
                    self.mean(Field::Input(position), scale.map_or(Meaning::AsWritten, Meaning::Scaled));
                }
                _ => {}
            }
        }
        self.watch_unread_columns();
        self.warn_of_unlike_units();
        absent.into_iter().try_for_each(|position| self.note_absence(position))
    }

    fn read(&mut self, column: Option<usize>, field: Field, spelling: Spelling) {
        let codes = match field {
            Field::Input(position) => self.context.codes.of(&self.class.inputs[position].name),
            Field::Part(position, part) => self.context.codes.of(&part.of(&self.class.inputs[position])),
            Field::Fees | Field::Unneeded => None,
        };
        let reading =
            column.map(|column| Reading { column, field, spelling, meaning: Meaning::AsWritten, codes });
        self.plan.readings.extend(reading);
    }

    /// Reads a column that no option or name asked for, and says so.
    fn adopt(&mut self, column: usize, field: Field, spelling: Spelling, name: &str) {
        self.read(Some(column), field, spelling);
        self.plan
            .warnings
            .push(format!("the column {} was read as {name}", self.context.columns.quoted(column)));
    }

    fn mean(&mut self, field: Field, meaning: Meaning) {
        let readings = self.plan.readings.iter_mut().filter(|reading| reading.field == field);
        readings.for_each(|reading| reading.meaning = meaning);
    }

    /// The columns that neither this class nor `--pass` has claimed.
    fn unread(&self) -> impl Iterator<Item = usize> {
        let columns = &self.context.columns.0;
        (0..columns.len()).filter(|&column| {
            !columns[column].key.is_empty() && self.plan.columns().all(|read| read != column)
        })
    }

    /// The only unread column with this look.
    fn only_unread(&self, look: Look) -> Option<usize> {
        let mut found = self.unread().filter(|&column| self.context.looks[column] == look);
        found.next().filter(|_| found.next().is_none())
    }

    fn find_columns(&mut self, position: usize, input: &Input) -> Result<(), String> {
        let column = self.column_of(input)?;
        self.read(column, Field::Input(position), Spelling::of(self.tariff, input));
        for part in self.class.parts(input) {
            // An input called `usage_current` keeps its column from `usage.current`.
            if self.class.inputs.iter().all(|other| key(&other.name) != key(&part.of(input))) {
                let is_text = matches!(part, Part::Unit | Part::Rollover);
                let spelling = if is_text { Spelling::Text } else { Spelling::Number };
                self.read(
                    self.context.columns.named(&part.of(input))?,
                    Field::Part(position, part),
                    spelling,
                );
            }
        }
        Ok(())
    }

    /// By the input's name, or else by its label.
    fn column_of(&mut self, input: &Input) -> Result<Option<usize>, String> {
        let Context { columns, names, .. } = self.context;
        let (named, label) = (columns.named(&input.name)?, self.tariff.text(input.label, ""));
        if names.has(&key(label)) {
            return Ok(named);
        }
        let labelled = columns.named(label)?;
        let quoted = |column| columns.quoted(column);
        self.plan.warnings.extend(match (named, labelled) {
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

    /// The same input under the first tariff. A bare figure means under every tariff what it means there.
    fn first_input(&self, input: &Input) -> Option<&'a Input> {
        let first = self.context.request.tariff;
        let classes = first.class(&self.class.id).map_or(&first.classes[..], std::slice::from_ref);
        classes.iter().find_map(|class| Some(&class.inputs[class.input(&input.name)?]))
    }

    fn settle_volume(&mut self, position: usize, own: VolumeUnit) -> Result<(), String> {
        let (context, input) = (self.context, &self.class.inputs[position]);
        let figures = self.plan.readings.iter().filter_map(|reading| match reading.field {
            Field::Input(of) if of == position => Some((reading.field, reading.column, input.name.clone())),
            Field::Part(of, part) if of == position && is_volume(part) => {
                Some((reading.field, reading.column, part.of(input)))
            }
            _ => None,
        });
        let figures: Vec<(Field, usize, String)> = figures.collect();
        let Some(&(_, first_column, _)) = figures.first() else { return Ok(()) };
        self.adopt_parts(position, first_column);
        let unit_field = Field::Part(position, Part::Unit);
        let unit_column = self.plan.column_of(unit_field);

        let first_own = match self.first_input(input).map(|first| first.unit) {
            Some(Unit::Volume(unit)) => unit,
            _ => own,
        };
        let (option, voice) = (context.request.options.unit.map(Measure::from), context.request.voice);
        let usual_of = |stated: Stated| match stated.unit.or(option) {
            Some(unit) => stated.with(unit),
            None => stated.scale.is_none().then(|| first_own.into()),
        };
        let mut all = Vec::new();
        for (field, column, name) in &figures {
            let called = [name, self.tariff.text(input.label, "")];
            all.push(stated::volume(
                context,
                *column,
                &called,
                unit_column.is_some(),
                &mut self.plan.warnings,
            )?);
            self.mean(*field, Meaning::Volume(self.plan.volumes.len()));
        }
        if all.iter().any(|&other| {
            usual_of(other) != usual_of(all[0]) || (other.scale != all[0].scale && unit_column.is_some())
        }) {
            return Err(format!(
                "the columns of `{}` are in different units. Give them all the same one",
                input.name
            ));
        }
        let stated = all.iter().copied().find(|stated| stated.unit.is_some()).unwrap_or(all[0]);
        let usual = usual_of(stated).ok_or_else(|| {
            format!(
                "the figures of {} count in {}s, but nothing says of what. Give that unit {}, such as gal or cf",
                context.columns.quoted(first_column),
                stated.scale.unwrap_or_default(),
                voice.with_unit()
            )
        });
        if first_own != own && !self.is_compared && stated.unit.or(option).is_none() && unit_column.is_none()
        {
            return Err(format!(
                "{} takes `{}` in {}, but {} in {}. Say which the file is in {}",
                voice.tariff(self.tariff),
                input.name,
                own.name(),
                voice.tariff(context.request.tariff),
                first_own.name(),
                voice.with_unit()
            ));
        }
        let mut volume =
            Volume { input: position, own, stated, usual, unit_column, codes: None, known: Vec::new() };
        match unit_column {
            Some(column) => {
                volume.codes = context.codes.of(&Part::Unit.of(input));
                let kinds = context.sample.kinds(column).into_iter();
                volume.known =
                    kinds.filter_map(|cell| Some((cell.to_owned(), volume.measure_named(cell)?))).collect();
                self.watch_unit_column(&volume, column, first_column);
            }
            None => {
                let usual = volume.usual.clone()?;
                figures
                    .iter()
                    .try_for_each(|&(_, column, _)| stated::refuse_notes(context, column, usual))?;
            }
        }
        self.plan.volumes.push(volume);
        Ok(())
    }

    /// Takes the columns that can only be this volume's: `Usage Units`, and `Multiplier` beside readings.
    fn adopt_parts(&mut self, position: usize, figures: usize) {
        let (columns, input) = (&self.context.columns.0, &self.class.inputs[position]);
        let lacks = |plan: &Plan, part| plan.column_of(Field::Part(position, part)).is_none();
        let first_word = |column: usize| words(&columns[column].header).into_iter().next();
        let is_its_unit = |&column: &usize| {
            self.context.looks[column] == Look::VolumeUnits
                && (columns[column].key.starts_with(&key(&input.name))
                    || first_word(column) == first_word(figures))
                && self.context.sample.mostly(column, |cell| {
                    cell.starts_with(char::is_alphabetic) && matches!(volume_alone(cell), Said::Unit(_))
                })
        };
        let unit = self.unread().find(is_its_unit).filter(|_| lacks(&self.plan, Part::Unit));
        if let Some(column) = unit {
            self.adopt(
                column,
                Field::Part(position, Part::Unit),
                Spelling::Text,
                &format!("`{}`", Part::Unit.of(input)),
            );
        }
        let meters = self
            .plan
            .readings
            .iter()
            .filter(|reading| matches!(reading.field, Field::Part(_, Part::Current)));
        if meters.count() == 1
            && !lacks(&self.plan, Part::Current)
            && lacks(&self.plan, Part::Multiplier)
            && let Some(column) = self.only_unread(Look::Multiplier { certain: true })
        {
            let name = format!("`{}`", Part::Multiplier.of(input));
            self.adopt(column, Field::Part(position, Part::Multiplier), Spelling::Number, &name);
        }
    }

    fn watch_unit_column(&mut self, volume: &Volume, column: usize, figures: usize) {
        let (columns, stated) = (self.context.columns, volume.stated);
        let Some(measure) = stated.unit.and_then(|unit| stated.with(unit)) else { return };
        let problem = format!(
            "the file says that {} is in {measure}, but the column {} gives another unit. \
             If the column is wrong, {}; if not, take the unit out of the header or the title",
            columns.quoted(figures),
            columns.quoted(column),
            columns.pass(column)
        );
        // A cell that is no unit at all fails its own row.
        let codes = volume.codes.clone();
        let agrees = move |cell: &str| {
            let cell = codes.as_ref().and_then(|codes| codes.meaning(cell)).unwrap_or(cell);
            !matches!(volume_alone(cell), Said::Unit(unit) if stated.with(unit) != Some(measure))
        };
        self.plan.watches.push(Watch::new(self.context.sample, column, problem, agrees));
    }

    fn settle_size(&mut self, position: usize, column: usize) -> Result<(), String> {
        let (context, input) = (self.context, &self.class.inputs[position]);
        let own = input.size_system(self.tariff);
        let stated = stated::size(context, column)?;
        let first = self.first_input(input).filter(|first| is_size(first));
        let system = stated.or(first.map(|first| first.size_system(context.request.tariff))).unwrap_or(own);
        let unit_column = self.only_unread(Look::SizeUnits);
        if let Some(units) = unit_column {
            self.adopt(units, Field::Unneeded, Spelling::Text, &format!("the unit of `{}`", input.name));
            let (columns, pass) = (context.columns, context.columns.pass(units));
            let problem = format!(
                "{} and {} give sizes in different units. Correct the header, or {pass}",
                columns.quoted(column),
                columns.quoted(units)
            );
            let agrees = move |cell: &str| stated.is_none() || SizeSystem::named(cell) == stated;
            self.plan.watches.push(Watch::new(context.sample, units, problem, agrees));
        }
        if system != own || unit_column.is_some() {
            self.mean(Field::Input(position), Meaning::Size { unit_column, system });
        }
        Ok(())
    }

    /// A column of multipliers or units that nothing reads does no harm only while it changes nothing.
    fn watch_unread_columns(&mut self) {
        let Context { columns, sample, looks, names, .. } = self.context;
        let volumes = &self.plan.volumes;
        let used = volumes.iter().find(|volume| Some(volume.input) == self.class.usage());
        let Some(volume) = used.or(volumes.first()) else { return };
        let input = &self.class.inputs[volume.input];
        let reads = |part| self.plan.column_of(Field::Part(volume.input, part)).is_some();
        let watches = self.unread().filter_map(|column| match (looks[column], &volume.usual) {
            (Look::Multiplier { .. }, _) if !reads(Part::Multiplier) && !names.knows(&columns.0[column].key) => {
                let problem = if reads(Part::Current) {
                    columns.question(column, &Part::Multiplier.of(input))
                } else {
                    let name = &input.name;
                    let readings = columns.1.pick(
                        format!("give the readings with --column {name}.previous, {name}.current and {name}.multiplier"),
                        "choose the two readings and the multiplier in their columns’ menus".to_owned(),
                    );
                    format!(
                        "the column {} looks like a multiplier. If `{name}` has been multiplied already, {}; if not, {readings}",
                        columns.quoted(column),
                        columns.pass(column),
                    )
                };
                let notation = notation::of_column(sample, column, self.context.separator, self.context.request.options);
                Some(Watch::new(sample, column, problem, move |cell| is_one(cell, notation)))
            }
            (look @ (Look::VolumeUnits | Look::MaybeUnits), &Ok(usual)) if volume.unit_column.is_none() => {
                let (stated, is_given) = (volume.stated, volume.stated.unit.is_some() || self.context.request.options.unit.is_some());
                let only = sample.values(column).next().map(str::to_owned);
                let agrees = move |cell: &str| match volume_alone(cell) {
                    Said::Unit(unit) => stated.with(unit) == Some(usual),
                    // One code throughout is the file's own name for the unit that was given.
                    _ => look == Look::MaybeUnits || (is_given && only.as_deref() == Some(cell)),
                };
                Some(Watch::new(sample, column, columns.question(column, &Part::Unit.of(input)), agrees))
            }
            _ => None,
        });
        let watches: Vec<Watch> = watches.collect();
        self.plan.watches.extend(watches);
    }

    /// Where the file gives one volume's unit, another with none may well be meant to share it.
    fn warn_of_unlike_units(&mut self) {
        let volumes = &self.plan.volumes;
        let is_said = |volume: &Volume| volume.stated.unit.is_some() || volume.unit_column.is_some();
        for volume in
            volumes.iter().filter(|volume| !is_said(volume) && self.context.request.options.unit.is_none())
        {
            let differs = |other: &Volume| {
                is_said(other) && (other.unit_column.is_some() || other.usual != volume.usual)
            };
            if let (true, Ok(usual)) = (volumes.iter().any(differs), &volume.usual) {
                let name = &self.class.inputs[volume.input].name;
                self.plan.warnings.push(format!(
                    "the file gives no unit for `{name}`, so {usual} was assumed; {} gives another",
                    self.context.request.voice.unit()
                ));
            }
        }
    }

    fn note_absence(&mut self, position: usize) -> Result<(), String> {
        let (context, input) = (self.context, &self.class.inputs[position]);
        let is_spare = |&column: &usize| {
            !context.names.has(&context.columns.0[column].key) && context.looks[column] == Look::Ordinary
        };
        let spare: Vec<usize> = self.unread().filter(is_spare).collect();
        let meant = near_miss::meant_for(context, self.tariff, input, &spare);
        self.plan.absent.push((position, meant));
        match (meant, &input.default) {
            (Some(column), _) if input.default.is_some() || input.optional => {
                return Err(context.columns.question(column, &input.name));
            }
            (_, Some(default)) => {
                self.plan.defaults.push(position);
                self.plan
                    .warnings
                    .push(format!("there is no `{}` column, so {default} was assumed", input.name));
            }
            _ => {}
        }
        Ok(())
    }
}

fn is_one(cell: &str, notation: Notation) -> bool {
    let figure = cell.trim_matches(['x', 'X', '×', '*', ' ']);
    notation.figure(figure) == Some(Decimal::ONE)
}
