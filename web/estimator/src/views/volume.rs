//! A volume, said the person's way: a figure in any unit, two readings, winter months, or the people at home.

use tapbill_core::{Accepts, Code, Exact, Origin, Part, Question, Unit, VolumeUnit, leading_number};

use super::controls::{Choice, Field, field_id, patch_button};
use super::{Page, form};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

/// A way to give a volume: the phrase that offers it, and the parts that it fills in.
type Way = (&'static str, Vec<Part>);

struct Volume<'a> {
    page: &'a Page<'a>,
    estimate: &'a Estimate<'a>,
    question: &'a Question<'a>,
    unit: VolumeUnit,
}

/// "Read as 1,200 ccf", spelt out further where its marks could be taken the other way.
pub fn read_as(page: &Page, estimate: &Estimate, value: Exact, unit: Unit) -> String {
    let wording = estimate.wording;
    // Without a mark between thousands, a figure reads the same in every language.
    let plain = wording.value(value, unit).replace(&page.language.group, "");
    page.say("ask.read-as", &[("value", &plain)])
}

pub fn field(page: &Page, estimate: &Estimate, question: &Question, field: Field) -> Element {
    let (input, class) = (question.input, estimate.account.class);
    let picked = page.get(&estimate.key(&Part::Unit.of(input))).and_then(VolumeUnit::parse);
    let unit =
        match question.answer.map(|answer| answer.unit).or(picked.map(Unit::Volume)).unwrap_or(input.unit) {
            Unit::Volume(unit) => unit,
            _ => estimate.wording.tariff.volumes.unit,
        };
    let volume = Volume { page, estimate, question, unit };
    let parts = class.parts(input);
    let among = |wanted: fn(&Part) -> bool| parts.iter().copied().filter(wanted).collect::<Vec<_>>();
    let mut ways: Vec<Way> = vec![("volume.figure", Vec::new())];
    if class.used_volumes.contains(&question.position) {
        ways.push(("volume.readings", among(|part| matches!(part, Part::Previous | Part::Current))));
        ways.push(("volume.months", among(|part| matches!(part, Part::Month(_)))));
        ways.push(("volume.people", among(|part| *part == Part::People)));
        ways.retain(|(key, parts)| *key == "volume.figure" || !parts.is_empty());
    }
    let in_use =
        ways.iter().position(|(_, parts)| parts.iter().any(|&part| page.get(&volume.key(part)).is_some()));
    let (way, parts) = ways.remove(in_use.unwrap_or(0));
    let (reading, unit_error) = (volume.reading(), form::problem(page, estimate, &Part::Unit.of(input)));
    let field = Field { reading: Some(&reading), error: field.error.or(unit_error.as_deref()), ..field };
    let whole = if parts.is_empty() {
        let usual_hint = page.phrase("volume.figure-hint");
        let field = Field { hint: field.hint.or(Some(usual_hint)), ..field };
        field.around(
            el("div.entry")
                .child(field.number_input(page, input.default.as_deref().unwrap_or_default()))
                .child(volume.units()),
        )
    } else {
        let hint = page.phrase(&[way, "-hint"].concat()).to_owned();
        let fields = el("div.parts").list(parts.iter().map(|&part| volume.part(part)));
        Field { hint: Some(&hint), ..field }
            .group(el("div").child(fields).maybe((way != "volume.people").then(|| volume.units())))
    };
    let offers = el("p.ways").list(ways.iter().map(|way| volume.offer(way)));
    whole.maybe(volume.rollover().or_else(|| volume.likelier_units())).child(offers)
}

impl Volume<'_> {
    fn key(&self, part: Part) -> String {
        self.estimate.key(&part.of(self.question.input))
    }

    fn whole_key(&self) -> String {
        self.estimate.key(&self.question.input.name)
    }

    fn units(&self) -> Element {
        let (page, wording) = (self.page, self.estimate.wording);
        let mut units = wording.tariff.volumes.unit.family().to_vec();
        units.extend((!units.contains(&self.unit)).then_some(self.unit));
        let choices: Vec<Choice> = units
            .iter()
            .map(|unit| (unit.name().to_owned(), page.language.word("units", unit.name())))
            .collect();
        let list = Field { name: &self.key(Part::Unit), ..Field::default() }.select(
            page,
            &choices,
            self.unit.name(),
        );
        list.attr("aria-label", page.phrase("volume.unit"))
    }

    fn part(&self, part: Part) -> Element {
        let label = match part {
            Part::Month(month) => self.page.language.month(month),
            other => self.page.language.word("part", other.name()),
        };
        let field = part.of(self.question.input);
        let asks_instead = self.estimate.error(&field).is_some_and(|error| error.code == Code::Rollover);
        let error = form::problem(self.page, self.estimate, &field).filter(|_| !asks_instead);
        Field { name: &self.key(part), label: &label, error: error.as_deref(), ..Field::default() }
            .number(self.page, "", "")
    }

    /// How the answer was read, and what it is in the other usual unit.
    fn reading(&self) -> String {
        let (page, wording) = (self.page, self.estimate.wording);
        let Some(answer) = self.question.answer else { return String::new() };
        let own = wording.tariff.volumes.unit;
        let other = match self.unit {
            unit if unit != own => own,
            VolumeUnit::Ccf | VolumeUnit::Cf | VolumeUnit::Kgal | VolumeUnit::Mgal => VolumeUnit::Gal,
            VolumeUnit::Gal => VolumeUnit::Ccf,
            VolumeUnit::M3 | VolumeUnit::Kl => VolumeUnit::L,
            VolumeUnit::Cgal => VolumeUnit::Gal,
            VolumeUnit::Mcf => VolumeUnit::Cf,
            VolumeUnit::L => VolumeUnit::M3,
        };
        let (said, same) = (
            wording.about(answer.value, answer.unit, 2),
            wording.about(answer.value, Unit::Volume(other), 2),
        );
        let first = match answer.origin {
            Origin::Given => read_as(page, self.estimate, answer.value, answer.unit),
            Origin::People => page.say(
                "volume.guess",
                &[("value", &said), ("daily", &wording.literal(wording.tariff.daily_use_per_person))],
            ),
            Origin::Default => page.say("volume.default", &[("value", &said)]),
            Origin::Readings | Origin::Months => page.say("volume.worked-out", &[("value", &said)]),
        };
        page.say("volume.same", &[("first", &first), ("value", &same)])
    }

    fn offer(&self, (label, parts): &Way) -> Element {
        let (whole, unit) = (self.whole_key(), self.key(Part::Unit));
        let keys: Vec<String> = parts.iter().map(|&part| self.key(part)).collect();
        let mut patch = vec![(whole.as_str(), None)];
        patch.extend(self.page.get(&unit).map(|picked| (unit.as_str(), Some(picked))));
        patch.extend(keys.iter().map(|key| (key.as_str(), Some(""))));
        patch_button("button.link", self.page.phrase(label), &patch)
            .key(label)
            .attr("data-focus", &field_id(keys.first().unwrap_or(&whole)))
    }

    fn question(&self, words: &str, answers: Vec<Element>) -> Element {
        el("div.notice ask-back").attr("role", "status").child(text("p", words)).list(answers)
    }

    fn rollover(&self) -> Option<Element> {
        let (page, current) = (self.page, self.key(Part::Current));
        let error = self
            .estimate
            .error(&Part::Current.of(self.question.input))
            .filter(|error| form::is_due(page, &current, error))?;
        let Accepts::Volume(used, unit) = error.accepts else { return None };
        let yes = page.say("volume.rollover-yes", &[("value", &self.estimate.wording.value(used, unit))]);
        let yes = patch_button("button", &yes, &[(&self.key(Part::Rollover), Some("yes"))])
            .attr("data-focus", &field_id(&current));
        Some(self.question(page.phrase("volume.rollover"), vec![yes]))
    }

    fn likelier_units(&self) -> Option<Element> {
        let (page, wording, answer) = (self.page, self.estimate.wording, self.question.answer?);
        let (whole, unit_key) = (self.whole_key(), self.key(Part::Unit));
        let figure = page
            .get(&whole)
            .and_then(|typed| leading_number(typed).ok())
            .map(|(figure, _)| figure.to_string());
        let switch = |(unit, volume): (VolumeUnit, Exact)| {
            let mut patch = vec![(unit_key.as_str(), Some(unit.name()))];
            patch.extend(figure.as_deref().map(|figure| (whole.as_str(), Some(figure))));
            let figure = wording.value(
                wording.tariff.volumes.written(volume, Unit::Volume(unit)).unwrap_or(volume),
                Unit::Plain,
            );
            let label = page.say(
                "volume.meant",
                &[("figure", &figure), ("unit", &page.language.word("units", unit.name()))],
            );
            patch_button("button", &label, &patch).attr("data-focus", &field_id(&unit_key))
        };
        let switches: Vec<Element> =
            self.estimate.account.likelier_units(self.question.position).into_iter().map(switch).collect();
        // On the way to 45 or 450, a first digit looks like too little.
        let too_soon = page.state.is_typing(&whole) && figure.as_ref().is_some_and(|figure| figure.len() < 3);
        let words = page.say("volume.unusual", &[("value", &wording.value(answer.value, answer.unit))]);
        (!switches.is_empty() && !too_soon).then(|| self.question(&words, switches))
    }
}
