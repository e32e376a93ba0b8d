//! The page's source and its English agree. That other languages are whole is tested with the site.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// Sections of `page.toml` whose keys the page builds from names.
const NOT_SPELT_OUT: [&str; 3] = ["units", "part", "partner"];

fn english_keys() -> BTreeSet<String> {
    let file =
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../languages/en/page.toml")).unwrap();
    let mut section = "";
    let mut keys = BTreeSet::new();
    for line in file.lines() {
        if let Some(heading) = line.strip_prefix('[') {
            section = heading.trim_end_matches(']');
        } else if let Some((key, _)) = line.split_once(" = ").filter(|_| !section.is_empty()) {
            keys.insert(format!("{section}.{key}"));
        }
    }
    keys
}

fn quoted_in(folder: &Path, found: &mut BTreeSet<String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            quoted_in(&path, found);
        } else {
            found.extend(fs::read_to_string(path).unwrap().split('"').map(str::to_owned));
        }
    }
}

#[test]
fn every_phrase_that_the_page_uses_exists_and_none_is_left_over() {
    let (keys, mut quoted) = (english_keys(), BTreeSet::new());
    for source in ["src", "../ui/src"] {
        quoted_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join(source), &mut quoted);
    }
    let core: BTreeSet<String> = tapbill_core::ENGLISH.iter().map(|(key, _)| key.to_string()).collect();
    let section = |key: &str| key.split_once('.').map(|(section, _)| section.to_owned());
    let sections: BTreeSet<_> = keys.iter().chain(&core).filter_map(|key| section(key)).collect();

    let looks_like_key = |text: &&String| {
        section(text).is_some_and(|name| sections.contains(&name))
            && !text.ends_with('.')
            && text.chars().all(|c| c.is_ascii_lowercase() || ".-".contains(c))
    };
    let missing: Vec<_> = quoted
        .iter()
        .filter(looks_like_key)
        .filter(|key| !keys.contains(*key) && !core.contains(*key))
        .collect();
    assert_eq!(missing, Vec::<&String>::new());

    let built = |key: &&String| {
        key.ends_with(".title") || section(key).is_some_and(|name| NOT_SPELT_OUT.contains(&name.as_str()))
    };
    let unused: Vec<_> = keys.iter().filter(|key| !built(key) && !quoted.contains(*key)).collect();
    assert_eq!(unused, Vec::<&String>::new());
}
