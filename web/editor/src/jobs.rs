//! The slow work, which a worker does with its own copy of this wasm.

use js_sys::{Function, Map, Uint8Array};
use serde::{Deserialize, Serialize};
use tapbill_core::Date;
use tapbill_site::Engine;
use wasm_bindgen::prelude::*;

use crate::customers::{self, Ask, Order};
use crate::phrases::say;
use crate::project::Project;
use crate::publishing::{Product, make};

/// One piece of work, whose result is a file.
#[derive(Serialize, Deserialize)]
pub enum Job {
    Publish {
        project: Project,
        today: Date,
        product: Product,
    },
    /// On the customer file that [`hold_file`] was last given.
    Customers(Box<Order>, Ask),
}

/// Keeps a customer file for the jobs that follow. It is only ever in memory.
#[wasm_bindgen(js_name = holdFile)]
pub fn hold_file(bytes: Vec<u8>) {
    customers::hold(bytes);
}

/// Does a [`Job`] that is given as JSON. `engine` has the bytes of each of the engine's files.
#[wasm_bindgen(js_name = runJob)]
pub fn run_job(job: &str, engine: &Map, progress: &Function) -> Result<Vec<u8>, String> {
    match serde_json::from_str(job).map_err(|error| error.to_string())? {
        Job::Publish { project, today, product } => {
            let mut files = Vec::new();
            engine.for_each(&mut |bytes, name| {
                files.push((name.as_string().unwrap_or_default(), Uint8Array::new(&bytes).to_vec()));
            });
            let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
            let engine = Engine::from_files(&files).ok_or_else(|| say("publish.no_engine"))?;
            make(&product, &project, &engine, today)
        }
        Job::Customers(order, ask) => customers::answer(&order, ask, &|rows, thousandths| {
            // Nobody may be listening any more.
            let _ = progress.call2(&JsValue::NULL, &rows.into(), &thousandths.into());
        }),
    }
}
