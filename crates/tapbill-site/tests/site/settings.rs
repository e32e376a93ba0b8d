use crate::{config, read_settings, tariff, text, try_build};

#[test]
fn every_setting_reaches_the_site() {
    let settings = r##"
        name = "Example Water"
        logo = "mark.svg"
        accent = "#7a1f5c"
        url = "https://example.gov/bill"
        language = "es"
        embed_origins = ["https://www.example.gov/"]
        contact = { phone = "555-0100", email = "billing@example.gov" }
    "##;
    let settings = read_settings(settings, &[("mark.svg", "<svg/>")]).unwrap();
    let site = try_build(&[tariff("water", "1")], &settings).unwrap();
    let config = config(&site);
    assert_eq!(config["site"]["name"], "Example Water");
    assert_eq!(config["site"]["liveUrl"], "https://example.gov/bill/");
    assert_eq!(config["site"]["contact"]["phone"], "555-0100");
    assert_eq!(config["origins"], serde_json::json!(["https://www.example.gov"]));
    assert!(text(&site, "index.html").contains(r#"<html lang="es""#));
    assert!(text(&site, "index.html").contains(r#"src="data:image/svg+xml;base64,PHN2Zy8+""#));
    assert!(text(&site, ".css").contains("--accent:#7a1f5c;"));
}

#[test]
fn all_mistakes_are_named_in_one_run() {
    let settings = "nmae = 'x'\naccent = 'red'\nlogo = 'note.txt'\nlanguage = 'de'\nurl = 7\n\
                    embed_origins = 'https://example.gov'\n[contact]\nurl = 'javascript:alert(1)'";
    assert_eq!(
        read_settings(settings, &[("note.txt", "hello")]).unwrap_err(),
        [
            "site.toml:1: unknown key `nmae`; did you mean `name`?",
            "site.toml:2: `accent` must be a colour such as \"#0b5cab\"",
            "site.toml:3: `logo` names note.txt, which is not an SVG, PNG, JPEG, WebP or GIF picture",
            "site.toml:4: `language` must be one of the site's languages (en, es); `language_files` adds others",
            "site.toml:5: `url` must be text in quotes",
            "site.toml:6: `embed_origins` must be a list, such as embed_origins = [\"…\"]",
            "site.toml:8: `url` must be a web address that starts with https:// or http://",
        ]
    );
}

#[test]
fn broken_and_oversized_files_are_refused() {
    assert!(read_settings("name = 'x'\naccent = #fff", &[]).unwrap_err()[0].starts_with("site.toml:2: "));
    assert_eq!(
        read_settings(" ".repeat(2 << 20), &[]).unwrap_err(),
        ["site.toml: is larger than the limit of 1024 KB"]
    );
}

#[test]
fn a_file_saved_by_notepad_opens() {
    let utf16: Vec<u8> = "\u{feff}name = 'Cañon'\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let site = try_build(&[tariff("water", "1")], &read_settings(utf16, &[]).unwrap()).unwrap();
    assert_eq!(config(&site)["site"]["name"], "Cañon");
}

#[test]
fn the_tutorials_settings_are_sound() {
    let settings = read_settings(include_str!("../../../../docs/tutorial/site.toml"), &[]).unwrap();
    let site = try_build(&[tariff("water", "1")], &settings).unwrap();
    assert_eq!(config(&site)["site"]["name"], "City of Riverbend");
}
