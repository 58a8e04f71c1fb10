// Finds the installed browsers, for the tests and the benchmark.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";

/**
 * @param {string} variable Names the program, if it is set.
 * @param {string[]} names
 * @returns {string}
 */
function find(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path =
    process.env[variable] ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on PATH. Run scripts/setup test, or set ${variable}.`);
  return path;
}

/** @returns {string} */
export const chromiumPath = () => find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);

/** Playwright cannot drive a stock Firefox, and Puppeteer can. */
export function launchFirefox() {
  return puppeteer.launch({
    browser: "firefox",
    executablePath: find("FIREFOX", ["firefox-esr", "firefox"]),
    protocolTimeout: 900_000,
  });
}
