//! The questions that a bill needs, each with the control that suits its kind.

use tapbill_core::{Code, Error, Exact, Kind, Origin, Question, Unit};

use super::controls::{Choice, Field, alert, fold, patch_button, tick};
use super::{Page, volume};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

/// More options than this go in a list rather than as radio buttons.
const MOST_RADIOS: usize = 3;

pub fn questions(page: &Page, estimate: &Estimate) -> Vec<Element> {
    estimate.questions.iter().map(|question| field(page, estimate, question)).collect()
}

/// Whether to show an error now. One for a field not yet filled in, or still being typed, waits.
pub fn is_due(page: &Page, key: &str, error: &Error) -> bool {
    let untouched = page.get(key).is_none() || error.field.contains('.');
    !(error.unfinished && page.state.is_typing(key) || error.code == Code::Missing && untouched)
}

/// The message to show under one of an estimate's fields.
pub fn problem(page: &Page, estimate: &Estimate, field: &str) -> Option<String> {
    let error = estimate.error(field).filter(|error| is_due(page, &estimate.key(field), error))?;
    Some(named_problem(estimate, error))
}

fn named_problem(estimate: &Estimate, error: &Error) -> String {
    let problem = estimate.wording.problem(error);
    error.label.map_or(problem.clone(), |label| [estimate.wording.text(label), ": ", &problem].concat())
}

fn field(page: &Page, estimate: &Estimate, question: &Question) -> Element {
    let (wording, input) = (estimate.wording, question.input);
    let (key, error) = (estimate.key(&input.name), problem(page, estimate, &input.name));
    let label = wording.text(input.label);
    let label = if input.optional { page.say("ask.optional", &[("label", label)]) } else { label.to_owned() };
    let field = Field {
        name: &key,
        label: &label,
        hint: input.help.map(|help| wording.text(help)),
        error: error.as_deref(),
        reading: None,
    };
    let default = input.default.as_deref().unwrap_or_default();
    let typed = page.get(&key).unwrap_or(default);
    let options: Vec<String> = match input.kind {
        Kind::Volume => return volume::field(page, estimate, question, field),
        Kind::Date => return field.around(field.input("date", typed).attr("max", "9999-12-31")),
        Kind::Size if input.choices.is_empty() => return field.around(field.input("text", typed)),
        Kind::Month => (1..=12).map(|month: u8| month.to_string()).collect(),
        Kind::Choice | Kind::Size => input.choices.iter().map(|choice| choice.id.clone()).collect(),
        Kind::Money | Kind::Count | Kind::Number => {
            let unit = match input.unit {
                Unit::Money => wording.tariff.currency.symbol.clone(),
                Unit::Percent => "%".to_owned(),
                other => wording.unit(other),
            };
            let answer = question
                .answer
                .filter(|answer| answer.origin == Origin::Given && typed.contains(['.', ',', ' ']));
            let reading = answer.map(|answer| volume::read_as(page, estimate, answer.value, answer.unit));
            return Field { reading: reading.as_deref(), ..field }.number(page, default, &unit);
        }
    };
    let named = |id: String| {
        let own = input.choices.iter().find(|choice| choice.id == id).and_then(|choice| choice.label);
        let value = input.read(wording.tariff, &id, input.unit).map_or(Exact::ZERO, |(value, _)| value);
        let label = own
            .map_or_else(|| wording.answer(input, value, input.unit), |label| wording.text(label).to_owned());
        (id, label)
    };
    let choices: Vec<Choice> = options.into_iter().map(named).collect();
    let chosen = question.answer.map_or(typed.to_owned(), |answer| wording.as_typed(input, answer.value));
    let control = if input.kind == Kind::Choice && choices.len() <= MOST_RADIOS {
        field.radios(&choices, &chosen)
    } else {
        field.list(page, &choices, &chosen)
    };
    control.maybe(input.is_measured().then(|| {
        // The same key holds either an option or a measurement.
        let id = ["measure-", &key].concat();
        let measure = field.number_input(page, "").attr("id", &id);
        let measure =
            if choices.iter().any(|(option, _)| option == typed) { measure.value("") } else { measure };
        el("div.part")
            .child(
                page.sentence("label", "ask.measure", &[("unit", &wording.unit(input.unit))])
                    .attr("for", &id),
            )
            .child(measure)
    }))
}

/// Errors that no field shows, each with a way to get past it where there is one.
pub fn stray_errors(page: &Page, estimate: &Estimate) -> Option<Element> {
    let notice = |error: &Error| {
        let key = estimate.key(&error.field);
        let stray = page.state.fragment.pairs().find(|(name, _)| name.starts_with(key.trim_end_matches('…')));
        let way_out = stray.map(|(name, value)| match (error.code, &error.suggestion) {
            (Code::UnknownInput, Some(meant)) => patch_button(
                "button",
                &page.say("link.use", &[("name", meant)]),
                &[(name, None), (meant, Some(value))],
            ),
            (Code::UnknownClass, Some(meant)) => {
                patch_button("button", &page.say("link.use", &[("name", meant)]), &[(name, Some(meant))])
            }
            _ => patch_button("button", page.phrase("link.remove"), &[(name, None)]),
        });
        alert(&named_problem(estimate, error), way_out)
    };
    let notices: Vec<Element> =
        estimate.stray_errors().filter(|error| error.code != Code::Missing).map(notice).collect();
    (!notices.is_empty()).then(|| el("div").list(notices))
}

pub fn fees(page: &Page, estimate: &Estimate) -> Option<Element> {
    let class = estimate.account.class;
    let content = || {
        let fee = |(fee, entry): (&tapbill_core::Charge, tapbill_core::SheetEntry)| {
            let words = el("span").text(&entry.label).child(text("small", &entry.terms.join(". ")));
            tick("checkbox", "fees", &fee.name, page.state.fragment.lists("fees", &fee.name)).child(words)
        };
        let fees = class.fees().zip(estimate.wording.sheet(class).fees).map(fee);
        Field { name: "fees", label: page.phrase("ask.fees-legend"), ..Field::default() }
            .group(el("div.fees").list(fees))
    };
    class.fees().next().map(|_| fold(page, "ask.fees", false, &content))
}
