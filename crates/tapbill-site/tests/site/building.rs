use tapbill_core::{Date, Tariff};
use tapbill_site::{Settings, Site};

use crate::{config, data, engine, read_settings, site, tariff, text, today, try_build};

#[test]
fn the_same_input_gives_the_same_site_and_new_rates_a_new_version() {
    let (old, new) = (site("3.51"), site("4.00"));
    assert_eq!(old.files, site("3.51").files);
    assert_ne!(text(&old, "version.txt"), text(&new, "version.txt"));
    assert_ne!(config(&old)["data"], config(&new)["data"]);
    assert_eq!(config(&old)["wasm"], config(&new)["wasm"]);
    assert_eq!(old.policy, new.policy, "new rates must not need a change to the host's headers");
    assert_eq!(new.files.last().unwrap().path, "index.html");
}

#[test]
fn a_tariff_reaches_the_page_unchanged() {
    let read: Tariff = data(&site("3.51"), "tariffs/water");
    assert_eq!(read, tariff("water", "3.51"));
}

#[test]
fn the_page_does_not_grow_with_the_site() {
    let many = |count: usize| {
        let tariffs: Vec<_> = (0..count).map(|number| tariff(&format!("water-{number:03}"), "1")).collect();
        try_build(&tariffs, &read_settings("default_tariff = 'water-029'", &[]).unwrap()).unwrap()
    };
    let (some, more) = (many(30), many(300));
    assert_eq!(text(&some, "index.html").len(), text(&more, "index.html").len());
    assert_eq!(config(&more)["site"]["tariffs"][0]["id"], "water-029");
    assert_eq!(config(&more)["site"]["moreTariffs"], true);
    let catalog: Vec<serde_json::Value> = data(&more, "catalog");
    assert_eq!(catalog.len(), 300);
}

#[test]
fn without_settings_the_site_opens_on_the_newest_rates_under_the_utilitys_name() {
    let dated = |id: &str, year| {
        let mut tariff = Tariff { series: "water".to_owned(), ..tariff(id, "1") };
        tariff.dates.from = Date::new(year, 1, 1);
        tariff
    };
    let tariffs = [dated("a", 2020), dated("b", 2024), dated("c", 2022)];
    let site = config(&try_build(&tariffs, &Settings::default()).unwrap())["site"].clone();
    assert_eq!(site["defaultTariff"], "b");
    assert_eq!(site["name"], "Town of Example");
    assert_eq!(site["published"], "2025-08-01");
}

/// The rates of `series` from July of `year`.
fn step(series: &str, year: u16) -> Tariff {
    let mut tariff = Tariff { series: series.to_owned(), ..tariff(&format!("{series}-{year}"), "1") };
    tariff.dates.from = Date::new(year, 7, 1);
    tariff
}

#[test]
fn the_default_is_the_days_tariff_of_a_series_unless_an_id_is_named() {
    let proposal = Tariff { proposed: true, ..step("plan", 2024) };
    let tariffs =
        [proposal, step("water", 2030), step("water", 2025), step("water", 2020), step("sewer", 2021)];
    for (settings, id, series) in [
        ("", "water-2025", Some("water")),
        ("default_tariff = 'sewer'", "sewer-2021", Some("sewer")),
        ("default_tariff = 'water-2030'", "water-2030", None),
    ] {
        let config = config(&try_build(&tariffs, &read_settings(settings, &[]).unwrap()).unwrap());
        assert_eq!(config["site"]["defaultTariff"], id);
        assert_eq!(config["defaultSeries"].as_str(), series);
    }
}

#[test]
fn a_series_is_listed_whole_or_not_at_all() {
    for (years, listed) in [(10, 20), (30, 30)] {
        let steps = ["c", "a", "b"].map(|series| (2020..2020 + years).map(move |year| step(series, year)));
        let site = try_build(&Vec::from_iter(steps.into_iter().flatten()), &Settings::default()).unwrap();
        let site = &config(&site)["site"];
        assert_eq!(site["tariffs"].as_array().unwrap().len(), listed);
        assert_eq!(site["tariffs"][0]["series"], "c");
        assert_eq!(site["moreTariffs"], true);
    }
}

#[test]
fn tariffs_unfit_for_a_site_are_refused() {
    let refusal = |tariffs: &[Tariff]| try_build(tariffs, &Settings::default()).unwrap_err()[0].to_string();
    assert!(refusal(&[]).contains("no tariffs"));
    assert!(refusal(&[tariff("water", "1"), tariff("Water", "2")]).contains("two tariffs have the id"));
    assert!(refusal(&[tariff("../water", "1")]).contains("`../water` can't be part of a web address"));
    let scripted = Tariff { url: Some("javascript:alert(1)".to_owned()), ..tariff("water", "1") };
    assert!(refusal(&[scripted]).contains("must start with https://"));
}

#[test]
fn a_default_that_is_not_published_is_refused_at_its_line() {
    let settings = read_settings("name = 'x'\ndefault_tariff = 'watr'", &[]).unwrap();
    let problem = &try_build(&[tariff("water", "1")], &settings).unwrap_err()[0];
    assert_eq!(problem.line, Some(2));
    assert!(problem.message.ends_with("did you mean `water`?"), "{problem}");
}

#[test]
fn markup_in_settings_and_tariffs_stays_text() {
    let markup = r#"</script><!--"><b>{{ version }}"#;
    let settings = read_settings(format!("name = '{markup}'\ncontact.text = '{markup}'"), &[]).unwrap();
    let mut tariff = tariff("water", "1");
    tariff.texts.fill(markup.to_owned());
    let site = Site::build(&engine("first()"), &[tariff], &settings, today()).unwrap();
    for page in ["index.html", "offline.html", "embed.html", "rates/en.html", "rates/es/water.html"]
        .map(|name| text(&site, name))
    {
        assert!(!page.contains("<b>") && !page.contains("<!--"));
        // Yew leaves a quotation mark in text as it is.
        assert!(
            page.replace("&quot;", "\"").contains(r#"&lt;/script&gt;&lt;!--"&gt;&lt;b&gt;{{ version }}"#)
        );
    }
    assert_eq!(config(&site)["site"]["name"], markup);
}
