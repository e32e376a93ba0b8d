//! Every phrase that the editor's code names is in a phrase file.

use std::fs;
use std::path::Path;

use tapbill_editor::phrases::{fill, say};

fn code_in(folder: &Path) -> String {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| if path.is_dir() { code_in(&path) } else { fs::read_to_string(path).unwrap() }).collect()
}

#[test]
fn every_key_in_the_code_has_a_phrase() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |name: &str| fs::read_to_string(root.join("phrases").join(name)).unwrap();
    let phrases: toml::Table = (read("desk.toml") + &read("impact.toml")).parse().unwrap();
    let code = code_in(&root.join("src"));
    let is_key = |text: &&str| text.chars().all(|c| c.is_ascii_lowercase() || "._-".contains(c));
    let is_known =
        |text: &&str| text.split_once('.').is_some_and(|(section, _)| phrases.contains_key(section));
    let direct = ["say(\"", "fill(\""].into_iter().flat_map(|call| code.split(call).skip(1));
    let direct = direct.filter_map(|rest| rest.split('"').next());
    let keys: Vec<_> = direct.chain(code.split('"').filter(is_known)).filter(is_key).collect();
    let is_missing = |key: &str| [key.to_owned(), format!("{key}.other")].iter().all(|key| say(key) == *key);
    assert!(keys.len() > 100);
    assert_eq!(keys.into_iter().filter(|key| is_missing(key)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn what_is_filled_in_is_never_read_as_a_placeholder() {
    assert_eq!(fill("app.pair", &[("first", "{second}"), ("second", "{")]), "{second} · {");
}
