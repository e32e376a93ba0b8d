//! A tariff's tree as TOML, laid out as the hand-written tariffs are.

use std::collections::HashMap;

use toml_writer::{ToTomlKey, ToTomlValue, TomlKeyBuilder, TomlStringBuilder};

use crate::keys::NAMED_SECTIONS;
use crate::tree::{Entry, Node, Value};

const WIDTH: usize = 110;

struct Printer<'a> {
    text: String,
    comments: &'a HashMap<String, Vec<String>>,
}

pub(super) fn document(tariff: &Node, comments: &HashMap<String, Vec<String>>) -> String {
    let mut printer = Printer { text: String::new(), comments };
    printer.comment("");
    printer.section("", tariff);
    printer.text
}

fn key(name: &str) -> String {
    // A key of digits is a size or a zone, and reads best like the `"3/4"` beside it.
    let builder = TomlKeyBuilder::new(name);
    let is_number = name.starts_with(|c: char| c.is_ascii_digit());
    if is_number { builder.as_basic() } else { builder.as_default() }.to_toml_key()
}

/// A value on one line.
pub(super) fn inline(node: &Node) -> String {
    match &node.value {
        Value::Text(text) => {
            let builder = TomlStringBuilder::new(text);
            builder
                .as_basic_pretty()
                .or_else(|| builder.as_literal())
                .unwrap_or(builder.as_basic())
                .to_toml_value()
        }
        Value::Bare(number) => number.clone(),
        Value::Truth(truth) => truth.to_string(),
        Value::List(items) => format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", ")),
        Value::Table(entries) => {
            let pairs = entries.iter().map(|entry| format!("{} = {}", key(&entry.key), inline(&entry.node)));
            format!("{{ {} }}", pairs.collect::<Vec<_>>().join(", "))
        }
    }
}

impl Printer<'_> {
    /// Comments hold names from the file, so nothing in one may start a new line.
    fn comment(&mut self, path: &str) {
        for comment in self.comments.get(path).into_iter().flatten() {
            let mut line = String::from("#");
            for word in
                comment.split(|c: char| c.is_whitespace() || c.is_control()).filter(|it| !it.is_empty())
            {
                if line.len() + word.len() >= WIDTH && line.len() > 1 {
                    self.text += &(std::mem::replace(&mut line, "#".to_owned()) + "\n");
                }
                line += &format!(" {word}");
            }
            self.text += &(line + "\n");
        }
    }

    /// The keys of the tariff or of a class, then a heading for each entry of its sections.
    fn section(&mut self, prefix: &str, node: &Node) {
        let is_section = |entry: &&Entry| NAMED_SECTIONS.contains(&entry.key.as_str());
        for entry in node.entries().iter().filter(|entry| !is_section(entry)) {
            self.comment(&format!("{prefix}{}", entry.key));
            self.pair(&key(&entry.key), &entry.node);
        }
        for section in node.entries().iter().filter(is_section) {
            for (position, entry) in section.node.entries().iter().enumerate() {
                let path = format!("{prefix}{}.{}", section.key, key(&entry.key));
                self.text.push('\n');
                if position == 0 {
                    self.comment(&format!("{prefix}{}", section.key));
                }
                self.comment(&path);
                self.text += &format!("[{path}]\n");
                if section.key == "classes" {
                    self.section(&format!("{path}."), &entry.node);
                } else {
                    entry.node.entries().iter().for_each(|inner| self.pair(&key(&inner.key), &inner.node));
                }
            }
        }
    }

    fn pair(&mut self, path: &str, node: &Node) {
        const MOST_ROWS_ON_A_LINE: usize = 3;
        let line = format!("{path} = {}\n", inline(node));
        let is_long_table = path.ends_with("rows") && node.entries().len() > MOST_ROWS_ON_A_LINE;
        let has_many_blocks = path == "blocks" && node.items().len() > 2;
        match &node.value {
            Value::Table(entries) if line.len() > WIDTH || is_long_table => {
                entries
                    .iter()
                    .for_each(|entry| self.pair(&format!("{path}.{}", key(&entry.key)), &entry.node));
            }
            Value::List(items) if line.len() > WIDTH || has_many_blocks => {
                let items: String = items.iter().map(|item| format!("  {},\n", inline(item))).collect();
                self.text += &format!("{path} = [\n{items}]\n");
            }
            _ => self.text += &line,
        }
    }
}
