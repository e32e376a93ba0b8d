//! The questions that a bill needs, each with the control that suits its kind.

use tapbill_core::{Answer, Input, Kind, Origin, Question, Tariff, Unit, Wording};
use tapbill_ui::{Field, InputKind, Prompt, Radios, Shared, TextInput, choices_of};
use yew::prelude::*;

use super::controls::{number_field, select, text_field};
use super::volume::{VolumeField, read_as};
use crate::page::{Page, use_page};
use crate::views::scene::Scene;

/// More options than this go in a menu rather than as radio buttons.
const MOST_RADIOS: usize = 3;

pub fn questions(page: &Page, scene: &Scene) -> Html {
    html! {
        for question in scene.estimate.questions() {
            <key={question.input.name.as_str()}>{ field(page, scene, question) }</>
        }
    }
}

fn field(page: &Page, scene: &Scene, question: Question) -> Html {
    let (estimate, input) = (&scene.estimate, question.input);
    let wording = estimate.wording();
    let label = wording.text(input.label);
    let prompt = Prompt {
        name: estimate.key(&input.name),
        label: if input.optional { page.say("ask.optional", &[("label", label)]) } else { label.to_owned() },
        hint: input.help.map(|help| wording.text(help).to_owned()),
        error: scene.problem(&input.name),
        reading: None,
    };
    let default = input.default.as_deref().unwrap_or_default();
    let typed = scene.typed.get(&prompt.name).unwrap_or(default);
    match input.kind {
        Kind::Volume => html! { <VolumeField scene={scene.clone()} position={question.position} {prompt} /> },
        Kind::Date => text_field(page, prompt, InputKind::Date, typed),
        Kind::Size if input.choices.is_empty() => text_field(page, prompt, InputKind::Text, typed),
        Kind::Month | Kind::Choice | Kind::Size => html! {
            <ChoiceField
                tariff={estimate.tariff()}
                input={input.clone()}
                answer={question.answer}
                typed={scene.typed.get(&prompt.name).unwrap_or_default().to_owned()}
                figure={scene.typed.figure(&prompt.name, "", &page.language)}
                {prompt}
            />
        },
        Kind::Money | Kind::Count | Kind::Number => {
            let unit = match input.unit {
                Unit::Money => wording.tariff.currency.symbol.clone(),
                Unit::Percent => "%".to_owned(),
                other => wording.unit(other),
            };
            let has_marks = typed.contains(['.', ',', ' ']);
            let answer = question.answer.filter(|answer| answer.origin == Origin::Given && has_marks);
            let prompt =
                Prompt { reading: answer.map(|answer| read_as(wording, answer)), ..prompt.in_unit(&unit) };
            number_field(page, &scene.typed, prompt, default, estimate.error(&input.name), &page.send.number)
        }
    }
}

#[derive(PartialEq, Properties)]
struct ChoiceFieldProps {
    tariff: Shared<Tariff>,
    input: Input,
    answer: Option<Answer>,
    /// What the fragment holds.
    typed: AttrValue,
    /// The same as a figure, for a choice that can be measured instead.
    figure: AttrValue,
    prompt: Prompt,
}

#[component]
fn ChoiceField(ChoiceFieldProps { tariff, input, answer, typed, figure, prompt }: &ChoiceFieldProps) -> Html {
    let page = use_page();
    let wording = Wording::new(tariff, &page.language);
    let choices = choices_of(wording, input);
    let chosen = answer.map_or(typed.to_string(), |answer| wording.as_typed(input, answer.value));
    // The same key holds either an option or a measurement.
    let measure = input.is_measured().then(|| {
        let id = format!("measure-{}", prompt.name);
        let is_option = choices.iter().any(|choice| *typed == choice.value);
        let value = if is_option { AttrValue::default() } else { figure.clone() };
        html! {
            <div class="part">
                <label for={id.clone()}>{ page.sentence("ask.measure", &[("unit", &wording.unit(input.unit))]) }</label>
                <TextInput
                    {id}
                    prompt={prompt.clone()}
                    kind={InputKind::Number}
                    {value}
                    oninput={&page.send.number}
                    onleave={&page.send.leave}
                />
            </div>
        }
    });
    let group = input.kind == Kind::Choice && choices.len() <= MOST_RADIOS;
    html! {
        <Field {group} prompt={prompt.clone()} after={measure.unwrap_or_default()}>
            if group {
                <Radios name={prompt.name.clone()} {choices} {chosen} onchange={&page.send.choice} />
            } else {
                { select(&page, prompt.clone(), choices, &chosen) }
            }
        </Field>
    }
}
