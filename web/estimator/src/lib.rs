//! The resident's page. It stores what was typed and derives everything else from the tariff.

mod app;
mod browser;
mod carry;
mod csv;
mod decode;
mod estimate;
pub mod fragment;
mod host;
mod library;
mod markup;
mod selection;
mod state;
mod views;

use wasm_bindgen::prelude::*;

/// Smaller and faster than the standard allocator.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Runs the estimator inside `host.root`.
///
/// # Errors
/// If `host.site` is not what `tapbill publish` writes.
#[wasm_bindgen]
pub fn start(host: host::Host) -> Result<(), JsValue> {
    let site = decode::decode(host.site()).ok_or("the page's settings are damaged")?;
    yew::Renderer::<app::App>::with_root_and_props(host.root(), app::Props { host, site }).render();
    Ok(())
}
