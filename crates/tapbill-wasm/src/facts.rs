//! Tariffs and questions in the shapes that `js/index.d.ts` declares and documents.

use serde::Serialize;
use tapbill_core::{Choice, Dates, Error, InputFacts, Origin, Period, Question, Wording};

#[derive(Serialize)]
pub struct TariffFacts<'t> {
    id: &'t str,
    series: &'t str,
    utility: &'t str,
    service: &'t str,
    source: &'t str,
    currency: &'t str,
    dates: Dates,
    proposed: bool,
    classes: Vec<ClassFacts<'t>>,
}

#[derive(Serialize)]
struct ClassFacts<'t> {
    #[serde(flatten)]
    named: Named<'t>,
    period: Period,
    fees: Vec<Named<'t>>,
}

#[derive(Serialize)]
struct Named<'t> {
    id: &'t str,
    label: &'t str,
}

#[derive(Serialize)]
pub struct QuestionFacts<'t> {
    #[serde(flatten)]
    facts: InputFacts<'t, Named<'t>>,
    status: &'static str,
    problem: Option<String>,
}

impl<'t> TariffFacts<'t> {
    pub fn new(wording: Wording<'t>) -> Self {
        let tariff = wording.tariff;
        let [utility, service, source] =
            [tariff.utility, tariff.service, tariff.source].map(|text| wording.text(text));
        let classes = tariff.classes.iter().map(|class| ClassFacts {
            named: Named { id: &class.id, label: wording.text(class.label) },
            period: class.period,
            fees: class.fees().map(|fee| Named { id: &fee.name, label: wording.text(fee.label) }).collect(),
        });
        let (id, series, currency) = (&tariff.id, &tariff.series, &tariff.currency.code);
        Self {
            id,
            series,
            utility,
            service,
            source,
            currency,
            dates: tariff.dates,
            proposed: tariff.proposed,
            classes: classes.collect(),
        }
    }
}

impl<'t> QuestionFacts<'t> {
    pub fn new(wording: Wording<'t>, Question { input, answer, .. }: Question<'t>, errors: &[Error]) -> Self {
        let error = errors.iter().find(|error| error.input_name() == input.name);
        let wrong = error.filter(|error| error.code != tapbill_core::Code::Missing);
        let named = |choice: &'t Choice| Named {
            id: &choice.id,
            label: choice.label.map_or(choice.id.as_str(), |label| wording.text(label)),
        };
        Self {
            facts: wording.input_facts(input, named),
            status: match (wrong, answer.map(|answer| answer.origin)) {
                (Some(_), _) => "wrong",
                (None, None) => "missing",
                (None, Some(Origin::Default)) => "default",
                (None, Some(_)) => "given",
            },
            problem: wrong.map(|error| wording.problem(error)),
        }
    }
}
