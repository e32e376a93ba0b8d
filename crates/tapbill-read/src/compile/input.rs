//! `[inputs.NAME]`.

use tapbill_core::{
    Asking, Choice, Decimal, Exact, Input, Kind, Mode, SizeSystem, Unit, VolumeUnit, Winter, parse_month,
};

use super::context::Context;
use crate::tree::{Entry, Node};
use crate::{keys, limits};

const KINDS: [(&str, Kind); 8] = [
    ("volume", Kind::Volume),
    ("money", Kind::Money),
    ("count", Kind::Count),
    ("number", Kind::Number),
    ("choice", Kind::Choice),
    ("size", Kind::Size),
    ("month", Kind::Month),
    ("date", Kind::Date),
];

/// Whether a formula can refer to something of this name.
pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

pub(super) fn read(context: &mut Context, entry: &Entry, household: bool) -> Option<Input> {
    let (name, node) = (&entry.key, &entry.node);
    context.table(node, "an input", &[keys::INPUT])?;
    if !is_identifier(name) || keys::RESERVED.contains(&name.to_ascii_lowercase().as_str()) {
        let problem = context.problems.error(entry.key_span, format!("an input can't be called `{name}`"));
        problem.hint(format!("use letters, digits and `_`, and none of: {}", keys::RESERVED.join(", ")));
    }
    let kind = context.required(node, "kind", "an input", "\"volume\"");
    let kind = context.one_of(kind, "a kind of input", &KINDS)?;
    let belongs = [
        ("winter", kind == Kind::Volume),
        ("reading_step", kind == Kind::Volume),
        ("menu_unit", kind == Kind::Volume),
        ("choices", matches!(kind, Kind::Choice | Kind::Size)),
        ("unit", !matches!(kind, Kind::Money | Kind::Month | Kind::Date)),
        ("min", !matches!(kind, Kind::Choice | Kind::Date)),
        ("max", !matches!(kind, Kind::Choice | Kind::Date)),
    ];
    for stray in belongs.iter().filter(|(_, belongs)| !belongs).filter_map(|(key, _)| node.entry(key)) {
        context
            .problems
            .error(stray.key_span, format!("this kind of input takes no `{}`", stray.key))
            .hint("remove it, or change `kind`");
    }
    let unit = match kind {
        Kind::Volume => Unit::Volume(context.volume_unit(node.get("unit")).unwrap_or(context.volumes.unit)),
        Kind::Money => Unit::Money,
        Kind::Date => Unit::Date,
        _ => named_unit(context, node.get("unit")),
    };
    let (min, max) = usual_range(context, kind, unit, household);
    let input = Input {
        name: name.clone(),
        label: context.label(node, name),
        help: context.words(node.get("help")),
        kind,
        unit,
        min: context.number(node.get("min"), unit).unwrap_or(min),
        max: context.number(node.get("max"), unit).unwrap_or(max),
        default: node.get("default").and_then(|default| context.scalar(default)).map(str::to_owned),
        optional: context.flag(node, "optional").unwrap_or(false),
        choices: choices(context, node, kind, unit),
        winter: node.get("winter").and_then(|winter| read_winter(context, winter)),
        reading_step: context.volume(node.get("reading_step")),
    };
    if input.min > input.max
        || input.min.is_sign_negative()
        || (kind == Kind::Month && (input.min < min || input.max > max))
    {
        let problem = context
            .problems
            .error(node.span, format!("`{name}` can't run from {} to {}", input.min, input.max));
        problem.hint("`min` is zero or more, and no more than `max`");
    }
    Some(input)
}

/// How a class asks for an input, if the entry says anything of that.
pub(super) fn asking(context: &mut Context, entry: &Entry) -> Option<Asking> {
    let menu_unit = context.volume_unit(entry.node.get("menu_unit"))?;
    Some(Asking { input: entry.key.clone(), menu_unit: Some(menu_unit), period: None })
}

fn named_unit(context: &mut Context, node: Option<&Node>) -> Unit {
    match (context.unit(node), node) {
        (Some(Unit::Volume(_) | Unit::Money | Unit::MoneyPer(_)), Some(node)) => {
            let problem = context.problems.error(node.span, "this unit needs another kind of input");
            problem.hint("use kind = \"volume\" or kind = \"money\"");
            Unit::Plain
        }
        (unit, _) => unit.unwrap_or(Unit::Plain),
    }
}

/// A range wide enough for any real answer, which still turns away an absurd one.
fn usual_range(context: &Context, kind: Kind, unit: Unit, household: bool) -> (Decimal, Decimal) {
    let most: i64 = match (kind, unit) {
        (Kind::Month, _) => return (1.into(), 12.into()),
        (Kind::Size, _) => {
            let in_mm = context.size_system(unit) == Some(SizeSystem::Millimetres);
            return (Decimal::new(125, 3), if in_mm { 1200 } else { 48 }.into());
        }
        (_, Unit::Volume(unit)) => {
            let ccf = Exact::whole(if household { 100_000 } else { 10_000_000 });
            let in_unit = context
                .volumes
                .convert(ccf, VolumeUnit::Ccf, unit)
                .and_then(|most| most.rounded(Exact::ONE, Mode::Up));
            10_i64.pow(
                in_unit
                    .and_then(Exact::to_whole)
                    .and_then(|most| (most - 1).checked_ilog10())
                    .map_or(9, |log| (log + 1).min(12)),
            )
        }
        (Kind::Count, _) => 100_000,
        _ => 100_000_000,
    };
    (Decimal::ZERO, most.into())
}

fn choices(context: &mut Context, input: &Node, kind: Kind, unit: Unit) -> Vec<Choice> {
    let list = match kind {
        Kind::Choice => context.required(input, "choices", "a choice", "[\"inside\", \"outside\"]"),
        _ => input.get("choices"),
    };
    let Some(list) = list.filter(|list| {
        context.within(list.items().len(), limits::TABLE_ROWS, "choices", list.span).is_some()
    }) else {
        return Vec::new();
    };
    if context.spend_searching(list.items().len(), list.items().len() / 2).is_none() {
        return Vec::new();
    }
    if list.items().is_empty() {
        context.problems.error(list.span, "there is nothing to choose from").hint("list the choices");
    }
    let mut choices: Vec<Choice> = Vec::new();
    for item in list.items() {
        let Some(choice) = choice(context, item, kind, unit) else { continue };
        let bound = |choice: &Choice| choice.below.or(choice.up_to);
        if choices.iter().any(|earlier| earlier.id == choice.id) {
            context.problems.error(item.span, format!("`{}` is listed twice", choice.id)).hint("remove one");
        } else if bound(&choice).is_some()
            && choices.last().is_some_and(|last| bound(last).is_none() || bound(last) > bound(&choice))
        {
            context
                .problems
                .error(item.span, "this choice is out of order")
                .hint("list measured choices from the lowest up");
        }
        choices.push(choice);
    }
    choices
}

fn choice(context: &mut Context, item: &Node, kind: Kind, unit: Unit) -> Option<Choice> {
    let mut id = item;
    if item.is_table() {
        context.table(item, "a choice", &[keys::CHOICE])?;
        id = context.required(item, "id", "a choice", "\"inside\"")?;
    }
    let written = context.scalar(id)?;
    let size = if kind == Kind::Size { context.size(written, unit) } else { None };
    if kind == Kind::Size && size.is_none() {
        context
            .problems
            .error(id.span, format!("`{written}` is not a size"))
            .hint("write it like \"3/4\", \"1\" or \"1-1/2\"");
    }
    Some(Choice {
        id: if kind == Kind::Size { size?.name() } else { written.to_owned() },
        label: context.words(item.get("label")),
        below: context.number(item.get("below"), unit).filter(|_| kind == Kind::Choice),
        up_to: context.number(item.get("up_to"), unit).filter(|_| kind == Kind::Choice),
    })
}

fn read_winter(context: &mut Context, node: &Node) -> Option<Winter> {
    context.table(node, "a winter rule", &[keys::WINTER])?;
    let listed = context.required(node, "months", "a winter rule", "[\"dec\", \"jan\", \"feb\"]")?;
    context.within(listed.items().len(), 12, "months", listed.span)?;
    let mut months = Vec::new();
    for item in listed.items() {
        let written = context.scalar(item)?;
        let Some(month) =
            parse_month(written).or(written.parse().ok().filter(|month| (1..=12).contains(month)))
        else {
            let problem = context.problems.error(item.span, format!("`{written}` is not a month"));
            problem.hint("write it like \"feb\", \"February\" or 2");
            return None;
        };
        if months.contains(&month) {
            context.problems.error(item.span, "this month is listed twice").hint("remove one");
        }
        months.push(month);
    }
    let mut count = |key, least| context.whole(node.get(key), least..=12).map(usize::from);
    let (lowest, drop_highest, drop_lowest) =
        (count("lowest", 1), count("drop_highest", 0), count("drop_lowest", 0).unwrap_or(0));
    let drop_highest = match (lowest, drop_highest) {
        (Some(lowest), None) => months.len().checked_sub(lowest + drop_lowest),
        (None, dropped) => Some(dropped.unwrap_or(0)),
        (Some(_), Some(_)) => None,
    };
    let Some(drop_highest) = drop_highest.filter(|highest| highest + drop_lowest < months.len()) else {
        let problem = context.problems.error(node.span, "this rule doesn't fit its months");
        problem.hint("give `lowest` or `drop_highest`, and keep at least one of the months listed");
        return None;
    };
    let total =
        context.one_of(node.get("take"), "a way to combine months", &[("average", false), ("total", true)]);
    Some(Winter { months, drop_highest, drop_lowest, total: total.unwrap_or(false) })
}
