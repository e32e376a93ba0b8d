//! A change to a document touches only its own bytes, in every style of TOML.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tapbill_edit::{Document, Path, Value};

fn path(dotted: &str) -> Path {
    dotted.split('.').fold(Path::default(), |path, step| match step.parse() {
        Ok(index) => path.index(index),
        Err(_) => path.key(step),
    })
}

fn nine() -> Value {
    Value::Bare("9".to_owned())
}

/// Checks a change with each kind of line break.
fn changes(before: &str, change: impl Fn(&mut Document), after: &str) {
    for line_break in ["\n", "\r\n"] {
        let mut document = Document::parse(&before.replace('\n', line_break)).unwrap();
        change(&mut document);
        assert_eq!(document.text(), after.replace('\n', line_break));
    }
}

#[test]
fn a_value_is_set_in_the_style_of_its_neighbours() {
    for (before, at, after) in [
        ("a  =  1 # one\n", "a", "a  =  9 # one\n"),
        ("a = 9\n", "a", "a = 9\n"),
        ("a = 1 # one\n\n# about t\n[t]\n", "b", "a = 1 # one\nb = 9\n\n# about t\n[t]\n"),
        ("\u{feff}[t]\n", "b", "\u{feff}b = 9\n[t]\n"),
        ("[t]\n  a.x = 1\n  b = 2\n", "t.a.y", "[t]\n  a.x = 1\n  a.y = 9\n  b = 2\n"),
        ("t = { a = 1 }\n", "t.b", "t = { a = 1, b = 9 }\n"),
        ("t = {}\n", "t.b.c", "t = { b.c = 9 }\n"),
        ("l = [\n  1, # one\n]\n", "l.1", "l = [\n  1, # one\n  9,\n]\n"),
        ("l = [\n  1 # one\n]\n", "l.1", "l = [\n  1, # one\n  9\n]\n"),
        ("[[e]]\na = 1\n\n[z]\n", "e.1.a", "[[e]]\na = 1\n\n[[e]]\na = 9\n\n[z]\n"),
        ("[[e]]\n[e.s]\na = 1\n[[e]]\n", "e.0.s.b", "[[e]]\n[e.s]\na = 1\nb = 9\n[[e]]\n"),
        ("[c.h.x]\na = 1\n[z]\n", "c.h.label", "[c.h.x]\na = 1\n\n[c.h]\nlabel = 9\n[z]\n"),
        ("[t]\na.x = 1\nb = 2\na.y = 1\n", "t.a", "[t]\nb = 2\na = 9\n"),
        ("a = 1\n", "a.b", "a = { b = 9 }\n"),
    ] {
        changes(before, |document| document.set(&path(at), &nine()).unwrap(), after);
    }
}

#[test]
fn a_removal_leaves_the_rest_and_its_comments() {
    for (before, at, after) in [
        ("# top\na = 1 # one\nb = 2\n", "a", "# top\nb = 2\n"),
        ("t = { a = 1, b = 2 }\n", "t.a", "t = { b = 2 }\n"),
        ("t = { a = 1, b = 2 }\n", "t.b", "t = { a = 1 }\n"),
        ("l = [\n  1, # one\n  2, # two\n  3,\n]\n", "l.1", "l = [\n  1, # one\n  3,\n]\n"),
        ("a = 1\n\n[t]\nx = 1\n\n# about u\n[u]\n\n[t.v]\n", "t", "a = 1\n\n# about u\n[u]\n"),
        ("[[e]]\na = 1\n[e.s]\nb = 1\n[[e]]\na = 2\n", "e.0", "[[e]]\na = 2\n"),
    ] {
        changes(before, |document| document.remove(&path(at)).unwrap(), after);
    }
}

#[test]
fn a_key_is_renamed_wherever_it_is_written() {
    let rename = |document: &mut Document| document.rename(&path("t.a"), "3/4").unwrap();
    changes("[t]\na.x = 1\n[t.a.y]\na = 2\n", rename, "[t]\n\"3/4\".x = 1\n[t.\"3/4\".y]\na = 2\n");
    assert!(Document::parse("a = 1\nb = 2").unwrap().rename(&path("a"), "b").is_err());
}

#[test]
fn a_change_that_would_not_parse_changes_nothing() {
    let mut document = Document::parse("a.b = 1\n").unwrap();
    assert!(document.set(&path("a"), &Value::Bare("1 2".to_owned())).is_err());
    assert_eq!(document.text(), "a.b = 1\n");
}

const STYLES: &str = "keep = 1 # kept\na.a = 1\na.b = { a = 1, b.a = 2 }\n\n[b]\na.a = 'x'\n\n[c.a.a]\nb = 1\n\n[b.b]\nc = {}\n";

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..Config::default() })]

    #[test]
    fn what_is_set_is_read_back_and_nothing_else_changes(
        edits in prop::collection::vec(("[abc](\\.[abc]){0,3}", 0..4, "\\PC{0,4}[\n\"']?"), 1..8),
    ) {
        let mut document = Document::parse(STYLES).unwrap();
        let watched = ["keep", "a.a", "a.b.a", "a.b.b.a", "b.a.a", "c.a.a.b"];
        for (at, kind, words) in edits {
            let before = document.clone();
            let value = [Value::text(&words), Value::texts(&[&words]), Value::table([(&*words, nine())])];
            let value = value.get(kind as usize);
            match value {
                Some(value) => document.set(&path(&at), value).unwrap(),
                None => document.remove(&path(&at)).unwrap(),
            }
            prop_assert_eq!(document.get(&path(&at)), value);
            for other in watched.iter().filter(|other| !other.starts_with(&at) && !at.starts_with(**other)) {
                prop_assert_eq!(document.get(&path(other)), before.get(&path(other)));
            }
            prop_assert!(document.text().starts_with("keep = 1 # kept\n"));
        }
    }
}
