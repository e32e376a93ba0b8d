//! The top of a file: who bills, when, in what money and units.

use tapbill_core::{
    Country, Currency, Dates, Decimal, Literal, Missing, Mode, Period, RateChange, Rounding, Tariff, Text,
    Unit, VolumeUnit, Volumes,
};

use super::context::{Context, DEFAULT_VOLUMES};
use crate::tree::Node;
use crate::{keys, limits};

/// A tariff with no classes or texts yet.
pub(super) fn read(context: &mut Context, root: &Node, file_id: &str) -> Tariff {
    let volumes = Volumes {
        unit: context.volume_unit(root.get("unit")).unwrap_or(DEFAULT_VOLUMES.unit),
        gallons_per_ccf: context
            .positive(root.get("gallons_per_ccf"), Unit::Plain)
            .unwrap_or(DEFAULT_VOLUMES.gallons_per_ccf),
        gallons_per_m3: context.positive(root.get("gallons_per_m3"), Unit::Plain),
    };
    let currency = currency(context, root);
    (context.volumes, context.places) = (volumes, currency.places);
    context.vocabulary.sign = Some(currency.symbol.trim().to_owned());
    context.check_units = context.flag(root, "check_units").unwrap_or(true);
    let mut name =
        |key| root.get(key).and_then(|node| context.scalar(node).and_then(|id| context.id(id, node.span)));
    let id = name("id").unwrap_or_else(|| file_id.to_owned());
    let series = name("series").unwrap_or_else(|| id.clone());
    let mut words = |key, example| {
        let node = context.required(root, key, "a tariff", example);
        context.words(node).unwrap_or(Text(0))
    };
    let usual_daily_use = if volumes.unit.is_metric() {
        Literal(150.into(), Unit::Volume(VolumeUnit::L))
    } else {
        Literal(60.into(), Unit::Volume(VolumeUnit::Gal))
    };
    let ways_to_count = [("one-end", false), ("both-ends", true)];
    Tariff {
        id,
        series,
        utility: words("utility", "\"City of Example\""),
        service: words("service", "\"Water\""),
        source: words("source", "\"Resolution 12\""),
        url: url(context, root.get("url")),
        dates: own_dates(context, root),
        leaves_out: context.words(root.get("leaves_out")),
        currency,
        volumes,
        daily_use_per_person: context.volume(root.get("daily_use_per_person")).unwrap_or(usual_daily_use),
        counts_both_ends: context
            .one_of(root.get("count_days"), "a way to count days", &ways_to_count)
            .unwrap_or(false),
        ignored_inputs: ignored_inputs(context, root),
        classes: Vec::new(),
        withheld: Vec::new(),
        language: root.get("language").and_then(|node| context.scalar(node)).unwrap_or("en").to_owned(),
        texts: Vec::new(),
        translations: Vec::new(),
        rate_change: rate_change(context, root),
        combined: false,
        country: country(context, root.get("country")),
        missing: missing(context, root),
        proposed: context.flag(root, "proposed").unwrap_or(false),
    }
}

fn ignored_inputs(context: &mut Context, root: &Node) -> Vec<String> {
    let Some(list) = root.get("ignore_inputs") else { return Vec::new() };
    context.within(list.items().len(), limits::ENTRIES, "entries", list.span);
    list.items().iter().filter_map(|name| context.scalar(name)).map(str::to_owned).collect()
}

pub(crate) fn period(context: &mut Context, node: Option<&Node>) -> Option<Period> {
    let usual = [("monthly", Period::Month), ("quarterly", Period::Quarter), ("yearly", Period::Year)];
    let written = node?.scalar().unwrap_or_default().trim();
    // These are taken but never suggested: `monthly` is the nearest word to `bimonthly`, and the wrong one.
    let known = usual.iter().find(|(name, _)| name.eq_ignore_ascii_case(written)).map(|(_, period)| *period);
    known.or_else(|| {
        context.one_of(node, "a billing period", &Period::ALL.map(|period| (period.name(), period)))
    })
}

pub(crate) fn url(context: &mut Context, node: Option<&Node>) -> Option<String> {
    let url = context.scalar(node?)?;
    let on_the_web =
        (url.starts_with("https://") || url.starts_with("http://")) && !url.contains(char::is_whitespace);
    if !on_the_web {
        context
            .problems
            .error(node?.span, "a link must be a web address")
            .hint("start it with https://, and leave no spaces");
    }
    on_the_web.then(|| url.to_owned())
}

pub(crate) fn rate_change(context: &mut Context, root: &Node) -> Option<RateChange> {
    let ways = [
        ("prorate", RateChange::Prorate),
        ("first-day", RateChange::FirstDay),
        ("last-day", RateChange::LastDay),
    ];
    context.one_of(root.get("rate_change"), "a way to bill across a change of rates", &ways)
}

pub(crate) fn country(context: &mut Context, node: Option<&Node>) -> Option<Country> {
    let country = Country::parse(context.scalar(node?)?);
    if country.is_none() {
        context
            .problems
            .error(node?.span, "a country is a code of two letters")
            .hint("like \"US\", \"CA\" or \"ES\"");
    }
    country
}

fn missing(context: &mut Context, root: &Node) -> Vec<Missing> {
    let Some(list) = root.get("missing") else { return Vec::new() };
    context.within(list.items().len(), limits::MISSING, "missing rates", list.span);
    let one = |item: &Node| {
        context.table(item, "an entry of `missing`", &[keys::MISSING])?;
        let source = context.required(item, "source", "an entry of `missing`", "\"Resolution 9\"");
        let (source, dates) = (context.words(source)?, dates(context, item));
        if dates.order().0.is_none() {
            let problem = context.problems.error(item.span, "missing rates need a date");
            problem.hint("give `from`, `adopted`, `until` or `repealed`");
        }
        Some(Missing { source, dates })
    };
    list.items().iter().take(limits::MISSING).filter_map(one).collect()
}

fn own_dates(context: &mut Context, root: &Node) -> Dates {
    context.required(root, "from", "a tariff", "2025-07-01");
    dates(context, root)
}

fn dates(context: &mut Context, root: &Node) -> Dates {
    let dates = Dates {
        from: context.date(root.get("from")),
        adopted: context.date(root.get("adopted")),
        until: context.date(root.get("until")),
        repealed: context.date(root.get("repealed")),
        ended: root.get("until").or(root.get("repealed")).is_some(),
    };
    if let (Some(first), Some(last), Some(until)) = (dates.from, dates.until, root.get("until"))
        && last < first
    {
        let problem =
            context.problems.error(until.span, format!("the rates end before they start on {first}"));
        problem.hint("`until` is their last day in force");
    }
    dates
}

pub(crate) fn currency(context: &mut Context, root: &Node) -> Currency {
    let code = root.get("currency").and_then(|node| {
        let code = context.scalar(node)?.to_ascii_uppercase();
        let three_letters = code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_uppercase());
        if !three_letters {
            context
                .problems
                .error(node.span, "a currency is a code of three letters")
                .hint("like \"USD\", \"EUR\" or \"JPY\"");
        }
        three_letters.then_some(code)
    });
    let code = code.unwrap_or_else(|| "USD".to_owned());
    let (symbol, places) = match code.as_str() {
        "USD" | "CAD" | "AUD" | "NZD" | "SGD" | "MXN" => ("$".to_owned(), 2),
        "GBP" => ("£".to_owned(), 2),
        "EUR" => ("€".to_owned(), 2),
        "JPY" => ("¥".to_owned(), 0),
        "INR" => ("₹".to_owned(), 2),
        other => (format!("{other}\u{a0}"), 2),
    };
    Currency {
        symbol: root
            .get("currency_symbol")
            .and_then(|node| {
                let symbol = context.scalar(node)?;
                context
                    .within(symbol.len(), limits::NAME_LENGTH, "characters in a name", node.span)
                    .and(Some(symbol))
            })
            .map_or(symbol, str::to_owned),
        places: context.whole(root.get("currency_places"), 0..=4).map_or(places, u32::from),
        code,
    }
}

pub(crate) const MODES: [(&str, Option<Mode>); 5] = [
    ("half-up", Some(Mode::HalfUp)),
    ("half-even", Some(Mode::HalfEven)),
    ("down", Some(Mode::Down)),
    ("up", Some(Mode::Up)),
    ("none", None),
];

/// To the cent, halves away from zero.
pub(super) fn usual_rounding(context: &Context) -> Rounding {
    Rounding { to: Decimal::new(1, context.places), mode: Mode::HalfUp }
}

/// A rule as a mode's name, `"none"` or `{ to, mode }`; `inherited` where there is none.
pub(super) fn rounding(
    context: &mut Context,
    node: Option<&Node>,
    inherited: Option<Rounding>,
) -> Option<Rounding> {
    let Some(node) = node else { return inherited };
    let usual = usual_rounding(context);
    let mode = if node.is_table() {
        context.table(node, "a rounding rule", &[keys::RULE]).and(node.get("mode"))
    } else {
        Some(node)
    };
    let to = context.positive(node.get("to"), Unit::Money).unwrap_or(usual.to);
    if to.normalize().scale() > context.places {
        let problem =
            context.problems.error(node.span, format!("a bill can't show amounts finer than {}", usual.to));
        problem.hint("use \"none\" to leave a line unrounded");
    }
    Some(Rounding { to, mode: context.one_of(mode, "a way to round", &MODES).unwrap_or(Some(usual.mode))? })
}
