//! A file's own texts, and the translations that must follow them.

use tapbill_read::outline::{Node, humanized};

use crate::path::Path;
use crate::rates::{Outcome, Rates};
use crate::value::Value;

const TEXT_KEYS: [&str; 12] = [
    "utility",
    "service",
    "source",
    "leaves_out",
    "label",
    "help",
    "cite",
    "text",
    "why",
    "section",
    "no_total",
    "ask",
];

/// Whether `path` holds words for residents.
pub(super) fn is_text(path: &Path) -> bool {
    TEXT_KEYS.contains(&path.name()) || path.parent().name() == "notes"
}

impl Rates {
    /// The texts that residents read, each once.
    pub(crate) fn texts(&self) -> Vec<String> {
        let mut texts = Vec::new();
        Path::default().walk(&self.outline.whole, &mut |path, node: &Node| {
            let is_unlabelled = ["classes", "charges", "fees", "inputs"].contains(&path.parent().name())
                && node.is_table()
                && node.get("label").is_none();
            let text = match node.scalar() {
                _ if ["translations", "examples"].contains(&path.key_at(0)) => return,
                Some(text) if is_text(path) => text.split_whitespace().collect::<Vec<_>>().join(" "),
                None if is_unlabelled => humanized(path.name()),
                _ => return,
            };
            if !text.is_empty() && !texts.contains(&text) {
                texts.push(text);
            }
        });
        texts
    }

    /// Makes a change. If it rewords one text, that keeps its translations; those of texts that it removes go.
    pub(crate) fn keeping_translations(&mut self, change: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        let languages = self.children(&Path::of(&["translations"]));
        if languages.is_empty() {
            return change(self);
        }
        let before = self.texts();
        change(self)?;
        let after = self.texts();
        let gone: Vec<_> = before.iter().filter(|text| !after.contains(text)).collect();
        let come: Vec<_> = after.iter().filter(|text| !before.contains(text)).collect();
        for (language, old) in
            languages.iter().flat_map(|language| gone.iter().map(move |old| (language, language.key(old))))
        {
            let new = come
                .first()
                .filter(|new| gone.len() == 1 && come.len() == 1 && !self.has(&language.key(new)));
            match (new, self.get(&old).map(Value::from)) {
                (Some(new), Some(_)) if self.owns(&old) => {
                    self.write(|document| document.rename(&old, new))?
                }
                (Some(new), Some(inherited)) => self.set(&language.key(new), inherited)?,
                _ => self.write(|document| document.remove(&old))?,
            }
        }
        Ok(())
    }

    /// Puts `typed` at `path`, or takes the key out if it is blank.
    pub(crate) fn type_words(&mut self, path: &Path, typed: &str) -> Outcome {
        let words =
            typed.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
        let words = words.collect::<Vec<_>>().join(" ");
        let old = self.scalar(path).to_owned();
        self.keeping_translations(|rates| {
            rates.set_or_remove(path, (!words.is_empty()).then(|| Value::text(&words)))
        })?;
        if path.name() == "section" && !old.is_empty() && !words.is_empty() && !self.texts().contains(&old) {
            self.follow_section(&old, &words)?;
        }
        Ok(())
    }

    /// Has the percentages and rises that name a section follow it to its new heading.
    fn follow_section(&mut self, old: &str, new: &str) -> Outcome {
        let (mut lists, mut rises) = (Vec::new(), Vec::new());
        Path::default().walk(&self.outline.written, &mut |path, node| {
            if node.scalar() == Some(old) && [path.name(), path.parent().name()].contains(&"of") {
                lists.push(path.clone());
            } else if path.name() == old && path.parent().name() == "rise" {
                rises.push(path.clone());
            }
        });
        lists.iter().try_for_each(|path| self.set(path, Value::text(new)))?;
        rises.iter().try_for_each(|path| self.write(|document| document.rename(path, new)))
    }

    /// `typed` without its outer spaces, unless that leaves nothing.
    pub(crate) fn required<'t>(&self, typed: &'t str) -> Outcome<&'t str> {
        Some(typed.trim()).filter(|typed| !typed.is_empty()).ok_or_else(|| self.refusal("problem.empty", &[]))
    }
}
