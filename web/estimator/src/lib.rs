//! The resident's page. It stores what was typed and derives everything else from the tariff.
//!
//! [`start`] runs it in a browser. With the `ssr` feature, the same components also give the markup that
//! `tapbill publish` writes.

mod action;
mod app;
mod browser;
mod catalog;
mod csv;
mod estimate;
pub mod fragment;
mod hooks;
mod host;
mod library;
mod page;
mod site;
#[cfg(feature = "ssr")]
mod ssr;
mod state;
mod takeover;
mod tracking;
mod views;

use wasm_bindgen::prelude::*;

pub use site::Site;
#[cfg(feature = "ssr")]
pub use ssr::{masthead, prerender, rate_sheet};

/// Smaller and faster than the standard allocator.
#[cfg(all(target_arch = "wasm32", not(feature = "ssr")))]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Runs the estimator inside `host.root`.
///
/// # Errors
/// If `host.site` is not what `tapbill publish` writes.
// A page that only publishes this one must not export it, or it would hold the whole running app.
#[cfg_attr(not(feature = "ssr"), wasm_bindgen)]
pub fn start(host: host::Host) -> Result<(), JsValue> {
    let site = tapbill_ui::Shared::new(serde_wasm_bindgen::from_value(host.site())?);
    yew::Renderer::<app::App>::with_root_and_props(host.root(), app::AppProps { host, site }).render();
    Ok(())
}
