// Listing, asking and rating in Node.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { BIN } from "../browser/support/paths.mjs";
import { inProject, tapbill } from "./installed.mjs";

const { TapbillError, init, inputsNeeded, listTariffs, rate, total } = tapbill;
const HOUSE = ["albany-water-4862", "residential"];

test("a bill is rated, with amounts as strings", async () => {
  // 17.06 + 6 × 3.51 + 2 × 2.16 = 42.44, less a tenth.
  const bill = rate(...HOUSE, { usage: "8" });
  assert.deepEqual(bill.lines.map(({ amount }) => amount), ["17.06", "21.06", "4.32", "-4.24"]);
  assert.equal(bill.total, "38.20");
  await init();
  assert.equal(total("sweet-home-sewer-2017-24", "residential", { usage: 6, month: 1n }), "70.21");
});

test("the bill is the command's, key for key", () => {
  const words = ["albany-sewer", "multi-family", "usage=7480gal", "units=4", "--on", "1999-01-01", "--json"];
  const printed = JSON.parse(execFileSync(BIN, ["rate", ...words], { encoding: "utf8" }));
  assert.deepEqual(rate("albany-sewer", "multi-family", { usage: "7480gal", units: 4 }, { on: "1999-01-01" }), printed);
});

test("CommonJS can require it", () => {
  const script = inProject("old.cjs", `console.log(require("tapbill-wasm").total("albany-water", "residential", { usage: 8 }))`);
  assert.equal(execFileSync(process.execPath, [script], { encoding: "utf8", stdio: "pipe" }), "38.20\n");
});

test("the eight tariffs are listed, and any of them can be passed back", () => {
  const tariffs = listTariffs();
  assert.deepEqual(tariffs.map(({ id }) => id.replace(/^\D+/, "")), "2458 2548 3969 2809 2841 4771 4862 2017-24".split(" "));
  assert.equal(tariffs[6].dates.from, "2003-09-01");
  const { id, period, fees } = tariffs[6].classes[0];
  assert.deepEqual([id, period, fees.some((fee) => fee.id === "tampering")], ["residential", "month", true]);
  assert.equal(total(tariffs[6], id, { usage: "8" }), "38.20");
});

test("only the inputs that the bill needs are asked for", () => {
  const asked = (answers) => inputsNeeded("sweet-home-sewer", "residential", answers);
  const statuses = (answers) => Object.fromEntries(asked(answers).map(({ name, status }) => [name, status]));
  assert.deepEqual(statuses({ month: 1 }), { month: "given", usage: "missing", location: "default" });
  assert.deepEqual(statuses({ month: 7 }), { month: "given", winter_average: "missing", location: "default" });
  const [, usage, location] = asked({ month: 1, usage: "abc" });
  assert.deepEqual([usage.status, usage.kind, usage.unit], ["wrong", "volume", "ccf"]);
  assert.match(usage.problem, /“abc”/);
  assert.deepEqual([location.default, location.choices.map(({ id }) => id)], ["inside", ["inside", "outside"]]);
  assert.throws(() => asked({ mnth: 1 }), { code: "unknown-input", suggestion: "month" });
});

test("fees are a list, absent answers are skipped, and nothing is kept for the next call", () => {
  assert.equal(total(...HOUSE, { usage: 8, location: "outside", fees: ["activation", "tampering"] }), "107.44");
  assert.equal(total(...HOUSE, { usage: 8, location: null, meter: undefined }), "38.20");
  assert.throws(() => total(...HOUSE), { code: "missing", field: "usage" });
});

test("a class with no total gives null", () => {
  assert.deepEqual([total("albany-water", "north-albany"), rate("albany-water", "north-albany").total], [null, null]);
});

test("a day picks a series' tariff, and any doubt about it is the first notice", () => {
  const on = (tariff, day) => rate(tariff, "residential", { usage: 8 }, { on: day });
  assert.equal(on("albany-water", "2003-08-31").tariff, "albany-water-4771");
  assert.match(on("albany-sewer", "1992-01-01").notices[0], /January 1, 1992 is unknown/);
  assert.match(on("albany-water-2841", "2004-01-01").notices[0], /not in force/);
  assert.throws(() => on("albany-sewer", "1980-01-01"), { code: "unknown-tariff", field: "on" });
  assert.throws(() => on("albany-sewer", "soon"), { code: "not-a-date", field: "on" });
  assert.throws(() => on("albany-sewer", new Date()), { code: "bad-argument", field: "on" });
});

test("each mistake is an Error with a code and the field", () => {
  const mistakes = [
    [[...HOUSE, { usage: "abc" }], "not-a-number", "usage"],
    [[...HOUSE, { usage: "" }], "missing", "usage"],
    [[...HOUSE, { usage: -3 }], "negative", "usage"],
    [[...HOUSE, { usage: 10n ** 40n }], "too-large", "usage"],
    [[...HOUSE, { usage: 8, meter: 4 }], "not-in-table", "meter"],
    [[...HOUSE, { usage: 8, locaton: "outside" }], "unknown-input", "locaton"],
    [[...HOUSE, { usage: "8\0location\0outside" }], "unknown-unit", "usage"],
    ...[6.5, 0.1 + 0.2, 2 ** 53, NaN, Infinity].map((usage) => [[...HOUSE, { usage }], "not-exact", "usage"]),
    ...[true, {}, ["8"], Symbol("8")].map((usage) => [[...HOUSE, { usage }], "bad-argument", "usage"]),
    ...[null, "usage=8", new Map([["usage", "8"]])].map((answers) => [[...HOUSE, answers], "bad-argument", "answers"]),
    [["albany-water", "residental"], "unknown-class", "class"],
    [["albany-water"], "bad-argument", "class"],
    [["albany-watr", "residential"], "unknown-tariff", "tariff"],
    [[{ id: "albany-water-4862" }, "residential"], "bad-argument", "tariff"],
    [[], "bad-argument", "tariff"],
  ];
  for (const [args, code, field] of mistakes) {
    for (const call of [rate, total]) {
      assert.throws(() => call(...args), (error) => {
        assert(error instanceof Error && error instanceof TapbillError);
        assert.deepEqual([error.code, error.field], [code, field]);
        return error.message.startsWith(field);
      });
    }
  }
});

test("an error lists every problem", () => {
  assert.throws(() => rate("albany-water", "commercial", { usage: "x", location: "outsde" }), ({ problems }) => {
    assert.deepEqual(problems.map(({ field, suggestion }) => [field, suggestion]), [["usage", null], ["location", "outside"], ["meter", null]]);
    return true;
  });
});
