//! The names that a column can be read under.

use std::collections::HashSet;

use tapbill_core::{Kind, Part, Tariff, VolumeUnit};

pub const CLASS: &str = "class";
pub const FEES: &str = "fees";
/// The keys of what billing systems and OWRS call the class.
pub const CLASS_LABELS: [&str; 3] = ["custclass", "customerclass", "rateclass"];

/// A name without its letter case, spaces or punctuation. `Meter #` is not `meter`, so that sign stays.
pub fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric() || *c == '#').flat_map(char::to_lowercase).collect()
}

/// A unit of volume, with or without brackets.
pub fn unit(text: &str) -> Option<VolumeUnit> {
    VolumeUnit::parse(text.trim_matches(['(', ')', '[', ']', ' ']))
}

/// What any class of the tariffs reads.
#[derive(Default)]
pub struct Names {
    /// For listing, in the tariffs' order.
    listed: Vec<String>,
    keys: HashSet<String>,
    volumes: HashSet<String>,
    labels: HashSet<String>,
}

impl Names {
    pub fn of(tariffs: &[&Tariff]) -> Self {
        let mut names = Self { labels: CLASS_LABELS.map(key).into(), ..Self::default() };
        names.add(CLASS);
        for (tariff, class) in
            tariffs.iter().flat_map(|tariff| tariff.classes.iter().map(move |class| (tariff, class)))
        {
            for input in &class.inputs {
                names.add(&input.name);
                names.labels.insert(key(tariff.text(input.label, "")));
                names.volumes.extend((input.kind == Kind::Volume).then(|| key(&input.name)));
                for part in class.parts(input) {
                    names.keys.insert(key(&part.of(input)));
                    let is_volume = matches!(part, Part::Previous | Part::Current | Part::Month(_));
                    names.volumes.extend(is_volume.then(|| key(&part.of(input))));
                }
            }
        }
        names.add(FEES);
        names.labels.remove("");
        names
    }

    fn add(&mut self, name: &str) {
        if self.keys.insert(key(name)) {
            self.listed.push(name.to_owned());
        }
    }

    pub fn list(&self) -> String {
        self.listed.join(", ")
    }

    pub fn has(&self, key: &str) -> bool {
        self.keys.contains(key)
    }

    pub fn is_volume(&self, key: &str) -> bool {
        self.volumes.contains(key)
    }

    /// Whether a header is a name or a label.
    pub fn knows(&self, header: &str) -> bool {
        let (key, _) = self.read(header);
        self.has(&key) || self.labels.contains(&key)
    }

    /// A header's key; and its unit, if it is a volume's name or label and then a unit: `Usage (gal)`.
    pub fn read(&self, header: &str) -> (String, Option<VolumeUnit>) {
        const LONGEST_NAME: usize = 200;
        let whole = key(header);
        if self.has(&whole) || self.labels.contains(&whole) || header.len() > LONGEST_NAME {
            return (whole, None);
        }
        let with_unit = header.match_indices(['(', '[', ' ', '_', '-']).find_map(|(at, mark)| {
            let (name, unit) = (key(&header[..at]), unit(&header[at + mark.len()..])?);
            (self.is_volume(&name) || self.labels.contains(&name)).then_some((name, Some(unit)))
        });
        with_unit.unwrap_or((whole, None))
    }
}
