//! A bill's lines, in their sections, with whatever makes them add up.

use super::{Bill, Line, Subtotal};
use crate::account::passes;
use crate::rating::{Closing, closings};
use crate::{Account, Class, Exact, Place, Wording};

/// `wording` is that of the last account's tariff.
pub(super) fn add(bill: &mut Bill, accounts: &mut [Account], wording: Wording) {
    let mut lines = Vec::new();
    for account in accounts.iter_mut() {
        let (class, wording) = (account.class, Wording::new(account.tariff, wording.language));
        for entry in account.ledger.entries.clone().iter().filter(|entry| entry.reached) {
            let list = match class.charges[entry.charge].place {
                Place::Total => &mut lines,
                Place::Beside => &mut bill.beside,
                Place::Working => continue,
            };
            list.push(wording.line(class, account.rating(), entry));
        }
    }
    let Some(Account { class, .. }) = accounts.last() else { return };
    if accounts.len() > 1 {
        lines = in_order_of(class, lines);
    }
    for closing in closings(wording.tariff, &passes(accounts)).unwrap_or_default() {
        close(&mut lines, &closing, class, wording);
    }
    bill.lines = by_section(lines, |line| line.section.as_deref());
    let subtotal = |lines: &[Line]| {
        let total = sum(lines)?.to_places(wording.tariff.currency.places)?;
        Some(Subtotal { label: lines[0].section.clone()?, total })
    };
    bill.sections = bill.lines.chunk_by(|a, b| a.section == b.section).filter_map(subtotal).collect();
    let rounding = bill.total.and_then(|total| rounding_line(wording, sum(&bill.lines)?, total.into()));
    bill.lines.extend(rounding);
}

fn sum<'l>(lines: impl IntoIterator<Item = &'l Line>) -> Option<Exact> {
    lines.into_iter().try_fold(Exact::ZERO, |sum, line| sum.plus(line.amount.into()))
}

/// Sets each charge's lines under the old rates beside its lines under the new.
fn in_order_of(class: &Class, lines: Vec<Line>) -> Vec<Line> {
    let mut place = 0;
    let placed = lines.into_iter().map(|line| {
        // A charge that has been dropped stays after the one that it followed.
        place = class.charges.iter().position(|charge| charge.name == line.name).unwrap_or(place);
        (place, line)
    });
    sorted(placed.collect())
}

/// Moves each line up to the others of its section.
pub(crate) fn by_section<L>(lines: Vec<L>, section: fn(&L) -> Option<&str>) -> Vec<L> {
    let first_of =
        |line: &L| section(line).and_then(|own| lines.iter().position(|other| section(other) == Some(own)));
    let places: Vec<usize> =
        lines.iter().enumerate().map(|(own, line)| first_of(line).unwrap_or(own)).collect();
    sorted(places.into_iter().zip(lines).collect())
}

fn sorted<L>(mut lines: Vec<(usize, L)>) -> Vec<L> {
    lines.sort_by_key(|(place, _)| *place);
    lines.into_iter().map(|(_, line)| line).collect()
}

/// Adds the lines that take a service's charges to its own total, and that to this bill's period.
fn close(lines: &mut Vec<Line>, closing: &Closing, class: &Class, wording: Wording) -> Option<()> {
    let (service, section) = (closing.service, wording.text(class.sections[closing.section].label));
    let is_own = |line: &Line| line.section.as_deref() == Some(section) && !line.one_off;
    let end = lines.iter().rposition(is_own)? + 1;
    let rounding = rounding_line(wording, sum(lines.iter().filter(|line| is_own(line)))?, closing.own);
    let (own, billed) = (wording.money(closing.own), wording.money(closing.billed));
    let (own_period, period) = (wording.period(service.period), wording.period(class.period));
    let values = [("own", &*own), ("own-period", &own_period), ("share", &billed), ("period", &period)];
    let spread = Line {
        name: "period".to_owned(),
        label: wording.say("line.period", &values),
        amount: closing.billed.minus(closing.own)?.to_places(wording.tariff.currency.places)?,
        working: wording.say("working.period", &values),
        ..Line::default()
    };
    let added = rounding.into_iter().chain((service.period != class.period).then_some(spread));
    let placed = |line| Line {
        section: Some(section.to_owned()),
        cite: wording.text(service.source).to_owned(),
        ..line
    };
    lines.splice(end..end, added.map(placed));
    Some(())
}

/// Where only the total is rounded, the line that makes the shown lines add up to it.
fn rounding_line(wording: Wording, sum: Exact, total: Exact) -> Option<Line> {
    let gap = total.minus(sum).filter(|gap| !gap.is_zero())?;
    Some(Line {
        name: "rounding".to_owned(),
        label: wording.say("line.rounding", &[]),
        amount: gap.to_places(wording.tariff.currency.places)?,
        working: wording
            .say("working.rounding", &[("sum", &wording.money(sum)), ("total", &wording.money(total))]),
        cite: wording.cite(None),
        ..Line::default()
    })
}
