// The calls, each checked against its declaration in index.d.ts.
import { guarded, refusal } from "./error.js";
import { request } from "./request.js";
import { builtIn, find, load } from "./tariffs.js";
import { today } from "./today.js";

/** @type {typeof import("./index.js").listTariffs} */
export function listTariffs() {
  return Array.from(builtIn().byId.values(), ({ tariff }) => tariff);
}

/** @type {typeof import("./index.js").loadTariff} */
export function loadTariff(compiled) {
  return load(compiled);
}

/** @type {typeof import("./index.js").inputsNeeded} */
export function inputsNeeded(tariff, classId, answers = {}, options) {
  const { rater } = find(tariff, options?.on);
  return guarded(() => rater.questions(request(classId, answers)));
}

/** @type {typeof import("./index.js").rate} */
export function rate(tariff, classId, answers = {}, options) {
  const { on, from, to } = options ?? {};
  const { tariff: found, rater, calendar } = find(tariff, on);
  if (from !== undefined || to !== undefined) {
    if (typeof from !== "string" || typeof to !== "string" || on !== undefined) {
      throw refusal("bad-argument", "from", "Give both `from` and `to`, as strings like 2025-07-31, and no `on`.");
    }
    return guarded(() => calendar.bill(found.series, from, to, request(classId, answers), today()));
  }
  const warning = guarded(() => calendar.warning(rater, on, today()));
  /** @type {import("./index.js").Bill} */
  const bill = guarded(() => rater.bill(request(classId, answers), today()));
  if (warning) bill.notices.unshift(warning);
  return bill;
}

/** @type {typeof import("./index.js").total} */
export function total(tariff, classId, answers = {}, options) {
  if (options?.from !== undefined || options?.to !== undefined) return rate(tariff, classId, answers, options).total;
  const { rater } = find(tariff, options?.on);
  return guarded(() => rater.total(request(classId, answers))) ?? null;
}
