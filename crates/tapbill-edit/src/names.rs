//! The ids in a file, and the labels that people see in their place.

use tapbill_core::VolumeUnit;
use tapbill_read::keys;
use tapbill_read::outline::{Node, humanized, names_in};

use crate::path::Path;
use crate::rates::Rates;

/// The sections whose entries a formula can name.
const NAMED: [&str; 5] = ["inputs", "figures", "tables", "charges", "fees"];

/// A label as the words of an id, joined by `joint`. It is `fallback` for a label with no Latin letter.
pub(crate) fn slug(label: &str, joint: &str, fallback: &str) -> String {
    const MOST_WORDS: usize = 5;
    const LONGEST_WORD: usize = 16;
    let label = label.to_lowercase();
    let words = label.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let words = words.skip_while(|word| word.starts_with(|c: char| c.is_ascii_digit())).take(MOST_WORDS);
    let words: Vec<_> = words.map(|word| &word[..word.len().min(LONGEST_WORD)]).collect();
    if words.is_empty() { fallback.to_owned() } else { words.join(joint) }
}

/// An id for `label` that means nothing else in the format, and isn't taken.
pub(crate) fn fresh_id(label: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let stem = slug(label, "_", "item");
    let is_free = |id: &String| {
        !is_taken(id)
            && !keys::RESERVED.contains(&id.as_str())
            && VolumeUnit::parse(id).is_none()
            && id != "per"
    };
    let numbered = (2..).map(|number| format!("{stem}_{number}"));
    [stem.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default()
}

/// The id of a choice, which is written either as that or as a table.
pub(crate) fn choice_id(choice: &Node) -> &str {
    choice.get("id").unwrap_or(choice).scalar().unwrap_or_default()
}

impl Rates {
    /// What people call the class, charge, question or figure at `path`.
    pub(crate) fn label(&self, path: &Path) -> String {
        let shared = || self.scalar(&Path::of(&[path.parent().name(), path.name(), "label"]));
        match self.scalar(&path.key("label")) {
            "" if path.len() == 4 && path.key_at(2) != "charges" && !shared().is_empty() => {
                shared().to_owned()
            }
            "" => humanized(path.name()),
            label => label.to_owned(),
        }
    }

    /// The entries of `section` that can be named from `place`: its class's first. What is shared sees every class's.
    pub(crate) fn in_reach(&self, place: &Path, section: &str) -> Vec<Path> {
        let shared = vec![Path::default()];
        let owners = match place.class() {
            Some(_) => [vec![place.first(2)], shared].concat(),
            None => [shared, self.classes()].concat(),
        };
        let mut found: Vec<Path> = Vec::new();
        for path in owners.iter().flat_map(|owner| self.children(&owner.key(section))) {
            if found.iter().all(|known| known.name() != path.name()) {
                found.push(path);
            }
        }
        found
    }

    /// The questions that can be named from `place`, each where its kind is given.
    pub(crate) fn questions(&self, place: &Path) -> Vec<Path> {
        let declared =
            |path: Path| if self.has(&path.key("kind")) { path } else { Path::of(&["inputs", path.name()]) };
        self.in_reach(place, "inputs").into_iter().map(declared).collect()
    }

    pub(crate) fn question(&self, place: &Path, name: &str) -> Option<Path> {
        self.questions(place).into_iter().find(|question| question.name() == name)
    }

    pub(crate) fn kind(&self, question: &Path) -> &str {
        self.scalar(&question.key("kind"))
    }

    /// The id and label of each of a question's choices.
    pub(crate) fn choices(&self, question: &Path) -> Vec<(String, String)> {
        let named = |choice: &Node| {
            let (id, label) = (choice_id(choice), choice.get("label").and_then(Node::scalar));
            (id.to_owned(), label.map_or_else(|| humanized(id), str::to_owned))
        };
        self.items(&question.key("choices")).iter().map(named).collect()
    }

    /// An id that nothing a formula could name has.
    pub(crate) fn fresh_name(&self, label: &str) -> String {
        let taken = NAMED.map(|section| self.in_reach(&Path::default(), section)).concat();
        fresh_id(label, |id| taken.iter().any(|known| known.name().eq_ignore_ascii_case(id)))
    }

    /// Each name that a formula at `place` may use, with a label that no other has.
    pub(crate) fn vocabulary(&self, place: &Path) -> Vec<(String, String)> {
        let mut named = vec![("subtotal".to_owned(), self.say("value.subtotal"))];
        for path in NAMED.iter().flat_map(|section| self.in_reach(place, section)) {
            named.push((path.name().to_owned(), self.label(&path)));
            let shared = Path::of(&["tables", path.name(), "columns"]);
            let columns = [self.children(&path.key("columns")), self.children(&shared)].concat();
            named.extend(
                columns
                    .iter()
                    .map(|column| (format!("{}.{}", path.name(), column.name()), self.label(column))),
            );
        }
        named.extend(self.questions(place).iter().flat_map(|question| self.choices(question)));
        // A charge often has the label of the column that it is read from, and the column is the one named.
        named.sort_by_key(|(name, _)| !name.contains('.'));
        let mut vocabulary: Vec<(String, String)> = Vec::new();
        for (name, label) in named {
            let label = label.replace('[', "(").replace(']', ")");
            let is_free =
                |label: &String| vocabulary.iter().all(|(_, known)| !known.eq_ignore_ascii_case(label));
            let numbered = (2..).map(|number| format!("{label} {number}"));
            if vocabulary.iter().all(|(known, _)| *known != name) {
                let label = [label.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
                vocabulary.push((name, label));
            }
        }
        vocabulary
    }

    /// A formula with `[labels]` in the place of its names.
    pub(crate) fn formula_in_words(&self, place: &Path, formula: &str) -> String {
        let (vocabulary, mut worded) = (self.vocabulary(place), formula.to_owned());
        for (bytes, name) in names_in(formula).unwrap_or_default().into_iter().rev() {
            if let Some((_, label)) = vocabulary.iter().find(|(known, _)| *known == name) {
                worded.replace_range(bytes, &format!("[{label}]"));
            }
        }
        worded
    }

    /// The formula that [`Rates::formula_in_words`] would show so, or else the label that names nothing.
    pub(crate) fn formula_from_words<'w>(&self, place: &Path, worded: &'w str) -> Result<String, &'w str> {
        let (vocabulary, mut pieces) = (self.vocabulary(place), worded.split('['));
        let mut formula = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (label, rest) = piece.split_once(']').ok_or(piece)?;
            let known = vocabulary.iter().find(|(_, known)| known.eq_ignore_ascii_case(label.trim()));
            formula.extend([known.ok_or(label)?.0.as_str(), rest]);
        }
        Ok(formula.replace('×', "*").replace('÷', "/").replace('−', "-"))
    }
}

/// The charge, fee, question, figure, table or note that `path` is in, or else its class.
pub(crate) fn owner(path: &Path) -> Path {
    path.first(if path.class().is_some() && path.len() >= 4 { 4 } else { 2 })
}
