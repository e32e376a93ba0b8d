//! Typical bills: one customer's, those at other volumes and meter sizes, and their curves.

use serde::Serialize;
use tapbill_core::{Class, Decimal, Exact, Input, Kind, Mode, Period, Scale, Size, Tariff, Unit, Wording};

use crate::error::{Error, Setting};
use crate::household::{Household, Use, read};
use crate::options::{Options, items};
use crate::row::Row;
use crate::town::Town;

const POINTS_ON_A_CURVE: i64 = 60;

/// The bills of one class.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Typical {
    /// The class's id.
    pub class: String,
    /// What people call it.
    pub label: String,
    /// Whether it is one home.
    pub household: bool,
    /// How much time each bill covers.
    pub period: Period,
    /// The typical use in one bill, in `unit`. A flat rate has none.
    pub usage: Option<Decimal>,
    /// The unit of that, and of the curves.
    pub unit: Option<&'static str>,
    /// Where that use comes from.
    pub basis: Basis,
    /// The label of each of the customer's other answers, and the answer.
    pub answers: Vec<(String, String)>,
    /// The typical bill. Its label is the use.
    pub bill: Row,
    /// The bills at each volume, for each meter size.
    pub tables: Vec<Bills>,
    /// The typical customer's bills from no use up.
    pub curves: Vec<Point>,
}

/// Where a typical use comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Basis {
    /// Staff gave it.
    Given,
    /// It is the median of the class's bills in the customer file.
    Median,
    /// It is a round figure for a home.
    Ordinary,
}

/// The bills for one meter size.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Bills {
    /// The size, if the bill asks for one.
    pub meter: Option<String>,
    /// One for each volume, which is its label.
    pub rows: Vec<Row>,
}

/// The bills at one use.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Point {
    /// The use.
    pub usage: Decimal,
    /// Now, then under each step.
    pub totals: Vec<Option<Decimal>>,
}

/// The class that was asked for; or else a home's that every tariff bills, the commonest in the town.
pub(crate) fn classes<'t>(
    tariffs: &[&'t Tariff],
    wanted: &str,
    town: Option<&Town>,
    wording: Wording,
) -> Result<Vec<(&'t Tariff, &'t Class)>, Error> {
    let under_each = |id: &str| {
        let class = |tariff: &&'t Tariff| {
            Some((*tariff, tariff.class(id).ok().filter(|class| class.no_total.is_none())?))
        };
        tariffs.iter().map(class).collect::<Option<Vec<_>>>()
    };
    if !wanted.is_empty() {
        tariffs[0].class(wanted).map_err(|error| Setting::Class.wrong(wording.problem(&error)))?;
        return under_each(wanted)
            .ok_or_else(|| Setting::Class.wrong("Not all of the rates give it a total."));
    }
    let bills = |class: &Class| {
        town.iter()
            .flat_map(|town| &town.classes)
            .filter(|billed| billed.class == class.id)
            .map(|billed| billed.bills)
            .sum::<u64>()
    };
    let shared = tariffs[0].classes.iter().filter_map(|class| under_each(&class.id));
    shared.min_by_key(|classes| std::cmp::Reverse((classes[0].1.household, bills(classes[0].1)))).ok_or_else(|| {
        Error::of_rates("The rates have no kind of account in common, so no bill can be compared. Give a class the same id in each.")
    })
}

impl Typical {
    /// Also the typical use.
    pub(crate) fn new(
        household: &Household,
        options: &Options,
        town: Option<&Town>,
        wording: Wording,
    ) -> Result<(Self, Option<Use>), Error> {
        let (tariff, class) = household.classes[0];
        let (used, basis) = typical_use(household, options, town)?;
        let label = |used: Option<Use>| {
            let held = used
                .and_then(|Use(volume, unit)| Some((tariff.volumes.held(volume, Unit::Volume(unit))?, unit)));
            held.map_or("Any use".to_owned(), |(held, unit)| wording.value(held, Unit::Volume(unit)))
        };
        let bill = Row::new(label(used), household.totals(used));
        if bill.now.is_none() {
            let why = household.objection(used);
            return Err(
                Setting::Answers.wrong(format!("Today’s rates give the typical customer no bill. {why}"))
            );
        }
        let volumes = volumes(household, options, used)?;
        let table = |(meter, household): (Option<String>, Household)| {
            let row = |&used: &Option<Use>| Row::new(label(used), household.totals(used));
            Bills { meter, rows: volumes.iter().map(row).collect() }
        };
        let answer = |(input, value): (&Input, Exact)| {
            (wording.text(input.label).to_owned(), wording.answer(input, value, input.unit))
        };
        let typical = Self {
            class: class.id.clone(),
            label: wording.text(class.label).to_owned(),
            household: class.household,
            period: class.period,
            usage: used.and_then(|Use(volume, _)| volume.to_decimal()).map(|volume| volume.normalize()),
            unit: used.map(|Use(_, unit)| unit.name()),
            basis,
            answers: household.answers().map(answer).collect(),
            bill,
            tables: by_meter(household, options, wording)?.into_iter().map(table).collect(),
            curves: used.and_then(|used| curves(household, used, &volumes)).unwrap_or_default(),
        };
        Ok((typical, used))
    }
}

fn read_use(household: &Household, text: &str, setting: Setting) -> Result<Option<Use>, Error> {
    let (tariff, class) = household.classes[0];
    let Some((position, _)) = household.water else { return Ok(None) };
    let (held, unit) = read(tariff, &class.inputs[position], text, setting)?;
    let (Unit::Volume(name), Some(written)) = (unit, tariff.volumes.written(held, unit)) else {
        return Err(Error::too_large());
    };
    Ok(Some(Use(written, name)))
}

fn typical_use(
    household: &Household,
    options: &Options,
    town: Option<&Town>,
) -> Result<(Option<Use>, Basis), Error> {
    let (tariff, class) = household.classes[0];
    let Some((position, ordinary @ Use(_, unit))) = household.water else {
        return Ok((None, Basis::Ordinary));
    };
    if !options.typical.trim().is_empty() {
        return Ok((read_use(household, &options.typical, Setting::Typical)?, Basis::Given));
    }
    let billed = town.iter().flat_map(|town| &town.classes).find(|billed| billed.class == class.id);
    let median = billed.and_then(|billed| billed.median_use).filter(|_| class.usage() == Some(position));
    // The use that is quoted must be the use that is billed, so it is rounded first.
    let median =
        median.and_then(|held| tariff.volumes.written(held.into(), Unit::Volume(unit))?.to_places(2));
    Ok(median
        .map_or((Some(ordinary), Basis::Ordinary), |median| (Some(Use(median.into(), unit)), Basis::Median)))
}

/// Those that were asked for; or else round figures on both sides of the typical use, and that too.
fn volumes(
    household: &Household,
    options: &Options,
    typical: Option<Use>,
) -> Result<Vec<Option<Use>>, Error> {
    let (asked, Some(Use(typical, unit))) = (items(&options.usages, Setting::Usages)?, typical) else {
        return Ok(vec![None]);
    };
    if !asked.is_empty() {
        return asked.into_iter().map(|text| read_use(household, text, Setting::Usages)).collect();
    }
    let ordinary = household
        .water
        .and_then(|(_, Use(ordinary, own))| household.classes[0].0.volumes.convert(ordinary, own, unit));
    let step = Scale::reaching(typical.max(ordinary.unwrap_or(typical))).ok_or_else(Error::too_large)?.step;
    let multiples = [0, 1, 2, 3, 4, 5, 7, 10].into_iter().filter_map(|times| step.times(Exact::whole(times)));
    let mut all: Vec<Exact> = multiples.chain([typical]).collect();
    all.sort();
    all.dedup();
    Ok(all.into_iter().map(|volume| Some(Use(volume, unit))).collect())
}

/// The customer at each size that was asked for, or else at its own.
fn by_meter<'t>(
    household: &Household<'t>,
    options: &Options,
    wording: Wording,
) -> Result<Vec<(Option<String>, Household<'t>)>, Error> {
    let (tariff, class) = household.classes[0];
    let has_sizes = |input: &Input| {
        input.kind == Kind::Size
            || (input.name.contains("meter")
                && input.choices.iter().any(|choice| Size::parse(&choice.id).is_some()))
    };
    let (asked, own) =
        (items(&options.meters, Setting::Meters)?, household.answers().find(|(input, _)| has_sizes(input)));
    let Some((input, own)) = own else {
        return match asked[..] {
            [] => Ok(vec![(None, household.clone())]),
            _ => Err(Setting::Meters
                .wrong("Today’s bill for this kind of account doesn’t depend on a meter size.")),
        };
    };
    let sizes = asked.iter().map(|text| Ok(read(tariff, input, text, Setting::Meters)?.0));
    let sizes = if asked.is_empty() { vec![own] } else { sizes.collect::<Result<_, Error>>()? };
    let at = |size: Exact| {
        let household = household.with(class.input(&input.name).unwrap_or_default(), size);
        match household.totals(None)[0] {
            Some(_) => Ok((Some(wording.answer(input, size, input.unit)), household)),
            None => Err(Setting::Meters.wrong(household.objection(None))),
        }
    };
    sizes.into_iter().map(at).collect()
}

/// They run past the typical use, and as far as the tables do.
fn curves(household: &Household, Use(typical, unit): Use, volumes: &[Option<Use>]) -> Option<Vec<Point>> {
    let convert = |&Use(volume, own): &Use| household.classes[0].0.volumes.convert(volume, own, unit);
    let most = volumes.iter().flatten().filter_map(convert).chain([typical, Exact::ONE]).max()?;
    let top = Scale::reaching(most)?.top;
    let point = |nth: i64| {
        let volume = top.times(Exact::whole(nth))?.over(Exact::whole(POINTS_ON_A_CURVE))?;
        let volume = volume.rounded(Decimal::new(1, 4).into(), Mode::HalfUp)?;
        Some(Point {
            usage: volume.to_decimal()?.normalize(),
            totals: household.totals(Some(Use(volume, unit))),
        })
    };
    (0..=POINTS_ON_A_CURVE).map(point).collect()
}
