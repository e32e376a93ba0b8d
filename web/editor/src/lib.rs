//! The rate editor. The files' texts are its only state: forms show them, and an edit is a new text.

pub mod browser;
pub mod edit;
pub mod page;
pub mod phrases;
pub mod project;
pub mod task;
pub mod work;

mod app;
mod archive;
mod checks;
mod customers;
mod drafts;
mod examples;
mod host;
mod impact;
mod jobs;
mod naming;
mod opening;
mod proof;
mod publishing;
mod settings;
mod state;
mod tasks;
mod views;

use wasm_bindgen::prelude::*;

/// Faster than the standard allocator, which a customer file calls on for every row.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Runs the editor inside `root`.
#[wasm_bindgen(js_name = startEditor)]
pub fn start_editor(root: web_sys::Element) {
    yew::Renderer::<app::App>::with_root(root).render();
}
