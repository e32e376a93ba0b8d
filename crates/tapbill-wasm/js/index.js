// The package's public names. index.d.ts describes them.
export { inputsNeeded, listTariffs, loadTariff, rate, total } from "./api.js";
export { TapbillError } from "./error.js";
export { init } from "./start.js";
