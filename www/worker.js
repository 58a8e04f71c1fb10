// Loads the engine, and hands it each order; `null` stops it. The page gives the number of threads as the name.
import init, { initThreadPool, relay, run, stop, watchThreads } from "./engine.js";

/** @type {Promise<boolean>} Whether there is a thread pool. */
const ready = init().then(async () => {
  const threads = Number(self.name);
  if (!self.crossOriginIsolated || threads < 2) return false;
  await initThreadPool(threads);
  watchThreads();
  return true;
});

const RELAY_MS = 10;

/** @param {string | null} order */
async function obey(order) {
  const hasPool = await ready;
  if (order === null) return stop();
  run(order, hasPool, (/** @type {string} */ events) => self.postMessage(events));
  while (hasPool && relay()) await new Promise((resolve) => setTimeout(resolve, RELAY_MS));
}

// A rejected promise does not reach the page as an error, so failures are posted.
const fail = () => self.postMessage(null);
ready.catch(fail);
self.onmessage = ({ data }) => obey(data).catch(fail);
