// embed.html: turns the form into code to paste, and shows what that code gives.
import { copyText } from "../shared/clipboard.js";
import { element, html, readConfig } from "../shared/dom.js";
import { bestLanguage, translate } from "../shared/language.js";
import { frameAttributes, snippet } from "./markup.js";

/** @type {SnippetConfig} */
const config = readConfig();
const form = /** @type {HTMLFormElement} */ (element("#choices"));
const code = /** @type {HTMLTextAreaElement} */ (element("#snippet"));
const classes = /** @type {HTMLSelectElement} */ (element("#class"));
const status = element("#copy-status");

/** @param {string} name */
const valueOf = (name) => String(new FormData(form).get(name) ?? "");

/**
 * @param {string} key
 * @param {string} [language]
 */
const phrase = (key, language = html.lang) => config.phrases[language]?.[key] ?? "";

function followTariff() {
  const id = valueOf("tariff") || config.defaultTariff;
  const offered = config.tariffs.find((tariff) => tariff.id === id)?.classes ?? [];
  // A closed menu doesn't show the heading that its choice stands under.
  const option = [...form.querySelectorAll("#tariff option")].find((each) => each.getAttribute("value") === id);
  element("#service").textContent = option?.closest("optgroup")?.label ?? "";
  const before = classes.value;
  classes.length = 1;
  classes.append(...offered.map(({ id, label }) => new Option(label, id, false, id === before)));
}

/** @returns {import("./markup.js").Choices} */
function readChoices() {
  const presets = ["tariff", "class", "lang", "theme"].filter(valueOf);
  const pairs = presets.map((name) => `${name}=${encodeURIComponent(valueOf(name))}`);
  const locks = new FormData(form).getAll("lock");
  if (locks.length > 0) pairs.push(`lock=${locks.join(",")}`);
  return {
    state: pairs.join("&"),
    title: phrase("page.title", valueOf("lang") || html.lang),
    resize: valueOf("resize") !== "",
    sandbox: valueOf("sandbox") !== "",
  };
}

function update() {
  followTariff();
  const choices = readChoices();
  code.value = snippet(config.liveUrl ?? location.href, choices);
  status.textContent = "";

  // A new frame each time: changing an old one's address would add to this page's history.
  const frame = document.createElement("iframe");
  for (const [name, value] of Object.entries(frameAttributes(location.href, choices))) frame.setAttribute(name, value);
  element("#preview").replaceChildren(frame);
}

html.lang = bestLanguage(Object.keys(config.phrases), config.language);
translate(document, config.phrases[html.lang]);
form.addEventListener("change", update);
element("#copy").addEventListener("click", async () => {
  const copied = await copyText(code.value);
  if (!copied) code.select();
  status.textContent = phrase(copied ? "embed.copied" : "embed.copy_failed");
});
update();
