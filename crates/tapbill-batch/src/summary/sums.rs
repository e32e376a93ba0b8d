//! From the tallies of one tariff, or of several of a series, to their revenue.

use tapbill_core::{Charge, Decimal, Exact, Language, Shape, Tariff, Wording};

use super::itemised::{
    ItemisedClass, ItemisedLine, ItemisedRevenue, SectionChange, SectionRevenue, TariffRevenue,
};
use super::revenue::LineRevenue;
use super::share::{Share, by_class};
use crate::tally::{ClassTally, exact};

/// `None` if a sum is too large.
pub fn revenue(
    name: &str,
    proposed: bool,
    tariffs: &[&Tariff],
    tallies: &[Vec<ClassTally>],
) -> Option<ItemisedRevenue> {
    let currency = &tariffs[0].currency;
    let sums = |tallies: &[Vec<ClassTally>]| {
        let classes = || tallies.iter().flatten();
        let total = exact(classes().map(|tally| tally.revenue).sum())?.to_places(currency.places)?;
        Some((classes().map(|tally| tally.bills).sum(), total))
    };
    let mut each = Vec::new();
    for (tariff, tallies) in tariffs.iter().zip(tallies.chunks(1)) {
        let (bills, total) = sums(tallies)?;
        each.extend((bills > 0).then(|| TariffRevenue { tariff: tariff.id.clone(), bills, total }));
    }
    let classes =
        by_class(tariffs, tallies).iter().map(|shares| class(shares)).collect::<Option<Vec<_>>>()?;
    let mut sections = Vec::new();
    classes
        .iter()
        .flat_map(|class| &class.sections)
        .try_for_each(|section| add_section(&mut sections, section.clone()))?;
    let (bills, total) = sums(tallies)?;
    let currency = currency.code.clone();
    Some(ItemisedRevenue {
        tariff: name.to_owned(),
        proposed,
        currency,
        bills,
        total,
        classes,
        sections,
        tariffs: each,
    })
}

fn add_section(sections: &mut Vec<SectionRevenue>, section: SectionRevenue) -> Option<()> {
    match sections.iter_mut().find(|known| known.label == section.label) {
        Some(known) => {
            (known.bills, known.total) =
                (known.bills + section.bills, known.total.checked_add(section.total)?)
        }
        None => sections.push(section),
    }
    Some(())
}

/// Adds to the same line of another tariff, or else goes after the last line of its section.
fn add_line(lines: &mut Vec<ItemisedLine>, new: ItemisedLine) -> Option<()> {
    let is_same = |known: &&mut ItemisedLine| {
        (&known.line.name, known.line.block, &known.section) == (&new.line.name, new.line.block, &new.section)
    };
    match lines.iter_mut().find(is_same) {
        Some(ItemisedLine { line, .. }) => {
            let amount = line.amount.checked_add(new.line.amount)?;
            *line = LineRevenue { bills: line.bills + new.line.bills, amount, ..new.line };
        }
        None => {
            let kin = lines
                .iter()
                .rposition(|known| known.line.name == new.line.name && known.section == new.section);
            let section =
                || lines.iter().rposition(|known| known.section.is_some() && known.section == new.section);
            lines.insert(kin.or_else(section).map_or(lines.len(), |last| last + 1), new);
        }
    }
    Some(())
}

fn class(shares: &[Share]) -> Option<ItemisedClass> {
    let (english, latest) = (Language::english(), shares.last()?);
    let money = |units| exact(units)?.to_places(latest.tariff.currency.places);
    let (mut lines, mut sections) = (Vec::new(), Vec::new());
    for &Share { tariff, class, tally } in shares {
        let wording = Wording::new(tariff, &english);
        for (charge, blocks) in class.charges.iter().zip(&tally.lines) {
            let section = class.section_of(charge).map(|section| wording.text(section.label).to_owned());
            for (position, &(bills, sum)) in blocks.iter().enumerate().filter(|(_, sums)| **sums != (0, 0)) {
                let block = (blocks.len() > 1).then_some(position + 1);
                let (name, label) = (charge.name.clone(), label(wording, charge, block));
                let line = LineRevenue { name, block, label, bills, amount: money(sum)? };
                add_line(&mut lines, ItemisedLine { line, section: section.clone() })?;
            }
        }
        for (section, &(bills, sum)) in
            class.sections.iter().zip(&tally.sections).filter(|(_, (bills, _))| *bills > 0)
        {
            let label = wording.text(section.label).to_owned();
            add_section(&mut sections, SectionRevenue { label, bills, total: money(sum)? })?;
        }
    }
    let bills = shares.iter().map(|share| share.tally.bills).sum();
    let total = money(shares.iter().map(|share| share.tally.revenue).sum())?;
    // Where only totals are rounded, or a service's own bill covers another period, each bill has such lines too.
    let rounding = english.say("line.rounding", &[]);
    let is_shared = |label: &str| {
        let own = latest
            .class
            .sections
            .iter()
            .find(|section| Wording::new(latest.tariff, &english).text(section.label) == label);
        own.and_then(|section| section.service.as_ref())
            .is_some_and(|service| service.period != latest.class.period)
    };
    let wholes = sections.iter().map(|section| (Some(&section.label), section.bills, section.total));
    for (section, bills, whole) in wholes.chain([(None, bills, total)]) {
        let mut parts = lines.iter().filter(|line| section.is_none() || line.section.as_ref() == section);
        let amount = parts.try_fold(whole, |rest, line| rest.checked_sub(line.line.amount))?;
        if !amount.is_zero() {
            let (name, label) = match section {
                Some(label) if is_shared(label) => ("period", "Adjustment to this bill’s period".to_owned()),
                _ => ("rounding", rounding.clone()),
            };
            let line = LineRevenue { name: name.to_owned(), block: None, label, bills, amount };
            add_line(&mut lines, ItemisedLine { line, section: section.cloned() })?;
        }
    }
    Some(ItemisedClass {
        class: latest.class.id.clone(),
        period: latest.class.period,
        bills,
        total,
        lines,
        sections,
    })
}

/// A block's range can differ from bill to bill, so one without a label goes by its number.
fn label(wording: Wording, charge: &Charge, block: Option<usize>) -> String {
    let own = match &charge.shape {
        Shape::Blocks(blocks) if !blocks.one_line => {
            blocks.blocks.get(block.unwrap_or(1) - 1).and_then(|block| block.label)
        }
        _ => None,
    };
    let label = wording.text(charge.label);
    match (own.map(|own| wording.text(own)), block) {
        (Some(own), _) if own.to_lowercase().contains(&label.to_lowercase()) => own.to_owned(),
        (Some(own), _) => wording.language.say("line.block", &[("label", label), ("block", own)]),
        (None, Some(number)) => format!("{label}, block {number}"),
        (None, None) => label.to_owned(),
    }
}

/// A section that only one side has counts as nothing on the other.
pub fn section_changes(before: &[SectionRevenue], after: &[SectionRevenue]) -> Option<Vec<SectionChange>> {
    let total = |sections: &[SectionRevenue], label: &str| {
        sections.iter().find(|section| section.label == label).map_or(Decimal::ZERO, |section| section.total)
    };
    let added = after.iter().filter(|new| before.iter().all(|old| old.label != new.label));
    let change = |SectionRevenue { label, .. }: &SectionRevenue| {
        let (before, after) = (total(before, label), total(after, label));
        let amount = after.checked_sub(before)?;
        let percent = Exact::from(amount).times(Exact::whole(100))?.over(before.abs().into());
        Some(SectionChange {
            label: label.clone(),
            amount,
            percent: percent.and_then(|percent| percent.to_places(1)),
        })
    };
    // Against a tariff without sections, each would seem to be all new.
    if before.is_empty() || after.is_empty() {
        Some(Vec::new())
    } else {
        before.iter().chain(added).map(change).collect()
    }
}
