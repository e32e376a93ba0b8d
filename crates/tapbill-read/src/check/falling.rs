//! Looks for a bill that falls as use rises, which is usually a slip in a threshold or a sign.

use tapbill_core::{Account, Date, Exact, Formula, Input, Kind, Language, Tariff, Unit, Wording};

use super::effort;
use super::examples::Example;
use crate::diagnostic::Problems;
use crate::tree::Node;

/// Bounds the search in a tariff of any size: formulas worked out, over all classes.
const EFFORT: usize = 3_000_000;
const MOST_OPTIONS: usize = 16;
const MOST_EDGES: usize = 60;

/// `steps` is how many tariffs share the effort.
pub(super) fn warn(
    tariff: &Tariff,
    root: &Node,
    examples: &[Example],
    steps: usize,
    problems: &mut Problems,
) {
    let english = Language::english();
    let wording = Wording::new(tariff, &english);
    for (order, class) in tariff.classes.iter().enumerate() {
        let mut account = Account::new(tariff, class);
        let example = examples.iter().find(|example| example.class.map_or(order == 0, |id| id == class.id));
        account.answer(example.map_or(&[], |example| &example.answers));
        for (position, input) in class.inputs.iter().enumerate() {
            if account.value(position).is_none() {
                account.suppose(position, sample(tariff, input, position));
            }
        }
        let formulas = effort::formulas(class);
        let mut bills_left = EFFORT / steps / tariff.classes.len() / effort::of_a_total(class);
        let volumes = volumes_to_try(&account, &formulas);
        let Some((input, [before, after])) = first_fall(&account, &volumes, &mut bills_left) else {
            continue;
        };
        let point = |(volume, total): (Exact, Exact)| {
            format!("{} at {}", wording.money(total), wording.value(volume, input.unit))
        };
        let span =
            root.get("classes").and_then(|classes| classes.entry(&class.id)).map(|entry| entry.key_span);
        let message = format!(
            "a bill of class `{}` falls as `{}` rises: {}, then {}",
            class.id,
            input.name,
            point(before),
            point(after)
        );
        problems
            .warning(span, message)
            .hint("check its thresholds and signs; if the source really says so, nothing needs changing");
    }
}

/// A believable answer, where no example gives one.
fn sample(tariff: &Tariff, input: &Input, position: usize) -> Exact {
    let usual = match input.kind {
        Kind::Choice => return Exact::ZERO,
        // Later inputs get later days, so that a period ends after it starts.
        Kind::Date => {
            return Exact::whole(
                tariff.dates.from.or(Date::new(2001, 1, 1)).map_or(0, Date::number) + 30 * position as i64,
            );
        }
        Kind::Size => {
            input.choices.first().and_then(|choice| tapbill_core::parse_size(&choice.id)).unwrap_or(1.into())
        }
        Kind::Month | Kind::Count => 1.into(),
        _ => 10.into(),
    };
    tariff.volumes.held(usual.max(input.min).min(input.max).into(), input.unit).unwrap_or(Exact::ONE)
}

/// Round volumes of every size, and both sides of each volume that the class or the answers mention.
fn volumes_to_try(account: &Account, formulas: &[&Formula]) -> Vec<Exact> {
    let volumes = &account.tariff.volumes;
    let mentioned = formulas.iter().flat_map(|formula| match formula {
        Formula::Number(literal) if matches!(literal.1, Unit::Volume(_)) => {
            volumes.held(literal.0.into(), literal.1).into_iter().collect()
        }
        Formula::Lookup(input, rows) if account.class.inputs[*input].kind == Kind::Volume => {
            rows.iter().filter_map(|row| row.0.to.map(Exact::from)).collect()
        }
        Formula::Input(input) if account.class.inputs[*input].kind == Kind::Volume => {
            account.value(*input).map(|answer| answer.value).into_iter().collect()
        }
        _ => Vec::new(),
    });
    let mut edges: Vec<Exact> = mentioned.collect();
    edges.sort();
    edges.dedup();
    let nudge = Exact::from(tapbill_core::Decimal::new(1, 2));
    let around = edges
        .into_iter()
        .take(MOST_EDGES)
        .flat_map(|edge| [edge.minus(nudge), Some(edge), edge.plus(nudge)])
        .flatten();
    let round = (0..5).flat_map(|zeros| (0..10).map(move |digit| Exact::whole(digit * 10_i64.pow(zeros))));
    let mut all: Vec<Exact> = around.chain(round).filter(|volume| !volume.is_negative()).collect();
    all.sort();
    all.dedup();
    all
}

/// Tries the answers as they stand, then each option of each choice, size and month in turn.
fn first_fall<'t>(
    account: &Account<'t>,
    volumes: &[Exact],
    bills_left: &mut usize,
) -> Option<(&'t Input, [(Exact, Exact); 2])> {
    let inputs = || account.class.inputs.iter().enumerate();
    let options = inputs().flat_map(|(position, input)| {
        let typed: Vec<String> = match input.kind {
            Kind::Month => (1..=12).map(|month| month.to_string()).collect(),
            _ => input.choices.iter().take(MOST_OPTIONS).map(|choice| choice.id.clone()).collect(),
        };
        typed
            .into_iter()
            .filter_map(move |text| Some((position, input.read(account.tariff, &text, input.unit).ok()?.0)))
    });
    for change in [None].into_iter().chain(options.map(Some)) {
        *bills_left = bills_left.checked_sub(1)?;
        let mut account = account.clone();
        change.into_iter().for_each(|(position, value)| account.suppose(position, value));
        let Some(position) = account.priced_volume() else { continue };
        *bills_left = bills_left.checked_sub(volumes.len())?;
        let input = &account.class.inputs[position];
        let bound = |written: tapbill_core::Decimal| account.tariff.volumes.held(written.into(), input.unit);
        let range = bound(input.min)?..=bound(input.max)?;
        let curve: Vec<_> = volumes
            .iter()
            .filter(|volume| range.contains(volume))
            .filter_map(|&volume| Some((volume, account.total_if(position, volume)?)))
            .collect();
        // A cent or two can come from rounding a discount.
        let slack = account.tariff.currency.least().times(Exact::whole(2))?;
        if let Some(pair) =
            curve.windows(2).find(|pair| pair[0].1.minus(pair[1].1).is_some_and(|fall| fall > slack))
        {
            return Some((input, [pair[0], pair[1]]));
        }
    }
    None
}
