use tapbill_core::Language;

use crate::{config, read_settings, tariff, text, try_build};

const FRENCH: &str = "code = 'fr'\nname = 'Français'\ndecimal = ','\ngroup = ' '\n";

fn with_language(file: &str) -> Result<tapbill_site::Settings, Vec<String>> {
    read_settings("language_files = ['fr.toml']", &[("fr.toml", file)])
}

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
fn an_added_language_falls_back_to_english_and_says_so() {
    let settings = with_language(&format!("{FRENCH}page.title = 'Votre facture'")).unwrap();
    assert!(settings.warnings[0].message.contains("phrases will be shown in English"));
    let site = try_build(&[tariff("water", "1")], &settings).unwrap();
    let french: Language = serde_json::from_str(text(&site, "languages/fr.json")).unwrap();
    assert_eq!(french.phrase("page.title"), "Votre facture");
    assert_eq!(french.phrase("shell.loading"), "Loading the estimator…");
    assert_eq!(config(&site)["site"]["languages"][2]["name"], "Français");
}

#[test]
fn a_file_with_a_built_in_code_rewords_that_language() {
    let settings =
        with_language(&format!("{}page.title = 'Su recibo'", FRENCH.replace("'fr'", "'es'"))).unwrap();
    assert_eq!(settings.warnings, []);
    let site = try_build(&[tariff("water", "1")], &settings).unwrap();
    let spanish: Language = serde_json::from_str(text(&site, "languages/es.json")).unwrap();
    assert_eq!(spanish.phrase("page.title"), "Su recibo");
    assert_eq!(spanish.phrase("shell.loading"), "Cargando la calculadora…");
}

#[test]
fn mistakes_in_a_language_are_named() {
    let file = format!("{}page.titel = 'x'\nform.or = '{{a}} ou {{c}}'", FRENCH.replace("'fr'", "'../fr'"));
    assert_eq!(
        with_language(&file).unwrap_err(),
        [
            "fr.toml:1: `code` must be a language code such as \"vi\" or \"zh-Hant\"",
            "fr.toml:5: `page.titel` is not a phrase; did you mean `page.title`?",
            "fr.toml:6: `form.or` must have the same {placeholders} as the English: \"{a} or {b}\"",
        ]
    );
}

#[test]
fn the_template_is_a_complete_language() {
    let template = tapbill_site::translation_template("en").unwrap();
    assert_eq!(with_language(&template.replace("code = \"en\"", "code = \"fr\"")).unwrap().warnings, []);
    assert_eq!(tapbill_site::translation_template("xx").unwrap_err(), ["en", "es"]);
}

#[test]
fn the_tutorials_settings_are_sound() {
    let settings = read_settings(include_str!("../../../../docs/tutorial/site.toml"), &[]).unwrap();
    let site = try_build(&[tariff("water", "1")], &settings).unwrap();
    assert_eq!(config(&site)["site"]["name"], "City of Riverbend");
}
