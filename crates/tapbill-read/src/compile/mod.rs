//! A merged tree into a checked [`Tariff`]. Every problem is reported; compiling goes on past each.

mod blocks;
mod charge;
mod class;
mod context;
mod expression;
mod figure;
pub(crate) mod header;
mod input;
mod lookup;
mod order;
mod sizes;
mod slips;
pub(crate) mod translations;
mod types;
mod usage;

use tapbill_core::{Language, Tariff, Wording};

pub(crate) use self::class::outline as class_outline;
pub(crate) use self::context::Context;
pub use self::context::humanized;
pub(crate) use self::input::is_identifier;
use crate::diagnostic::{Problems, Source};
use crate::formula::Vocabulary;
use crate::tree::Node;
use crate::{keys, limits};

/// `id` is the tariff's unless the tree gives one. The tariff comes back even with errors in some
/// classes, without those classes, so that the examples of the others can still be run.
pub(crate) fn compile(root: &Node, id: &str, sources: &[Source], problems: &mut Problems) -> Option<Tariff> {
    compile_counting(root, id, sources, problems).0
}

/// Like [`compile`], and says how much of the limit on values that took.
pub(crate) fn compile_counting(
    root: &Node,
    id: &str,
    sources: &[Source],
    problems: &mut Problems,
) -> (Option<Tariff>, usize) {
    let (compiled, values) = compile_fully(root, id, sources, problems);
    (compiled.map(|compiled| compiled.tariff), values)
}

/// A tariff, and what a combined bill must know of how it was written.
#[derive(Clone)]
pub(crate) struct Compiled {
    pub tariff: Tariff,
    /// Whether any of its formulas is right only while volumes are held in its own unit.
    pub bound_to_unit: bool,
}

/// Like [`compile_counting`], with all that is known of the tariff.
pub(crate) fn compile_fully(
    root: &Node,
    id: &str,
    sources: &[Source],
    problems: &mut Problems,
) -> (Option<Compiled>, usize) {
    let run = |context: &mut Context| {
        let tariff = tariff(context, root, id);
        let bound_to_unit = context.bound_to_unit || !context.check_units;
        (tariff.map(|tariff| Compiled { tariff, bound_to_unit }), context.values)
    };
    let before = problems.clone();
    let mut context = Context::new(problems, sources, Vocabulary::default());
    let compiled = run(&mut context);
    // A file that is sound with the first release's units alone has always meant what it means with them.
    let failed = context.problems.errors > before.errors;
    if context.vocabulary.went_further.get() || (failed && context.sizes.converted) {
        let mut found = before.clone();
        let mut context =
            Context::new(&mut found, sources, Vocabulary { first_only: true, ..Vocabulary::default() });
        let as_first_read = run(&mut context);
        if found.errors == before.errors {
            *problems = found;
            return as_first_read;
        }
    }
    compiled
}

fn tariff(context: &mut Context, root: &Node, id: &str) -> Option<Tariff> {
    context.table(root, "a tariff", &[keys::TARIFF])?;
    let mut tariff = header::read(context, root, id);
    let period = context.required(root, "period", "a tariff", "\"month\"");
    let period = header::period(context, period).unwrap_or(tapbill_core::Period::Month);
    let entries = context.section(root, "classes");
    if entries.is_empty() {
        let problem = context.problems.error(root.span, "a tariff needs at least one class");
        problem.hint("add a section like [classes.home.charges.base], with amount = 20.00");
    }
    context.within(entries.len(), limits::CLASSES, "classes", root.span)?;
    let mut defaults = Vec::new();
    for entry in entries {
        context.spend(1)?;
        if let Some((class, spans)) = class::compile(context, root, entry, period) {
            tariff.classes.push(class);
            defaults.push(spans);
        }
    }
    class::check_audiences(context, root);
    if context.problems.errors == 0 {
        warn_of_unused(context, root);
    }
    tariff.translations = translations::read(context, root);
    tariff.texts = std::mem::take(&mut context.texts);
    check_defaults(&tariff, &defaults, context.problems);
    Some(tariff)
}

fn warn_of_unused(context: &mut Context, root: &Node) {
    let in_classes = root
        .section("classes")
        .iter()
        .flat_map(|class| [class.node.section("figures"), class.node.section("tables")]);
    let shared = ["figures", "tables", "charges"].map(|key| root.section(key));
    for entry in
        shared.into_iter().chain(in_classes).flatten().filter(|entry| !context.used.contains(&entry.key_span))
    {
        let problem = context.problems.warning(entry.key_span, format!("no class uses `{}`", entry.key));
        problem.hint("check its spelling against the charges and `also` lists, or remove it");
    }
}

/// A default is read exactly as a person's answer is, which takes the finished tariff.
fn check_defaults(tariff: &Tariff, defaults: &[Vec<Option<crate::Span>>], problems: &mut Problems) {
    let english = Language::english();
    let wording = Wording::new(tariff, &english);
    for (class, spans) in tariff.classes.iter().zip(defaults) {
        for (position, (input, span)) in class.inputs.iter().zip(spans).enumerate() {
            let Some(default) = &input.default else { continue };
            let tables = lookup::tables_by(&class.figures, position);
            match input.read(tariff, default, input.unit) {
                Err(error) => problems
                    .error(*span, format!("`{}` can't have this default", input.name))
                    .hint(wording.problem(&error)),
                Ok((value, _)) if !tables.is_empty() && !tables.iter().any(|key| key.covers(value)) => {
                    let message = format!("the tables of class `{}` have no row for this default", class.id);
                    problems.error(*span, message).hint("add the row, or choose a default that has one")
                }
                Ok(_) => continue,
            };
        }
    }
}
