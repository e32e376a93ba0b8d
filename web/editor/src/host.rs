//! What the editor's script does for it: `Host` in `js/types.d.ts`.

use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

use crate::jobs::Job;
use crate::phrases::say;

#[wasm_bindgen(js_namespace = tapbillHost)]
extern "C" {
    /// Hands the person a file.
    pub fn download(name: &str, bytes: &[u8]);

    /// The code that puts the site at this address in another page.
    #[wasm_bindgen(catch)]
    pub fn snippet(site: &str, title: &str) -> Result<String, JsValue>;

    #[wasm_bindgen(js_name = runJob)]
    fn run_job(job: &str) -> Promise;

    #[wasm_bindgen(js_name = runOnFile)]
    fn run_on_file(job: &str, file: &File, progress: &Closure<dyn Fn(u32, u32)>) -> Promise;

    /// Ends the jobs on a customer file, and frees the memory that holds it.
    #[wasm_bindgen(js_name = stopOnFile)]
    pub fn stop_on_file();
}

/// Runs `job` in the worker. The error is a message for the person.
pub async fn in_worker(job: &Job) -> Result<Vec<u8>, String> {
    answer(run_job(&as_json(job))).await.map_err(Option::unwrap_or_default)
}

/// The same, for a job on a customer file. The error is `None` if the job was stopped.
pub async fn on_file(
    job: &Job,
    file: &File,
    progress: impl Fn(u32, u32) + 'static,
) -> Result<Vec<u8>, Option<String>> {
    let progress = Closure::new(progress);
    answer(run_on_file(&as_json(job), file, &progress)).await
}

fn as_json(job: &Job) -> String {
    serde_json::to_string(job).expect("a job's maps have text for keys")
}

async fn answer(promise: Promise) -> Result<Vec<u8>, Option<String>> {
    match JsFuture::from(promise).await {
        Ok(bytes) => Ok(Uint8Array::new(&bytes).to_vec()),
        Err(error) if error.is_null() => Err(None),
        Err(error) => Err(Some(error.as_string().unwrap_or_else(|| say("app.job_failed")))),
    }
}
