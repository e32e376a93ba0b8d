//! Later rates: a new file that extends this one, or a step of its schedule.

use tapbill_core::{Date, Literal, Unit};
use tapbill_read::outline::{self, Node};

use crate::names::{owner, slug};
use crate::path::{Path, Step};
use crate::rates::{Outcome, Rates, Refusal};
use crate::value::Value;

/// The path and text of each price, sum, percentage and named figure of a tariff, in the order written.
pub(crate) fn figures_in(tariff: &Node) -> Vec<(Path, &str)> {
    const KEYS: [&str; 8] =
        ["amount", "price", "rider", "percent", "discount", "minimum", "maximum", "blocks"];
    let mut figures = Vec::new();
    Path::default().walk(tariff, &mut |path, node| {
        let Some(text) = node.scalar().filter(|_| path.key_at(0) != "steps") else { return };
        let (owner, depth) = (owner(path), owner(path).len());
        let is_figure = match (owner.parent().name(), path.key_at(depth)) {
            ("charges" | "fees", "blocks") => path.key_at(depth + 2) == "price",
            ("charges" | "fees", key) => KEYS.contains(&key),
            ("figures" | "tables", key) => ["", "value", "rows"].contains(&key),
            _ => false,
        };
        let is_title = ["label", "cite", "unit", "by", "or", "why"].contains(&path.name())
            || path.parent().name() == "by";
        if is_figure && !is_title && text != "n/a" {
            figures.push((path.clone(), text));
        }
    });
    figures
}

impl Rates {
    pub(crate) fn read_day(&self, typed: &str) -> Outcome<Date> {
        Date::parse(typed.trim()).ok_or_else(|| self.refusal("refusal.date", &[]))
    }

    /// A typed percentage, or nothing for a blank.
    pub(crate) fn read_rise(&self, typed: &str) -> Outcome<Option<Value>> {
        match outline::figure(&typed.replace('−', "-")) {
            _ if typed.trim().is_empty() => Ok(None),
            Some(Literal(number, Unit::Plain)) => Ok(Some(Value::Bare(number.to_string()))),
            Some(Literal(number, Unit::Percent)) => Ok(Some(Value::Text(format!("{number}%")))),
            _ => Err(self.refusal("refusal.rise", &[])),
        }
    }

    /// The first day of the file's last rates.
    fn last_start(&self) -> Option<Date> {
        let last = self.items(&Path::of(&["steps"])).last().unwrap_or(&self.outline.whole);
        Date::parse(last.get("from")?.scalar()?)
    }

    fn read_later_day(&self, typed: &str) -> Outcome<Date> {
        let day = self.read_day(typed)?;
        match self.last_start().filter(|start| *start >= day) {
            Some(start) => {
                Err(self
                    .refusal("refusal.not_later", &[("day", &tapbill_core::Language::english().date(start))]))
            }
            None => Ok(day),
        }
    }

    /// Gives the step at `step` this rise, and the file a rule for rounding it if it has none.
    pub(crate) fn set_rise(&mut self, step: &Path, rise: Option<Value>, round: &str) -> Outcome {
        if self.get(&step.key("rise")).map(Value::from) == rise {
            return Ok(());
        }
        let rules = Path::of(&["rises"]);
        for (key, usual) in [("round", round), ("build_on", "rounded")] {
            if rise.is_some() && !self.has(&rules.key(key)) {
                self.set(&rules.key(key), Value::text(usual))?;
            }
        }
        self.set_or_remove(&step.key("rise"), rise)
    }

    /// Adds a step to the schedule, and returns its path.
    pub(crate) fn add_step(&mut self, day: &str) -> Outcome<Path> {
        let (day, steps) = (self.read_later_day(day)?, Path::of(&["steps"]));
        let step = steps.index(self.items(&steps).len());
        self.set(&step, Value::table([("from", Value::Bare(day.to_string()))]))?;
        Ok(step)
    }

    /// Gives the figure at `path` a new value from the step at `step` on. `rates` are that step's.
    pub(crate) fn set_in_step(&mut self, step: &Path, rates: &Node, path: &Path, value: Value) -> Outcome {
        // A list is replaced whole.
        if let Some(depth) = path.0.iter().position(|step| matches!(step, Step::Index(_))) {
            let list = path.first(depth);
            if let Some(items) = list.find(rates).filter(|_| !self.has(&step.join(&list.0))) {
                self.set(&step.join(&list.0), items.into())?;
            }
        }
        self.set(&step.join(&path.0), value)
    }

    /// Turns to a new file that extends this one. With a rise, it has each raised figure written out.
    pub(crate) fn begin_next_year(&mut self, day: &str, source: &str, rise: &str, round: &str) -> Outcome {
        let day = self.read_later_day(day).map_err(Refusal::of(0))?;
        let source = self.required(source).map_err(Refusal::of(1))?;
        let rise = self.read_rise(rise).map_err(Refusal::of(2))?;
        let stem = format!("{}-{}", slug(self.scalar(&Path::of(&["service"])), "-", "rates"), day.year());
        let extends = Value::text(&self.name()[self.folder().len()..]);
        self.begin(
            &stem,
            &[("extends", extends), ("source", Value::text(source)), ("from", Value::Bare(day.to_string()))],
        )?;
        if rise.is_none() {
            return Ok(());
        }
        // The reader works out the rise, as a step that is never saved.
        let mut trial = self.clone();
        let step = trial.add_step(&Date::from_number(day.number() + 1).unwrap_or(day).to_string())?;
        trial.set(&Path::of(&["rises", "round"]), Value::text(round))?;
        trial.set_rise(&step, rise, round)?;
        let report = tapbill_read::load_among(trial.files(), trial.name());
        if let Some(error) =
            report.diagnostics.iter().find(|found| found.severity == tapbill_read::Severity::Error)
        {
            return Err(Refusal::of(2)(self.refusal("refusal.cannot_rise", &[("why", &error.message)])));
        }
        let [before, after] = &trial.outline.steps()[..] else { return Ok(()) };
        let mut raised: Vec<(Path, Value)> = Vec::new();
        Path::default().walk(after, &mut |path, node| {
            let is_raised = path.len() > 1
                && node.scalar().is_some()
                && path.find(before).and_then(Node::scalar) != node.scalar();
            // A list is replaced whole, and a new figure drops the old one's doubt unless that is given again.
            let is_doubtful = path.len() > 0 && path.parent().key("or").find(after).is_some();
            let list = path.0.iter().position(|step| matches!(step, Step::Index(_)));
            let whole = path.first(list.unwrap_or(path.len() - usize::from(is_doubtful)));
            if is_raised && path.key_at(0) != "rises" && raised.last().is_none_or(|(last, _)| *last != whole)
            {
                raised.extend(whole.find(after).map(|node| (whole.clone(), node.into())));
            }
        });
        self.write(|document| raised.iter().try_for_each(|(path, value)| document.set(path, value)))
    }
}
