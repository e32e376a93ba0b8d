//! What all of a tariff's compilation shares, and the reading of single keys.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use tapbill_core::{Date, Decimal, Exact, Literal, Text, Unit, VolumeUnit, Volumes};

use super::sizes::Sizes;
use crate::diagnostic::{Problems, Source, Span};
use crate::formula::Vocabulary;
use crate::tree::{Entry, Node, Value};
use crate::{keys, limits};

pub(super) const DEFAULT_VOLUMES: Volumes = Volumes {
    unit: VolumeUnit::Ccf,
    gallons_per_ccf: Decimal::from_parts(748, 0, 0, false, 0),
    gallons_per_m3: None,
};

pub(crate) struct Context<'a> {
    pub problems: &'a mut Problems,
    pub sources: &'a [Source],
    pub volumes: Volumes,
    /// Decimal places of the currency.
    pub places: u32,
    pub check_units: bool,
    pub vocabulary: Vocabulary,
    pub(super) sizes: Sizes,
    /// Whether a value has been taken to be in the tariff's unit without being written in it.
    pub bound_to_unit: bool,
    pub texts: Vec<String>,
    pub positions: HashMap<String, usize>,
    /// The keys of the figures, tables and shared charges that some class uses.
    pub used: HashSet<Span>,
    pub values: usize,
}

/// `base_charge` as "Base charge", for what has no label.
pub fn humanized(name: &str) -> String {
    let words = name.replace(['_', '-'], " ").to_lowercase();
    let mut letters = words.trim().chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

impl<'a> Context<'a> {
    pub fn new(problems: &'a mut Problems, sources: &'a [Source], vocabulary: Vocabulary) -> Self {
        Self {
            problems,
            sources,
            volumes: DEFAULT_VOLUMES,
            places: 2,
            check_units: true,
            vocabulary,
            sizes: Sizes::default(),
            bound_to_unit: false,
            texts: Vec::new(),
            positions: HashMap::new(),
            used: HashSet::new(),
            values: 0,
        }
    }

    pub fn intern(&mut self, words: &str) -> Text {
        if let Some(&position) = self.positions.get(words) {
            return Text(position);
        }
        self.values += words.len() / limits::BYTES_IN_A_VALUE;
        self.positions.insert(words.to_owned(), self.texts.len());
        self.texts.push(words.to_owned());
        Text(self.texts.len() - 1)
    }

    /// Counts work against the limit on a whole tariff; `None` once that is passed.
    pub fn spend(&mut self, values: usize) -> Option<()> {
        self.values = self.values.saturating_add(values);
        if self.values > limits::VALUES {
            self.problems.error(None, limits::past_values());
        }
        (self.values <= limits::VALUES && !self.problems.is_swamped()).then_some(())
    }

    /// Like [`Context::spend`], for texts that the rate sheet repeats wherever their owners are named.
    pub fn spend_repeating(&mut self, texts: impl IntoIterator<Item = Text>) -> Option<()> {
        let bytes: usize = texts.into_iter().map(|text| self.texts[text.0].len()).sum();
        self.spend(bytes / limits::BYTES_IN_A_VALUE)
    }

    /// Like [`Context::spend`], for `searches` through a list of `length` names.
    pub fn spend_searching(&mut self, searches: usize, length: usize) -> Option<()> {
        self.spend(searches * length / limits::COMPARISONS_IN_A_VALUE)
    }

    pub fn within(&mut self, count: usize, limit: usize, what: &str, span: Span) -> Option<()> {
        if count > limit {
            self.problems.error(span, format!("{count} {what} is past the limit of {limit}"));
        }
        (count <= limit).then_some(())
    }

    /// Checks that `node` is a table, and reports any key not among `known`.
    pub fn table(&mut self, node: &Node, what: &str, known: &[&[&str]]) -> Option<()> {
        let known = known.concat();
        self.spend_searching(node.entries().len(), known.len())?;
        if !node.is_table() {
            self.problems
                .error(node.span, format!("{what} is a section of keys, not a single value"))
                .hint(format!("its keys are: {}", known.join(", ")));
            return None;
        }
        for entry in node
            .entries()
            .iter()
            .filter(|entry| !known.contains(&entry.key.as_str()))
            .take(limits::DIAGNOSTICS)
        {
            let problem = self.problems.error(entry.key_span, format!("{what} has no key `{}`", entry.key));
            if entry.key.bytes().all(|byte| byte.is_ascii_digit()) {
                problem.hint("put a row's key with a point in quotes, like \"1.5\"");
            } else if keys::TARIFF.contains(&entry.key.as_str())
                && !entry.node.is_table()
                && tapbill_core::nearest(&entry.key, known.iter().copied()).is_none()
            {
                problem.hint("it belongs at the top of the file, above the first [heading]");
            } else {
                problem.suggest(&entry.key, known.iter().copied());
            }
        }
        Some(())
    }

    /// The entries of a section whose keys are the author's own names.
    pub fn section<'n>(&mut self, parent: &'n Node, key: &str) -> &'n [Entry] {
        let Some(node) = parent.get(key) else { return &[] };
        if !node.is_table() {
            self.problems
                .error(node.span, format!("each of `{key}` needs a name"))
                .hint(format!("write a heading with single brackets, like [{key}.some_name]"));
        }
        let within = self.within(node.entries().len(), limits::ENTRIES, "entries", node.span);
        within.map_or(&[], |()| node.entries())
    }

    pub fn required<'n>(
        &mut self,
        parent: &'n Node,
        key: &str,
        what: &str,
        example: &str,
    ) -> Option<&'n Node> {
        let misspelt = |entry: &Entry| entry.key != key && tapbill_core::nearest(&entry.key, [key]).is_some();
        // A near miss is already reported as an unknown key.
        if parent.get(key).is_none() && (self.problems.errors == 0 || !parent.entries().iter().any(misspelt))
        {
            self.problems
                .error(parent.span, format!("{what} needs `{key}`"))
                .hint(format!("add a line like {key} = {example}"));
        } else if parent.get(key).is_none() {
            self.problems.errors += 1;
        }
        parent.get(key)
    }

    pub fn scalar<'n>(&mut self, node: &'n Node) -> Option<&'n str> {
        let Some(text) = node.scalar().map(str::trim).filter(|text| !text.is_empty()) else {
            self.problems
                .error(node.span, "this needs to be a number or some text")
                .hint("put words in double quotes");
            return None;
        };
        self.spend(node.size() - 1)?;
        self.within(text.chars().count(), limits::TEXT_LENGTH, "characters", node.span)?;
        if text.contains(|c: char| c.is_control() && !c.is_whitespace()) {
            self.problems.error(node.span, "this text holds a control character").hint("retype it");
            return None;
        }
        Some(text)
    }

    /// Words for people, on one line.
    pub fn words(&mut self, node: Option<&Node>) -> Option<Text> {
        let words = self.scalar(node?)?.split_whitespace().collect::<Vec<_>>().join(" ");
        Some(self.intern(&words))
    }

    pub fn label(&mut self, node: &Node, name: &str) -> Text {
        self.words(node.get("label")).unwrap_or_else(|| self.intern(&humanized(name)))
    }

    /// Checks a name that goes into links, commands and file names.
    pub fn id(&mut self, id: &str, span: Span) -> Option<String> {
        const LONGEST: usize = 100;
        let plain = id.starts_with(|c: char| c.is_ascii_alphanumeric())
            && id.len() <= LONGEST
            && id.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
        if !plain {
            self.problems
                .error(span, format!("`{id}` can't be used as a name in links"))
                .hint(format!("use up to {LONGEST} letters, digits, `-` and `_`"));
        }
        plain.then(|| id.to_owned())
    }

    pub fn flag(&mut self, parent: &Node, key: &str) -> Option<bool> {
        let node = parent.get(key)?;
        let Value::Truth(truth) = node.value else {
            self.problems
                .error(node.span, format!("`{key}` is true or false"))
                .hint("write it without quotes");
            return None;
        };
        Some(truth)
    }

    pub fn literal(&mut self, node: &Node) -> Option<Literal> {
        let text = self.scalar(node)?;
        let literal = self.vocabulary.lone_literal(text);
        if literal.is_none() {
            self.problems.error(node.span, format!("`{text}` is not a number")).hint(format!(
                "write one like 1200.50, with at most {} digits before the point",
                limits::WHOLE_DIGITS
            ));
        }
        literal
    }

    /// A number in `unit`, which it may also name, or convert from exactly.
    pub fn number(&mut self, node: Option<&Node>, unit: Unit) -> Option<Decimal> {
        let node = node?;
        let Literal(number, written) = self.literal(node)?;
        let converted = match (written, unit) {
            (Unit::Volume(from), Unit::Volume(to)) => {
                self.volumes.convert(number.into(), from, to).and_then(Exact::to_decimal)
            }
            _ => (written == Unit::Plain || written == unit).then_some(number),
        };
        if converted.is_none() {
            self.problems
                .error(node.span, "this figure's unit doesn't belong here")
                .hint("write the number alone");
        }
        converted
    }

    pub fn positive(&mut self, node: Option<&Node>, unit: Unit) -> Option<Decimal> {
        let number = self.number(node, unit)?;
        if number <= Decimal::ZERO {
            self.problems
                .error(node?.span, "this must be more than zero")
                .hint("check its sign, or leave the key out");
        }
        Some(number).filter(|&number| number > Decimal::ZERO)
    }

    pub fn whole(&mut self, node: Option<&Node>, range: std::ops::RangeInclusive<u8>) -> Option<u8> {
        let whole = self.scalar(node?)?.parse().ok().filter(|whole| range.contains(whole));
        if whole.is_none() {
            let hint = format!("write a whole number from {} to {}", range.start(), range.end());
            self.problems.error(node?.span, "this number is out of range").hint(hint);
        }
        whole
    }

    /// A positive volume, in the tariff's unit unless it names another.
    pub fn volume(&mut self, node: Option<&Node>) -> Option<Literal> {
        let unit = match self.literal(node?)?.1 {
            unit @ Unit::Volume(_) => unit,
            _ => Unit::Volume(self.volumes.unit),
        };
        Some(Literal(self.positive(node, unit)?, unit))
    }

    /// A date; `None` also for the word `unknown`.
    pub fn date(&mut self, node: Option<&Node>) -> Option<Date> {
        let text = self.scalar(node?).filter(|text| !text.eq_ignore_ascii_case("unknown"))?;
        let date = Date::parse(text);
        if date.is_none() {
            let problem = self.problems.error(node?.span, format!("`{text}` is not a date"));
            let usual = "write year-month-day, like 2025-07-01, or \"unknown\"";
            problem.hint(crate::tree::date_hint(text).as_deref().unwrap_or(usual));
        }
        date
    }

    /// One of `options`, in any letter case.
    pub fn one_of<T: Copy>(&mut self, node: Option<&Node>, what: &str, options: &[(&str, T)]) -> Option<T> {
        let text = self.scalar(node?)?;
        let found =
            options.iter().find(|(name, _)| name.eq_ignore_ascii_case(&text.replace([' ', '_'], "-")));
        if found.is_none() {
            let problem = self.problems.error(node?.span, format!("`{text}` is not {what}"));
            problem.suggest(text, options.iter().map(|(name, _)| *name));
        }
        found.map(|(_, option)| *option)
    }

    pub fn volume_unit(&mut self, node: Option<&Node>) -> Option<VolumeUnit> {
        let text = self.scalar(node?)?;
        let unit = VolumeUnit::parse(text);
        if unit.is_none() {
            let all = || format!("use one of: {}", VolumeUnit::ALL.map(VolumeUnit::name).join(", "));
            let hint =
                VolumeUnit::meant_by(text).map_or_else(all, |meant| format!("did you mean `{meant}`?"));
            self.problems.error(node?.span, format!("`{text}` is not a unit of volume")).hint(hint);
        }
        unit
    }

    /// `$`, `%`, `ccf`, `$/ccf`, or any other word, which is then only a name.
    pub fn unit(&mut self, node: Option<&Node>) -> Option<Unit> {
        let text = self.scalar(node?)?;
        self.within(text.len(), limits::NAME_LENGTH, "characters in a name", node?.span)?;
        Some(match self.vocabulary.after_sign(text).map(str::trim) {
            Some(per) => {
                let per = per.strip_prefix('/').or(per.strip_prefix("per ")).unwrap_or(per);
                let unit = VolumeUnit::parse(per);
                let names_a_volume =
                    |word| VolumeUnit::parse(word).is_some() || VolumeUnit::meant_by(word).is_some();
                if unit.is_none() && per.split([' ', '/']).any(names_a_volume) {
                    let problem = self.problems.warning(
                        node?.span,
                        format!("`{per}` is not a unit, so this is read as plain money"),
                    );
                    problem.hint("write the volume with each figure instead, like \"$3.25/750 gal\"");
                }
                unit.map_or(Unit::Money, Unit::MoneyPer)
            }
            None if text == "%" => Unit::Percent,
            None => self.vocabulary.volume(text).map_or_else(|| Unit::Named(self.intern(text)), Unit::Volume),
        })
    }

    /// Where part of a value's text stands in its file; the whole value where escapes hide that.
    pub fn place_in(&self, node: &Node, part: Range<usize>) -> Span {
        let written = self
            .sources
            .get(node.span.source)
            .and_then(|source| source.text.get(node.span.start..node.span.end));
        // Only quotes and indentation can come first. A full search for each operand would be slow.
        const FURTHEST: usize = 40;
        let offset = |(written, text): (&str, &str)| {
            (0..FURTHEST).find(|&offset| written.get(offset..).is_some_and(|rest| rest.starts_with(text)))
        };
        match written.zip(node.scalar()).and_then(offset) {
            Some(offset) => Span::new(
                node.span.source,
                node.span.start + offset + part.start..node.span.start + offset + part.end,
            ),
            None => node.span,
        }
    }
}
