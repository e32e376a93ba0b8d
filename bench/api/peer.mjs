// The peer for the JavaScript API: Resolution 4862's residential bill in publicodes, rounded line by line.
import Engine from "publicodes";

const BASE = { "3/4": 17.06, "1": 22.5, "1-1/4": 33.74, "1-1/2": 50.69, "2": 89.56 };
const CENTS = "2 décimales";

const engine = new Engine({
  usage: null,
  meter: null,
  location: null,
  base: { variations: Object.entries(BASE).map(([size, charge]) => ({ si: `meter = '${size}'`, alors: charge })) },
  first: { valeur: { produit: [{ valeur: "usage", plafond: 6 }, 3.51] }, arrondi: CENTS },
  rest: { valeur: { produit: [{ valeur: "usage - 6", plancher: 0 }, 2.16] }, arrondi: CENTS },
  subtotal: { somme: ["base", "first", "rest"] },
  discount: { "applicable si": "location = 'inside'", valeur: "subtotal * 0.1", arrondi: CENTS },
  total: "subtotal - discount",
});

/** @param {import("../households.mjs").Household} household */
export function peerTotal({ usage, meter, location }) {
  engine.setSituation({ usage: Number(usage), meter: `'${meter}'`, location: `'${location}'` });
  return Number(engine.evaluate("total").nodeValue).toFixed(2);
}
