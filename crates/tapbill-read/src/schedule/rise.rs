//! `rise`: a step's percentage on all of the charges, or on some. `rises` says how the results are rounded.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use tapbill_core::{Decimal, Exact, Mode, Unit};

use super::money::{Search, whole_class};
use crate::compile::{Context, header};
use crate::diagnostic::Span;
use crate::formula::with_figure;
use crate::keys;
use crate::tree::{Entry, Node, Value};

/// Far finer than a cent of any bill, and it keeps a long schedule within a number's 28 digits.
const UNROUNDED_PLACES: u32 = 13;

pub(super) struct Rises {
    /// `None` leaves raised prices unrounded.
    mode: Option<Mode>,
    /// What they are rounded to, if not the places that each is written with.
    to: Option<Decimal>,
    /// The prices before their rounding, where the next rise builds on those: by each one's value, and its
    /// place among that value's prices.
    unrounded: Option<HashMap<(Span, usize), Decimal>>,
}

/// One percentage of a step, and what it is for.
struct Target<'n> {
    class: Option<&'n str>,
    /// A charge, a fee or a section; or else every charge.
    name: Option<&'n str>,
    percent: Decimal,
    span: Span,
    is_used: bool,
}

/// The prices to raise, by their value's place and text, and then by where they start in it.
type Plan = HashMap<(Span, String), BTreeMap<usize, Raised>>;

struct Raised {
    range: Range<usize>,
    number: Decimal,
    percent: Decimal,
    /// The charge that it is a price of.
    charge: String,
}

impl Rises {
    pub fn read(context: &mut Context, root: &Node, steps: &[Node]) -> Self {
        let currency = header::currency(context, root);
        (context.vocabulary.sign, context.places) =
            (Some(currency.symbol.trim().to_owned()), currency.places);
        let mut rising = steps.iter().filter_map(|step| step.get("rise"));
        let (first, second) = (rising.next(), rising.next());
        let Some(rules) =
            root.get("rises").filter(|rules| context.table(rules, "`rises`", &[keys::RISES]).is_some())
        else {
            if let Some(rise) = first {
                let problem =
                    context.problems.error(rise.span, "the file doesn't say how raised prices are rounded");
                problem.hint("add rises = { round = \"half-up\", build_on = \"rounded\" } at the top, or round = \"none\"");
            }
            return Self { mode: None, to: None, unrounded: None };
        };
        let round = context.required(rules, "round", "`rises`", "\"half-up\"");
        let mode = context.one_of(round, "a way to round", &header::MODES).flatten();
        if mode.is_some() && second.is_some() {
            context.required(
                rules,
                "build_on",
                "a schedule with several rises",
                "\"rounded\" (or \"unrounded\")",
            );
        }
        let bases = [("rounded", false), ("unrounded", true)];
        let on_unrounded =
            context.one_of(rules.get("build_on"), "what a rise can build on", &bases) == Some(true);
        Self {
            mode,
            to: context.positive(rules.get("to"), Unit::Money),
            unrounded: on_unrounded.then(HashMap::new),
        }
    }

    pub fn apply(&mut self, context: &mut Context, tree: &mut Node, rise: &Node) {
        let mut targets = targets(context, tree, rise);
        let plan = plan(context, tree, &mut targets);
        for target in targets.iter().filter(|target| !target.is_used) {
            let name = target.name.or(target.class).unwrap_or("rise");
            let problem = context.problems.error(
                target.span,
                format!("`{name}` is no class, section, charge or fee with a price to raise"),
            );
            problem.hint("check its spelling; a percentage is changed with `set`");
        }
        self.rewrite(context, tree, &plan);
    }

    fn rewrite(&mut self, context: &mut Context, node: &mut Node, plan: &Plan) {
        let span = node.span;
        match &mut node.value {
            Value::Table(entries) => {
                entries.iter_mut().for_each(|entry| self.rewrite(context, &mut entry.node, plan))
            }
            Value::List(items) => items.iter_mut().for_each(|item| self.rewrite(context, item, plan)),
            Value::Text(text) | Value::Bare(text) => {
                let prices = plan
                    .get(&(span, text.clone()))
                    .into_iter()
                    .flat_map(|prices| prices.values().enumerate().rev());
                for (place, price) in
                    prices.filter(|(_, price)| !price.percent.is_zero() && !price.number.is_zero())
                {
                    let Some(raised) = self.raised(price, (span, place), context.places) else {
                        context
                            .problems
                            .error(span, "this price rises past what can be worked out")
                            .hint("check the rises");
                        continue;
                    };
                    if raised == price.number && self.unrounded.is_none() {
                        let problem = context.problems.warning(
                            span,
                            format!("a rise of {}% is lost in the rounding of {raised}", price.percent),
                        );
                        problem.hint("write the price with more places, or give `rises` a finer `to`");
                    }
                    if let Some(written) = with_figure(&text[price.range.clone()], raised) {
                        text.replace_range(price.range.clone(), &written);
                    }
                }
            }
            Value::Truth(_) => {}
        }
    }

    fn raised(&mut self, price: &Raised, key: (Span, usize), least_places: u32) -> Option<Decimal> {
        let before =
            self.unrounded.as_ref().and_then(|unrounded| unrounded.get(&key)).unwrap_or(&price.number);
        let exact = Exact::from(*before)
            .times((Decimal::ONE_HUNDRED + price.percent).into())?
            .over(Exact::whole(100))?;
        let unrounded = exact.to_places(UNROUNDED_PLACES)?.normalize();
        if let Some(kept) = &mut self.unrounded {
            kept.insert(key, unrounded);
        }
        let Some(mode) = self.mode else { return Some(unrounded) };
        let step = self.to.unwrap_or(Decimal::new(1, price.number.scale().max(least_places)));
        exact.rounded(step.into(), mode)?.to_places(step.scale())
    }
}

fn targets<'n>(context: &mut Context, tree: &Node, rise: &'n Node) -> Vec<Target<'n>> {
    let mut named: Vec<(Option<&str>, Option<&str>, &Node)> = Vec::new();
    for Entry { key, node, .. } in rise.entries() {
        match tree.get("classes").and_then(|classes| classes.get(key)) {
            Some(_) if node.is_table() => {
                named.extend(node.entries().iter().map(|own| (Some(&**key), Some(&*own.key), &own.node)))
            }
            Some(_) => named.push((Some(key), None, node)),
            None => named.push((None, Some(key), node)),
        }
    }
    named.extend((!rise.is_table()).then_some((None, None, rise)));
    let target = |(class, name, node): (_, _, &Node)| {
        let percent = context.number(Some(node), Unit::Percent)?;
        if percent <= -Decimal::ONE_HUNDRED {
            context
                .problems
                .error(node.span, "prices can't fall by all that they are")
                .hint("write a fall of 4% as -4");
            return None;
        }
        if !percent.is_zero() && percent.abs() < Decimal::ONE && !node.scalar()?.contains('%') {
            let problem = context.problems.warning(node.span, format!("this is a rise of only {percent}%"));
            problem.hint(format!(
                "for {0}%, write {0}; to confirm, write \"{percent}%\"",
                (percent * Decimal::ONE_HUNDRED).normalize()
            ));
        }
        Some(Target { class, name, percent, span: node.span, is_used: false })
    };
    named.into_iter().filter_map(target).collect()
}

/// The position of the most particular of `targets` that is for this charge of `class`.
fn target_of(targets: &[Target], class: &str, charge: &Entry, is_fee: bool) -> Option<usize> {
    let section = charge.node.get("section").and_then(Node::scalar);
    let fit = |target: &Target| match target.name {
        _ if target.class.is_some_and(|own| own != class) => None,
        Some(name) if name == charge.key => Some(2),
        _ if is_fee => None,
        Some(name) => section.filter(|section| section.eq_ignore_ascii_case(name)).map(|_| 1),
        None => Some(0),
    };
    let fitting = targets
        .iter()
        .enumerate()
        .filter_map(|(position, target)| Some(((fit(target)?, target.class.is_some()), position)));
    fitting.max().map(|(_, position)| position)
}

fn plan(context: &mut Context, tree: &Node, targets: &mut [Target]) -> Plan {
    let mut plan = Plan::new();
    for class in tree.section("classes") {
        let whole = whole_class(tree, &class.node);
        if context.spend(whole.size() / 4).is_none() {
            break;
        }
        let also = whole
            .get("also")
            .into_iter()
            .flat_map(Node::items)
            .filter_map(|name| tree.get("charges")?.entry(name.scalar()?));
        let charges = whole.section("charges").iter().chain(also).map(|charge| (charge, false));
        for (charge, is_fee) in
            charges.chain(tree.section("fees").iter().map(|fee| (fee, true))).take(tapbill_core::MAX_CHARGES)
        {
            let target = target_of(targets, &class.key, charge, is_fee);
            // A fee that is a multiple of some rate follows that rate.
            if is_fee && target.is_none() {
                continue;
            }
            let percent = target.map_or(Decimal::ZERO, |target| targets[target].percent);
            for price in Search::prices(&whole, &charge.node, &context.vocabulary) {
                target.into_iter().for_each(|target| targets[target].is_used = true);
                let own = format!("{}.{}", class.key, charge.key);
                let prices = plan
                    .entry((price.node.span, price.node.scalar().unwrap_or_default().to_owned()))
                    .or_default();
                let raised =
                    Raised { range: price.range.clone(), number: price.number, percent, charge: own.clone() };
                let planned = prices.entry(price.range.start).or_insert(raised);
                if planned.percent != percent {
                    let message = format!(
                        "`{}` and `{own}` share this price, but rise by {}% and {percent}%",
                        planned.charge, planned.percent
                    );
                    context
                        .problems
                        .error(price.node.span, message)
                        .hint("give both the same rise, or give each a price of its own");
                }
            }
        }
    }
    plan
}
