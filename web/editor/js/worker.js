// Slow work runs in a second copy of the editor's wasm, so that typing never waits for it. The jobs
// themselves are in src/jobs.rs.

/**
 * Returns the function that runs a job. The worker starts with the first one.
 * @param {string} code this script's own text, because a page at `file://` can load no other
 * @param {Uint8Array<ArrayBuffer>} wasm
 * @param {Engine} engine
 * @returns {Host["runJob"]}
 */
export function startWorker(code, wasm, engine) {
  /** @type {Promise<Worker | null> | undefined} */
  let started;
  return async (job) => {
    const worker = await (started ??= spawn(code, wasm, engine));
    // Where workers are forbidden the page pauses instead.
    if (!worker) return wasm_bindgen.runJob(job, engine);
    const { port1, port2 } = new MessageChannel();
    worker.postMessage(job, [port2]);
    return new Promise((resolve, reject) => {
      port1.onmessage = ({ data }) => (data instanceof Uint8Array ? resolve : reject)(data);
    });
  };
}

/**
 * @param {string} code
 * @param {Uint8Array<ArrayBuffer>} wasm
 * @param {Engine} engine
 * @returns {Promise<Worker | null>}
 */
function spawn(code, wasm, engine) {
  return new Promise((resolve) => {
    try {
      const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
      worker.onmessage = ({ data: ready }) => resolve(ready ? worker : null);
      worker.onerror = () => resolve(null);
      worker.postMessage({ wasm, engine });
    } catch {
      resolve(null);
    }
  });
}

/** The worker's side. Its first message is the wasm and the engine, and each later one is a job. */
export function serveJobs() {
  onmessage = ({ data: { wasm, engine } }) => {
    onmessage = ({ data: job, ports: [answer] }) => {
      try {
        answer?.postMessage(wasm_bindgen.runJob(job, engine));
      } catch (error) {
        answer?.postMessage(String(error));
      }
    };
    wasm_bindgen({ module_or_path: wasm }).then(
      () => postMessage(true),
      () => postMessage(false),
    );
  };
}
