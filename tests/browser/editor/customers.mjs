// The page on a rate change, worked by its labels.
import { form } from "./clerk.mjs";
import { goTo, openEditor, openFiles } from "./helpers.mjs";

export async function openImpact(t, rates, options) {
  const page = await openEditor(t, options);
  await openFiles(page, rates);
  await goTo(page, "Rate impact");
  return page;
}

export function choose(page, name, content) {
  return page.getByLabel("Choose a customer file").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

export const settled = (page) => form(page).locator('[aria-busy="false"]').waitFor();

/** Picks from the menu with this name, and waits until the file has been read again. */
export async function pick(page, menu, label) {
  await form(page).getByRole("combobox", { name: menu }).selectOption({ label });
  await settled(page);
}

export const readAs = (page, header, label) => pick(page, `Read “${header}” as`, label);

export async function rateAll(page, rows) {
  await settled(page);
  await page.getByRole("button", { name: "Rate all the rows" }).click();
  await form(page).getByRole("status").getByText(`Rated ${rows} row`).waitFor();
}

/** Says what the columns and codes of `support/town.mjs` are. */
export async function mapTown(page, file) {
  await settled(page);
  // No header is known yet, so either sheet could hold the customers.
  if (!file.endsWith(".csv")) await pick(page, "Sheet", "Register");
  const columns = { CUST_TYPE: "Kind of account", MTR: "Meter size", LOC: "Location", CONS_GAL: "Water used", AMT: "Amount billed" };
  for (const [header, label] of Object.entries(columns)) await readAs(page, header, label);
  const codes = { RES: "House", COM: "Business", 1: "3/4 inch", 2: "1 inch", 3: "2 inch", IN: "inside", OUT: "outside" };
  for (const [code, label] of Object.entries(codes)) await pick(page, new RegExp(`for “0?${code}”`), label);
}
