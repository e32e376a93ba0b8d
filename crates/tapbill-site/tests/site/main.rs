//! The crate as the command uses it, with a stand-in for the compiled page.

mod building;
mod languages;
mod settings;
mod writing;

use std::{fs, io};

use flate2::read::GzDecoder;
use tapbill_core::{Date, Tariff};
use tapbill_site::{Engine, Problem, Settings, Site};

/// `script` stands for the version of tapbill that made the engine.
fn engine(script: &'static str) -> Engine<'static> {
    let others = ["app.wasm", "app.css", "embed.js", "snippet.js", "snippet.css", "sw.js"];
    let mut files = Vec::from(others.map(|name| (name, b"/* stand-in */".as_slice())));
    files.push(("app.js", script.as_bytes()));
    Engine::from_files(&files).unwrap()
}

fn tariff(id: &str, price: &str) -> Tariff {
    let text = format!(
        r#"
        format = 1
        utility = "Town of Example"
        service = "Water"
        source = "Resolution 1"
        from = 2025-07-01
        period = "month"
        inputs.usage.kind = "volume"
        classes.home.charges.water = {{ per = "usage", price = {price} }}
        "#
    );
    let report = tapbill_read::check_text("rates.toml", &text);
    let tariff = report.tariff.unwrap_or_else(|| panic!("{:?}", report.diagnostics));
    Tariff { id: id.to_owned(), series: id.to_owned(), ..tariff }
}

fn try_build(tariffs: &[Tariff], settings: &Settings) -> Result<Site, Vec<Problem>> {
    Site::build(&engine("first()"), tariffs, settings, today())
}

fn today() -> Date {
    Date::new(2025, 8, 1).unwrap()
}

fn site(price: &str) -> Site {
    try_build(&[tariff("water", price)], &Settings::default()).unwrap()
}

/// Reads `site.toml` from a folder that also holds `others`. Problems come back as their messages.
fn read_settings(text: impl AsRef<[u8]>, others: &[(&str, &str)]) -> Result<Settings, Vec<String>> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("site.toml"), text).unwrap();
    for (name, content) in others {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let prefix = format!("{}/", folder.path().display());
    Settings::read(&folder.path().join("site.toml"))
        .map_err(|problems| problems.iter().map(|problem| problem.to_string().replace(&prefix, "")).collect())
}

/// The one file whose path ends with `ending`.
fn text<'a>(site: &'a Site, ending: &str) -> &'a str {
    str::from_utf8(&site.files.iter().find(|file| file.path.ends_with(ending)).unwrap().bytes).unwrap()
}

/// The data file that the page knows as `name`.
fn data<T: serde::de::DeserializeOwned>(site: &Site, name: &str) -> T {
    let file = site.file(&format!("{}{name}.json.gz", config(site)["data"].as_str().unwrap())).unwrap();
    serde_json::from_str(&io::read_to_string(GzDecoder::new(file.bytes.as_slice())).unwrap()).unwrap()
}

fn config(site: &Site) -> serde_json::Value {
    let (_, rest) = text(site, "index.html").split_once(r#"id="tapbill-config">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}
