// What this visit opens on, worked out before the wasm arrives.
import { bestLanguage } from "../shared/language.js";
import { fragment } from "./fragment.js";
import { config } from "./situation.js";

export const asked = new URLSearchParams(fragment());

const { tariffs, languages } = config.site;
const codes = languages.map(({ code }) => code);
export const browserLanguage = bestLanguage(codes, config.language);
export const language = codes.find((code) => code === asked.get("lang")) ?? browserLanguage;

/** @param {string} name */
export const isListed = (name) => tariffs.some(({ id }) => id === name);

/** The device's date, as YYYY-MM-DD. */
function today() {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/**
 * The tariff that the app will most likely take a name to mean. A wrong guess costs one more request.
 * @param {string} name a series or an id
 * @param {string} day
 */
function likelyTariff(name, day) {
  const adopted = tariffs.filter(({ series, proposed }) => series === name && !proposed);
  const started = adopted.find(({ dates }) => (dates.from ?? dates.adopted ?? "") <= day);
  return (started ?? adopted.at(-1) ?? tariffs.find(({ series }) => series === name))?.id ?? name;
}

/** For the app, which follows a series from day to day by itself. */
export const defaultTariff = config.defaultSeries ?? config.site.defaultTariff;
export const firstTariff = likelyTariff(asked.get("tariff") || defaultTariff, asked.get("on") || today());

/** Whether the visit starts with the default's first questions, and no answer. */
export const startsAfresh = [...asked].every(
  ([key, value]) =>
    key === "lang" ||
    key === "theme" ||
    (key === "tariff" && [likelyTariff(defaultTariff, today()), config.site.defaultTariff].includes(firstTariff)) ||
    (key === "class" && value === config.firstClass),
);
