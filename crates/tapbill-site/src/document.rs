//! Reads a small TOML file and gathers everything wrong with it, each with its line.

use std::cell::RefCell;
use std::ops::Range;
use std::path::Path;

use tapbill_core::nearest;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::Problem;

pub(crate) type Value<'a> = Spanned<DeValue<'a>>;

pub(crate) struct Document<'a> {
    path: &'a Path,
    text: &'a str,
    problems: RefCell<Vec<Problem>>,
}

impl<'a> Document<'a> {
    pub fn parse(path: &'a Path, text: &'a str) -> Result<(Self, DeTable<'a>), Vec<Problem>> {
        let document = Self { path, text, problems: RefCell::default() };
        match DeTable::parse(text) {
            Ok(table) => Ok((document, table.into_inner())),
            Err(error) => Err(vec![document.problem(error.span().unwrap_or_default(), error.message())]),
        }
    }

    pub fn problem(&self, span: Range<usize>, message: impl Into<String>) -> Problem {
        let breaks = self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        Problem { line: Some(breaks + 1), ..Problem::at(self.path, message) }
    }

    pub fn refuse(&self, span: Range<usize>, message: impl Into<String>) {
        self.add([self.problem(span, message)]);
    }

    pub fn add(&self, problems: impl IntoIterator<Item = Problem>) {
        self.problems.borrow_mut().extend(problems);
    }

    pub fn refuse_unknown_keys(&self, table: &DeTable, known: &[&str]) {
        for key in table.keys().filter(|key| !known.contains(&key.get_ref().as_ref())) {
            let hint = did_you_mean(key.get_ref(), known.iter().copied())
                .unwrap_or_else(|| format!("the keys here are {}", known.join(", ")));
            self.refuse(key.span(), format!("unknown key `{}`; {hint}", key.get_ref()));
        }
    }

    /// Text that `check` accepts. Its error says what is wrong, to follow the key's name.
    pub fn checked<T>(
        &self,
        key: &str,
        value: &Value,
        check: impl FnOnce(&str) -> Result<T, String>,
    ) -> Option<T> {
        let result = match value.get_ref().as_str() {
            Some(text) if text.trim().is_empty() => Err("is empty".to_owned()),
            Some(text) => check(text),
            None => Err("must be text in quotes".to_owned()),
        };
        result.map_err(|why| self.refuse(value.span(), format!("`{key}` {why}"))).ok()
    }

    /// As [`Document::checked`], for a key that may be absent.
    pub fn optional<T>(
        &self,
        table: &DeTable,
        key: &str,
        check: impl FnOnce(&str) -> Result<T, String>,
    ) -> Option<T> {
        self.checked(key, table.get(key)?, check)
    }

    /// As [`Document::checked`], for each item of a list that may be absent.
    pub fn list<T>(
        &self,
        table: &DeTable,
        key: &str,
        mut check: impl FnMut(&str) -> Result<T, String>,
    ) -> Vec<T> {
        let Some(value) = table.get(key) else { return Vec::new() };
        let Some(items) = value.get_ref().as_array() else {
            self.refuse(value.span(), format!("`{key}` must be a list, such as {key} = [\"…\"]"));
            return Vec::new();
        };
        items.iter().filter_map(|item| self.checked(key, item, &mut check)).collect()
    }

    pub fn section<'v>(&self, key: &str, value: &'v Value<'a>) -> Option<&'v DeTable<'a>> {
        let table = value.get_ref().as_table();
        if table.is_none() {
            self.refuse(value.span(), format!("`{key}` must be a section, headed [{key}]"));
        }
        table
    }

    /// `value`, if nothing was refused.
    pub fn finish<T>(self, value: T) -> Result<T, Vec<Problem>> {
        let mut problems = self.problems.into_inner();
        problems.sort_by(|a, b| (&a.path, a.line).cmp(&(&b.path, b.line)));
        if problems.is_empty() { Ok(value) } else { Err(problems) }
    }
}

pub(crate) fn did_you_mean<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(given, known).map(|near| format!("did you mean `{near}`?"))
}

/// The check that accepts any text.
pub(crate) fn any_text(text: &str) -> Result<String, String> {
    Ok(text.to_owned())
}
