// Whole jobs. Primeloom starts from the formula; its peers are handed the numbers to begin at.
import { readFileSync } from "node:fs";
import { candidates } from "./kernel.js";
import { agree, figure, interleaved, table } from "./report.js";

/**
 * @typedef {import("./contestants.js").Contestant} Contestant
 * @typedef {import("./contestants.js").Request} Request
 */

/** @type {(x: bigint) => bigint} The integer before round(x^(101/100)). */
function beforeNext(x) {
  const power = (x ** 101n) << 100n;
  const bits = power.toString(2).length;
  const lead = Math.log2(Number(power >> BigInt(bits - 60))) + bits - 60;
  const shift = Math.floor(lead / 100) - 30;
  let root = BigInt(Math.ceil(2 ** (lead / 100 - shift)) + 2) << BigInt(shift);
  for (;;) {
    const next = (99n * root + power / root ** 99n) / 100n;
    if (next >= root) return (root + 1n) / 2n - 1n;
    root = next;
  }
}

/**
 * @param {string} title
 * @param {Contestant[]} contestants
 * @param {Request} request The greedy search from 3^1300, or an evaluation.
 */
async function compare(title, contestants, request) {
  const terms = (await contestants.find((one) => one.job)?.job?.(request, 2))?.answers ?? [];
  const isSearch = request.verb === "search";
  // A greedy search begins with x_1 of its start, and every later term falls exactly on its prime.
  const before = [3n ** 1300n, ...terms.slice(0, -1).map((hex) => BigInt(`0x${hex}`))];
  const inputs = isSearch ? before.map((x) => beforeNext(x).toString(16)) : terms;
  const entries = contestants.flatMap(({ name, place, time, job }) => {
    /** @type {(label: string, run: () => Promise<import("./contestants.js").Timed>, expected: string[]) => [string, () => Promise<number>]} */
    const entry = (label, run, expected) => [
      label,
      async () => {
        const { ms, answers } = await run();
        agree(label, answers, expected);
        return ms;
      },
    ];
    if (job)
      return [1, 2].map((threads) =>
        entry(`${name} (${place}, ${threads === 1 ? "1 thread" : "2 threads"})`, () => job(request, threads), terms),
      );
    return [
      entry(
        `${name} (${place})`,
        () => time(isSearch ? "next" : "check", inputs),
        isSearch ? terms : terms.map(() => "1"),
      ),
    ];
  });
  const times = await interleaved(entries.map(([, measure]) => measure));
  const rows = entries.map(([label], at) => [
    label,
    figure((times[at] ?? 0) / 1000),
    `${((times[0] ?? 0) / (times[at] ?? 0)).toFixed(2)}×`,
  ]);
  table(title, [["", "Seconds", "As fast as GMP"], ...rows]);
}

/** @param {Contestant[]} all Native GMP comes first. */
export async function jobs(all) {
  const contestants = all.filter(({ name, job }) => name === "GMP" || job);
  /** @type {{name: string, request: Request}[]} */
  const catalogue = JSON.parse(readFileSync("crates/protocol/catalogue.json", "utf8"));
  await compare("24 greedy terms for 101/100 from 3^1300", contestants, {
    verb: "search",
    keys: { family: "power", exponent: "101/100", start: "3^1300", method: "greedy", terms: "24" },
  });
  await compare("Checking the 387 primes of c = 31622.77…", contestants, {
    verb: "eval",
    keys: { ...catalogue.find((entry) => entry.name === "geometric-31622")?.request.keys, terms: "387" },
  });
}

/** @param {Contestant[]} all Native GMP comes first. */
export async function lists(all) {
  const [[gmp], ours] = [all, all.find((one) => one.job)];
  const rows = [];
  for (const [count = 0, digits = 0] of [
    [4000, 300],
    [16, 4000],
    [1, 10_000],
  ]) {
    const numbers = candidates(digits, count);
    const powers = numbers.flatMap((n) => [n, n - 1n].map((x) => x.toString(16)));
    const [theirs = 0, own = 0] = await interleaved([
      async () => (await gmp?.time("power", powers))?.ms ?? 0,
      async () => (await ours?.job?.({ verb: "is-prime", keys: { numbers: numbers.join("\n") } }, 1))?.ms ?? 0,
    ]);
    rows.push([`${count} of ${digits} digits`, figure(own / 1000), `${(theirs / own).toFixed(1)}×`]);
  }
  table("`is-prime` on numbers with no small factor", [["", "Seconds", "As fast as GMP's powm"], ...rows]);
}
