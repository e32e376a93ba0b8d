//! A volume worked out from meter readings, winter months or the people at home.

use rust_decimal::Decimal;

use super::{Answer, Origin, Part};
use crate::error::{Accepts, Code, Error};
use crate::{Class, Exact, Input, Kind, Mode, Period, Tariff, Unit, Winter};

/// A month, for a guess from daily use.
pub const DAYS_IN_A_MONTH: i64 = 30;
const MOST_PEOPLE: u8 = 30;

/// What was typed for one volume.
pub(super) struct Typed<'a> {
    pub tariff: &'a Tariff,
    pub class: &'a Class,
    pub input: &'a Input,
    pub whole: Option<&'a str>,
    pub parts: Vec<(Part, &'a str)>,
}

impl Winter {
    /// The volume for a bill of `period`, from the use of each of the winter's months.
    pub(crate) fn combine(&self, mut months: Vec<Exact>, period: Period) -> Option<Exact> {
        let mut drop = |pick: fn(&Exact, &Exact) -> bool| {
            let found = (0..months.len()).reduce(|a, b| if pick(&months[b], &months[a]) { b } else { a });
            found.map(|position| months.swap_remove(position))
        };
        (0..self.drop_highest).try_for_each(|_| drop(Exact::gt).map(|_| ()))?;
        (0..self.drop_lowest).try_for_each(|_| drop(Exact::lt).map(|_| ()))?;
        let sum = months.iter().try_fold(Exact::ZERO, |sum, &month| sum.plus(month))?;
        if self.total {
            return Some(sum);
        }
        sum.times(Exact::whole(period.months().unwrap_or(1).into()))?.over(Exact::whole(months.len() as i64))
    }
}

impl Typed<'_> {
    fn part(&self, wanted: Part) -> Option<&str> {
        self.parts.iter().find(|(part, _)| *part == wanted).map(|(_, text)| text.trim())
    }

    fn blame(&self, part: Part) -> impl Fn(Box<Error>) -> Box<Error> {
        move |mut error| {
            error.field = part.of(self.input);
            error
        }
    }

    /// `None` where only a unit was given.
    pub fn answer(&self) -> Result<Option<Answer>, Box<Error>> {
        let unit = match self.part(Part::Unit) {
            Some(name) => Unit::Volume(self.input.volume_unit(name, "").map_err(self.blame(Part::Unit))?),
            None => self.input.unit,
        };
        let mut origin = self.whole.map(|_| Origin::Given);
        for (position, (part, text)) in self.parts.iter().enumerate() {
            let way = match part {
                Part::Unit | Part::Multiplier => origin,
                Part::Previous | Part::Current | Part::Rollover => Some(Origin::Readings),
                Part::People => Some(Origin::People),
                Part::Month(_) => Some(Origin::Months),
            };
            let said_before = self.parts[..position].iter().any(|(earlier, _)| earlier == part);
            if said_before || (origin.is_some() && origin != way) {
                return Err(Error::about(Code::Repeated, self.input, text));
            }
            origin = way;
        }
        let multiplier = self.multiplier()?;
        // Beside a volume, nothing says whether a multiplier has been applied to it already.
        if multiplier != Exact::ONE && origin != Some(Origin::Readings) {
            let mut error =
                Error::about(Code::Refused, self.input, self.part(Part::Multiplier).unwrap_or_default());
            error.accepts = Accepts::Unsaid;
            return Err(self.blame(Part::Multiplier)(error));
        }
        let Some(origin) = origin else { return Ok(None) };
        let (value, unit) = match origin {
            Origin::Readings => self.readings(unit, multiplier)?,
            Origin::Months => (self.months(unit)?, unit),
            Origin::People => (self.guess(unit)?, unit),
            _ => self.input.read(self.tariff, self.whole.unwrap_or_default(), unit)?,
        };
        let written = self.tariff.volumes.written(value, unit).and_then(|written| written.to_places(2));
        self.input.within_range(self.tariff, value, &written.unwrap_or_default().normalize().to_string())?;
        Ok(Some(Answer { value, unit, origin }))
    }

    fn too_large(&self) -> Box<Error> {
        Error::about(Code::Overflow, self.input, "")
    }

    fn volume(&self, part: Part, unit: Unit) -> super::value::Read {
        self.input.quantity(self.tariff, self.part(part).unwrap_or_default(), unit).map_err(self.blame(part))
    }

    /// One, where none is given.
    fn multiplier(&self) -> Result<Exact, Box<Error>> {
        let Some(text) = self.part(Part::Multiplier).filter(|text| !text.is_empty()) else {
            return Ok(Exact::ONE);
        };
        let number = Input {
            kind: Kind::Number,
            unit: Unit::Plain,
            min: Decimal::new(1, 3),
            max: 1_000_000.into(),
            ..self.input.clone()
        };
        let figure = text.trim_matches(['x', 'X', '×', ' ']);
        Ok(number.read(self.tariff, figure, Unit::Plain).map_err(self.blame(Part::Multiplier))?.0)
    }

    fn readings(&self, unit: Unit, multiplier: Exact) -> super::value::Read {
        let (previous, previous_unit) = self.volume(Part::Previous, unit)?;
        let (current, unit) = self.volume(Part::Current, unit)?;
        let volumes = &self.tariff.volumes;
        let difference = |current: Exact| {
            let Some(step) = self.input.reading_step else { return current.minus(previous) };
            let step = volumes.held(step.0.into(), step.1)?;
            current.rounded(step, Mode::Down)?.minus(previous.rounded(step, Mode::Down)?)
        };
        let used_up_to = |current: Exact| difference(current)?.times(multiplier);
        if current >= previous {
            return Ok((used_up_to(current).ok_or_else(|| self.too_large())?, unit));
        }
        // The dial has as many wheels as the longer reading has digits, leading zeros included.
        let wheels = |part| {
            let whole = self
                .part(part)
                .unwrap_or_default()
                .bytes()
                .take_while(|b| b.is_ascii_digit() || b", ".contains(b));
            whole.filter(u8::is_ascii_digit).count() as u32
        };
        let rolled = || {
            let turn =
                Exact::ONE.over(Exact::last_place(wheels(Part::Previous).max(wheels(Part::Current))))?;
            used_up_to(current.plus(volumes.held(turn, previous_unit)?)?)
        };
        let rolled = rolled().ok_or_else(|| self.too_large())?;
        if self.part(Part::Rollover).is_some_and(|said| said.eq_ignore_ascii_case("yes")) {
            return Ok((rolled, unit));
        }
        let mut error =
            Error::about(Code::Rollover, self.input, self.part(Part::Current).unwrap_or_default());
        error.accepts = Accepts::Volume(rolled, unit);
        error.suggestion = Some(Part::Rollover.of(self.input) + "=yes");
        error.unfinished = wheels(Part::Current) < wheels(Part::Previous);
        Err(self.blame(Part::Current)(error))
    }

    fn months(&self, unit: Unit) -> Result<Exact, Box<Error>> {
        let winter = self.input.winter.as_ref().ok_or_else(|| self.too_large())?;
        let months = winter.months.iter().map(|&month| Ok(self.volume(Part::Month(month), unit)?.0));
        let months = months.collect::<Result<_, Box<Error>>>()?;
        winter.combine(months, self.class.period_of(self.input)).ok_or_else(|| self.too_large())
    }

    fn guess(&self, unit: Unit) -> Result<Exact, Box<Error>> {
        let text = self.part(Part::People).unwrap_or_default();
        let count = Input {
            kind: Kind::Count,
            unit: Unit::Plain,
            min: 1.into(),
            max: MOST_PEOPLE.into(),
            ..self.input.clone()
        };
        let (people, _) = count.read(self.tariff, text, Unit::Plain).map_err(self.blame(Part::People))?;
        let (volumes, daily) = (&self.tariff.volumes, self.tariff.daily_use_per_person);
        let days =
            Exact::whole(DAYS_IN_A_MONTH * i64::from(self.class.period_of(self.input).months().unwrap_or(1)));
        // A guess shouldn't look precise to four places.
        let guess = || {
            let tenth = volumes.held(Exact::last_place(1), unit)?;
            volumes.held(daily.0.into(), daily.1)?.times(people)?.times(days)?.rounded(tenth, Mode::HalfUp)
        };
        guess().ok_or_else(|| self.too_large())
    }
}
