//! Each file of `tests/mistakes/` gives the problems that its comments mark, and no other.
//!
//! Above the line at fault go `# error: WORDS` or `# warning: WORDS`, then `# hint: WORDS`, and if the place
//! within the line matters, `# at: TEXT`. The words are part of the message or hint.

use std::fs;
use std::path::Path;

use tapbill_read::{Diagnostic, Report, Severity};

use crate::support::{check, files, in_repository, passed, problems};

#[derive(Debug)]
struct Mark<'a> {
    line: usize,
    severity: Severity,
    message: &'a str,
    hint: Option<&'a str>,
    at: Option<&'a str>,
}

/// The first line from `line` on that isn't a comment, counting from 1.
fn code_line(text: &str, line: usize) -> usize {
    line + text.lines().skip(line - 1).take_while(|line| line.trim_start().starts_with('#')).count()
}

fn marks(text: &str) -> Vec<Mark<'_>> {
    let mut marks: Vec<Mark> = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let Some((key, words)) = line.trim_start().strip_prefix("# ").and_then(|line| line.split_once(':'))
        else {
            continue;
        };
        let (line, words) = (code_line(text, number), words.trim());
        let mark = |severity| Mark { line, severity, message: words, hint: None, at: None };
        match key {
            "error" => marks.push(mark(Severity::Error)),
            "warning" => marks.push(mark(Severity::Warning)),
            "hint" => marks.last_mut().unwrap().hint = Some(words),
            "at" => marks.last_mut().unwrap().at = Some(words),
            _ => {}
        }
    }
    marks
}

impl Mark<'_> {
    fn describes(&self, report: &Report, found: &Diagnostic) -> bool {
        let Some(span) = found.span.filter(|span| span.source == 0) else { return false };
        let text = &report.sources[0].text;
        code_line(text, report.line(span)) == self.line
            && found.severity == self.severity
            && found.message.contains(self.message)
            && found.hint.as_ref().zip(self.hint).is_some_and(|(hint, words)| hint.contains(words))
            && self.at.is_none_or(|at| at == &text[span.start..span.end])
    }
}

fn differences(report: &Report) -> Vec<String> {
    let source = &report.sources[0];
    let mut marks = marks(&source.text);
    assert!(!marks.is_empty(), "{} marks nothing", source.name);
    let refused = marks.iter().any(|mark| mark.severity == Severity::Error);
    assert_eq!(report.tariff.is_none(), refused, "{}: {:#?}", source.name, problems(report));
    let mut differences = Vec::new();
    for found in &report.diagnostics {
        match marks.iter().position(|mark| mark.describes(report, found)) {
            Some(position) => drop(marks.remove(position)),
            None => differences.push(format!("not marked: {}", report.describe(found))),
        }
    }
    differences.extend(marks.iter().map(|mark| format!("not reported: {}: {mark:?}", source.name)));
    differences
}

#[test]
fn each_mistake_is_reported_on_its_line_with_a_hint() {
    let files = files(Path::new("tests/mistakes"), "toml");
    let differences: Vec<_> = files.iter().flat_map(|path| differences(&check(path))).collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn a_file_saved_by_notepad_opens_and_its_errors_keep_their_lines() {
    let sound = fs::read_to_string(in_repository("docs/cookbook/water-2025.toml")).unwrap();
    let sound = sound.replace("City of Example", "Cañon City’s utility").replace('\n', "\r\n");
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let ansi = |letter| if letter == '’' { 0x92 } else { u8::try_from(letter).unwrap_or(b'x') };
    let saved = |text: &str| {
        let encodings = [
            ("utf-8", format!("\u{feff}{text}").into_bytes()),
            ("utf-16-le", utf16(text, u16::to_le_bytes)),
            ("utf-16-be", utf16(text, u16::to_be_bytes)),
            ("ansi", text.chars().map(ansi).collect()),
        ];
        encodings.map(|(name, bytes)| {
            let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("notepad-{name}.toml"));
            fs::write(&path, bytes).unwrap();
            check(&path)
        })
    };
    for report in saved(&sound) {
        let tariff = passed(&report);
        assert_eq!((tariff.text(tariff.utility, "en"), report.examples_passed), ("Cañon City’s utility", 2));
    }
    for report in saved(&sound.replace("unit = \"ccf\"", "unti = \"ccf\"")) {
        let span = report.diagnostics[0].span.unwrap();
        assert_eq!((report.line(span), &report.sources[0].text[span.start..span.end]), (7, "unti"));
    }
}
