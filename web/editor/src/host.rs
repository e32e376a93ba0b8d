//! What the editor's script does for it: `Host` in `js/types.d.ts`.

use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::jobs::Job;

#[wasm_bindgen(js_namespace = tapbillHost)]
extern "C" {
    /// Hands the person a file.
    pub fn download(name: &str, bytes: &[u8]);

    /// The code that puts the site at this address in another page.
    #[wasm_bindgen(catch)]
    pub fn snippet(site: &str, title: &str) -> Result<String, JsValue>;

    #[wasm_bindgen(js_name = runJob)]
    fn run_job(job: &str) -> Promise;
}

/// Runs `job` in the worker. The error is a message for the person.
pub async fn in_worker(job: &Job) -> Result<Vec<u8>, String> {
    let job = serde_json::to_string(job).map_err(|error| error.to_string())?;
    match JsFuture::from(run_job(&job)).await {
        Ok(bytes) => Ok(Uint8Array::new(&bytes).to_vec()),
        Err(error) => Err(error.as_string().unwrap_or_else(|| format!("{error:?}"))),
    }
}
