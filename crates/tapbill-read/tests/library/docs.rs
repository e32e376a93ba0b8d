//! The cookbook's files check, and the TOML that the docs show is true to them.

use std::fs;

use crate::examples::examples;
use crate::support::{CHECKED, check, every_key, files, in_repository, passed, problems};

fn read(path: &str) -> String {
    fs::read_to_string(in_repository(path)).unwrap()
}

#[test]
fn every_cookbook_and_tutorial_file_passes_without_a_warning() {
    let tutorial: Vec<_> =
        files(&in_repository("docs/tutorial/rates"), "toml").iter().map(|path| check(path)).collect();
    for report in CHECKED.iter().skip(tapbill_read::built_in_ids().count()).chain(&tutorial) {
        assert_eq!(problems(report), [""; 0]);
        assert_eq!(report.examples_passed, examples(&report.sources[0].text).len(), "{}", passed(report).id);
        assert!(report.examples_passed > 0);
    }
}

#[test]
fn the_cookbook_links_to_every_file() {
    let page = read("docs/cookbook.md");
    for path in files(&in_repository("docs/cookbook"), "toml") {
        let link = format!("](cookbook/{})", path.file_name().unwrap().display());
        assert!(page.contains(&link), "{link}");
    }
}

/// Whether the snippet's lines stand in `file`, in the same order.
fn is_from(snippet: &str, file: &str) -> bool {
    let mut lines = file.lines();
    snippet.lines().filter(|line| !line.is_empty()).all(|wanted| lines.any(|line| line == wanted))
}

/// Each snippet, with the file that the page last linked to above it.
fn snippets(page: &str) -> Vec<(&str, Option<&str>)> {
    let snippet = |(start, fence): (usize, &str)| {
        let (before, after) = (&page[..start], &page[start + fence.len()..]);
        let link = before
            .rfind(".toml)")
            .map(|end| &before[before[..end].rfind('(').unwrap() + 1..end + ".toml".len()]);
        (after.split("```").next().unwrap(), link)
    };
    page.match_indices("```toml\n").map(snippet).collect()
}

#[test]
fn each_snippet_of_the_cookbook_and_tutorial_is_from_the_file_linked_above_it() {
    for (name, least) in [("docs/cookbook.md", 20), ("docs/by-command.md", 5)] {
        let page = read(name);
        assert!(snippets(&page).len() >= least);
        for (snippet, link) in snippets(&page) {
            let file = read(&format!("docs/{}", link.unwrap()));
            assert!(is_from(snippet, &file), "{name} differs from {link:?}:\n{snippet}");
        }
    }
}

#[test]
fn each_snippet_of_the_reference_is_from_a_tested_file() {
    let page = read("docs/format.md");
    assert!(snippets(&page).len() >= 4);
    for (snippet, _) in snippets(&page) {
        assert!(CHECKED.iter().any(|report| is_from(snippet, &report.sources[0].text)), "{snippet}");
    }
}

#[test]
fn the_reference_names_every_key() {
    let page = read("docs/format.md");
    let as_code: Vec<_> = page
        .split('`')
        .skip(1)
        .step_by(2)
        .flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .collect();
    let missing: Vec<_> = every_key().into_iter().filter(|key| !as_code.contains(key)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}
