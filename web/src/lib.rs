//! The resident's page. It stores what was typed and derives everything else from the tariff.

mod app;
mod carry;
mod csv;
mod estimate;
pub mod fragment;
mod host;
mod library;
mod markup;
mod selection;
mod state;
mod views;

use wasm_bindgen::prelude::*;

/// Runs the estimator inside `host.root`.
///
/// # Errors
/// If `host.site` is not what `tapbill publish` writes.
#[wasm_bindgen]
pub fn start(host: host::Host) -> Result<(), JsValue> {
    let site = serde_wasm_bindgen::from_value(host.site())?;
    yew::Renderer::<app::App>::with_root_and_props(host.root(), app::Props { host, site }).render();
    Ok(())
}
