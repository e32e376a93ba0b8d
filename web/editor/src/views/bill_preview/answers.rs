//! The answers behind the preview: those that were typed, and likely ones for the rest.

use std::collections::BTreeMap;
use std::rc::Rc;

use tapbill_core::{Account, Class, Input, Kind, Wording};
use tapbill_ui::Entry;
use yew::Reducible;

use crate::browser;
use crate::work::Work;

/// Text by the name of its input.
#[derive(Clone, Default)]
pub struct Answers(BTreeMap<String, String>);

impl Reducible for Answers {
    type Action = Entry;

    fn reduce(self: Rc<Self>, entry: Entry) -> Rc<Self> {
        let mut answers = Rc::unwrap_or_clone(self);
        answers.0.insert(entry.name, entry.value);
        Rc::new(answers)
    }
}

impl Answers {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    /// Gives `account` an answer to each question, so that there is a bill to see at once, and returns them.
    pub fn completed(&self, work: &Work, account: &mut Account, wording: Wording, class: &Class) -> Self {
        let mut answers = Self::default();
        for input in &class.inputs {
            // A choice that was picked for another class may not be one of this class's.
            let fits = |typed: &&str| {
                input.choices.is_empty() || input.read(wording.tariff, typed, input.unit).is_ok()
            };
            // A menu shows its default as picked, so the bill need not say that it was assumed.
            let picked = input.default.as_deref().filter(|_| !input.choices.is_empty());
            let answer = self.get(&input.name).filter(fits).or(picked);
            answers.0.extend(answer.map(|answer| (input.name.clone(), answer.to_owned())));
        }
        // An answer can raise another question.
        loop {
            let given = answers.0.iter().filter(|(_, text)| !text.trim().is_empty());
            let given: Vec<_> =
                given.map(|(name, text)| (name.as_str(), wording.language.to_link_notation(text))).collect();
            account.answer(&given.iter().map(|(name, text)| (*name, text.as_str())).collect::<Vec<_>>());
            account.excuse_unneeded();
            let open = account
                .questions()
                .into_iter()
                .filter(|question| question.answer.is_none() && !question.input.optional);
            let Some(input) =
                open.map(|question| question.input).find(|input| answers.get(&input.name).is_none())
            else {
                return answers;
            };
            answers.0.insert(input.name.clone(), likely(work, wording, class, input));
        }
    }
}

/// What `check` took an ordinary home to answer, or else the simplest answer there is.
fn likely(work: &Work, wording: Wording, class: &Class, input: &Input) -> String {
    let reports = work.report().into_iter().chain(work.last_good());
    let mut homes: Vec<_> =
        reports.flat_map(|report| &report.findings).flat_map(|found| &found.homes).collect();
    homes.sort_by_key(|home| home.class != class.id);
    let answers = homes.iter().flat_map(|home| &home.answers).filter(|(name, _)| *name == input.name);
    let value = answers.filter_map(|(_, text)| input.read(wording.tariff, text, input.unit).ok()).next();
    match (value, input.kind, input.choices.first()) {
        (Some((value, _)), ..) => wording.language.from_link_notation(&wording.as_typed(input, value)),
        (None, _, Some(choice)) => choice.id.clone(),
        (None, Kind::Date, _) => browser::today().to_string(),
        (None, Kind::Month, _) => browser::today().month().to_string(),
        (None, ..) => input.min.max(1.into()).min(input.max).to_string(),
    }
}
