// The declarations, as TypeScript sees them in a project that has installed the package.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../browser/support/paths.mjs";
import { inProject, project, tapbill } from "./installed.mjs";

const { inputsNeeded, listTariffs, rate } = tapbill;

/**
 * @param {string} source
 * @param {string[]} resolution
 */
function assertCompiles(source, resolution = ["--module", "nodenext"]) {
  const flags = ["--noEmit", "--strict", "--target", "es2022", ...resolution];
  const tsc = spawnSync(join(ROOT, "node_modules/.bin/tsc"), [...flags, inProject("use.ts", source)], { cwd: project, encoding: "utf8" });
  assert.equal(tsc.status, 0, tsc.stdout);
}

test("right calls compile and wrong ones don't, for Node and for a bundler", () => {
  const source = `
    import { TapbillError, init, rate, total } from "tapbill-wasm";
    await init(new URL("https://example.com/tapbill.wasm"));
    try {
      const amounts: string[] = rate("a", "b", { usage: "8", units: 2, fees: ["c"] }).lines.map((line) => line.amount);
      // @ts-expect-error An amount is no number.
      const sum: number | null = total("a", "b");
      // @ts-expect-error There may be no total.
      const shown: string = rate("a", "b").total;
      // @ts-expect-error An answer is no boolean.
      rate("a", "b", { usage: true });
    } catch (error) {
      if (error instanceof TapbillError && error.code === "not-a-number") error.field.toUpperCase();
      // @ts-expect-error There is no such code.
      if (error instanceof TapbillError && error.code === "oops") throw error;
    }`;
  assertCompiles(source);
  assertCompiles(source, ["--module", "esnext", "--moduleResolution", "bundler"]);
});

test("what the package really returns has the declared keys and no others", () => {
  const questions = listTariffs().flatMap((tariff) => tariff.classes.flatMap(({ id }) => inputsNeeded(tariff, id)));
  assertCompiles(`
    import type { Bill, Question, Tariff } from "tapbill-wasm";
    const tariffs: Tariff[] = ${JSON.stringify(listTariffs())};
    const questions: Question[] = ${JSON.stringify(questions)};
    const bill: Bill = ${JSON.stringify(rate("albany-water", "hydrant-meter", { usage: 8, months: 1, relocations: 0 }))};`);
});
