//! One customer under each tariff, at any use.

use tapbill_core::{
    Account, Class, Decimal, Exact, Input, Kind, Language, SizeSystem, Tariff, Unit, VolumeUnit, Wording,
};
use tapbill_read::Home;

use crate::error::{Error, Setting};

/// Water for one of today's bills, in the unit that it was given in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Use(pub Exact, pub VolumeUnit);

#[derive(Clone)]
pub struct Household<'t> {
    /// Now's tariff and its class, then each step's.
    pub classes: Vec<(&'t Tariff, &'t Class)>,
    /// Under now's: positions among the inputs, their values, and whether staff chose them.
    answers: Vec<(usize, Exact, bool)>,
    /// The position of the volume that today's bill is priced on, and an ordinary home's. A flat rate has none.
    pub water: Option<(usize, Use)>,
    /// Whether a figure that the bill needs was not given, and is the least allowed.
    pub is_incomplete: bool,
}

impl<'t> Household<'t> {
    /// `given` is each input's name and its answer.
    pub fn new(classes: Vec<(&'t Tariff, &'t Class)>, given: &[(String, String)]) -> Result<Self, Error> {
        let (tariff, class) = classes[0];
        let mut chosen = Vec::new();
        for (name, text) in given.iter().filter(|(_, text)| !text.trim().is_empty()) {
            let position = class.input(name).ok_or_else(|| {
                let names: Vec<&str> = class.inputs.iter().map(|input| input.name.as_str()).collect();
                Setting::Answers
                    .wrong(format!("The bill doesn’t ask for “{name}”. It asks for {}.", names.join(", ")))
            })?;
            if class.usage() == Some(position) {
                return Err(
                    Setting::Answers.wrong("The water used has a setting of its own, the typical use.")
                );
            }
            chosen.push((position, read(tariff, &class.inputs[position], text, Setting::Answers)?.0));
        }
        let mut home = Home::giving(tariff, class, &chosen, None);
        let water = home.account.priced_volume().and_then(|position| {
            let (Unit::Volume(unit), answer) = (class.inputs[position].unit, home.account.value(position)?)
            else {
                return None;
            };
            let unit = class.menu_unit(&class.inputs[position]).unwrap_or(unit);
            Some((position, Use(tariff.volumes.written(answer.value, Unit::Volume(unit))?, unit)))
        });
        let is_chosen = |position| chosen.iter().any(|&(known, _)| known == position);
        let answers = home.answers.iter().filter_map(|&(input, value)| {
            let position = class.input(&input.name)?;
            (is_chosen(position) || !class.used_volumes.contains(&position)).then_some((
                position,
                value,
                is_chosen(position),
            ))
        });
        Ok(Self { answers: answers.collect(), water, is_incomplete: home.is_incomplete, classes })
    }

    /// Its answers other than its use, each with its input.
    pub fn answers(&self) -> impl Iterator<Item = (&'t Input, Exact)> {
        self.answers.iter().map(|&(position, value, _)| (&self.classes[0].1.inputs[position], value))
    }

    /// The same customer with another answer to one of now's inputs.
    pub fn with(&self, position: usize, value: Exact) -> Self {
        let mut other = self.clone();
        other.answers.retain(|&(known, ..)| known != position);
        other.answers.push((position, value, true));
        other
    }

    /// The bill now and under each step. One for another period is scaled to the length of today's.
    pub fn totals(&self, used: Option<Use>) -> Vec<Option<Decimal>> {
        let (tariff, class) = self.classes[0];
        let months = |class: &Class| Exact::whole(class.period.months().unwrap_or(1).into());
        let total = |step: usize| {
            let own = Exact::from(self.account(step, used)?.total().ok()??);
            own.times(months(class))?.over(months(self.classes[step].1))?.to_places(tariff.currency.places)
        };
        (0..self.classes.len()).map(total).collect()
    }

    /// A year of bills now and under each step, each in its own month. `None` for a bill that doesn't recur.
    pub fn years(&self, used: Option<Use>) -> Vec<Option<Decimal>> {
        let year = |step: usize| {
            let (mut account, (_, class)) = (self.account(step, used)?, self.classes[step]);
            let month = class.inputs.iter().position(|input| input.kind == Kind::Month);
            (1..=12).step_by(class.period.months()?.into()).try_fold(Decimal::ZERO, |sum, number| {
                month.into_iter().for_each(|month| account.suppose(month, Exact::whole(number)));
                sum.checked_add(account.total().ok()??)
            })
        };
        (0..self.classes.len()).map(year).collect()
    }

    /// Why today's rates give no bill.
    pub fn objection(&self, used: Option<Use>) -> String {
        let (english, tariff) = (Language::english(), self.classes[0].0);
        let wording = Wording::new(tariff, &english);
        let error = self.account(0, used).and_then(|mut account| account.total().err());
        error.map_or_else(String::new, |error| {
            format!(
                "{}: {}",
                error.label.map_or(&*error.field, |label| wording.text(label)),
                wording.problem(&error)
            )
        })
    }

    fn account(&self, step: usize, used: Option<Use>) -> Option<Account<'t>> {
        let ((now, now_class), (tariff, class)) = (self.classes[0], self.classes[step]);
        let mut answers = Vec::new();
        for &(position, value, is_chosen) in &self.answers {
            let input = &now_class.inputs[position];
            let Some(theirs) = class.input(&input.name) else { continue };
            let own = &class.inputs[theirs];
            match own.read(tariff, &with_unit(now, input, value), own.unit) {
                Ok((value, _)) => answers.push((theirs, value)),
                // What only stood as today's default gives way to the step's.
                Err(_) if !is_chosen && own.default.is_some() => {}
                Err(_) => return None,
            }
        }
        let monthly = match used.zip(self.water) {
            Some((Use(volume, unit), (position, _))) => Some((
                volume.over(Exact::whole(Home::months_in(now_class, &now_class.inputs[position])))?,
                unit,
            )),
            None => None,
        };
        let mut home = Home::giving(tariff, class, &answers, monthly);
        // A volume with a default, such as a winter average that is rarely given, may be all that today's bill is priced on.
        if let Some(((monthly, unit), position)) = monthly.zip(home.account.priced_volume()) {
            let volume = monthly.times(Exact::whole(Home::months_in(class, &class.inputs[position])))?;
            if answers.iter().all(|&(known, _)| known != position) {
                home.account.suppose(position, tariff.volumes.held(volume, Unit::Volume(unit))?);
            }
        }
        Some(home.account).filter(|_| !home.is_incomplete || self.is_incomplete)
    }
}

/// An answer as another tariff would take it, whatever its own units are.
fn with_unit(tariff: &Tariff, input: &Input, value: Exact) -> String {
    let typed = Wording::new(tariff, &Language::english()).as_typed(input, value);
    match (input.kind, input.unit) {
        (Kind::Size, _) if input.size_system(tariff) == SizeSystem::Millimetres => typed + " mm",
        (Kind::Size, _) => typed + " in",
        (_, Unit::Volume(unit)) => format!("{typed} {}", unit.name()),
        _ => typed,
    }
}

/// What staff typed for an input, or why it won't do.
pub fn read(tariff: &Tariff, input: &Input, text: &str, setting: Setting) -> Result<(Exact, Unit), Error> {
    input.read(tariff, text.trim(), input.unit).map_err(|error| {
        let english = Language::english();
        let wording = Wording::new(tariff, &english);
        setting.wrong(format!("{}: {}", wording.text(input.label), wording.problem(&error)))
    })
}
