//! Looks for a block or an allowance far from any home's use, which is usually a figure in the wrong unit.

use tapbill_core::{Blocks, Charge, End, Exact, Formula, Kind, Op, Unit, VolumeUnit};

use super::constants::Constant;
use super::home::months;
use super::subject::Subject;
use crate::diagnostic::Problems;
use crate::tree::Node;

// Gallons a month. Top blocks are meant for the rare home, so they may start higher than an allowance ends.
const LEAST_FIRST_EDGE: i64 = 100;
const MOST_FIRST_EDGE: i64 = 100_000;
const MOST_LATER_EDGE: i64 = 350_000;
/// Homes often share a schedule with mills, so a late block is a slip only if it also leaps from the one before.
const LEAP: i64 = 30;
const ORDINARY_EDGES: (i64, i64) = (500, 60_000);

/// A volume at which a charge changes.
struct Edge<'a> {
    what: &'a str,
    unit: Unit,
    node: Option<&'a Node>,
    is_first: bool,
    /// The edge before it, or zero.
    follows: Exact,
    /// Whether it is held against a whole bill's use, rather than a day's or a person's.
    is_of_the_bill: bool,
    scale: Exact,
}

pub(super) fn warn(subject: &Subject, problems: &mut Problems) {
    if subject.home.is_none() {
        return;
    }
    for (charge, blocks) in subject.priced().filter(|(_, blocks)| matches!(blocks.unit, Unit::Volume(_))) {
        in_blocks(subject, charge, blocks, problems);
    }
    for charge in &subject.class.charges {
        in_formulas(subject, charge, problems);
    }
}

/// One warning for a charge is enough: its other edges are most likely in the same wrong unit.
fn in_blocks(subject: &Subject, charge: &Charge, blocks: &Blocks, problems: &mut Problems) -> Option<()> {
    let scale = match &blocks.scale {
        Some(scale) => subject.constants_at_home(scale).iter().map(|scale| scale.value).min()?,
        None => Exact::ONE,
    };
    let places = &subject.places;
    let above = blocks.above.iter().map(|above| ("allowance", above, places.key(&charge.name, &["above"])));
    let ends = blocks.blocks.iter().enumerate().filter_map(|(position, block)| {
        let (End::UpTo(end) | End::Next(end)) = block.end.as_ref()?;
        // Some sources close their last block with a row of nines, and then repeat its price.
        let matters = blocks.blocks.get(position + 1)?.price != block.price;
        matters.then(|| {
            ("end of a block", end, places.in_block(&charge.name, position, &["up_to", "first", "next"]))
        })
    });
    let is_of_the_bill = matches!(blocks.quantity, Formula::Input(_));
    let mut follows = Exact::ZERO;
    above.chain(ends).enumerate().find_map(|(position, (what, formula, node))| {
        let edge =
            Edge { what, unit: blocks.unit, node, is_first: position == 0, follows, is_of_the_bill, scale };
        let found = subject.constants_at_home(formula);
        follows = found.iter().map(|found| found.value).max().unwrap_or(follows);
        found.into_iter().find_map(|found| judge(subject, charge, &edge, found, problems))
    })
}

/// Allowances and thresholds that are written as `usage - 2000`, `usage > 2000` or the rows of a table by use.
fn in_formulas(subject: &Subject, charge: &Charge, problems: &mut Problems) -> Option<()> {
    let is_volume = |input: usize| subject.class.inputs[input].kind == Kind::Volume;
    let is_use = |formula: &Formula| matches!(formula, Formula::Input(input) if is_volume(*input));
    let unit = Unit::Volume(subject.wording.tariff.volumes.unit);
    let mut formulas = charge.formulas();
    while let Some(formula) = formulas.pop() {
        subject.allowance.spend(1)?;
        let (what, edges) = match formula {
            Formula::Figure(figure) => {
                formulas.push(&subject.class.figures[*figure].value);
                continue;
            }
            Formula::Lookup(input, rows) => {
                subject.allowance.spend(rows.len())?;
                let ends = rows.iter().filter_map(|row| row.0.to).filter(|_| is_volume(*input));
                ("end of a row", ends.map(|end| Constant { value: end.into(), written: None }).collect())
            }
            Formula::Call(op, operands) => {
                formulas.extend(operands);
                let what = match op {
                    Op::Subtract => "allowance",
                    Op::Less | Op::AtMost | Op::Greater | Op::AtLeast | Op::Min => "threshold",
                    _ => continue,
                };
                let others = operands.iter().filter(|_| operands.iter().take(2).any(is_use));
                (what, others.flat_map(|other| subject.constants(other)).collect::<Vec<_>>())
            }
            _ => continue,
        };
        let is_first = what == "allowance";
        let edge = Edge {
            what,
            unit,
            node: None,
            is_first,
            follows: Exact::ZERO,
            is_of_the_bill: false,
            scale: Exact::ONE,
        };
        if edges.into_iter().any(|found| judge(subject, charge, &edge, found, problems).is_some()) {
            break;
        }
    }
    Some(())
}

/// `Some` if it warned.
fn judge(
    subject: &Subject,
    charge: &Charge,
    edge: &Edge,
    found: Constant,
    problems: &mut Problems,
) -> Option<()> {
    let Subject { wording, places, .. } = subject;
    let monthly = |gallons: i64| subject.gallons(gallons * months(subject.class))?.over(edge.scale);
    let (what, name, shown) = (edge.what, &charge.name, || wording.about(found.value, edge.unit, 4));
    let most = monthly(if edge.is_first { MOST_FIRST_EDGE } else { MOST_LATER_EDGE })?;
    let message = if found.value > most.max(edge.follows.times(Exact::whole(LEAP))?) {
        format!("no home could reach {}, the {what} in `{name}`", shown())
    } else if edge.is_first
        && edge.is_of_the_bill
        && found.written.is_some()
        && found.value > Exact::ZERO
        && found.value < monthly(LEAST_FIRST_EDGE)?
    {
        format!("every home uses far more than {}, the {what} in `{name}`", shown())
    } else {
        return None;
    };
    let ordinary = monthly(ORDINARY_EDGES.0)?..=monthly(ORDINARY_EDGES.1)?;
    let likelier = found.written.and_then(|number| {
        let Unit::Volume(written) = edge.unit else { return None };
        let family = written.family();
        let fits = |unit: &&VolumeUnit| {
            let volume = wording.tariff.volumes.held(number.into(), Unit::Volume(**unit));
            volume.is_some_and(|volume| ordinary.contains(&volume))
        };
        // Gallons are taken for thousands of them, and cubic feet for hundreds, sooner than one for the other.
        let is_kin = |unit: &&VolumeUnit| unit.name().ends_with("gal") == written.name().ends_with("gal");
        let unit = family.iter().filter(fits).find(is_kin).or(family.iter().find(fits))?;
        Some(format!("if it is in another unit, write that too, like \"{number} {}\"", unit.name()))
    });
    let span = places.figure(edge.node, found.written).map(|node| node.span).or_else(|| places.charge(name));
    problems
        .warning(span, message)
        .hint(likelier.unwrap_or_else(|| "check the figure and its unit".to_owned()));
    Some(())
}
