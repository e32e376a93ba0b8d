//! YAML into the tree that TOML also gives. Every scalar stays text, and a repeated key stays repeated.

use std::collections::{HashMap, HashSet};

use saphyr_parser::{Event, Marker, Parser, ScanError};

use super::fault::{Outcome, fault, within};
use crate::diagnostic::Span;
use crate::limits;
use crate::tree::{Entry, Node, Value};

/// What a value counts for against [`limits::YAML_ALIASES`], besides its text.
const WEIGHT_OF_A_VALUE: usize = 10;

struct Reader<'a> {
    events: Parser<'a, saphyr_parser::StrInput<'a>>,
    text: &'a str,
    /// The parser counts characters; spans count bytes. Empty where the two agree.
    byte_of_character: Vec<usize>,
    source: usize,
    anchors: HashMap<usize, Node>,
    copied: usize,
    values: usize,
}

/// The one document in `text`.
pub(super) fn parse(text: &str, source: usize) -> Outcome<Node> {
    let offsets = || text.char_indices().map(|(offset, _)| offset).collect();
    let mut reader = Reader {
        events: Parser::new_from_str(text),
        text,
        byte_of_character: if text.is_ascii() { Vec::new() } else { offsets() },
        source,
        anchors: HashMap::new(),
        copied: 0,
        values: 0,
    };
    let mut document = None;
    loop {
        match reader.next()? {
            (Event::StreamEnd, _) => break,
            (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => {}
            (event, span) => {
                let node = reader.node(event, span, 0)?;
                if !is_blank(&node) && document.replace(node).is_some() {
                    return fault(span, "a second document starts here", "keep one set of rates in a file");
                }
            }
        }
    }
    Ok(document.unwrap_or(Node { value: Value::Table(Vec::new()), span: Span::new(source, 0..0) }))
}

/// Whether a key was given no value.
pub(super) fn is_blank(node: &Node) -> bool {
    node.scalar().is_some_and(|text| ["", "~", "null", "Null", "NULL"].contains(&text))
}

impl<'a> Reader<'a> {
    fn byte(&self, marker: Marker) -> usize {
        if self.byte_of_character.is_empty() {
            return marker.index().min(self.text.len());
        }
        self.byte_of_character.get(marker.index()).copied().unwrap_or(self.text.len())
    }

    fn next(&mut self) -> Outcome<(Event<'a>, Span)> {
        match self.events.next_event() {
            Some(Ok((event, place))) => {
                let start = self.byte(place.start);
                Ok((event, Span::new(self.source, start..self.byte(place.end).max(start))))
            }
            Some(Err(error)) => self.syntax_error(&error),
            None => Ok((Event::StreamEnd, Span::new(self.source, self.text.len()..self.text.len()))),
        }
    }

    fn syntax_error<T>(&self, error: &ScanError) -> Outcome<T> {
        let mut start = self.byte(*error.marker());
        if error.info().contains("found a tab") {
            // The parser marks the value before the tab, which is on an earlier line.
            let mut lines = self.text[start..].match_indices('\n').map(|(end, _)| start + end + 1);
            let is_tabbed = |&line: &usize| self.text[line..].trim_start_matches(' ').starts_with('\t');
            start = lines.find(is_tabbed).unwrap_or(start);
        }
        let span =
            Span::new(self.source, start..start + self.text[start..].lines().next().map_or(0, str::len));
        if error.info().contains("recursion limit") {
            return too_deep(span);
        }
        let hint = if error.info().contains("unprintable") {
            "delete the control character"
        } else if error.info().contains("tab") {
            "indent with spaces, not tabs"
        } else if error.info().contains("quoted") {
            "close the quotation mark; an inch mark needs no other quotes around it"
        } else {
            "check the indentation here and on the lines above: keys of one level start in the same column"
        };
        fault(span, format!("this is not valid YAML: {}", error.info()), hint)
    }

    fn node(&mut self, event: Event, mut span: Span, depth: usize) -> Outcome<Node> {
        self.values += 1;
        if self.values > limits::VALUES {
            return super::fault::too_many_values(span);
        }
        if depth > limits::NESTING {
            return too_deep(span);
        }
        let (value, anchor) = match event {
            Event::Scalar(text, _, anchor, _) => {
                within(text.trim().chars().count(), limits::TEXT_LENGTH, "characters", span)?;
                (Value::Text(text.trim().to_owned()), anchor)
            }
            Event::SequenceStart(anchor, _) => (Value::List(self.children(&mut span, depth)?), anchor),
            Event::MappingStart(anchor, _) => (entries(self.children(&mut span, depth)?)?, anchor),
            Event::Alias(anchor) => {
                let Some(node) = self.anchors.get(&anchor).cloned() else {
                    return fault(
                        span,
                        "this alias is inside the value that it stands for",
                        "write the value out",
                    );
                };
                self.count_copy(&node, span, depth)?;
                return Ok(node);
            }
            _ => return fault(span, "this is not valid YAML: a value is missing", "add it"),
        };
        let node = Node { value, span };
        if anchor != 0 {
            self.count_copy(&node, span, depth)?;
            self.anchors.insert(anchor, node.clone());
        }
        Ok(node)
    }

    /// Reads to the end of a list or mapping. Its span becomes that of its first child, the line to name.
    fn children(&mut self, span: &mut Span, depth: usize) -> Outcome<Vec<Node>> {
        let mut children = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd | Event::MappingEnd, _) => return Ok(children),
                (event, place) => {
                    if children.is_empty() && matches!(event, Event::Scalar(..)) {
                        *span = place;
                    }
                    children.push(self.node(event, place, depth + 1)?);
                }
            }
        }
    }

    fn count_copy(&mut self, node: &Node, at: Span, depth: usize) -> Outcome<()> {
        self.copied += WEIGHT_OF_A_VALUE + node.scalar().map_or(0, str::len);
        if self.copied > limits::YAML_ALIASES {
            let message =
                format!("YAML aliases are past the limit of {} characters in all", limits::YAML_ALIASES);
            return fault(at, message, "use fewer aliases, and none of other aliases");
        }
        if depth > limits::NESTING {
            return too_deep(at);
        }
        if let Value::List(items) = &node.value {
            items.iter().try_for_each(|item| self.count_copy(item, at, depth + 1))?;
        }
        node.entries().iter().try_for_each(|entry| {
            self.copied += entry.key.len();
            self.count_copy(&entry.node, at, depth + 1)
        })
    }
}

fn too_deep<T>(span: Span) -> Outcome<T> {
    let message = format!("this is past the limit on nesting, {} levels", limits::NESTING);
    fault(span, message, "a rate file needs about seven")
}

/// Pairs keys with values, and takes in what `<<` merges, under the mapping's own keys.
fn entries(children: Vec<Node>) -> Outcome<Value> {
    let (mut own, mut merged) = (Vec::new(), Vec::new());
    let mut children = children.into_iter();
    while let (Some(key), Some(mut node)) = (children.next(), children.next()) {
        let Value::Text(name) = key.value else {
            return fault(key.span, "a key must be a name or a number", "check the indentation and brackets");
        };
        if is_blank(&node) {
            node.span = key.span;
        }
        if name == "<<" && node.items().iter().all(Node::is_table) {
            merged.push(node);
        } else {
            own.push(Entry { key: name, key_span: key.span, node });
        }
    }
    if !merged.is_empty() {
        let mut taken: HashSet<String> = own.iter().map(|entry| entry.key.clone()).collect();
        for mapping in merged.iter().flat_map(Node::items) {
            own.extend(mapping.entries().iter().filter(|entry| !taken.contains(&entry.key)).cloned());
            taken.extend(mapping.entries().iter().map(|entry| entry.key.clone()));
        }
    }
    Ok(Value::Table(own))
}
