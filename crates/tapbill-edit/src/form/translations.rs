//! The file's own texts in other languages.

use tapbill_read::load_among;

use super::item::{Control, Item, answers};
use crate::path::Path;
use crate::rates::{Rates, Refusal};
use crate::value::Value;

impl Rates {
    pub(super) fn translations(&self) -> Vec<Item> {
        let (all, report) = (Path::of(&["translations"]), load_among(self.files(), self.name()));
        // A combined bill's other texts are translated in its services' own files.
        let mut texts = if report.tariff.is_none() || self.is_combined() { self.texts() } else { Vec::new() };
        for text in report.tariffs().filter(|tariff| !tariff.combined).flat_map(|tariff| &tariff.texts) {
            if !texts.contains(text) {
                texts.push(text.clone());
            }
        }
        let (languages, mut items) = (self.children(&all), vec![Item::text(self.say("translation.intro"))]);
        for language in &languages {
            let name = self
                .say_if_known(&format!("translation.languages.{}", language.name()))
                .unwrap_or(language.name().to_owned());
            let strays = self
                .entries(language)
                .iter()
                .map(|entry| &entry.key)
                .filter(|text| !texts.contains(text) && self.owns(&language.key(text)));
            let field = |text: &String| {
                let (at, control) =
                    (language.key(text), if text.len() > 60 { Control::Sentences } else { Control::Words });
                self.field("", control, self.scalar(&at)).labelled(text.clone()).at(&at).on(
                    move |rates, typed| match typed.split_whitespace().collect::<Vec<_>>().join(" ") {
                        blank if blank.is_empty() => rates.write(|document| document.remove(&at)),
                        words => rates.set(&at, Value::Text(words)),
                    },
                )
            };
            let (mut fields, path): (Vec<Item>, _) =
                (texts.iter().chain(strays).map(field).collect(), language.clone());
            fields.push(self.button("form.remove", &name, move |rates| rates.remove(&path)));
            let done = texts.iter().filter(|text| self.has(&language.key(text))).count();
            let summary = self.fill(
                "translation.done",
                &[("done", &done.to_string()), ("count", &texts.len().to_string())],
            );
            items.push(self.card(language, name, languages.len() == 1 || done == 0, fields).hinted(summary));
        }
        let mut offered = self.options(
            "translation.languages",
            &["es", "en", "fr", "de", "pt", "zh", "vi", "ko", "ru", "ar", "tl"],
        );
        let own = Some(self.scalar(&Path::of(&["language"]))).filter(|code| !code.is_empty()).unwrap_or("en");
        offered.retain(|(code, _)| code != own && !self.has(&all.key(code)));
        let first = offered.first().map(|(code, _)| code.clone()).unwrap_or_default();
        items.push(self.ask(
            "translation.add",
            vec![self.field("translation.add_language", Control::Menu(offered), &first)],
            move |rates, given| {
                let language = all.key(rates.required(answers::<1>(given)[0]).map_err(Refusal::of(0))?);
                if rates.has(&language) { Ok(()) } else { rates.set(&language, Value::table([])) }
            },
        ));
        items
    }
}
