//! An ordinary home's bill, held against its currency and against the earlier tariff.

use tapbill_core::{Change, Exact, Language, Tariff, Unit, Wording};

use super::currency::Worth;
use super::home::{Home, months};
use super::places::Places;
use crate::diagnostic::{Diagnostic, Problems, Severity, Span};
use crate::findings::OrdinaryHome;

/// A month's bill, in US dollars.
const BELIEVABLE: (i64, i64) = (1, 600);
/// The higher of two bills, as a percentage of the lower, from which they are far apart.
const FAR: i64 = 150;
/// What is added to that for each year between two tariffs after the first.
const FAR_EACH_YEAR: i64 = 10;

/// A tariff to compare with, and answers for what only it asks.
#[derive(Clone, Copy)]
pub(super) struct Other<'a> {
    pub tariff: &'a Tariff,
    pub answers: &'a [(&'a str, &'a str)],
    /// Where the change from it is dated. A class may be written only once for many steps.
    pub span: Option<Span>,
}

/// Warns of the bill if it is hard to believe, and describes it.
pub(super) fn review(
    home: &Home,
    earlier: Option<Other>,
    places: &Places,
    problems: &mut Problems,
) -> OrdinaryHome {
    let (tariff, class, english) = (home.account.tariff, home.account.class, Language::english());
    let wording = Wording::new(tariff, &english);
    let (said, answers): (Vec<_>, _) = (home.answers.iter())
        .map(|&(input, value)| {
            let said = format!("{}: {}", wording.text(input.label), wording.answer(input, value, input.unit));
            (said, (input.name.clone(), wording.as_typed(input, value)))
        })
        .unzip();
    let said = if said.is_empty() { String::new() } else { format!(" ({})", said.join("; ")) };
    let mut found = OrdinaryHome {
        class: class.id.clone(),
        answers,
        total: home.total.and_then(|total| total.to_places(tariff.currency.places)),
        summary: match home.total {
            Some(total) => {
                let bill = [wording.money(total), wording.period(class.period)].join(" ");
                format!("an ordinary home pays {}{said}", bill.trim_end())
            }
            None => format!("an ordinary home gets no bill{said}"),
        },
        span: places.class(),
    };
    let far = earlier.and_then(|earlier| compare(&mut found, tariff, earlier));
    far.or_else(|| implausible(home, wording, places)).into_iter().for_each(|warning| problems.push(warning));
    found
}

fn warning(span: Option<Span>, message: String, hint: String) -> Diagnostic {
    Diagnostic { severity: Severity::Warning, message, span, hint: Some(hint), related: None }
}

fn implausible(home: &Home, wording: Wording, places: &Places) -> Option<Diagnostic> {
    let (class, currency, total) = (home.account.class, &wording.tariff.currency, home.total?);
    let (worth, months) = (Worth::of(currency)?, i64::from(class.period.months()?));
    let mut hint = "check the decimal points, `unit`, `period` and `currency`".to_owned();
    let (how, span) = if total > worth.dollars(BELIEVABLE.1 * months) {
        let (charge, _, amount) = home.account.amounts().max_by_key(|(_, _, amount)| *amount)?;
        let charge = &class.charges[charge];
        hint = format!("its largest line is {} for `{}`; {hint}", wording.money(amount), charge.name);
        ("high", places.charge(&charge.name))
    } else if worth.has_floor && !home.is_incomplete && total < worth.dollars(BELIEVABLE.0 * months) {
        ("low", places.class())
    } else {
        return None;
    };
    let message = format!(
        "an ordinary home in class `{}` would pay {} {}, which is implausibly {how} in {}",
        class.id,
        wording.money(total),
        wording.period(class.period),
        currency.code
    );
    Some(warning(span, message, hint))
}

/// Adds the same home's bill under `other` to the summary, and gives a warning if the two are far apart.
pub(super) fn compare(home: &mut OrdinaryHome, tariff: &Tariff, other: Other) -> Option<Diagnostic> {
    let Other { tariff: other, answers, span } = other;
    let class = tariff.class(&home.class).ok()?;
    let other_class =
        other.class(&home.class).ok().filter(|_| other.currency.code == tariff.currency.code)?;
    let (total, other_home) =
        (Exact::from(home.total?), Home::like(other, other_class, &home.answers, answers));
    let other_total = other_home.total.filter(|_| !other_home.is_incomplete)?;
    let alike = other_total.times(Exact::whole(months(class)))?.over(Exact::whole(months(other_class)))?;

    let english = Language::english();
    let wording = Wording::new(tariff, &english);
    let other_period =
        if class.period == other_class.period { String::new() } else { wording.period(other_class.period) };
    let other_bill =
        format!("{} under `{}`", [wording.money(other_total), other_period].join(" ").trim_end(), other.id);
    let change = Change::between(alike, total)?;
    let more = if change.amount.is_negative() { "less" } else { "more" };
    let difference = match change.ratio {
        _ if change.amount.is_zero() => "the same as".to_owned(),
        Some(ratio) => format!("{} {more} than", wording.about(ratio.abs(), Unit::Percent, 1)),
        None => format!("{more} than"),
    };
    home.summary += &format!(", {difference} the {other_bill}");

    let start = |tariff: &Tariff| Some(i64::from(tariff.dates.order().0?.year()));
    let years = start(tariff).zip(start(other)).map_or(1, |(a, b)| (a - b).abs().max(1));
    let far = Exact::whole(FAR + FAR_EACH_YEAR * (years - 1)).over(Exact::whole(100))?;
    if change.amount.is_zero() || total.max(alike) < total.min(alike).times(far)? {
        return None;
    }
    let message = format!(
        "an ordinary home in class `{}` would pay {} {}, {difference} the {other_bill}",
        class.id,
        wording.money(total),
        wording.period(class.period)
    );
    let hint = "compare the figures and units of the two; if the rates really change so much, nothing needs changing";
    Some(warning(span.or(home.span), message, hint.to_owned()))
}
