//! `tapbill new`

use std::fs;

use crate::support::{Folder, tapbill};

#[test]
fn the_starter_passes_check_without_a_warning_and_gives_a_bill() {
    let folder = Folder::new();
    folder.run("new town.toml").exits(0).says(&["tapbill check town.toml"]);
    let checked =
        folder.run("check town.toml").exits(0).prints(&["home: an ordinary home pays $46.20 a month"]);
    assert_eq!(
        (checked.stdout.lines().next(), &*checked.stderr),
        (Some("town.toml: ok, 2 examples passed"), "")
    );
    // 17.00 + 2 × 3.50 + 35.00
    assert_eq!(folder.run("rate town.toml home usage=2 fees=reconnection --json").json()["total"], "59.00");
}

#[test]
fn without_a_file_it_is_printed() {
    let starter = tapbill("new").exits(0).stdout;
    assert!(starter.starts_with('#'));
    Folder::new().with("town.toml", starter).run("check town.toml").exits(0);
}

#[test]
fn it_never_overwrites() {
    let folder = Folder::new().with("town.toml", "an afternoon's work");
    folder.run("new town.toml").refuses(&["town.toml already exists"]);
    assert_eq!(fs::read_to_string(folder.path("town.toml")).unwrap(), "an afternoon's work");
    folder.run("new no/such/town.toml").refuses(&["can't write no/such/town.toml"]);
}
