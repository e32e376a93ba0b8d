use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use tapbill_site::{Settings, Site};
use tempfile::tempdir;

use crate::{engine, site, tariff, today};

/// Every file under `folder`, less tapbill's own bookkeeping.
fn contents(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in
        fs::read_dir(folder).unwrap().map(Result::unwrap).filter(|entry| entry.file_name() != ".tapbill")
    {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(
                contents(&entry.path()).into_iter().map(|(path, bytes)| (format!("{name}/{path}"), bytes)),
            );
        } else {
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}

fn files_of(site: &Site) -> BTreeMap<String, Vec<u8>> {
    site.files.iter().map(|file| (file.path.clone(), file.bytes.clone())).collect()
}

fn tariff_path(site: &Site) -> &str {
    &site.files.iter().find(|file| file.path.ends_with("water.json.gz")).unwrap().path
}

#[test]
fn new_rates_replace_the_old_and_other_files_stay() {
    let out = tempdir().unwrap();
    let (old, new) = (site("1"), site("2"));
    old.write(out.path()).unwrap();
    let theirs = ["CNAME".to_owned(), tariff_path(&old).replace("water.json.gz", "notes.txt")];
    for path in &theirs {
        fs::write(out.path().join(path), "theirs").unwrap();
    }

    new.write(out.path()).unwrap();

    let mut expected = files_of(&new);
    expected.extend(theirs.map(|path| (path, b"theirs".to_vec())));
    assert_eq!(contents(out.path()), expected);
}

#[test]
fn an_old_script_outlives_its_page_by_one_run() {
    let out = tempdir().unwrap();
    let upgraded =
        Site::build(&engine("second()"), &[tariff("water", "1")], &Settings::default(), today()).unwrap();
    site("1").write(out.path()).unwrap();
    upgraded.write(out.path()).unwrap();
    assert!(contents(out.path()).values().any(|bytes| bytes == b"first()"));
    upgraded.write(out.path()).unwrap();
    assert_eq!(contents(out.path()), files_of(&upgraded));
}

#[test]
fn someone_elses_page_is_not_overwritten_and_nothing_is_left_behind() {
    let out = tempdir().unwrap();
    fs::write(out.path().join("index.html"), "the city's home page").unwrap();
    let problems = site("1").write(out.path()).unwrap_err();
    assert!(problems[0].to_string().contains("index.html: this is not tapbill's"), "{problems:?}");
    assert_eq!(fs::read_dir(out.path()).unwrap().count(), 1);
    assert_eq!(fs::read_to_string(out.path().join("index.html")).unwrap(), "the city's home page");
}

#[test]
fn an_edited_file_is_neither_overwritten_nor_deleted() {
    let out = tempdir().unwrap();
    let old = site("1");
    old.write(out.path()).unwrap();
    fs::write(out.path().join(tariff_path(&old)), "edited").unwrap();
    fs::write(out.path().join("embed.html"), "edited").unwrap();
    let before = contents(out.path());

    assert!(
        site("2").write(out.path()).unwrap_err()[0].message.contains("has changed since tapbill wrote it")
    );
    assert_eq!(contents(out.path()), before);

    fs::remove_file(out.path().join("embed.html")).unwrap();
    site("2").write(out.path()).unwrap();
    assert_eq!(contents(out.path())[tariff_path(&old)], b"edited");
}

#[test]
fn line_ends_turned_into_crlf_are_not_an_edit() {
    let out = tempdir().unwrap();
    site("1").write(out.path()).unwrap();
    for name in ["index.html", "offline.html", "embed.html", ".tapbill/files.json"] {
        let path = out.path().join(name);
        fs::write(&path, fs::read_to_string(&path).unwrap().replace('\n', "\r\n")).unwrap();
    }
    site("2").write(out.path()).unwrap();
    assert_eq!(contents(out.path()), files_of(&site("2")));
}

#[test]
fn files_that_only_an_earlier_release_wrote_are_removed() {
    let out = tempdir().unwrap();
    let mut earlier = site("1");
    for path in ["manifest.webmanifest", "data/11aefda7aefdf7b1/tariffs/water.json"] {
        earlier.files.push(tapbill_site::File { path: path.to_owned(), bytes: b"{}".to_vec() });
    }
    earlier.write(out.path()).unwrap();
    site("1").write(out.path()).unwrap();
    assert_eq!(contents(out.path()), files_of(&site("1")));
}

#[test]
fn a_write_that_fails_part_way_leaves_the_old_site_and_the_next_run_succeeds() {
    let out = tempdir().unwrap();
    let (old, new) = (site("1"), site("2"));
    old.write(out.path()).unwrap();

    // No file system takes so long a name, and it is met after the new tariff is in place.
    let mut doomed = new.clone();
    let position = doomed.files.iter().position(|file| file.path == "embed.html").unwrap();
    doomed.files.insert(position, tapbill_site::File { path: "x".repeat(300), bytes: Vec::new() });
    assert!(doomed.write(out.path()).unwrap_err()[0].message.contains("can't be written"));
    let left = contents(out.path());
    assert!(left.contains_key(tariff_path(&new)));
    assert!(files_of(&old).iter().all(|(path, bytes)| left[path] == *bytes));

    let newer = site("3");
    newer.write(out.path()).unwrap();
    assert_eq!(contents(out.path()), files_of(&newer));
}

#[test]
fn two_runs_do_not_write_at_once() {
    let out = tempdir().unwrap();
    site("1").write(out.path()).unwrap();
    let other_run = fs::File::open(out.path().join(".tapbill/lock")).unwrap();
    other_run.lock().unwrap();
    assert!(site("2").write(out.path()).unwrap_err()[0].message.contains("another `tapbill publish`"));
}

#[test]
fn a_damaged_list_cannot_reach_outside_the_folder() {
    let parent = tempdir().unwrap();
    let out = parent.path().join("site");
    site("1").write(&out).unwrap();
    fs::copy(out.join("version.txt"), parent.path().join("version.txt")).unwrap();
    let list = out.join(".tapbill/files.json");
    fs::write(&list, fs::read_to_string(&list).unwrap().replace("\"version.txt", "\"../version.txt"))
        .unwrap();
    site("1").write(&out).unwrap();
    assert!(parent.path().join("version.txt").exists());
}

#[cfg(unix)]
#[test]
fn a_link_is_not_followed_out_of_the_folder() {
    for (name, refusal) in [("assets", "needs a folder here"), (".tapbill", "not a link")] {
        let (out, elsewhere) = (tempdir().unwrap(), tempdir().unwrap());
        std::os::unix::fs::symlink(elsewhere.path(), out.path().join(name)).unwrap();
        assert!(site("1").write(out.path()).unwrap_err()[0].message.contains(refusal));
        assert_eq!(fs::read_dir(elsewhere.path()).unwrap().count(), 0);
    }
}
