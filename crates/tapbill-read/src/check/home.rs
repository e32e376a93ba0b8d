//! A home with ordinary use: answers that a class accepts, and its total.

use tapbill_core::{
    Account, Class, DAYS_IN_A_MONTH, Date, Exact, Input, Kind, Origin, Tariff, Unit, VolumeUnit,
};

use super::effort::{self, Allowance};

const PEOPLE: i64 = 3;
/// The most times that an answer is exchanged for another because the class refuses it.
const MOST_RETRIES: usize = 40;
/// A home has one of the first few sizes, which are offered smallest first.
const MOST_SIZES: usize = 4;

/// A home whose every question has an ordinary answer, as `tapbill check` bills one.
#[non_exhaustive]
pub struct Home<'t> {
    /// Its answers.
    pub account: Account<'t>,
    /// Its bill, unless the class refuses those answers.
    pub total: Option<Exact>,
    /// The answers that the bill needs.
    pub answers: Vec<(&'t Input, Exact)>,
    /// Whether the bill needs a figure, such as an area, that nothing gives. It is then the least allowed.
    pub is_incomplete: bool,
}

/// What is settled about a home beforehand.
#[derive(Clone, Copy, Default)]
struct Settled {
    /// Whether an answer that it was given stands, even if the class refuses it.
    keeps_answers: bool,
    monthly_use: Option<(Exact, VolumeUnit)>,
}

/// The months in a bill. A class that doesn't say is given one month's use.
pub(super) fn months(class: &Class) -> i64 {
    class.period.months().unwrap_or(1).into()
}

/// A month's use, as a round figure in the family of `unit`.
fn monthly_use(unit: Unit) -> (i64, VolumeUnit) {
    match unit {
        Unit::Volume(unit) if unit.family().contains(&VolumeUnit::L) => (15, VolumeUnit::M3),
        Unit::Volume(VolumeUnit::Ccf | VolumeUnit::Cf | VolumeUnit::Mcf) => (8, VolumeUnit::Ccf),
        _ => (6, VolumeUnit::Kgal),
    }
}

impl<'t> Home<'t> {
    /// A home that gives `answers`, each an input's position and value, and uses so much water a month: all year,
    /// so in winter too. `None` is an ordinary use.
    pub fn giving(
        tariff: &'t Tariff,
        class: &'t Class,
        answers: &[(usize, Exact)],
        monthly_use: Option<(Exact, VolumeUnit)>,
    ) -> Self {
        let mut account = Account::new(tariff, class);
        answers.iter().for_each(|&(position, value)| account.suppose(position, value));
        Self::answered(account, &[], Settled { keeps_answers: true, monthly_use })
    }

    /// The months whose water one of a class's volumes holds.
    pub fn months_in(class: &Class, input: &Input) -> i64 {
        let added_up = input.winter.as_ref().filter(|winter| winter.total);
        added_up.map_or(class.period_of(input).months().unwrap_or(1).into(), |winter| {
            (winter.months.len() - winter.drop_highest - winter.drop_lowest) as i64
        })
    }

    /// `example` is a bill of the class. It answers what has no default and no ordinary value.
    pub(super) fn new(tariff: &'t Tariff, class: &'t Class, example: &[(&str, &str)]) -> Self {
        Self::answered(Account::new(tariff, class), example, Settled::default())
    }

    /// The home that gave `answers` to another tariff, with its use worked out afresh for this class's period.
    pub(super) fn like(
        tariff: &'t Tariff,
        class: &'t Class,
        answers: &[(String, String)],
        example: &[(&str, &str)],
    ) -> Self {
        let mut account = Account::new(tariff, class);
        for (name, text) in answers {
            let Some(position) = class.input(name) else { continue };
            let input = &class.inputs[position];
            if let (Ok((value, _)), false) = (input.read(tariff, text, input.unit), input.kind == Kind::Date)
            {
                account.suppose(position, value);
            }
        }
        Self::answered(account, example, Settled::default())
    }

    fn answered(mut account: Account<'t>, answers_of_example: &[(&str, &str)], settled: Settled) -> Self {
        let (tariff, class) = (account.tariff, account.class);
        let mut example = Account::new(tariff, class);
        example.answer(answers_of_example);
        let required =
            |&position: &usize| class.inputs[position].default.is_none() && !class.inputs[position].optional;
        let main_use = class.used_volumes.iter().copied().find(required).or(class.usage());
        let mut choices = Vec::new();
        let mut unknown = Vec::new();
        for (position, input) in class.inputs.iter().enumerate() {
            let (held, shown) = (account.value(position), example.value(position));
            let is_kept = settled.keeps_answers && held.is_some_and(|held| held.origin == Origin::Given);
            let (held, shown) = (held.map(|it| it.value), shown.map(|it| it.value));
            let usual = usual_answers(tariff, class, position, settled);
            let mut values: Vec<Exact> = match input.kind {
                _ if is_kept => held.into_iter().collect(),
                Kind::Volume if main_use == Some(position) || input.winter.is_some() => usual,
                _ if input.optional && held.is_none() => Vec::new(),
                // An example may well be of a large meter, or of part of a month.
                Kind::Size | Kind::Date => held.into_iter().chain(usual).chain(shown).collect(),
                _ => held.into_iter().chain(shown).chain(usual).collect(),
            };
            if values.is_empty() && !input.optional {
                unknown.push(position);
                values.extend(
                    tariff.volumes.held(input.min.into(), input.unit).into_iter().chain([Exact::ONE]),
                );
            }
            let mut values = values.into_iter();
            values.next().into_iter().for_each(|value| account.suppose(position, value));
            choices.push(values);
        }
        let (allowance, cost) = (Allowance::shared_by(tariff.classes.len()), effort::of_a_total(class));
        for _ in (0..MOST_RETRIES).take_while(|_| allowance.spend(2 * cost).is_some()) {
            let Err(error) = account.total() else { break };
            let blamed = class.input(error.input_name()).into_iter().chain(unknown.iter().copied());
            let mut others = blamed.filter_map(|position| Some((position, choices[position].next()?)));
            let Some((position, value)) = others.next() else { break };
            account.suppose(position, value);
        }
        let questions = account.questions();
        let is_incomplete = questions.iter().any(|question| unknown.contains(&question.position));
        let answers = questions.iter().filter_map(|asked| Some((asked.input, asked.answer?.value))).collect();
        Self { total: account.total().ok().flatten().map(Exact::from), account, answers, is_incomplete }
    }
}

/// What an ordinary home might answer, likeliest first.
fn usual_answers(tariff: &Tariff, class: &Class, position: usize, settled: Settled) -> Vec<Exact> {
    let input = &class.inputs[position];
    let days = DAYS_IN_A_MONTH * months(class);
    let name = input.name.to_ascii_lowercase();
    let named = |words: &[&str]| name.split('_').any(|word| words.contains(&word));
    let whole = |number| vec![Exact::whole(number)];
    match input.kind {
        Kind::Volume => {
            let (ordinary, unit) = monthly_use(input.unit);
            let asked = settled.monthly_use.filter(|_| class.used_volumes.contains(&position));
            let (monthly, unit) = asked.unwrap_or((Exact::whole(ordinary), unit));
            let used = monthly.times(Exact::whole(Home::months_in(class, input)));
            used.and_then(|used| tariff.volumes.held(used, Unit::Volume(unit))).into_iter().collect()
        }
        Kind::Choice => (0..input.choices.len().min(MOST_RETRIES) as i64).map(Exact::whole).collect(),
        Kind::Size => {
            let smallest = input.choices.iter().take(MOST_SIZES);
            smallest.filter_map(|choice| Some(input.read(tariff, &choice.id, input.unit).ok()?.0)).collect()
        }
        Kind::Month => (1..=12).map(Exact::whole).collect(),
        Kind::Date => {
            let start = tariff.dates.from.or(Date::new(2001, 1, 1)).map_or(0, Date::number);
            let is_end = class.inputs[..position].iter().any(|earlier| earlier.kind == Kind::Date);
            whole(if is_end { start + days - i64::from(tariff.counts_both_ends) } else { start })
        }
        Kind::Count | Kind::Number if named(&["days"]) => whole(days),
        Kind::Count | Kind::Number if named(&["people", "persons", "occupants", "residents", "hhsize"]) => {
            whole(PEOPLE)
        }
        Kind::Count => vec![Exact::ONE.max(input.min.into())],
        _ => Vec::new(),
    }
}
