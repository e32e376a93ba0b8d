// The peer for the page's figures: the least page that gives the same total with publicodes.
import { buildSync } from "esbuild";
import { ROOT } from "../../tests/browser/support/paths.mjs";
import { folderWith } from "../../tests/browser/support/publish.mjs";

// Resolution 4862: a house inside the city, on a 3/4-inch meter.
const RULES = {
  usage: null,
  water: { barème: { assiette: "usage", tranches: [{ taux: 3.51, plafond: 6 }, { taux: 2.16 }] } },
  subtotal: { somme: [17.06, "water"] },
  discount: { valeur: "subtotal * 0.1", arrondi: "2 décimales" },
  total: "subtotal - discount",
};

const SCRIPT = `
  import Engine from "publicodes";
  const engine = new Engine(${JSON.stringify(RULES)});
  const field = document.querySelector("#field-usage");
  field.oninput = () => {
    const total = engine.setSituation({ usage: Number(field.value) }).evaluate("total").nodeValue;
    document.querySelector("#total").textContent = "$" + total.toFixed(2);
  };
  field.value ||= new URLSearchParams(location.hash.slice(1)).get("usage") ?? "";
  field.oninput();
`;

const PAGE = `<!doctype html>
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,"><title>Peer</title>
<h1>Estimate your bill</h1><input id="field-usage"><output id="total"></output>
<script src="peer.js" defer></script>`;

/** The folder of the peer's site. */
export function peerSite() {
  const built = buildSync({ stdin: { contents: SCRIPT, resolveDir: ROOT }, bundle: true, minify: true, write: false });
  return folderWith({ "index.html": PAGE, "peer.js": built.outputFiles[0].text });
}
