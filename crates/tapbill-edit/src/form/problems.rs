//! Each problem that `check` found: where it is among the forms, and how to say it there.

use tapbill_read::outline::{Node, humanized};
use tapbill_read::{Diagnostic, Report, Span};

use super::item::Problem;
use super::values::KEY;
use crate::names::owner;
use crate::path::Path;
use crate::rates::Rates;

/// Messages whose words or advice are about the file's text, by a piece of each, with the phrase to say instead.
const REWORDED: [(&str, &str); 17] = [
    ("this example expects", "problem.differs"),
    ("the lines differ", "problem.lines"),
    ("has no charges", "problem.no_charges"),
    ("needs at least one class", "problem.no_account"),
    ("there is nothing to choose from", "problem.no_choices"),
    ("this block ends before it starts", "problem.block_order"),
    ("this block ends where it starts", "problem.block_empty"),
    ("this block has no end", "problem.block_no_end"),
    ("the last block has an end", "problem.block_last"),
    ("no class uses", "problem.unused"),
    ("texts without a translation", "problem.untranslated"),
    ("no such text to translate", "problem.stray_translation"),
    ("is added after the inherited", "problem.late_charge"),
    ("but applies to all the charges above it", "problem.section_sum"),
    ("isn't worked out yet", "problem.not_yet"),
    ("is not a value or a range of", "problem.row_key"),
    ("this needs rows by", "problem.no_rows"),
];

/// The format's words, and the key of the forms' word for each.
const TERMS: [(&str, &str); 8] = [
    ("an example", "a_bill"),
    ("example", "bill"),
    ("classes", "accounts"),
    ("class", "account"),
    ("an input", "a_question"),
    ("input", "question"),
    ("tariff", "rate_file"),
    ("step", "year"),
];

/// The narrowest places that hold `span`, in the `node` at `top`. A class that is like another shares its places.
pub(super) fn places_of(span: Span, top: &Path, node: &Node) -> Vec<Path> {
    let (mut places, mut narrowest) = (Vec::new(), usize::MAX);
    let mut consider = |outer: Span, path: &dyn Fn() -> Path| {
        let width = outer.end - outer.start;
        if outer.source == span.source
            && outer.start <= span.start
            && span.end <= outer.end
            && width <= narrowest
        {
            if width < narrowest {
                places.clear();
            }
            narrowest = width;
            places.push(path());
        }
    };
    top.clone().walk(node, &mut |path, node| {
        consider(node.span, &|| path.clone());
        node.entries().iter().for_each(|entry| consider(entry.key_span, &|| path.key(&entry.key).key(KEY)));
    });
    places
}

fn sentence(words: &str) -> String {
    let mut letters = words.trim().trim_end_matches(':').chars();
    let sentence: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    if sentence.ends_with(['.', '?', '…']) { sentence } else { sentence + "." }
}

impl Rates {
    /// Each problem, with the places where it shows. One that has no place is at the top of the file.
    pub(super) fn problems(&self, report: &Report) -> Vec<(Vec<Path>, Problem)> {
        let located = |found: &Diagnostic| {
            let mut places = found
                .span
                .map(|span| places_of(span, &Path::default(), &self.outline.whole))
                .unwrap_or_default();
            if places.is_empty() {
                places.push(Path::default());
            }
            // What is missing has no span, so the message is at the table that lacks it.
            let missing = [" needs `", "because of `"]
                .iter()
                .find_map(|words| found.message.split_once(words)?.1.strip_suffix('`'));
            if let Some(key) = missing {
                for place in places.iter_mut().filter(|place| self.get(place).is_some_and(Node::is_table)) {
                    let is_bill = place.key_at(0) == "examples" && place.len() == 2;
                    *place = if is_bill { place.key("inputs").key(key) } else { place.key(key) };
                }
            }
            let message = self.reworded(found, &places[0], found.message.contains(" needs `"));
            let is_blank = message == self.say("problem.empty");
            (places, Problem { severity: found.severity, message, is_blank })
        };
        report.diagnostics.iter().map(located).collect()
    }

    fn reworded(&self, found: &Diagnostic, place: &Path, is_missing: bool) -> String {
        let is_blank = match place.name() {
            KEY => place.len() > 1 && place.parent().name().trim().is_empty(),
            _ => self.get(place).and_then(Node::scalar) == Some(""),
        };
        if is_blank || (is_missing && !self.has(place)) {
            return self.say("problem.empty");
        }
        let names: Vec<String> =
            found.message.split('`').skip(1).step_by(2).map(|name| self.shown(place, name)).collect();
        if let Some((_, key)) = REWORDED.iter().find(|(piece, _)| found.message.contains(piece)) {
            let [first, second] = [0, 1].map(|position| names.get(position).map_or("", String::as_str));
            return self.fill(key, &[("first", first), ("second", second)]);
        }
        // Advice that spells out TOML is no use in a form.
        let is_plain = |hint: &&String| {
            !hint.contains(['=', '[', '{', '\n'])
                && !hint.contains("quotes")
                && !hint.starts_with("use one of")
        };
        let hint =
            found.hint.as_ref().filter(is_plain).map(|hint| sentence(&self.in_form_words(place, hint)));
        match hint {
            Some(hint) if found.message.contains("can't be billed because") => hint,
            hint => [sentence(&self.in_form_words(place, &found.message))]
                .into_iter()
                .chain(hint)
                .collect::<Vec<_>>()
                .join(" "),
        }
    }

    /// `words` with labels for the ids and keys in backticks, and the forms' terms for the format's.
    fn in_form_words(&self, place: &Path, words: &str) -> String {
        let plain = |piece: &str| {
            let mut piece = format!(" {piece} ");
            for (term, key) in TERMS {
                piece = piece.replace(
                    &format!(" {term} "),
                    &format!(" {} ", self.say(&format!("problem.terms.{key}"))),
                );
            }
            piece[1..piece.len() - 1].replace(" = ", ": ")
        };
        let pieces = words.split('`').enumerate();
        pieces
            .map(
                |(position, piece)| {
                    if position % 2 == 0 {
                        plain(piece)
                    } else {
                        format!("“{}”", self.shown(place, piece))
                    }
                },
            )
            .collect()
    }

    /// The label for an id or a key that a message names.
    fn shown(&self, place: &Path, name: &str) -> String {
        let (class, own) = (Path::of(&["classes", name]), owner(place));
        if own.name() == name && self.has(&own) {
            return self.label(&own);
        }
        let labelled =
            self.vocabulary(place).into_iter().find(|(known, _)| known == name).map(|(_, label)| label);
        let is_id = name.contains('_') && !name.contains(' ');
        (labelled.or_else(|| self.has(&class).then(|| self.label(&class))))
            .or_else(|| self.say_if_known(&format!("problem.keys.{name}")))
            .unwrap_or_else(|| if is_id { humanized(name) } else { name.to_owned() })
    }
}
