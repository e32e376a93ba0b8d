// The calls, each checked against its declaration in index.d.ts.
import { guarded } from "./error.js";
import { request } from "./request.js";
import { builtIn, find, load } from "./tariffs.js";

/** @type {typeof import("./index.js").listTariffs} */
export function listTariffs() {
  return Array.from(builtIn().byId.values(), ({ tariff }) => tariff);
}

/** @type {typeof import("./index.js").loadTariff} */
export function loadTariff(compiled) {
  return load(compiled).tariff;
}

/** @type {typeof import("./index.js").inputsNeeded} */
export function inputsNeeded(tariff, classId, answers = {}, options) {
  const { rater } = find(tariff, options?.on);
  return guarded(() => rater.questions(request(classId, answers)));
}

/** @type {typeof import("./index.js").rate} */
export function rate(tariff, classId, answers = {}, options) {
  const on = options?.on;
  const { rater, calendar } = find(tariff, on);
  const warning = on === undefined ? undefined : guarded(() => calendar.warning(rater, on));
  /** @type {import("./index.js").Bill} */
  const bill = guarded(() => rater.bill(request(classId, answers)));
  if (warning) bill.notices.unshift(warning);
  return bill;
}

/** @type {typeof import("./index.js").total} */
export function total(tariff, classId, answers = {}) {
  const { rater } = find(tariff);
  return guarded(() => rater.total(request(classId, answers))) ?? null;
}
