//! embed.html.

use serde_json::{Value, json};
use tapbill_core::Tariff;

use super::{Context, naming};
use crate::site::catalog::current_of;
use crate::site::templates::{render, script_json};

pub fn page(context: &Context) -> String {
    let Context { catalog, settings, .. } = context;
    let menus: Vec<_> = catalog.series().map(|series| choices(context, series)).collect();
    let groups = catalog.series().zip(&menus).map(
        |(series, choices)| json!({ "label": naming::service(series[0], context.language()), "choices": choices }),
    );
    let classes =
        menus.iter().flatten().map(|choice| json!({ "id": choice["id"], "classes": choice["classes"] }));
    let config = json!({
        "language": context.language().code,
        "phrases": context.phrasebook(&["embed.", "page.title"]),
        "liveUrl": settings.url,
        "defaultTariff": catalog.default_series().unwrap_or(&catalog.default.id),
        "tariffs": Value::from_iter(classes),
    });
    let own = json!({
        "config": script_json(&config),
        "groups": Value::from_iter(groups),
        "languages": context.language_names(),
    });
    render("embed.html", &[context.common(&context.assets.icon.path), own])
}

/// The series itself, which follows the date, and then each tariff that has a name of its own.
fn choices(context: &Context, series: &[&Tariff]) -> Vec<Value> {
    let (language, name) = (context.language(), &series[0].series);
    let choice = |id: &str, tariff: &Tariff, edition: Option<String>| {
        let classes = tariff.classes.iter();
        let classes =
            classes.map(|class| json!({ "id": class.id, "label": tariff.text(class.label, &language.code) }));
        json!({ "id": id, "edition": edition, "classes": Value::from_iter(classes) })
    };
    let current = current_of(series, name, context.published).unwrap_or(series[0]);
    let fixed = series.iter().filter(|tariff| tariff.id != *name);
    let fixed = fixed.map(|tariff| choice(&tariff.id, tariff, Some(naming::edition(tariff, language))));
    // A proposal is never in force, so it goes by its own words.
    let edition = current.proposed.then(|| naming::edition(current, language));
    [choice(name, current, edition)].into_iter().chain(fixed).collect()
}
