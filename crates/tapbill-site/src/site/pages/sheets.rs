//! Each tariff's rate sheet as a plain page with no script, and the list of them, in every language.

use serde_json::{Value, json};
use tapbill_core::{Language, Tariff};

use super::{Context, naming};
use crate::site::file::File;
use crate::site::templates::render;

/// web/js/page/shell.js makes the same two paths.
pub fn path(language: &Language, tariff: &Tariff) -> String {
    format!("rates/{}/{}.html", language.code, tariff.id)
}

fn list_path(language: &Language) -> String {
    format!("rates/{}.html", language.code)
}

pub fn files(context: &Context) -> Vec<File> {
    let site = context.app_site(logo_url(context, "../../"));
    let mut files = Vec::new();
    for language in &context.languages {
        files.push(File::new(list_path(language), list(context, language)));
        for series in context.catalog.series() {
            let page = |tariff: &&Tariff| sheet(context, &site, language, tariff, series);
            files.extend(series.iter().map(|tariff| File::new(path(language, tariff), page(tariff))));
        }
    }
    files
}

/// A site may have a thousand sheets, so they share one file of the logo.
fn logo_url(context: &Context, root: &str) -> Option<String> {
    context.assets.logo.as_ref().map(|logo| format!("{root}{}", logo.path))
}

fn sheet(
    context: &Context,
    site: &tapbill_web::Site,
    language: &Language,
    tariff: &Tariff,
    series: &[&Tariff],
) -> String {
    let root = "../../";
    let estimator = format!("{root}index.html#tariff={}&lang={}", tariff.id, language.code);
    let own = json!({
        "title": format!("{} – {}", naming::service(tariff, language), naming::edition(tariff, language)),
        "sheet": tapbill_web::rate_sheet(site, tariff, series, language, &estimator),
        "groups": if series.len() > 1 { vec![group(language, series)] } else { Vec::new() },
        "list": list_path(language),
    });
    render("sheet.html", &[common(context, language, root, |language| path(language, tariff)), own])
}

fn list(context: &Context, language: &Language) -> String {
    let root = "../";
    let own = json!({
        "title": format!("{} – {}", language.phrase("sheets.title"), context.name),
        "masthead": tapbill_web::masthead(&context.app_site(logo_url(context, root)), language),
        "groups": Value::from_iter(context.catalog.series().map(|series| group(language, series))),
    });
    render("sheet.html", &[common(context, language, root, list_path), own])
}

/// Links to the sheets of one series.
fn group(language: &Language, series: &[&Tariff]) -> Value {
    let link = |tariff: &&Tariff| json!({ "path": path(language, tariff), "label": naming::edition(tariff, language) });
    json!({ "label": naming::service(series[0], language), "links": Value::from_iter(series.iter().map(link)) })
}

/// `root` leads from the page to the site's folder, and `path_in` gives the page's own path in a language.
fn common(
    context: &Context,
    language: &Language,
    root: &str,
    path_in: impl Fn(&Language) -> String,
) -> Value {
    let others = context.languages.iter().filter(|other| other.code != language.code);
    let others =
        others.map(|other| json!({ "code": other.code, "name": other.name, "path": path_in(other) }));
    json!({
        "root": root,
        "path": path_in(language),
        "language": language.code,
        "translations": Value::from_iter(others),
        "list_title": language.phrase("sheets.title"),
        "more_title": language.phrase("sheets.more"),
        "estimator_title": language.phrase("page.title"),
        "icon": context.assets.icon.path,
        "style": context.assets.style.path,
    })
}
