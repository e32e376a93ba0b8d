//! A fragment's answers under one tariff: the questions to ask, and the bill or what stands in its way.

use tapbill_core::{Account, Bill, Class, Error, Language, Question, Tariff, Wording};

use crate::fragment::{Fragment, is_answer};

pub struct Estimate<'a> {
    pub wording: Wording<'a>,
    pub account: Account<'a>,
    /// What starts this estimate's keys in the fragment: nothing, `with.` or `compare.`.
    pub prefix: String,
    pub questions: Vec<Question<'a>>,
    pub bill: Option<Bill>,
    pub errors: Vec<Error>,
}

impl<'a> Estimate<'a> {
    /// The page's own bill. With an unknown class, the first stands in for the form's sake and there is no bill.
    pub fn main(tariff: &'a Tariff, fragment: &Fragment, language: &'a Language) -> Self {
        let class = fragment.filled("class").map_or(Ok(&tariff.classes[0]), |id| tariff.class(id));
        let mut account = Account::new(tariff, class.as_ref().map_or(&tariff.classes[0], |class| class));
        account.answer(&fragment.pairs().filter(|(key, _)| is_answer(key)).collect::<Vec<_>>());
        let mut estimate = Self::finish(account, String::new(), &[], language);
        if let Err(error) = class {
            (estimate.bill, estimate.errors, estimate.questions) = (None, vec![*error], Vec::new());
        }
        estimate
    }

    /// The same household under a second tariff, which asks only what this one hasn't.
    pub fn beside(&self, tariff: &'a Tariff, key: &str, fragment: &Fragment) -> Self {
        let (prefix, mine) = ([key, "."].concat(), self.account.class);
        let own: Vec<_> =
            fragment.pairs().filter_map(|(name, text)| Some((name.strip_prefix(&prefix)?, text))).collect();
        let named = |id: &str| tariff.class(id).ok();
        let alike = || tariff.classes.iter().find(|class| class.household == mine.household);
        let class = fragment
            .get(&[&prefix, "class"].concat())
            .and_then(named)
            .or_else(|| named(&mine.id))
            .or_else(alike);
        let mut account = Account::new(tariff, class.unwrap_or(&tariff.classes[0]));
        // An answer left from another class of this tariff has no field here, so it can't be at fault.
        let mut typed: Vec<_> =
            own.into_iter().filter(|(name, _)| tariff.field(account.class, name).is_ok()).collect();
        let fees = shared_fees(account.class, fragment);
        typed.extend((key == "compare").then_some(("fees", fees.as_str())));
        account.answer(&typed);
        let shared = account.share_answers(&mut self.account.clone());
        Self::finish(account, prefix, &shared, self.wording.language)
    }

    fn finish(mut account: Account<'a>, prefix: String, shared: &[usize], language: &'a Language) -> Self {
        account.excuse_unneeded();
        let mut questions = account.questions();
        let (bill, errors) =
            account.bill(language).map_or_else(|errors| (None, errors), |bill| (Some(bill), Vec::new()));
        questions.retain(|question| !shared.contains(&question.position));
        Self { wording: Wording::new(account.tariff, language), account, prefix, questions, bill, errors }
    }

    /// The fragment's key for one of this estimate's fields.
    pub fn key(&self, field: &str) -> String {
        [&self.prefix, field].concat()
    }

    pub fn error(&self, field: &str) -> Option<&Error> {
        self.errors.iter().find(|error| error.field == field)
    }

    /// The errors that no field on the page shows.
    pub fn stray_errors(&self) -> impl Iterator<Item = &Error> {
        let has_field = |error: &Error| {
            error.code != tapbill_core::Code::UnknownInput
                && self.questions.iter().any(|question| question.input.name == error.input_name())
        };
        self.errors.iter().filter(move |error| !has_field(error))
    }

    /// The total with the time that it covers: "$46.20 a month".
    pub fn total_and_period(&self) -> Option<String> {
        let bill = self.bill.as_ref()?;
        Some([self.wording.money(bill.total?), self.wording.period(bill.period)].join(" "))
    }
}

/// The fees on the page's bill that `class` has too.
fn shared_fees(class: &Class, fragment: &Fragment) -> String {
    let ticked = class.fees().map(|fee| fee.name.as_str()).filter(|fee| fragment.lists("fees", fee));
    ticked.collect::<Vec<_>>().join(",")
}
