//! The report: what staff choose for it, its preview, and its download.

use std::time::Duration;

use gloo::timers::callback::Timeout;
use tapbill_core::{Class, Input, Wording};
use tapbill_impact::{Error, Impact, Options, Setting};
use tapbill_ui::{Choice, Entry, Field, Notice, Prompt, Shared, TextInput, Tone, choices_of, text};
use yew::prelude::*;

use super::desk::{Change, Desk};
use super::menu::menu;
use crate::customers::{Order, Rated};
use crate::phrases::{fill, language, say};
use crate::{browser, host};

/// How long typing rests before the report follows it.
const REST: Duration = Duration::from_millis(300);

#[derive(PartialEq, Properties)]
pub struct ReportProps {
    pub order: Shared<Order>,
    pub rated: Option<Shared<Rated>>,
    /// Whether a customer file is open whose figures the report lacks.
    pub lacks_file: bool,
    pub options: Options,
    /// The name of the download.
    pub name: String,
    pub change: UseReducerDispatcher<Desk>,
}

fn make(order: &Order, rated: Option<&Rated>, options: &Options) -> Result<(Impact, String), Error> {
    let comparison = order.rates.comparison()?;
    let town = rated.map(|rated| &rated.town).filter(|town| town.bills > 0);
    let impact = comparison.impact(options, town, browser::today())?;
    let page = comparison.html(&impact);
    Ok((impact, page))
}

#[component]
pub fn Report(ReportProps { order, rated, lacks_file, options, name, change }: &ReportProps) -> Html {
    let rested = use_state_eq(|| options.clone());
    use_effect_with((options.clone(), rested.setter()), |given| {
        let (options, rested) = given.clone();
        let timer = Timeout::new(REST.as_millis() as u32, move || rested.set(options));
        || drop(timer)
    });
    let made = use_memo((order.clone(), rated.clone(), (*rested).clone()), |(order, rated, options)| {
        make(order, rated.as_deref(), options)
    });
    let saved = use_state(|| None::<Result<(), String>>);
    let save = {
        let (order, rated, options, name, saved) =
            (order.clone(), rated.clone(), options.clone(), name.clone(), saved.setter());
        move |_| {
            let page = make(&order, rated.as_deref(), &options).map_err(|error| error.message);
            saved.set(Some(page.map(|(_, page)| host::download(&name, page.as_bytes()))));
        }
    };
    use_effect_with((options.clone(), rated.clone(), saved.setter()), |(.., saved)| saved.set(None));

    let error = made.as_ref().as_ref().err();
    let error_of =
        |setting| error.filter(|error| error.setting == Some(setting)).map(|error| error.message.clone());
    let set = |set: fn(&mut Options, String)| {
        let change = change.clone();
        Callback::from(move |value: String| {
            change.dispatch(Change::Options(Box::new(move |options| set(options, value))))
        })
    };
    let now = &order.rates.now;
    let words = language(now);
    let wording = Wording::new(now, &words);
    let shown = made.as_ref().as_ref().ok().map(|(impact, _)| &impact.typical);
    let class =
        now.class(&options.class).ok().or_else(|| now.class(&shown?.class).ok()).unwrap_or(&now.classes[0]);
    let unit_of = |setting| match setting {
        Some(Setting::Typical | Setting::Usages) => {
            class.usage().map(|usage| wording.unit(class.inputs[usage].unit))
        }
        Some(Setting::Income | Setting::Wage) => Some(now.currency.symbol.clone()),
        _ => None,
    };
    let field = |name: &str, setting: Option<Setting>, value: &str, onset: Callback<String>| {
        let prompt = Prompt {
            hint: Some(say(&format!("report.{name}.hint"))),
            error: setting.and_then(error_of),
            ..Prompt::new(&format!("report-{name}"), &say(&format!("report.{name}.label")))
        }
        .in_unit(&unit_of(setting).unwrap_or_default());
        html! {
            <Field prompt={prompt.clone()}>
                <TextInput {prompt} value={value.to_owned()} oninput={onset.reform(|entry: Entry| entry.value)} />
            </Field>
        }
    };
    let classes = now.classes.iter().map(|class| Choice::new(&class.id, wording.text(class.label))).collect();
    let onclass = set(|options, id| (options.class, options.answers) = (id, Vec::new()));
    let asked =
        class.inputs.iter().enumerate().filter(|(position, _)| !class.used_volumes.contains(position));
    html! {
        <>
            <div class="menus">
                if now.classes.len() > 1 {
                    { menu(Prompt { hint: Some(say("report.class.hint")), error: error_of(Setting::Class), ..Prompt::new("report-class", &say("report.class.label")) }, classes, &class.id, onclass) }
                }
                { field("typical", Some(Setting::Typical), &options.typical, set(|options, text| options.typical = text)) }
                { field("usages", Some(Setting::Usages), &options.usages, set(|options, text| options.usages = text)) }
                { field("meters", Some(Setting::Meters), &options.meters, set(|options, text| options.meters = text)) }
                { field("income", Some(Setting::Income), &options.income, set(|options, text| options.income = text)) }
                { field("wage", Some(Setting::Wage), &options.wage, set(|options, text| options.wage = text)) }
                if rated.is_some() {
                    { field("covers", None, &options.covers, set(|options, text| options.covers = text)) }
                }
            </div>
            if asked.clone().next().is_some() {
                <details>
                    <summary>{ say("report.answers") }</summary>
                    <div class="menus">{ for asked.map(|(_, input)| answer(wording, class, input, options, change)) }</div>
                </details>
            }
            if let Some(error) = error.filter(|error| matches!(error.setting, None | Some(Setting::Answers))) {
                <Notice message={error.message.clone()} tone={Tone::Problem} />
            }
            if *lacks_file {
                <Notice message={say("report.lacks_file")} />
            }
            <div class="run">
                <button type="button" class="primary" onclick={save}>{ say("report.download") }</button>
                <span role="status" class={classes!(matches!(*saved, Some(Err(_))).then_some("error"))}>
                    { saved.as_ref().map(|saved| text(&saved.clone().map_or_else(|why| why, |()| fill("publish.done", &[("file", name)])))) }
                </span>
            </div>
            if let Ok((_, page)) = made.as_ref() {
                // A new frame each time, since loading another page in the old one would add a step to Back.
                <iframe key={page.as_str()} class="report" title={say("report.preview")} sandbox="" srcdoc={page.clone()} />
            }
        </>
    }
}

/// One of the typical customer's answers, which is the usual one until staff give another.
fn answer(
    wording: Wording,
    class: &Class,
    input: &Input,
    options: &Options,
    change: &UseReducerDispatcher<Desk>,
) -> Html {
    let given = options.answers.iter().find(|(name, _)| *name == input.name).map_or("", |(_, text)| text);
    let (name, class, change) = (input.name.clone(), class.id.clone(), change.clone());
    let onanswer = Callback::from(move |text: String| {
        let (name, class) = (name.clone(), class.clone());
        change.dispatch(Change::Options(Box::new(move |options| {
            options.class = class;
            options.answers.retain(|(known, _)| *known != name);
            options.answers.push((name, text));
        })));
    });
    let prompt = Prompt::new(&format!("report-answer-{}", input.name), wording.text(input.label));
    let choices = choices_of(wording, input);
    if !choices.is_empty() {
        return menu(
            prompt,
            [Choice::new("", &say("report.usual"))].into_iter().chain(choices).collect(),
            given,
            onanswer,
        );
    }
    let prompt = prompt.in_unit(&wording.unit(input.unit));
    html! {
        <Field prompt={prompt.clone()}>
            <TextInput {prompt} value={given.to_owned()} oninput={onanswer.reform(|entry: Entry| entry.value)} />
        </Field>
    }
}
