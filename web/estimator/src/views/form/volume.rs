//! A volume, said the person's way: a figure in any unit, two readings, winter months, or the people at home.

use tapbill_core::{
    Accepts, Answer, Code, Exact, Input, Origin, Part, Unit, VolumeUnit, Wording, leading_number,
};
use tapbill_ui::{Choice, Entry, Field, Notice, Prompt, Select, Tone, field_id};
use yew::prelude::*;

use super::controls::{correction, number_box, number_field};
use crate::action::Action;
use crate::page::{Page, use_page};
use crate::views::buttons::ActionButton;
use crate::views::scene::Scene;

/// A way to give a volume.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Figure,
    Readings,
    Months,
    People,
}

impl Way {
    /// The phrases that offer it and explain it.
    fn phrases(self) -> (&'static str, &'static str) {
        match self {
            Self::Figure => ("volume.figure", "volume.figure-hint"),
            Self::Readings => ("volume.readings", "volume.readings-hint"),
            Self::Months => ("volume.months", "volume.months-hint"),
            Self::People => ("volume.people", "volume.people-hint"),
        }
    }

    /// The way that has a field for `part`.
    fn of(part: Part) -> Option<Self> {
        match part {
            Part::Previous | Part::Current | Part::Multiplier => Some(Self::Readings),
            Part::Month(_) => Some(Self::Months),
            Part::People => Some(Self::People),
            Part::Unit | Part::Rollover => None,
        }
    }
}

/// "Read as 1200 ccf". Without a mark between thousands, a figure reads the same in every language.
pub fn read_as(wording: Wording, answer: Answer) -> String {
    let figure = wording.value(answer.value, answer.unit);
    let is_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    let mut pieces = figure.split(wording.language.group.as_str()).filter(|piece| !piece.is_empty());
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        plain += if is_digit(piece) { "" } else { &wording.language.group };
        plain += piece;
    }
    wording.language.say("ask.read-as", &[("value", &plain)])
}

#[derive(PartialEq, Properties)]
pub struct VolumeFieldProps {
    pub scene: Scene,
    /// The input's position in its class.
    pub position: usize,
    pub prompt: Prompt,
}

#[component]
pub fn VolumeField(VolumeFieldProps { scene, position, prompt }: &VolumeFieldProps) -> Html {
    let page = use_page();
    let volume = Volume::new(&page, scene, *position, &prompt.name);
    // A bare figure in a link is in the input's own unit, so a menu that starts elsewhere must be written down.
    let unit_key = volume.key(Part::Unit);
    let unsaid = volume.first_unit.is_some() && scene.typed.get(&unit_key).is_none();
    let unit_to_say = unsaid.then(|| Action::choose(&unit_key, volume.unit.name()));
    let oninput =
        use_callback((page.send.action.clone(), unit_to_say), |entry: Entry, (send, unit_to_say)| {
            if let Some(unit) = unit_to_say {
                send.emit(unit.clone());
            }
            send.emit(Action::TypeNumber(entry));
        });

    let (way, input) = (volume.way(), volume.input);
    let own_hint = prompt.hint.clone().filter(|_| way == Way::Figure);
    let prompt = Prompt {
        hint: own_hint.or_else(|| Some(page.phrase(way.phrases().1))),
        error: prompt.error.clone().or_else(|| volume.unshown_problem(way)),
        reading: Some(volume.reading()),
        ..prompt.clone()
    };
    let after = html! {
        <>
            { volume.stray_multiplier(way) }
            { volume.rollover().or_else(|| volume.doubt()) }
            <p class="ways">{ for volume.ways().filter(|&other| other != way).map(|other| volume.offer(other)) }</p>
        </>
    };
    html! {
        <Field group={way != Way::Figure} prompt={prompt.clone()} {after}>
            if way == Way::Figure {
                <div class="entry with-unit">
                    { number_box(&page, &scene.typed, &prompt, input.default.as_deref().unwrap_or_default(), &oninput) }
                    { volume.units() }
                </div>
                { correction(&page, &prompt.name, scene.estimate.error(&input.name)) }
            } else {
                <div class="parts">{ for volume.parts(way).map(|part| volume.part(part, &oninput)) }</div>
                { (way != Way::People).then(|| volume.units()) }
            }
        </Field>
    }
}

struct Volume<'a> {
    page: &'a Page,
    scene: &'a Scene,
    position: usize,
    input: &'a Input,
    /// Its key in the fragment.
    name: &'a str,
    answer: Option<Answer>,
    unit: VolumeUnit,
    /// The unit that the class offers first, if not the input's own.
    first_unit: Option<VolumeUnit>,
    parts: Vec<Part>,
}

impl<'a> Volume<'a> {
    fn new(page: &'a Page, scene: &'a Scene, position: usize, name: &'a str) -> Self {
        let (estimate, class) = (&scene.estimate, scene.estimate.class());
        let input = &class.inputs[position];
        let answer =
            estimate.questions().find(|question| question.position == position).and_then(|it| it.answer);
        let unit =
            match answer.map_or_else(|| scene.typed.menu_unit(name, class, input), |answer| answer.unit) {
                Unit::Volume(unit) => unit,
                _ => estimate.tariff().volumes.unit,
            };
        let parts = if class.used_volumes.contains(&position) { class.parts(input) } else { Vec::new() };
        Self { page, scene, position, input, name, answer, unit, first_unit: class.menu_unit(input), parts }
    }

    fn key(&self, part: Part) -> String {
        format!("{}.{}", self.name, part.name())
    }

    fn parts(&self, way: Way) -> impl Iterator<Item = Part> {
        self.parts.iter().copied().filter(move |&part| Way::of(part) == Some(way))
    }

    fn ways(&self) -> impl Iterator<Item = Way> {
        let all = [Way::Figure, Way::Readings, Way::Months, Way::People];
        all.into_iter().filter(|&way| way == Way::Figure || self.parts(way).next().is_some())
    }

    /// The way in use. A multiplier alone says nothing about that.
    fn way(&self) -> Way {
        let is_present = |part| part != Part::Multiplier && self.scene.typed.get(&self.key(part)).is_some();
        self.ways().find(|&way| self.parts(way).any(is_present)).unwrap_or(Way::Figure)
    }

    /// What is wrong with a part that has no field of its own here.
    fn unshown_problem(&self, way: Way) -> Option<String> {
        let multiplier = (way != Way::Readings).then_some(Part::Multiplier);
        [Part::Unit].into_iter().chain(multiplier).find_map(|part| self.scene.problem(&part.of(self.input)))
    }

    /// A way past a multiplier that a link gave without readings.
    fn stray_multiplier(&self, way: Way) -> Option<Html> {
        self.scene.estimate.error(&Part::Multiplier.of(self.input)).filter(|_| way != Way::Readings)?;
        let (label, action) = (self.page.phrase("link.remove"), Action::Remove(self.key(Part::Multiplier)));
        Some(html! { <ActionButton class="correction" {label} {action} then_focus={field_id(self.name)} /> })
    }

    fn units(&self) -> Html {
        let page = self.page;
        let mut units = self.scene.estimate.tariff().volumes.unit.family().to_vec();
        let own = if let Unit::Volume(own) = self.input.unit { Some(own) } else { None };
        for unit in [own, self.first_unit, Some(self.unit)].into_iter().flatten() {
            if !units.contains(&unit) {
                units.push(unit);
            }
        }
        let named = |unit: &VolumeUnit| Choice::new(unit.name(), &page.language.word("units", unit.name()));
        html! {
            <Select
                unlabelled=true
                prompt={Prompt::new(&self.key(Part::Unit), &page.phrase("volume.unit"))}
                choices={units.iter().map(named).collect::<Vec<_>>()}
                chosen={self.unit.name()}
                onchange={&page.send.choice}
            />
        }
    }

    fn part(&self, part: Part, oninput: &Callback<Entry>) -> Html {
        let (page, field) = (self.page, part.of(self.input));
        let label = match part {
            Part::Month(month) => page.language.month(month),
            other => page.language.word("part", other.name()),
        };
        // The question about the dial is asked instead.
        let error = self.scene.estimate.error(&field).filter(|error| error.code != Code::Rollover);
        let prompt = Prompt {
            error: error.and_then(|_| self.scene.problem(&field)),
            ..Prompt::new(&self.key(part), &label)
        };
        html! { <key={field}>{ number_field(page, &self.scene.typed, prompt, "", error, oninput) }</> }
    }

    /// How the answer was read, and what it is in the other usual unit.
    fn reading(&self) -> String {
        let (page, wording) = (self.page, self.scene.estimate.wording());
        let Some(answer) = self.answer else { return String::new() };
        let own = wording.tariff.volumes.unit;
        let other = match self.unit {
            unit if unit != own => own,
            VolumeUnit::Gal => VolumeUnit::Ccf,
            VolumeUnit::L => VolumeUnit::M3,
            unit if unit.is_metric() => VolumeUnit::L,
            _ => VolumeUnit::Gal,
        };
        let said = || wording.about(answer.value, answer.unit, 2);
        let first = match answer.origin {
            Origin::Given => read_as(wording, answer),
            Origin::People => page.say(
                "volume.guess",
                &[("value", &said()), ("daily", &wording.literal(wording.tariff.daily_use_per_person))],
            ),
            Origin::Default => page.say("volume.default", &[("value", &said())]),
            Origin::Readings | Origin::Months => page.say("volume.worked-out", &[("value", &said())]),
        };
        page.say(
            "volume.same",
            &[("first", &first), ("value", &wording.about(answer.value, Unit::Volume(other), 2))],
        )
    }

    fn offer(&self, way: Way) -> Html {
        let phrase = way.phrases().0;
        let parts: Vec<String> =
            self.parts(way).filter(|&part| part != Part::Multiplier).map(|part| self.key(part)).collect();
        let then_focus = field_id(parts.first().map_or(self.name, String::as_str));
        let action = Action::GiveBy { volume: self.name.to_owned(), parts };
        html! { <ActionButton key={phrase} class="link" label={self.page.phrase(phrase)} {action} {then_focus} /> }
    }

    fn rollover(&self) -> Option<Html> {
        let page = self.page;
        let Accepts::Volume(used, unit) = self.scene.due_error(&Part::Current.of(self.input))?.accepts else {
            return None;
        };
        Some(html! {
            <Notice tone={Tone::Question} message={page.phrase("volume.rollover")}>
                <ActionButton
                    label={page.say("volume.rollover-yes", &[("value", &self.scene.estimate.wording().value(used, unit))])}
                    action={Action::choose(&self.key(Part::Rollover), "yes")}
                    then_focus={field_id(&self.key(Part::Current))}
                />
            </Notice>
        })
    }

    /// Questions a figure that no home would use: it may be in another unit, or be what the dial shows.
    fn doubt(&self) -> Option<Html> {
        let (page, wording, answer) = (self.page, self.scene.estimate.wording(), self.answer?);
        // On the way to 45 or 450, a first digit looks like too little.
        let figure = self.scene.typed.get(self.name).and_then(|typed| leading_number(typed).ok());
        if self.scene.typed.is_typing(self.name)
            && figure.is_some_and(|(figure, _)| figure.to_string().len() < 3)
        {
            return None;
        }
        let account = self.scene.estimate.account();
        let (units, is_reading) =
            (account.likelier_units(self.position), account.looks_like_reading(self.position));
        let switch = |&(unit, volume): &(VolumeUnit, Exact)| {
            let figure = wording.tariff.volumes.written(volume, Unit::Volume(unit)).unwrap_or(volume);
            let values = [
                ("figure", &*wording.value(figure, Unit::Plain)),
                ("unit", &page.language.word("units", unit.name())),
            ];
            let action = Action::choose(&self.key(Part::Unit), unit.name());
            html! { <ActionButton label={page.say("volume.meant", &values)} {action} then_focus={field_id(&self.key(Part::Unit))} /> }
        };
        let message = page.say("volume.unusual", &[("value", &wording.value(answer.value, answer.unit))]);
        (is_reading || !units.is_empty()).then(|| {
            html! {
                <Notice tone={Tone::Question} {message}>
                    { for units.iter().map(switch) }
                    if is_reading {
                        <ActionButton
                            label={page.phrase("volume.is-reading")}
                            action={Action::TakeAsReading { volume: self.name.to_owned() }}
                            then_focus={field_id(&self.key(Part::Previous))}
                        />
                    }
                </Notice>
            }
        })
    }
}
