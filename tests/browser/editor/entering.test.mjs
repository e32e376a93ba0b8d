// From a rate sheet to a site: each is entered from nothing, proved against a bill, and published.
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { addCharge, card, enter, enterRiverbend, form, openPart, press, start, typeBill } from "./clerk.mjs";
import { downloadSite, expectTotal, openEditor } from "./helpers.mjs";

const matches = (bill) => bill.getByRole("status").getByText("It matches.").waitFor();

/** Downloads the site, and checks the total that it gives for each link. */
async function expectFromSite(page, totals) {
  const site = pathToFileURL(join(await downloadSite(page), "site/offline.html")).href;
  for (const [fragment, total] of Object.entries(totals)) {
    const resident = await page.context().newPage();
    await resident.goto(`${site}#${fragment}`);
    await expectTotal(resident, total);
    await resident.close();
  }
}

test("the tutorial's Riverbend", async (t) => {
  const page = await openEditor(t);
  await enterRiverbend(page);
  await matches(await typeBill(page, "Bill 1: House", { "Water used": "12,500", "Total on the bill": "65.60" }));
  const outside = { "Water used": "30000", "Meter size": "1 inch", Location: "Outside the city" };
  await matches(await typeBill(page, "Bill 2: Business", { ...outside, "Total on the bill": "$200.00" }));
  await expectFromSite(page, { "usage=12500": "$65.60", "class=business&usage=30000&meter=1&location=outside": "$200.00" });
});

test("Longview's sewer bill, on a winter average with a figure for newcomers", async (t) => {
  const page = await openEditor(t);
  await start(page, {
    "Utility’s name": "Longview, Texas",
    Service: "Sewer",
    "Document that sets the rates": "The City’s sample bill",
    "Bills show use in": "gallons",
    "Prices are for each": "1,000 gallons",
    "Use included in the base charge": "2,000",
    "The winter average": true,
  });
  await enter(form(page), { Amount: "12.40", Price: "3.95" });
  await openPart(page, "Questions");
  await enter(form(page), { "Usual answer": "6,000" });
  const months = { "Winter average, December": "7,000", "Winter average, January": "6,800", "Winter average, February": "6,900" };
  await matches(await typeBill(page, "Bill 1: Residential", { ...months, "Total on the bill": "31.76" }));
  await expectFromSite(page, { "winter_average=6900": "$31.76", "class=residential": "$28.20" });
});

test("St. Albert's four services in sections, over two years", async (t) => {
  const page = await openEditor(t);
  await start(page, {
    "Utility’s name": "City of St. Albert",
    Service: "Utility bill",
    "Document that sets the rates": "Utility rates, 2022 and 2023",
    "First day of the rates": "2022-01-01",
    "Bills show use in": "cubic meters",
    "Prices are for each": "cubic meter",
    Currency: "CAD",
  });
  const heading = "Heading on the bill";
  await enter(card(page, "Base charge"), { Amount: "11.14", [heading]: "Water" });
  await enter(card(page, "Usage charge"), { Price: "1.85", [heading]: "Water" });
  const fixed = (section, name, Amount) => addCharge(page, name, "A fixed charge", { Amount, [heading]: section });
  await fixed("Water", "Capital", "0.61");
  await fixed("Wastewater", "Base charge", "12.19");
  await addCharge(page, "Treatment", "One price for use", { Price: "2.60", [heading]: "Wastewater" });
  await press(card(page, "Treatment"), "More about this charge");
  await enter(card(page, "Treatment"), { "Share of the use that is billed": "80" });
  await fixed("Wastewater", "Capital", "1.57");
  await fixed("Stormwater", "Base charge", "16.18");
  await fixed("Stormwater", "Capital", "1.82");
  for (const [name, amount] of Object.entries({ Collection: "8.96", "Large cart": "10.40", Recycling: "6.54", Organics: "6.72" })) {
    await fixed("Solid waste", name, amount);
  }
  await openPart(page, "Later years");
  await enter(form(page), { "First day of a later year": "2023-01-01" });
  await press(form(page), "Add the year");
  await enter(form(page), {
    "Water, Base charge": "11.98",
    "Water, Capital": "1.77",
    "Wastewater, Base charge": "12.88",
    "Wastewater, Treatment": "2.63",
    "Wastewater, Capital": "0.35",
    "Stormwater, Capital": "4.74",
    "Solid waste, Collection": "9.42",
  });
  await matches(await typeBill(page, "Bill 1: Residential", { "Water used": "16", "Total on the bill": "139.01" }));
  const later = { "Date of the bill": "2023-03-31", "Water used": "16", "Total on the bill": "144.24" };
  await matches(await typeBill(page, "Bill 2: Residential", later));
  await expectFromSite(page, { "on=2022-06-01&usage=16": "$139.01", "on=2023-06-01&usage=16": "$144.24" });
});

test("Prescott Estates' six years, priced by the hundred gallons", async (t) => {
  const page = await openEditor(t);
  await start(page, {
    "Utility’s name": "Licking County",
    Service: "Water and sewer",
    "Document that sets the rates": "Prescott Estates rates",
    "First day of the rates": "2025-01-01",
    "Bills show use in": "gallons",
    "Prices are for each": "100 gallons",
    "Use included in the base charge": "2,000",
  });
  await enter(form(page), { Amount: "22.50", Price: "0.53" });
  await addCharge(page, "Sewer", "A fixed charge", { Amount: "32.29" });
  await openPart(page, "Later years");
  const years = {
    2026: ["23.40", "0.54", "34.23", "$71.13"],
    2027: ["24.34", "0.56", "36.28", "$74.62"],
    2028: ["25.31", "0.57", "38.46", "$78.02"],
    2029: ["26.32", "0.59", "40.77", "$81.84"],
    2030: ["27.37", "0.60", "43.21", "$85.58"],
  };
  for (const [year, [base, usage, Sewer]] of Object.entries(years)) {
    await enter(form(page), { "First day of a later year": `${year}-01-01` });
    await press(form(page), "Add the year");
    await enter(card(page, `From January 1, ${year}`), { "Base charge": base, "Usage charge": usage, Sewer });
  }
  await matches(await typeBill(page, "Bill 1: Residential", { "Water used": "4,500", "Total on the bill": "68.04" }));
  const last = { "Date of the bill": "2030-02-01", "Water used": "4,500", "Total on the bill": "85.58" };
  await matches(await typeBill(page, "Bill 2: Residential", last));
  const links = Object.entries(years).map(([year, figures]) => [`on=${year}-06-01&usage=4500`, figures[3]]);
  await expectFromSite(page, { "on=2025-06-01&usage=4500": "$68.04", ...Object.fromEntries(links) });
});
