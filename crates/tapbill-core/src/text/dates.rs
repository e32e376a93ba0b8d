//! When rates are in force, in words.

use super::{Language, Wording};
use crate::tariff::{missing_on, successor};
use crate::{Certainty, Class, Date, Dates, Section, Standing, Summary};

impl Language {
    /// Why a series has no bill for `day`, where [`in_force`](crate::in_force) finds no tariff.
    pub fn no_rates(&self, tariffs: &[Summary], series: &str, day: Date) -> String {
        let date = self.date(day);
        match missing_on(tariffs, series, day) {
            Some(missing) => {
                let key =
                    if missing.dates.end().is_some() { "dates.missing" } else { "dates.missing-or-later" };
                self.say(key, &[("date", &date), ("source", missing.source(&self.code))])
            }
            None => self.say("dates.none", &[("date", &date)]),
        }
    }

    /// When rates start, as a heading: "From July 1, 2027 (proposed)".
    pub fn start(&self, dates: &Dates, proposed: bool) -> String {
        let start = match (dates.from, dates.adopted) {
            (Some(from), _) => self.say("start.from", &[("date", &self.date(from))]),
            (None, Some(adopted)) => self.say("start.adopted", &[("date", &self.date(adopted))]),
            (None, None) => self.say("start.unknown", &[]),
        };
        if proposed { self.say("start.proposed", &[("start", &start)]) } else { start }
    }

    /// When the rates that `source` sets start and end. Without `today` they are taken to have started.
    pub(super) fn dates(&self, dates: &Dates, source: &str, proposed: bool, today: Option<Date>) -> String {
        let sentence = |key, date: Option<Date>| {
            let date = date.map(|date| self.date(date)).unwrap_or_default();
            self.say(key, &[("date", &date), ("source", source)])
        };
        let is_ahead = |day: Option<Date>| day.zip(today).is_some_and(|(day, today)| day > today);
        if proposed {
            return sentence(
                if dates.from.is_some() { "dates.proposed" } else { "dates.proposed-undated" },
                dates.from,
            );
        }
        if is_ahead(dates.from) {
            return sentence("dates.coming", dates.from);
        }
        let start = match (dates.from, dates.adopted) {
            (Some(_), _) => sentence("dates.from", dates.from),
            (None, Some(_)) => sentence("dates.adopted", dates.adopted),
            (None, None) => sentence("dates.no-start", None),
        };
        let end = match (dates.until, dates.repealed) {
            (Some(until), _) if today.is_some_and(|today| today <= until) => {
                sentence("dates.ending", dates.until)
            }
            (Some(_), _) => sentence("dates.until", dates.until),
            (None, Some(_)) => sentence("dates.repealed", dates.repealed),
            (None, None) => sentence(if dates.ended { "dates.ended" } else { "dates.open" }, None),
        };
        format!("{start} {end}")
    }
}

impl Wording<'_> {
    /// When the rates took effect, and that they may have changed. With no day to go by, rates that are
    /// still to come are spoken of as past: see [`Wording::dates_as_of`].
    pub fn dates(&self) -> String {
        self.dates_for(None)
    }

    /// When the rates took effect or will, as seen from `today`.
    pub fn dates_as_of(&self, today: Date) -> String {
        self.dates_for(Some(today))
    }

    pub(crate) fn dates_for(&self, today: Option<Date>) -> String {
        let tariff = self.tariff;
        if !tariff.combined {
            return self.language.dates(&tariff.dates, self.text(tariff.source), tariff.proposed, today);
        }
        let mut sections: Vec<&Section> = Vec::new();
        for section in tariff.classes.iter().flat_map(|class| &class.sections) {
            if sections.iter().all(|known| known.label != section.label) {
                sections.push(section);
            }
        }
        self.named_dates(&sections, today).join(" ")
    }

    /// The dates of each service, with its name. Those that have the same share a sentence.
    pub(crate) fn named_dates(&self, sections: &[&Section], today: Option<Date>) -> Vec<String> {
        let mut sentences: Vec<(Vec<String>, String)> = Vec::new();
        for section in sections {
            let Some(service) = &section.service else { continue };
            let dates =
                self.language.dates(&service.dates, self.text(service.source), service.proposed, today);
            let name = self.text(section.label).to_owned();
            match sentences.iter_mut().find(|(_, known)| *known == dates) {
                Some((names, _)) => names.push(name),
                None => sentences.push((vec![name], dates)),
            }
        }
        sentences
            .iter()
            .map(|(names, dates)| format!("{}: {dates}", self.language.list(names, "form.and")))
            .collect()
    }

    /// In a combined bill, the source and start of the rates under the heading `label`, in a few words
    /// that hold on any day.
    pub fn section_dates(&self, class: &Class, label: &str) -> Option<String> {
        let service =
            class.sections.iter().find(|section| self.text(section.label) == label)?.service.as_ref()?;
        Some(format!(
            "{} · {}",
            self.text(service.source),
            self.language.start(&service.dates, service.proposed)
        ))
    }

    /// What to say beside the total, unless these are the rates of `today` among `tariffs`.
    pub fn standing(&self, tariffs: &[Summary], today: Date) -> Option<String> {
        let listed = tariffs.iter().any(|summary| summary.id == self.tariff.id);
        let alone = [self.tariff.summary()];
        let (own, tariffs) = (&alone[0], if listed { tariffs } else { &alone });
        Some(match own.standing(tariffs, today) {
            Standing::Current => return None,
            Standing::Proposed => self.say("standing.proposed", &[]),
            Standing::Coming => {
                self.say("standing.coming", &[("date", &self.language.date(own.dates.start()?))])
            }
            Standing::Past => {
                match successor(tariffs, own, today).map(|next| next.source(&self.language.code)) {
                    // The steps of one schedule share their source.
                    Some(source) if source != self.text(self.tariff.source) => {
                        self.say("standing.replaced-by", &[("source", source)])
                    }
                    _ => self.say("standing.replaced", &[]),
                }
            }
        })
    }

    /// A warning for a bill asked for on `day`, unless the sources of `tariffs` put this one in force then.
    pub fn on_date(&self, tariffs: &[Summary], day: Date) -> Option<String> {
        if self.tariff.proposed {
            return Some(self.say("standing.proposed", &[]));
        }
        let values = [("date", &*self.language.date(day)), ("source", self.text(self.tariff.source))];
        match tariffs.iter().find(|summary| summary.id == self.tariff.id)?.certainty(tariffs, day) {
            Certainty::Supported => None,
            Certainty::Contradicted => Some(self.say("dates.contradicted", &values)),
            Certainty::Unknown(None) => Some(self.say("dates.unknown", &values)),
            Certainty::Unknown(Some(other)) => {
                let other = self.say("dates.or-other", &[("source", other.source(&self.language.code))]);
                Some(format!("{} {other}", self.say("dates.unknown", &values)))
            }
        }
    }
}
