// Whole jobs. Primeloom starts from the formula; its peers are handed the numbers to begin at.
import { readFileSync } from "node:fs";
import { candidates } from "./kernel.js";
import { agree, figure, interleaved, table } from "./report.js";

/**
 * @typedef {import("./contestants.js").Contestant} Contestant
 * @typedef {import("./contestants.js").Request} Request
 */

/** @type {(prime: bigint, decimals: string) => bigint} The integer before round(prime.decimals^(101/100)). */
function beforeNext(prime, decimals) {
  const power = ((BigInt(`${prime}${decimals}`) ** 101n) << 100n) / 10n ** BigInt(101 * decimals.length);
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
 * @param {Request} request A greedy search whose first term is given, or an evaluation.
 */
async function compare(title, contestants, request) {
  const terms = (await contestants.find((one) => one.job)?.job?.(request, 2))?.answers ?? [];
  const isSearch = request.verb === "search";
  // The greedy rule keeps the start's decimals. Every later term falls exactly on its prime.
  const decimals = request.keys.start?.split(".")[1] ?? "";
  const inputs = isSearch
    ? terms.slice(0, -1).map((hex, at) => beforeNext(BigInt(`0x${hex}`), at === 0 ? decimals : "").toString(16))
    : terms;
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
        isSearch ? terms.slice(1) : terms.map(() => "1"),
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
export async function search(all) {
  const greedy = { family: "power", exponent: "101/100", first: "0", method: "greedy" };
  const contestants = all.filter(({ name, place }) => name === "GMP" || (name === "Primeloom" && place !== "Firefox"));
  // The first prime is found beforehand, so that both sides search the same gaps.
  const [first = ""] = (await all[0]?.time("next", [(candidates(1750, 1)[0] ?? 0n).toString(16)]))?.answers ?? [];
  await compare("Six greedy steps from 1,750 digits", contestants, {
    verb: "search",
    keys: { ...greedy, start: `${BigInt(`0x${first}`)}`, terms: "7" },
  });
}

/** @param {Contestant[]} all Native GMP comes first. */
export async function jobs(all) {
  const contestants = all.filter(({ name }) => name !== "RustFFT" && name !== "BigInt, remainder");
  /** @type {{name: string, request: Request}[]} */
  const catalogue = JSON.parse(readFileSync("crates/protocol/catalogue.json", "utf8"));
  const keys = (/** @type {string} */ name) =>
    Object.assign({}, catalogue.find((entry) => entry.name === name)?.request.keys);
  await compare("The 48-step greedy chain for 101/100", contestants, { verb: "search", keys: keys("power-101-100") });
  await compare("Checking the 387 primes of c = 31622.77…", contestants, {
    verb: "eval",
    keys: { ...keys("geometric-31622"), terms: "387" },
  });
}
