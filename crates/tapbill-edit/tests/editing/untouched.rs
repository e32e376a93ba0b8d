//! Every rate file of the project opens in the forms, and giving a field what it holds changes no byte.

use std::collections::HashSet;

use tapbill_edit::{Control, Item, Kind, Rates};
use tapbill_read::{Source, check_among, import_text};

use crate::clerk::{all_parts, files_in, phrases};

fn words_of(item: &Item) -> Vec<&String> {
    let mut words: Vec<&String> = [&item.label].into_iter().chain(&item.hint).collect();
    match &item.kind {
        Kind::Field { control: Control::Menu(choices) | Control::Ticks(choices, _), .. } => {
            words.extend(choices.iter().map(|(_, label)| label))
        }
        Kind::Field { control: Control::Figure(before, after), value, .. } => {
            words.extend([before, after, value])
        }
        Kind::Grid { head, .. } => words.extend(head),
        _ => {}
    }
    words
}

/// Whether `words` is a phrase's key, has a gap that wasn't filled, or shows an id.
fn is_raw(words: &str) -> bool {
    let is_key = words.contains('.') && words.chars().all(|c| c.is_ascii_lowercase() || "._-".contains(c));
    let is_id = |word: &str| {
        word.contains('_')
            && word == word.to_lowercase()
            && !["round_", "days_"].iter().any(|function| word.contains(function))
    };
    is_key || words.contains('{') || words.split(' ').any(is_id)
}

fn assert_untouched(files: &[Source]) {
    assert!(!files.is_empty());
    for file in files {
        let (rates, report) =
            (Rates::open(files, &file.name, phrases).unwrap(), check_among(files, &file.name));
        assert_eq!(rates.text(), file.text);
        for form in all_parts(&rates).iter().map(|part| rates.form(part, &report)) {
            let mut ids = HashSet::new();
            let asked: Vec<_> = form
                .all()
                .into_iter()
                .filter(|item| matches!(item.kind, Kind::Ask(..)))
                .flat_map(Item::inner)
                .collect();
            for item in form.all() {
                assert!(ids.insert(&item.id), "{}: two of {}", file.name, item.id);
                assert_eq!(
                    words_of(item).into_iter().find(|words| is_raw(words)),
                    None,
                    "{}: {}",
                    file.name,
                    item.id
                );
                // Only what is typed can be given again: a menu reports nothing until another choice is picked.
                if let Kind::Field { control: Control::Figure(..), value, change } = &item.kind
                    && !asked.contains(&item)
                {
                    let again = change
                        .apply(&rates, &[value])
                        .unwrap_or_else(|refusal| panic!("{}: {}: {refusal}", file.name, item.id));
                    assert!(again.text() == file.text, "{}: {}\n{}", file.name, item.id, again.text());
                }
            }
        }
    }
}

#[test]
fn the_built_in_tariffs() {
    assert_untouched(&files_in("tariffs"));
}

#[test]
fn the_cookbook() {
    assert_untouched(&files_in("docs/cookbook"));
}

#[test]
fn imported_owrs_files() {
    let import = |file: Source| Source {
        text: import_text(&file.name, &file.text).toml.unwrap(),
        name: file.name.replace(".owrs", ".toml"),
    };
    assert_untouched(
        &files_in("crates/tapbill-read/tests/owrs/samples").into_iter().map(import).collect::<Vec<_>>(),
    );
}
