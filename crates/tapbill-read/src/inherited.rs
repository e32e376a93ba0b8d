//! Warnings about what a file or a class changes in the one that it builds on.

use std::collections::HashMap;

use tapbill_core::{Exact, Literal, Unit, VolumeUnit, nearest};

use crate::diagnostic::Problems;
use crate::formula::{lone_literal, volume_in, with_figure};
use crate::tree::{Entry, Node, Value};

/// Comparing every new name with every old one is slow only in a file far past any real size.
const MOST_COMPARED: usize = 40;

/// Warns of what `new` adds to `old`, whether both are tariffs or both are classes.
pub(crate) fn warn_of_additions(old: &Node, new: &Node, problems: &mut Problems) {
    warn_of_misspellings(old, new, problems);
    for class in new.section("classes").iter().take(MOST_COMPARED) {
        if let Some(inherited) = old.get("classes").and_then(|classes| classes.get(&class.key)) {
            warn_of_late_charges(inherited, &class.node, problems);
        }
    }
    if old.get("classes").is_none() {
        warn_of_late_charges(old, new, problems);
    }
}

/// A new charge goes to the end of its class's, where a tax on "the charges above" misses it.
fn warn_of_late_charges(old: &Node, new: &Node, problems: &mut Problems) {
    let has_any = |charge: &Node, keys: &[&str]| keys.iter().any(|key| charge.get(key).is_some());
    let is_of_a_sum = |charge: &Node| has_any(charge, &["percent", "discount", "minimum", "maximum"]);
    let is_moved = |name: &str| {
        let changed = new.get("charges").and_then(|charges| charges.get(name));
        changed.is_some_and(|charge| has_any(charge, &["before", "after", "of"]))
    };
    let inherited = old.section("charges");
    let covers_all_above =
        |entry: &&Entry| is_of_a_sum(&entry.node) && entry.node.get("of").is_none() && !is_moved(&entry.key);
    let Some(tax) = inherited.iter().take(MOST_COMPARED).find(covers_all_above) else { return };
    for entry in new.section("charges").iter().take(MOST_COMPARED) {
        let is_new = inherited.iter().all(|known| known.key != entry.key);
        if is_new && !is_of_a_sum(&entry.node) && !has_any(&entry.node, &["before", "after", "place"]) {
            let (name, tax_name) = (&entry.key, &tax.key);
            problems
                .warning(entry.key_span, format!("`{name}` is added after the inherited `{tax_name}`, which so leaves it out"))
                .related(tax.key_span, "this applies only to the charges above it")
                .hint(format!("add before = \"{tax_name}\" to have it counted, or after = \"{tax_name}\" to confirm that it isn't"));
        }
    }
}

/// Warns of a new class, charge or fee that is probably an inherited one misspelt. It would be billed
/// as well as the old one, not instead. One with a label of its own is taken to be meant.
fn warn_of_misspellings(old: &Node, new: &Node, problems: &mut Problems) {
    for section in ["classes", "charges", "fees"] {
        for entry in new.section(section).iter().take(MOST_COMPARED) {
            let inherited = old.section(section);
            if let Some(same) = inherited.iter().find(|known| known.key == entry.key) {
                warn_of_misspellings(&same.node, &entry.node, problems);
            } else if entry.node.get("label").is_none()
                && let Some(near) =
                    nearest(&entry.key, inherited.iter().take(MOST_COMPARED).map(|known| known.key.as_str()))
            {
                problems
                    .warning(
                        entry.key_span,
                        format!("`{}` is added beside the inherited `{near}`", entry.key),
                    )
                    .hint(format!("did you mean `{near}`? If it really is new, give it a `label`"));
            }
        }
    }
}

/// Warns of figures that have lost the unit of the ones they replace, or differ from them by about a
/// slipped decimal point.
pub(crate) fn warn_of_leaps(old: &Node, new: &Node, problems: &mut Problems) {
    compare_figures(old, new, VolumeUnit::Ccf, problems);
}

fn warn_of_lost_unit(old: &Node, new: &Node, implied: VolumeUnit, problems: &mut Problems) -> Option<()> {
    let Literal(number, Unit::Plain | Unit::Money) = lone_literal(new.scalar()?)? else { return None };
    let written = old.scalar()?;
    let (count, unit) = volume_in(written)?;
    let whole_count = Exact::from(count).to_whole().and_then(|count| u64::try_from(count).ok());
    let is_implied = whole_count.and_then(|count| unit.scaled(count)).is_some_and(|unit| {
        unit == implied
            || (unit.is_metric() && implied.is_metric() && ![unit, implied].contains(&VolumeUnit::L))
    });
    if is_implied || number.is_zero() {
        return None;
    }
    let mended = with_figure(written, number)?;
    problems
        .warning(new.span, format!("{number} is read in {}, but it replaces `{written}`", implied.name()))
        .related(old.span, "the figure it replaces")
        .hint(format!("write its unit too: \"{mended}\""));
    Some(())
}

/// `implied` is the unit of a bare number, unless these nodes give their own.
fn compare_figures(old: &Node, new: &Node, implied: VolumeUnit, problems: &mut Problems) {
    let own_unit = new.get("unit").or(old.get("unit")).and_then(Node::scalar);
    let implied = own_unit.and_then(|unit| VolumeUnit::parse(unit.rsplit('/').next()?)).unwrap_or(implied);
    // Under ten, so that a slipped point is still caught when the rate also changed by a third.
    const LEAP: Exact = Exact::whole(7);
    let (old, new) = (old.get("value").unwrap_or(old), new.get("value").unwrap_or(new));
    if let (Value::List(before), Value::List(after)) = (&old.value, &new.value) {
        before.iter().zip(after).for_each(|(old, new)| compare_figures(old, new, implied, problems));
    }
    let not_rates = ["examples", "translations", "inputs", "cite", "label", "source", "id"];
    let by_key: HashMap<&str, &Node> = old.entries().iter().map(|entry| (&*entry.key, &entry.node)).collect();
    for entry in new.entries().iter().filter(|entry| !not_rates.contains(&entry.key.as_str())) {
        if let Some(old) = by_key.get(entry.key.as_str()) {
            compare_figures(old, &entry.node, implied, problems);
        }
    }
    if warn_of_lost_unit(old, new, implied, problems).is_some() {
        return;
    }
    let (Some(before), Some(after)) =
        (old.scalar().and_then(lone_literal), new.scalar().and_then(lone_literal))
    else {
        return;
    };
    let comparable = before.1 == after.1 || [before.1, after.1].contains(&tapbill_core::Unit::Plain);
    let leaps = |small: Exact, large: Exact| large.over(small).is_some_and(|ratio| ratio >= LEAP);
    let how = match (before.0.into(), after.0.into()) {
        (before, after) if comparable && leaps(before, after) => "about ten times, or more,",
        (before, after) if comparable && leaps(after, before) => "about a tenth, or less, of",
        _ => return,
    };
    problems
        .warning(new.span, format!("{} is {how} the {} that it replaces", after.0, before.0))
        .related(old.span, "the figure it replaces")
        .hint("check the decimal point and the unit");
}
