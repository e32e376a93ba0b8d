//! What a bill must say about its file: rows that can't be billed, and passages that could mean two things.

use super::Writer;
use crate::diagnostic::Span;
use crate::limits;
use crate::owrs::fault::{Outcome, within};
use crate::owrs::read::{Findings, Gap, KeyKind};
use crate::owrs::vocabulary;
use crate::tree::{Entry, Node};

/// Where each line of a file ends.
pub(in crate::owrs) struct LineNumbers(Vec<usize>);

impl LineNumbers {
    pub fn of(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(offset, _)| offset).collect())
    }

    pub fn at(&self, span: Span) -> usize {
        self.0.partition_point(|&end| end < span.start) + 1
    }
}

/// A phrase of the vocabulary, to stand beside the total.
pub(in crate::owrs) fn notice(phrase: &str, span: Span) -> Entry {
    let mut note = Node::table(span);
    note.set_text("text", vocabulary::phrase(phrase));
    note.set("notice", Node::truth(true, span));
    Entry::new(phrase, note)
}

impl Writer<'_> {
    pub fn notes(&mut self, found: &Findings, lines: &LineNumbers) -> Outcome<Vec<Entry>> {
        let mut notes: Vec<Entry> =
            found.cautions.iter().map(|&(phrase, span)| notice(phrase, span)).collect();
        for gap in &found.gaps {
            let span = gap.fault.span.unwrap_or_default();
            within(notes.len() + 1, limits::ENTRIES, "faulty rows in a class", span)?;
            let name = format!("faulty_row_{}", notes.len() + 1);
            notes.extend(self.refusal(gap, lines.at(span), span).map(|note| Entry::new(&name, note)));
        }
        Ok(notes)
    }

    /// The table refuses these answers anyway, having no row for them; this says why.
    fn refusal(&mut self, gap: &Gap, line: usize, span: Span) -> Option<Node> {
        let is = |(input, key): &(String, String)| {
            if self.input(input).kind() == KeyKind::Month {
                return Some(format!("{input} = {key}"));
            }
            let quote = ['\'', '"'].into_iter().find(|&quote| !key.contains(quote))?;
            Some(format!("{input} = {quote}{key}{quote}"))
        };
        let when = gap.answers.iter().map(is).collect::<Option<Vec<_>>>()?.join(" and ");
        self.inputs_used.extend(gap.answers.iter().map(|(input, _)| input.clone()));
        let cause: String = gap.fault.message.chars().filter(|c| !c.is_control()).take(300).collect();
        let opening = vocabulary::phrase("faulty_row").replace("{n}", &line.to_string());
        let mut note = Node::table(span);
        note.set_text("text", &format!("{opening} {cause}."));
        note.set_text("when", &when);
        note.set_text("refuses", &gap.answers.last()?.0);
        Some(note)
    }
}
