//! Looks for a price that may have a decimal comma, a lost point or the wrong unit.

use tapbill_core::{Blocks, Charge, Decimal, Exact, Formula, Kind, Shape, Unit};

use super::constants::Constant;
use super::currency::Worth;
use super::subject::Subject;
use crate::diagnostic::Problems;
use crate::tree::Node;

// The most that 1,000 gallons can cost, in US dollars: first as a price with no decimals, then as any price.
// Other classes than homes include haulers, who pay far more to empty a tank than anyone pays for water.
const MOST_AT_HOME: (i64, i64) = (40, 100);
const MOST_ELSEWHERE: (i64, i64) = (150, 2000);
/// A dollar buys a home at most so many gallons, at the highest of its prices.
const MOST_GALLONS_FOR_A_DOLLAR: i64 = 20_000;
/// Under ten, so that a slipped point stands out even where the figures around it rise or fall.
const LEAP: i64 = 7;
/// The largest meter can cost many times the one before it.
const LEAP_TO_THE_LAST_SIZE: i64 = 40;

/// A price or an amount, and the value that holds it in the file.
#[derive(Clone, Copy)]
struct Price<'a> {
    charge: &'a Charge,
    found: Constant,
    unit: Unit,
    within: Option<&'a Node>,
}

pub(super) fn warn(subject: &Subject, problems: &mut Problems) {
    let mut of_water = Vec::new();
    for (charge, blocks) in subject.priced() {
        let by_block = prices(subject, charge, blocks);
        let all = || by_block.iter().flatten();
        let with_decimals =
            all().filter(|price| !price.found.is_whole()).map(|price| price.found.value).max();
        let mut warned = false;
        for price in all() {
            // Among whole numbers, or beside a price as high that has its point, a whole number is only round.
            let is_round =
                with_decimals.map_or(by_block.len() > 1, |high| high.plus(high) > Some(price.found.value));
            warned |= too_high(subject, price, price.found.is_whole() && !is_round, problems).is_some();
        }
        // Blocks whose prices come from one table are compared row by row.
        let rows = by_block.first().map_or(0, Vec::len);
        if !warned && by_block.iter().all(|prices| prices.len() == rows) {
            for row in 0..rows {
                out_of_step(
                    subject,
                    &by_block.iter().map(|prices| prices[row]).collect::<Vec<_>>(),
                    LEAP,
                    problems,
                );
            }
        }
        if matches!(blocks.unit, Unit::Volume(_)) {
            of_water.extend(
                by_block.into_iter().map(|prices| prices.into_iter().max_by_key(|it| it.found.value)),
            );
        }
    }
    // A price that is worked out from the answers may be the one that matters.
    let highest = of_water.into_iter().collect::<Option<Vec<_>>>();
    if let Some(highest) = highest.and_then(|prices| prices.into_iter().max_by_key(|price| price.found.value))
    {
        too_low(subject, &highest, problems);
    }
    for charge in &subject.class.charges {
        amounts(subject, charge, problems);
    }
}

/// For each block, the prices that it can have.
fn prices<'a>(subject: &Subject<'a>, charge: &'a Charge, blocks: &Blocks) -> Vec<Vec<Price<'a>>> {
    let unit = if let Unit::Volume(unit) = blocks.unit { Unit::MoneyPer(unit) } else { Unit::Money };
    let by_block = blocks.blocks.iter().enumerate().map(|(position, block)| {
        let within = subject.places.in_block(&charge.name, position, &["price"]);
        subject
            .constants(&block.price)
            .into_iter()
            .map(|found| Price { charge, found, unit, within })
            .collect()
    });
    by_block.collect()
}

/// A fixed charge: each row of a table by size against its neighbours, and a home's against a decimal comma.
fn amounts(subject: &Subject, charge: &Charge, problems: &mut Problems) -> Option<()> {
    let (Shape::Amount(amount) | Shape::Minimum(amount, _)) = &charge.shape else { return None };
    let within = subject.places.key(&charge.name, &["amount", "minimum"]);
    let price = |found| Price { charge, found, unit: Unit::Money, within };
    if subject.home.is_some() {
        for found in subject.constants_at_home(amount) {
            too_high(subject, &price(found), found.is_whole(), problems);
        }
    }
    let mut formulas = vec![amount];
    while let Some(formula) = formulas.pop() {
        subject.allowance.spend(1)?;
        match formula {
            Formula::Figure(figure) => formulas.push(&subject.class.figures[*figure].value),
            Formula::Lookup(input, rows) => {
                subject.allowance.spend(rows.len())?;
                let mut rows: Vec<_> = rows.iter().collect();
                rows.sort_by_key(|row| row.0.from);
                let cells: Vec<_> = rows.iter().map(|row| subject.constants(&row.1)).collect();
                if subject.class.inputs[*input].kind != Kind::Size {
                    formulas.extend(rows.iter().map(|row| &row.1));
                } else if cells.iter().all(|cell| cell.len() == cells[0].len()) {
                    for column in 0..cells.first()?.len() {
                        let by_size: Vec<_> = cells.iter().map(|cell| price(cell[column])).collect();
                        out_of_step(subject, &by_size, LEAP_TO_THE_LAST_SIZE, problems);
                    }
                }
            }
            _ => {}
        }
    }
    Some(())
}

/// `Some` if it warned.
fn too_high(subject: &Subject, price: &Price, lacks_a_point: bool, problems: &mut Problems) -> Option<()> {
    let Price { charge, found, unit, .. } = *price;
    let worth = Worth::of(&subject.wording.tariff.currency);
    let is_high = match (unit, worth) {
        (Unit::MoneyPer(_), Some(worth)) => {
            let (whole, any) = if subject.home.is_some() { MOST_AT_HOME } else { MOST_ELSEWHERE };
            let most = worth.dollars(if lacks_a_point || with_point(subject, price).is_some() {
                whole
            } else {
                any
            });
            found.value.times(subject.gallons(1000)?)? > most
        }
        // With nothing to judge it by, a comma is enough.
        (Unit::MoneyPer(_), None) => with_point(subject, price).is_some(),
        (_, worth) => {
            let most = worth?.dollars(500 * i64::from(subject.class.period.months()?));
            !charge.fee && found.value > most && with_point(subject, price).is_some()
        }
    };
    is_high.then(|| report(subject, price, "is very high", problems))
}

fn too_low(subject: &Subject, price: &Price, problems: &mut Problems) -> Option<()> {
    let dollar = Worth::of(&subject.wording.tariff.currency).filter(|worth| worth.has_floor)?.dollars(1);
    let (mut home, volume) = (subject.home?.clone(), subject.gallons(MOST_GALLONS_FOR_A_DOLLAR)?);
    let cost = price.found.value.times(volume).filter(|cost| *cost > Exact::ZERO && *cost < dollar);
    // The price may be only a small rider, on water that a formula prices.
    let used = cost.and_then(|_| home.priced_volume())?;
    let added = home.total_if(used, volume)?.minus(home.total_if(used, Exact::ZERO)?)?;
    (added < dollar).then(|| report(subject, price, "is very low", problems))
}

/// Warns of a figure far above or below both its neighbours. At either end of the row, where real rates do
/// leap, it must also have no decimals though its neighbour has some.
fn out_of_step(subject: &Subject, row: &[Price], leap_to_last: i64, problems: &mut Problems) {
    let leaps = |low: &Price, high: &Price, by: i64| {
        let (low, high) = (low.found.value, high.found.value);
        low > Exact::ZERO && low.times(Exact::whole(by)).is_some_and(|far| high >= far)
    };
    let lost_point = |price: &Price, beside: &Price, by| {
        price.found.is_whole() && !beside.found.is_whole() && leaps(beside, price, by)
    };
    for (position, price) in row.iter().enumerate() {
        let how = match (position.checked_sub(1).map(|before| &row[before]), row.get(position + 1)) {
            (Some(a), Some(b)) if leaps(a, price, LEAP) && leaps(b, price, LEAP) => "above",
            (Some(a), Some(b)) if leaps(price, a, LEAP) && leaps(price, b, LEAP) => "below",
            // The next size up costs more anyway.
            (Some(a), Some(b)) if lost_point(price, a, LEAP) && leaps(b, price, 2) => "above",
            (None, Some(next)) if lost_point(price, next, LEAP) => "above",
            (Some(before), None) if lost_point(price, before, leap_to_last) => "above",
            _ => continue,
        };
        report(subject, price, &format!("is far {how} the figures beside it"), problems);
    }
}

/// `1,048` as 1.048, if the file has the price with one comma and no point.
fn with_point(subject: &Subject, price: &Price) -> Option<Decimal> {
    let mut number = price.found.written.filter(|number| number.scale() == 0 && *number >= 1000.into())?;
    let text = subject.places.figure(price.within, Some(number))?.scalar()?;
    // What follows the number may have a comma of its own, as "per 1,000 gal" has.
    let digits = text.split(|c: char| !c.is_ascii_digit() && c != ',').find(|digits| !digits.is_empty())?;
    number.set_scale(3).ok().filter(|()| digits.matches(',').count() == 1).map(|()| number)
}

fn report(subject: &Subject, price: &Price, how: &str, problems: &mut Problems) {
    if subject.allowance.spend_on_a_warning().is_none() {
        return;
    }
    let Subject { wording, places, .. } = subject;
    let Price { charge, found, unit, within } = *price;
    let (cause, hint) = match with_point(subject, price) {
        Some(meant) => (
            "may have a decimal comma",
            format!("a comma here parts thousands; for decimals use a point, like {meant}"),
        ),
        None if found.is_whole() && !how.contains("low") => {
            ("may have lost its decimal point", "check the point, and the unit that it is for".to_owned())
        }
        None => ("may have the wrong unit or a misplaced point", "compare it with the source".to_owned()),
    };
    let message = format!("{} in `{}` {how}, and {cause}", wording.about(found.value, unit, 8), charge.name);
    let span =
        places.figure(within, found.written).map(|node| node.span).or_else(|| places.charge(&charge.name));
    problems.warning(span, message).hint(hint);
}
