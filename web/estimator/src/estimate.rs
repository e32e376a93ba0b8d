//! A fragment's answers under one tariff: the questions to ask, and the bill or what stands in its way.

use tapbill_core::{
    Account, Answer, Bill, Class, Code, Date, Error, Input, Kind, Language, Question, Stretch, StretchError,
    Tariff, Wording,
};
use tapbill_ui::Shared;

use crate::fragment::{Fragment, is_answer};

/// Whose bill it is. An [`Account`] borrows its tariff, so components share this and make one when they need it.
#[derive(Clone)]
struct Household {
    tariff: Shared<Tariff>,
    /// A position among the tariff's classes.
    class: usize,
    answers: Vec<(String, String)>,
    /// The household that has already answered whatever both tariffs ask.
    first: Option<Box<Household>>,
}

fn class_position(tariff: &Tariff, id: &str) -> Option<usize> {
    let class = tariff.class(id).ok()?;
    tariff.classes.iter().position(|each| each.id == class.id)
}

impl Household {
    /// With an unknown class, the first stands in.
    fn main(tariff: &Shared<Tariff>, fragment: &Fragment) -> Self {
        let answers = fragment.pairs().filter(|(key, _)| is_answer(key));
        Self {
            tariff: tariff.clone(),
            class: fragment.filled("class").and_then(|id| class_position(tariff, id)).unwrap_or(0),
            answers: answers.map(|(key, text)| (key.to_owned(), text.to_owned())).collect(),
            first: None,
        }
    }

    /// The same people under a second tariff, with the answers whose keys start with `prefix`.
    fn beside(&self, tariff: &Shared<Tariff>, prefix: &str, fragment: &Fragment) -> Self {
        let (mine, named) = (self.class(), |id: &str| class_position(tariff, id));
        let alike = || tariff.classes.iter().position(|class| class.household == mine.household);
        let class = fragment.get(&format!("{prefix}class")).and_then(named).or_else(|| named(&mine.id));
        let class = class.or_else(alike).unwrap_or(0);
        // An answer left from another class of this tariff has no field here, so it can't be at fault.
        let answers = fragment.pairs().filter_map(|(key, text)| {
            let name = key.strip_prefix(prefix)?;
            tariff.field(&tariff.classes[class], name).is_ok().then(|| (name.to_owned(), text.to_owned()))
        });
        let mut answers: Vec<_> = answers.collect();
        for input in tariff.classes[class].inputs.iter().filter(|_| tariff.series != self.tariff.series) {
            if self.stands_apart_from(input) && answers.iter().all(|(name, _)| *name != input.name) {
                answers.push((input.name.clone(), String::new()));
            }
        }
        Self { tariff: tariff.clone(), class, answers, first: Some(Box::new(self.clone())) }
    }

    /// Whether its tariff's usual home is asked this choice and this home is not, as one in the next town isn't
    /// asked whether it is inside the city. The usual answer can't then be assumed for it.
    fn stands_apart_from(&self, input: &Input) -> bool {
        let asks = |class: &Class| class.input(&input.name).is_some();
        let usual = self.tariff.classes.iter().find(|class| class.household);
        input.kind == Kind::Choice && self.class().household && !asks(self.class()) && usual.is_some_and(asks)
    }

    fn class(&self) -> &Class {
        &self.tariff.classes[self.class]
    }

    fn typed(&self) -> Vec<(&str, &str)> {
        self.answers.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect()
    }

    /// The account, and the positions of the inputs that the first tariff answered for it.
    fn account(&self) -> (Account<'_>, Vec<usize>) {
        let mut account = Account::new(&self.tariff, self.class());
        account.answer(&self.typed());
        let shared = self.first.as_ref().map(|first| account.share_answers(&mut first.account().0));
        account.excuse_unneeded();
        (account, shared.unwrap_or_default())
    }
}

/// The account that the fragment describes.
pub fn account_for<'t>(tariff: &'t Tariff, fragment: &Fragment) -> Account<'t> {
    let class = fragment.filled("class").and_then(|id| tariff.class(id).ok());
    let mut account = Account::new(tariff, class.unwrap_or(&tariff.classes[0]));
    account.answer(&fragment.pairs().filter(|(key, _)| is_answer(key)).collect::<Vec<_>>());
    account.excuse_unneeded();
    account
}

pub struct Estimate {
    household: Household,
    pub language: Shared<Language>,
    today: Option<Date>,
    /// What starts this estimate's keys in the fragment: nothing, `with.` or `compare.`.
    prefix: String,
    /// The position and value of each input to ask for.
    asked: Vec<(usize, Option<Answer>)>,
    pub bill: Option<Shared<Bill>>,
    pub errors: Vec<Error>,
    /// Whether the bill is for two dates, and so perhaps under other rates than `tariff` alone.
    pub is_dated: bool,
}

impl Estimate {
    fn new(household: Household, language: &Shared<Language>, today: Option<Date>, prefix: String) -> Self {
        let (mut account, shared) = household.account();
        let questions =
            account.questions().into_iter().filter(|question| !shared.contains(&question.position));
        let asked = questions.map(|question| (question.position, question.answer)).collect();
        let bill = match today {
            Some(today) => account.bill_as_of(language, today),
            None => account.bill(language),
        };
        let (bill, errors) = match bill {
            Ok(bill) => (Some(Shared::new(bill)), Vec::new()),
            Err(errors) => (None, errors),
        };
        Self { household, language: language.clone(), today, prefix, asked, bill, errors, is_dated: false }
    }

    /// The page's own bill.
    pub fn main(
        tariff: &Shared<Tariff>,
        fragment: &Fragment,
        language: &Shared<Language>,
        today: Option<Date>,
    ) -> Self {
        let estimate = Self::new(Household::main(tariff, fragment), language, today, String::new());
        match fragment.filled("class").map(|id| tariff.class(id)) {
            Some(Err(unknown)) => Self { bill: None, errors: vec![*unknown], asked: Vec::new(), ..estimate },
            _ => estimate,
        }
    }

    /// The same household under a second tariff, which asks only what this one hasn't.
    pub fn beside(&self, tariff: &Shared<Tariff>, key: &str, fragment: &Fragment) -> Self {
        let prefix = format!("{key}.");
        Self::new(self.household.beside(tariff, &prefix, fragment), &self.language, self.today, prefix)
    }

    /// The same answers for the days from `first` to `last`, under whichever of `series` they touch.
    pub fn stretch<'t>(
        &self,
        series: &[&'t Tariff],
        first: Date,
        last: Date,
    ) -> Result<Stretch<'t>, StretchError> {
        let mut stretch = Stretch::new(series, &self.class().id, first, last)?;
        stretch.answer(&self.household.typed());
        stretch.accounts_mut().iter_mut().for_each(Account::excuse_unneeded);
        Ok(stretch)
    }

    /// The bill that comes every period under this tariff, if this one has fees or dates of its own.
    pub fn usual(&self) -> Option<Self> {
        self.bill.as_ref().filter(|bill| bill.one_off.is_some() || self.is_dated)?;
        let mut household = self.household.clone();
        household.answers.retain(|(name, _)| name != "fees");
        Some(Self::new(household, &self.language, self.today, self.prefix.clone()))
    }

    pub fn tariff(&self) -> &Shared<Tariff> {
        &self.household.tariff
    }

    pub fn class(&self) -> &Class {
        self.household.class()
    }

    pub fn wording(&self) -> Wording<'_> {
        Wording::new(self.tariff(), &self.language)
    }

    /// An account with these answers, for asking "what if".
    pub fn account(&self) -> Account<'_> {
        self.household.account().0
    }

    pub fn questions(&self) -> impl Iterator<Item = Question<'_>> {
        let inputs = &self.class().inputs;
        self.asked.iter().map(|&(position, answer)| Question { position, input: &inputs[position], answer })
    }

    /// The fragment's key for one of this estimate's fields.
    pub fn key(&self, field: &str) -> String {
        format!("{}{field}", self.prefix)
    }

    pub fn error(&self, field: &str) -> Option<&Error> {
        self.errors.iter().find(|error| error.field == field)
    }

    /// The errors that no field on the page shows.
    pub fn stray_errors(&self) -> impl Iterator<Item = &Error> {
        let has_field = |error: &Error| {
            error.code != Code::UnknownInput
                && self.questions().any(|question| question.input.name == error.input_name())
        };
        self.errors.iter().filter(move |error| error.code != Code::Missing && !has_field(error))
    }

    /// An error in words, after the name of what it is about.
    pub fn problem(&self, error: &Error) -> String {
        let wording = self.wording();
        match error.label {
            Some(label) => format!("{}: {}", wording.text(label), wording.problem(error)),
            None => wording.problem(error),
        }
    }

    /// The total with the time that it covers: "$46.20 a month".
    pub fn total_and_period(&self) -> Option<String> {
        let (bill, wording) = (self.bill.as_ref()?, self.wording());
        Some(format!("{} {}", wording.money(bill.total?), wording.period(bill.period)))
    }
}
