//! What a form is made of.

use std::collections::HashSet;
use std::fmt;
use std::rc::Rc;

use tapbill_read::Severity;

use crate::names::slug;
use crate::path::{Path, Step};
use crate::rates::{Outcome, Rates, Refusal};
use crate::value::Value;

type Changer = dyn Fn(&mut Rates, &[&str]) -> Outcome;

/// What a field or a button does to the rates that its form was made from.
#[derive(Clone)]
pub struct Change(Rc<Changer>);

impl Change {
    pub(crate) fn new(change: impl Fn(&mut Rates, &[&str]) -> Outcome + 'static) -> Self {
        Self(Rc::new(change))
    }

    /// The rates after the change, which may be a new file. `answers` are a field's text, the values that are
    /// ticked, or the text of each field of a [`Kind::Ask`].
    ///
    /// # Errors
    /// If an answer can't be read, or something is in the way. Nothing has then changed.
    pub fn apply(&self, rates: &Rates, answers: &[&str]) -> Result<Rates, Refusal> {
        let mut changed = rates.clone();
        (self.0)(&mut changed, answers).map(|()| changed)
    }
}

impl PartialEq for Change {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for Change {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Change")
    }
}

/// The first `N` answers, with blanks for any that are missing.
pub(crate) fn answers<'a, const N: usize>(given: &[&'a str]) -> [&'a str; N] {
    std::array::from_fn(|position| given.get(position).copied().unwrap_or_default())
}

/// An error or a warning of `check`, in the words of the forms.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    /// Whether it stops the rates from being used.
    pub severity: Severity,
    /// What is wrong, and how to mend it.
    pub message: String,
    /// Whether it is only that something is still to be filled in.
    pub is_blank: bool,
}

/// A value that can be picked, and its label.
pub type Choice = (String, String);

/// How a field takes its answer.
#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    /// A few words.
    Words,
    /// A sentence or more.
    Sentences,
    /// A table from the clipboard.
    Clipboard,
    /// A figure or a formula, with what stands before and after its box.
    Figure(String, String),
    /// A day.
    Day,
    /// One of a list, in a menu.
    Menu(Vec<Choice>),
    /// One of a short list, all in sight.
    Radios(Vec<Choice>),
    /// A box to tick. Its value is blank while it isn't ticked.
    Tick,
    /// Any of a list, and the values that are ticked.
    Ticks(Vec<Choice>, Vec<String>),
}

/// How a group is set out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// Under a heading.
    Headed,
    /// In a frame that opens and closes, and whether it starts open.
    Card(bool),
    /// Out of sight until asked for, and whether it starts open.
    Folded(bool),
    /// Side by side, with no heading.
    Row,
}

/// What a text means for its reader.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tone {
    /// Something to know.
    Plain,
    /// A real bill matches.
    Good,
    /// A real bill differs.
    Bad,
}

/// What an [`Item`] is.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// One value of the file.
    Field {
        /// How it is entered.
        control: Control,
        /// What it holds.
        value: String,
        /// What entering something does.
        change: Change,
    },
    /// A button. Its hint names what it acts on, for those who can't see where it stands.
    Button(Change),
    /// Other items.
    Group(Style, Vec<Item>),
    /// A table of items, whose labels are for screen readers.
    Grid {
        /// The columns' headings.
        head: Vec<String>,
        /// The cells.
        rows: Vec<Vec<Item>>,
        /// What pasting a table into a cell does.
        paste: Option<Change>,
    },
    /// Fields that change nothing until the button, which has the item's label, is pressed.
    Ask(Vec<Item>, Change),
    /// Only its label.
    Text(Tone),
}

/// One part of a form.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// A name that no other item of the form has, and that outlasts typing in it.
    pub id: String,
    /// Its label, heading or text.
    pub label: String,
    /// Help with it, or a card's summary.
    pub hint: Option<String>,
    /// What `check` found here.
    pub problems: Vec<Problem>,
    /// What it is.
    pub kind: Kind,
    /// The place whose problems it shows.
    pub(crate) at: Option<Path>,
}

impl Item {
    pub(crate) fn new(label: String, kind: Kind) -> Self {
        Self { id: String::new(), label, hint: None, problems: Vec::new(), kind, at: None }
    }

    pub(crate) fn text(words: String) -> Self {
        Self::new(words, Kind::Text(Tone::Plain))
    }

    pub(crate) fn row(items: Vec<Self>) -> Self {
        Self::new(String::new(), Kind::Group(Style::Row, items))
    }

    pub(crate) fn at(self, path: &Path) -> Self {
        Self { at: Some(path.clone()), ..self }
    }

    pub(crate) fn labelled(self, label: String) -> Self {
        Self { label, ..self }
    }

    pub(crate) fn hinted(self, hint: impl Into<Option<String>>) -> Self {
        Self { hint: hint.into().filter(|hint| !hint.is_empty()), ..self }
    }

    /// Has a field take its one answer to `change`.
    pub(crate) fn on(self, change: impl Fn(&mut Rates, &str) -> Outcome + 'static) -> Self {
        self.on_all(move |rates, given| change(rates, given.first().copied().unwrap_or_default()))
    }

    pub(crate) fn on_all(mut self, new: impl Fn(&mut Rates, &[&str]) -> Outcome + 'static) -> Self {
        if let Kind::Field { change, .. } = &mut self.kind {
            *change = Change::new(new);
        }
        self
    }

    /// Has a field first turn what is at `short` into a table, if it is only the value of that table's `key`.
    pub(crate) fn written_out(self, short: &Path, key: &'static str) -> Self {
        let (short, Kind::Field { change, .. }) = (short.clone(), self.kind.clone()) else { return self };
        self.on_all(move |rates, given| {
            if let Some(value) = rates.get(&short).filter(|node| !node.is_table()).map(Value::from) {
                rates.set(&short, Value::table([(key, value)]))?;
            }
            (change.0)(rates, given)
        })
    }

    /// The items directly inside this one.
    pub fn inner(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Group(_, items) | Kind::Ask(items, _) => items.iter().collect(),
            Kind::Grid { rows, .. } => rows.iter().flatten().collect(),
            _ => Vec::new(),
        }
    }

    /// This item, and all that is inside it.
    pub fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.inner().into_iter().flat_map(Self::all)).collect()
    }
}

/// Calls `visit` with each item, outer before inner.
pub(super) fn each(items: &mut [Item], visit: &mut impl FnMut(&mut Item)) {
    for item in items {
        visit(item);
        match &mut item.kind {
            Kind::Group(_, items) | Kind::Ask(items, _) => each(items, visit),
            Kind::Grid { rows, .. } => rows.iter_mut().for_each(|row| each(row, visit)),
            _ => {}
        }
    }
}

/// Gives each item an id under `parent`: a cell from its position, a group from its place, the rest from their labels.
pub(super) fn identify(items: &mut [Item], parent: &str) {
    let mut taken = HashSet::new();
    for item in items {
        let name = match (&item.kind, item.at.as_ref().and_then(|at| at.0.last())) {
            (Kind::Text(_), _) => "text".to_owned(),
            (Kind::Button(_), _) | (_, None) => slug(&item.label, "-", "item"),
            (_, Some(Step::Key(key))) => slug(key, "-", "item"),
            (_, Some(Step::Index(index))) => format!("n{index}"),
        };
        let numbered = (2..).map(|number| format!("{name}-{number}"));
        let name = [name.clone()].into_iter().chain(numbered).find(|name| taken.insert(name.clone()));
        item.id = format!("{parent}_{}", name.unwrap_or_default());
        match &mut item.kind {
            Kind::Group(_, items) | Kind::Ask(items, _) => identify(items, &item.id),
            Kind::Grid { rows, .. } => {
                for (row, cells) in rows.iter_mut().enumerate() {
                    cells
                        .iter_mut()
                        .enumerate()
                        .for_each(|(column, cell)| cell.id = format!("{}_{row}_{column}", item.id));
                }
            }
            _ => {}
        }
    }
}
