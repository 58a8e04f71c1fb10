// Loads the engine, and hands it each order. The page gives the number of threads as the name.
import init, { initThreadPool, run, watchThreads } from "./engine.js";

/** @type {Promise<boolean>} Whether there is a thread pool. */
const ready = init().then(async () => {
  const threads = Number(self.name);
  if (!self.crossOriginIsolated || threads < 2) return false;
  await initThreadPool(threads);
  watchThreads();
  return true;
});

// A rejected promise does not reach the page as an error, so failures are posted.
const fail = () => self.postMessage(null);
ready.catch(fail);
self.onmessage = ({ data }) => {
  ready.then((hasPool) => run(data, hasPool, (/** @type {string} */ events) => self.postMessage(events))).catch(fail);
};
