//! Problems as values. Drawing them is the caller's job.

use std::path::Path;

use tapbill_core::{Tariff, Text, nearest};

use crate::findings::Findings;
use crate::limits;
pub use crate::span::Span;

/// A file that was read.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    /// Its path, or a built-in tariff's id.
    pub name: String,
    /// Its text, decoded.
    pub text: String,
}

/// Whether a problem stops a tariff from being used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It is worth a look.
    Warning,
}

/// One problem.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    /// Whether it stops the tariff from being used.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where, unless it concerns a whole file.
    pub span: Option<Span>,
    /// How to mend it.
    pub hint: Option<String>,
    /// A second place that bears on it, and how.
    pub related: Option<(Span, String)>,
}

impl Diagnostic {
    pub(crate) fn hint(&mut self, hint: impl Into<String>) -> &mut Self {
        self.hint = Some(hint.into());
        self
    }

    pub(crate) fn related(&mut self, span: Span, how: impl Into<String>) -> &mut Self {
        self.related = Some((span, how.into()));
        self
    }

    /// Hints at the nearest of `known`, or else lists them, unless there is a hint already.
    pub(crate) fn suggest<'a>(&mut self, given: &str, known: impl IntoIterator<Item = &'a str>) -> &mut Self {
        const MOST_LISTED: usize = 40;
        if self.message.is_empty() {
            return self;
        }
        let known: Vec<&str> = known.into_iter().collect();
        match nearest(given, known.iter().copied()) {
            Some(near) => self.hint(format!("did you mean `{near}`?")),
            None if known.is_empty() || self.hint.is_some() => self,
            None => self.hint(format!("use one of: {}", known[..known.len().min(MOST_LISTED)].join(", "))),
        }
    }
}

/// A class of an OWRS file, or a row of one of its tables, that can't be read. The rest is usable without it.
#[derive(Clone, Debug, PartialEq)]
pub struct LeftOut {
    /// The class's id.
    pub class: String,
    /// Whether the whole class is missing from the tariff, rather than one row that its bills then refuse.
    pub whole: bool,
    /// The cause.
    pub why: Diagnostic,
}

impl LeftOut {
    /// The class or the row, in words.
    pub fn what(&self) -> String {
        format!("{}class {}", if self.whole { "" } else { "a row of " }, self.class)
    }
}

/// What came of reading a tariff.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// The file's tariff, or the first of them, unless there was an error besides those of [`Report::left_out`].
    pub tariff: Option<Tariff>,
    /// The file's other tariffs, in order: the later steps of a schedule, or a combined bill from each day that
    /// one of its services changes. See [`Report::tariffs`].
    pub later: Vec<Tariff>,
    /// Every problem found, in the order of the files.
    pub diagnostics: Vec<Diagnostic>,
    /// The files read: the one asked for, then those that it builds on.
    pub sources: Vec<Source>,
    /// How many of the file's examples were run and came out right.
    pub examples_passed: usize,
    /// The parts of an OWRS file that the tariff lacks.
    pub left_out: Vec<LeftOut>,
    /// What [`check`](fn@crate::check) found out about each tariff of the file, besides its problems.
    pub findings: Vec<Findings>,
}

impl Report {
    /// Every tariff of the file, oldest first. They are of one series.
    pub fn tariffs(&self) -> impl Iterator<Item = &Tariff> {
        self.tariff.iter().chain(&self.later)
    }

    /// Whether any problem is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// What was left out and why, a sentence for each.
    pub fn omissions(&self) -> impl Iterator<Item = String> {
        self.left_out.iter().map(|part| format!("left out {}: {}", part.what(), self.describe(&part.why)))
    }

    /// Has the tariff itself say why a class is missing, to whoever asks for that class.
    pub(crate) fn withhold_classes(&mut self) {
        let reason = |part: &LeftOut| {
            // The tariff may be published, so it names the file and not its folder.
            let span = part.why.span.unwrap_or_default();
            let file = Path::new(&self.sources[span.source].name).file_name().unwrap_or_default().display();
            (part.class.clone(), format!("{file}:{}: {}.", self.line(span), part.why.message))
        };
        let reasons: Vec<_> = self.left_out.iter().filter(|part| part.whole).map(reason).collect();
        for tariff in self.tariff.iter_mut().chain(&mut self.later) {
            for (class, reason) in reasons.iter().cloned() {
                tariff.withheld.push((class, Text(tariff.texts.len())));
                tariff.texts.push(reason);
                tariff.translations.iter_mut().for_each(|translation| translation.texts.push(String::new()));
            }
        }
    }

    /// The line, from 1, that a span starts on.
    pub fn line(&self, span: Span) -> usize {
        let text = self.sources.get(span.source).map_or("", |source| &source.text);
        text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1
    }

    /// A problem on one line: `file:line: message (hint)`.
    pub fn describe(&self, diagnostic: &Diagnostic) -> String {
        let place =
            diagnostic.span.map(|span| format!("{}:{}: ", self.sources[span.source].name, self.line(span)));
        let hint = diagnostic.hint.as_ref().map(|hint| format!(" ({hint})"));
        format!("{}{}{}", place.unwrap_or_default(), diagnostic.message, hint.unwrap_or_default())
    }
}

/// Collects problems. What classes share is compiled once for each, so repeats are dropped.
#[derive(Clone, Debug, Default)]
pub(crate) struct Problems {
    list: Vec<Diagnostic>,
    /// Takes the hints meant for a problem that was dropped. Having no message, it is spared any search for one.
    dropped: Option<Diagnostic>,
    overflowed: bool,
    /// Counts repeats too, so that a caller can tell whether its own work failed.
    pub errors: usize,
}

impl Problems {
    pub fn error(&mut self, span: impl Into<Option<Span>>, message: impl Into<String>) -> &mut Diagnostic {
        self.errors += 1;
        self.add(Severity::Error, span.into(), message.into())
    }

    pub fn warning(&mut self, span: impl Into<Option<Span>>, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Severity::Warning, span.into(), message.into())
    }

    /// Whether there are so many errors that looking for more would only take time.
    pub fn is_swamped(&mut self) -> bool {
        let swamped = self.errors > 10 * limits::DIAGNOSTICS;
        self.overflowed |= swamped;
        swamped
    }

    pub fn push(&mut self, problem: Diagnostic) {
        self.errors += usize::from(problem.severity == Severity::Error);
        let added = self.add(problem.severity, problem.span, problem.message);
        (added.hint, added.related) = (problem.hint, problem.related);
    }

    fn add(&mut self, severity: Severity, span: Option<Span>, message: String) -> &mut Diagnostic {
        let repeat = self.list.iter().any(|earlier| earlier.span == span && earlier.message == message);
        let diagnostic = Diagnostic { severity, message, span, hint: None, related: None };
        // Warnings never crowd out an error.
        let full =
            self.list.iter().filter(|earlier| earlier.severity == severity).count() >= limits::DIAGNOSTICS;
        self.overflowed |= full && !repeat;
        if repeat || full {
            return self.dropped.insert(Diagnostic { message: String::new(), ..diagnostic });
        }
        self.list.push_mut(diagnostic)
    }

    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.list.sort_by_key(|diagnostic| diagnostic.span);
        if self.overflowed {
            let message = format!("only the first {} problems are shown", limits::DIAGNOSTICS);
            self.list.push(Diagnostic {
                severity: Severity::Warning,
                message,
                span: None,
                hint: None,
                related: None,
            });
        }
        self.list
    }
}
