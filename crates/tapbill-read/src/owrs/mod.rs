//! Open Water Rate Specification files, converted into the tree that a TOML tariff gives.
//!
//! `yaml` parses, `read` works out what each class's bill means, and `write` puts that in the tariff
//! format's own shapes. Every span still points into the YAML.

mod fault;
mod import;
mod metadata;
mod read;
mod term;
mod vocabulary;
mod write;
mod yaml;

use std::path::Path;

use self::fault::{Effort, Outcome, agreed, fault, grouped, problem, within};
pub(crate) use self::import::to_toml;
use self::metadata::{BillUnit, Header};
use self::write::LineNumbers;
use crate::diagnostic::{Diagnostic, LeftOut, Problems, Severity, Source};
use crate::tree::{Entry, Node};
use crate::{compile, limits};

/// Whether a file of this name is read as OWRS.
pub fn is_owrs(file_name: &str) -> bool {
    let ending = Path::new(file_name).extension().unwrap_or_default();
    ["owrs", "yaml", "yml"].iter().any(|known| ending.eq_ignore_ascii_case(known))
}

/// An OWRS file as a tariff.
pub(crate) struct Converted {
    /// `None` if no class could be read.
    pub tree: Option<Node>,
    pub left_out: Vec<LeftOut>,
    pub warnings: Vec<Diagnostic>,
    /// By class: the fields that its bill doesn't use.
    pub unused: Vec<(String, Vec<String>)>,
}

struct Converter<'a> {
    header: Header,
    sources: &'a [Source],
    lines: LineNumbers,
    effort: Effort,
    mixes_units: bool,
    result: Converted,
}

/// Converts `sources[source]`. An error is one that sinks the whole file.
pub(crate) fn convert(sources: &[Source], source: usize) -> Outcome<Converted> {
    let Source { name, text } = &sources[source];
    let document = yaml::parse(text, source)?;
    let structures = || document.entries().iter().filter(|entry| entry.key == "rate_structure");
    let classes = structures().flat_map(|structure| structure.node.items()).flat_map(Node::entries);
    let classes = grouped(classes.map(|class| (class_id(&class.key), class)));
    let span = structures().next().map_or(document.span, |entry| entry.key_span);
    if classes.is_empty() {
        let hint = "an OWRS file has `rate_structure:`, with each class indented under it";
        return fault(span, "this file has no classes", hint);
    }
    within(classes.len(), limits::CLASSES, "classes", span)?;
    let file_name =
        Path::new(name).file_name().unwrap_or_default().to_string_lossy().replace(char::is_control, " ");
    let mut converter = Converter {
        header: metadata::read(&document, &file_name),
        sources,
        lines: LineNumbers::of(text),
        effort: Effort::default(),
        mixes_units: false,
        result: Converted { tree: None, left_out: Vec::new(), warnings: Vec::new(), unused: Vec::new() },
    };
    std::mem::take(&mut converter.header.warnings).into_iter().for_each(|warning| converter.warn(*warning));
    for repeat in structures().skip(1) {
        let hint = "the classes under each are all read, but other programs keep only the last";
        converter.warn(*problem(repeat.key_span, "`rate_structure` is repeated", hint));
    }
    let mut good = Vec::new();
    for (id, entries) in classes {
        match agreed(entries[0], &entries[1..]).and_then(|entry| converter.class(&id, entry)) {
            Ok(class) => good.push(class),
            Err(why) => converter.result.left_out.push(LeftOut { class: id, whole: true, why: *why }),
        }
        converter.effort.spend(0, entries[0].key_span)?;
    }
    if !good.is_empty() {
        converter.result.tree = Some(converter.tariff(good, &document));
    }
    Ok(converter.result)
}

/// A name that a link can hold. The name in the file still finds the class.
fn class_id(name: &str) -> String {
    name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '-', "_")
}

impl Converter<'_> {
    fn warn(&mut self, warning: Diagnostic) {
        if self.result.warnings.len() <= limits::DIAGNOSTICS {
            self.result.warnings.push(Diagnostic { severity: Severity::Warning, ..warning });
        }
    }

    /// The file's unit, unless the class names another. Nothing converts that one, since the file has one unit.
    fn unit_of(&mut self, class: &Entry) -> BillUnit {
        let own = BillUnit::among(class.node.entries().iter());
        let Some((own, span)) = own.filter(|(own, _)| *own != self.header.unit) else {
            return self.header.unit.clone();
        };
        let hint =
            "put `bill_unit` under `metadata`; until then this class's use is a plain number in its own unit";
        self.warn(*problem(span, format!("class `{}` has a unit of its own", class.key), hint));
        // The name must not read as a volume's, or it would be taken for one.
        own.volume().map_or(own, |unit| BillUnit::Other(Some(format!("units of {}", unit.name()))))
    }

    fn class(&mut self, id: &str, entry: &Entry) -> Outcome<Entry> {
        let unit = self.unit_of(entry);
        let mut reading = read::class(entry, unit.volume(), &self.effort)?;
        let mut class = Entry::new(id, write::class(entry, &reading, &unit, &self.lines, &self.effort)?);
        if let Err(mixed) = self.try_alone(&class, true) {
            self.try_alone(&class, false)?;
            self.mixes_units = true;
            let span = mixed.span.unwrap_or(entry.key_span);
            reading.found.cautions.push(("mixed_units", span));
            let mut notes = class.node.remove("notes").unwrap_or(Node::table(span));
            notes.set("mixed_units", write::notice("mixed_units", span).node);
            class.node.set("notes", notes);
        }
        for (phrase, span) in reading.found.cautions {
            let hint = "compare it with the utility's rate sheet; each bill of the class says so too";
            self.warn(*problem(span, vocabulary::phrase(phrase), hint));
        }
        reading.idle_repeats.into_iter().for_each(|repeat| self.warn(*repeat));
        let room = limits::DIAGNOSTICS.saturating_sub(self.result.left_out.len());
        let gaps = reading.found.gaps.into_iter().take(room);
        self.result.left_out.extend(gaps.map(|gap| LeftOut {
            class: id.to_owned(),
            whole: false,
            why: *gap.fault,
        }));
        self.result.unused.push((id.to_owned(), reading.unused));
        Ok(class)
    }

    /// Compiles a class by itself, so that what only the compiler finds sinks no other.
    fn try_alone(&self, class: &Entry, check_units: bool) -> Outcome<()> {
        let span = class.key_span;
        let mut tariff = self.header.node.clone();
        tariff.set("check_units", Node::truth(check_units, span));
        tariff.set("classes", Node::table_of(vec![class.clone()], span));
        let mut problems = Problems::default();
        let (_, values) = compile::compile_counting(&tariff, "alone", self.sources, &mut problems);
        self.effort.spend(values / 2, span)?;
        let error = problems.finish().into_iter().find(|problem| problem.severity == Severity::Error);
        error.map_or(Ok(()), |error| Err(Box::new(Diagnostic { span: error.span.or(Some(span)), ..error })))
    }

    fn tariff(&self, classes: Vec<Entry>, document: &Node) -> Node {
        let mut tariff = self.header.node.clone();
        let span = tariff.span;
        if self.mixes_units {
            tariff.set("check_units", Node::truth(false, span));
        }
        let asked: std::collections::HashSet<&str> =
            classes.iter().flat_map(|class| class.node.section("inputs")).map(|input| &*input.key).collect();
        let known = vocabulary::usual_inputs().map(str::to_owned).chain(inputs_of_tables(document));
        let ignored = grouped(known.filter(|name| !asked.contains(&**name)).map(|name| (name, ())));
        let ignored: Vec<String> = ignored.into_iter().take(limits::ENTRIES).map(|(name, _)| name).collect();
        tariff.set("ignore_inputs", Node::texts(&ignored, span));
        tariff.set("classes", Node::table_of(classes, span));
        translate(&mut tariff, self.sources);
        tariff
    }
}

/// What any table in the file depends on, whether or not a bill reaches it.
fn inputs_of_tables(node: &Node) -> Vec<String> {
    let own = node.get("depends_on").map_or(&[][..], Node::items).iter().filter_map(Node::scalar);
    let own = own.filter(|name| name.len() <= limits::NAME_LENGTH).map(read::input_name);
    let inner = node.entries().iter().flat_map(|entry| inputs_of_tables(&entry.node));
    own.filter(|name| compile::is_identifier(name)).chain(inner).collect()
}

/// Gives the tariff's texts in every language of the vocabulary. Only compiling it shows what they all are.
fn translate(tariff: &mut Node, sources: &[Source]) {
    tariff.remove("translations");
    if let Some(compiled) = compile::compile(tariff, "texts", sources, &mut Problems::default()) {
        tariff.set("translations", vocabulary::translations(&compiled.texts, tariff.span));
    }
}
