//! One tariff, ready to rate.

use std::rc::Rc;

use tapbill_core::{Account, Code, Error, Language, Tariff, Wording};
use wasm_bindgen::prelude::*;

use crate::facts::{QuestionFacts, TariffFacts};
use crate::request::{day, unpack};
use crate::{problem, to_js};

/// An account for each class, kept between calls so that a total needn't build one.
type Accounts<'t> = Vec<Account<'t>>;

self_cell::self_cell!(
    struct Loaded {
        owner: Rc<Tariff>,
        #[covariant]
        dependent: Accounts,
    }
);

/// A verified tariff.
#[wasm_bindgen]
pub struct Rater(Loaded);

#[wasm_bindgen]
impl Rater {
    /// Takes what `tapbill compile` prints, after `JSON.parse`.
    #[wasm_bindgen(constructor)]
    pub fn new(compiled: JsValue) -> Result<Self, JsValue> {
        const ADVICE: &str = "Give what `tapbill compile` prints, from the same release as this package.";
        let tariff: Tariff = serde_wasm_bindgen::from_value(compiled).map_err(|_| {
            problem::worded(
                &Error::new(Code::DamagedTariff, "tariff", ""),
                &format!("This is not a compiled tariff. {ADVICE}"),
            )
        })?;
        tariff.verify().map_err(|error| problem::one(&error, ADVICE))?;
        Ok(Self(Loaded::new(Rc::new(tariff), |tariff| {
            tariff.classes.iter().map(|class| Account::new(tariff, class)).collect()
        })))
    }

    /// A `Tariff` of `index.d.ts`.
    pub fn describe(&self) -> JsValue {
        to_js(&TariffFacts::new(Wording::new(self.tariff(), &Language::english())))
    }

    /// The `Question`s of `index.d.ts`.
    pub fn questions(&mut self, request: &str) -> Result<JsValue, JsValue> {
        self.answered(request, |account| {
            let (english, errors) = (Language::english(), account.errors());
            let wording = Wording::new(account.tariff, &english);
            // A wrong answer belongs to its question, but a wrong name belongs to none.
            let (strays, errors): (Vec<_>, Vec<_>) = errors
                .into_iter()
                .partition(|error| matches!(error.code, Code::UnknownInput | Code::UnknownFee));
            if !strays.is_empty() {
                return Err(strays);
            }
            let questions = account.questions().into_iter();
            Ok(to_js(
                &questions.map(|question| QuestionFacts::new(wording, question, &errors)).collect::<Vec<_>>(),
            ))
        })
    }

    /// The `Bill` of `index.d.ts`.
    pub fn bill(&mut self, request: &str, today: &str) -> Result<JsValue, JsValue> {
        let today = day("today", today)?;
        self.answered(request, |account| Ok(to_js(&account.bill_as_of(&Language::english(), today)?)))
    }

    /// The total alone, if the tariff sets one.
    pub fn total(&mut self, request: &str) -> Result<Option<String>, JsValue> {
        let total = self.answered(request, |account| account.total().map_err(|_| account.errors()))?;
        Ok(total.map(|total| total.array_string().as_ref().to_owned()))
    }
}

impl Rater {
    pub(crate) fn tariff(&self) -> &Rc<Tariff> {
        self.0.borrow_owner()
    }

    fn answered<T>(
        &mut self,
        request: &str,
        work: impl FnOnce(&mut Account) -> Result<T, Vec<Error>>,
    ) -> Result<T, JsValue> {
        let (class, answers) = unpack(request);
        let worked = self.0.with_dependent_mut(|tariff, accounts| {
            let class = tariff.class(class).map_err(|error| vec![*error])?;
            let account =
                accounts.iter_mut().find(|account| std::ptr::eq(account.class, class)).ok_or(Vec::new())?;
            account.answer(&answers);
            work(account)
        });
        worked.map_err(|errors| {
            problem::each(&errors, |error| Wording::new(self.tariff(), &Language::english()).error(error))
        })
    }
}
