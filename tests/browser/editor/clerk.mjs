// Works the editor's forms as a clerk does: by their labels, and never in the text view.
import { goTo } from "./helpers.mjs";

export const form = (page) => page.getByRole("main");

/** The card with this heading: a charge, a question or a real bill. */
export const card = (page, name) => form(page).getByRole("group", { name, exact: true });

/** The control with this label, which may be followed by its unit. */
export function field(scope, label) {
  return scope.getByLabel(new RegExp(`^${label.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}( \\(.*\\))?$`)).and(scope.locator("input, select, textarea"));
}

/** Types or picks each answer in turn. `true` ticks. */
export async function enter(scope, answers) {
  for (const [label, answer] of Object.entries(answers)) {
    const control = answer === true ? scope.getByLabel(label) : field(scope, label);
    if (answer === true) await control.check();
    else if ((await control.evaluate((element) => element.tagName)) === "SELECT") await control.selectOption({ label: answer });
    else await control.fill(answer);
  }
}

export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

/** Opens one part of the rates, whose button may also count its problems. */
export const openPart = (page, name) => form(page).getByRole("navigation").getByRole("button", { name }).click();

/** Pastes into a box, as the clipboard would. */
export function paste(box, text) {
  return box.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

export async function start(page, answers) {
  await page.getByRole("link", { name: "Answer a few questions" }).click();
  await enter(form(page), answers);
  await press(form(page), "Go on to the figures");
  await page.getByRole("heading", { level: 1, name: "The rates" }).waitFor();
}

export async function addCharge(page, name, kind, answers) {
  await enter(form(page), { "New charge’s name": name, "New charge’s kind": kind });
  await press(form(page), "Add the charge");
  await enter(card(page, name).last(), answers);
}

/** Types in a real bill, and returns its card. */
export async function typeBill(page, title, answers) {
  await goTo(page, "Real bills");
  await press(form(page), "Type in a real bill");
  await enter(card(page, title), answers);
  return card(page, title);
}

/** The answers that start the tutorial's rates. */
export const RIVERBEND = {
  "Utility’s name": "City of Riverbend",
  Service: "Water",
  "Document that sets the rates": "Resolution 25-14",
  "First day of the rates": "2025-07-01",
  "Bills show use in": "gallons",
  "Prices are for each": "1,000 gallons",
  "Yes, and it depends on the meter size": true,
  "Use included in the base charge": "2,000",
  "In blocks, or tiers": true,
};

/** The tutorial's charges for a house, once its questions are answered. */
export async function enterHouse(page) {
  await enter(form(page), { "Kind of account": "House" });
  await paste(field(form(page), "Meter size, row 1"), 'Meter\tCharge\n3/4" or less\t$18.00\n1"\t$27.00\n1 1/2"\t$45.00\n');
  await enter(card(page, "Base charge"), { "Where the document says so": "section 1" });
  await enter(card(page, "Usage charge"), {
    "End of block 1": "10,000",
    "Price in block 1": "$4.20",
    "Price in block 2": "5.60",
    "Where the document says so": "section 2",
    "Name on the bill": "Water",
  });
  await addCharge(page, "Outside-city surcharge", "A percentage added", {
    Percentage: "25",
    "When it applies": "Location: Outside the city",
    "Where the document says so": "section 4",
  });
}

/** All the tutorial's rates, from the first screen. */
export async function enterRiverbend(page) {
  await start(page, RIVERBEND);
  await enterHouse(page);
  await openPart(page, "Add a kind of account");
  await enter(form(page), { "Kind of account": "Business", "Start with": "The same charges as House" });
  await press(form(page), "Add the kind of account");
  await enter(card(page, "Water"), { "Kind of charge": "One price for use", Price: "4.75", "Where the document says so": "section 3" });
  await openPart(page, "Questions");
  await enter(card(page, "Meter size"), { "Usual answer": "3/4" });
  await openPart(page, "Fees");
  await enter(form(page), { "New fee’s name": "Turning the water back on" });
  await press(form(page), "Add the fee");
  await enter(form(page), { Amount: "40.00", "Where the document says so": "section 5" });
  await openPart(page, "Notes");
  await enter(form(page), { "New note": "Bills are due 20 days after they are sent." });
  await press(form(page), "Add the note");
}
