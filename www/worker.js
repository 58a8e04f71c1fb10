// Loads the engine or the prover, and hands it each order; `null` stops it. The worker's name is the
// number of threads, and then "prover" if that is wanted.
import * as engine from "./engine.js";

const [threads, kind = "engine"] = self.name.split(" ");

/** In pages of 64 KiB. A phone may refuse to reserve the larger sizes. */
const INITIAL_PAGES = 128;
const MOST_PAGES = [16_384, 4096, 2048, 1024];

/** A pool whose threads are refused never says so, and has this long to start. */
const POOL_MS = 1200;
const RELAY_MS = 10;

/**
 * @param {boolean} shared
 * @returns {WebAssembly.Memory | undefined}
 */
function reserve(shared) {
  for (const maximum of MOST_PAGES) {
    try {
      return new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum, shared });
    } catch {}
  }
  return undefined;
}

/**
 * The module for a browser without shared memory: the same bytes, less one flag on the import.
 * @param {Response} response
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
async function unshared(response) {
  const bytes = new Uint8Array(await response.arrayBuffer());
  const imported = [..."\x06memory\x02\x03"].map((character) => character.charCodeAt(0));
  const at = bytes.findIndex((_, from) => imported.every((byte, offset) => bytes[from + offset] === byte));
  bytes[at + imported.length - 1] = 1;
  return bytes;
}

/**
 * @param {typeof engine} module
 * @returns {Promise<boolean>} Whether there is a thread pool.
 */
async function load({ default: init, initThreadPool, watchThreads }) {
  const [response, shared] = [fetch(new URL(`${kind}_bg.wasm`, import.meta.url)), reserve(true)];
  await init({ module_or_path: shared ? response : await unshared(await response), memory: shared ?? reserve(false) });
  if (!shared || !self.crossOriginIsolated || typeof SharedArrayBuffer === "undefined" || threads === "1") return false;
  const refused = new Promise((resolve) => {
    setTimeout(resolve, POOL_MS, false);
    self.addEventListener("securitypolicyviolation", () => resolve(false));
  });
  const started = initThreadPool(Number(threads)).then(
    () => true,
    () => false,
  );
  const hasPool = await Promise.race([started, refused]);
  if (hasPool) watchThreads();
  return hasPool === true;
}

/** @type {Promise<typeof engine>} */
const module = kind === "engine" ? Promise.resolve(engine) : import(`./${kind}.js`);
const ready = module.then(load);

/** @param {string | null} order */
async function obey(order) {
  const [{ relay, run, stop }, hasPool] = await Promise.all([module, ready]);
  if (order === null) return stop();
  run(order, hasPool, (/** @type {string} */ events) => self.postMessage(events));
  while (hasPool && relay()) await new Promise((resolve) => setTimeout(resolve, RELAY_MS));
}

// A rejected promise does not reach the page as an error, so failures are posted.
const fail = () => self.postMessage(null);
ready.catch(fail);
self.onmessage = ({ data }) => obey(data).catch(fail);
