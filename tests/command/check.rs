//! `tapbill check`

use crate::support::{FLAT, Folder, tapbill};

fn with_example(total: &str) -> String {
    format!("{FLAT}examples = [{{ inputs.usage = 2, total = {total} }}]\n")
}

#[test]
fn files_folders_and_ids_pass() {
    let folder = Folder::new()
        .with("a.toml", with_example("15"))
        .with("more/deep/b.toml", FLAT)
        .with("more/notes.txt", "");
    let run = folder.run("check a.toml more albany-water-4862").exits(0);
    let run = run.prints(&[
        "a.toml: ok, 1 example passed",
        "b.toml: ok, but it has no examples",
        "albany-water-4862: ok",
    ]);
    assert_eq!((run.stdout.lines().count(), run.stderr.as_str()), (3, ""));
}

#[test]
fn an_error_is_drawn_with_its_file_line_marked_text_and_hint() {
    let run =
        Folder::new().with("town.toml", FLAT.replace("period", "peroid")).run("check town.toml").exits(1);
    assert!(!run.stderr.contains('\u{1b}'), "colour without a terminal");
    run.says(&["town.toml:6:1", "6 | peroid = \"month\" | ^^^^^^", "did you mean `period`?"])
        .prints(&["failed"]);
}

#[test]
fn every_error_of_every_file_comes_in_one_run() {
    let two = FLAT.replace("amount", "amuont").replace("price", "prise");
    let run =
        Folder::new().with("a.toml", two).with("b.toml", with_example("15.01")).run("check a.toml b.toml");
    run.exits(1).says(&["a.toml:8", "a.toml:9", "b.toml:10", "15.01", "15.00"]);
}

#[test]
fn a_warning_shows_the_related_place_and_does_not_fail() {
    let next = "format = 1\nextends = \"old\"\nsource = \"R2\"\nfrom = 2026-07-01\nclasses.home.charges.water.price = 25.0\n";
    let run = Folder::new().with("old.toml", FLAT).with("new.toml", next).run("check new.toml");
    run.exits(0).says(&["warning", "new.toml:5", "old.toml:9"]).prints(&["1 warning"]);
}

#[test]
fn a_file_that_cannot_be_read_exits_with_two_and_the_rest_are_still_checked() {
    let folder = Folder::new().with("bad.toml", "format = ").with("empty/notes.txt", "");
    folder.run("check gone.toml bad.toml").exits(2).says(&["can't read gone.toml", "bad.toml:1"]);
    folder.run("check empty").refuses(&["has no .toml"]);
    tapbill("check").refuses(&["FILE"]);
}

#[test]
fn files_that_are_not_tariffs_fail_without_a_panic() {
    let accents = format!("format = 1\nutility = \"{}\" é", "日本語é".repeat(200));
    for content in
        [&b""[..], b"\n", b"\xff\xfe\x00\xd8", b"\0\x01\x1b[2J", b"a = \"\n\n", b"[[[", accents.as_bytes()]
    {
        let run = Folder::new().with("odd.toml", content).run("check odd.toml").exits(1).says(&["error"]);
        assert!(!run.stderr.contains('\u{1b}'));
    }
}

#[test]
fn a_file_from_notepad_passes() {
    let text = format!("\u{feff}{}", with_example("15").replace('\n', "\r\n"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    Folder::new().with("town.toml", utf16).run("check town.toml").exits(0).prints(&["1 example passed"]);
}
