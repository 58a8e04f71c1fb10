// Medians of interleaved rounds, and Markdown tables.

export const ROUNDS = Number(process.env.ROUNDS ?? 5);

/** A measurement that has taken this long is steady enough without more rounds. */
const ENOUGH_MS = 25_000;

/** @type {(values: number[]) => number} */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** @type {(value: number) => string} Three significant figures. */
export const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 4 });

/**
 * Runs each measurement once a round, so that all meet the same noise, and gives their medians.
 * @param {(() => Promise<number>)[]} measurements
 * @returns {Promise<number[]>}
 */
export async function interleaved(measurements) {
  const records = measurements.map((measure) => ({ measure, spent: 0, values: /** @type {number[]} */ ([]) }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const record of records.filter(({ spent }) => spent < ENOUGH_MS)) {
      const began = performance.now();
      record.values.push(await record.measure());
      record.spent += performance.now() - began;
    }
  }
  return records.map(({ values }) => median(values));
}

/** @type {(title: string, rows: string[][]) => void} */
export function table(title, [head = [], ...body]) {
  const line = (/** @type {string[]} */ cells) => `| ${cells.join(" | ")} |`;
  console.log(`\n## ${title}\n\n${[head, head.map(() => "---"), ...body].map(line).join("\n")}`);
}

/** @type {(who: string, found: string[], expected: string[]) => void} A wrong answer has no time. */
export function agree(who, found, expected) {
  if (found.length === 0 || found.join() !== expected.join()) throw new Error(`${who} gave another answer`);
}
