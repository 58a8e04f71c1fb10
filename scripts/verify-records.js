// Fills the exported PARI/GP check with each record's figures, and runs it. The engine has no part in it.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

const QUICK_CHARACTERS = 1500;
const template = readFileSync("crates/protocol/src/export/check.gp", "utf8");
const named = process.argv.slice(2).filter((argument) => argument !== "--quick");
const paths = named.length > 0 ? named : readdirSync("records").map((name) => `records/${name}`);

/**
 * A record may come from anyone, so only what is plainly a name or a number reaches the script.
 * @param {unknown} value
 * @param {RegExp} form
 * @returns {string}
 */
function checked(value, form) {
  if (!form.test(String(value))) throw new Error(`${JSON.stringify(value)} does not have the form ${form}`);
  return String(value);
}

/**
 * @typedef {{family: string, rounding: string, add: number, first: number}} Formula
 * @typedef {{exponent?: string, degree?: number, base?: number}} Parameter
 * @param {{formula: Formula & Parameter, constant: string, length: number}} record
 * @returns {string}
 */
function script({ formula, constant, length }) {
  const number = /^\d+([./]\d+)?$/;
  const settings = {
    CONSTANT: `"${checked(constant, number)}"`,
    FAMILY: `"${checked(formula.family, /^[a-z-]+$/)}"`,
    PARAMETER: `"${checked(formula.exponent ?? formula.degree ?? formula.base ?? 0, number)}"`,
    ROUNDING: `"${checked(formula.rounding, /^(nearest|floor|ceiling)$/)}"`,
    ADD: checked(formula.add, /^-?\d+$/),
    FIRST: checked(formula.first, /^\d+$/),
    PATTERN: `"${"p".repeat(Number(checked(length, /^[1-9]\d*$/)))}"`,
    LAST_DIGITS: '""',
    // A constant that fixes a term has about as many digits.
    LONGEST: String(constant.length + 20),
  };
  const fill = (/** @type {string} */ text, /** @type {[string, string]} */ [name, value]) =>
    text.replace(new RegExp(`^${name} = .*`, "m"), `${name} = ${value};`);
  return Object.entries(settings).reduce(fill, template);
}

for (const path of paths) {
  try {
    const record = JSON.parse(readFileSync(path, "utf8"));
    if (process.argv.includes("--quick") && record.constant.length >= QUICK_CHARACTERS) continue;
    const { status, stdout } = spawnSync("gp", ["-q", "-f"], { input: script(record), encoding: "utf8" });
    if (status !== 0 || !stdout.startsWith(`OK: ${record.length} terms`)) throw new Error(stdout.trim());
    console.log(`${path}: ${stdout.trim()}`);
  } catch (error) {
    console.error(`${path}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
