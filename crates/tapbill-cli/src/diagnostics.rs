//! Draws a tariff's problems with the lines that they concern.

use annotate_snippets::renderer::DecorStyle;
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use tapbill_read::{Diagnostic, Report, Severity, Span};

use crate::output;

/// Draws every problem on standard error.
pub fn draw(report: &Report) {
    rendered(report).for_each(|drawing| output::say(&drawing));
}

/// Every problem, as [`draw`] shows it.
pub fn rendered(report: &Report) -> impl Iterator<Item = String> {
    report.diagnostics.iter().map(|diagnostic| render(report, diagnostic))
}

/// Draws the errors and leaves the warnings to `check`.
pub fn draw_errors(report: &Report) {
    let errors = report.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    errors.for_each(|diagnostic| output::say(&render(report, diagnostic)));
}

fn render(report: &Report, diagnostic: &Diagnostic) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let mut marks = Vec::new();
    marks.extend(diagnostic.span.map(|span| (span.source, mark(report, AnnotationKind::Primary, span))));
    marks.extend(
        (diagnostic.related.iter())
            .map(|(span, how)| (span.source, mark(report, AnnotationKind::Context, *span).label(how))),
    );
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));
    for in_one_file in marks.chunk_by(|a, b| a.0 == b.0) {
        let source = &report.sources[in_one_file[0].0];
        let marks = in_one_file.iter().map(|(_, mark)| mark.clone());
        group = group.element(Snippet::source(&source.text).path(&source.name).annotations(marks));
    }
    group = group.elements(diagnostic.hint.iter().map(|hint| Level::HELP.message(hint)));
    let gap = if marks.is_empty() { "" } else { "\n" };
    Renderer::styled().decor_style(DecorStyle::Ascii).render(&[group]) + gap
}

/// Marks a span's first line: a whole section underlined would bury the message.
fn mark<'a>(report: &Report, kind: AnnotationKind, span: Span) -> Annotation<'a> {
    let text = &report.sources[span.source].text;
    let start = text.floor_char_boundary(span.start);
    let marked = &text[start..text.floor_char_boundary(span.end).max(start)];
    kind.span(start..start + marked.find('\n').unwrap_or(marked.len()))
}
