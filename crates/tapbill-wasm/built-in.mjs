// Prints the module that holds the built-in tariffs, given the path of the tapbill command.
import { execFileSync } from "node:child_process";

/** @param {string[]} args */
const tapbill = (...args) => execFileSync(process.argv[2], args, { encoding: "utf8" }).trim();

/** @type {{ id: string }[]} */
const tariffs = JSON.parse(tapbill("list", "--json"));
// As strings, they cost nothing until the first call parses them.
console.log(`export default ${JSON.stringify(tariffs.map(({ id }) => tapbill("compile", id)))};`);
