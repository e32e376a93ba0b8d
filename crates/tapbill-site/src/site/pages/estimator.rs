//! index.html and offline.html.

use serde_json::{Value, json};

use super::{Context, sheets};
use crate::Engine;
use crate::site::assets::data_url;
use crate::site::data::Data;
use crate::site::policy;
use crate::site::standalone::Standalone;
use crate::site::templates::{render, script_json};

/// index.html, which has the form in each language, ready for keys before the wasm arrives.
pub fn hosted(context: &Context, data: &Data, engine: &Engine, version: &str) -> String {
    // The page holds the logo only once, in the first form. Its scripts copy it to where it is shown.
    let (with_logo, without) =
        (context.app_site(context.inline_logo()), context.app_site(Some("data:,".to_owned())));
    let forms = context.languages.iter().enumerate().map(|(place, language)| {
        let site = if place == 0 { &with_logo } else { &without };
        json!({ "code": language.code, "markup": tapbill_web::prerender(site, context.catalog.default, language) })
    });
    let own = json!({
        "head_script": engine.head_script,
        "form_script": engine.form_script,
        "masthead": tapbill_web::masthead(&without, context.language()),
        "forms": Value::from_iter(forms),
        "sheet": default_sheet(context),
    });
    render("index.html", &[context.common(&context.assets.icon.path), shell(context, data, version), own])
}

/// offline.html.
pub fn standalone(context: &Context, data: &Data, standalone: &Standalone, version: &str) -> String {
    let own = json!({
        "standalone": standalone,
        "policy": policy::for_standalone(standalone),
        "sheet": context.settings.url.as_ref().map(|url| format!("{url}{}", default_sheet(context))),
    });
    let icon = &context.assets.icon;
    let common = context.common(&data_url(&icon.path, &icon.bytes));
    render("index.html", &[common, shell(context, data, version), own])
}

fn default_sheet(context: &Context) -> String {
    sheets::path(context.language(), context.catalog.default)
}

/// What both pages are given.
fn shell(context: &Context, data: &Data, version: &str) -> Value {
    let Context { settings, catalog, .. } = context;
    let config = json!({
        "site": context.published_site(),
        "language": context.language().code,
        "phrases": context.phrasebook(&["shell.", "page.title", "page.lead"]),
        "defaultSeries": catalog.default_series(),
        "firstClass": catalog.default.classes.first().map(|class| &class.id),
        "wasm": context.assets.wasm.path,
        "unpack": context.assets.unpack_script.path,
        "data": data.folder,
        "origins": settings.embed_origins,
    });
    json!({
        "version": version,
        "config": script_json(&config),
        "style": String::from_utf8_lossy(&context.assets.style.bytes),
        "accent": context.accent(),
        "contact": settings.contact,
        "live_url": settings.url,
    })
}
