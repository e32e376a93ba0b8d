//! One rate file among its neighbours, with what it inherits.

use std::fmt;
use std::rc::Rc;

use tapbill_core::VolumeUnit;
use tapbill_read::Source;
use tapbill_read::outline::{self, Entry, Node, Outline};

use crate::document::{Document, Unreadable};
use crate::path::{Path, Step};
use crate::value::Value;

/// Gives the phrase for a key, with each `{name}` filled in, or else the key itself.
pub type Phrases = fn(&str, &[(&str, &str)]) -> String;

/// Why a change wasn't made, in words for the person who asked for it.
#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    /// What is in the way.
    pub message: String,
    /// The position of the answer at fault, where a change takes several.
    pub answer: Option<usize>,
}

impl Refusal {
    pub(crate) fn of(answer: usize) -> impl Fn(Self) -> Self {
        move |refusal| Self { answer: Some(answer), ..refusal }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Refusal {}

pub(crate) type Outcome<T = ()> = Result<T, Refusal>;

/// A rate file that parses, though it may have errors. It shows its own values and those that it inherits,
/// and writes only to its own text.
#[derive(Clone, Debug)]
pub struct Rates {
    files: Rc<[Source]>,
    name: String,
    document: Rc<Document>,
    pub(crate) outline: Rc<Outline>,
    phrases: Phrases,
}

impl Rates {
    /// Opens the file called `name` among `files`. There is nothing if it, or one that it extends, isn't TOML.
    pub fn open(files: &[Source], name: &str, phrases: Phrases) -> Option<Self> {
        let document = Document::parse(&files.iter().find(|file| file.name == name)?.text).ok()?.into();
        let outline = Outline::among(files, name)?.into();
        Some(Self { files: files.into(), name: name.to_owned(), document, outline, phrases })
    }

    /// A file in `folder` with no rates yet, from which [`Part::First`](crate::Part::First) makes the first.
    pub fn blank(files: &[Source], folder: &str, phrases: Phrases) -> Option<Self> {
        let blank = Source { name: format!("{folder}/"), text: "format = 1\n".to_owned() };
        Self::open(&[files, std::slice::from_ref(&blank)].concat(), &blank.name, phrases)
    }

    /// The file's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file's text.
    pub fn text(&self) -> &str {
        self.document.text()
    }

    /// This file and its neighbours.
    pub fn files(&self) -> &[Source] {
        &self.files
    }

    /// Another of the files, named as `extends` would name it.
    pub(crate) fn neighbour(&self, name: &str) -> Option<Self> {
        let open =
            |ending| Self::open(&self.files, &format!("{}{name}{ending}", self.folder()), self.phrases);
        open("").or_else(|| open(".toml"))
    }

    /// The file's folder, with its last `/`.
    pub(crate) fn folder(&self) -> &str {
        &self.name[..self.name.rfind('/').map_or(0, |slash| slash + 1)]
    }

    /// Leaves this file as it is, and turns to a new one beside it, whose name starts with `stem`.
    pub(crate) fn begin(&mut self, stem: &str, keys: &[(&str, Value)]) -> Outcome {
        let is_free = |name: &String| self.files.iter().all(|file| !file.name.eq_ignore_ascii_case(name));
        let numbered = (2..).map(|number| format!("{stem}-{number}"));
        let mut names =
            [stem.to_owned()].into_iter().chain(numbered).map(|stem| format!("{}{stem}.toml", self.folder()));
        let name = names.find(is_free).unwrap_or_default();
        let lines: String = keys.iter().map(|(key, value)| format!("{key} = {value}\n")).collect();
        let mut files: Vec<_> = self.files.iter().filter(|file| !file.name.ends_with('/')).cloned().collect();
        files.push(Source { name: name.clone(), text: format!("format = 1\n{lines}") });
        *self =
            Self::open(&files, &name, self.phrases).ok_or_else(|| self.refusal("refusal.unwritable", &[]))?;
        Ok(())
    }

    pub(crate) fn say(&self, key: &str) -> String {
        self.fill(key, &[])
    }

    pub(crate) fn fill(&self, key: &str, values: &[(&str, &str)]) -> String {
        (self.phrases)(key, values)
    }

    pub(crate) fn say_if_known(&self, key: &str) -> Option<String> {
        Some(self.say(key)).filter(|phrase| phrase != key)
    }

    pub(crate) fn refusal(&self, key: &str, values: &[(&str, &str)]) -> Refusal {
        Refusal { message: self.fill(key, values), answer: None }
    }

    pub(crate) fn get(&self, path: &Path) -> Option<&Node> {
        path.find(&self.outline.whole)
    }

    pub(crate) fn has(&self, path: &Path) -> bool {
        self.get(path).is_some()
    }

    /// Whether the file writes this itself.
    pub(crate) fn owns(&self, path: &Path) -> bool {
        self.document.get(path).is_some()
    }

    /// The text or number at `path`; empty if there is none.
    pub(crate) fn scalar(&self, path: &Path) -> &str {
        self.get(path).and_then(Node::scalar).unwrap_or_default()
    }

    pub(crate) fn scalars(&self, path: &Path) -> Vec<String> {
        self.items(path).iter().filter_map(Node::scalar).map(str::to_owned).collect()
    }

    pub(crate) fn is_true(&self, path: &Path) -> bool {
        self.get(path).is_some_and(|node| node.value == outline::Value::Truth(true))
    }

    pub(crate) fn items(&self, path: &Path) -> &[Node] {
        self.get(path).map_or(&[], Node::items)
    }

    pub(crate) fn entries(&self, path: &Path) -> &[Entry] {
        self.get(path).map_or(&[], Node::entries)
    }

    /// The path of each entry of a table.
    pub(crate) fn children(&self, path: &Path) -> Vec<Path> {
        self.entries(path).iter().map(|entry| path.key(&entry.key)).collect()
    }

    pub(crate) fn classes(&self) -> Vec<Path> {
        self.children(&Path::of(&["classes"]))
    }

    pub(crate) fn is_combined(&self) -> bool {
        self.has(&Path::of(&["services"]))
    }

    /// The unit of a volume that `owner` writes without one.
    pub(crate) fn volume_unit(&self, owner: &Path) -> VolumeUnit {
        let unit = |owner: &Path| VolumeUnit::parse(self.scalar(&owner.key("unit")));
        unit(owner).or_else(|| unit(&Path::default())).unwrap_or(VolumeUnit::Ccf)
    }

    /// Changes the file's own text, and reads it again.
    pub(crate) fn write(&mut self, change: impl FnOnce(&mut Document) -> Result<(), Unreadable>) -> Outcome {
        let mut document = Document::clone(&self.document);
        change(&mut document).map_err(|_| self.refusal("refusal.unwritable", &[]))?;
        if document.text() == self.text() {
            return Ok(());
        }
        let mut files = self.files.to_vec();
        files
            .iter_mut()
            .filter(|file| file.name == self.name)
            .for_each(|file| file.text = document.text().to_owned());
        let outline =
            Outline::among(&files, &self.name).ok_or_else(|| self.refusal("refusal.too_long", &[]))?;
        (self.files, self.document, self.outline) = (files.into(), document.into(), outline.into());
        Ok(())
    }

    /// A list is inherited whole, so one that is changed in any part must first be written out.
    fn own_list(&mut self, path: &Path) -> Outcome {
        let Some(depth) = path.0.iter().position(|step| matches!(step, Step::Index(_))) else {
            return Ok(());
        };
        let list = path.first(depth);
        match self.get(&list).filter(|_| !self.owns(&list)).map(Value::from) {
            Some(inherited) => self.write(|document| document.set(&list, &inherited)),
            None => Ok(()),
        }
    }

    /// Gives `path` this value. A table is laid over any inherited one: see [`Rates::replace`].
    pub(crate) fn set(&mut self, path: &Path, value: Value) -> Outcome {
        if self.get(path).is_some_and(|node| Value::from(node) == value) {
            return Ok(());
        }
        self.own_list(path)?;
        self.write(|document| document.set(path, &value))
    }

    /// Gives `path` this table, and no inherited key besides.
    pub(crate) fn replace(&mut self, path: &Path, entries: Vec<(String, Value)>) -> Outcome {
        self.set(path, Value::Table(entries.clone()))?;
        let others =
            self.children(path).into_iter().filter(|old| entries.iter().all(|(key, _)| key != old.name()));
        others.into_iter().try_for_each(|old| self.remove(&old))
    }

    pub(crate) fn set_or_remove(&mut self, path: &Path, value: Option<Value>) -> Outcome {
        match value {
            Some(value) => self.set(path, value),
            None => self.remove(path),
        }
    }

    /// Gives `path` this list of texts, or nothing if it is empty.
    pub(crate) fn set_texts(&mut self, path: &Path, texts: &[impl AsRef<str>]) -> Outcome {
        self.set_or_remove(path, (!texts.is_empty()).then(|| Value::texts(texts)))
    }

    /// Takes out what is at `path`, whether it is the file's own or inherited.
    pub(crate) fn remove(&mut self, path: &Path) -> Outcome {
        if !self.has(path) {
            return Ok(());
        }
        self.own_list(path)?;
        self.write(|document| document.remove(path))?;
        if path.0.iter().any(|step| matches!(step, Step::Index(_))) {
            return Ok(());
        }
        if path.find(&self.outline.written).is_some() {
            let list = Path::of(&["remove"]);
            let earlier = self.document.get(&list).map_or(&[][..], Value::items).to_vec();
            self.list_as_removed(&list, earlier, path)?;
        }
        if self.has(path) && path.class().is_some() {
            let list = path.first(2).key("remove");
            let earlier = self.items(&list).iter().map(Value::from).collect();
            self.list_as_removed(&list, earlier, &Path(path.0[2..].to_vec()))?;
        }
        Ok(())
    }

    fn list_as_removed(&mut self, list: &Path, mut removed: Vec<Value>, path: &Path) -> Outcome {
        if (0..path.len()).any(|depth| path.key_at(depth).contains('.')) {
            return Err(self.refusal("refusal.inherited_row", &[]));
        }
        removed.push(Value::Text(path.to_string()));
        self.write(|document| document.set(list, &Value::List(removed)))
    }
}
