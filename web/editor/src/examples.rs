//! Rates to start from: the cookbook's recipes, and the built-in tariffs.

use tapbill_core::Language;
use tapbill_read::{Source, built_in_ids, load, load_among};

use crate::edit::Edit;
use crate::page::Page;
use crate::phrases::fill;
use crate::project::RATES;

const COOKBOOK: &str = include_str!("../../../docs/cookbook.md");
const RECIPES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/cookbook.rs"));

/// Examples under one heading.
pub struct Group {
    pub title: String,
    pub examples: Vec<Example>,
}

#[derive(Clone)]
pub struct Example {
    pub title: String,
    from: Shelf,
}

#[derive(Clone, Copy)]
enum Shelf {
    Cookbook(&'static str),
    BuiltIn(&'static str),
}

/// The first file that each of the cookbook's recipes links to, under the page's own headings. Those in a folder
/// are only parts of another.
pub fn cookbook() -> Vec<Group> {
    let example = |recipe: &'static str| {
        let file = recipe
            .split("](cookbook/")
            .skip(1)
            .filter_map(|link| link.split(')').next())
            .find(|file| file.ends_with(".toml") && !file.contains('/'))?;
        Some(Example { title: heading(recipe), from: Shelf::Cookbook(file) })
    };
    let group = |part: &'static str| Group {
        title: heading(part),
        examples: part.split("\n### ").skip(1).filter_map(example).collect(),
    };
    COOKBOOK.split("\n## ").skip(1).map(group).filter(|group| !group.examples.is_empty()).collect()
}

fn heading(part: &str) -> String {
    part.lines().next().unwrap_or_default().to_owned()
}

/// The built-in tariffs by utility and service, the newest first.
pub fn built_in() -> Vec<Group> {
    let english = Language::english();
    let mut tariffs: Vec<_> =
        built_in_ids().filter_map(|id| Some((id, load(id).tariff?.summary()))).collect();
    tariffs.sort_by(|(_, a), (_, b)| (&a.series, b.dates.order()).cmp(&(&b.series, a.dates.order())));
    let series = tariffs.chunk_by(|(_, a), (_, b)| a.series == b.series);
    series
        .map(|series| {
            let newest = &series[0].1;
            let examples = series.iter().map(|(id, tariff)| {
                let start = english.start(&tariff.dates, tariff.proposed);
                let title = fill("examples.edition", &[("start", &start), ("source", tariff.source("en"))]);
                Example { title, from: Shelf::BuiltIn(id) }
            });
            let title =
                fill("app.pair", &[("first", newest.utility("en")), ("second", newest.service("en"))]);
            Group { title, examples: examples.collect() }
        })
        .collect()
}

impl Example {
    /// Adds its file, and those of the cookbook that it builds on.
    pub fn opening(&self) -> Edit {
        let files = match self.from {
            Shelf::BuiltIn(id) => {
                let own = load(id).sources.into_iter().take(1);
                own.map(|source| Source { name: format!("{id}.toml"), ..source }).collect()
            }
            Shelf::Cookbook(name) => {
                let source =
                    |&(name, text): &(&str, &str)| Source { name: name.to_owned(), text: text.to_owned() };
                load_among(&RECIPES.iter().map(source).collect::<Vec<_>>(), name).sources
            }
        };
        let add = |edit: Edit, file: Source| edit.and_add(format!("{RATES}{}", file.name), file.text.into());
        // Its own file goes last, to be the one that is shown.
        files.into_iter().rev().fold(Edit::default(), add).then(Page::Rates)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::Project;
    use crate::work::Work;

    #[test]
    fn every_example_opens_with_all_that_it_needs() {
        let count = |groups: &[Group]| groups.iter().map(|group| group.examples.len()).sum::<usize>();
        let (recipes, built_in) = (cookbook(), built_in());
        assert_eq!(count(&recipes), COOKBOOK.matches("\n### ").count());
        assert_eq!(count(&built_in), built_in_ids().count());
        for example in recipes.iter().chain(&built_in).flat_map(|group| &group.examples) {
            let mut project = Project::default();
            assert!(example.opening().apply(&mut project).is_some(), "{}", example.title);
            let work = Work::default().with(project, None);
            assert!(work.reports().all(|(_, report)| !report.has_errors()), "{}", example.title);
        }
    }
}
