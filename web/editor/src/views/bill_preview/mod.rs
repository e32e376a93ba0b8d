//! The resident's bill under the current rates, beside the forms.

mod answers;
mod question;

use tapbill_core::{Account, Bill, Class, Error, Language, Tariff, Wording};
use tapbill_ui::{BillTable, Bullets, Choice, Entry, Field, Notice, Prompt, Select, Shared, text};
use yew::prelude::*;

use crate::phrases::{self, say};
use crate::work::Work;
use answers::Answers;

/// The names of the two menus. No input can have either.
const STEP: &str = "-step";
const CLASS: &str = "-class";

#[derive(PartialEq, Properties)]
pub struct PreviewProps {
    pub work: Shared<Work>,
}

#[component]
pub fn BillPreview(PreviewProps { work }: &PreviewProps) -> Html {
    let typed = use_reducer(Answers::default);
    let onanswer = use_callback(typed.dispatcher(), |entry: Entry, typed| typed.dispatch(entry));
    let tariffs: Vec<_> = work.last_good().into_iter().flat_map(|report| report.tariffs()).collect();
    let tariff = tariffs.iter().find(|tariff| typed.get(STEP) == Some(&tariff.id)).or(tariffs.first());
    let shown = tariff.and_then(|&tariff| Some((tariff, class_of(tariff, typed.get(CLASS))?)));
    let is_stale = work.is_stale();
    html! {
        <aside class={classes!("preview", is_stale.then_some("stale"))} aria-label={say("preview.label")}>
            <div class="card">
                <h2>{ say("preview.bill") }</h2>
                <div role="status">
                    if is_stale {
                        <Notice message={say(if shown.is_some() { "preview.stale" } else { "preview.no_bill_yet" })} />
                    }
                </div>
                if let Some((tariff, class)) = shown {
                    { bill(work, &tariffs, tariff, class, &typed, &onanswer) }
                }
            </div>
        </aside>
    }
}

fn class_of<'t>(tariff: &'t Tariff, id: Option<&str>) -> Option<&'t Class> {
    let classes = || tariff.classes.iter();
    classes()
        .find(|class| Some(class.id.as_str()) == id)
        .or(classes().find(|class| class.household))
        .or(classes().next())
}

fn bill(
    work: &Work,
    tariffs: &[&Tariff],
    tariff: &Tariff,
    class: &Class,
    typed: &Answers,
    onanswer: &Callback<Entry>,
) -> Html {
    let language = phrases::language(tariff);
    let wording = Wording::new(tariff, &language);
    let mut account = Account::new(tariff, class);
    let answers = typed.completed(work, &mut account, wording, class);
    let outcome = account.bill(&language);
    let errors = outcome.as_ref().err().map_or(&[][..], Vec::as_slice);
    let questions = account.questions();

    let steps = tariffs.iter().map(|step| Choice::new(&step.id, &language.start(&step.dates, step.proposed)));
    let classes = tariff.classes.iter().map(|class| Choice::new(&class.id, wording.text(class.label)));
    let is_asked = |error: &&Error| questions.iter().any(|question| question.input.name == error.field);
    let refusals: Vec<_> =
        errors.iter().filter(|error| !is_asked(error)).map(|error| wording.error(error)).collect();
    html! {
        <>
            { total(wording, class, outcome.as_ref().ok()) }
            { menu(STEP, "preview.step", steps.collect(), &tariff.id, onanswer) }
            { menu(CLASS, "preview.class", classes.collect(), &class.id, onanswer) }
            <div>
                for question in &questions {
                    <key={question.input.name.as_str()}>{ question::field(wording, question, &answers, errors, onanswer) }</>
                }
            </div>
            if !refusals.is_empty() {
                <Bullets class="error" items={refusals} />
            }
            if let Ok(bill) = outcome.clone() {
                { lines(bill, tariff, &language) }
            }
        </>
    }
}

fn menu(
    name: &'static str,
    label: &str,
    choices: Vec<Choice>,
    chosen: &str,
    onanswer: &Callback<Entry>,
) -> Html {
    let prompt = Prompt::new(&format!("preview{name}"), &say(label));
    let onchange = onanswer.reform(|entry: Entry| Entry { name: name.to_owned(), ..entry });
    html! {
        if choices.len() > 1 {
            <Field prompt={prompt.clone()}><Select {prompt} {choices} chosen={chosen.to_owned()} {onchange} /></Field>
        }
    }
}

fn total(wording: Wording, class: &Class, bill: Option<&Bill>) -> Html {
    let amount = bill.and_then(|bill| bill.total).map(|total| wording.money(total));
    let note = match (&amount, class.no_total) {
        (Some(_), _) => wording.period(class.period),
        (None, Some(why)) => wording.text(why).to_owned(),
        (None, None) => say("preview.waiting"),
    };
    html! {
        <div class="sum-up">
            <div>
                <label for="total">{ wording.language.phrase("total.label") }</label>
                <small>{ text(&note) }</small>
            </div>
            <output id="total">{ text(&amount.unwrap_or_default()) }</output>
        </div>
    }
}

fn lines(bill: Bill, tariff: &Tariff, language: &Language) -> Html {
    let notices = bill.notices.clone();
    html! {
        <>
            <BillTable bill={Shared::new(bill)} tariff={Shared::new(tariff.clone())} language={Shared::new(language.clone())} />
            if !notices.is_empty() {
                <Bullets class="muted" items={notices} />
            }
        </>
    }
}
