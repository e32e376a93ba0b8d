// WCAG 2.2 AA on every page, and the way through by keyboard.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./axe.mjs";
import { RIVERBEND } from "./files.mjs";
import { goTo, openEditor, openFiles, pickFiles, rewrite } from "./helpers.mjs";

const TASKS = ["The utility", "The rates", "Real bills", "Next year's rates", "Rate impact", "The look", "Publish", "Add or remove rates"];

for (const [width, colorScheme] of [[1024, "light"], [360, "dark"]]) {
  test(`every page passes axe at ${width} pixels, ${colorScheme}`, async (t) => {
    const page = await openEditor(t, { viewport: { width, height: 700 }, colorScheme });
    await pickFiles(page, { name: "water.toml", buffer: 'format = 1\nutility = "Cut' });
    await page.getByRole("alert").waitFor();
    await assertAccessible(page, "a refusal");
    for (const name of ["Answer a few questions", "Start from an example"]) {
      await page.getByRole("link", { name }).click();
      await page.getByRole("heading", { level: 1, name }).waitFor();
      await assertAccessible(page, name);
      await page.goBack();
    }
    await openFiles(page, RIVERBEND);
    for (const task of TASKS) {
      await goTo(page, task);
      await assertAccessible(page, task);
    }
    await rewrite(page, "percent = 25", "percnt = 25");
    await assertAccessible(page, "an error in the text");
    await goTo(page, "Publish");
    await assertAccessible(page, "an error at publishing");
    await page.reload();
    await page.getByRole("button", { name: /^Continue/ }).waitFor();
    await assertAccessible(page, "drafts");
  });
}

test("the keyboard alone goes from the first screen to a site", async (t) => {
  const page = await openEditor(t);
  const focused = () => page.evaluate(() => (document.activeElement.labels?.[0] ?? document.activeElement).textContent.trim());
  async function reach(name, key = "Tab") {
    for (let presses = 0; !(await focused()).startsWith(name); presses++) {
      assert.ok(presses < 40, `${key} never reaches ${name}`);
      await page.keyboard.press(key);
    }
  }
  const arrive = (name) => page.locator("h1:focus", { hasText: name }).waitFor();

  await reach("Open files");
  await reach("Start from an example");
  await page.keyboard.press("Enter");
  await arrive("Start from an example");
  await reach("Falling blocks");
  await page.keyboard.press("Enter");
  await arrive("The rates");
  await reach("Publish", "Shift+Tab");
  await page.keyboard.press("Enter");
  await arrive("Publish");
  await reach("Download the site");
  const [file] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  assert.match(file.suggestedFilename(), /-site\.zip$/);
});

test("a form that is longer than the window scrolls with the page", async (t) => {
  const page = await openEditor(t, { viewport: { width: 1280, height: 600 } });
  await page.getByRole("link", { name: "Answer a few questions" }).click();
  const { height } = await page.locator("main form").boundingBox();
  assert.ok(height > 600, `the form is cut to ${height} pixels`);
});
