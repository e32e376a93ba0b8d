//! The places of a chart's parts, in whole tenths of a pixel, so that no figure passes through a float.

use serde::Serialize;
use tapbill_core::{Decimal, Exact, Scale, Unit, VolumeUnit};

use super::table::Writer;
use crate::histogram::Bin;
use crate::typical::Typical;

const LEFT: i32 = 640;
const TOP: i32 = 200;
const BOTTOM: i32 = 2500;
const RIGHT: i32 = 6700;
/// The curves end sooner, to leave room for their names.
const END_OF_CURVES: i32 = 5100;
const LINE_HEIGHT: i32 = 150;

#[derive(Serialize)]
pub struct Mark {
    at: i32,
    label: String,
}

#[derive(Serialize)]
pub struct Curves {
    across: Vec<Mark>,
    up: Vec<Mark>,
    unit: String,
    /// Where the typical use is.
    typical: i32,
    lines: Vec<Curve>,
}

#[derive(Serialize)]
struct Curve {
    points: String,
    name: String,
    /// The height of the curve's end, and of its name.
    end: i32,
    name_at: i32,
    /// From 0 for now to 100 for the last step.
    shade: usize,
}

#[derive(Serialize)]
pub struct Histogram {
    up: Vec<Mark>,
    bars: Vec<Bar>,
}

#[derive(Serialize)]
struct Bar {
    left: i32,
    width: i32,
    top: i32,
    count: String,
    /// Its range, a line at a time.
    label: Vec<String>,
    is_rise: bool,
}

fn height(value: Exact, scale: Scale) -> i32 {
    BOTTOM - value.max(Exact::ZERO).scaled(scale.top, BOTTOM - TOP)
}

pub fn curves(typical: &Typical, writer: Writer) -> Option<Curves> {
    let (wording, most) = (writer.wording, Exact::from(typical.curves.last()?.usage));
    let highest = typical.curves.iter().flat_map(|point| point.totals.iter().flatten()).max()?;
    let (across, up) = (Scale::reaching(most)?, Scale::reaching(Exact::from(*highest).max(Exact::ONE))?);
    let x = |volume: Exact| LEFT + volume.scaled(most, END_OF_CURVES - LEFT);
    let line = |position: usize| {
        let points = typical
            .curves
            .iter()
            .filter_map(|point| Some((x(point.usage.into()), height(point.totals[position]?.into(), up))));
        let points: Vec<(i32, i32)> = points.collect();
        let name = position.checked_sub(1).map_or("Now".to_owned(), |step| {
            writer.steps[step].from.map_or("New rates".to_owned(), |from| wording.language.date(from))
        });
        let end = points.last()?.1;
        let points = points.iter().map(|(x, y)| format!("{x},{y}")).collect::<Vec<_>>().join(" ");
        Some(Curve { points, name, end, name_at: end, shade: 100 * position / writer.steps.len() })
    };
    let mut lines: Vec<Curve> = (0..=writer.steps.len()).filter_map(line).collect();
    lines.sort_by_key(|line| (line.end, std::cmp::Reverse(line.shade)));
    let mut free = 0;
    for line in &mut lines {
        line.name_at = line.end.max(free);
        free = line.name_at + LINE_HEIGHT;
    }
    let number = |mark: Exact| writer.number(mark.to_decimal().map(|mark| mark.normalize()));
    Some(Curves {
        across: across
            .marks()
            .filter(|mark| *mark <= most)
            .map(|mark| Mark { at: x(mark), label: number(mark) })
            .collect(),
        up: up.marks().map(|mark| Mark { at: height(mark, up), label: wording.whole_money(mark) }).collect(),
        unit: wording.unit(Unit::Volume(VolumeUnit::parse(typical.unit?)?)),
        typical: x(typical.usage?.into()),
        lines,
    })
}

/// A bin's range in words, in parts that each fit under a bar.
pub fn range(bin: &Bin, writer: Writer) -> Vec<String> {
    let (money, cent) =
        (|edge: Decimal| writer.change(Some(edge)), Decimal::new(1, writer.wording.tariff.currency.places));
    // An edge belongs to the bin nearer zero.
    let from = bin.from.map(|from| if from >= Decimal::ZERO { from + cent } else { from });
    let to = bin.to.map(|to| if to <= Decimal::ZERO { to - cent } else { to });
    match (from, to) {
        _ if bin.from == bin.to => vec!["No".to_owned(), "change".to_owned()],
        (Some(from), Some(to)) if from == to => vec![money(from)],
        (Some(from), Some(to)) => vec![money(from), "to".to_owned(), money(to)],
        (Some(from), None) => vec![money(from), "or more".to_owned()],
        (None, _) => vec![money(to.unwrap_or_default()), "or lower".to_owned()],
    }
}

pub fn histogram(bins: &[Bin], writer: Writer) -> Option<Histogram> {
    const WIDEST: i32 = 1200;
    let count = |bin: &Bin| Exact::from(Decimal::from(bin.bills));
    let up = Scale::reaching(bins.iter().map(count).max()?.max(Exact::whole(5)))?;
    let width = WIDEST.min((RIGHT - LEFT) / bins.len() as i32);
    let bar = |(position, bin): (usize, &Bin)| Bar {
        left: LEFT + position as i32 * width,
        width,
        top: height(count(bin), up),
        count: writer.number(Some(bin.bills)),
        label: range(bin, writer),
        is_rise: bin.from != bin.to && bin.from.is_some_and(|from| from >= Decimal::ZERO),
    };
    let mark = |mark: Exact| Mark { at: height(mark, up), label: writer.number(mark.to_whole()) };
    Some(Histogram { up: up.marks().map(mark).collect(), bars: bins.iter().enumerate().map(bar).collect() })
}
