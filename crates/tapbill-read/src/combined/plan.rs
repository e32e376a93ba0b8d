//! What a combined bill's own file says.

use tapbill_core::{Country, MAX_CHARGES, Period, RateChange, Text};

use super::words::Phrase;
use crate::compile::{Context, header, is_identifier, translations};
use crate::diagnostic::Span;
use crate::tree::{Entry, Node};
use crate::{keys, limits};

pub(super) struct Plan {
    pub id: String,
    pub language: String,
    pub utility: Option<Text>,
    pub service: Option<Text>,
    pub source: Option<Text>,
    pub leaves_out: Option<Text>,
    pub url: Option<String>,
    pub country: Option<Country>,
    pub period: Option<Period>,
    pub rate_change: Option<RateChange>,
    pub services: Vec<ServicePlan>,
    /// Empty if the file lists none: the classes are then those that all the services have.
    pub classes: Vec<ClassPlan>,
    /// Where `services` is written.
    pub span: Span,
    phrases: Vec<Phrase>,
}

pub(super) struct ServicePlan {
    pub name: String,
    pub span: Span,
    /// Names of files, folders and series.
    pub rates: Vec<(String, Span)>,
    pub label: Option<Text>,
    /// For a service that a household may lack: whether it is on the bill unless they say otherwise.
    pub optional: Option<bool>,
    pub ask: Option<Text>,
    /// Its inputs that are not the other services' of the same name.
    pub separate: Vec<String>,
    /// Whether it may be billed over another period than the combined bill.
    pub average: bool,
}

#[derive(Clone)]
pub(super) struct ClassPlan {
    pub id: String,
    pub span: Span,
    pub label: Option<Text>,
    pub help: Option<Text>,
    /// Each service on its bill, by position, and the class there. `None` is this id in each service that has it.
    pub members: Option<Vec<(usize, String, Span)>>,
}

impl Plan {
    pub fn phrase(&self, text: Option<Text>) -> Option<Phrase> {
        self.phrases.get(text?.0).cloned()
    }
}

pub(super) fn read(context: &mut Context, root: &Node, file_id: &str) -> Option<Plan> {
    context.table(root, "a combined bill", &[keys::COMBINED])?;
    let (entries, span) = (context.section(root, "services"), root.entry("services")?.key_span);
    if entries.is_empty() {
        context
            .problems
            .error(span, "a combined bill needs a service")
            .hint("add one like water = \"water-2025\"");
    }
    context.within(entries.len(), MAX_CHARGES, "services", span)?;
    let services: Vec<_> = entries.iter().filter_map(|entry| service(context, entry)).collect();
    let classes = context.section(root, "classes");
    context.within(classes.len(), limits::CLASSES, "classes", span)?;
    let id = root.get("id").and_then(|id| context.scalar(id).and_then(|text| context.id(text, id.span)));
    let mut plan = Plan {
        id: id.unwrap_or_else(|| file_id.to_owned()),
        language: root.get("language").and_then(|node| context.scalar(node)).unwrap_or("en").to_owned(),
        utility: context.words(root.get("utility")),
        service: context.words(root.get("service")),
        source: context.words(root.get("source")),
        leaves_out: context.words(root.get("leaves_out")),
        url: header::url(context, root.get("url")),
        country: header::country(context, root.get("country")),
        period: header::period(context, root.get("period")),
        rate_change: header::rate_change(context, root),
        classes: classes.iter().filter_map(|entry| class(context, entry, entries)).collect(),
        services,
        span,
        phrases: Vec::new(),
    };
    let translations = translations::read(context, root);
    let phrase = |position| Phrase::new(Text(position), &context.texts, &plan.language, &translations);
    plan.phrases = (0..context.texts.len()).map(phrase).collect();
    (context.problems.errors == 0).then_some(plan)
}

fn service(context: &mut Context, entry: &Entry) -> Option<ServicePlan> {
    let node = &entry.node;
    if !is_identifier(&entry.key) {
        context
            .problems
            .error(entry.key_span, format!("a service can't be called `{}`", entry.key))
            .hint("use letters, digits and `_`");
    }
    let mut rates = node;
    if node.is_table() {
        context.table(node, "a service", &[keys::SERVICE])?;
        rates = context.required(node, "rates", "a service", "\"water-2025\"")?;
    }
    let mut names = |list: Option<&Node>| -> Vec<(String, Span)> {
        let items = list.into_iter().flat_map(Node::items).take(limits::NEIGHBOURS);
        items.filter_map(|item| Some((context.scalar(item)?.to_owned(), item.span))).collect()
    };
    let (rates, separate) = (names(Some(rates)), names(node.get("separate")));
    let is_optional = context.flag(node, "optional") == Some(true);
    for stray in ["ask", "default"].iter().filter_map(|key| node.entry(key)).filter(|_| !is_optional) {
        context
            .problems
            .error(stray.key_span, format!("`{}` is for a service that can be left off", stray.key))
            .hint("add optional = true");
    }
    let default = context.one_of(node.get("default"), "an answer", &[("yes", true), ("no", false)]);
    Some(ServicePlan {
        name: entry.key.clone(),
        span: entry.key_span,
        rates,
        label: context.words(node.get("label")),
        optional: is_optional.then(|| default.unwrap_or(true)),
        ask: context.words(node.get("ask")),
        separate: separate.into_iter().map(|(name, _)| name).collect(),
        average: context.flag(node, "average") == Some(true),
    })
}

fn class(context: &mut Context, entry: &Entry, services: &[Entry]) -> Option<ClassPlan> {
    context.table(&entry.node, "a class of a combined bill", &[keys::COMBINED_CLASS])?;
    let listed = context.section(&entry.node, "services");
    let member = |member: &Entry| {
        let position = services.iter().position(|service| service.key == member.key);
        if position.is_none() {
            let problem =
                context.problems.error(member.key_span, format!("there is no service `{}`", member.key));
            problem.suggest(&member.key, services.iter().map(|service| service.key.as_str()));
        }
        Some((position?, context.scalar(&member.node)?.to_owned(), member.node.span))
    };
    let mut members: Vec<_> = listed.iter().filter_map(member).collect();
    members.sort();
    Some(ClassPlan {
        id: context.id(&entry.key, entry.key_span)?,
        span: entry.key_span,
        label: context.words(entry.node.get("label")),
        help: context.words(entry.node.get("help")),
        members: Some(members).filter(|_| !listed.is_empty()),
    })
}
