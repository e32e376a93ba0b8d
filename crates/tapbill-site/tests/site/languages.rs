use tapbill_core::{Language, Tariff, Translation};
use tapbill_site::Settings;

use crate::{config, data, read_settings, tariff, try_build};

const FRENCH: &str = "code = 'fr'\nname = 'Français'\ndecimal = ','\ngroup = ' '\n";

fn with_language(file: &str) -> Result<Settings, Vec<String>> {
    read_settings("language_files = ['fr.toml']", &[("fr.toml", file)])
}

/// How the site writes 45000.5 in the language `code`, for a tariff in US dollars.
fn number_in(settings: &Settings, code: &str) -> String {
    let tariff = tariff("water", "1");
    let site = try_build(std::slice::from_ref(&tariff), settings).unwrap();
    data::<Language>(&site, &format!("languages/{code}"))
        .for_tariff(&tariff)
        .number("45000.5".parse().unwrap())
}

fn translated(id: &str, code: &str) -> Tariff {
    let mut tariff = tariff(id, "1");
    tariff.translations.push(Translation { language: code.to_owned(), texts: tariff.texts.clone() });
    tariff
}

fn warnings(settings: &Settings, tariffs: &[Tariff]) -> Vec<String> {
    settings.warnings_for(tariffs).into_iter().map(|warning| warning.message).collect()
}

#[test]
fn an_added_language_falls_back_to_english_and_says_so() {
    let settings = with_language(&format!("{FRENCH}page.title = 'Votre facture'")).unwrap();
    assert!(settings.warnings[0].message.contains("phrases will be shown in English"));
    let site = try_build(&[tariff("water", "1")], &settings).unwrap();
    let french: Language = data(&site, "languages/fr");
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
    let spanish: Language = data(&site, "languages/es");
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
fn a_file_with_every_released_phrase_is_accepted() {
    let phrases =
        include_str!("../../src/language/released.txt").lines().filter(|line| !line.starts_with('#'));
    let phrases = phrases.map(|line| format!("{} = '{line}'\n", line.split(' ').next().unwrap()));
    let settings = with_language(&format!("{FRENCH}{}", String::from_iter(phrases))).unwrap();
    let french: Language = data(&try_build(&[tariff("water", "1")], &settings).unwrap(), "languages/fr");
    assert_eq!(french.phrase("form.or"), "form.or {a} {b}");
}

#[test]
fn numbers_follow_the_tariffs_country_unless_a_file_or_the_settings_say_otherwise() {
    assert_eq!(number_in(&Settings::default(), "es"), "45,000.5");
    assert_eq!(number_in(&with_language("code = 'fr'\nname = 'Français'").unwrap(), "fr"), "45,000.5");
    assert_eq!(number_in(&with_language(FRENCH).unwrap(), "fr"), "45 000,5");
    assert_eq!(number_in(&read_settings("decimal = ','", &[]).unwrap(), "en"), "45.000,5");

    let swiss = "language_files = ['fr.toml']\ndecimal = '.'\ngroup = '’'";
    let swiss = read_settings(swiss, &[("fr.toml", FRENCH)]).unwrap();
    for code in ["en", "es", "fr"] {
        assert_eq!(number_in(&swiss, code), "45’000.5");
    }
    assert!(!tapbill_site::translation_template("es").unwrap().contains("\ndecimal = \","));
}

#[test]
fn a_files_marks_that_are_not_the_countrys_get_a_warning() {
    let settings = |more: &str, file: &str| {
        read_settings(
            format!("language_files = ['fr.toml']\nlanguages = ['fr']\n{more}"),
            &[("fr.toml", file)],
        )
        .unwrap()
    };
    let tariffs = [translated("water", "fr")];
    let found = settings("", FRENCH).warnings_for(&tariffs);
    assert_eq!(found.len(), 1);
    assert!(found[0].to_string().contains(
        "fr.toml: this language writes 45 000,50, but bills in the country of `water` write 45,000.50"
    ));

    let american = "code = 'fr'\nname = 'Français'\ndecimal = '.'\ngroup = ','";
    assert_eq!(settings("", american).warnings_for(&tariffs), []);
    assert_eq!(settings("decimal = ','", FRENCH).warnings_for(&tariffs), []);
}

#[test]
fn a_site_chooses_its_languages_and_their_order() {
    for (settings, codes) in [
        ("languages = ['en']", ["en"].as_slice()),
        ("languages = ['ES', 'en', 'es']", &["es", "en"]),
        ("languages = ['es', 'en']\nlanguage = 'en'", &["en", "es"]),
    ] {
        let site = try_build(&[tariff("water", "1")], &read_settings(settings, &[]).unwrap()).unwrap();
        let config = config(&site);
        let offered = config["site"]["languages"].as_array().unwrap();
        assert_eq!(Vec::from_iter(offered.iter().map(|language| &language["code"])), codes);
        assert_eq!(config["language"], codes[0]);
        assert_eq!(site.files.iter().filter(|file| file.path.contains("/languages/")).count(), codes.len());
    }
}

#[test]
fn a_language_that_the_tariffs_lack_gets_a_warning() {
    let tariffs = [translated("a", "es"), tariff("b", "1"), tariff("c", "1")];
    assert_eq!(
        warnings(&Settings::default(), &tariffs),
        [
            "the site offers Español (es), but `b` and 1 more aren't translated into it, so its bills will mix two \
          languages; add [translations.es] to the tariff, or put languages = [\"en\"] in the settings"
        ]
    );
    assert_eq!(warnings(&Settings::default(), &tariffs[..1]), [""; 0]);
    assert_eq!(warnings(&read_settings("languages = ['en']", &[]).unwrap(), &tariffs), [""; 0]);
}

#[test]
fn mistakes_in_choosing_languages_and_marks_are_named() {
    for (settings, message) in [
        ("languages = []", "1: `languages` must name at least one"),
        (
            "languages = ['vi']",
            "1: `languages` must be one of the languages there are (en, es); `language_files` adds",
        ),
        ("languages = ['es']\nlanguage = 'en'", "2: `language` must be one of the site's languages (es)"),
        ("decimal = ';'", "1: `decimal` must be \".\" or \",\""),
        ("group = ' '", "1: `group` needs `decimal` beside it"),
        ("decimal = ','\ngroup = ','", "2: `group` must be a point, comma, apostrophe or space, and differ"),
    ] {
        let problems = read_settings(settings, &[]).unwrap_err();
        assert!(
            problems.len() == 1 && problems[0].starts_with(&format!("site.toml:{message}")),
            "{problems:?}"
        );
    }
}
