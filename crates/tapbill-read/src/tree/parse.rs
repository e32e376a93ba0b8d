//! TOML into a tree.

use std::collections::HashSet;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::dates::date_hint;
use super::{Entry, Node, Value};
use crate::diagnostic::{Problems, Span};
use crate::limits;

/// Parses TOML, reporting every syntax error that the parser can step over.
pub(crate) fn from_toml(text: &str, source: usize, problems: &mut Problems) -> Option<Node> {
    // The parser takes hundreds of bytes for each table or error, and each needs one of these signs.
    if text.bytes().filter(|byte| b"=.,[{\n".contains(byte)).count() > limits::VALUES {
        let message = limits::past_values();
        problems.error(Span::new(source, 0..0), message);
        return None;
    }
    let (table, errors) = DeTable::parse_recoverable(text);
    let mut lines_reported = HashSet::new();
    for error in errors.iter().take(limits::DIAGNOSTICS) {
        let bytes = error.span().unwrap_or(0..0);
        let line_start =
            text.get(..bytes.start).and_then(|before| before.rfind('\n')).map_or(0, |end| end + 1);
        // One slip sets off several errors on its line; the first is the one to act on.
        if lines_reported.insert(line_start) {
            let line = text[line_start..].lines().next().unwrap_or_default();
            let span =
                Span::new(source, text.floor_char_boundary(bytes.start)..text.ceil_char_boundary(bytes.end));
            // The parser has a limit of its own, beyond ours.
            if error.message().contains("recursion") {
                report_nesting(span, problems);
            } else {
                report_syntax(span, error.message(), line, span.start - line_start, problems);
            }
        }
    }
    let errors_before = problems.errors;
    let value = errors.is_empty().then(|| Converter { source, problems }.table(table.into_inner(), 0))?;
    (problems.errors == errors_before).then(|| Node { value, span: Span::new(source, 0..0) })
}

/// `column` is the byte of `line` at which the parser gave up.
fn report_syntax(span: Span, message: &str, line: &str, column: usize, problems: &mut Problems) {
    let value_start = line.get(..column).and_then(|before| before.rfind('=')).map_or(line.len(), |at| at + 1);
    let value = line[value_start..].split(['#', '}', ']']).next().unwrap_or_default().trim();
    match date_hint(value) {
        Some(hint) => problems.error(span, "this date is not written year-month-day").hint(hint),
        None => problems.error(span, message).hint(syntax_hint(message, line)),
    };
}

fn has_comma_in_a_number(value: &str) -> bool {
    value.as_bytes().windows(3).any(|three| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']))
}

fn syntax_hint(message: &str, line: &str) -> &'static str {
    let (key, value) = line.split_once('=').unwrap_or((line, ""));
    if message.contains("duplicate") {
        "give each key once in its section"
    } else if line.starts_with("```") {
        "delete this line: it is Markdown, not part of the file"
    } else if line.contains('\u{a0}') {
        "this line has a no-break space, as text from a web page does; retype its spaces"
    } else if line.contains(['“', '”']) && !line.contains('"') {
        "use straight quotes (\"), not curly ones"
    } else if key.contains('/') && !key.contains('"') {
        "put a key like \"3/4\" in quotes"
    } else if value.contains(['$', '%']) && !value.contains('"') {
        "put a figure with its sign in quotes, like \"$3.25\" or \"10%\""
    } else if has_comma_in_a_number(value) && !value.contains('[') {
        "write numbers like 1200.50, with a point for the decimals and no comma"
    } else {
        "write `key = value`, with words in double quotes and numbers like 1200.50"
    }
}

fn report_nesting(span: Span, problems: &mut Problems) {
    let message = format!("this is past the limit on nesting, {} levels", limits::NESTING);
    problems.error(span, message).hint("give some of it a name under [figures]");
}

/// Refuses deep nesting and long texts, so that nothing later has to guard against them.
struct Converter<'a> {
    source: usize,
    problems: &'a mut Problems,
}

impl Converter<'_> {
    fn text(&mut self, text: &str, span: Span) -> String {
        let length = text.chars().count();
        if length > limits::TEXT_LENGTH {
            self.problems
                .error(span, format!("{length} characters is past the limit of {}", limits::TEXT_LENGTH));
        }
        text.to_owned()
    }

    fn table(&mut self, table: DeTable, depth: usize) -> Value {
        let entry = |(key, value): (Spanned<toml::de::DeString>, _)| {
            let key_span = Span::new(self.source, key.span());
            Entry { key: self.text(key.get_ref(), key_span), key_span, node: self.node(value, depth + 1) }
        };
        Value::Table(table.into_iter().map(entry).collect())
    }

    fn node(&mut self, value: Spanned<DeValue>, depth: usize) -> Node {
        let span = Span::new(self.source, value.span());
        let value = match value.into_inner() {
            _ if depth > limits::NESTING => {
                report_nesting(span, self.problems);
                Value::List(Vec::new())
            }
            DeValue::String(text) => Value::Text(self.text(text.trim(), span)),
            DeValue::Integer(number) => Value::Bare(self.text(&number.to_string(), span)),
            DeValue::Float(number) => Value::Bare(self.text(number.as_str(), span)),
            DeValue::Datetime(date) => Value::Bare(date.to_string()),
            DeValue::Boolean(truth) => Value::Truth(truth),
            DeValue::Array(items) => {
                Value::List(items.into_iter().map(|item| self.node(item, depth + 1)).collect())
            }
            DeValue::Table(table) => self.table(table, depth),
        };
        Node { value, span }
    }
}
