//! A file with `format = 1` opens, and means the same, in every later release.

use std::fs;
use std::path::Path;

use crate::examples::examples;
use crate::support::{check, every_key, files, passed};

#[test]
fn the_frozen_files_still_give_their_bills() {
    for path in files(Path::new("tests/frozen"), "toml") {
        let report = check(&path);
        let id = &passed(&report).id;
        assert_eq!(report.examples_passed, examples(&report.sources[0].text).len(), "{id}");
    }
    let report = check(Path::new("tests/frozen/format-1.toml"));
    let tariff = passed(&report);
    assert_eq!((tariff.id.as_str(), tariff.series.as_str()), ("format-1", "every-key"));
    assert_eq!((tariff.text(tariff.service, "fr"), tariff.currency.symbol.as_str()), ("Eau", "Fr."));
}

#[test]
fn every_key_of_the_format_is_in_a_frozen_file() {
    let read = |path| fs::read_to_string(path).unwrap();
    let text: String = files(Path::new("tests/frozen"), "toml").into_iter().map(read).collect();
    let is_used = |key: &str| {
        let uses = |(start, _)| {
            let (before, after): (&str, &str) = (&text[..start], &text[start + key.len()..]);
            before.ends_with(['\n', ' ', '.', '['])
                && [" =", ".", "]"].iter().any(|end| after.starts_with(end))
        };
        text.match_indices(key).any(uses)
    };
    let missing: Vec<_> = every_key().into_iter().filter(|key| !is_used(key)).collect();
    assert!(missing.is_empty(), "freeze these in a new file: {missing:?}");
}
