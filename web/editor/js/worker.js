// Slow work runs in further copies of the editor's wasm, so that typing never waits for it. The jobs themselves
// are in src/jobs.rs.

/** No more often than this is progress worth drawing. */
const PROGRESS_MS = 80;

/**
 * Runs jobs one after another. Its worker starts with the first, and again after `stop`.
 * @param {string} code this script's own text, because a page at `file://` can load no other
 * @param {Uint8Array<ArrayBuffer>} wasm
 * @param {Engine} engine
 * @returns {Runner}
 */
export function runner(code, wasm, engine) {
  /** @type {Promise<Worker | null> | undefined} */
  let started;
  /** The customer file that the worker has been sent. @type {File | undefined} */
  let held;
  /** How to end each job that has no answer yet. @type {Set<(why: null) => void>} */
  const waiting = new Set();

  function stop() {
    started?.then((worker) => worker?.terminate());
    started = held = undefined;
    waiting.forEach((reject) => reject(null));
    waiting.clear();
  }

  /** @type {Runner["run"]} */
  function run(job, file, onprogress = () => {}) {
    const order = { job, file: file === held ? undefined : file };
    held = file;
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      /** @param {Reply} reply */
      function hear(reply) {
        if (!waiting.has(reject)) return;
        if ("rows" in reply) return onprogress(reply.rows, reply.thousandths);
        waiting.delete(reject);
        if ("bytes" in reply) return resolve(reply.bytes);
        reject(reply.refusal);
        // A wasm that has trapped can't be trusted with another job.
        if (reply.refusal === undefined) stop();
      }
      (started ??= spawn(code, wasm, engine)).then((worker) => {
        // Where workers are forbidden the page pauses instead.
        if (!worker) return fill(order, engine, hear);
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = ({ data }) => hear(data);
        return worker.postMessage(order, [port2]);
      });
    });
  }
  return { run, stop };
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

/** Reading a file takes a turn of the event loop, in which a later job must not start. */
let queue = Promise.resolve();

/**
 * @param {Order} order
 * @param {Engine} engine
 * @param {(reply: Reply) => void} reply
 */
function fill({ job, file }, engine, reply) {
  let told = 0;
  /** @type {Progress} */
  function progress(rows, thousandths) {
    if (performance.now() - told < PROGRESS_MS) return;
    told = performance.now();
    reply({ rows, thousandths });
  }
  queue = queue.then(async () => {
    try {
      if (file) wasm_bindgen.holdFile(new Uint8Array(await file.arrayBuffer()));
      reply({ bytes: wasm_bindgen.runJob(job, engine, progress) });
    } catch (error) {
      reply({ refusal: typeof error === "string" ? error : undefined });
    }
  });
}

/** The worker's side. Its first message is the wasm and the engine, and each later one is an order. */
export function serveJobs() {
  onmessage = ({ data: { wasm, engine } }) => {
    onmessage = ({ data: order, ports: [answer] }) => fill(order, engine, (reply) => answer?.postMessage(reply));
    wasm_bindgen({ module_or_path: wasm }).then(
      () => postMessage(true),
      () => postMessage(false),
    );
  };
}
