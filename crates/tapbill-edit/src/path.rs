//! The way from the top of a file to one of its values.

use std::fmt;

use tapbill_read::outline::{Node, Value};

/// One step of a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Into a table.
    Key(String),
    /// Into a list.
    Index(usize),
}

/// The keys and positions that lead to a value. The default is the top of the file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path(pub(crate) Vec<Step>);

impl Path {
    /// A path of keys alone.
    pub fn of(keys: &[&str]) -> Self {
        Self(keys.iter().map(|&key| Step::Key(key.to_owned())).collect())
    }

    /// This path, and then a key.
    #[must_use]
    pub fn key(&self, key: &str) -> Self {
        self.join(&[Step::Key(key.to_owned())])
    }

    /// This path, and then a position in a list.
    #[must_use]
    pub fn index(&self, index: usize) -> Self {
        self.join(&[Step::Index(index)])
    }

    pub(crate) fn join(&self, steps: &[Step]) -> Self {
        Self([&self.0, steps].concat())
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn first(&self, count: usize) -> Self {
        Self(self.0.iter().take(count).cloned().collect())
    }

    pub(crate) fn parent(&self) -> Self {
        self.first(self.len().saturating_sub(1))
    }

    /// The key at `depth`; empty if there is none.
    pub(crate) fn key_at(&self, depth: usize) -> &str {
        if let Some(Step::Key(key)) = self.0.get(depth) { key } else { "" }
    }

    pub(crate) fn name(&self) -> &str {
        self.key_at(self.len().saturating_sub(1))
    }

    pub(crate) fn starts_with(&self, other: &Self) -> bool {
        self.0.starts_with(&other.0)
    }

    /// How many steps the two have in common from the top.
    pub(crate) fn shared(&self, other: &Self) -> usize {
        self.0.iter().zip(&other.0).take_while(|(own, other)| own == other).count()
    }

    /// The class that this is in.
    pub(crate) fn class(&self) -> Option<&str> {
        (self.key_at(0) == "classes" && self.len() > 1).then(|| self.key_at(1))
    }

    pub(crate) fn find<'n>(&self, root: &'n Node) -> Option<&'n Node> {
        self.0.iter().try_fold(root, |node, step| match (step, &node.value) {
            (Step::Key(key), _) => node.get(key),
            (Step::Index(index), Value::List(items)) => items.get(*index),
            (Step::Index(_), _) => None,
        })
    }

    /// Calls `visit` with `node`, which is at this path, and with everything inside it.
    pub(crate) fn walk<'n>(&mut self, node: &'n Node, visit: &mut impl FnMut(&Self, &'n Node)) {
        visit(self, node);
        let mut enter = |step, inner| {
            self.0.push(step);
            self.walk(inner, visit);
            self.0.pop();
        };
        match &node.value {
            Value::List(items) => {
                items.iter().enumerate().for_each(|(at, item)| enter(Step::Index(at), item))
            }
            _ => node.entries().iter().for_each(|entry| enter(Step::Key(entry.key.clone()), &entry.node)),
        }
    }
}

/// The steps, parted by dots.
impl fmt::Display for Path {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let step = |step: &Step| match step {
            Step::Key(key) => key.clone(),
            Step::Index(index) => index.to_string(),
        };
        formatter.write_str(&self.0.iter().map(step).collect::<Vec<_>>().join("."))
    }
}
