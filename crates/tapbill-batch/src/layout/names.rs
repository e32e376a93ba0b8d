//! The names that a column can be read under.

use std::collections::{HashMap, HashSet};

use tapbill_core::{Input, Kind, Language, Part, Size, Tariff};

use crate::units::{Said, SizeSaid, size_in_header, volume_in_header};
use crate::voice::Voice;

pub const CLASS: &str = "class";
pub const FEES: &str = "fees";
/// What a row's day is called, and its first and last days.
pub const DATE_NAMES: [&str; 3] = ["on", "on.from", "on.to"];
/// The keys of what billing systems and OWRS call the class.
pub const CLASS_LABELS: [&str; 3] = ["custclass", "customerclass", "rateclass"];

/// A name without its letter case, spaces or punctuation. `Meter #` is not `meter`, so that sign stays.
pub fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric() || *c == '#').flat_map(char::to_lowercase).collect()
}

/// Whether the input's answers are meter or pipe sizes.
pub fn is_size(input: &Input) -> bool {
    let has_sizes = || input.choices.iter().any(|choice| Size::parse(&choice.id).is_some());
    input.kind == Kind::Size || (input.kind == Kind::Choice && !input.is_measured() && has_sizes())
}

/// Whether the part is so much water, rather than something said about it.
pub fn is_volume(part: Part) -> bool {
    matches!(part, Part::Previous | Part::Current | Part::Month(_))
}

fn part_label(part: Part) -> String {
    match part {
        Part::Unit => "unit".to_owned(),
        Part::Previous => "earlier reading".to_owned(),
        Part::Current => "later reading".to_owned(),
        Part::Multiplier => "multiplier".to_owned(),
        Part::Rollover => "dial rolled over".to_owned(),
        Part::People => "people at home".to_owned(),
        Part::Month(month) => Language::english().month(month),
    }
}

/// What any class of the tariffs reads.
#[derive(Default)]
pub struct Names {
    /// For listing, in the tariffs' order.
    listed: Vec<String>,
    keys: HashSet<String>,
    labels: HashSet<String>,
    /// The keys of volumes' names and labels, by what is left of them without any unit.
    volumes: HashMap<String, String>,
    /// The same for sizes.
    sizes: HashMap<String, String>,
    /// The keys of the classes and of every choice.
    answers: HashSet<String>,
    /// Every name, and what a person calls it.
    pub labelled: Vec<(String, String)>,
}

impl Names {
    pub fn of(tariffs: &[&Tariff]) -> Self {
        let mut names = Self { labels: CLASS_LABELS.map(key).into(), ..Self::default() };
        names.add(CLASS);
        names.label(CLASS, "Kind of account");
        let mut volumes = HashSet::new();
        for (tariff, class) in
            tariffs.iter().flat_map(|tariff| tariff.classes.iter().map(move |class| (tariff, class)))
        {
            names.answers.insert(key(&class.id));
            for input in &class.inputs {
                let called = [input.name.as_str(), tariff.text(input.label, "")];
                names.add(&input.name);
                names.label(&input.name, called[1]);
                names.labels.insert(key(called[1]));
                names.answers.extend(input.choices.iter().map(|choice| key(&choice.id)));
                if input.kind == Kind::Volume {
                    volumes.extend(called.map(str::to_owned));
                } else if is_size(input) {
                    names.sizes.extend(called.map(|name| (size_in_header(name).1, key(name))));
                }
                for part in class.parts(input) {
                    names.keys.insert(key(&part.of(input)));
                    names.label(&part.of(input), &format!("{}: {}", called[1], part_label(part)));
                    volumes.extend(is_volume(part).then(|| part.of(input)));
                }
            }
        }
        // In order, so that where two come to the same, it is always the same one that serves.
        let mut volumes = Vec::from_iter(volumes);
        volumes.sort_unstable_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
        names.volumes.extend(volumes.iter().map(|name| (volume_in_header(name).1, key(name))));
        names.add(FEES);
        names.label(FEES, "Fees");
        names.labels.remove("");
        names.volumes.remove("");
        names.sizes.remove("");
        names
    }

    fn add(&mut self, name: &str) {
        if self.keys.insert(key(name)) {
            self.listed.push(name.to_owned());
        }
    }

    fn label(&mut self, name: &str, label: &str) {
        if self.labelled.iter().all(|(known, _)| known != name) {
            self.labelled.push((name.to_owned(), label.to_owned()));
        }
    }

    /// A message as it is said in `voice`. Messages are written with names in backticks, which only a command has.
    pub fn spoken(&self, message: &str, voice: Voice) -> String {
        let labelled = self.labelled.iter().filter(|_| voice == Voice::Menus && message.contains('`'));
        labelled.fold(message.to_owned(), |message, (name, label)| {
            message.replace(&format!("`{name}`"), &format!("“{label}”"))
        })
    }

    pub fn list(&self) -> String {
        self.listed.join(", ")
    }

    pub fn has(&self, key: &str) -> bool {
        self.keys.contains(key)
    }

    /// Whether `key` is that of a name or a label.
    pub fn knows(&self, key: &str) -> bool {
        self.has(key) || self.labels.contains(key)
    }

    pub fn is_volume(&self, key: &str) -> bool {
        self.volumes.values().any(|volume| volume == key)
    }

    pub fn is_size(&self, key: &str) -> bool {
        self.sizes.values().any(|size| size == key)
    }

    /// The keys of the classes and of every choice.
    pub fn answers(&self) -> impl Iterator<Item = &str> {
        self.answers.iter().map(String::as_str)
    }

    /// A header's key. That of a name or a label with a unit, as in `Usage (1000 gal)`, leaves out the unit.
    pub fn read(&self, header: &str) -> String {
        let whole = key(header);
        if self.knows(&whole) {
            return whole;
        }
        // Parsing is slow beside this, and the search for the header tries every cell of fifty rows.
        let may_be = |names: &HashMap<String, String>| names.keys().any(|name| whole.contains(name));
        let volume = || match volume_in_header(header) {
            (Said::Nothing, _) => None,
            // Beside a column of use, `Usage GPD` and `Usage dollars` are other figures.
            (Said::Unclear, _) if !header.contains(['(', '[']) => None,
            (_, rest) => self.volumes.get(&rest),
        };
        let size = || match size_in_header(header) {
            (SizeSaid::Nothing, _) => None,
            (_, rest) => self.sizes.get(&rest),
        };
        let named =
            may_be(&self.volumes).then(volume).flatten().or_else(|| may_be(&self.sizes).then(size).flatten());
        named.cloned().unwrap_or(whole)
    }
}
