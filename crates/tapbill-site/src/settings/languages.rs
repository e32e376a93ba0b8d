//! The settings that say which languages a site offers, and how it writes numbers.

use std::path::{Path, PathBuf};

use tapbill_core::{Language, Tariff};
use toml::de::DeTable;

use crate::Problem;
use crate::document::{Document, did_you_mean};
use crate::language::{self, Marks};
use crate::shelf::Shelf;

#[derive(Clone, Debug)]
pub(crate) struct Languages {
    /// The first is for browsers that ask for none of them.
    pub offered: Vec<Language>,
    /// The code of each language whose file sets the marks that it is shown with, and that file.
    own_marks: Vec<(String, PathBuf)>,
}

impl Default for Languages {
    fn default() -> Self {
        Self { offered: language::built_in(), own_marks: Vec::new() }
    }
}

impl Languages {
    /// Adds the language file at `path`. The error follows the setting's name; the file's own go to `document`.
    pub fn add_file(
        &mut self,
        shelf: Shelf,
        path: &Path,
        document: &Document,
    ) -> Result<Option<Problem>, String> {
        let text = shelf.text(path).map_err(|why| format!("names {}, which {why}", path.display()))?;
        let Ok(added) = language::read(path, &text).map_err(|problems| document.add(problems)) else {
            return Ok(None);
        };
        self.own_marks.retain(|(code, _)| !code.eq_ignore_ascii_case(&added.code));
        if !added.decimal.is_empty() {
            self.own_marks.push((added.code.clone(), path.to_owned()));
        }
        Ok(language::add(&mut self.offered, added, path))
    }

    /// Applies `languages`, `language`, `decimal` and `group`, once every file has been added.
    pub fn choose(&mut self, document: &Document, table: &DeTable) {
        let mut chosen: Vec<Language> = Vec::new();
        for position in document.list(table, "languages", |code| {
            self.position(code, "the languages there are", "`language_files` adds others")
        }) {
            if !chosen.contains(&self.offered[position]) {
                chosen.push(self.offered[position].clone());
            }
        }
        if let Some(value) = table.get("languages")
            && value.get_ref().as_array().is_some_and(|codes| codes.is_empty())
        {
            document.refuse(value.span(), "`languages` must name at least one, such as languages = [\"en\"]");
        }
        let remedy = if chosen.is_empty() { "`language_files` adds others" } else { "add it to `languages`" };
        if !chosen.is_empty() {
            self.offered = chosen;
        }
        if let Some(first) =
            document.optional(table, "language", |code| self.position(code, "the site's languages", remedy))
        {
            self.offered[..=first].rotate_right(1);
        }
        if let Some(marks) = Marks::read(document, table) {
            self.own_marks.clear();
            for language in &mut self.offered {
                (language.decimal, language.group) = (marks.decimal.clone(), marks.group.clone());
            }
        }
    }

    /// Where `code` stands. The error calls the languages `these`, and ends in a near code or `remedy`.
    fn position(&self, code: &str, these: &str, remedy: &str) -> Result<usize, String> {
        let codes: Vec<&str> = self.offered.iter().map(|language| language.code.as_str()).collect();
        codes.iter().position(|known| known.eq_ignore_ascii_case(code)).ok_or_else(|| {
            let hint = did_you_mean(code, codes.iter().copied());
            format!("must be one of {these} ({}); {}", codes.join(", "), hint.as_deref().unwrap_or(remedy))
        })
    }

    /// Where these languages don't suit `tariffs`.
    pub fn warnings(&self, tariffs: &[Tariff]) -> Vec<Problem> {
        let warnings =
            |language| [self.untranslated(language, tariffs), self.foreign_marks(language, tariffs)];
        self.offered.iter().flat_map(warnings).flatten().collect()
    }

    fn untranslated(&self, language: &Language, tariffs: &[Tariff]) -> Option<Problem> {
        let Language { code, name, .. } = language;
        let lacking: Vec<_> = tariffs.iter().filter(|tariff| !speaks(tariff, code)).collect();
        let which = match lacking.as_slice() {
            [] => return None,
            [only] => format!("`{}` isn't", only.id),
            [first, others @ ..] => format!("`{}` and {} more aren't", first.id, others.len()),
        };
        let others = self.offered.iter().filter(|other| other.code != *code);
        let others: Vec<_> = others.map(|other| format!("\"{}\"", other.code)).collect();
        let or_drop = if others.is_empty() {
            String::new()
        } else {
            format!(", or put languages = [{}] in the settings", others.join(", "))
        };
        Some(Problem::new(format!(
            "the site offers {name} ({code}), but {which} translated into it, so its bills will mix two \
             languages; add [translations.{code}] to the tariff{or_drop}"
        )))
    }

    fn foreign_marks(&self, language: &Language, tariffs: &[Tariff]) -> Option<Problem> {
        let (_, path) = self.own_marks.iter().find(|(code, _)| code.eq_ignore_ascii_case(&language.code))?;
        let unmarked = Language { decimal: String::new(), group: String::new(), ..Language::english() };
        let example = |language: &Language| format!("45{}000{}50", language.group, language.decimal);
        let (tariff, local) = tariffs
            .iter()
            .map(|tariff| (tariff, unmarked.for_tariff(tariff)))
            .find(|(_, local)| example(local) != example(language))?;
        let message = format!(
            "this language writes {}, but bills in the country of `{}` write {}, and people copy from \
             their bill; remove `decimal` and `group` to follow the bill",
            example(language),
            tariff.id,
            example(&local),
        );
        Some(Problem::at(path, message))
    }
}

/// Whether the tariff has its own words in this language. `en-GB` reads a tariff in `en`, with no translation.
fn speaks(tariff: &Tariff, code: &str) -> bool {
    let base = |code: &str| code.split('-').next().unwrap_or_default().to_ascii_lowercase();
    base(&tariff.language) == base(code) || tariff.translations.iter().any(|each| each.language == code)
}
