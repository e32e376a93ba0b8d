// Nothing that was typed is lost.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertSameFiles, filesIn, flat, zipOf } from "./files.mjs";
import { expectTotal, goTo, newContext, openEditor, openFiles, openTab, preview, rewrite, savedCopy } from "./helpers.mjs";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const offers = (page) => page.getByRole("button", { name: /^Continue/ });

/** The price of a flat tariff is its bill for one unit. */
async function expectPrice(page, amount) {
  await goTo(page, "Text view");
  await preview(page).getByRole("textbox").fill("1");
  await expectTotal(page, amount);
}

/** Whether leaving the page asks first. It stays, if so. */
async function asksBeforeLeaving(page) {
  const outcome = new Promise((resolve) => page.once("dialog", resolve).once("close", () => resolve(null)));
  await page.close({ runBeforeUnload: true });
  const dialog = await outcome;
  await dialog?.dismiss();
  return dialog !== null;
}

test("undo takes back a run of typing as one step, and redo brings it back", async (t) => {
  const page = await openEditor(t);
  await openFiles(page, flat(3));
  await rewrite(page, "price = 3", "price = 4");
  await goTo(page, "The look");
  await page.getByLabel("Name of the site").pressSequentially("Our water");
  await press(page, "Undo");
  assert.equal(await page.getByLabel("Name of the site").inputValue(), "");
  await page.keyboard.press("Control+z");
  await expectPrice(page, "$3.00");
  await press(page, "Redo");
  await press(page, "Redo");
  assert.equal(await page.getByLabel("Name of the site").inputValue(), "Our water");
  await expectPrice(page, "$4.00");
});

test("work is offered again after a reload and after a crash, even with an error in it", async (t) => {
  const context = await newContext(t);
  const page = await openTab(context);
  await openFiles(page, flat(3));
  await rewrite(page, "price = 3", "price = 4");
  await page.reload();
  await offers(page).click();
  await expectPrice(page, "$4.00");

  await rewrite(page, "price = 4 }", "price = 5");
  await preview(page).getByText("out of date").waitFor();
  const session = await context.newCDPSession(page);
  session.send("Page.crash").catch(() => {});
  await page.waitForEvent("crash");
  const next = await openTab(context);
  await offers(next).click();
  await rewrite(next, "price = 5", "price = 5 }");
  await expectPrice(next, "$5.00");
  assert.equal(await asksBeforeLeaving(next), false);
});

test("two tabs that take up one draft don't overwrite each other", async (t) => {
  const context = await newContext(t);
  const first = await openTab(context);
  await openFiles(first, flat(3));
  const second = await openTab(context);
  await offers(second).click();
  await rewrite(second, "price = 3", "price = 7");
  const third = await openTab(context);
  // The first tab's work is kept apart without its having to change.
  await offers(third).nth(1).waitFor();
  await rewrite(first, "price = 3", "price = 5");
  await expectPrice(first, "$5.00");
  await Promise.all([first.close(), second.close()]);

  await third.reload();
  await offers(third).first().click();
  await expectPrice(third, "$5.00");
  await goTo(third, "Add or remove rates");
  await offers(third).click();
  await expectPrice(third, "$7.00");
});

test("a zip that is opened over other work leaves that work to undo to, and as a draft", async (t) => {
  const page = await openEditor(t);
  await openFiles(page, flat(3, "First"));
  await goTo(page, "Add or remove rates");
  await openFiles(page, zipOf({ "rates/water.toml": flat(4, "Second").buffer }));
  await press(page, "Undo");
  await expectPrice(page, "$3.00");
  await page.reload();
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: /^Delete First/ }).click();
  await offers(page).click();
  await expectPrice(page, "$4.00");
});

const WITHOUT_STORAGE = {
  "doesn't let the editor keep": () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Denied", "SecurityError");
      },
    }),
  "no room": () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  },
};

for (const [message, script] of Object.entries(WITHOUT_STORAGE)) {
  test(`where work can't be kept the page says so ("${message}"), and warns before closing until it is saved`, async (t) => {
    const context = await newContext(t);
    await context.addInitScript(script);
    const page = await openTab(context);
    await openFiles(page, flat(3));
    await rewrite(page, "price = 3", "price = 4");
    await page.getByText(message).waitFor();
    assert.equal(await asksBeforeLeaving(page), true);
    await savedCopy(page);
    assert.equal(await asksBeforeLeaving(page), false);
  });
}

test("a draft of version 1 opens whole, and a newer or damaged one is left as it is", async (t) => {
  // This file stands for what people's browsers hold, so it must never change.
  const frozen = readFileSync(new URL("draft-1.json", import.meta.url), "utf8");
  const stored = {
    "tapbill-editor-draft:a": frozen,
    "tapbill-editor-draft:b": '{"version":2,"shape":"unknown"}',
    "tapbill-editor-draft:c": frozen.slice(0, 90),
  };
  const page = await openEditor(t);
  await page.evaluate((stored) => Object.assign(localStorage, stored), stored);
  await page.reload();
  await page.getByText("Work from a newer editor").waitFor();
  await page.getByText("Work that can't be read").waitFor();
  await offers(page).click();
  await expectPrice(page, "$3.25");

  const files = Object.entries(JSON.parse(frozen).files).map(([name, file]) => [name, file.text ?? Buffer.from(file.base64, "base64")]);
  assertSameFiles(filesIn(await savedCopy(page)), Object.fromEntries(files));
  assert.deepEqual(await page.evaluate(() => ({ ...localStorage })), stored);
});
