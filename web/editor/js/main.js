// Starts the editor. The same script is the code of its worker.
import { readCarried } from "./carried.js";
import { download } from "./download.js";
import { runner, serveJobs } from "./worker.js";
import { snippet } from "../../js/snippet/markup.js";

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {"unsupported" | "stopped"} why */
function giveUp(why) {
  // No field may stay that looks as if it still took what is typed.
  element("editor").hidden = true;
  element("shell").hidden = false;
  element(why).hidden = false;
}

async function start() {
  const { wasm, engine } = await readCarried();
  await wasm_bindgen({ module_or_path: wasm });
  addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && giveUp("stopped"));
  const code = element("code").textContent ?? "";
  const customers = runner(code, wasm, new Map());
  globalThis.tapbillHost = {
    download,
    runJob: runner(code, wasm, engine).run,
    runOnFile: customers.run,
    stopOnFile: customers.stop,
    snippet: (site, title) => snippet(site, { state: "", title, resize: true, sandbox: false }),
  };
  element("shell").hidden = true;
  wasm_bindgen.startEditor(element("editor"));
}

if (typeof document === "undefined") {
  serveJobs();
} else {
  start().catch((error) => {
    console.error(error);
    giveUp("unsupported");
  });
}
