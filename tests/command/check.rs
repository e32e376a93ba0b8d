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
    // A line for each file, and one for each of the last one's two household classes.
    assert_eq!((run.stdout.lines().count(), run.stderr.as_str()), (5, ""));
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

#[test]
fn an_ordinary_homes_bill_follows_the_verdict() {
    let run = Folder::new()
        .with("town.toml", format!("{FLAT}classes.home.household = true"))
        .run("check town.toml");
    let bill = "  home: an ordinary home pays $30.00 a month (Usage: 8 ccf)";
    assert_eq!(run.exits(0).stdout, format!("town.toml: ok, but it has no examples\n{bill}\n"));
}

#[test]
fn two_tariffs_that_start_on_one_day_get_one_warning_however_they_are_named() {
    let copy = "format = 1\nextends = \"old\"\nsource = \"R2\"\nfrom = 2025-07-01\n";
    let whole = format!("{FLAT}series = \"old\"");
    for (new, lines) in
        [(copy, &["check new.toml", "check ."][..]), (&whole, &["check .", "check old.toml new.toml"])]
    {
        let folder = Folder::new().with("old.toml", FLAT).with("new.toml", new);
        for line in lines {
            let run = folder.run(line).exits(0);
            assert_eq!(run.stderr.matches("both start on 2025-07-01").count(), 1, "{line}: {}", run.stderr);
        }
        assert_eq!(folder.run("check old.toml ./old.toml").exits(0).stderr, "");
    }
}

#[test]
fn a_tariff_under_the_wrong_name_is_not_passed_over_in_silence() {
    let utf16: Vec<u8> = format!("\u{feff}{FLAT}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let misnamed = [
        ("a.toml.txt", &b""[..]),
        ("b.txt", &utf16),
        ("c.TOML.docx", b"PK\x03\x04"),
        ("deep/d", FLAT.as_bytes()),
        ("e.yaml", b"---\nmetadata:\nrate_structure:\n"),
        ("f.rtf", b"{\\rtf1 format = 1\\par}"),
        ("g.toml.bak", FLAT.as_bytes()),
    ];
    let folder = Folder::new()
        .with("rates/town.toml", FLAT)
        .with("rates/town.toml.bak", FLAT)
        .with("rates/tom.txt", "Ask Tom about the format.")
        .with("rates/README.md", format!("Start from this file:\n{FLAT}"));
    let folder =
        misnamed.iter().fold(folder, |folder, (name, bytes)| folder.with(&format!("rates/{name}"), bytes));
    let run =
        folder.run("check rates").exits(0).says(&["Save it as plain text", "Rename it to end in .owrs"]);
    assert_eq!(run.stderr.lines().count(), misnamed.len(), "{}", run.stderr);
    for (name, _) in misnamed {
        assert!(run.stderr.contains(&format!("rates/{name} looks like a tariff")), "{name}");
    }
    folder.run("check rates/deep").refuses(&["has no .toml", "rates/deep/d looks like a tariff"]);
    folder.run("check rates/a.toml").refuses(&["can't read", "rates/a.toml.txt looks like a tariff"]);
    assert!(!folder.run("check rates rates/b.txt").stderr.contains("b.txt looks"));
}

#[test]
fn publish_repeats_the_warnings_and_names_classes_with_no_example() {
    let slip = format!(
        "{}classes.shop.charges.base.amount = 9\nclasses.shop.charges.tax.percent = 0.07",
        with_example("15")
    );
    let folder = Folder::new()
        .with("rates/new.toml", slip)
        .with("rates/old.toml", with_example("15") + "series = \"new\"")
        .with("rates/more/sewer.toml.txt", FLAT);
    let run = folder.run("publish rates --out site").exits(0).prints(&["Published 2 tariffs"]).says(&[
        "written as a fraction",
        "both start on 2025-07-01",
        "sewer.toml.txt looks like a tariff",
        "new.toml: class `shop` has no example",
    ]);
    assert_eq!(run.stderr.matches("no example").count(), 1);
    folder
        .run("publish rates/more --out site")
        .refuses(&["has no .toml", "sewer.toml.txt looks like a tariff"]);
}

#[test]
fn each_step_has_its_line_and_a_proposal_is_labelled() {
    let steps = "steps = [{ from = 2026-07-01, set.base = 13 }, { from = 2027-07-01, set.base = 16, proposed = true }]";
    let folder = Folder::new()
        .with("town.toml", format!("{FLAT}classes.home.household = true\n{steps}"))
        .with("plan.toml", format!("{FLAT}proposed = true"));
    folder.run("check town.toml plan.toml").exits(0).prints(&[
        "town.toml: ok, but it has no examples (3 tariffs, 1 proposed)",
        "home from 2025-07-01: an ordinary home pays $30.00",
        "home from 2026-07-01: an ordinary home pays $33.00 a month (Usage: 8 ccf), 10% more",
        "home from 2027-07-01 (proposed): an ordinary home pays $36.00",
        "plan.toml: ok, but it has no examples (proposed rates)",
    ]);
    let copy = FLAT.replace("2025-07-01", "2026-07-01") + "series = \"town\"";
    folder
        .with("copy.toml", copy)
        .run("check town.toml copy.toml")
        .exits(0)
        .says(&["both start on 2026-07-01"]);
}

#[test]
fn an_example_of_any_step_or_across_two_proves_its_class() {
    let schedule = |example: &str| {
        let steps = "rate_change = \"last-day\"\nsteps = [{ from = 2026-07-01, set.base = 13 }]";
        let file = format!("{FLAT}{steps}\nexamples = [{example}]");
        Folder::new().with("town.toml", file).run("publish town.toml --out site").exits(0).stderr
    };
    assert_eq!(schedule("").matches("class `home` has no example").count(), 1);
    for on in ["2026-08-01", "[2026-06-15, 2026-07-15]"] {
        assert!(
            !schedule(&format!("{{ on = {on}, inputs.usage = 2, total = 18 }}")).contains("no example"),
            "{on}"
        );
    }
}

#[test]
fn a_combined_bills_services_are_checked_with_it_and_only_once() {
    let sewer = FLAT.replace("\"Water\"\n", "\"Sewer\"\n") + "classes.home.charges.tax.percent = 0.05";
    let folder = Folder::new()
        .with("bill.toml", "format = 1\nservices = { water = \"water\", sewer = \"sewer\" }")
        .with("water.toml", with_example("15"))
        .with("sewer.toml", sewer);
    for line in ["check bill.toml", "check .", "publish bill.toml --out site"] {
        let run = folder.run(line).exits(0).says(&["sewer.toml:10"]);
        assert_eq!(run.stderr.matches("as a fraction").count(), 1, "{line}");
    }
    folder.run("publish bill.toml --out site").prints(&["Published 1 tariff "]);
    folder
        .with("water.toml", with_example("16"))
        .run("publish bill.toml --out other")
        .exits(1)
        .says(&["expects 16"]);
}

#[test]
fn publish_warns_of_a_language_that_the_tariffs_lack() {
    let publish = |languages: &str| {
        let folder = Folder::new()
            .with("town.toml", with_example("15"))
            .with("site.toml", format!("languages = {languages}"));
        folder.run("publish town.toml --settings site.toml --out site").exits(0)
    };
    publish("['en', 'es']").says(&["warning", "translat"]);
    assert_eq!(publish("['en']").stderr, "");
}
