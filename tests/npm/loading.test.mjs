// Tariffs that aren't built in.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { BIN } from "../browser/support/paths.mjs";
import { flatTariff } from "../browser/support/publish.mjs";
import { inProject, tapbill } from "./installed.mjs";

const { TapbillError, inputsNeeded, loadTariff, rate, total } = tapbill;

/** @param {string} toml */
const compile = (toml) => execFileSync(BIN, ["compile", inProject("town.toml", toml)], { encoding: "utf8" });

test("a compiled tariff is loaded from text or from an object, and stays apart from others with its id", () => {
  const [cheap, dear] = [loadTariff(compile(flatTariff("0.1"))), loadTariff(JSON.parse(compile(flatTariff("2.01"))))];
  assert.deepEqual([cheap.id, cheap.utility], ["town", "Town of Example"]);
  // 0.5 × 2.01 is 1.005, which a float rounds down.
  assert.deepEqual([total(cheap, "home", { usage: 3 }), total(dear, "home", { usage: "0.5" })], ["0.30", "1.01"]);
  assert.match(rate(cheap, "home", { usage: 3 }, { on: "2020-01-01" }).notices[0], /not in force/);
});

test("the deepest formula that compiles also loads", () => {
  const formula = Array(60).fill("$1").join(" + ");
  const deep = compile(`${flatTariff(1)}classes.home.charges.deep.amount = "${formula}"`);
  assert.equal(total(loadTariff(deep), "home", { usage: 1 }), "61.00");
});

test("what isn't a compiled tariff is refused", () => {
  const circular = JSON.parse(compile(flatTariff(1)));
  circular.classes.push(circular);
  const unsound = compile(flatTariff(1)).replace('{"Input":0}', '{"Input":7}');
  for (const given of [flatTariff(1), "{}", "null", undefined, 7, "[".repeat(5000) + "]".repeat(5000), circular, unsound]) {
    assert.throws(() => loadTariff(given), { code: "damaged-tariff", field: "tariff" });
  }
});

test("no damaged figure makes the WebAssembly trap", () => {
  const compiled = JSON.parse(compile(execFileSync(BIN, ["new"], { encoding: "utf8" })));
  const leaves = (holder) => Object.entries(holder).flatMap(([key, value]) => (value && typeof value === "object" ? leaves(value) : [[holder, key]]));
  const outcomes = { rated: 0, refused: 0 };
  for (const [holder, key] of leaves(compiled)) {
    const sound = holder[key];
    for (holder[key] of [null, 0, 99, "", "0", "-1", "9".repeat(28), []]) {
      try {
        const tariff = loadTariff(compiled);
        inputsNeeded(tariff, "home");
        rate(tariff, "home", { usage: "9000 gal", location: "outside" }, { on: "2026-01-01" });
        outcomes.rated++;
      } catch (error) {
        assert(error instanceof TapbillError, `${key} = ${JSON.stringify(holder[key])}: ${error}`);
        outcomes.refused++;
      }
    }
    holder[key] = sound;
  }
  assert(outcomes.rated > 100 && outcomes.refused > 100, JSON.stringify(outcomes));
});

test("a schedule means the rates of the device's date, and each of its tariffs stays put", (t) => {
  const steps = "rate_change = 'prorate'\nsteps = [{ from = 2031-01-01, set.water = 4 }, { from = 2032-01-01, set.water = 9, proposed = true }]";
  const town = loadTariff(compile(`${flatTariff(1)}${steps}`));
  const now = () => total(town, "home", { usage: 3 });
  t.mock.timers.enable({ apis: ["Date"], now: new Date(2030, 11, 31, 23, 59) });
  assert.equal(now(), "3.00");
  assert.match(rate(town.tariffs[1], "home", { usage: 3 }).notices[0], /coming rates/);
  t.mock.timers.tick(120_000);
  assert.equal(now(), "12.00");
  assert.equal(total(town.tariffs[0], "home", { usage: 3 }), "3.00");
  t.mock.timers.setTime(new Date(2040, 0, 1).getTime());
  assert.deepEqual([now(), town.tariffs[2].proposed], ["12.00", true]);
  assert.equal(total(town, "home", { usage: 3 }, { on: "2030-06-01" }), "3.00");
  // Ten days at $1 and twenty at $4.
  assert.equal(rate(town, "home", { usage: 3 }, { from: "2030-12-22", to: "2031-01-21" }).total, "9.00");
  assert.throws(() => rate(town, "home", { usage: 3 }, { from: "2031-01-21", to: "2030-12-22" }), { code: "dates-reversed", field: "to" });
});
