//! The sentence to quote.

use tapbill_core::{Date, Decimal, Tariff, Wording};

use crate::household::Household;
use crate::row::Moved;
use crate::typical::Typical;

/// The typical bill now and after the first step, and after the last if there are several.
pub fn typical_bill(typical: &Typical, steps: &[&Tariff], today: Date, wording: Wording) -> String {
    let who = if typical.household { "home".to_owned() } else { format!("customer ({})", typical.label) };
    let using = typical.usage.map_or_else(String::new, |_| format!(" that uses {}", typical.bill.label));
    let (now, period) = (wording.money(typical.bill.now.unwrap_or_default()), wording.period(typical.period));
    let mut said = format!("A typical {who}{using} pays {now} {period} now.");
    for (position, (step, moved)) in steps.iter().zip(&typical.bill.steps).enumerate() {
        let start = step.dates.from.filter(|&start| Some(start) > wording.tariff.dates.start());
        let when = match (start.map(|start| wording.language.date(start)), position) {
            (Some(start), 0) => format!("From {start}"),
            (None, 0) => "Under the new rates".to_owned(),
            _ if position + 1 < steps.len() => continue,
            (Some(start), _) => format!("From {start}, after {} steps,", steps.len()),
            (None, _) => format!("After {} steps", steps.len()),
        };
        let verb = if !step.proposed && start.is_some_and(|start| start > today) { "will" } else { "would" };
        let against = if position == 0 { "" } else { " than now" };
        said += &match moved.amount {
            Some(total) => format!(
                " {when} it {verb} pay {}, {}.",
                wording.money(total),
                change(moved, against, wording)
            ),
            None => format!(" {when} the rates give it no bill."),
        };
    }
    said
}

/// The sentence is quoted without the report's assumptions, so it carries the one that changes its figures most.
pub fn caveat(household: &Household) -> &'static str {
    if household.is_incomplete {
        " The bill also depends on figures that were not given, and these amounts take the least that the rates allow."
    } else {
        ""
    }
}

fn change(moved: &Moved, against: &str, wording: Wording) -> String {
    let change = moved.change.unwrap_or_default();
    let percent = moved
        .percent
        .map_or_else(String::new, |percent| format!(" or {}%", wording.language.number(percent.abs())));
    match change.cmp(&Decimal::ZERO) {
        std::cmp::Ordering::Equal => "the same as now".to_owned(),
        way => format!(
            "which is {}{percent} {}{against}",
            wording.money(change.abs()),
            if way.is_gt() { "more" } else { "less" }
        ),
    }
}
