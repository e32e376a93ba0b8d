//! A rate sheet as one page that needs no other file, for a website that takes only documents.

use serde_json::json;
use tapbill_core::{Date, Tariff};

use super::assets::Assets;
use super::catalog::Catalog;
use super::pages::{Context, naming};
use super::templates::render;
use crate::{Engine, Problem, Settings};

/// The rate sheet of the tariff called `id`, in the site's first language, with its styles and logo inside it.
///
/// # Errors
/// Those of [`Site::build`](crate::Site::build), or that there is no such tariff.
pub fn printable_sheet(
    engine: &Engine,
    tariffs: &[Tariff],
    settings: &Settings,
    published: Date,
    id: &str,
) -> Result<String, Vec<Problem>> {
    let catalog = Catalog::new(tariffs, settings, published)?;
    let found =
        catalog.series().find_map(|series| Some((series, *series.iter().find(|tariff| tariff.id == id)?)));
    let (series, tariff) = found.ok_or_else(|| vec![Problem::new(format!("there is no tariff `{id}`"))])?;
    let assets = Assets::new(engine, settings);
    let context = Context::new(settings, &catalog, &assets, published);
    let (site, language) = (context.app_site(context.inline_logo()), context.language());
    let page = json!({
        "language": language.code,
        "title": format!("{} – {}", naming::service(tariff, language), naming::edition(tariff, language)),
        "style": String::from_utf8_lossy(&assets.style.bytes),
        "live_url": settings.url,
        "sheet": tapbill_web::rate_sheet(&site, tariff, series, language, settings.url.as_deref().unwrap_or("#")),
    });
    Ok(render("printable.html", &[page]))
}
